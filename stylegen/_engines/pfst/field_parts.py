"""Divides a labelled reference into fields of three parts each: a lead, the content and a tail.

In ``vol. 14, pp. 153-160.`` the pages have the lead "pp. ", the content "153-160" and the tail ".". The PFST trains a
model for each part. Labels mark only the content, so training must learn where to *cut* the text between two fields
into the tail of one and the lead of the next.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from stylegen._base.reference import Reference, Span

LEAD, CONTENT, TAIL = range(3)

_SEPARATORS = '.,;:)"'
_LONGEST_TAIL = 16


class FieldRange(NamedTuple):
    """A field's number and its offsets in the text, as a decoder finds them."""

    field: int
    start: int
    end: int


class FieldGap(NamedTuple):
    """The text between two fields. The label is empty at either end of the reference."""

    before: str
    text: str
    after: str

    def cuts(self) -> Iterable[int]:
        """The offsets at which the tail of one field could end, and the lead of the next begin."""
        if not self.before:
            return [0]
        if not self.after:
            return [len(self.text)]
        return [*range(min(len(self.text), _LONGEST_TAIL)), len(self.text)]


def padded(text: str) -> str:
    """The text with one space at its end, so that the last field ends as any other does."""
    return text.rstrip() + " "


def gaps(reference: Reference) -> list[FieldGap]:
    text = padded(reference.text)
    spans = [Span("", 0, 0), *reference.spans, Span("", len(text), len(text))]
    return [FieldGap(left.label, text[left.end : right.start], right.label) for left, right in pairwise(spans)]


def learn_cuts(counts: Counter[FieldGap], iterations: int) -> dict[FieldGap, int]:
    """The best cut for each gap, by expectation maximisation. A good cut gives a common tail and a common lead."""
    # The first guess is that a tail ends with a space.
    cut_weights = {gap: {cut: 10.0 if gap.text[:cut].endswith(" ") else 1.0 for cut in gap.cuts()} for gap in counts}
    for _ in range(iterations):
        tails: dict[tuple[str, str], float] = defaultdict(float)
        leads: dict[tuple[str, str], float] = defaultdict(float)
        for gap, weights in cut_weights.items():
            scale = counts[gap] / sum(weights.values())
            for cut, weight in weights.items():
                tails[gap.before, gap.text[:cut]] += scale * weight
                leads[gap.after, gap.text[cut:]] += scale * weight
        for gap, weights in cut_weights.items():
            for cut in weights:
                weights[cut] = tails[gap.before, gap.text[:cut]] * leads[gap.after, gap.text[cut:]]
    return {gap: max(weights, key=weights.__getitem__) for gap, weights in cut_weights.items()}


def field_parts(reference: Reference, cuts: dict[FieldGap, int]) -> Iterable[tuple[str, str, str]]:
    """The lead, the content and the tail of each field."""
    for (left, right), span in zip(pairwise(gaps(reference)), reference.spans, strict=True):
        yield left.text[cuts[left] :], reference.text[span.start : span.end], right.text[: cuts[right]]


def spans_hold_separators(corpus: Sequence[Reference]) -> bool:
    """Whether the corpus labels punctuation as part of the fields, as the Cora corpus does."""
    bare = [not gap.text.strip() for reference in corpus for gap in gaps(reference)]
    return sum(bare) > 0.95 * len(bare)


def without_separators(reference: Reference) -> Reference:
    """The reference with the punctuation at the end of each span left out. At least one character stays."""
    kept = (len(reference.text[start:end].rstrip(_SEPARATORS)) for _, start, end in reference.spans)
    spans = (span._replace(end=span.start + (size or 1)) for span, size in zip(reference.spans, kept, strict=True))
    return Reference(reference.text, tuple(spans), key=reference.key)
