"""The span repair that splits off a volume or an edition which an engine left at the end of a book's title."""

import re

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import Span
from stylegen._records.repairs.span_edits import Spans, first_span, relabel
from stylegen._records.repairs.step import when
from stylegen._text.vocabulary import is_phrase, ordinal_number

_NUMBER = r"\d{1,3}|[IVX]{1,5}"
_LAST_TWO_WORDS = lazy_pattern(r"(?P<separator>[.,] )(?P<first>[^\s,]+) (?P<second>[^\s,]+)$")
_NUMERAL = lazy_pattern(_NUMBER)
_ORDINAL = lazy_pattern(r"(\d{1,2})(?:\.|st|nd|rd|th)")
_REACH_OF_TWO_WORDS = 28


def _book_title(spans: Spans) -> Span | None:
    return first_span(spans, "booktitle") or first_span(spans, "title")


@when("title", "booktitle", unless=("journal",))
def take_volume_and_edition(text: str, spans: Spans) -> Spans:
    """Split the numbers off the end of "Tides, vol. 2" and "Gezeiten, vierte Auflage, dritter Band".

    A volume that is followed by a title of its own is left in place.
    """
    book = _book_title(spans)
    last = book and _LAST_TWO_WORDS.search(text, max(book.start, book.end - _REACH_OF_TWO_WORDS), book.end)
    if not book or not last or not (found := _cued_number(last)) or first_span(spans, found.label):
        return spans
    spans = relabel(relabel(spans, "", last.start(), book.end), *found)
    return take_volume_and_edition.repair(text, spans)


def _cued_number(words: re.Match[str]) -> Span | None:
    """The span of the number in two ``words`` such as "vol. 2"."""
    first, second = words.group("first", "second")
    if _NUMERAL.fullmatch(second) and len(first) > 2 and is_phrase(first, "volume"):
        return Span("volume", *words.span("second"))
    return _ordinal_before_cue(first, second, words.start("first"))


def _ordinal_before_cue(ordinal: str, cue: str, start: int) -> Span | None:
    """The span of the number in "2nd edition" or "dritter Band", where the ``ordinal`` begins at ``start``."""
    digits = _ORDINAL.fullmatch(ordinal)
    if not digits and not ordinal_number(ordinal):
        return None
    number = digits[1] if digits else ordinal
    for label in ("volume", "edition"):
        if is_phrase(cue, label):
            return Span(label, start, start + len(number))
    return None
