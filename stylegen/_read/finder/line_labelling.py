"""Labels each line of a document as body text, reference list, notes or margin, for the document finder.

The network scores each line, Viterbi smooths the scores into runs, and two checks correct its usual mistakes.
"""

from collections import Counter
from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from stylegen._read.finder.list_selection import lines_outside_lists
from stylegen._read.finder.model import LineRole, document_model
from stylegen._read.finder.network import Array, best_path
from stylegen._read.layout.page import PrintedLine

_CHANGE_COSTS = ((0, 2, 2), (2, 0, 2), (2, 2, 0))
"""The cost, in log-odds, of a change between text, list and notes from one line to the next."""


_CLOSE_SPACING = 1.45
"""From one baseline to the next in a paragraph, as a multiple of the font size."""
_FEWEST_LETTERS = 20
"""A line with fewer letters is dropped as a running head on the network's word alone."""


class DocumentPart(IntEnum):
    TEXT = 0
    LIST = 1
    NOTES = 2
    MARGIN = 3
    """A running head or foot, or a page number."""


class LineLabels(NamedTuple):
    """The result of labelling. Each list has one value for each line."""

    parts: list[DocumentPart]
    begins: list[float]
    """The log-odds that it begins a reference or a note, if it is in one."""
    listed: list[float]
    """The probability that it is in a list of references."""

    def of_lines(self, indices: Sequence[int]) -> "LineLabels":
        """Return the labels of only these lines."""
        return LineLabels(
            [self.parts[index] for index in indices],
            [self.begins[index] for index in indices],
            [self.listed[index] for index in indices],
        )


def label_lines(lines: Sequence[PrintedLine]) -> LineLabels:
    if not lines:
        return LineLabels([], [], [])
    roles = document_model().roles(lines)
    firsts = roles[:, [LineRole.REFERENCE_FIRST, LineRole.NOTE_FIRST]]
    others = roles[:, [LineRole.REFERENCE_MORE, LineRole.NOTE_MORE]]
    # The columns are the parts TEXT, LIST and NOTES.
    scores = np.column_stack([roles[:, LineRole.TEXT], np.logaddexp(firsts, others)])
    # A running head may interrupt any part at no cost, so such lines are set aside before smoothing.
    is_margin = roles[:, LineRole.MARGIN] > scores.max(axis=1)
    content = np.flatnonzero(~_sure_margins(lines, is_margin, scores.argmax(axis=1) == DocumentPart.LIST))
    parts = np.full(len(lines), DocumentPart.MARGIN)
    parts[content] = best_path(scores[content], _CHANGE_COSTS)
    begins = np.logaddexp.reduce(firsts, axis=1) - np.logaddexp.reduce(others, axis=1)
    in_list = (parts[content] == DocumentPart.LIST).tolist()
    outside_lists = lines_outside_lists([lines[index] for index in content.tolist()], in_list, begins[content].tolist())
    parts[content[outside_lists]] = DocumentPart.TEXT
    return LineLabels(
        list(map(DocumentPart, parts.tolist())), begins.tolist(), np.exp(scores[:, DocumentPart.LIST]).tolist()
    )


def _sure_margins(lines: Sequence[PrintedLine], is_margin: Array, is_listed: Array) -> Array:
    """Confirm the lines that the network takes for running heads, since they are dropped without a warning.

    A long line must not be commoner in the list than in the margins, and must recur or stand apart from the text.
    """
    letters = {index: _letters(lines[index]) for index in np.flatnonzero(is_margin).tolist()}
    in_margins = Counter(letters.values())
    in_list = Counter(_letters(lines[index]) for index in np.flatnonzero(is_listed & ~is_margin).tolist())
    is_sure = is_margin.copy()
    for index, text in letters.items():
        if len(text) >= _FEWEST_LETTERS:
            recurs_or_is_apart = in_margins[text] > 1 or _stands_apart(index, lines, is_margin)
            is_sure[index] = in_list[text] <= in_margins[text] and recurs_or_is_apart
    return is_sure


def _stands_apart(index: int, lines: Sequence[PrintedLine], is_margin: Array) -> bool:
    neighbours = [other for other in (index - 1, index + 1) if 0 <= other < len(lines) and not is_margin[other]]
    return not any(_are_close(lines[index], lines[other]) for other in neighbours)


def _letters(line: PrintedLine) -> str:
    return "".join(filter(str.isalpha, line.text))


def _are_close(line: PrintedLine, other: PrintedLine) -> bool:
    return other.column == line.column and abs(other.baseline - line.baseline) < _CLOSE_SPACING * line.size
