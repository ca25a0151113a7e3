"""Reads text that is set in a symbol font, where the code for "a" prints "α". The Word, RTF and ODT readers call it.

Only the font Symbol can be read. Other such fonts hold pictures, and their characters are reported as lost.
"""

from stylegen._base.patterns import lazy_pattern
from stylegen._read.flow_document import FontRun
from stylegen._text.symbol_encoding import FONT_CODE, NO_CHARACTER, from_symbol_font

_PRIVATE_CODE = lazy_pattern("[\uf020-\uf0ff]")
_SYMBOL_FONT = lazy_pattern(r"(?i)symbol(?: ?(?:ps)? ?mt| std)?|standard symbols.*|euclid symbol")
_PICTURE_FONT = lazy_pattern(r"(?i).*(?:wingdings|webdings|dingbats).*|mt extra|marlett|monotype sorts|wp [a-z]+.*")
_SYMBOL_FIELD = lazy_pattern(r'(?i)\s*SYMBOL\s+(?P<code>0x[\da-f]{1,4}|\d{1,5})\b(?:.*?\\f\s*"(?P<font>[^"]*)")?')


def has_own_encoding(font_name: str) -> bool:
    """Whether the font's codes stand for other characters than they do in ordinary text."""
    return bool(_SYMBOL_FONT.fullmatch(font_name) or _PICTURE_FONT.fullmatch(font_name))


def as_printed(run: FontRun, font_name: str) -> FontRun:
    """Return the ``run`` with the characters that it shows in this font.

    >>> as_printed(FontRun("a"), "Symbol").text
    'α'
    """
    if _SYMBOL_FONT.fullmatch(font_name):
        text = from_symbol_font(run.text)
    else:
        text = (FONT_CODE if _PICTURE_FONT.fullmatch(font_name) else _PRIVATE_CODE).sub(NO_CHARACTER, run.text)
    if NO_CHARACTER not in text:
        return run._replace(text=text)
    lost = f"a character of the font {font_name}" if font_name else "a character that has no Unicode value"
    return run._replace(text=text.replace(NO_CHARACTER, ""), lost=lost)


def symbol_of_field(code: str) -> FontRun | None:
    r"""Return what a field such as ``SYMBOL 97 \f "Symbol"`` prints, or None if it is another kind of field."""
    found = _SYMBOL_FIELD.match(code)
    if not found:
        return None
    number = int(found["code"], 16 if "x" in found["code"].lower() else 10)
    return as_printed(FontRun(character_of(number)), found["font"] or "")


def character_of(code: int) -> str:
    """The character with a ``code`` that a file states. An impossible code gives one that is reported as lost."""
    return chr(code) if 0x20 <= code < 0xD800 or 0xE000 <= code <= 0xFFFF else NO_CHARACTER
