"""Span repairs for cue words that change what the next span means, such as "Suppl", "Retrieved" and "Erratum in".

Most cue words are simply dropped. If these were, the value after them would land in the wrong field.
"""

import re
from functools import cache, lru_cache

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import Span
from stylegen._records.repairs.link_ends import LINK_LABELS
from stylegen._records.repairs.span_edits import Spans, first_span, neighbours, relabel, without_blanks
from stylegen._records.repairs.step import has_any, when
from stylegen._records.values.dates import find_access_date
from stylegen._text.vocabulary import ends_with, pattern, phrases
from stylegen._text.years import YEAR_DIGITS

_SUPPLEMENT = lazy_pattern(r"Suppl(?:ement)?\.? ?$")
_OTHER_WORK = lazy_pattern(
    r"(?<=[ (\[])(?:Erratum|Comment in|Retraction in|[Rr]eprinted (?:in|from)|(?:Corrected and r|R)epublished in)\b"
)
# Looking for these is much quicker than searching with the pattern.
_OTHER_WORK_FRAGMENTS = ("Erratum", "Comment in", "Retraction in", "eprinted ", "epublished in")
_CONTAINER_LABELS = ("journal", "booktitle", "publisher")
_DATE_LABELS = frozenset({"year", "month", "day", "urldate"})
_NUMERIC_DATE = lazy_pattern(r"[\d./-]{6,10}")
_GAPS_INSIDE_DATE = ("", " ", ", ", ". ", ".", "-", "/", " de ")


@when("number", text_has="Suppl")
def keep_supplement_cues(text: str, spans: Spans) -> Spans:
    """Take "Suppl" into the issue's span, since "Suppl 2" is not issue 2."""
    repaired = list(spans)
    for index, span in enumerate(spans):
        gap_start = spans[index - 1].end if index else 0
        if span.label == "number" and (cue := _SUPPLEMENT.search(text, gap_start, span.start)):
            repaired[index] = span._replace(start=cue.start())
    return tuple(repaired)


@when("journal year", text_has=" J. ")
def drop_stop_after_journal(text: str, spans: Spans) -> Spans:
    """Drop the full stop in "Eur Heart J. 2001;14". No other word has one, so it is the style's and not the name's."""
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
def _archive_fragments() -> tuple[str, ...]:
    """A few letters of each phrase for "archived", as a quick first test. Several phrases share a fragment."""
    return tuple({phrase[1:5] for phrase in phrases("archived")})


@when()
def note_archive_date(text: str, spans: Spans) -> Spans:
    """Make a note of "Archived from the original on 3 May 2020", which dates neither the work nor the access."""
    if not has_any(text, _archive_fragments()) or not (note := _archive_note().search(text)):
        return spans
    return without_blanks(text, relabel(spans, "note", *note.span()))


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


@when("year", text_has="[")
def label_original_year(text: str, spans: Spans) -> Spans:
    """Of two years, label an earlier one in square brackets as that of the first edition: "(2001) [1921]"."""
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
    """After a link, label "Acesso em: 12 ago. 2021" as the access date, however an engine cut and labelled it."""
    if not (place := _access_date_after_link(text, spans)):
        return spans
    start, end = place
    repaired = list(spans)
    for index, span in enumerate(spans):
        if span.start < start < span.end:
            if span.label not in LINK_LABELS:
                return spans  # a note or a date that holds the cue is read as it is
            repaired[index] = span._replace(end=len(text[:start].rstrip(" ([")))
    inside = [index for index, span in enumerate(spans) if start <= span.start < end]
    for index in inside:
        repaired[index] = spans[index]._replace(label="urldate")
    if inside:  # stretch the spans over the cue and the whole date
        repaired[inside[0]] = repaired[inside[0]]._replace(start=start)
        repaired[inside[-1]] = repaired[inside[-1]]._replace(end=end)
    return tuple(repaired)


def _access_date_after_link(text: str, spans: Spans) -> tuple[int, int] | None:
    """The start and end of an access date, with its cue, that follows the first link."""
    if "/" not in text and "www" not in text:
        return None
    link = first_span(spans, *LINK_LABELS)
    if not link or (space := text.find(" ", link.start)) < 0:
        return None
    found = find_access_date(text[space:])
    return (space + found[0], space + found[1]) if found else None


@when(*_DATE_LABELS, "note")
def relabel_access_dates(text: str, spans: Spans) -> Spans:
    """Label a date after a cue such as "Retrieved" or "Acesso em:" as the access date, not the date of the work."""
    gap_start, previous = 0, ""
    for index, (label, start, end) in enumerate(spans):
        if label in _DATE_LABELS or (label == "note" and _NUMERIC_DATE.fullmatch(text, start, end)):
            gap = text[gap_start:start]
            goes_on = previous == "urldate" and gap in _GAPS_INSIDE_DATE and not _ends_date(text, spans[index - 1], gap)
            if goes_on or _announces_access(gap):
                label = "urldate"
                spans = (*spans[:index], Span(label, start, end), *spans[index + 1 :])
        gap_start, previous = end, label
    return spans


def _ends_date(text: str, date: Span, gap: str) -> bool:
    """Whether the full stop after a date ends it, as it does after the year but not in "2. Mai" or "2 jan. 2020"."""
    return "." in gap and text[date.start : date.end][-4:].isdecimal()


@lru_cache(maxsize=1024)
def _announces_access(gap: str) -> bool:
    return gap.rstrip()[-1:] not in ".,;)]" and ends_with(gap, "accessed")


@when(*_CONTAINER_LABELS)
def note_other_work(text: str, spans: Spans) -> Spans:
    """Make a note of "Erratum in: Lancet. 2020;395:496", whose fields are another work's.

    A PubMed or arXiv number after it belongs to the cited work again.
    """
    if not has_any(text, _OTHER_WORK_FRAGMENTS):
        return spans
    repaired = list(spans)
    container = first_span(spans, *_CONTAINER_LABELS)
    if container and (cue := _OTHER_WORK.search(text, container.end)):
        for index, span in enumerate(spans):
            if span.start < cue.start():
                continue
            if span.label in ("cue", "pmid", "eprint"):
                break
            repaired[index] = Span("note", max(cue.start(), spans[index - 1].end), span.end)
    return tuple(repaired)
