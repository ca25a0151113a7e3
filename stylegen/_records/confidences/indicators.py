"""The features of a record that hint that it was parsed wrongly, or rightly, whatever its engine believes.

The regression for confidences weighs these indicators. Stored models hold their weights by the indicators' names, so a
name never changes its meaning, and none is removed.
"""

from collections.abc import Callable, Mapping
from functools import lru_cache

from stylegen._base.patterns import lazy_pattern
from stylegen._records.extraction import Extraction
from stylegen._text.names.person import OTHERS, Person

# What a field tends to hold when it has taken in part of its neighbour.
_SUSPECT_CONTENT = {
    "author": lazy_pattern(r"[\d:“\"(]"),
    "editor": lazy_pattern(r"[\d:“\"(]"),
    # ". ", ", 1" or a quotation mark. Beginning with one class of signs makes the search much quicker.
    "title": lazy_pattern(r"[.,“”\"](?:(?<=\.) |(?<=,) \d|(?<![.,]))"),
    "journal": lazy_pattern(r"[\d,:(]"),
    "booktitle": lazy_pattern(r", |\d{4}"),
    "publisher": lazy_pattern(r"[\d,:]"),
    "address": lazy_pattern(r"[\d:]"),
    "volume": lazy_pattern(r"[a-z ]|\d{4}"),
    "number": lazy_pattern(r"[a-z ]"),
    "pages": lazy_pattern(r"[ ,:.]"),
}
_INDICATOR_OF_SUSPECT = {"title": "suspect_title", "author": "suspect_people"}
# Each of these applies to a record that has all of the first fields and none of the second.
_PRESENCE_INDICATORS = {
    "has_note": ({"note"}, ()),
    "no_year": (set(), ("year",)),
    "no_people": (set(), ("author", "editor")),
    "whole_article": ({"journal", "volume", "pages"}, ()),
    "has_booktitle": ({"booktitle"}, ()),
}
INDICATORS = frozenset({
    "odd_names", "strays", "suspect_fields", "misc_or_report", "no_kind",
    *_INDICATOR_OF_SUSPECT.values(), *_PRESENCE_INDICATORS,
})  # fmt: skip
_MOST_LEFTOVERS = 2
# From here on come the Japanese, Chinese and Korean scripts, in which a whole name is one word.
_FIRST_UNSPACED = "\u3040"


def suspect_fields(fields: Mapping[str, str]) -> list[str]:
    """The names of the ``fields`` that seem to hold part of another."""
    return [name for name, search in _searches_for(tuple(fields)) if search(fields[name])]


@lru_cache(maxsize=4096)
def _searches_for(names: tuple[str, ...]) -> list[tuple[str, Callable[[str], object]]]:
    return [(name, _SUSPECT_CONTENT[name].search) for name in names if name in _SUSPECT_CONTENT]


def indicators_of(extraction: Extraction, suspects: list[str]) -> list[str]:
    """The indicators that apply to a record with these suspect fields. One that counts twice is listed twice."""
    fields = extraction.fields
    people = extraction.people.get(fields.get("author") or fields.get("editor", ""), ())
    indicators = _presence_indicators(tuple(fields), extraction.type, extraction.kind).copy()
    if _has_odd_names(people):
        indicators.append("odd_names")
    if extraction.leftover_count:
        indicators += ["strays"] * min(extraction.leftover_count, _MOST_LEFTOVERS)
    for name in suspects:
        indicators += (
            ("suspect_fields", _INDICATOR_OF_SUSPECT[name]) if name in _INDICATOR_OF_SUSPECT else ("suspect_fields",)
        )
    return indicators


@lru_cache(maxsize=4096)
def _presence_indicators(names: tuple[str, ...], entry_type: str, kind: str) -> list[str]:
    """The indicators that depend only on the ``names`` of a record's fields, its type and its kind."""
    present = set(names)
    indicators = [
        indicator
        for indicator, (has, lacks) in _PRESENCE_INDICATORS.items()
        if present >= has and present.isdisjoint(lacks)
    ]
    if entry_type in ("misc", "techreport"):
        indicators.append("misc_or_report")
    if kind == "document":
        indicators.append("no_kind")
    return indicators


def _has_odd_names(people: tuple[Person, ...]) -> bool:
    """Whether the names look wrongly split, which leaves someone with no given name or with an implausible name."""
    for person in people:
        if person.given:
            if _is_implausible_name(person.given, person.family):
                return True
        elif len(people) > 1 and person != OTHERS and not person.organisation and person.family < _FIRST_UNSPACED:
            return True
    return False


def _is_implausible_name(given: str, family: str) -> bool:
    """Whether the family name is an initial or no word, or the given names are more than three whole words."""
    return len(family) < 2 or "." in family or not family[0].isalpha() or ("." not in given and given.count(" ") > 2)
