"""Span repairs that split off a field which an engine left inside a title, where its own words show what it is."""

import re

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import Span
from stylegen._records.repairs.span_edits import Spans, cut_off, first_span, neighbours, relabel
from stylegen._records.repairs.step import when
from stylegen._text.vocabulary import has_class, is_phrase, mentions, ordinal_number

_NUMBER = r"\d{1,3}|[IVX]{1,5}"
_LAST_TWO_WORDS = lazy_pattern(r"(?P<separator>[.,] )(?P<first>[^\s,]+) (?P<second>[^\s,]+)$")
_NUMERAL = lazy_pattern(_NUMBER)
_ORDINAL = lazy_pattern(r"(\d{1,2})(?:\.|st|nd|rd|th)")
_REACH_OF_TWO_WORDS = 28
_ACRONYMS = lazy_pattern(r"[A-Z]{3,}(?:/[A-Z]{3,})*")
_OPENING_WORDS = lazy_pattern(r"(\w+\.? ?\w+\.?)[:,.] ")
_MOST_WORDS_OF_PUBLISHER = 6
_SOURCES = ("journal", "publisher", "institution", "school", "website")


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
    """The span of the number in two ``words`` such as "vol. 2". Words for "no place", such as "o. O.", become a cue."""
    first, second = words.group("first", "second")
    if is_phrase(f"{first} {second}", "no_place") and first.endswith("."):
        return Span("cue", words.start("first"), words.end("second"))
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


@when("title", "booktitle", unless=_SOURCES)
def take_publisher(text: str, spans: Spans) -> Spans:
    """Split a publisher, and any place before it, off the end of a book's title: "Tides, Oslo, Harrow Press"."""
    book = _book_title(spans)
    if not book or (comma := text.rfind(", ", book.start, book.end)) <= book.start:
        return spans
    following = next((span.label for span in spans if span.start >= book.end), "")
    name = text[comma + 2 : book.end]
    is_edited = book.label == "booktitle" and first_span(spans, "editor") is not None
    if not _is_publisher(name, is_edited, following == "address") or mentions(text[book.start : book.end], "meeting"):
        return spans
    spans = cut_off(spans, "publisher", (comma, comma + 2), book.end)
    return _take_place(text, spans, book.start, comma, name)


def _take_place(text: str, spans: Spans, title_start: int, comma: int, publisher: str) -> Spans:
    """Split off the word before the publisher's ``comma``, if it is a known city or is in the publisher's name."""
    before = text.rfind(", ", title_start, comma)
    place = text[before + 2 : comma]
    if before > title_start and place.isalpha() and (place in publisher or has_class(place, "city")):
        return cut_off(relabel(spans, "", comma, comma + 2), "address", (before, before + 2), comma)
    return spans


def _is_publisher(name: str, is_edited: bool, is_before_place: bool) -> bool:
    """Whether the ``name`` at a title's end is a publisher.

    A university or an acronym counts only in an edited book. Elsewhere it is more often the title's subject.
    """
    if name.count(" ") >= _MOST_WORDS_OF_PUBLISHER:
        return False
    if has_class(name, "press", "publisher", "company"):
        return is_edited or is_before_place
    if is_before_place and " " in name and is_phrase(name.partition(" ")[0], "imprint"):
        return True
    return is_edited and (has_class(name, "university") or (is_before_place and bool(_ACRONYMS.fullmatch(name))))


@when("title address", unless=(*_SOURCES, "booktitle"))
def take_issuing_body(text: str, spans: Spans) -> Spans:
    """Split off, as the publisher, a title's last sentence that begins "Ministry" or the like and precedes a place."""
    title, _ = neighbours(spans, "title", "address")[0]
    stop = text.rfind(". ", title.start, title.end)
    first, _, rest = text[stop + 2 : title.end].partition(" ")
    if stop > title.start and rest[:1].islower() and has_class(first, "university", "institute", "body"):
        return cut_off(spans, "publisher", (stop, stop + 2), title.end)
    return spans


@when("author title", "editor title", unless=("year",))
def take_no_date(text: str, spans: Spans) -> Spans:
    """Split the words for "no date" off the start of a title: "Lee, A. no date: Tides"."""
    title = first_span(spans, "title")
    opening = title and _OPENING_WORDS.match(text, title.start, title.end)
    if opening and opening[1][0].islower() and is_phrase(opening[1], "no_date"):
        return relabel(spans, "year", *opening.span())
    return spans
