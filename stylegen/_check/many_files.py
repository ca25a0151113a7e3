"""Checks many files in one run, and puts their corrected copies in a folder.

``stylegen.check`` and the command line give ``CheckFileTask`` to the worker processes, which call it for each file.
"""

import os
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from stylegen._base.errors import UsageError
from stylegen._check.findings import Finding, Review
from stylegen._check.fix import write_fixed
from stylegen._engines.protocol import Engine
from stylegen._manuscripts import manuscript
from stylegen._manuscripts.manuscript import Manuscript
from stylegen._pipelines.many_files import Files
from stylegen._pipelines.model_tasks import PicklableModel

Checker = Callable[[Manuscript, Engine], Review]


class CheckedFile(NamedTuple):
    """The result for one file."""

    review: Review
    corrected: set[Finding]
    """The findings that are corrected in the ``copy``."""
    copy: Path | None


class CopyFolder(NamedTuple):
    """Where corrected copies go. Each has the same path under ``folder`` as its original has under ``root``."""

    folder: Path
    root: Path

    @classmethod
    def of(cls, files: Files, folder: Path) -> "CopyFolder":
        if "-" in (*files.names, str(folder)) or folder.is_file():
            raise UsageError("to correct many files, name them, and a folder for their copies")
        originals = {Path(name).resolve() for name in files.names}
        copies = cls(folder, Path(os.path.commonpath([path.parent for path in originals])))
        if any(original.is_relative_to(folder.resolve()) for original in originals):
            raise UsageError(f"{folder}: the copies could replace their originals; name another folder")
        return copies

    def path_of_copy(self, original: Path, contents: Manuscript) -> Path:
        copy = self.folder / original.resolve().relative_to(self.root)
        suffix = _suffix_of_copy(contents)
        return copy if copy.suffix.lower() == suffix else copy.with_name(copy.name + suffix)


def _suffix_of_copy(contents: Manuscript) -> str:
    """A Word file stays one. Any other becomes plain text, or Markdown if it has italics to keep."""
    if contents.word_ending:
        return contents.word_ending
    return ".md" if any(reference.italics for reference in contents.references) else ".txt"


@dataclass(frozen=True)
class CheckFileTask:
    """The task of checking one file, in a form that can be sent to a worker process."""

    checker: Checker
    parser: PicklableModel[Engine]
    split: str
    encoding: str | None
    copies: CopyFolder | None
    """None if no corrected copies are wanted."""
    track: bool = False

    def __call__(self, path: Path) -> CheckedFile:
        contents = manuscript.read(path, self.split, self.encoding)
        review = self.checker(contents, self.parser.model)
        if self.copies is None:
            return CheckedFile(review, set(), None)
        copy = self.copies.path_of_copy(path, contents)
        copy.parent.mkdir(parents=True, exist_ok=True)
        return CheckedFile(review, set(write_fixed(contents, review, copy, track=self.track)), copy)

    def review(self, path: Path) -> Review:
        return self(path).review
