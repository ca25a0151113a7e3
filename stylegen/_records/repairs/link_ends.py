"""The span repairs that find where a DOI or a URL truly begins and ends.

Spaces prove little: text from a PDF has them inside links, and loses those around them.
"""

import re

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import Span
from stylegen._records.repairs.span_edits import Spans
from stylegen._records.repairs.step import when
from stylegen._text.dois import DOI_START, SPACED_DOI_START

LINK_LABELS = ("doi", "url")
_DOI_START = lazy_pattern(DOI_START)

# These patterns match more of a link right after its span, unless that begins the next field or sentence.
_NEXT_CUE = r"\W*(?:access|retriev|availab|cited|last|epub|pmid|pmc|arxiv|doi|url|https?:|is[bs]n)"
_NEXT_SENTENCE = r"\.(?:\d{4}|(?-i:[A-Z][a-z]+))\W*(?: |$)"
_INNER_SIGN = r"[:/<._=&?#%~+-]|\(\w{1,4}\)"
_MORE_OF_LINK = lazy_pattern(
    rf"(?!{_NEXT_CUE}|{_NEXT_SENTENCE})(?:{_INNER_SIGN})?[a-z\d][!-~]*", re.IGNORECASE | re.ASCII
)

# The part that shows a link to have begun: a DOI's prefix, or a host.
_LINK_BODY = lazy_pattern(rf"{SPACED_DOI_START}\w|\w ?\. ?[a-z]{{2,}} ?/|(?://|www\.)[\w-]+\.\w")
# These patterns match the space at which a link ends: before a remark in brackets, a capitalised word or a year. A DOI
# also ends before any longer word.
_ENDS_SENTENCE = r"(?<=[.,;>)\]])"
_WORD = r"[^\W\d_]{2,}+[.,:;]?(?: |$)"
_REMARK = r"[(\[][^\W\d_]{3}"
_YEAR = r"(?:19|20)\d\d[.,;]?(?: |$)"
_AFTER_ANY_LINK = rf"(?<![/_=-]) (?={_REMARK}|[A-Z][a-z]++[.,:;]? )|{_ENDS_SENTENCE} (?=[A-Z](?i:{_WORD})|{_YEAR})"
_AFTER_LINK = {
    "url": lazy_pattern(_AFTER_ANY_LINK),
    "doi": lazy_pattern(rf"{_AFTER_ANY_LINK}|(?<![/_-]) (?=[^\W\d_]{{2}}{_WORD}|[a-z]{{3,}}:|https?:)"),
}


@when("^ marker doi", "^ marker url")
def keep_opening_doi_whole(text: str, spans: Spans) -> Spans:
    """The "10." of a DOI that opens a reference is not the reference's number, since no space follows it."""
    marker, link = spans[:2]
    if _DOI_START.match(text, marker.start):
        return (Span("doi", marker.start, link.end), *spans[2:])
    return spans


@when(*LINK_LABELS)
def repair_link_ends(text: str, spans: Spans) -> Spans:
    """Lengthen a link that an engine ended at punctuation inside it, and shorten one that took in the next words."""
    if "/" not in text:
        return spans
    ended: list[Span] = []
    for index, span in enumerate(spans):
        if ended and span.start < ended[-1].end:
            continue
        if span.label in LINK_LABELS:
            span = _with_true_end(text, span, spans[index + 1 :])
        ended.append(span)
    return spans if ended == list(spans) else tuple(ended)


def _with_true_end(text: str, link: Span, following: Spans) -> Span:
    has_space = text.find(" ", link.start, link.end) >= 0
    body = _LINK_BODY.search(text, link.start, link.end) if has_space else None
    if body and (after := _AFTER_LINK[link.label].search(text, body.end() - 1)) and after.start() < link.end:
        return link._replace(end=after.start())
    if not (more := _MORE_OF_LINK.match(text, link.end)):
        return link
    next_start = next((span.start for span in following if span.end > more.end()), len(text))
    return link._replace(end=min(more.end(), next_start))
