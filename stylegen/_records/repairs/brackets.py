"""The span repair for a field that an engine ended halfway through a pair of brackets."""

from stylegen._base.reference import Span
from stylegen._records.repairs.span_edits import Spans, cut_off, relabel, without_blanks
from stylegen._records.repairs.step import when

_MAY_HOLD_BRACKETS = ("author", "title", "booktitle")
_LONGEST_OVERHANG = 100


@when(*_MAY_HOLD_BRACKETS)
def settle_open_bracket(text: str, spans: Spans) -> Spans:
    """Repair a span that ends inside a bracket which it opened.

    In "Tides (Sea Studies 4; Oslo, 1990)" the title should end before the round bracket. A title's translation in
    square brackets is part of it, so there the title is lengthened.
    """
    for span in spans:
        label, start, end = span
        if label not in _MAY_HOLD_BRACKETS:
            continue
        if (opener := text.rfind("(", start + 1, end)) > 0 and (closer := _closer_beyond_span(text, opener, end, ")")):
            return _settle_round(text, spans, span, opener, closer)
        if label == "title" and (opener := text.rfind("[", start + 1, end)) > 0:
            closer = _closer_beyond_span(text, opener, end, "]")
            if closer and sum(end <= other.start < closer for other in spans) == 1:
                return without_blanks(text, relabel(spans, label, start, closer + 1))
    return spans


def _closer_beyond_span(text: str, opener: int, end: int, closing_bracket: str) -> int:
    """Where the bracket at ``opener`` closes, if that is well after the ``end`` of its span. Otherwise 0."""
    closer = text.find(closing_bracket, opener, end + _LONGEST_OVERHANG)
    return closer if closer > end + 1 and text.find(text[opener], opener + 1, closer) < 0 else 0


def _settle_round(text: str, spans: Spans, span: Span, opener: int, closer: int) -> Spans:
    """Repair a ``span`` that holds the round bracket at ``opener`` but ends before its ``closer``."""
    next_word = closer + len(") ")
    resumed = [other for other in spans if other.start <= next_word and other.label == span.label][-1]
    if resumed != span:  # the same field goes on, so the brackets are part of it
        return relabel(spans, span.label, span.start, resumed.end)
    if text[next_word : next_word + 1].islower() and any(start <= next_word < end for _, start, end in spans):
        return spans  # the sentence goes on
    return _note_bracketed_text(text, spans, span, opener, closer)


def _note_bracketed_text(text: str, spans: Spans, span: Span, opener: int, closer: int) -> Spans:
    """End the ``span`` before its bracket, and make a note of the text in the brackets that has no field of its own."""
    last = [other for other in spans if other.start < closer][-1]
    if last == span or last.end > closer + 1:
        # No other field lies in the brackets, or the last one runs past them and should begin after them.
        spans, end = relabel(spans, "", closer, closer + 1), closer
    else:
        end = span.end
    return without_blanks(text, cut_off(spans, "note", (opener, opener + 1), end))
