"""The span repair for a cross-reference: "Ibid., 45", "Marsh, op. cit., p. 31" or "Marsh, Salt Roads, 77".

These are so short and so regular that patterns read them better than an engine does. The splitting of an item that
cites several works also looks for them.
"""

import re
from functools import cache

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import Span
from stylegen._records.repairs.span_edits import Spans
from stylegen._records.repairs.step import when
from stylegen._records.values.cross_references import IBID, OP_CIT
from stylegen._records.values.markers import MARKER
from stylegen._text.names.cues import signal
from stylegen._text.vocabulary import mentions, pattern
from stylegen._text.years import YEAR, YEAR_DIGITS

_LONGEST_TEXT = 160
_MOST_SPANS = 6
# A footnote's number with no stop or brackets.
_BARE_NUMBER = lazy_pattern(r"\d{1,3} (?=[^\W\d_])")
_LONGEST_CUE = 9
# The groups of the patterns below, which become spans, in the order in which they are printed.
_LABELS = ("author", "title", IBID, OP_CIT, "volume", "pages", "year")
# Matches "45", "xii", "45-47, 50" and "45 ff.".
_PAGES = r"(?P<pages>(?:[A-Z]?\d+|[ivxl]+)(?: ?[-–,] ?[A-Z]?\d+)*+(?: ?ff?\b\.?)?)"
# A family name with any particles: "van der Meer".
_FAMILY = r"(?:[a-z]{2,3} ){0,2}[^\W\d_a-z][\w'’-]++"
_FAMILIES = rf"{_FAMILY}(?:(?: and | & |/){_FAMILY})*+(?: et al\.)?"


@cache
def _forms() -> tuple[re.Pattern[str], ...]:
    """The patterns of the forms of cross-reference, in the order in which they are tried."""
    pinpoint = rf"(?:at |{pattern('pages')} ?)?{_PAGES}"
    place = rf"(?:[,:.]? ?{pinpoint})?"
    article = rf"(?P<volume>[A-Z]? ?\d+), ?{_PAGES} ?\((?P<year>{YEAR_DIGITS})\)"
    ibid = rf"(?P<ibid>{pattern('ibid')})"
    same = rf"(?P<ibid>{pattern('same_author')})"
    earlier_note = rf"{pattern('earlier_note')} ?\d+\)?|\(n\.? ?\d+\)"
    op_cit = rf"\(?(?P<op_cit>{pattern('op_cit')}|{earlier_note})"
    people = r"(?P<author>[^,:(“\"\d]+?(?:, (?:[A-Z]\.[ -]?)+)?)"
    forms = (
        rf"(?:{ibid},? ?)?{article}\W*$",  # ibid. 72, 3 (2006)
        rf"(?=.*\d\)\W*$)(?P<author>[^\d:(]+?),? {ibid},? ?{article}\W*$",  # A. Lee, ibid. 72, 3 (2006)
        rf"{ibid}{place}",  # Ibid., 45
        rf"{same}[,:]? ?{pinpoint}\W*$",  # Id. at 45
        rf"{people}(?:[,:] (?P<title>[^()]{{3,}}?))??,?[”\"’]? {op_cit}{place}",  # Marsh, op. cit., p. 31
        # Marsh, Salt Roads, 77
        rf"(?P<author>{_FAMILIES}), (?P<title>[^,().\d]{{3,}}+)(?:, |,[”\"’] ){pinpoint}\W*$",
    )
    return tuple(map(re.compile, forms))


def find_cross_reference(text: str) -> Spans:
    """The spans of a cross-reference at the start of ``text``. Empty if it has none."""
    if len(text) > _LONGEST_TEXT:
        return ()
    start = _after_marker_and_signal(text)
    forms = _forms()
    if "(n" not in text and not mentions(text, "op_cit", "earlier_note"):
        *quick_forms, _op_cit_form, short_title_form = forms
        forms = (*quick_forms, short_title_form)  # the pattern for "op. cit." is slow to fail
    for form in forms:
        if found := form.match(text, start):
            return _spans_of(found, start)
    return ()


def _after_marker_and_signal(text: str) -> int:
    """Where the citation begins, after a note's number and a signal such as "See"."""
    marker = MARKER.match(text) or _BARE_NUMBER.match(text)
    start = marker.end() if marker else 0
    lead = signal().match(text, start)
    return lead.end() if lead else start


def _spans_of(found: re.Match[str], start: int) -> Spans:
    labels = [label for label in _LABELS if found.groupdict().get(label)]
    if labels == ["author", "title", "pages"] and YEAR.search(found["pages"]):
        return ()  # "Marsh, Salt Roads, 1990" is a work with its year, not a short title with a page
    spans = tuple(Span(label, *found.span(label)) for label in labels)
    return (Span("marker", 0, start), *spans) if start else spans


@when()
def label_cross_reference(text: str, spans: Spans) -> Spans:
    """Replace an engine's spans with those of a cross-reference. Its spans for whatever follows are kept."""
    if len(spans) > _MOST_SPANS or len(text) > _LONGEST_TEXT or _is_whole_work(spans):
        return spans
    if not (found := find_cross_reference(text)):
        return spans
    return (*found, *(span for span in spans if span.start >= found[-1].end))


def _is_whole_work(spans: Spans) -> bool:
    """Whether it has people, a year, and a title or source that is too long to be a misread "op. cit."."""
    lengths = {label: end - start for label, start, end in spans}
    longest = max(lengths.get("title", 0), lengths.get("journal", 0), lengths.get("eprint", 0))
    return "year" in lengths and "author" in lengths and longest > _LONGEST_CUE
