"""Changes a reference's text and moves its spans, names and italics to match. Every kind of noise is applied so."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import accumulate
from random import Random
from typing import NamedTuple

from stylegen._base.reference import NamePart, Reference, Span


class TextEdit(NamedTuple):
    """Put ``text`` in place of a range. The range lies inside one field, lies outside all, or covers whole fields."""

    start: int
    end: int
    text: str


NoiseKind = Callable[[Reference, Random], Iterator[TextEdit]]
"""One kind of noise: a function that proposes random edits to a reference."""


def apply_noise(reference: Reference, rates: dict[NoiseKind, float], level: float, rng: Random) -> Reference:
    """Try each kind of noise in turn. Its rate is its probability at level 0.5, and is scaled to ``level``."""
    draw, scale = rng.random, 2 * level
    for propose_edits, rate in rates.items():
        if draw() < scale * rate:
            reference = tidy_spaces(apply_edits(reference, propose_edits(reference, rng)))
    return reference


def apply_edits(reference: Reference, edits: Iterable[TextEdit]) -> Reference:
    """Make the edits. One that overlaps an earlier one is left out, and text put at a field's edge stays outside it."""
    kept: list[TextEdit] = []
    pieces, position = [], 0
    for edit in sorted(edits):
        if edit.start >= position:
            kept.append(edit)
            pieces += [reference.text[position : edit.start], edit.text]
            position = edit.end
    if not kept:
        return reference
    text = "".join(pieces) + reference.text[position:]
    only_swaps_characters = all(len(new.strip()) == len(new) == end - start == 1 for start, end, new in kept)
    if only_swaps_characters:
        return replace(reference, text=text)
    return _with_moved_ranges(reference, _OffsetMap(kept, text))


def _with_moved_ranges(reference: Reference, offsets: "_OffsetMap") -> Reference:
    """The reference with its new text. A span, name or italic range whose text was all deleted is dropped."""
    move, first_edit = offsets.new_range, offsets.starts[0]
    spans = [Span(label, *moved) for label, start, end in reference.spans if (moved := move(start, end))]
    names = reference.names
    if names and names[-1].end >= first_edit:  # most edits come after the names
        names = tuple(NamePart(label, *moved, who) for label, start, end, who in names if (moved := move(start, end)))
    italics = [moved for start, end in reference.italics if (moved := move(start, end))]
    return replace(reference, text=offsets.text, spans=tuple(spans), names=names, italics=tuple(italics))


class _OffsetMap:
    """Finds where a range of the old text lies in the new ``text``, after sorted edits that do not overlap."""

    def __init__(self, edits: list[TextEdit], text: str) -> None:
        self.text = text
        self.starts = [edit.start for edit in edits]
        self.ends = [edit.end for edit in edits]
        # shifts[n] is how far the first n edits together move the text after them.
        self.shifts = [0, *accumulate(len(edit.text) - (edit.end - edit.start) for edit in edits)]

    def new_range(self, start: int, end: int) -> tuple[int, int] | None:
        """The range after the edits, without spaces at its ends. None if nothing is left of it."""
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
        reference, (TextEdit(*match.span(), "") for match in re.finditer(r"^ +|(?<= ) +| +$", reference.text))
    )
