"""Fields that a reference lacks, and works that a list cites twice."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from typing import Protocol

from rapidfuzz.fuzz import ratio

from stylegen._records.record import Record

# Each group needs one of its fields.
_PEOPLE = ("author", "editor")
_NEEDED = {
    "article": (_PEOPLE, ("title",), ("journal",), ("year",), ("volume", "number", "doi", "url", "eprint", "note"),
                ("pages", "doi", "url", "eprint", "note")),
    "book": (_PEOPLE, ("title",), ("publisher",), ("year",)),
    "inbook": (_PEOPLE, ("title",), ("publisher",), ("year",)),
    "incollection": (_PEOPLE, ("title",), ("year",)),
    "inproceedings": (_PEOPLE, ("title",), ("year",)),
    "phdthesis": (_PEOPLE, ("school",), ("year",)),
    "mastersthesis": (_PEOPLE, ("school",), ("year",)),
    "techreport": (("title", "number"), ("year",)),
    "misc": (("title", "eprint", "url", "doi"), ("year", "url", "eprint", "doi")),
}  # fmt: skip
_UNDATED = re.compile(r"\bn\. ?d\b|\bno date\b|\bin press\b|\bforthcoming\b|\bto appear\b", re.IGNORECASE)
_NOT_WORD = re.compile(r"[\W_]+")
_NUMBERS = re.compile(r"\d+|\b[ivx]+\b")
_SAME_TITLE = 93
# Comparing each title with all the others of an author's year would be quadratic.
_MOST_RIVALS = 50


class HasFields(Protocol):
    @property
    def fields(self) -> Mapping[str, str]: ...


def missing_fields(records: Sequence[Record], second_records: Sequence[Record]) -> Iterator[list[str]]:
    """For each record, the fields that a reader needs to find the work and that neither of two parsers found."""
    articles = [record for record in records if record.type == "article"]
    # Physics and chemistry cite articles without their titles.
    articles_have_titles = 2 * sum("title" in record.fields for record in articles) > len(articles)
    for record, second in zip(records, second_records, strict=True):
        found = record.fields.keys() | (second.fields.keys() - {"note"})
        missing = [group[0] for group in _NEEDED.get(record.type, ()) if found.isdisjoint(group)]
        excused = set()
        if record.type in ("article", "inproceedings", "incollection") and not articles_have_titles:
            excused.add("title")
        if _UNDATED.search(record.text):
            excused |= {"year", "volume", "pages"}
        yield [name for name in missing if name not in excused]


def duplicates(records: Sequence[HasFields]) -> Iterator[int | None]:
    """For each record, the index of an earlier one for the same work."""
    first_with: dict[tuple[str, ...], int] = {}
    titles: dict[tuple[str, str], list[tuple[str, int]]] = {}
    for index, record in enumerate(records):
        fields = record.fields
        family = _fold(re.split(",| and ", fields.get("author") or fields.get("editor", ""), maxsplit=1)[0])
        earlier = min(first_with.setdefault(identity, index) for identity in _identities(record, family))
        if title := _fold(fields.get("title", "")):
            rivals = titles.setdefault((family, fields.get("year", "")), [])
            for other, other_index in rivals[-_MOST_RIVALS:]:
                if _is_same_title(title, other) and not _are_distinct(record, records[other_index]):
                    earlier = min(earlier, other_index)
            rivals.append((title, index))
        yield earlier if earlier < index else None


def _identities(record: HasFields, family: str) -> Iterator[tuple[str, ...]]:
    fields = record.fields
    yield "fields", *map(_fold, fields.values())
    if "doi" in fields:
        yield "doi", fields["doi"].lower()
    if "eprint" in fields:
        yield "eprint", fields["eprint"].partition("v")[0] if fields["eprint"][0].isdigit() else fields["eprint"]
    if family and "volume" in fields and "pages" in fields:
        yield "place", family, fields.get("year", ""), fields["volume"], fields["pages"].partition("--")[0]


def _is_same_title(title: str, other: str) -> bool:
    """Alike but for slips. "Part I" and "Part II" are two works."""
    return ratio(title, other) >= _SAME_TITLE and _NUMBERS.findall(title) == _NUMBERS.findall(other)


def _are_distinct(record: HasFields, other: HasFields) -> bool:
    """Two volumes, editions or instalments may share a title."""
    return any(
        record.fields[name].partition("--")[0].lower() != other.fields[name].partition("--")[0].lower()
        for name in ("volume", "pages", "edition", "doi", "url")
        if name in record.fields and name in other.fields
    )


def _fold(text: str) -> str:
    bare = "".join(sign for sign in unicodedata.normalize("NFKD", text) if not unicodedata.combining(sign))
    return _NOT_WORD.sub(" ", bare.casefold()).strip()
