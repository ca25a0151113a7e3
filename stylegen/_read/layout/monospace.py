"""Lays plain text out as if it were printed in a fixed-width font, so that the document model can read it like a PDF.

The document finder calls it for text without geometry, and training calls it to make such examples.
"""

import textwrap
from collections.abc import Sequence

from stylegen._base.patterns import lazy_pattern
from stylegen._read.layout.page import PageWord, PrintedLine
from stylegen._read.line import TextLine

_FONT_SIZE, _CHARACTER_WIDTH, _LINE_HEIGHT = 10.0, 4.7, 12.0
_WIDEST_LINE = 200
"""In characters. If much of a text is in longer lines, each line is a paragraph."""
_WRAPPED_WIDTH = 95
_WORD = lazy_pattern(r"\S+")


def _lines_are_paragraphs(lines: Sequence[TextLine]) -> bool:
    lengths = [len(line.text) for line in lines]
    return sum(length for length in lengths if length > _WIDEST_LINE) > sum(lengths) / 4


def typeset_in_monospace(lines: Sequence[TextLine]) -> tuple[list[PrintedLine], list[int]]:
    """Return the printed lines, and for each the index of the line that it comes from. Paragraphs are wrapped."""
    are_paragraphs = _lines_are_paragraphs(lines)
    printed, origins = [], []
    page, baseline = 1, 0.0
    for index, line in enumerate(lines):
        if line.gap is None and index:
            page, baseline = page + 1, 0.0
        if line.gap or are_paragraphs:
            baseline += _LINE_HEIGHT
        for text in textwrap.wrap(line.text, _WRAPPED_WIDTH) if are_paragraphs else [line.text]:
            baseline += _LINE_HEIGHT
            left = line.indent * _CHARACTER_WIDTH
            if words := _placed_words(text, left):
                printed.append(PrintedLine(text, words, left, words[-1].right, baseline, _FONT_SIZE, page, page))
                origins.append(index)
    return printed, origins


def _placed_words(text: str, left: float) -> list[PageWord]:
    return [
        PageWord(word[0], left + word.start() * _CHARACTER_WIDTH, left + word.end() * _CHARACTER_WIDTH, _FONT_SIZE)
        for word in _WORD.finditer(text)
    ]
