"""``stylegen.report``: the Statistical Evaluation Module of Wang et al. (2012)."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path

from stylegen._base.errors import UsageError, log
from stylegen._base.output import PathLike
from stylegen._base.patterns import lazy_pattern
from stylegen._bib import sniffing
from stylegen._pipelines.labelling import TravellingModel
from stylegen._pipelines.many_files import Files, files_or_source
from stylegen._pipelines.model_choice import ModelSource, resolve_model
from stylegen._read import documents
from stylegen._report.categories import Categories, read_categories
from stylegen._report.journal_names import Journals, usual_names
from stylegen._report.author_names import spellings_of, usual_spellings
from stylegen._report.publications import Source, Work, WorksReader, needed_encoding, without_duplicates
from stylegen._report.report import Report
from stylegen._report.result import NO_YEAR, Counts, Publication, Unmatched
from stylegen._text.folding import contains, words
from stylegen._text.names.person import Person

ENDINGS = (*documents.ENDINGS, *sniffing.ENDINGS)
"""The files of a folder that are read."""

_YEARS = lazy_pattern(r"(\d{4})?(?: ?(-{1,2}|[–—:]|\.\.|to) ?(\d{4})?)?")
_ALL_YEARS = range(10_000)
_MOST_YEARS_FILLED = 40
_MOST_EMPTY_CATEGORIES = 8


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
    given = {"author": author, "years": years, "title": title, "journal": journal}
    filters = {name: str(value).strip() for name, value in given.items() if value is not None}
    if empty := [name for name, value in filters.items() if not words(value)]:
        raise UsageError(f"the {empty[0]} to filter by is empty")
    period = _period(filters["years"]) if "years" in filters else None
    categories = Path(categories) if isinstance(categories, str) else categories
    table = Categories(()) if categories is None else read_categories(categories, needed_encoding(encoding, categories))
    parser = TravellingModel(resolve_model(engine, model)) if engine or model else None
    reader, files = WorksReader(parser, split, encoding), files_or_source(source, ENDINGS)
    listed, left_out = reader.read_files(files, jobs) if isinstance(files, Files) else reader.read(files, jobs)
    works = distinct = without_duplicates(listed)

    people = [name for work in works for name in work.authors]
    spellings = spellings_of(filters["author"], set(people)) if author else set()
    journals, candidates = _name_journals(works, table)
    if author:
        works = [work for work in works if spellings.intersection(work.authors)]
    if title:
        works = [work for work in works if contains(work.fields.get("title", ""), title)]
    if journal:
        venues = _venues_named(journal, {work.venue: journals[_venue_key(work)] for work in distinct}, table)
        works = [work for work in works if work.venue in venues]
    if period:
        if undated := sum(work.year is None for work in works):
            log.warning("left out %d with no year", undated)
        works = [work for work in works if work.year is not None and work.year in period]

    usual = usual_spellings(people)
    publications = [_publication(work, usual, journals, table.of(candidates[_venue_key(work)])) for work in works]
    publications.sort(key=lambda publication: publication.year or _ALL_YEARS.stop)
    used = {category for publication in publications for category in publication.categories}
    shown = [name for name in table.names if name in used or len(table.names) <= _MOST_EMPTY_CATEGORIES]
    by_journal = _tally(publications, shown, lambda publication: filter(None, [publication.journal]))
    rivals = {journals[key]: found for key, found in candidates.items() if len(found) > 1}
    return Report(
        filters,
        sorted({str(name) for work in works for name in work.authors if name in spellings}),
        len(listed),
        len(listed) - len(distinct),
        Counts.of(publications, shown),
        _by_year(publications, shown, period),
        _tally(publications, shown, lambda publication: publication.authors),
        by_journal,
        [
            Unmatched(name, counts.uncategorised, rivals.get(name, []))
            for name, counts in by_journal.items()
            if counts.uncategorised and categories is not None
        ],
        publications,
        left_out,
        files.failures if isinstance(files, Files) else {},
    )


def _period(years: str) -> range:
    if match := _YEARS.fullmatch(years):
        first, dash, last = match.groups()
        if period := range(int(first or 0), int(last or (_ALL_YEARS[-1] if dash else first)) + 1):
            return period
    raise UsageError(f"years must be such as 2003, 2001-2005, 2001- or -2005, not {years!r}")


VenueKey = tuple[str, str]


def _venue_key(work: Work) -> VenueKey:
    return work.venue, work.fields.get("issn", "")


def _name_journals(works: Sequence[Work], table: Categories) -> tuple[dict[VenueKey, str], dict[VenueKey, list[str]]]:
    """For each venue, the name that it is shown under, and the table's journals that it may be."""
    keys = dict.fromkeys(map(_venue_key, works))
    usual = usual_names(venue for venue, _ in keys)
    candidates = {key: table.journals(*key) or table.journals(usual[key[0]]) for key in keys}
    return {key: found[0] if len(found) == 1 else usual[key[0]] for key, found in candidates.items()}, candidates


def _venues_named(journal: str, shown_as: Mapping[str, str], table: Categories) -> set[str]:
    """Every form of the journal that a user names or, if there is none, every name with those words in it."""
    found = {*Journals({*shown_as, *shown_as.values()}).find(journal), *table.journals(journal)}
    wanted = {name for venue, name in shown_as.items() if found & {venue, name}}
    if not found:
        wanted = {name for venue, name in shown_as.items() if contains(venue, journal) or contains(name, journal)}
    if not wanted and journal != journal.upper():  # an acronym, typed in lower case
        return _venues_named(journal.upper(), shown_as, table)
    return {venue for venue, name in shown_as.items() if name in wanted}


def _publication(
    work: Work, usual: Mapping[Person, str], journals: Mapping[VenueKey, str], categories: list[str]
) -> Publication:
    # Proceedings count as a journal only where the table lists them.
    journal = journals[_venue_key(work)] if categories or "journal" in work.fields else None
    authors = [usual[name] for name in work.authors]
    title = work.fields.get("title", "")
    return Publication(
        authors, title, work.year, journal, categories, work.text or None, work.doubtful, list(work.files)
    )


def _tally(
    publications: Iterable[Publication], categories: Sequence[str], rows: Callable[[Publication], Iterable[str]]
) -> dict[str, Counts]:
    """The largest row comes first."""
    groups: dict[str, list[Publication]] = {}
    for publication in publications:
        for row in set(rows(publication)):
            groups.setdefault(row, []).append(publication)
    return {row: Counts.of(groups[row], categories) for row in sorted(groups, key=lambda r: (-len(groups[r]), r))}


def _by_year(publications: Sequence[Publication], categories: Sequence[str], period: range | None) -> dict[str, Counts]:
    """In order, and with the years that had nothing, unless they would be too many."""
    counts = _tally(publications, categories, lambda publication: [str(publication.year or NO_YEAR)])
    years: Sequence[int] = sorted({publication.year for publication in publications if publication.year})
    if period and len(period) <= _MOST_YEARS_FILLED:
        years = period
    elif years and years[-1] - years[0] < _MOST_YEARS_FILLED:
        years = range(years[0], years[-1] + 1)
    return {str(year): Counts.of([], categories) for year in years} | counts
