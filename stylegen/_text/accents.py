"""Knows the accents that are characters of their own, as in "M¨uller", and puts them on their letters.

TeX's older fonts draw an accent apart from its letter. The PDF reader joins the two by their positions. Text that was
pasted from such a PDF has no positions, so the cleaners of fields call :func:`join_loose_accents`.
"""

import re
import unicodedata

from stylegen._base.patterns import lazy_pattern

COMBINING_MARKS = dict(
    zip("´`¨ˆ˜¯˘˙˚˝ˇ¸˛", "\u0301\u0300\u0308\u0302\u0303\u0304\u0306\u0307\u030a\u030b\u030c\u0327\u0328", strict=True)
)
"""The combining mark for each accent that is a character of its own."""

_LETTER = r"[^\W\d_]"
# People also type ´ and ` as apostrophes and quotation marks: "l´eau", "O´Brien", "Zipf`s", "`A title'".
_NO_APOSTROPHE = rf"(?<={_LETTER})(?<!\b[DLdl])(?<!\b[Qq]u)"
_ACCENT_FIRST = (
    rf"{_NO_APOSTROPHE}[´`][aeiouyı]",
    "[¨˝][AEIOUaeiouı]",
    rf"(?<={_LETTER})(?:ˆ[aeiouı]|˜[ano]|˘[ag]|¸[cs])",  # in a link, "/˜name" has a tilde
    "ˇ[CRSZcenrsz]",
    "˚[Aau]",
)
_LETTER_FIRST = ("[CScs]¸", "g˘", "ı´", "[aou]¨(?![aeiouı])")
_LOOSE_ACCENT = lazy_pattern("|".join((*_LETTER_FIRST, *_ACCENT_FIRST)))


def join_loose_accents(text: str) -> str:
    """``text`` with each loose accent on its letter, where it is clear which letter that is.

    >>> join_loose_accents("H´el`ene O´Brien and Fran¸cois Sch¨afer")
    'Hélène O´Brien and François Schäfer'
    """
    return _LOOSE_ACCENT.sub(_accented_letter, text)


def _accented_letter(pair: re.Match[str]) -> str:
    first, second = pair[0][0], pair[0][1]
    accent, letter = (first, second) if first in COMBINING_MARKS else (second, first)
    return unicodedata.normalize("NFC", letter.replace("ı", "i") + COMBINING_MARKS[accent])
