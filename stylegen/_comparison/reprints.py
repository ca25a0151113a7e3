"""Prints a sample reference again in a style, under the interpretation that suits that style best."""

import math
from typing import NamedTuple

from stylegen._base.errors import Unrenderable
from stylegen._base.reference import Reference
from stylegen._comparison.distance import distance_to, marker_shape
from stylegen._comparison.printers import PrintedRecord, StylePrinter
from stylegen._comparison.samples import Interpretation, SampleReference

_NOTHING = PrintedRecord("", "", lambda: Reference(""))
_OTHER_MARKER_EDITS = 0.5
_LOST_MARKER_COST = 0.5


class Reprint(NamedTuple):
    """A sample as a style prints it."""

    sample: SampleReference
    interpretation: Interpretation
    printed: PrintedRecord
    edits: float
    is_faithful: bool
    """Whether it is the sample's text, but for the marker and for slight differences such as spaces and case."""
    cost: float
    """Roughly, the log of the odds against the style's having printed the sample."""

    @property
    def text(self) -> str:
        """It has a marker only if the sample has one."""
        return f"{self.printed.marker if self.sample.marker_shape else ''} {self.printed.body}".strip()


def reprint(style: StylePrinter, sample: SampleReference, *, thorough: bool = True) -> Reprint:
    """The best of the usual interpretations or, if ``thorough``, of all."""
    first, *others = sample.interpretations
    best = _reprint_as(style, sample, first)
    for interpretation in others:
        if best.is_faithful or best.cost <= interpretation.cost:
            break
        if thorough or interpretation.is_usual:
            other = _reprint_as(style, sample, interpretation)
            if other.cost < best.cost and (interpretation.is_usual or _is_convincing(other, best)):
                best = other
    return best


def _is_convincing(unusual: Reprint, best: Reprint) -> bool:
    """Another kind of work must explain most of the difference. Some kind will always fit a little better by chance."""
    return unusual.is_faithful or unusual.edits < best.edits / 3


def _reprint_as(style: StylePrinter, sample: SampleReference, interpretation: Interpretation) -> Reprint:
    try:
        printed = style.print(interpretation, sample.number, repeats_authors=sample.has_dash)
    except Unrenderable:
        printed = _NOTHING
    edits, is_faithful = distance_to(sample.body, printed.body)
    cost = interpretation.cost
    if sample.marker_shape and sample.marker_shape != marker_shape(printed.marker):
        edits += _OTHER_MARKER_EDITS
    elif printed.marker and not sample.marker_shape:  # numbers are often lost when a list is copied
        cost += _LOST_MARKER_COST
    # The first differences count most. Many in one reference are more likely due to the parser than to the style.
    return Reprint(sample, interpretation, printed, edits, is_faithful, cost + 4 * math.log1p(edits))
