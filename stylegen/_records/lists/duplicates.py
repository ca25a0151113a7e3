"""Finds the works that a list cites twice. ``check`` reports them, and ``report`` counts each only once."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Protocol

from rapidfuzz.fuzz import ratio

from stylegen._base.patterns import lazy_pattern
from stylegen._text.folding import comparable

_NUMBERS = lazy_pattern(r"\d+|\b[ivx]+\b")
# The least similarity, out of 100, of two spellings of one title.
_SAME_TITLE = 93
# Comparing each title with all the others of an author's year would be quadratic.
_MOST_CANDIDATES = 50


class HasFields(Protocol):
    """A record, or anything else with BibTeX's fields."""

    @property
    def fields(self) -> Mapping[str, str]: ...


def find_duplicates(records: Sequence[HasFields]) -> Iterator[int | None]:
    """For each record, the index of an earlier one for the same work, or None.

    Two records are the same work if they share an identity such as a DOI, or have the same first author and year and
    nearly the same title.
    """
    first_with: dict[tuple[str, ...], int] = {}
    titles: dict[tuple[str, str], list[tuple[str, int]]] = {}
    for index, record in enumerate(records):
        fields = record.fields
        family = comparable(re.split(",| and ", fields.get("author") or fields.get("editor", ""), maxsplit=1)[0])
        earlier = min(first_with.setdefault(identity, index) for identity in _identities(record, family))
        if title := comparable(fields.get("title", "")):
            candidates = titles.setdefault((family, fields.get("year", "")), [])
            for other, other_index in candidates[-_MOST_CANDIDATES:]:
                if _is_same_title(title, other) and not _are_distinct(record, records[other_index]):
                    earlier = min(earlier, other_index)
            candidates.append((title, index))
        yield earlier if earlier < index else None


def _identities(record: HasFields, family: str) -> Iterator[tuple[str, ...]]:
    """Keys that each identify a work: all its fields, its DOI, its arXiv number, and its place in a periodical."""
    fields = record.fields
    yield "fields", *map(comparable, fields.values())
    if "doi" in fields:
        yield "doi", fields["doi"].lower()
    if "eprint" in fields:
        yield "eprint", fields["eprint"].partition("v")[0] if fields["eprint"][0].isdigit() else fields["eprint"]
    if family and "volume" in fields and "pages" in fields:
        yield "place", family, fields.get("year", ""), fields["volume"], fields["pages"].partition("--")[0]


def _is_same_title(title: str, other: str) -> bool:
    """Whether two titles differ only by slips. Their numbers must agree, since "Part I" and "Part II" are two works."""
    return ratio(title, other) >= _SAME_TITLE and _NUMBERS.findall(title) == _NUMBERS.findall(other)


def _are_distinct(record: HasFields, other: HasFields) -> bool:
    """Whether a field tells two records apart, since two volumes, editions or instalments may share a title."""
    return any(
        record.fields[name].partition("--")[0].lower() != other.fields[name].partition("--")[0].lower()
        for name in ("volume", "pages", "edition", "doi", "url")
        if name in record.fields and name in other.fields
    )
