"""The attributes by which any CSL element changes its output: affixes, case, font, quotation marks and the like.

Each element makes a :class:`Decoration` from its attributes, and applies it to what it prints.
"""

from collections.abc import Mapping

from stylegen._render.csl.output import (
    CLOSE_QUOTE,
    ITALIC,
    OPEN_QUOTE,
    UPRIGHT,
    CslOutput,
    CslPiece,
    in_font,
    literal,
    text_of,
)
from stylegen._render.csl.text_case import change_case

AFFIXES = ("prefix", "suffix")
_FONTS = {"normal": UPRIGHT, "italic": ITALIC, "oblique": ITALIC}
_OPEN, _CLOSE = CslPiece("“", category=OPEN_QUOTE), CslPiece("”", category=CLOSE_QUOTE)
_SUPERSCRIPTS = str.maketrans("0123456789+-=()", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾")


class Decoration:
    """Our output is plain text with italics. So small capitals become capitals, and a ``display`` block gets spaces."""

    __slots__ = (
        "case",
        "changes_text",
        "font",
        "font_variant",
        "is_superscript",
        "prefix",
        "quotes",
        "strips_periods",
        "suffix",
    )

    def __init__(self, attributes: Mapping[str, str]) -> None:
        get = attributes.get
        self.prefix, self.suffix = literal(get("prefix")), literal(get("suffix"))
        if "display" in attributes:
            self.prefix, self.suffix = [CslPiece(" "), *self.prefix], [*self.suffix, CslPiece(" ")]
        self.case = get("text-case")
        self.font = _FONTS.get(get("font-style", ""))
        self.quotes = get("quotes") == "true"
        self.strips_periods = get("strip-periods") == "true"
        self.font_variant = get("font-variant")
        self.is_superscript = get("vertical-align") == "sup"
        self.changes_text = any(
            (self.case, self.font, self.quotes, self.strips_periods, self.font_variant, self.is_superscript)
        )

    def apply(self, output: CslOutput, is_english: bool = True) -> CslOutput:
        """Restyle the output and add the affixes. Empty output stays empty, and only English takes title case."""
        if output and self.changes_text:
            output = self.restyled(output, is_english)
        return self.prefix + output + self.suffix if output else output

    def restyled(self, output: CslOutput, is_english: bool = True) -> CslOutput:
        """As :meth:`apply`, without the affixes."""
        if self.strips_periods:
            output = _without_periods(output)
        if self.case and (is_english or self.case != "title"):
            output = change_case(output, self.case)
        if self.font_variant:
            output = _in_font_variant(output, self.font_variant)
        if self.is_superscript:
            output = _as_superscript(output)
        if self.font:
            output = in_font(output, self.font)
        return [_OPEN, *output, _CLOSE] if self.quotes and output else output


def _without_periods(output: CslOutput) -> CslOutput:
    return [piece.with_text(text) for piece in output if (text := piece.text.replace(".", ""))]


def _in_font_variant(output: CslOutput, variant: str) -> CslOutput:
    """``variant`` is "small-caps" or "normal". A piece whose variant an inner element has set is left alone."""
    changed = []
    for piece in output:
        if not piece.has_font_variant:
            text = piece.text.upper() if variant == "small-caps" else piece.text
            piece = piece._replace(text=text, has_font_variant=True)
        changed.append(piece)
    return changed


def _as_superscript(output: CslOutput) -> CslOutput:
    """Unicode has superscripts for digits and a few signs. Output with any other character stays as it is."""
    if all(ord(character) in _SUPERSCRIPTS for character in text_of(output).replace(" ", "")):
        return [piece.with_text(piece.text.translate(_SUPERSCRIPTS)) for piece in output]
    return output
