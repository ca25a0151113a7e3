"""Removes a style's punctuation and odd characters from a value. The cleaners of all fields call it."""

from stylegen._base.patterns import lazy_pattern
from stylegen._text.accents import COMBINING_MARKS, join_loose_accents
from stylegen._text.folding import LIGATURES

Values = tuple[tuple[str, str], ...]
"""What a cleaner returns: the (field, value) pairs that one span gives."""

_OPENERS = {
    ")": "(",
    "]": "[",
    "）": "（",
    "”": "“",
    "»": "«",
    "》": "《",
    "」": "「",
    "』": "『",
    ">": "<",
    "〉": "〈",
}
_CLOSERS = {opener: closer for closer, opener in _OPENERS.items()}
# For each opening quotation mark or bracket, the characters that may close it. Markdown's * and _ count too.
_QUOTES = {'"': '"', "'": "'", "‘": "’", "„": "“”", "”": "”", "‚": "‘’", "*": "*", "_": "_", "`": "'"} | _CLOSERS
_MOST_LAYERS = 4  # of punctuation round a value: («Tides».) has two
_SEPARATORS = " ,;:，；：、。．،؛/|–—-"
# An ending whose full stop belongs to the value: "U.S.", "Inc." or an ellipsis.
_ABBREVIATED = lazy_pattern(
    r"(?:\b[^\W\d_]\.[^\W\d_]|\b(?:Inc|Ltd|Co|Corp|Bros|Jr|etc|al|spp?|Univ|Publ?|Dept)|\.\.)\.$"
)
_CONTROLS_AND_SPACES = r"\x00-\x1f\x7f-\xa0\xad\u2000-\u200b\u200e\u200f\u2028-\u202f\u3000\ufeff"
# One of those, a ligature, a loose accent, or two spaces in a row.
_UNUSUAL = lazy_pattern(rf"[{_CONTROLS_AND_SPACES}\ufb00-\ufb06{''.join(COMBINING_MARKS)}]|  ")
_INVISIBLE = lazy_pattern(r"[\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\xad\u200b\u200e\u200f\u202a-\u202e\ufeff]")


def is_plain(text: str) -> bool:
    """Whether ``text`` is free of the characters that :func:`plain` removes or replaces."""
    if text.isascii():
        return text.isprintable() and "  " not in text and "`" not in text
    return not _UNUSUAL.search(text)


def plain(text: str) -> str:
    """With single ordinary spaces, and without ligatures, loose accents and control characters."""
    return " ".join(join_loose_accents(_INVISIBLE.sub("", text)).translate(LIGATURES).split())


def trim(text: str) -> str:
    """Without the separators, quotation marks and brackets that a style put around a value."""
    if text[:1].isalnum() and text[-1].isalnum():
        return text
    for _ in range(_MOST_LAYERS):
        before = text
        text = text.lstrip(_SEPARATORS + ")]").removeprefix(". ").rstrip(_SEPARATORS)
        if text.endswith(".") and not _ABBREVIATED.search(text[-8:]):
            text = text[:-1]
        text = _unwrap(text)
        if text == before:
            break
    return text


def _unwrap(text: str) -> str:
    """``text`` without one pair of enclosing quotation marks or brackets, or without an unpaired one at either end."""
    if not text:
        return text
    first, last, inside = text[0], text[-1], text[1:-1]
    is_enclosed = last in _QUOTES.get(first, "")
    # In "(a) and (b)" the outer brackets are not a pair. An apostrophe or asterisk inside proves nothing.
    if is_enclosed and (first not in inside or first in "'*`"):
        return inside
    if _is_unpaired(first, _CLOSERS, text):
        return text[1:]
    if last in "([" or _is_unpaired(last, _OPENERS, text):
        return text[:-1]
    return text


def _is_unpaired(mark: str, partners: dict[str, str], text: str) -> bool:
    if mark == '"':
        return text.count('"') == 1
    return mark in partners and partners[mark] not in text


def as_note(text: str) -> Values:
    """``text`` as the field ``note``, or nothing if it is only punctuation."""
    note = trim(text)
    return (("note", note),) if any(map(str.isalnum, note)) else ()
