"""Computes the layout features of each line, such as its indent, font size and spacing, for the document model.

Both the model and its training use it. Stored models refer to features by name, so a name must never change its
meaning. Lengths are multiples of the font size, and sizes are ratios, so the unit and paper size do not matter.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from stylegen._base.patterns import lazy_pattern
from stylegen._read.finder.network import Array
from stylegen._read.layout.page import PageWord, PrintedLine

Measures = dict[str, Array]
"""For each feature's name, an array with one value for each line."""

_MARKER = lazy_pattern(r"([\[(]?)(\d{1,3})(?!\d|[.,:–-]\d)([\]).]?)")
"""A number such as "[12]" or "12." that begins a line, but not the start of "12.5" or "12-15"."""
_DIGITS = lazy_pattern(r"\d+")
_NOT_LETTERS = lazy_pattern(r"[\W\d]+")
_NEIGHBOURS = 4
_LONGEST_HEADING = 90
_EDGE_LINES = 3
"""A running head is within so many lines of the top or the bottom of its page."""
_FEWEST_LINES_A_PAGE = 15


def line_layout_features(lines: Sequence[PrintedLine], headings: Mapping[str, re.Pattern[str]]) -> Measures:
    """Return all the features. ``headings`` has a pattern for each of "list", "notes", "later" and "caption"."""
    geometry = _LineGeometry(lines)
    measures = geometry.sizes() | geometry.spacing() | geometry.alignment() | geometry.place()
    measures |= _font_features(lines) | _word_space_features(lines) | _numbering_features(lines)
    measures |= _running_head_features(lines, geometry)
    return measures | _heading_features(lines, headings, geometry.size, measures["bold"])


def _squashed(lengths: Array) -> Array:
    """Compress lengths logarithmically, so that small differences count and large ones do not swamp them."""
    return np.asarray(np.sign(lengths) * np.log1p(np.minimum(np.abs(lengths), 50) * 2) / 2)


def _size_ratio(sizes: Array, others: Array | float) -> Array:
    return np.asarray(np.tanh(5 * np.log(sizes / others)))


def _previous(values: Array) -> Array:
    """For each line, the value of the line before it. The first line keeps its own."""
    return np.append(values[:1], values[:-1])


def _next(values: Array) -> Array:
    """For each line, the value of the line after it. The last line keeps its own."""
    return np.append(values[1:], values[-1:])


def _windows(values: Array) -> Array:
    """For each line, a row with its own value in the middle and those of its neighbours on both sides."""
    return sliding_window_view(np.pad(values, _NEIGHBOURS, "edge"), 2 * _NEIGHBOURS + 1)


class _LineGeometry:
    """The positions and sizes of all the lines as arrays, and the features that come from them."""

    def __init__(self, lines: Sequence[PrintedLine]) -> None:
        table = np.array([line[2:] for line in lines], float).T  # every field after the text and the words
        self.left, self.right, self.baseline, size, self.page, self.column = table
        self.size = np.maximum(size, 0.1)
        self.length = np.array([len(line.text) for line in lines])
        self.first_word_width = np.array([line.words[0].right - line.words[0].left for line in lines])
        self.has_above = np.diff(self.column, prepend=-1) == 0
        self.has_below = np.append(self.has_above[1:], False)
        self.page_starts = np.flatnonzero(np.diff(self.page, prepend=-1))
        self.page_index = np.cumsum(np.diff(self.page, prepend=-1) != 0) - 1
        self.neighbour_is_in_column = _windows(self.column) == self.column[:, None]

    def of_page(self, reduction: np.ufunc, values: Array) -> Array:
        """For each line, the minimum or maximum (``reduction``) of the ``values`` over its page."""
        return np.asarray(reduction.reduceat(values, self.page_starts)[self.page_index])

    def sizes(self) -> Measures:
        order = np.argsort(self.size)
        characters = np.cumsum(self.length[order])
        # Notes and references may outweigh the body, but headings never do.
        body_size = self.size[order][np.searchsorted(characters, 0.7 * characters[-1])]
        return {
            "size_to_body": _size_ratio(self.size, body_size),
            "size_to_previous": _size_ratio(self.size, _previous(self.size)),
            "size_to_next": _size_ratio(self.size, _next(self.size)),
            "all_one_size": np.full(len(order), np.ptp(self.size) == 0),
            "length": np.log(self.length) / 2 - 1.5,
        }

    def spacing(self) -> Measures:
        """The distance from the line above, and by how much it exceeds that of the closest-set lines nearby."""
        step = np.where(self.has_above, (self.baseline - _previous(self.baseline)) / self.size, np.inf)
        closest = np.where(_windows(step) > 0.7, _windows(step), np.inf).min(axis=1)
        step = np.where(self.has_above, step, 1.2)
        extra = np.where(self.has_above & np.isfinite(closest), step - np.minimum(closest, step), 0)
        return {
            "step_above": _squashed(step - 1.2),
            "extra_above": _squashed(3 * extra),
            "extra_below": _squashed(3 * _next(extra)) * self.has_below,
            "begins_column": ~self.has_above,
            "ends_column": ~self.has_below,
        }

    def alignment(self) -> Measures:
        """The indent from the column's left edge, and the room left before its right edge."""
        margin = np.where(self.neighbour_is_in_column, _windows(self.left), np.inf).min(axis=1)
        edge = np.where(self.neighbour_is_in_column, _windows(self.right), -np.inf).max(axis=1)
        room = (edge - self.right) / self.size
        return {
            "indent": _squashed((self.left - margin) / self.size),
            "indent_to_previous": _squashed((self.left - _previous(self.left)) / self.size) * self.has_above,
            "indent_to_next": _squashed((self.left - _next(self.left)) / self.size) * self.has_below,
            "room": _squashed(room),
            "room_before_for_first_word": _squashed((_previous(room) - self.first_word_width / self.size) / 2),
            "column_width": np.log(np.maximum((edge - margin) / self.size, 1) / 30),
        }

    def place(self) -> Measures:
        """The position on the page and in the document."""
        top, bottom = self.of_page(np.minimum, self.baseline), self.of_page(np.maximum, self.baseline)
        usual_top, usual_bottom = np.median(top), np.median(bottom)
        width = max(self.right.max() - self.left.min(), 1)
        return {
            "height": np.clip((self.baseline - usual_top) / max(usual_bottom - usual_top, 1), -0.2, 1.2) - 0.5,
            "from_top": _squashed((self.baseline - top) / self.size / 2),
            "from_bottom": _squashed((bottom - self.baseline) / self.size / 2),
            "across": (self.left - self.of_page(np.minimum, self.left)) / width,
            "begins_page": self.page != _previous(self.page),
            "on_first_page": self.page == self.page[0],
            "only_page": np.full(len(top), self.page[0] == self.page[-1]),
        }


def _font_features(lines: Sequence[PrintedLine]) -> Measures:
    rows = []
    for line in lines:
        words = line.words
        fonts = "".join([word.fonts for word in words])
        bold = sum([word.bold for word in words]) / len(words)
        begins_raised = words[0].fonts.startswith("^")
        rows.append((bold, words[0].bold, fonts.count("i") / len(line.text), begins_raised, "^" in fonts.lstrip("^")))
    names = ("bold", "begins_bold", "italic", "begins_raised", "has_raised")
    return dict(zip(names, np.array(rows, float).T, strict=True))


def _word_space_features(lines: Sequence[PrintedLine]) -> Measures:
    """Wide spaces show a tab after a marker, the cells of a table, or a page number beside a running head."""
    rows = []
    for line in lines:
        spaces = [after.left - before.right for before, after in pairwise(line.words)] or [0]
        rows.append((spaces[0], max(spaces[1:], default=0), min(spaces)))
    first, widest, narrowest = np.array(rows, float).T / np.array([max(line.size, 0.1) for line in lines])
    return {
        "first_space": _squashed(np.maximum(first - narrowest - 0.1, 0)),
        "widest_space": _squashed(np.maximum(widest - narrowest - 0.5, 0)),
        "narrowest_space": _squashed(np.maximum(narrowest - 0.6, 0)),
    }


def _numbering_features(lines: Sequence[PrintedLine]) -> Measures:
    """Whether a number that begins a line counts on from another, and whether a superscript in the text calls it."""
    names = ("numbered", "number_one", "counts_on", "is_counted_on", "called_on_page", "called_earlier")
    measures = {name: np.zeros(len(lines)) for name in names}
    latest_line_with: dict[tuple[str, int, str], int] = {}
    page_of_call: dict[int, int] = {}
    for index, line in enumerate(lines):
        if marker := _MARKER.match(line.text):
            opening, number, closing = marker[1], int(marker[2]), marker[3]
            measures["numbered"][index] = 1
            measures["number_one"][index] = number == 1
            previous = latest_line_with.get((opening, number - 1, closing))
            if previous is not None:
                is_close = index - previous < 15
                measures["counts_on"][index] = measures["is_counted_on"][previous] = 1 if is_close else 0.5
            latest_line_with[opening, number, closing] = index
            if number in page_of_call:
                measures["called_on_page" if page_of_call[number] == line.page else "called_earlier"][index] = 1
        for called in _raised_numbers(line.words[1:] if marker else line.words):
            page_of_call[called] = line.page
    return measures


def _raised_numbers(words: Sequence[PageWord]) -> Iterator[int]:
    for word in words:
        if "^" in word.fonts:
            yield from map(int, _DIGITS.findall(word.text[word.fonts.index("^") :][:40]))


def _running_head_features(lines: Sequence[PrintedLine], geometry: _LineGeometry) -> Measures:
    """Whether other pages have the same letters at the same height, as they do for a running head."""
    from_top = geometry.baseline - geometry.of_page(np.minimum, geometry.baseline)
    from_bottom = geometry.of_page(np.maximum, geometry.baseline) - geometry.baseline
    at_edge = np.minimum(from_top, from_bottom) < 1.4 * _EDGE_LINES * geometry.size
    ends_page = from_bottom == 0
    page_counts, repeats = np.zeros(len(lines)), np.zeros(len(lines))
    for letters, indices in _repeated_lines(lines).items():
        # Copied text may have lost its page breaks, but its running heads are still a page apart.
        repeats[indices] = len(letters) > 5 and min(np.diff(indices)) > _FEWEST_LINES_A_PAGE
        on_edge = [index for index in indices if at_edge[index]]
        for position, index in enumerate(on_edge):
            nearby = on_edge[max(position - 12, 0) : position + 12]
            page_counts[index] = _pages_at_same_height(index, nearby, lines, ends_page)
    return {"recurs": page_counts > 1, "recurs_often": page_counts > 2, "repeats": repeats}


def _repeated_lines(lines: Sequence[PrintedLine]) -> dict[str, list[int]]:
    """For each string of letters that several lines share, return the indices of those lines."""
    alike: dict[str, list[int]] = {}
    for index, line in enumerate(lines):
        alike.setdefault(_NOT_LETTERS.sub("", line.text), []).append(index)
    return {letters: indices for letters, indices in alike.items() if len(indices) > 1}


def _pages_at_same_height(index: int, others: list[int], lines: Sequence[PrintedLine], ends_page: Array) -> int:
    """Count the pages on which one of the ``others`` is level with this line. Two last lines count as level."""
    line = lines[index]
    pages = set()
    for other in others:
        if abs(lines[other].baseline - line.baseline) < line.size or (ends_page[index] and ends_page[other]):
            pages.add(lines[other].page)
    return len(pages)


def _heading_features(
    lines: Sequence[PrintedLine], patterns: Mapping[str, re.Pattern[str]], size: Array, bold: Array
) -> Measures:
    """Which known heading a line is, or stands under. The network itself sees only some dozens of lines around it."""
    texts = [line.text if len(line.text) < _LONGEST_HEADING and not line.text.islower() else "" for line in lines]
    found = {
        kind: np.array([bool(text and patterns[kind].fullmatch(text)) for text in texts])
        for kind in ("list", "notes", "later")
    }
    positions = np.arange(len(lines))
    latest_heading = np.maximum.accumulate(np.where(found["list"] | found["notes"] | found["later"], positions, -1))
    has_heading = latest_heading >= 0
    measures = {f"is_{kind}_heading": is_kind for kind, is_kind in found.items()}
    measures |= {f"under_{kind}_heading": has_heading & is_kind[latest_heading] for kind, is_kind in found.items()}

    # A larger or a bold line after the heading is probably an unknown heading, which ends the section.
    size_of_section = size[np.minimum(latest_heading + 2, len(lines) - 1)]
    is_prominent = ((size > 1.12 * size_of_section) | (bold == 1)) & (positions > latest_heading)
    prominent_so_far = np.cumsum(is_prominent)
    lists_so_far = np.cumsum(found["list"])
    return measures | {
        "size_to_section": _size_ratio(size, size_of_section) * has_heading,
        "section_is_unbroken": has_heading & (prominent_so_far == prominent_so_far[latest_heading]),
        "list_heading_before": lists_so_far > 0,
        "list_heading_ahead": lists_so_far < lists_so_far[-1],
        "is_caption": np.array([bool(patterns["caption"].match(line.text)) for line in lines]),
    }
