"""``check`` for many files: a review of each, and their corrected copies in a folder."""

import os
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from stylegen._base.errors import UsageError
from stylegen._check import manuscript
from stylegen._check.findings import Finding, Review
from stylegen._check.fix import write_fixed
from stylegen._check.manuscript import Manuscript
from stylegen._engines.protocol import Engine
from stylegen._pipelines.labelling import TravellingModel
from stylegen._pipelines.many_files import Files

Checker = Callable[[Manuscript, Engine], Review]


class Checked(NamedTuple):
    review: Review
    mended: set[Finding]
    copy: Path | None


class Copies(NamedTuple):
    """Copies stand in ``folder`` as their originals do in ``root``."""

    folder: Path
    root: Path

    @classmethod
    def of(cls, files: Files, folder: Path) -> "Copies":
        if "-" in (*files.names, str(folder)) or folder.is_file():
            raise UsageError("to correct many files, name them, and a folder for their copies")
        originals = {Path(name).resolve() for name in files.names}
        copies = cls(folder, Path(os.path.commonpath([path.parent for path in originals])))
        if any(original.is_relative_to(folder.resolve()) for original in originals):
            raise UsageError(f"{folder}: the copies could replace their originals; name another folder")
        return copies

    def place_of(self, path: Path, read: Manuscript) -> Path:
        """Only Word and text are written back as they came. Markdown keeps the italics of the others."""
        copy = self.folder / path.resolve().relative_to(self.root)
        ending = ".docx" if read.word_file else ".md" if any(one.italics for one in read.references) else ".txt"
        return copy if copy.suffix.lower() == ending else copy.with_name(copy.name + ending)


@dataclass(frozen=True)
class CheckFile:
    checker: Checker
    parser: TravellingModel[Engine]
    split: str
    encoding: str | None
    copies: Copies | None

    def __call__(self, path: Path) -> Checked:
        read = manuscript.read(path, self.split, self.encoding)
        review = self.checker(read, self.parser.model)
        if self.copies is None:
            return Checked(review, set(), None)
        copy = self.copies.place_of(path, read)
        copy.parent.mkdir(parents=True, exist_ok=True)
        return Checked(review, set(write_fixed(read, review, copy)), copy)

    def review(self, path: Path) -> Review:
        return self(path).review
