"""Cue words that change what the next span means. Dropped like other cue words, they would leave a wrong value."""

import re
from functools import cache, lru_cache

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import Span
from stylegen._records.dates import find_access_date
from stylegen._records.links import LINK_LABELS
from stylegen._records.spans import Spans, first_span, neighbours, relabel, without_blanks
from stylegen._records.steps import has_any, when
from stylegen._text.vocabulary import ends_with, pattern, phrases
from stylegen._text.years import YEAR_DIGITS

_SUPPLEMENT = lazy_pattern(r"Suppl(?:ement)?\.? ?$")
_OTHER_WORK = lazy_pattern(
    r"(?<=[ (\[])(?:Erratum|Comment in|Retraction in|[Rr]eprinted (?:in|from)|(?:Corrected and r|R)epublished in)\b"
)
# Looking for these is much quicker than searching with the pattern.
_SIGNS_OF_OTHER_WORK = ("Erratum", "Comment in", "Retraction in", "eprinted ", "epublished in")
_CONTAINER_LABELS = ("journal", "booktitle", "publisher")
_DATE_LABELS = frozenset({"year", "month", "day", "urldate"})
_NUMERIC_DATE = lazy_pattern(r"[\d./-]{6,10}")
_INSIDE_DATE = ("", " ", ", ", ". ", ".", "-", "/", " de ")


@when("number", sign="Suppl")
def keep_supplement_cues(text: str, spans: Spans) -> Spans:
    """ "Suppl 2" is not issue 2."""
    corrected = list(spans)
    for index, span in enumerate(spans):
        gap_start = spans[index - 1].end if index else 0
        if span.label == "number" and (cue := _SUPPLEMENT.search(text, gap_start, span.start)):
            corrected[index] = span._replace(start=cue.start())
    return tuple(corrected)


@when("journal year", sign=" J. ")
def drop_stop_after_journal(text: str, spans: Spans) -> Spans:
    """In "Eur Heart J. 2001;14", where no other word has one, the stop is the style's and no part of the name."""
    journal, year = neighbours(spans, "journal", "year")[0]
    name = text[journal.start : year.start]
    if name.endswith(" J. ") and name.count(".") == 1:
        return relabel(spans, "cue", year.start - 2, year.start)
    return spans


@cache
def _archive_note() -> re.Pattern[str]:
    until_year = rf"[^\"“]{{0,30}}?(?:{YEAR_DIGITS}(?:-\d\d-\d\d)?)"
    return re.compile(rf"{pattern('archived')}{until_year}")


@cache
def _signs_of_archive() -> tuple[str, ...]:
    """A few letters from the start of each phrase. The first is left out, so that several share them."""
    return tuple({phrase[1:5] for phrase in phrases("archived")})


@when()
def note_archive_date(text: str, spans: Spans) -> Spans:
    """In "Archived from the original on 3 May 2020" the date is neither the work's nor that of access."""
    if not has_any(text, _signs_of_archive()) or not (note := _archive_note().search(text)):
        return spans
    return without_blanks(text, relabel(spans, "note", *note.span()))


@cache
def _article_number() -> re.Pattern[str]:
    return re.compile(
        rf"(?P<cue>{pattern('article_number')}[.:]? ?)(?P<number>[A-Za-z]{{0,2}}\d+)(?=[.,;) ]|$)(?!, [a-z])"
    )


@when("journal", "booktitle", sign="rt")
def label_article_number(text: str, spans: Spans) -> Spans:
    """ "Art. no. 8001205" is neither an issue nor a page. Only after a journal's name is "Article 5" such a number."""
    if not has_any(text, ("Art", "art. ", "article ")):
        return spans
    source = first_span(spans, "journal", "booktitle")
    if not source or not (found := _article_number().search(text, source.end)):
        return spans
    spans = relabel(relabel(spans, "cue", *found.span("cue")), "eid", *found.span("number"))
    return without_blanks(text, spans)


@when("year", sign="[")
def label_original_year(text: str, spans: Spans) -> Spans:
    """Of two years, an earlier one in square brackets is that of the first edition: "(2001) [1921]"."""
    if text.find("[", 2) < 0:
        return spans
    years = [span for span in spans if span.label == "year"]
    if len(years) != 2:
        return spans
    earlier, later = sorted(years, key=lambda span: text[span.start : span.end].strip("[]"))
    if "[" not in text[max(0, earlier.start - 1) : earlier.start + 1] or text[later.start - 1 : later.start] == "[":
        return spans
    return relabel(spans, "origyear", earlier.start, earlier.end)


@when(*LINK_LABELS)
def gather_access_date(text: str, spans: Spans) -> Spans:
    """After a link, "Acesso em: 12 ago. 2021" is one access date, however an engine cut and labelled it."""
    if "/" not in text and "www" not in text:
        return spans
    link = first_span(spans, *LINK_LABELS)
    if not link or (space := text.find(" ", link.start)) < 0 or not (found := find_access_date(text[space:])):
        return spans
    start, end = space + found[0], space + found[1]
    inside = [index for index, span in enumerate(spans) if start <= span.start < end]
    corrected = list(spans)
    for index, span in enumerate(spans):
        if index in inside:
            first, last = index == inside[0], index == inside[-1]
            corrected[index] = Span("urldate", start if first else span.start, end if last else span.end)
        elif span.start < start < span.end and span.label in LINK_LABELS:
            corrected[index] = span._replace(end=len(text[:start].rstrip(" ([")))
        elif span.start < start < span.end:
            return spans  # a note or a date that holds the cue is read as it is
    return tuple(corrected)


@when(*_DATE_LABELS, "note")
def relabel_access_dates(text: str, spans: Spans) -> Spans:
    """ "Retrieved May 2, 2020" and "Acesso em: 2 maio 2020" are not the date of the work."""
    gap_start, previous = 0, ""
    for index, (label, start, end) in enumerate(spans):
        if label in _DATE_LABELS or (label == "note" and _NUMERIC_DATE.fullmatch(text, start, end)):
            gap = text[gap_start:start]
            goes_on = previous == "urldate" and gap in _INSIDE_DATE and not _is_whole(text, spans[index - 1], gap)
            if goes_on or _announces_access(gap):
                label = "urldate"
                spans = (*spans[:index], Span(label, start, end), *spans[index + 1 :])
        gap_start, previous = end, label
    return spans


def _is_whole(text: str, date: Span, gap: str) -> bool:
    """Whether the full stop after a date ends it, as it does after the year but not in "2. Mai" or "2 jan. 2020"."""
    return "." in gap and text[date.start : date.end][-4:].isdecimal()


@lru_cache(maxsize=1024)
def _announces_access(gap: str) -> bool:
    return gap.rstrip()[-1:] not in ".,;)]" and ends_with(gap, "accessed")


@when(*_CONTAINER_LABELS)
def note_other_work(text: str, spans: Spans) -> Spans:
    """In "Erratum in: Lancet. 2020;395:496" no field is the cited work's. A PubMed or arXiv number after it is."""
    if not has_any(text, _SIGNS_OF_OTHER_WORK):
        return spans
    corrected = list(spans)
    container = first_span(spans, *_CONTAINER_LABELS)
    if container and (cue := _OTHER_WORK.search(text, container.end)):
        for index, span in enumerate(spans):
            if span.start < cue.start():
                continue
            if span.label in ("cue", "pmid", "eprint"):
                break
            corrected[index] = Span("note", max(cue.start(), spans[index - 1].end), span.end)
    return tuple(corrected)
