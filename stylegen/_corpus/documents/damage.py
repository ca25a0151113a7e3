"""Degrades a generated document as real ones are degraded: by OCR, by unnamed fonts, or by being copied as text.

The training recipe ``documents`` applies these to a share of its documents.
"""

import zlib
from collections.abc import Callable
from functools import partial
from random import Random

from stylegen._corpus.documents.document import GeneratedDocument, LabelledLines, roles_of
from stylegen._corpus.documents.markup import NOTE_CALL, parse_markup
from stylegen._read.finder.model import LineRole
from stylegen._read.layout.monospace import typeset_in_monospace
from stylegen._read.layout.page import PageRow, PageWord, PrintedPage
from stylegen._read.line import TextLine

_IDEOGRAPHS = range(0x4E00, 0x5E00)
_POINTS_PER_SPACE = 5


def damage_pages(pages: list[PrintedPage], rng: Random) -> list[PrintedPage]:
    """Damage a quarter of all documents, in one of three ways. Every row stays, so its label still holds."""
    draw = rng.random()
    if draw < 0.12:
        return _change_words(pages, _without_font_styles, rng)
    if draw < 0.17:
        return _change_words(pages, _as_from_tesseract, rng)
    if draw < 0.25:
        return _change_words(pages, partial(_as_from_library_scan, rng=rng), rng)
    return pages


def _change_words(
    pages: list[PrintedPage], change: Callable[[PageWord, float], PageWord], rng: Random
) -> list[PrintedPage]:
    """Call ``change`` with each word and a small sideways shift, which is the same throughout a row."""

    def change_row(row: PageRow) -> PageRow:
        shift = rng.gauss(0, 0.6)
        return PageRow([change(word, shift) for word in row.words], row.baseline + rng.gauss(0, 0.2))

    return [page._replace(rows=list(map(change_row, page.rows))) for page in pages]


def _without_font_styles(word: PageWord, shift: float) -> PageWord:
    """Where a PDF's fonts have no names, bold and italics cannot be seen."""
    return word._replace(bold=False, fonts=word.fonts.replace("i", " ").rstrip())


def _as_from_tesseract(word: PageWord, shift: float) -> PageWord:
    """Tesseract gives positions, but neither fonts nor sizes."""
    return PageWord(word.text, word.left + shift, word.right + shift, 10)


def _as_from_library_scan(word: PageWord, shift: float, rng: Random) -> PageWord:
    """The text that a scanner lays under its pictures has uneven sizes, and misreads superscripts most of all."""
    text = word.text
    if rng.random() < 0.04 or ("^" in word.fonts and rng.random() < 0.3):
        place = rng.randrange(len(text))
        text = text[:place] + rng.choice("l1I'.,*") + text[place + 1 :]
    return PageWord(text, word.left + shift, word.right + shift, word.size * (1 + shift / 15))


def in_ideographs(document: GeneratedDocument) -> GeneratedDocument:
    """Replace most words with ideographs, as in Chinese: no capitals, and no word that the model knows."""

    def converted(word: str) -> str:
        letters = word.rstrip(".,:;")
        if not letters.isalpha():
            return word
        code = zlib.crc32(letters.encode())
        return chr(_IDEOGRAPHS[code % len(_IDEOGRAPHS)]) * min(len(letters) // 3 + 1, 4) + word[len(letters) :]

    paragraphs = [
        paragraph
        if paragraph.kind == "heading" or (paragraph.kind == "reference" and index % 3 == 0)
        else paragraph._replace(text=" ".join(map(converted, paragraph.text.split())))
        for index, paragraph in enumerate(document.paragraphs)
    ]
    return document._replace(paragraphs=paragraphs)


def as_copied_text(document: LabelledLines, rng: Random) -> LabelledLines:
    """The document as if pasted from a PDF viewer. Indents, blank lines and page breaks each may or may not survive."""
    keeps_indents, keeps_pages = rng.random() < 0.35, rng.random() < 0.5
    # A step between baselines of more than this many times the font's size leaves a blank line.
    widest_step = rng.choice((1.7, 2.6, None))
    margins: dict[int, float] = {}
    for line in document.lines:
        margins[line.column] = min(margins.get(line.column, line.left), line.left)
    lines = []
    for above, line in zip([document.lines[0], *document.lines], document.lines, strict=False):
        follows_blank_line = widest_step is not None and (
            line.baseline - above.baseline > widest_step * line.size or line.column != above.column
        )
        follows_page_break = keeps_pages and line.page != above.page
        indent = round((line.left - margins[line.column]) / _POINTS_PER_SPACE) if keeps_indents else 0
        lines.append(TextLine(line.text, indent=indent, gap=None if follows_page_break else follows_blank_line))
    printed, origins = typeset_in_monospace(lines)
    return LabelledLines(printed, [document.roles[origin] for origin in origins])


def as_paragraphs(document: GeneratedDocument) -> LabelledLines:
    """The document as a word processor saves it as text: a line for each paragraph, and no footnotes."""
    texts = {
        index: " ".join(
            token.text for token in parse_markup(f"{paragraph.marker} {paragraph.text.replace(NOTE_CALL, '')}")
        )
        for index, paragraph in enumerate(document.paragraphs)
        if paragraph.kind != "note"
    }
    printed, origins = typeset_in_monospace([TextLine(text) for text in texts.values()])
    indices = list(texts)
    roles: list[LineRole] = roles_of(document, [indices[origin] for origin in origins])
    return LabelledLines(printed, roles)
