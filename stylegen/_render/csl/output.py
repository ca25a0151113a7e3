"""The output of a CSL element: a list of pieces of text, each tagged with its field. Every element uses these helpers.

The lists are cached and shared, so make a new one and never change one in place.
"""

from collections.abc import Iterable
from typing import NamedTuple

from stylegen._text.tagged_text import LITERAL

# Fonts. A field's own emphasis is italic in upright text and upright in italics.
INHERITED, UPRIGHT, ITALIC, EMPHASIS = range(4)
# Categories. Protected text keeps its case. A quotation mark gets its character last, from the locale and its nesting.
TEXT, PROTECTED_TEXT, OPEN_QUOTE, CLOSE_QUOTE = range(4)


class CslPiece(NamedTuple):
    """A run of text. Its ``tag`` encodes the field that it came from, or is ``LITERAL`` for the style's own text."""

    text: str
    tag: str = LITERAL
    font: int = INHERITED
    category: int = TEXT
    has_font_variant: bool = False
    """Whether an element has set its ``font-variant``. Elements further out then leave that alone."""

    def with_text(self, text: str) -> "CslPiece":
        return CslPiece(text, self.tag, self.font, self.category, self.has_font_variant)


CslOutput = list[CslPiece]


def literal(text: str | None, tag: str = LITERAL) -> CslOutput:
    """The output for one string, which is empty if the string is."""
    return [CslPiece(text, tag)] if text else []


def joined(outputs: Iterable[CslOutput], delimiter: CslOutput) -> CslOutput:
    """The outputs that are not empty, with the delimiter between them."""
    whole: CslOutput = []
    for output in outputs:
        if output:
            if whole:
                whole += delimiter
            whole += output
    return whole


def text_of(output: CslOutput) -> str:
    return "".join([piece.text for piece in output])


def with_default_tag(output: CslOutput, tag: str) -> CslOutput:
    """Give ``tag`` to the style's own text in ``output``. So the commas in a list of names become part of the list."""
    return [CslPiece(piece.text, tag, *piece[2:]) if piece.tag == LITERAL else piece for piece in output]


def in_font(output: CslOutput, font: int) -> CslOutput:
    """Set the font of the pieces that have none yet. Emphasis within italics becomes upright."""
    changes = {INHERITED: font, EMPHASIS: UPRIGHT if font == ITALIC else EMPHASIS}
    return [
        CslPiece(text, tag, changes.get(old, old), category, has_font_variant)
        for text, tag, old, category, has_font_variant in output
    ]
