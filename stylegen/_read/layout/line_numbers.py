"""Removes the numbers in a page's side margins: the line numbers of a manuscript, and sometimes the page's own number.

It runs before the rows are put in reading order. The danger is to take the numbers of references for line numbers.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from stylegen._read.layout.page import PageRow, PageWord, PrintedPage

_STEPS = (1, 2, 5, 10)
"""Every line is numbered, or only every fifth, and so on."""
_SHORTEST_RUN = 4
_SHARE_OF_LINES = 0.25
"""A document has line numbers if they account for more than this share of its rows."""
_SHARE_BEFORE_CAPITALS = 0.85
"""If more of the numbers than this stand before a capital, they number references or notes."""
_LEAST_DISTANCE = 0.45
"""From a number to the text, as a multiple of the font size. It is more than a space."""


class _MarginNumber(NamedTuple):
    value: int
    word: PageWord
    baseline: float
    row: int
    """The index of its row in the page."""
    place: int
    """The index of its word in that row."""

    def is_aligned_with(self, other: "_MarginNumber") -> bool:
        shift = min(abs(self.word.right - other.word.right), abs(self.word.left - other.word.left))
        return shift < 0.35 * self.word.size and abs(self.word.size - other.word.size) < 0.15 * self.word.size


class _NumberedPage(NamedTuple):
    page: PrintedPage
    numbers: list[_MarginNumber]
    """All the numbers at the ends of its rows, from the top down."""
    runs: list[list[_MarginNumber]]
    """The columns of those numbers that count up."""

    @classmethod
    def of(cls, page: PrintedPage) -> "_NumberedPage":
        numbers = sorted(_numbers_at_row_ends(page), key=lambda number: number.baseline)
        return cls(page, numbers, list(filter(_step, _columns_of(numbers))))

    def numbers_beside_text(self) -> list[_MarginNumber]:
        """Return the numbers that are neither in the head nor in the foot of the page."""
        return [number for number in self.numbers if 0.15 < number.baseline / self.page.height < 0.85]


def without_line_numbers(pages: Sequence[PrintedPage]) -> list[PrintedPage]:
    """Drop the numbers that count up down the margins, if much of the document has them."""
    numbered = list(map(_NumberedPage.of, pages))
    if not _number_many_lines(numbered) or _are_markers(numbered):
        return _without_page_numbers(numbered)
    # A page with a figure may have too few lines to show a run, but its numbers stand where the others do.
    examples = _one_number_per_position(numbered)
    return [
        _without_numbers(page, [number for number in numbers if any(map(number.is_aligned_with, examples))])
        for page, numbers, _ in numbered
    ]


def _number_many_lines(pages: Sequence[_NumberedPage]) -> bool:
    counted_lines = sum(len(run) * _step(run) for numbered in pages for run in numbered.runs)
    text_rows = sum(len(row.words) > 1 for numbered in pages for row in numbered.page.rows)
    return counted_lines > _SHARE_OF_LINES * text_rows


def _one_number_per_position(pages: Sequence[_NumberedPage]) -> list[_MarginNumber]:
    """Return an example for each horizontal position at which a run begins or ends."""
    ends = [end for numbered in pages for run in numbered.runs for end in (run[0], run[-1])]
    return list({round(end.word.right): end for end in ends}.values())


def _without_page_numbers(pages: Sequence[_NumberedPage]) -> list[PrintedPage]:
    """Drop page numbers that are printed halfway down the side, where they would join a line of the text."""

    def series(number: _MarginNumber, page_index: int) -> tuple[int, int]:
        """Page numbers share a font size, and the amount by which they exceed the page's index."""
        return number.value - page_index, round(number.word.size)

    beside = [numbered.numbers_beside_text() for numbered in pages]
    counts = Counter(series(number, index) for index, numbers in enumerate(beside) for number in numbers)
    fewest = max(_SHORTEST_RUN, len(pages) / 3)  # facing pages may differ
    result = []
    for index, numbered in enumerate(pages):
        page_numbers = [number for number in beside[index] if counts[series(number, index)] >= fewest]
        result.append(_without_numbers(numbered.page, page_numbers))
    return result


def _numbers_at_row_ends(page: PrintedPage) -> Iterator[_MarginNumber]:
    """Yield the whole numbers that stand apart from the text at either end of a row."""
    for index, (words, baseline) in enumerate(page.rows):
        for place in sorted({0, len(words) - 1}):
            word = words[place]
            if word.text.isdecimal() and len(word.text) < 6 and _stands_apart(words, place):
                yield _MarginNumber(int(word.text), word, baseline, index, place)


def _stands_apart(words: list[PageWord], place: int) -> bool:
    if len(words) == 1:
        return True
    word, neighbour = words[place], words[1 if place == 0 else place - 1]
    return max(neighbour.left - word.right, word.left - neighbour.right) > _LEAST_DISTANCE * word.size


def _columns_of(numbers: list[_MarginNumber]) -> list[list[_MarginNumber]]:
    """Group the numbers that stand one under another."""
    columns: list[list[_MarginNumber]] = []
    for number in numbers:
        column = next((column for column in columns if number.is_aligned_with(column[-1])), None)
        if column is None:
            columns.append([number])
        else:
            column.append(number)
    return columns


def _step(column: list[_MarginNumber]) -> int:
    """By how much the numbers count up, or 0 if they do not."""
    if len(column) < 3:
        return 0
    [(step, count)] = Counter(second.value - first.value for first, second in pairwise(column)).most_common(1)
    is_long = len(column) >= _SHORTEST_RUN or step >= 5
    return step if step in _STEPS and is_long and count > 0.7 * (len(column) - 1) else 0


def _are_markers(pages: Sequence[_NumberedPage]) -> bool:
    """Whether the runs number references, notes or table rows.

    Those begin with a capital, but a line often does not.
    """
    following = [word for numbered in pages for run in numbered.runs for word in _words_after(run, numbered.page)]
    capitals = sum(bool(word) and not word[0].islower() for word in following)
    # A number that stands before a marker, such as "[4]" or "4.", is none itself.
    markers = sum(word.strip("[].()").isdecimal() for word in following)
    return capitals > _SHARE_BEFORE_CAPITALS * len(following) and markers < 0.2 * len(following)


def _words_after(run: list[_MarginNumber], page: PrintedPage) -> Iterator[str]:
    """For each number, the word that it might be the marker of, or ""."""
    counts_each = _step(run) == 1
    for number in run:
        words = page.rows[number.row].words[number.place + 1 :]
        is_beside = words and words[0].left - number.word.right < 4 * number.word.size
        yield words[0].text if is_beside and counts_each else ""


def _without_numbers(page: PrintedPage, numbers: list[_MarginNumber]) -> PrintedPage:
    if not numbers:
        return page
    dropped = {(number.row, number.place) for number in numbers}
    rows = [
        PageRow([word for place, word in enumerate(row.words) if (index, place) not in dropped], row.baseline)
        for index, row in enumerate(page.rows)
    ]
    return page._replace(rows=[row for row in rows if row.words])
