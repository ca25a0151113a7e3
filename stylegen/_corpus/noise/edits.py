"""Change a reference's text and keep its spans, names and italics exact."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import accumulate
from typing import NamedTuple

from stylegen._base.reference import NamePart, Reference, Span


class Edit(NamedTuple):
    """Put ``text`` in place of a range that lies inside one field or outside all, or that covers whole fields."""

    start: int
    end: int
    text: str


def apply_edits(reference: Reference, edits: Iterable[Edit]) -> Reference:
    """Text inserted at the edge of a field stays outside it. An edit that overlaps an earlier one is left out."""
    kept: list[Edit] = []
    pieces, at = [], 0
    for edit in sorted(edits):
        if edit.start >= at:
            kept.append(edit)
            pieces += [reference.text[at : edit.start], edit.text]
            at = edit.end
    if not kept:
        return reference
    text = "".join(pieces) + reference.text[at:]
    if all(len(new.strip()) == len(new) == end - start == 1 for start, end, new in kept):  # nothing moves
        return replace(reference, text=text)
    moves = _Moves(kept, text)
    return replace(
        reference,
        text=text,
        spans=tuple(Span(label, *to) for label, start, end in reference.spans if (to := moves.of(start, end))),
        names=tuple(
            NamePart(label, *to, person)
            for label, start, end, person in reference.names
            if (to := moves.of(start, end))
        ),
        italics=tuple(to for place in reference.italics if (to := moves.of(*place))),
    )


class _Moves:
    """Where ranges of the old text lie in the new."""

    def __init__(self, edits: list[Edit], text: str) -> None:
        self.edits = edits
        self.text = text
        self.starts = [edit.start for edit in edits]
        self.ends = [edit.end for edit in edits]
        self.shifts = [0, *accumulate(len(edit.text) - (edit.end - edit.start) for edit in edits)]

    def of(self, start: int, end: int) -> tuple[int, int] | None:
        if end < self.starts[0]:
            return start, end
        first, last = bisect_right(self.ends, start), bisect_left(self.starts, end)
        new_start, new_end = start + self.shifts[first], end + self.shifts[last]
        if first == last:  # no edit is inside it
            return new_start, new_end
        # An edit that reaches over an edge takes that part of the range away.
        if self.starts[first] < start:
            new_start = self.ends[first] + self.shifts[first + 1]
        if self.ends[last - 1] > end:
            new_end = self.starts[last - 1] + self.shifts[last - 1]
        value = self.text[new_start:new_end]
        if not value.strip():
            return None
        return new_end - len(value.lstrip()), new_start + len(value.rstrip())


def in_fields(reference: Reference, pattern: re.Pattern[str], labels: Iterable[str]) -> Iterator[re.Match[str]]:
    """The matches that lie inside fields with these labels."""
    for label, start, end in reference.spans:
        if label in labels:
            yield from pattern.finditer(reference.text, start, end)


def in_separators(reference: Reference, pattern: re.Pattern[str]) -> Iterator[re.Match[str]]:
    """The matches that lie outside all fields."""
    at = 0
    for span in reference.spans:
        yield from pattern.finditer(reference.text, at, span.start)
        at = span.end
    yield from pattern.finditer(reference.text, at)


def tidy_spaces(reference: Reference) -> Reference:
    """Remove the doubled and outer spaces that edits leave."""
    if "  " not in reference.text and reference.text == reference.text.strip():
        return reference
    return apply_edits(
        reference, (Edit(*match.span(), "") for match in re.finditer(r"^ +|(?<= ) +| +$", reference.text))
    )
