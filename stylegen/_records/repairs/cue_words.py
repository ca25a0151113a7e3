"""Span repairs for the small marks and words around a source: a style's full stop, and the cue "Art. no."."""

import re
from functools import cache

from stylegen._records.repairs.link_ends import LINK_LABELS
from stylegen._records.repairs.span_edits import Spans, first_span, neighbours, relabel, without_blanks
from stylegen._records.repairs.step import has_any, when
from stylegen._text.vocabulary import pattern


@when("journal year", text_has=" J. ")
def drop_stop_after_journal(text: str, spans: Spans) -> Spans:
    """Drop the full stop in "Eur Heart J. 2001;14". No other word has one, so it is the style's and not the name's."""
    journal, year = neighbours(spans, "journal", "year")[0]
    name = text[journal.start : year.start]
    if name.endswith(" J. ") and name.count(".") == 1:
        return relabel(spans, "cue", year.start - 2, year.start)
    return spans


@cache
def _article_number() -> re.Pattern[str]:
    return re.compile(
        rf"(?P<cue>{pattern('article_number')}[.:]? ?)(?P<number>[A-Za-z]{{0,2}}\d+)(?=[.,;) ]|$)(?!, [a-z])"
    )


@when("journal", "booktitle", text_has="rt")
def label_article_number(text: str, spans: Spans) -> Spans:
    """Label the number in "Art. no. 8001205" as ``eid``, but only after the source: a title may say "Article 5"."""
    if not has_any(text, ("Art", "art. ", "article ")):
        return spans
    source = first_span(spans, "journal", "booktitle")
    if not source or not (found := _article_number().search(text, source.end)):
        return spans
    if _is_inside_link(text, spans, found.start()):  # as in the DOI 10.1002/art.27584
        return spans
    spans = relabel(relabel(spans, "cue", *found.span("cue")), "eid", *found.span("number"))
    return without_blanks(text, spans)


def _is_inside_link(text: str, spans: Spans, at: int) -> bool:
    start_of_word = text[text.rfind(" ", 0, at) + 1 : at]
    return "/" in start_of_word or any(label in LINK_LABELS and start <= at < end for label, start, end in spans)
