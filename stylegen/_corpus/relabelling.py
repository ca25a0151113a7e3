"""Gives one label to values that sources label in several ways, such as an arXiv number in the journal field.

Harmonising another corpus applies all of these corrections. The factory applies the one for links to what it renders.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from itertools import pairwise

from stylegen._base.reference import Reference, Span
from stylegen._text.dois import DOI, DOI_CUE
from stylegen._text.vocabulary import pattern

_LINK = re.compile(
    r"(?i:arxiv preprint,? ?)?(?i:arxiv(?: e-?prints?)?)[ :,]{1,3}(?P<eprint>\d{4}\.\d{4,5}(?:v\d+)?|[a-z.-]+/\d{7})"
    rf"|{DOI_CUE}(?P<doi>{DOI})"
    r"|(?P<url>(?:https?|ftp)://\S+)"
)
_MAY_HOLD_LINK = frozenset(["journal", "booktitle", "note", "publisher", "url"])
_DOMAIN = re.compile(r"(?:www\.)?[\w-]+\.(?:com|org|net|gov|edu|info|co\.uk)")
_PRINT_ONLY_LABELS = frozenset(["volume", "number", "pages"])
_DATE_LABELS = ("year", "month", "day")
_LONGEST_CUE = 30
_WIDEST_GAP_IN_DATE = 2  # characters, as in ", "


def with_one_label_a_value(reference: Reference) -> Reference:
    """Label a field that holds only an arXiv number, a DOI or a URL as such, whichever field it was."""
    spans = tuple(_as_link(reference.text, span) for span in reference.spans)
    return reference if spans == reference.spans else replace(reference, spans=spans)


def _as_link(text: str, span: Span) -> Span:
    if span.label in _MAY_HOLD_LINK and (link := _LINK.fullmatch(text, span.start, span.end)):
        return Span(str(link.lastgroup), *link.span(str(link.lastgroup)))
    return span


def with_sites(text: str, spans: list[Span]) -> list[Span]:
    """Label "Example.com" as ``website``. Other corpora lack that label, and call it a journal, book or publisher."""
    if any(span.label in _PRINT_ONLY_LABELS for span in spans):
        return spans
    return [span._replace(label="website") if _is_site(text, span) else span for span in spans]


def _is_site(text: str, span: Span) -> bool:
    return span.label in ("journal", "booktitle", "publisher") and bool(_DOMAIN.fullmatch(text, span.start, span.end))


def with_original_year(text: str, spans: list[Span]) -> list[Span]:
    """Of two years side by side with a square bracket, as in "1988 [1964]", label the earlier ``origyear``."""
    for pair in pairwise(spans):
        first, second = pair
        years = [text[start:end][:4] for label, start, end in pair if label == "year"]
        is_bracketed = re.fullmatch(r"\W{0,2}[\[\]]\W{0,3}", text[first.end : second.start])
        if len(set(years)) == 2 and is_bracketed and "".join(years).isdecimal():
            original = first if years[0] < years[1] else second
            return [span._replace(label="origyear") if span is original else span for span in spans]
    return spans


def with_access_date(text: str, spans: list[Span]) -> list[Span]:
    """Join the day, month and year that follow a cue such as "accessed" into one ``urldate`` span."""
    return list(_joined_access_date(text, spans))


def _joined_access_date(text: str, spans: list[Span]) -> Iterator[Span]:
    access, previous_end = None, 0
    for span in spans:
        is_date = span.label in _DATE_LABELS
        if access and is_date and span.start - access.end <= _WIDEST_GAP_IN_DATE:
            access = access._replace(end=span.end)
            continue
        if access:
            yield access
        is_cued = is_date and _access_cue().search(text, max(previous_end, span.start - _LONGEST_CUE), span.start)
        access = span._replace(label="urldate") if is_cued else None
        previous_end = span.end
        if not access:
            yield span
    if access:
        yield access


@cache
def _access_cue() -> re.Pattern[str]:
    return re.compile(rf"{pattern('accessed')}[ :]*\Z")
