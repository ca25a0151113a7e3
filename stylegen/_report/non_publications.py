"""The entries of a list that are no publications, by their own words."""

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


def other_than_publication(record: Record, *, is_unsure: bool) -> str | None:
    """What the entry is instead, if anything. One that ``is_unsure`` must show that it is published."""
    fields = record.fields
    # A title may be about anything, money too.
    beside_title = record.text.replace(fields["title"], " ") if "title" in fields else record.text
    if not fields.keys().isdisjoint(("doi", "isbn", "eprint")):
        return None
    if _is_grant(beside_title):
        return "grants"
    if {"volume", "pages"} <= fields.keys():
        return None
    if _is_degree(record):
        return "degrees"
    is_quoted = "title" in fields and re.search(rf"[\"“‘„«] ?{re.escape(fields['title'][:20])}", record.text)
    if not (is_quoted or _has_authors_and_title(record)):
        return ("grants" if _is_grant(record.text) else _cued(record.text)) or ("other" if is_unsure else None)
    if "pages" in fields or {"journal", "volume"} <= fields.keys():
        return None
    if mentions(beside_title, "given_talk"):  # no other cue counts: a paper may have won a prize
        return "talks"
    is_placed = "year" in fields and not fields.keys().isdisjoint(_VENUES)
    is_signed = is_quoted or any(person.given for person in (*record.people("author"), *record.people("editor")))
    return "other" if is_unsure and not (is_placed and is_signed) else None


def _cued(text: str) -> str | None:
    kind = next((kind for kind, meaning in _CUES.items() if mentions(text, meaning)), None)
    is_degree = mentions(text, "degree") and mentions(text, "university")  # "MA" alone is a state
    return kind or ("degrees" if is_degree and not mentions(text, *THESES) else None)


def _is_grant(text: str) -> bool:
    """A book's price is a smaller sum."""
    return bool(_MONEY.search(text) or _LEADS_GRANT.search(text)) or mentions(text, "investigator")


def _is_degree(record: Record) -> bool:
    """It begins with one, and the "M.S." is not an author's initials."""
    degree = re.match(_DATES_FIRST + pattern("degree"), record.text)
    if not degree or not mentions(record.text, "university"):
        return False
    has_subject = re.match(r",? (?:in|of)\b|[,:]| \(", record.text[degree.end() :])
    if has_subject or not degree[0].isupper():
        return True
    is_work = mentions(record.text, *THESES) or not record.fields.keys().isdisjoint(("journal", "booktitle"))
    return not (is_work or "Press" in record.text)


def _has_authors_and_title(record: Record) -> bool:
    """A parser finds an author in anything: in "Best Paper Award" too."""
    people = [person for person in record.people("author") or record.people("editor") if person != OTHERS]
    if not people or "title" not in record.fields:
        return False
    first = people[0]
    return not mentions(f"{first.given} {first.family}", "role_in_cv")
