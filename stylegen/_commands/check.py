"""The ``check`` command: ``stylegen.check``, and its steps, which the command line and the server take one by one."""

from collections.abc import Iterable, Sequence
from functools import partial
from pathlib import Path
from typing import TypedDict, Unpack, overload

from stylegen._base.errors import UsageError
from stylegen._base.output import PathLike
from stylegen._base.workers import Workers
from stylegen._check.check import check_manuscript
from stylegen._check.codes import CODES, known_codes
from stylegen._check.findings import Finding, Review
from stylegen._check.fix import fix_word_file, write_fixed
from stylegen._check.many_files import CheckedFile, CheckFileTask, CopyFolder
from stylegen._manuscripts import manuscript
from stylegen._manuscripts.manuscript import Manuscript
from stylegen._manuscripts.revision import with_references
from stylegen._pipelines.list_writers import ListItem, ReferenceList, format_lists
from stylegen._pipelines.many_files import ByFile, Files, files_or_source
from stylegen._pipelines.model_choice import ModelSource, resolve_model
from stylegen._pipelines.model_tasks import PicklableModel
from stylegen._read.api import Source

__all__ = [
    "CODES",
    "CheckedFile",
    "Checker",
    "Finding",
    "Manuscript",
    "Review",
    "check",
    "fix_word_file",
    "format_fixed_list",
    "read_manuscript",
    "read_uploaded_manuscript",
    "with_references",
    "write_fixed",
]

read_manuscript = manuscript.read
read_uploaded_manuscript = manuscript.read_bytes


class _CheckOptions(TypedDict, total=False):
    style: str | None
    ignore: str | Iterable[str]
    fix: PathLike | None
    track: bool
    engine: str | None
    model: ModelSource
    split: str
    encoding: str | None
    jobs: int


@overload
def check(source: Source, **options: Unpack[_CheckOptions]) -> Review: ...
@overload
def check(source: Iterable[Path], **options: Unpack[_CheckOptions]) -> ByFile[Review]: ...
def check(
    source: Source | Iterable[Path],
    *,
    style: str | None = None,
    ignore: str | Iterable[str] = (),
    fix: PathLike | None = None,
    track: bool = False,
    engine: str | None = None,
    model: ModelSource = None,
    split: str = "auto",
    encoding: str | None = None,
    jobs: int = 1,
) -> Review | ByFile[Review]:
    """Find the mistakes in a reference list and, given a whole manuscript, in the citations of it.

    Args:
        source: A ``str`` is a text, a ``Path`` is a file, and any other iterable holds one reference an item.
            Several ``Path``s, or a folder, give a ``dict`` of reviews by the files' names, whose ``failures`` has
            those that could not be read.
        style: What the list should follow, such as ``apa`` or ``apa:6``. By default, the style that it mostly has.
        ignore: The codes or kinds of findings to leave out.
        fix: A file to write the corrected list to. For a Word file and a name in .docx, a corrected copy. For
            many files, a folder.
        track: With ``fix`` and a Word file, write tracked changes, and a comment for each finding that is left.
        engine: ``crf`` (the default), ``hmm``, ``pfst``, ``banpaifen`` or ``bascet``.
        model: A model, or its file, in place of the engine's shipped one.
        split: ``auto`` finds where references begin; ``lines`` takes each line as one.
        encoding: The file's encoding, where it cannot be told.
        jobs: The number of processes to share many files, or a very long list, between.

    Example:
        >>> review = check(["Bell, J. & Roy, A. (2010). Teaching by example. Harrow Press."], style="apa")
        >>> [finding.sentence for finding in review.findings]
        ['Reference 1: Add a comma before “&” (APA 7).']
    """
    if track and fix is None:
        raise UsageError("track needs fix, which names the corrected copy")
    checker = Checker(style, ignore, engine, model)
    given = files_or_source(source)
    if isinstance(given, Files):
        return given.results(checker.file_task(given, split, encoding, fix, track=track).review, Workers(jobs))
    document = read_manuscript(given, split, encoding)
    review = checker.review(document, jobs)
    if fix is not None:
        write_fixed(document, review, fix, track=track)
    return review


class Checker:
    """Checks manuscripts with one set of options, which are those of :func:`check`."""

    def __init__(self, style: str | None, ignore: str | Iterable[str], engine: str | None, model: ModelSource) -> None:
        self._style = style
        self._ignored = known_codes(ignore)
        self._parser = resolve_model(engine, model)

    def review(self, document: Manuscript, jobs: int = 1) -> Review:
        return check_manuscript(document, self._parser, self._style, self._ignored, jobs)

    def file_task(
        self, files: Files, split: str, encoding: str | None, fix_folder: PathLike | None, *, track: bool = False
    ) -> CheckFileTask:
        """A task that checks any one of the ``files`` in a worker. Given a folder, it writes a corrected copy there."""
        copies = None if fix_folder is None else CopyFolder.of(files, Path(fix_folder))
        check_one = partial(check_manuscript, style=self._style, ignored=self._ignored)
        return CheckFileTask(check_one, PicklableModel(self._parser), split, encoding, copies, track)


def format_fixed_list(review: Review, accepted: Sequence[Finding], format: str) -> bytes:
    """The reference list with the ``accepted`` findings corrected, as a file in the ``format``."""
    return format_lists([ReferenceList(list(map(ListItem, review.fixed(accepted))))], format)
