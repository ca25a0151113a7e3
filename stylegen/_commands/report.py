"""The ``report`` command: ``stylegen.report``, and what the command line needs to check its options and warn."""

from collections.abc import Iterable, Mapping
from pathlib import Path

from stylegen._base.output import PathLike
from stylegen._pipelines.many_files import Files
from stylegen._pipelines.model_choice import ModelSource
from stylegen._report.counting import ENDINGS, make_report
from stylegen._report.filters import Filters
from stylegen._report.publications import Source
from stylegen._report.report import Report
from stylegen._report.tables import check_grouping, csv_warnings

__all__ = ["ENDINGS", "check_grouping", "csv_warnings", "report"]


def report(
    source: Source | Iterable[Path] | Files,
    *,
    author: str | None = None,
    years: str | int | None = None,
    title: str | None = None,
    journal: str | None = None,
    categories: PathLike | Mapping[str, str | Iterable[str]] | None = None,
    engine: str | None = None,
    model: ModelSource = None,
    split: str = "auto",
    encoding: str | None = None,
    jobs: int = 1,
) -> Report:
    """Count publications by year, author and journal, in each journal category.

    Args:
        source: A publication list or a CV, as for :func:`parse`; the ``Path`` of a bibliography; or entries. Several
            ``Path``s, or a folder, are counted together, and a work that two of them list counts once.
        author: Only this person's publications, however the name is written.
        years: Only these, such as ``2003``, ``"2001-2005"`` or ``"2001-"``.
        title: Only titles that contain this.
        journal: Only this journal, in full or abbreviated.
        categories: A CSV file of journals and their categories, or a mapping of each journal to one or several.
        engine: ``crf`` (the default), ``hmm``, ``pfst``, ``banpaifen`` or ``bascet``.
        model: A model, or its file, in place of the engine's shipped one.
        split: ``auto`` finds where references begin; ``lines`` takes each line as one.
        encoding: That of the files that are not UTF-8.
        jobs: The number of processes to share many files, or a very long list, between.

    Returns:
        The counts. Its ``left_out`` has what is no publication, and ``failures`` the files that could not be read.

    Example:
        >>> report(["Bell, J. (2010). Tides. Nature, 4(2), 1-9."], categories={"Nature": "SCI"}).counts.categories
        {'SCI': 1}
    """
    filters = Filters(author, years, title, journal)
    return make_report(
        source, filters, categories, engine=engine, model=model, split=split, encoding=encoding, jobs=jobs
    )
