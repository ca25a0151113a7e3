"""Signs that a record is wrong, or right, whatever its engine believes.

Models carry their weights by these names, so a name never changes its meaning, and none is removed.
"""

from collections.abc import Callable, Mapping
from functools import lru_cache

from stylegen._base.patterns import lazy_pattern
from stylegen._records.fields import Extraction
from stylegen._text.names.person import OTHERS, Person

# What a field holds when it has swallowed a neighbour.
_SUSPECT = {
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
_SIGN_OF_SUSPECT = {"title": "suspect_title", "author": "suspect_people"}
# Each of these signs has the fields that a record has, and then those that it lacks.
_OUTLINES = {
    "has_note": ({"note"}, ()),
    "no_year": (set(), ("year",)),
    "no_people": (set(), ("author", "editor")),
    "whole_article": ({"journal", "volume", "pages"}, ()),
    "has_booktitle": ({"booktitle"}, ()),
}
SIGNS = frozenset({
    "odd_names", "strays", "suspect_fields", "misc_or_report", "no_kind", *_SIGN_OF_SUSPECT.values(), *_OUTLINES,
})  # fmt: skip
_MOST_STRAYS = 2
_FIRST_UNSPACED = "\u3040"


def suspect_fields(fields: Mapping[str, str]) -> list[str]:
    """The names of the ``fields`` that seem to hold part of another."""
    return [name for name, search in _tests(tuple(fields)) if search(fields[name])]


@lru_cache(maxsize=4096)
def _tests(names: tuple[str, ...]) -> list[tuple[str, Callable[[str], object]]]:
    return [(name, _SUSPECT[name].search) for name in names if name in _SUSPECT]


def signs_of(extraction: Extraction, suspects: list[str]) -> list[str]:
    """The signs that a record with these ``suspects`` shows. One that counts twice is there twice."""
    fields = extraction.fields
    people = extraction.people.get(fields.get("author") or fields.get("editor", ""), ())
    signs = _signs_of_outline(tuple(fields), extraction.type, extraction.kind).copy()
    if _has_odd_names(people):
        signs.append("odd_names")
    if extraction.strays:
        signs += ["strays"] * min(extraction.strays, _MOST_STRAYS)
    for name in suspects:
        signs += ("suspect_fields", _SIGN_OF_SUSPECT[name]) if name in _SIGN_OF_SUSPECT else ("suspect_fields",)
    return signs


@lru_cache(maxsize=4096)
def _signs_of_outline(names: tuple[str, ...], entry_type: str, kind: str) -> list[str]:
    present = set(names)
    signs = [sign for sign, (has, lacks) in _OUTLINES.items() if present >= has and present.isdisjoint(lacks)]
    return signs + ["misc_or_report"] * (entry_type in ("misc", "techreport")) + ["no_kind"] * (kind == "document")


def _has_odd_names(people: tuple[Person, ...]) -> bool:
    """A wrongly split list leaves someone with no given name among those who have one, or with too many."""
    for person in people:
        given, _, family, _ = person
        if not given:
            if len(people) > 1 and person != OTHERS and not person.organisation and family < _FIRST_UNSPACED:
                return True
        elif len(family) < 2 or "." in family or not family[0].isalpha() or ("." not in given and given.count(" ") > 2):
            return True
    return False
