"""Typesets a generated document as a user gets it, and says where each line stands, for the ``documents`` command.

A PDF is measured in points, and a text file in characters and lines. Both count from the page's top left corner.
"""

import tempfile
from dataclasses import replace
from itertools import groupby
from pathlib import Path
from random import Random
from typing import NamedTuple

from stylegen._base.errors import Unrenderable
from stylegen._corpus.documents.document import MARGIN, GeneratedDocument
from stylegen._corpus.documents.external_typesetters import read_word_owners, typeset
from stylegen._corpus.documents.latex import in_black, latex_source
from stylegen._corpus.documents.simulated_typesetter import simulate
from stylegen._read.documents.pdf import pages_of
from stylegen._read.layout.page import PageRow, PageWord, PrintedPage

Box = tuple[float, float, float, float]
"""Left, top, right and bottom."""

# These are multiples of the font's size.
_ASCENT, _DESCENT = 0.78, 0.24
_WIDEST_GAP_AFTER_MARK = 0.8
_CHARACTER_WIDTH = 0.45
_WIDEST_LINE_SPACING = 1.1
"""In a text file, a step of more than this many usual line spacings leaves a blank line."""


class PlacedWord(NamedTuple):
    text: str
    box: Box


class PlacedLine(NamedTuple):
    """The words that one paragraph has on one baseline. Pages count from 1."""

    words: list[PlacedWord]
    page: int
    owner: int
    """The index of its paragraph, or ``MARGIN``."""

    @property
    def text(self) -> str:
        return " ".join(word.text for word in self.words)

    @property
    def box(self) -> Box:
        lefts, tops, rights, bottoms = zip(*(word.box for word in self.words), strict=True)
        return min(lefts), min(tops), max(rights), max(bottoms)


class TypesetFile(NamedTuple):
    """A file's bytes, the width and height of each page, and the lines in the order in which the file has them."""

    data: bytes
    page_sizes: list[tuple[float, float]]
    lines: list[PlacedLine]


def as_pdf(document: GeneratedDocument, rng: Random) -> TypesetFile:
    """Typeset with pdflatex twice: in the colours that tell the paragraphs apart, and in black for the user."""
    source = latex_source(document, rng, is_for_users=True)
    with tempfile.TemporaryDirectory() as folder:
        coloured, black = typeset([source, in_black(source)], ".tex", Path(folder))
        if not (coloured.exists() and black.exists()):
            raise Unrenderable("pdflatex made no PDF")
        data = black.read_bytes()
        pages, owners = read_word_owners(coloured)
    if pages_of(data, "a generated document") != pages:
        raise Unrenderable("pdflatex set the same text in two ways")
    lines = [
        line
        for number, (page, of_page) in enumerate(zip(pages, owners, strict=True), 1)
        for row, of_row in zip(page.rows, of_page, strict=True)
        for line in _lines_of_row(row, of_row, number)
    ]
    return TypesetFile(data, [(round(page.width, 2), round(page.height, 2)) for page in pages], lines)


def _lines_of_row(row: PageRow, owners: list[int], page: int) -> list[PlacedLine]:
    """Divide a row among its paragraphs. A line number in the margin is a line of its own."""
    owners = list(owners)
    for place in reversed(range(len(owners) - 1)):  # TeX prints a footnote's number itself, so that has no owner
        word, following = row.words[place : place + 2]
        if owners[place] == MARGIN and following.left - word.right < _WIDEST_GAP_AFTER_MARK * following.size:
            owners[place] = owners[place + 1]
    return [
        PlacedLine([_in_points(word, row.baseline) for word, _ in run], page, owner)
        for owner, run in groupby(zip(row.words, owners, strict=True), lambda pair: pair[1])
    ]


def _in_points(word: PageWord, baseline: float) -> PlacedWord:
    size = word.size * 1.4 if word.fonts == "^" * len(word.text) else word.size  # a superscript is small, but high
    top, bottom = baseline - _ASCENT * size, baseline + _DESCENT * size
    return PlacedWord(word.text, (round(word.left, 2), round(top, 2), round(word.right, 2), round(bottom, 2)))


def as_text(document: GeneratedDocument, rng: Random) -> TypesetFile:
    """Typeset in one column of plain text, with indents and blank lines, and a form feed after each page."""
    design = replace(document.design, columns=1, list_columns=1, line_number_step=0, has_side_notes=False)
    document = document._replace(design=design)
    texts, sizes, lines = [], [], []
    for number, (page, owners) in enumerate(zip(*simulate(document, rng), strict=True), 1):
        placed = _lines_in_characters(document, page, owners, number)
        rows = [""] * max((int(line.box[3]) for line in placed), default=0)
        for line in placed:
            rows[int(line.box[1])] = " " * int(line.box[0]) + line.text
        texts.append("".join(f"{row}\n" for row in rows) + "\f")
        sizes.append((max(map(len, rows), default=0), len(rows)))
        lines += placed
    return TypesetFile("".join(texts).encode(), list(sizes), lines)


def _lines_in_characters(
    document: GeneratedDocument, page: PrintedPage, owners: list[int], number: int
) -> list[PlacedLine]:
    rows = sorted(zip(page.rows, owners, strict=True), key=lambda pair: pair[0].baseline)
    margin = min((row.left for row in page.rows), default=0)
    lines, top = [], 0
    for place, (row, owner) in enumerate(rows):
        format = document.design.formats["running" if owner == MARGIN else document.paragraphs[owner].kind]
        if place and row.baseline - rows[place - 1][0].baseline > _WIDEST_LINE_SPACING * format.size * format.leading:
            top += 1
        left, words = round((row.left - margin) / (_CHARACTER_WIDTH * format.size)), []
        for word in row.words:
            words.append(PlacedWord(word.text, (left, top, left + len(word.text), top + 1)))
            left += len(word.text) + 1
        lines.append(PlacedLine(words, number, owner))
        top += 1
    return lines
