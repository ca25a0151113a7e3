"""Span repairs that settle which text is a work's own title and which names the book or journal that it is in.

An engine that labels token by token cannot see that a reference has two titles, or an issue with no journal.
"""

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import Span
from stylegen._records.repairs.span_edits import Spans, cut_off, first_span, neighbours, relabel, without_blanks
from stylegen._records.repairs.step import when
from stylegen._text.vocabulary import mentions

_TAKEN_FOR_JOURNAL = ("series", "genre", "website", "publisher", "institution", "note")
# A straight quotation mark before another sentence, or before a final text in square brackets.
_CLOSING_QUOTE = lazy_pattern(r'" ?\. (?=\w)|"(?= \[[^\]]+\]$)')
# A full stop, or a "?" or "!" with any quotation marks, and the space after it.
_END_OF_SENTENCE = lazy_pattern(r"\. |(?<=[?!])[’”“‹«]? |[’”“‹«]?[?!][’”“‹«]? ")
_NO_SUBTITLE = lazy_pattern(r"^In[: ]|\(|\d(?:st|nd|rd|th)|\d$")  # a cue, an acronym, or a meeting's or series' number
_LABELS_OF_BOOKS = frozenset({"isbn", "pages", "edition", "editor", "address"})


@when("editor title")
def read_second_title_as_book(text: str, spans: Spans) -> Spans:
    """Relabel a second title that follows the editors as the book's title."""
    for _, title in neighbours(spans, "editor", "title"):
        if title != first_span(spans, "title"):
            return relabel(spans, "booktitle", title.start, title.end)
    return spans


@when("title booktitle address", "title booktitle publisher", unless=("editor", "url", "doi", "volume", "day", "month"))
def read_lone_book_as_subtitle(text: str, spans: Spans) -> Spans:
    """Join a supposed book title to the title, as its subtitle, if nothing shows the work to be a chapter.

    A chapter has "In", editors, a range of pages, or quotation marks that set it apart from its book.
    """
    title, book = neighbours(spans, "title", "booktitle")[0]
    if not _END_OF_SENTENCE.fullmatch(text, title.end, book.start):
        return spans
    pages, name = first_span(spans, "pages"), text[book.start : book.end]
    if (pages and not text[pages.start : pages.end].isdecimal()) or mentions(name, "meeting"):
        return spans
    return spans if _NO_SUBTITLE.search(name) else relabel(spans, "title", title.start, book.end)


@when("title", text_has='"')
def end_title_at_quote(text: str, spans: Spans) -> Spans:
    """End a quoted title at its closing quotation mark. What follows is its source or, in brackets, its translation."""
    title = first_span(spans, "title")
    if not title or '"' not in text[max(0, title.start - 1) : title.start + 1]:
        return spans
    if not (quote := _CLOSING_QUOTE.search(text, title.start + 1, title.end)):
        return spans
    labels = {span.label for span in spans}
    if quote[0] == '"' or "journal" in labels or "booktitle" in labels:
        label = "note"
    else:
        label = "website" if labels.isdisjoint(_LABELS_OF_BOOKS) else "booktitle"
    return without_blanks(text, cut_off(spans, label, quote.span(), title.end))


@when("number", unless=("journal", "booktitle"))
def find_source_of_issue(text: str, spans: Spans) -> Spans:
    """Label a journal between the title and a volume with an issue, since only a periodical has both numbers."""
    labels = [span.label for span in spans]
    if "title" not in labels or "volume" not in labels:
        return spans
    title = spans[labels.index("title")]
    between = spans[labels.index("title") + 1 : labels.index("volume")]
    source = first_span(between, *_TAKEN_FOR_JOURNAL)
    if not source and (stop := text.rfind(". ", title.start, title.end)) >= 0:
        source = Span("journal", stop + 2, title.end)
    source = source or first_span(between, "address")
    return without_blanks(text, relabel(spans, "journal", source.start, source.end)) if source else spans
