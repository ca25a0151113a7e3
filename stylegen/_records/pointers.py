"""Notes that point to a work cited before: "Ibid., 45", "Marsh, op. cit., p. 31" and "Marsh, Salt Roads, 77".

They are so short and so regular that patterns read them better than an engine does.
"""

import re
from functools import cache

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import Span
from stylegen._records.markers import MARKER
from stylegen._records.spans import Spans
from stylegen._text.names.cues import signal
from stylegen._text.vocabulary import mentions, pattern
from stylegen._text.years import YEAR, YEAR_DIGITS

IBID, OP_CIT, SHORT, CONTINUED = "ibid", "op_cit", "short", "continued"
"""What a pointer means: the last work, its author's last work, a work with such a title, or the last work's authors."""

_LONGEST, _MOST_SPANS = 160, 6
_BARE_NUMBER = lazy_pattern(r"\d{1,3} (?=[^\W\d_])")
_LONGEST_CUE = 9
_LABELS = ("author", "title", IBID, OP_CIT, "volume", "pages", "year")
_PAGES = r"(?P<pages>(?:[A-Z]?\d+|[ivxl]+)(?: ?[-–,] ?[A-Z]?\d+)*+(?: ?ff?\b\.?)?)"
_FAMILY = r"(?:[a-z]{2,3} ){0,2}[^\W\d_a-z][\w'’-]++"
_FAMILIES = rf"{_FAMILY}(?:(?: and | & |/){_FAMILY})*+(?: et al\.)?"


@cache
def _forms() -> tuple[re.Pattern[str], ...]:
    """The last two are "Marsh, op. cit." and a short title."""
    pinpoint = rf"(?:at |{pattern('pages')} ?)?{_PAGES}"
    place = rf"(?:[,:.]? ?{pinpoint})?"
    article = rf"(?P<volume>[A-Z]? ?\d+), ?{_PAGES} ?\((?P<year>{YEAR_DIGITS})\)"
    ibid = rf"(?P<ibid>{pattern('ibid')})"
    same = rf"(?P<ibid>{pattern('same_author')})"
    earlier_note = rf"{pattern('earlier_note')} ?\d+\)?|\(n\.? ?\d+\)"
    op_cit = rf"\(?(?P<op_cit>{pattern('op_cit')}|{earlier_note})"
    people = r"(?P<author>[^,:(“\"\d]+?(?:, (?:[A-Z]\.[ -]?)+)?)"
    forms = (
        rf"(?:{ibid},? ?)?{article}\W*$",
        rf"(?=.*\d\)\W*$)(?P<author>[^\d:(]+?),? {ibid},? ?{article}\W*$",
        rf"{ibid}{place}",
        rf"{same}[,:]? ?{pinpoint}\W*$",
        rf"{people}(?:[,:] (?P<title>[^()]{{3,}}?))??,?[”\"’]? {op_cit}{place}",
        rf"(?P<author>{_FAMILIES}), (?P<title>[^,().\d]{{3,}}+)(?:, |,[”\"’] ){pinpoint}\W*$",
    )
    return tuple(map(re.compile, forms))


def find_pointer(text: str) -> Spans:
    """The spans of a pointer at the start of ``text``. Empty if it has none."""
    if len(text) > _LONGEST:
        return ()
    start = marker.end() if (marker := MARKER.match(text) or _BARE_NUMBER.match(text)) else 0
    start = lead.end() if (lead := signal().match(text, start)) else start
    forms = _forms()
    if "(n" not in text and not mentions(text, "op_cit", "earlier_note"):
        forms = (*forms[:-2], forms[-1])  # that pattern is slow to fail
    for form in forms:
        if found := form.match(text, start):
            labels = [label for label in _LABELS if found.groupdict().get(label)]
            is_dated_work = labels == ["author", "title", "pages"] and YEAR.search(found["pages"])
            spans = [Span("marker", 0, start)] * bool(start) + [Span(label, *found.span(label)) for label in labels]
            return () if is_dated_work else tuple(spans)
    return ()


def label_pointer(text: str, spans: Spans) -> Spans:
    """A pointer's own spans, and an engine's for whatever follows it."""
    if len(spans) > _MOST_SPANS or len(text) > _LONGEST or _is_whole_work(spans) or not (found := find_pointer(text)):
        return spans
    return (*found, *(span for span in spans if span.start >= found[-1].end))


def _is_whole_work(spans: Spans) -> bool:
    """Whether it has people, a year, and a title or source that is too long to be a misread "op. cit."."""
    lengths = {label: end - start for label, start, end in spans}
    longest = max(lengths.get("title", 0), lengths.get("journal", 0), lengths.get("eprint", 0))
    return "year" in lengths and "author" in lengths and longest > _LONGEST_CUE
