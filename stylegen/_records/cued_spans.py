"""Cue words that change what the next span means. Dropped like other cue words, they would leave a wrong value."""

import re

from stylegen._reference import Reference, Span

_SIGNS = ("Suppl", "etrieved", "ccessed", "cited", "isited")
_SUPPLEMENT = re.compile(r"Suppl(?:ement)?\.? ?$")
_ACCESS = re.compile(r"\b(?:retrieved|accessed|cited|visited)(?: on)?:? ?$", re.IGNORECASE)
_DATE_LABELS = ("year", "month", "day", "urldate")


def heed_cues(reference: Reference) -> tuple[Span, ...]:
    """As many spans, in which "Suppl 2" is not issue 2 and "Retrieved May 2, 2020" not the date of the work."""
    text = reference.text
    if not any(map(text.__contains__, _SIGNS)):
        return reference.spans
    spans: list[Span] = []
    previous = Span("", 0, 0)
    for span in reference.spans:
        gap = text[previous.end : span.start]
        if span.label == "number" and (cue := _SUPPLEMENT.search(gap)):
            span = span._replace(start=previous.end + cue.start())
        elif span.label in _DATE_LABELS:
            goes_on = previous.label == "urldate" and gap in ("", " ", ", ", "-", "/")
            if goes_on or _ACCESS.search(gap):
                span = span._replace(label="urldate")
        spans.append(previous := span)
    return tuple(spans)
