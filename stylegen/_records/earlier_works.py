"""Which earlier work a pointer such as "Ibid." means, and the record that it then has."""

from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from stylegen._records.confidence import Evidence
from stylegen._records.keys import make_key
from stylegen._records.pointers import CONTINUED, IBID
from stylegen._records.record import Record
from stylegen._text.folding import comparable, fold, words
from stylegen._text.names.person import people_of

_OF_CONTAINER = ("journal", "booktitle", "editor", "publisher", "address", "year", "volume")


class Cited(NamedTuple):
    """What a list remembers of a work."""

    key: str
    type: str
    kind: str
    confidence: float
    fields: dict[str, str]


def find_work(record: Record, latest_first: Iterable[Cited]) -> Cited | None:
    """The work that a ``record`` points to: the last one, or the last that has its family name, title and year."""
    if record._extraction.pointer in (IBID, CONTINUED):
        return next((work for work in latest_first if work.fields.keys() - {"note", "pages"}), None)
    if not (people := record.people("author")):
        return None
    family, title, year = comparable(people[0].family), words(record.fields.get("title", "")), record.fields.get("year")
    sign = family.partition(" ")[0]  # much quicker to look for than reading each work's names
    for work in latest_first:
        fields = work.fields
        names = fields.get("author") or fields.get("editor", "")
        if names.isascii() and sign not in fold(names):
            continue
        is_in_full = "year" in fields and ("title" in fields or "journal" in fields)
        is_by_them = is_in_full and year in (None, fields["year"]) and family in _first_family(names)
        if is_by_them and _has_words(fields.get("title", ""), title):
            return work
    return None


@lru_cache(maxsize=1024)
def _first_family(names: str) -> tuple[str, ...]:
    """The first family name of a field, with and without its particle."""
    first = people_of(names.partition(" and ")[0] if not names.startswith("{") else names)[:1]
    return tuple(comparable(name) for person in first for name in (person.family, person.surname))


def _has_words(title: str, short_title: list[str]) -> bool:
    """Whether the words of a ``short_title`` stand in the ``title``, in their order."""
    remaining = iter(words(title) if short_title else ())
    return all(word in remaining for word in short_title)


def with_earlier_work(record: Record, work: Cited) -> Record:
    """The ``record`` of a pointer, with the fields that it leaves to the ``work``."""
    extraction = record._extraction
    own = dict(record.fields)
    if note := own.pop("note", "").replace(extraction.pointer_text, "", 1).strip(" .,"):
        own["note"] = note
    is_other_work = extraction.pointer in (IBID, CONTINUED) and not own.keys().isdisjoint(("title", "journal", "year"))
    if is_other_work:
        fields, refers_to = _beside(own, work, extraction.pointer), None
    else:
        fields, refers_to = _again(own, work), work.key
    # The work's record is as good as it was. One that only shares its source is no better than either.
    confidence = min(work.confidence, record.confidence) if is_other_work and "title" in own else work.confidence
    extraction = extraction._replace(type=work.type, kind=work.kind, fields=fields)
    key = make_key(fields, record.text)
    evidence = Evidence(record._labelled, extraction._replace(fields={}))  # so each field is as sure as the whole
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


def _again(own: dict[str, str], work: Cited) -> dict[str, str]:
    """The same work, at another page. An article keeps its range, and that page is noted."""
    fields = {name: value for name, value in work.fields.items() if name != "note"}
    is_part = "journal" in fields or "booktitle" in fields
    if "pages" in own and is_part and "pages" in fields:
        own["note"] = ". ".join(filter(None, (f"At {own.pop('pages').replace('--', '–')}", own.get("note"))))
    kept = {name: value for name, value in own.items() if name not in ("author", "title")}
    return fields | kept


def _beside(own: dict[str, str], work: Cited, pointer: str) -> dict[str, str]:
    """Another work in the same journal or book, as in "ibid. 72, 3 (2006)". Its authors default to the same."""
    shared = ("author", *_OF_CONTAINER) if pointer == IBID else ("author", "journal")
    return {name: work.fields[name] for name in shared if name in work.fields} | own
