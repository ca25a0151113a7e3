"""Sorts the rows of each page into reading order. The PDF and scan readers call ``printed_lines``.

Most files draw their text in reading order already, so that order is kept wherever the geometry allows it.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from stylegen._read.layout.line_numbers import without_line_numbers
from stylegen._read.layout.page import PageRow, PrintedLine, PrintedPage

_MOST_BLOCKS = 150
"""A page with more blocks is a chart or a table, and not worth sorting."""
_LONGEST_MARKER = 12
_WIDE_SPACE = 5
"""A multiple of the font size."""
_RIGHT_HALF = 0.45
"""A row that begins past this share of the page's width is in the right column."""


class _TextBlock(NamedTuple):
    """Rows that follow each other closely, both in the file and down the page."""

    rows: list[PageRow]
    left: float
    right: float
    top: float
    bottom: float

    @classmethod
    def of_rows(cls, rows: list[PageRow]) -> "_TextBlock":
        left, right = min(row.left for row in rows), max(row.right for row in rows)
        return cls(rows, left, right, rows[0].baseline, rows[-1].baseline)

    def precedes(self, other: "_TextBlock") -> bool:
        """Whether it must be read before ``other``: it is above it in the same column, or beside it on the left."""
        if self.left < other.right and other.left < self.right:
            return self.bottom < other.top
        return self.right <= other.left and self.top <= other.bottom and other.top <= self.bottom


class _WideSpace(NamedTuple):
    """A space in a row that may be the gutter between two columns. ``row`` and ``next_word`` are indices."""

    row: int
    next_word: int
    left: float
    right: float


def printed_lines(pages: Sequence[PrintedPage]) -> list[PrintedLine]:
    """The lines of all the pages in reading order, without their line numbers."""
    lines: list[PrintedLine] = []
    column = 0
    for number, page in enumerate(without_line_numbers(pages), 1):
        above = None
        for row in _rows_in_order(page):
            if above is None or not _is_under(row, above):
                column += 1
            lines.append(PrintedLine.of_row(row, number, column))
            above = row
    return lines


def _is_under(row: PageRow, above: PageRow) -> bool:
    # A heading may be centred, and a last line short, so the two need not overlap.
    reach = 10 * row.words[0].size
    return row.baseline > above.baseline + 1 and row.right > above.left - reach


def _rows_in_order(page: PrintedPage) -> list[PageRow]:
    rows = _with_fragments_joined(_cut_at_gutter(page))
    sides = [row.left > _RIGHT_HALF * page.width for row in rows]
    if sum(first != second for first, second in pairwise(sides)) > max(6, len(rows) / 3):
        # The file goes back and forth between two columns.
        rows.sort(key=lambda row: (row.left > _RIGHT_HALF * page.width, row.baseline))
    blocks = _blocks(rows)
    if len(blocks) > _MOST_BLOCKS:
        return rows
    return [row for band in _bands(blocks) for block in _sorted_blocks(band) for row in block.rows]


def _cut_at_gutter(page: PrintedPage) -> list[PageRow]:
    """Split the rows that run across two columns, if enough of them have a wide space at the same place."""
    spaces = list(_wide_spaces_near_middle(page))
    fewest = max(4, len(page.rows) / 3)
    if len(spaces) < fewest:
        return page.rows
    # Try a gutter at every half per cent from 40% to 65% of the width, and take the one that cuts most rows.
    gutters = [page.width * half_per_cent / 200 for half_per_cent in range(80, 130)]
    cuts = max((_cuts_at(gutter, spaces) for gutter in gutters), key=len)
    if len(cuts) < fewest:
        return page.rows
    rows = []
    for index, row in enumerate(page.rows):
        cut = cuts.get(index, 0)
        rows += [PageRow(words, row.baseline) for words in (row.words[:cut], row.words[cut:]) if words]
    return rows


def _wide_spaces_near_middle(page: PrintedPage) -> Iterator[_WideSpace]:
    for index, row in enumerate(page.rows):
        if row.left < 0.4 * page.width < row.right:
            for next_word, (before, after) in enumerate(pairwise(row.words), 1):
                if after.left - before.right > 0.8 * after.size and 0.4 < after.left / page.width < 0.65:
                    yield _WideSpace(index, next_word, before.right, after.left)


def _cuts_at(gutter: float, spaces: list[_WideSpace]) -> dict[int, int]:
    """For each row that has a space at the ``gutter``, return the index of its first word in the right column."""
    return {space.row: space.next_word for space in spaces if space.left < gutter < space.right}


def _with_fragments_joined(rows: list[PageRow]) -> list[PageRow]:
    """Join the rows that are parts of one line. Some programs draw a line's marker, or its italics, separately."""
    joined = dict(enumerate(rows))
    # Rows are filed in horizontal strips, so that each is compared only with those near its own height.
    strips: defaultdict[int, list[int]] = defaultdict(list)
    strip_height = max((row.words[0].size for row in rows), default=1)
    for index in sorted(joined, key=lambda index: rows[index].left):
        row = rows[index]
        strip = int(row.baseline / strip_height)
        near = (strips[strip - 1], strips[strip], strips[strip + 1])
        before = _row_continued_by(row, near, joined)
        if before is None:
            strips[strip].append(index)
            continue
        whole = PageRow(joined[before].words + row.words, row.baseline)
        # The line takes the place of its longer part in the file's order.
        kept, dropped = (before, index) if len(joined[before].words) > len(row.words) else (index, before)
        joined[kept] = whole
        del joined[dropped]
        for indices in near:
            if before in indices:
                indices[indices.index(before)] = kept
    return list(joined.values())


def _row_continued_by(row: PageRow, strips: Sequence[list[int]], rows: dict[int, PageRow]) -> int | None:
    candidates = (index for strip in strips for index in strip[-_MOST_BLOCKS:])
    return next((index for index in candidates if _continues(row, rows[index])), None)


def _continues(row: PageRow, before: PageRow) -> bool:
    """Whether ``row`` begins where ``before`` ends. After a marker such as "[3]" the space may be wider."""
    size = row.words[0].size
    if abs(row.baseline - before.baseline) > 0.55 * size:
        return False
    last = before.words[-1].text
    is_marker = len(before.words) == 1 and len(last) < _LONGEST_MARKER and (last[0] in "[(•" or last[0].isdigit())
    return -0.2 * size < row.left - before.right < (3.5 if is_marker else 0.5) * size


def _blocks(rows: list[PageRow]) -> list[_TextBlock]:
    groups: list[list[PageRow]] = []
    for row in rows:
        if not groups or not _is_in_same_block(row, above=groups[-1][-1]):
            groups.append([])
        groups[-1].append(row)
    return list(map(_TextBlock.of_rows, groups))


def _is_in_same_block(row: PageRow, above: PageRow) -> bool:
    is_close_below = 0 < row.baseline - above.baseline < 2.6 * above.words[-1].size
    return is_close_below and row.left < above.right + 5 * row.words[0].size and above.left < row.right


def _bands(blocks: list[_TextBlock]) -> list[list[_TextBlock]]:
    """Cut the page into horizontal bands at each wide space across it.

    All columns of a band are read before the next.
    """
    tops: list[float] = []
    bottom = -math.inf
    for block in sorted(blocks, key=lambda block: block.top):
        if block.top - bottom > _WIDE_SPACE * block.rows[0].size:
            tops.append(block.top)
        bottom = max(bottom, block.bottom)
    return [[block for block in blocks if top <= block.top < end] for top, end in pairwise([*tops, math.inf])]


def _sorted_blocks(blocks: list[_TextBlock]) -> list[_TextBlock]:
    """Sort topologically: take the file's first block that waits for no other, again and again."""
    waiting = {
        index: {other for other, earlier in enumerate(blocks) if other != index and earlier.precedes(block)}
        for index, block in enumerate(blocks)
    }
    ordered = []
    while waiting:
        index = min(waiting, key=lambda index: bool(waiting[index]))
        del waiting[index]
        ordered.append(blocks[index])
        for earlier_ones in waiting.values():
            earlier_ones.discard(index)
    return ordered
