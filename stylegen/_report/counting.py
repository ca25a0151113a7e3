"""Reads, filters and counts the publications of a report, for ``stylegen.report``."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path

from stylegen._base.output import PathLike
from stylegen._bib import format_detection
from stylegen._pipelines.many_files import Files, files_or_source
from stylegen._pipelines.model_choice import ModelSource, resolve_model
from stylegen._pipelines.model_tasks import PicklableModel
from stylegen._read import documents
from stylegen._report.author_names import usual_spellings
from stylegen._report.categories import CategoryTable
from stylegen._report.category_file import read_categories
from stylegen._report.filters import Filters
from stylegen._report.publications import ListedWork, Source, WorksReader, needed_encoding, without_duplicates
from stylegen._report.report import Report
from stylegen._report.result import NO_YEAR, Publication, PublicationCounts, UncategorisedJournal
from stylegen._report.venues import Venues
from stylegen._text.names.person import Person

ENDINGS = (*documents.ENDINGS, *format_detection.ENDINGS)
"""The files of a folder that are read."""

CategorySource = PathLike | Mapping[str, str | Iterable[str]]

_AFTER_ALL_YEARS = 10_000
_MOST_YEARS_FILLED = 40
_MOST_EMPTY_CATEGORIES = 8


def make_report(
    source: Source | Iterable[Path] | Files,
    filters: Filters,
    categories: CategorySource | None,
    *,
    engine: str | None,
    model: ModelSource,
    split: str,
    encoding: str | None,
    jobs: int,
) -> Report:
    """Count the publications in ``source`` that pass the ``filters``. The rest is as for :func:`stylegen.report`."""
    table = _category_table(categories, encoding)
    parser = PicklableModel(resolve_model(engine, model)) if engine or model else None
    reader, files = WorksReader(parser, split, encoding), files_or_source(source, ENDINGS)
    listed, left_out = reader.read_files(files, jobs) if isinstance(files, Files) else reader.read(files, jobs)
    distinct = without_duplicates(listed)

    # Names are compared across all the works, so that a filter does not change how a name is shown.
    people = [name for work in distinct for name in work.authors]
    author_spellings = filters.author_spellings(people)
    venues = Venues(distinct, table)
    works = filters.select(distinct, author_spellings, venues)
    publications = _publications(works, usual_spellings(people), venues)

    columns = _shown_categories(table, publications)
    by_journal = _tally(publications, columns, lambda publication: filter(None, [publication.journal]))
    return Report(
        filters=filters.as_text,
        spellings=_spellings_used(works, author_spellings),
        read=len(listed),
        duplicates=len(listed) - len(distinct),
        counts=PublicationCounts.of(publications, columns),
        years=_by_year(publications, columns, filters.period),
        authors=_tally(publications, columns, lambda publication: publication.authors),
        journals=by_journal,
        unmatched=[] if categories is None else _uncategorised(by_journal, venues),
        publications=publications,
        left_out=left_out,
        failures=files.failures if isinstance(files, Files) else {},
    )


def _category_table(categories: CategorySource | None, encoding: str | None) -> CategoryTable:
    if categories is None:
        return CategoryTable(())
    source = Path(categories) if isinstance(categories, str) else categories
    return read_categories(source, needed_encoding(encoding, source))


def _shown_categories(table: CategoryTable, publications: Sequence[Publication]) -> list[str]:
    """All the categories of a small table, and of a large one only those that have a publication."""
    if len(table.names) <= _MOST_EMPTY_CATEGORIES:
        return table.names
    used = {category for publication in publications for category in publication.categories}
    return [name for name in table.names if name in used]


def _spellings_used(works: Sequence[ListedWork], author_spellings: set[Person]) -> list[str]:
    return sorted({str(name) for work in works for name in work.authors if name in author_spellings})


def _uncategorised(by_journal: Mapping[str, PublicationCounts], venues: Venues) -> list[UncategorisedJournal]:
    candidates = venues.ambiguous()
    return [
        UncategorisedJournal(name, counts.uncategorised, candidates.get(name, []))
        for name, counts in by_journal.items()
        if counts.uncategorised
    ]


def _publications(works: Sequence[ListedWork], usual: Mapping[Person, str], venues: Venues) -> list[Publication]:
    """The ``works`` under the ``usual`` spellings of their authors, in order of year. Those with none come last."""
    publications = [_publication(work, usual, venues) for work in works]
    return sorted(publications, key=lambda publication: publication.year or _AFTER_ALL_YEARS)


def _publication(work: ListedWork, usual: Mapping[Person, str], venues: Venues) -> Publication:
    categories = venues.categories_of(work)
    # Proceedings count as a journal only where the table lists them.
    is_in_journal = bool(categories) or "journal" in work.fields
    return Publication(
        authors=[usual[name] for name in work.authors],
        title=work.fields.get("title", ""),
        year=work.year,
        journal=venues.name_of(work) if is_in_journal else None,
        categories=categories,
        text=work.text or None,
        doubtful=work.doubtful,
        files=list(work.files),
    )


def _tally(
    publications: Iterable[Publication], categories: Sequence[str], rows: Callable[[Publication], Iterable[str]]
) -> dict[str, PublicationCounts]:
    """The counts for each row of a table, the largest first. ``rows`` gives the rows that a publication counts in."""
    groups: dict[str, list[Publication]] = {}
    for publication in publications:
        for row in set(rows(publication)):
            groups.setdefault(row, []).append(publication)
    return {
        row: PublicationCounts.of(groups[row], categories) for row in sorted(groups, key=lambda r: (-len(groups[r]), r))
    }


def _by_year(
    publications: Sequence[Publication], categories: Sequence[str], period: range | None
) -> dict[str, PublicationCounts]:
    """The counts for each year in order. Years with no publication are included, unless there would be too many."""
    counts = _tally(publications, categories, lambda publication: [str(publication.year or NO_YEAR)])
    years: Sequence[int] = sorted({publication.year for publication in publications if publication.year})
    if period and len(period) <= _MOST_YEARS_FILLED:
        years = period
    elif years and years[-1] - years[0] < _MOST_YEARS_FILLED:
        years = range(years[0], years[-1] + 1)
    return {str(year): PublicationCounts.of([], categories) for year in years} | counts
