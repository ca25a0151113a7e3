"""Learns what concerns the list as a whole: its markers, its order, year letters and dashes. ``learning`` calls it."""

import re
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

from stylegen._style_learning.evidence import vote
from stylegen._style_learning.examples import Example
from stylegen._style_learning.names import REPEAT_DASH
from stylegen._text.folding import fold

_MARKER = re.compile(r"(?P<prefix>[\[(]?)(?P<value>.+?)(?P<suffix>[\]).:]*)")
_LEAST_SHARE_IN_ORDER = 0.85


class LearntMarker(NamedTuple):
    variable: str
    """``citation-number`` or ``citation-label``."""
    prefix: str
    suffix: str


class ListRules(NamedTuple):
    marker: LearntMarker | None
    sorted_by: tuple[str, ...]
    """Of "author", "year", "newest" and "title". Empty for a list in the order of citation."""
    has_year_letters: bool
    repeat_dash: str | None
    """What stands for the authors of the reference before."""


def learn_list_rules(examples: Sequence[Example]) -> ListRules:
    marker = vote(map(_marker_of, examples))
    authors = (each.by_name["author"].text for each in examples if "author" in each.by_name)
    dash = vote(text for text in authors if REPEAT_DASH.fullmatch(text))
    return ListRules(marker, _sort_keys(examples), _has_year_letters(examples, marker), dash)


def _marker_of(example: Example) -> LearntMarker | None:
    found = _MARKER.fullmatch(example.marker)
    if not found or not any(map(str.isalnum, found["value"])):  # a bullet is the word processor's, not the style's
        return None
    variable = "citation-number" if found["value"].isdigit() else "citation-label"
    return LearntMarker(variable, found["prefix"], found["suffix"])


def _has_year_letters(examples: Sequence[Example], marker: LearntMarker | None) -> bool:
    """A style that cites by author and year needs them, unless two examples show that it does without."""
    dates = (each.by_name["date"].text for each in examples if "date" in each.by_name)
    if any(re.search(r"\d{4}[a-z]\b", date) for date in dates):
        return True
    works = [(each.people("author"), _year(each)) for each in examples if each.people("author")]
    return marker is None and len(set(works)) == len(works)


def _sort_keys(examples: Sequence[Example]) -> tuple[str, ...]:
    with_authors = [example for example in examples if example.people("author")]
    if _is_sorted(with_authors, _first_author):
        return ("author", "title") if _ignores_years(with_authors) else ("author", "year", "title")
    if len(set(map(_year, examples))) > 2:
        if _is_sorted(examples, _year):
            return "year", "author"
        if _is_sorted(examples[::-1], _year):
            return "newest", "author"
    return ()


def _ignores_years(examples: Sequence[Example]) -> bool:
    """Whether a later work stands before an earlier one of the same authors."""
    return any(_authors(one) == _authors(next_) and _year(one) > _year(next_) for one, next_ in pairwise(examples))


def _is_sorted(examples: Sequence[Example], key: Callable[[Example], str]) -> bool:
    in_order = [key(one) <= key(next_) for one, next_ in pairwise(examples)]
    return len(in_order) > 2 and sum(in_order) >= _LEAST_SHARE_IN_ORDER * len(in_order)


def _first_author(example: Example) -> str:
    return fold(example.people("author")[0].surname)


def _authors(example: Example) -> list[str]:
    return [person.family for person in example.people("author")]


def _year(example: Example) -> str:
    return example.record.fields.get("year", "")
