"""Finds the earlier work that a cross-reference such as "Ibid." means, and completes the record from it.

The linking of a list calls it for each record that is a cross-reference.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from stylegen._records.citation_keys import make_key
from stylegen._records.confidences.regression import ConfidenceEvidence
from stylegen._records.record import Record
from stylegen._records.values.cross_references import CONTINUED, IBID
from stylegen._text.folding import comparable, fold, words
from stylegen._text.names.person import people_of

_FIELDS_OF_CONTAINER = ("journal", "booktitle", "editor", "publisher", "address", "year", "volume")


class EarlierWork(NamedTuple):
    """What linking remembers of a work, so that later references can point to it."""

    key: str
    type: str
    kind: str
    confidence: float
    fields: dict[str, str]


def find_work(record: Record, latest_first: Iterable[EarlierWork]) -> EarlierWork | None:
    """The work that a ``record`` points to: the last one, or the last that has its family name, title and year."""
    if record._extraction.cross_reference in (IBID, CONTINUED):
        return next((work for work in latest_first if work.fields.keys() - {"note", "pages"}), None)
    if not (people := record.people("author")):
        return None
    short_title, year = words(record.fields.get("title", "")), record.fields.get("year")
    for work in _works_by(comparable(people[0].family), latest_first):
        if _is_cited_in_full(work.fields, year) and _has_words(work.fields.get("title", ""), short_title):
            return work
    return None


def _works_by(family: str, works: Iterable[EarlierWork]) -> Iterator[EarlierWork]:
    """The ``works`` whose first author, or else first editor, has this ``family`` name."""
    first_word = family.partition(" ")[0]
    for work in works:
        names = work.fields.get("author") or work.fields.get("editor", "")
        if names.isascii() and first_word not in fold(names):  # much quicker than reading each work's names
            continue
        if family in _first_family(names):
            yield work


def _is_cited_in_full(fields: dict[str, str], year: str | None) -> bool:
    """Whether the ``fields`` have a title or journal and a year, which must be ``year`` if that is given."""
    return "year" in fields and year in (None, fields["year"]) and ("title" in fields or "journal" in fields)


@lru_cache(maxsize=1024)
def _first_family(names: str) -> tuple[str, ...]:
    """The first family name of a field, with and without its particle."""
    first = people_of(names.partition(" and ")[0] if not names.startswith("{") else names)[:1]
    return tuple(comparable(name) for person in first for name in (person.family, person.surname))


def _has_words(title: str, short_title: list[str]) -> bool:
    """Whether the words of a ``short_title`` stand in the ``title``, in their order."""
    remaining = iter(words(title) if short_title else ())
    return all(word in remaining for word in short_title)


def with_earlier_work(record: Record, work: EarlierWork) -> Record:
    """The ``record`` of a cross-reference, with the fields that it omits taken from the earlier ``work``."""
    extraction = record._extraction
    own = dict(record.fields)
    if note := own.pop("note", "").replace(extraction.cross_reference_text, "", 1).strip(" .,"):
        own["note"] = note
    is_other_work = extraction.cross_reference in (IBID, CONTINUED) and not own.keys().isdisjoint(
        ("title", "journal", "year")
    )
    if is_other_work:
        fields, refers_to = _fields_of_other_work(own, work, extraction.cross_reference), None
    else:
        fields, refers_to = _fields_of_same_work(own, work), work.key
    # The same work keeps its confidence. Another work with a title of its own is no surer than either record.
    confidence = min(work.confidence, record.confidence) if is_other_work and "title" in own else work.confidence
    extraction = extraction._replace(type=work.type, kind=work.kind, fields=fields)
    key = make_key(fields, record.text)
    evidence = ConfidenceEvidence(
        record._labelled, extraction._replace(fields={})
    )  # so each field is as sure as the whole
    return replace(
        record,
        type=work.type,
        key=key,
        fields=fields,
        confidence=confidence,
        refers_to=refers_to,
        _extraction=extraction,
        _evidence=evidence,
    )


def _fields_of_same_work(own: dict[str, str], work: EarlierWork) -> dict[str, str]:
    """The fields of the ``work`` cited again, at another page. An article keeps its range, and that page is noted."""
    fields = {name: value for name, value in work.fields.items() if name != "note"}
    is_part = "journal" in fields or "booktitle" in fields
    if "pages" in own and is_part and "pages" in fields:
        own["note"] = ". ".join(filter(None, (f"At {own.pop('pages').replace('--', '–')}", own.get("note"))))
    kept = {name: value for name, value in own.items() if name not in ("author", "title")}
    return fields | kept


def _fields_of_other_work(own: dict[str, str], work: EarlierWork, form: str) -> dict[str, str]:
    """Another work in the same journal or book, as in "ibid. 72, 3 (2006)". Its authors default to the same."""
    shared = ("author", *_FIELDS_OF_CONTAINER) if form == IBID else ("author", "journal")
    return {name: work.fields[name] for name in shared if name in work.fields} | own
