"""Turns BanPaiFen's segments, which are runs of whole words, into spans. The engine calls it.

A span leaves out what the topic model cannot: the list marker ("[12]"), separators, and cue words such as "pp.".
"""

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import Span
from stylegen._text.span_trimming import trim

_IN_BRACKETS = r"\[[^\[\]]{1,60}\]"  # [12] or [Oka21]
_IN_PARENTHESES = r"\(\d{1,4}\)"  # (12)
_NUMBERED = r"\d{1,3}[.)](?!\d)"  # 12. or 12)
_MARKER = lazy_pattern(rf"\s*+({_IN_BRACKETS}|{_IN_PARENTHESES}|{_NUMBERED})")
_BOOK_TITLE = lazy_pattern(r"[Ii]n:?\s|Proc(?:\.|eedings) .*(?:Conf|Sympos|Workshop)")
_CUE_REACH = 200


def body_start(text: str) -> int:
    """Where the reference begins, after any list marker."""
    marker = _MARKER.match(text)
    return marker.end() if marker else 0


def trimmed_span(text: str, label: str, start: int, end: int) -> Span | None:
    """A segment without its separators and cue words, or None if nothing is left.

    Journals and book titles share one topic, so a "journal" that begins like "In" or "Proc." is labelled ``booktitle``.
    """
    if label == "journal" and _BOOK_TITLE.match(text, start, min(end, start + _CUE_REACH)):
        label = "booktitle"
    return trim(text, Span(label, start, end))
