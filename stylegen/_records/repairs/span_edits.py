"""Finds and edits spans while keeping them sorted and apart. The span repairs are written with these functions."""

from itertools import pairwise

from stylegen._base.reference import Span

Spans = tuple[Span, ...]


def relabel(spans: Spans, label: str, start: int, end: int) -> Spans:
    """Give the text from ``start`` to ``end`` this ``label``, and shorten or remove the spans that it overlaps.

    With an empty ``label``, that text is left unlabelled.
    """
    before = [span._replace(end=min(span.end, start)) for span in spans if span.start < start]
    after = [span._replace(start=max(span.start, end)) for span in spans if span.end > end]
    return (*before, Span(label, start, end), *after) if label else (*before, *after)


def without_blanks(text: str, spans: Spans) -> Spans:
    """Drop the spans of mere punctuation that :func:`relabel` may leave. An author stays, since it may be "———"."""
    return tuple(span for span in spans if any(map(str.isalnum, text[span.start : span.end])) or span.label == "author")


def shifted(spans: Spans, distance: int) -> Spans:
    return tuple(Span(label, start + distance, end + distance) for label, start, end in spans)


def first_span(spans: Spans, *labels: str) -> Span | None:
    """The first of the ``spans`` that has one of these ``labels``."""
    for span in spans:
        if span[0] in labels:
            return span
    return None


def neighbours(spans: Spans, label: str, *next_labels: str) -> list[tuple[Span, Span]]:
    """Each pair of consecutive spans of which the first has ``label`` and the second one of ``next_labels``."""
    return [pair for pair in pairwise(spans) if pair[0][0] == label and pair[1][0] in next_labels]


def cut_off(spans: Spans, label: str, separator: tuple[int, int], end: int) -> Spans:
    """Leave the ``separator`` (a start and an end) unlabelled, and give ``label`` to the text from it to ``end``."""
    return relabel(relabel(spans, label, separator[1], end), "", *separator)
