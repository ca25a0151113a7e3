"""Fields that an engine left inside a title, and that their own words give away."""

import re

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import Span
from stylegen._records.spans import Spans, cut_off, first_span, neighbours, relabel
from stylegen._records.steps import when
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
    """ "Tides, vol. 2" and "Gezeiten, vierte Auflage, dritter Band". A volume with a title of its own stays whole."""
    book = _book_title(spans)
    last = book and _LAST_TWO_WORDS.search(text, max(book.start, book.end - _REACH_OF_TWO_WORDS), book.end)
    if not book or not last or not (found := _numbered(last)) or first_span(spans, found.label):
        return spans
    spans = relabel(relabel(spans, "", last.start(), book.end), *found)
    return take_volume_and_edition.correct(text, spans)


def _numbered(words: re.Match[str]) -> Span | None:
    """The number among two ``words``, if the other is its cue. Both are a cue if they say that there is no place."""
    first, second = words.group("first", "second")
    if is_phrase(f"{first} {second}", "no_place") and first.endswith("."):
        return Span("cue", words.start("first"), words.end("second"))
    if _NUMERAL.fullmatch(second) and len(first) > 2 and is_phrase(first, "volume"):
        return Span("volume", *words.span("second"))
    if (digits := _ORDINAL.fullmatch(first)) or ordinal_number(first):
        for label in ("volume", "edition"):
            if is_phrase(second, label):
                return Span(label, words.start("first"), words.start("first") + len(digits[1] if digits else first))
    return None


@when("title", "booktitle", unless=_SOURCES)
def take_publisher(text: str, spans: Spans) -> Spans:
    """Where commas alone part the fields, a book with no publisher may have one at the end of its title."""
    book = _book_title(spans)
    if not book or (comma := text.rfind(", ", book.start, book.end)) <= book.start:
        return spans
    following = next((span.label for span in spans if span.start >= book.end), "")
    name = text[comma + 2 : book.end]
    is_edited = book.label == "booktitle" and first_span(spans, "editor") is not None
    if not _is_publisher(name, is_edited, following == "address") or mentions(text[book.start : book.end], "meeting"):
        return spans
    spans = cut_off(spans, "publisher", (comma, comma + 2), book.end)
    before = text.rfind(", ", book.start, comma)
    place = text[before + 2 : comma]
    if before > book.start and place.isalpha() and (place in name or has_class(place, "city")):
        return cut_off(relabel(spans, "", comma, comma + 2), "address", (before, before + 2), comma)
    return spans


def _is_publisher(name: str, is_edited: bool, is_before_place: bool) -> bool:
    """Only in an edited book is a university or an acronym more often the publisher than the subject."""
    if name.count(" ") >= _MOST_WORDS_OF_PUBLISHER:
        return False
    if has_class(name, "press", "publisher", "company"):
        return is_edited or is_before_place
    if is_before_place and " " in name and is_phrase(name.partition(" ")[0], "imprint"):
        return True
    return is_edited and (has_class(name, "university") or (is_before_place and bool(_ACRONYMS.fullmatch(name))))


@when("title address", unless=(*_SOURCES, "booktitle"))
def take_issuing_body(text: str, spans: Spans) -> Spans:
    """Before a report's place, a last sentence that begins "Ministry", "Institute" or the like names its publisher."""
    title, _ = neighbours(spans, "title", "address")[0]
    stop = text.rfind(". ", title.start, title.end)
    first, _, rest = text[stop + 2 : title.end].partition(" ")
    if stop > title.start and rest[:1].islower() and has_class(first, "university", "institute", "body"):
        return cut_off(spans, "publisher", (stop, stop + 2), title.end)
    return spans


@when("author title", "editor title", unless=("year",))
def take_no_date(text: str, spans: Spans) -> Spans:
    """In "Lee, A. no date: Tides" the title is one word."""
    title = first_span(spans, "title")
    opening = title and _OPENING_WORDS.match(text, title.start, title.end)
    if opening and opening[1][0].islower() and is_phrase(opening[1], "no_date"):
        return relabel(spans, "year", *opening.span())
    return spans
