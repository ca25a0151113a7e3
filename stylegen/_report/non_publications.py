"""Recognises the items of a CV that are no publications, such as grants, degrees and talks, for ``report``."""

import re

from stylegen._base.patterns import lazy_pattern
from stylegen._records.record import Record
from stylegen._text.names.person import OTHERS
from stylegen._text.vocabulary import THESES, mentions, pattern

_CUES = {
    "talks": "given_talk", "awards": "award", "grants": "grant", "teaching": "teaching",
    "posts": "post_held",
}  # fmt: skip
_CURRENCY = r"(?:[$€£¥]|EUR|USD|GBP|CHF|CAD|AUD)"
_LARGE_SUM = r"(?:\d{1,3}(?:[,. ]?\d{3}){1,3}|\d[\d.]{0,5} ?(?:[kKM]\b|million))"
_LEADS_GRANT = lazy_pattern(r"\((?i:co-)?PI\)|\bPI:")
_MONEY = lazy_pattern(rf"{_CURRENCY} ?{_LARGE_SUM}|\b{_LARGE_SUM} ?{_CURRENCY}")
_DATES_FIRST = r"[\W\d]*+"
_VENUES = ("journal", "booktitle", "publisher")


def non_publication_kind(record: Record, *, is_unsure: bool) -> str | None:
    """What the item is instead of a publication, such as "grants" or "talks", or None if it is a publication.

    An item ``is_unsure`` if no heading calls it a publication. It then counts only if it looks like one.
    """
    fields = record.fields
    if not fields.keys().isdisjoint(("doi", "isbn", "eprint")):
        return None
    if _is_grant(_text_beside_title(record)):
        return "grants"
    if {"volume", "pages"} <= fields.keys():
        return None
    if _is_degree(record):
        return "degrees"
    if _has_quoted_title(record) or _has_authors_and_title(record):
        return _kind_of_titled_item(record, is_unsure)
    if _is_grant(record.text):
        return "grants"
    return _kind_by_cue_words(record.text) or ("other" if is_unsure else None)


def _kind_of_titled_item(record: Record, is_unsure: bool) -> str | None:
    fields = record.fields
    if "pages" in fields or {"journal", "volume"} <= fields.keys():
        return None
    if mentions(_text_beside_title(record), "given_talk"):  # no other cue counts: a paper may have won a prize
        return "talks"
    return "other" if is_unsure and not _looks_published(record) else None


def _looks_published(record: Record) -> bool:
    """Whether the item has a year and a venue, and either a quoted title or a person with a given name."""
    if "year" not in record.fields or record.fields.keys().isdisjoint(_VENUES):
        return False
    people = (*record.people("author"), *record.people("editor"))
    return _has_quoted_title(record) or any(person.given for person in people)


def _text_beside_title(record: Record) -> str:
    """The text without the title, which may be about anything, even grants or talks."""
    return record.text.replace(record.fields["title"], " ") if "title" in record.fields else record.text


def _has_quoted_title(record: Record) -> bool:
    if "title" not in record.fields:
        return False
    title_start = re.escape(record.fields["title"][:20])
    return bool(re.search(rf"[\"“‘„«] ?{title_start}", record.text))


def _kind_by_cue_words(text: str) -> str | None:
    kind = next((kind for kind, meaning in _CUES.items() if mentions(text, meaning)), None)
    is_degree = mentions(text, "degree") and mentions(text, "university")  # "MA" alone is a state
    return kind or ("degrees" if is_degree and not mentions(text, *THESES) else None)


def _is_grant(text: str) -> bool:
    """Whether the text names a principal investigator, or a sum of money that is too large for the price of a book."""
    return bool(_MONEY.search(text) or _LEADS_GRANT.search(text)) or mentions(text, "investigator")


def _is_degree(record: Record) -> bool:
    """Whether the item begins with a degree. The "M.S." that begins a reference is an author's initials."""
    degree = re.match(_DATES_FIRST + pattern("degree"), record.text)
    if not degree or not mentions(record.text, "university"):
        return False
    has_subject = re.match(r",? (?:in|of)\b|[,:]| \(", record.text[degree.end() :])
    if has_subject or not degree[0].isupper():
        return True
    is_work = mentions(record.text, *THESES) or not record.fields.keys().isdisjoint(("journal", "booktitle"))
    return not (is_work or "Press" in record.text)


def _has_authors_and_title(record: Record) -> bool:
    """Whether the item has a title and a real author. The parser finds an author even in "Best Paper Award"."""
    people = [person for person in record.people("author") or record.people("editor") if person != OTHERS]
    if not people or "title" not in record.fields:
        return False
    first = people[0]
    return not mentions(f"{first.given} {first.family}", "role_in_cv")
