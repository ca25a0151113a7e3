"""``stylegen.check``: what an editor would query in a reference list, and in the citations of it."""

from collections.abc import Iterable
from functools import partial
from pathlib import Path
from typing import TypedDict, Unpack, overload

from stylegen._base.output import PathLike
from stylegen._base.workers import Workers
from stylegen._check import manuscript
from stylegen._check.check import check_manuscript
from stylegen._check.codes import known_codes
from stylegen._check.files import CheckFile, Copies
from stylegen._check.findings import Review
from stylegen._check.fix import write_fixed
from stylegen._pipelines.labelling import TravellingModel
from stylegen._pipelines.many_files import ByFile, Files, files_or_source
from stylegen._pipelines.model_choice import ModelSource, resolve_model
from stylegen._read.api import Source


class _Options(TypedDict, total=False):
    style: str | None
    ignore: str | Iterable[str]
    fix: PathLike | None
    engine: str | None
    model: ModelSource
    split: str
    encoding: str | None
    jobs: int


@overload
def check(source: Source, **options: Unpack[_Options]) -> Review: ...
@overload
def check(source: Iterable[Path], **options: Unpack[_Options]) -> ByFile[Review]: ...
def check(
    source: Source | Iterable[Path],
    *,
    style: str | None = None,
    ignore: str | Iterable[str] = (),
    fix: PathLike | None = None,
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
        engine: ``crf`` (the default), ``hmm``, ``pfst``, ``banpaifen`` or ``bascet``.
        model: A model, or its file, in place of the engine's shipped one.
        split: ``auto`` finds where references begin; ``lines`` takes each line as one.
        encoding: The file's encoding, where it cannot be told.
        jobs: The number of processes to share many files, or a very long list, between.

    Example:
        >>> review = check(["Bell, J. & Roy, A. (2010). Teaching by example. Harrow Press."], style="apa")
        >>> [finding.sentence for finding in review.findings]
        ['Reference 1 has no comma before “&”, where APA 7 has one.']
    """
    ignored, parser = known_codes(ignore), resolve_model(engine, model)
    given = files_or_source(source)
    if isinstance(given, Files):
        copies = None if fix is None else Copies.of(given, Path(fix))
        checker = partial(check_manuscript, style=style, ignored=ignored)
        return given.results(CheckFile(checker, TravellingModel(parser), split, encoding, copies).review, Workers(jobs))
    read = manuscript.read(given, split, encoding)
    review = check_manuscript(read, parser, style, ignored, jobs)
    if fix is not None:
        write_fixed(read, review, fix)
    return review
