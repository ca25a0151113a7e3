"""Uses the clear reference boundaries in a list to settle the unclear ones, as part of splitting the list.

The references of one list share a style, so they begin and end alike. They are often in alphabetical order, and nearly
all have a year. All scores are log-odds that a line begins a reference.
"""

import math
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Sequence
from itertools import accumulate, pairwise

from stylegen._read.line import TextLine
from stylegen._read.splitting.boundary_model import closing_shape, opening_shape
from stylegen._text.folding import fold_word
from stylegen._text.years import YEAR

_CLEAR_SCORE = 3.0
"""A line that scores more than this clearly begins a reference. One below its negative clearly does not."""
_USUAL_SHARE = 0.85
_FEWEST_EXAMPLES = 4


def add_consistency_scores(lines: Sequence[TextLine], scores: list[float]) -> list[float]:
    """Return the ``scores``, raised for lines that fit the list's pattern as starts and lowered for the others."""
    starts = [index for index, score in enumerate(scores) if score > _CLEAR_SCORE]
    if len(starts) < _FEWEST_EXAMPLES:
        return scores
    openings = [opening_shape(line.text) for line in lines]
    previous_closings = ["", *(closing_shape(line.text) for line in lines[:-1])]
    previous_last_tokens = [closing[-1:] for closing in previous_closings]
    by_shape = [_shape_scores(shapes, scores) for shapes in (openings, previous_closings, previous_last_tokens)]
    scores = [sum(terms) for terms in zip(scores, *by_shape, _alphabet_scores(lines, starts), strict=True)]
    return _add_year_scores(lines, scores)


def _shape_scores(shapes: list[str], scores: list[float]) -> list[float]:
    """Score each line by how many other lines with its shape clearly begin a reference, and how many clearly do not."""
    starting = Counter(shape for shape, score in zip(shapes, scores, strict=True) if score > _CLEAR_SCORE)
    continuing = Counter(shape for shape, score in zip(shapes, scores, strict=True) if score < -_CLEAR_SCORE)
    # Smoothing: the more alike the clear starts are, the more a new shape counts against a line.
    novelty = (len(starting) + 1) / (starting.total() + 1)
    shape_scores = []
    for shape, score in zip(shapes, scores, strict=True):
        other_starts = starting[shape] - (score > _CLEAR_SCORE)
        other_continuations = continuing[shape] - (score < -_CLEAR_SCORE)
        shape_scores.append(0.6 * math.log((other_starts + novelty) / (other_continuations + 1)))
    return shape_scores


def _alphabet_scores(lines: Sequence[TextLine], starts: list[int]) -> list[float]:
    """In an alphabetical list, favour a line whose first letter falls between those of the clear starts around it."""
    initials = [fold_word(line.text[:2])[:1] for line in lines]
    starts = [start for start in starts if initials[start].isalpha()]
    if not _is_alphabetical([initials[start] for start in starts]):
        return [0.0] * len(lines)
    scores = []
    for index, initial in enumerate(initials):
        before, after = bisect_left(starts, index) - 1, bisect_right(starts, index)
        low = initials[starts[before]] if before >= 0 else ""
        high = initials[starts[after]] if after < len(starts) else "\uffff"
        scores.append(_order_score(low, initial, high))
    return scores


def _is_alphabetical(initials: list[str]) -> bool:
    in_order = sum(first <= second for first, second in pairwise(initials))
    return in_order >= _USUAL_SHARE * (len(initials) - 1) and len(set(initials)) >= _FEWEST_EXAMPLES


def _order_score(low: str, initial: str, high: str) -> float:
    if not initial.isalpha() or low > high:
        return 0.0
    return 2.0 if low <= initial <= high else -3.0


def _add_year_scores(lines: Sequence[TextLine], scores: list[float]) -> list[float]:
    """If nearly every reference has a year, favour the breaks that leave a year on each side."""
    # For each index, how many of the lines before it have a year.
    dated_before = [0, *accumulate(bool(YEAR.search(line.text)) for line in lines)]
    starts = [0, *(index for index, score in enumerate(scores) if index and score > 0), len(lines)]
    dated_references = sum(dated_before[end] > dated_before[start] for start, end in pairwise(starts))
    if dated_references < _USUAL_SHARE * (len(starts) - 1):
        return scores
    adjusted, start = scores[:1], 0
    for index in range(1, len(lines)):
        end = starts[bisect_right(starts, index)]
        both_sides_are_dated = dated_before[start] < dated_before[index] < dated_before[end]
        adjusted.append(scores[index] + (1.5 if both_sides_are_dated else -3.0))
        if adjusted[-1] > 0:
            start = index
    return adjusted
