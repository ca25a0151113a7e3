"""Makes a new academic entry from the parts of others, with new numbers and fewer fields.

A small bibliography thus gives many different references. ``vary`` tries the changes in the table at the end.
"""

from stylegen._bib.entry import Entry
from stylegen._corpus.variation import subjects
from stylegen._corpus.variation.entry_draft import EntryDraft
from stylegen._corpus.variation.period import LATEST_YEAR
from stylegen._corpus.variation.style_profiles import ChangeRates
from stylegen._text.latex.convert import to_latex

_LONGEST_NUMBER = 18  # in characters; a longer volume, number or page range is really a remark
# Most sciences had the same subjects a generation ago, and recent articles must not teach only recent years.
_RECENT, _MOST_YEARS_BACK, _MOST_YEARS_MOVED = 2015, 30, 4
_FEW_AUTHORS = (1, 1, 1, 1, 1, 2, 2, 3)
_AUTHOR_COUNTS = (1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 4, 4, 5, 6, 8)
# How often a reference in print lacks a field that its record has.
_OMISSION_RATES = {
    "doi": 0.75, "url": 0.8, "issn": 0.95, "isbn": 0.85, "pmid": 0.8, "note": 0.4, "number": 0.25, "month": 0.5,
    "day": 0.5, "series": 0.55, "editor": 0.12, "address": 0.15, "publisher": 0.05, "pages": 0.07, "volume": 0.03,
    "organization": 0.5, "year": 0.015, "author": 0.015,
}  # fmt: skip


def _recombine(draft: EntryDraft) -> None:
    """Take the people from other entries, and the title from one of the same discipline. The key goes with the title.

    A journal or a book is too narrow for a title that was not written for it, so an article or a chapter keeps its own.
    """
    is_whole_work = (
        draft.discipline and "title" in draft.fields and draft.fields.keys().isdisjoint(("journal", "booktitle"))
    )
    if is_whole_work and (donor := draft.donor("title")) and _may_take_title(draft, donor):
        _take_title(draft, donor)
    for role, count in (("author", _author_count(draft)), ("editor", draft.rng.randint(1, 3))):
        if role in draft.fields and (people := draft.borrow_people(count)):
            draft.fields[role] = people


def _take_title(draft: EntryDraft, donor: Entry) -> None:
    """The title brings its year, and the links, series and department of the old one no longer fit."""
    draft.key, draft.fields["title"] = donor.key, donor.fields["title"]
    draft.drop("doi", "url", "eprint", "series", "volume", "organization", "howpublished")
    if "institution" in draft.fields:
        draft.drop("address")
        draft.invent("institution")
    if draft.type in subjects.THESES:
        subjects.invent_school(draft, with_address="address" in draft.fields)
    if "year" in draft.fields and "year" in donor.fields:
        draft.fields["year"] = donor.fields["year"]


def _author_count(draft: EntryDraft) -> int:
    if draft.type in subjects.THESES:
        return 1
    has_few = draft.type == "book" or draft.discipline == "humanities"
    return draft.rng.choice(_FEW_AUTHORS if has_few else _AUTHOR_COUNTS)


def _may_take_title(draft: EntryDraft, donor: Entry) -> bool:
    """A book can take only a book's title. A thesis or a report can take that of any work but a book."""
    return (draft.type in subjects.BOOKS) == (donor.type in subjects.BOOKS) and draft.type != "proceedings"


def _invented_people(draft: EntryDraft) -> None:
    if "author" in draft.fields and draft.language == "en":
        draft.invent_people("author", _author_count(draft))


def _listed_journal(draft: EntryDraft) -> None:
    """Use a real journal from the pool's list, if it has one."""
    if "journal" in draft.fields and draft.type == "article" and draft.language == "en":
        is_short = draft.chance(0.7 if draft.usage.abbreviates_journals else 0.2)
        if journal := draft.pool.value("short_journal" if is_short else "journal", "en", draft.rng):
            draft.fields["journal"] = to_latex(journal)


def _invented_journal(draft: EntryDraft) -> None:
    """Invent a journal's name. Most real ones are in no lexicon either, so a model must learn their look."""
    if "journal" in draft.fields and draft.type == "article" and draft.discipline:
        is_short = draft.chance(0.7 if draft.usage.abbreviates_journals else 0.25)
        draft.drop("doi", "url")
        draft.invent("journal", "coined_short_journal" if is_short else "coined_journal")


def _move_year(draft: EntryDraft) -> None:
    """Draw a year near the work's own. Its links would give the old one away."""
    year = int(draft.fields["year"])
    is_recent_science = draft.type == "article" and draft.discipline != "computing" and year > _RECENT
    earliest = year - (_MOST_YEARS_BACK if is_recent_science else _MOST_YEARS_MOVED)
    latest = max(earliest, min(year + _MOST_YEARS_MOVED, LATEST_YEAR))
    draft.fields["year"] = str(draft.rng.randint(earliest, latest))
    draft.drop("url")
    if "doi" in draft.fields:
        draft.invent("doi")


def _renumber(draft: EntryDraft) -> None:
    if draft.fields.get("year", "").isdecimal() and "eprint" not in draft.fields:
        _move_year(draft)
    for name in ("volume", "number") if draft.type == "article" else ():
        if name in draft.fields:
            draft.invent(name)
    if "pages" in draft.fields:
        first, prefix = draft.rng.randint(1, draft.rng.choice([100, 500, 500, 3000])), draft.invented("page_prefix")
        draft.fields["pages"] = f"{prefix}{first}--{prefix}{first + draft.rng.randint(1, 30)}"


def _omit_fields(draft: EntryDraft) -> None:
    omitted = {name for name, rate in _OMISSION_RATES.items() if name in draft.fields and draft.chance(rate)}
    if "title" not in draft.fields:  # such an entry has nothing to spare
        return
    if "series" in omitted and draft.type != "article":  # these count within the series
        omitted |= {"volume", "number"}
    if "author" not in draft.fields:
        omitted.discard("editor")
    draft.drop(*omitted)
    _drop_overlong_numbers(draft)


def _drop_overlong_numbers(draft: EntryDraft) -> None:
    for name in ("volume", "number", "pages"):
        if len(draft.fields.get(name, "")) > _LONGEST_NUMBER:
            draft.drop(name)


# The share of references that each change is tried on at level 0.5, in this order.
RECOMBINING: ChangeRates = {
    _recombine: 0.5, _invented_people: 0.12, _invented_journal: 0.2, _listed_journal: 0.25,
    _renumber: 0.6,
    _omit_fields: 0.9, subjects.conference: 0.7, subjects.institution: 0.75, subjects.imprint: 0.4,
}  # fmt: skip
