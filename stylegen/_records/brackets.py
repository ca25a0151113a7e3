"""A field does not end, or begin, halfway through a bracket."""

from stylegen._base.reference import Span
from stylegen._records.spans import Spans, cut_off, relabel, without_blanks
from stylegen._records.steps import when

_BODIES = ("school", "institution", "publisher")
_MAY_HOLD_BRACKETS = ("author", "title", "booktitle")
_LONGEST_REST = 100


@when(*_BODIES, sign="]. ")
def end_at_bracket(text: str, spans: Spans) -> Spans:
    """A name that begins inside square brackets ends with them: "[Master's thesis, Bergen]. Open Archive"."""
    for label, start, end in spans:
        if label in _BODIES and (at := text.find("]. ", start, end)) > start and "[" not in text[start:at]:
            return cut_off(spans, "website", (at, at + 3), end)
    return spans


@when(*_MAY_HOLD_BRACKETS)
def settle_open_bracket(text: str, spans: Spans) -> Spans:
    """In "Tides (Sea Studies 4; Oslo, 1990)" the title ends at the bracket. A translation in "[...]" is part of it."""
    for span in spans:
        label, start, end = span
        if label not in _MAY_HOLD_BRACKETS:
            continue
        if (opener := text.rfind("(", start + 1, end)) > 0 and (closer := _far_closer(text, opener, end, ")")):
            return _settle_round(text, spans, span, opener, closer)
        if label == "title" and (opener := text.rfind("[", start + 1, end)) > 0:
            closer = _far_closer(text, opener, end, "]")
            if closer and sum(end <= other.start < closer for other in spans) == 1:
                return without_blanks(text, relabel(spans, label, start, closer + 1))
    return spans


def _far_closer(text: str, opener: int, end: int, sign: str) -> int:
    """Where the bracket at ``opener`` closes, if that is well after the ``end`` of its span. Otherwise 0."""
    closer = text.find(sign, opener, end + _LONGEST_REST)
    return closer if closer > end + 1 and text.find(text[opener], opener + 1, closer) < 0 else 0


def _settle_round(text: str, spans: Spans, span: Span, opener: int, closer: int) -> Spans:
    last = [other for other in spans if other.start < closer][-1]
    resumed = [other for other in spans if other.start <= closer + 2 and other.label == span.label][-1]
    if resumed != span:
        return relabel(spans, span.label, span.start, resumed.end)
    if text[closer + 2 : closer + 3].islower() and any(start <= closer + 2 < end for _, start, end in spans):
        return spans  # the sentence goes on
    # What the bracket's last words were taken for begins after it.
    end = closer if last == span or last.end > closer + 1 else span.end
    spans = relabel(spans, "", closer, closer + 1) if end == closer else spans
    return without_blanks(text, cut_off(spans, "note", (opener, opener + 1), end))
