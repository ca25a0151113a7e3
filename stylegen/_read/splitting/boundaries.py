"""Decides which lines of a list begin a reference. The splitter calls ``find_starts``.

Each line gets a score, in log-odds. The boundary model scores the words on both sides of the line break. Layout cues
(markers, blank lines and indents) then vote, but a cue counts only if it agrees with the words over the whole list,
since a blank line may be a page break and an indent an accident.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from stylegen._read.line import TextLine
from stylegen._read.splitting.boundary_model import boundary_model
from stylegen._read.splitting.list_consistency import add_consistency_scores
from stylegen._read.splitting.markers import marker_votes
from stylegen._read.splitting.wide_characters import columns, first_word, last_word

_SAMPLE_LINES = 150
"""How many lines are looked at to decide whether the references are wrapped at all."""
_SURE_LOG_ODDS = 3.0
"""The boundary model is taken to be sure beyond this score. The weights below are log-odds too."""
_MARKER_WEIGHT = 16.0
_SPACING_WEIGHT = 9.0
_DOCUMENT_MODEL_WEIGHT = 8.0
"""The most that the document model, which has also seen fonts and spacing, may add or take away."""
_WIDEST_PAGE = 190
"""In characters. Longer lines were not wrapped."""
_LONGEST_WORD = 25
_VOTE_OF_GAP = {True: 1, False: -1, None: 0}


class _LayoutCue(NamedTuple):
    """One way in which the layout may show where references begin, such as by a hanging indent."""

    votes: list[int]
    """For each line: 1 if it begins a reference, -1 if it continues one, 0 if this cue cannot say."""
    weight: float

    @property
    def is_markers(self) -> bool:
        return self.weight == _MARKER_WEIGHT


def find_starts(lines: Sequence[TextLine]) -> list[int]:
    """Return the indices of the lines that begin a reference."""
    sample = lines[:_SAMPLE_LINES]
    odds = _word_odds(sample)
    has_document_scores = lines[0].begins is not None
    if not has_document_scores and _has_one_reference_a_line(sample, odds):
        return list(range(len(lines)))
    odds += _word_odds(lines[len(sample) - 1 :])[1:]
    scores = _scores(lines, odds)
    if has_document_scores:
        scores = [
            _clamp(score, _SPACING_WEIGHT) + _clamp(line.begins or 0, _DOCUMENT_MODEL_WEIGHT)
            for score, line in zip(scores, lines, strict=True)
        ]
    return [index for index, score in enumerate(scores) if score > 0 or index == 0]


def _has_one_reference_a_line(lines: Sequence[TextLine], odds: Sequence[float]) -> bool:
    return not _is_wrapped(lines, odds) and not _trusted_cues(lines, odds)


def _scores(lines: Sequence[TextLine], odds: Sequence[float]) -> list[float]:
    """Combine the words' ``odds`` with the lengths of lines, the list's consistency and the layout cues."""
    cues = _trusted_cues(lines, odds)
    with_room = [by_words + by_room for by_words, by_room in zip(odds, _room_odds(lines, odds), strict=True)]
    scores = add_consistency_scores(lines, with_room)
    for index, by_words in enumerate(odds):
        if by_layout := sum(votes[index] * weight for votes, weight in cues):
            # Room at a line's end means little if the layout has its own way to end a reference.
            scores[index] = min(scores[index], by_words + 2) + by_layout
    return scores


def _trusted_cues(lines: Sequence[TextLine], odds: Sequence[float]) -> list[_LayoutCue]:
    cues = [cue for cue in _layout_cues(lines) if _agrees_with_words(cue, odds)]
    # Markers are used alone, because numbers that are aligned on the right would pass for indents.
    return [cue for cue in cues if cue.is_markers] or cues


def _clamp(odds: float, limit: float) -> float:
    return max(-limit, min(odds, limit))


def _word_odds(lines: Sequence[TextLine]) -> list[float]:
    """For each line, the boundary model's log-odds that it begins a reference. The first line surely does."""
    if len(lines) < 2:
        return [math.inf]
    model = boundary_model()
    return [math.inf, *(model.log_odds(before.text, after.text) for before, after in pairwise(lines))]


def _layout_cues(lines: Sequence[TextLine]) -> Iterator[_LayoutCue]:
    """Yield the cues that occur in these lines at all."""
    markers = marker_votes(lines)
    if 1 in markers[1:]:
        yield _LayoutCue(markers, _MARKER_WEIGHT)
    if any(line.gap for line in lines[1:]):
        yield _LayoutCue([_VOTE_OF_GAP[line.gap] for line in lines], _SPACING_WEIGHT)
    margin = min(line.indent for line in lines)
    hanging_indent = [1 if line.indent < margin + 0.9 else -1 for line in lines]
    if -1 in hanging_indent[1:]:
        first_line_indent = [-vote for vote in hanging_indent]
        yield _LayoutCue(hanging_indent, _SPACING_WEIGHT)
        yield _LayoutCue(first_line_indent, _SPACING_WEIGHT)


def _agrees_with_words(cue: _LayoutCue, odds: Sequence[float]) -> bool:
    """Whether the cue seldom contradicts the boundary model where that model is sure."""
    at_starts = [score for vote, score in zip(cue.votes[1:], odds[1:], strict=True) if vote > 0]
    at_others = [score for vote, score in zip(cue.votes[1:], odds[1:], strict=True) if vote < 0]
    missed_starts = sum(score > _SURE_LOG_ODDS for score in at_others)
    false_starts = sum(score < -_SURE_LOG_ODDS for score in at_starts)
    others_continue = sum(score < 1 for score in at_others) > len(at_others) / 2
    tolerance = 0.4 if cue.is_markers else 0.2
    return others_continue and max(missed_starts, false_starts) <= tolerance * (len(at_starts) + 1)


def _width(line: TextLine) -> float:
    return line.indent + (line.width or columns(line.text))


def _width_with_next_word(before: TextLine, after: TextLine) -> float:
    """How wide the line ``before`` would be if the first word of ``after`` were added to it."""
    return _width(before) + 1 + columns(first_word(after.text))


def _is_wrapped(lines: Sequence[TextLine], odds: Sequence[float]) -> bool:
    """Whether references run over several lines.

    This is a likelihood-ratio test of "some share of the lines continue a full line" against "each line is a
    reference".
    """
    # A long link may overrun the margin, so its excess is not counted.
    widths = sorted(_width(line) - max(0, len(last_word(line.text)) - _LONGEST_WORD) for line in lines)
    margin = widths[len(widths) * 19 // 20]
    if margin > _WIDEST_PAGE:
        return False
    continuation_odds = []
    for (before, after), score in zip(pairwise(lines), odds[1:], strict=True):
        is_full = _width_with_next_word(before, after) > 0.8 * margin
        continuation_odds.append(math.exp(min(-score, 7)) * (1 if is_full else 0.03))
    evidence = max(sum(math.log(1 - share + share * ratio) for ratio in continuation_odds) for share in (0.15, 0.5))
    # The bar rises with the number of lines, because one fragment among many whole references is only damage.
    return evidence > 2 + min((len(lines) - 2) / 3, 4)


def _room_odds(lines: Sequence[TextLine], odds: Sequence[float]) -> list[float]:
    """For each line, the log-odds that it begins a reference, judged by the room left on the line before.

    If its first word would have fitted there, the break was deliberate. Lines that surely run on show the right margin.
    """
    needed_widths = [_width_with_next_word(before, after) for before, after in pairwise(lines)]
    too_wide = sorted(width for width, score in zip(needed_widths, odds[1:], strict=True) if score < -_SURE_LOG_ODDS)
    if not too_wide:
        return [0.0] * len(lines)
    margin = too_wide[len(too_wide) // 10]
    # Counted in characters, the margin is exact in a fixed-width font, and uncertain in any other.
    widths = sorted(map(_width, lines))
    uncertainty = max(widths[len(widths) * 9 // 10] - margin, 0) + 1 + 20 / len(too_wide)
    return [0.0, *(min(12.0, max(0.0, margin - width) * 3 / uncertainty) - 2 for width in needed_widths)]
