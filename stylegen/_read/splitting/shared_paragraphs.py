"""Finds the references that share a paragraph with another, because the person who typed them pressed no Enter.

``typed_lists`` splits a document's paragraphs there, and ``check`` doubts a list in which any are left.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise

from stylegen._base.patterns import lazy_pattern
from stylegen._read.line import TextLine
from stylegen._read.splitting import openings
from stylegen._read.splitting.boundary_model import boundary_model, opening_shape
from stylegen._read.splitting.markers import marker_of, start_of_next_number

_CLEAR_LOG_ODDS = 3.0
_SHORTEST_REFERENCE = 40
_LONGEST_PARAGRAPH = 5000
_SPACED_END = r"(?:(?<=[\w)\]]{2}\.)|(?<=[\w/)\]])) (?=[A-ZÀ-Þ])"
_GLUED_END = r"(?:(?<=[\w)\]]{2}\.)|(?<=[\d/)\]]))(?=[A-ZÀ-Þ][a-z]{2,}, [A-Z]\.)"
_POSSIBLE_END = lazy_pattern(f"{_SPACED_END}|{_GLUED_END}")
"""Where one reference may end and another begin, with a space between them or none."""
_LEADS_TO_OTHER_PEOPLE = lazy_pattern(
    r"(?:[.,?”’\"] [Ii]n|\b(?:[Rr]eview of|(?:ited|ted|printed) (?:by|in|from)|[Ss]ee also|[Tt]rans\.|[Ee]ds?\.))"
    r":? (?:[A-ZÀ-Þ][^\s\d]* |and |& ){0,12}$"
)
"""After "In" or "Review of", names and a date belong to the same reference."""


def inner_starts(texts: Sequence[str], *, is_numbered: bool) -> list[list[int]]:
    """For each of a list's ``texts``, the places in it where a second or third reference surely begins."""
    if is_numbered:
        return [list(_numbered_starts(*pair)) for pair in pairwise([*texts, ""])]
    shapes = Counter(map(opening_shape, texts))
    return [list(_unnumbered_starts(text[:_LONGEST_PARAGRAPH], shapes)) for text in texts]


def _numbered_starts(text: str, following: str) -> Iterator[int]:
    """The places in ``text`` of the numbers that the list skips before the ``following`` reference."""
    next_marker = marker_of(following)
    start: int | None = 0
    while start is not None:
        start = start_of_next_number(text, start)
        if start is not None and marker_of(text[start:]) != next_marker and openings.has_own_date(text[start:]):
            yield start
        else:
            return


def _unnumbered_starts(text: str, usual_shapes: Counter[str]) -> Iterator[int]:
    """``usual_shapes`` counts the shapes with which the list's references begin."""
    start = 0
    for gap in _POSSIBLE_END.finditer(text):
        before, after = text[start : gap.start()], text[gap.end() :]
        if min(len(before), len(after)) >= _SHORTEST_REFERENCE and _are_two_references(before, after, usual_shapes):
            start = gap.end()
            yield start


def _are_two_references(before: str, after: str, usual_shapes: Counter[str]) -> bool:
    if not _is_finished(before):
        return False
    if openings.end_of_authors_and_date(before):
        return _has_words_after_date(before) and _has_words_after_date(after) and _begins_with_author(before, after)
    is_usual_opening = openings.opens_with_person(after) and opening_shape(after) in usual_shapes
    return is_usual_opening and openings.has_own_date(after) and _is_clear(before, after)


def _is_finished(text: str) -> bool:
    """Whether it is dated, and ends with a link or with a stop that is not an initial's."""
    has_ending = openings.ends_with_link(text) or re.search(r"(?:\S\S\.|[\d\]])$", text[-3:])
    return bool(has_ending) and openings.has_own_date(text) and not _LEADS_TO_OTHER_PEOPLE.search(f"{text[-90:]} ")


def _has_words_after_date(text: str) -> bool:
    end = openings.end_of_authors_and_date(text)
    return end is not None and len(text) - end >= _SHORTEST_REFERENCE / 2


def _begins_with_author(before: str, after: str) -> bool:
    """An organisation before a date may also be the publisher, unless a link has ended the reference."""
    follows_link = openings.ends_with_link(before) or (before.endswith("].") and openings.has_link(before))
    return openings.opens_with_person(after) or (follows_link and _is_clear(before, after))


def _is_clear(before: str, after: str) -> bool:
    return boundary_model().log_odds(before, after) > _CLEAR_LOG_ODDS


def cut_at(lines: list[TextLine], starts: list[int]) -> list[list[TextLine]]:
    """Group the lines into references that begin at ``starts``, which are offsets into the lines joined by spaces."""
    groups: list[list[TextLine]] = []
    remaining, position = starts[::-1], 0
    for line in lines:
        cuts = []
        while remaining and remaining[-1] < position + len(line.text):
            cuts.append(remaining.pop() - position)
        for start, end in pairwise(sorted({0, *cuts, len(line.text)})):
            if start in cuts:
                groups.append([])
            ends_with_space = line.text[end - 1] == " "
            groups[-1].append(line.cut(start, end - 1 if ends_with_space else end))
        position += len(line.text) + 1
    return groups
