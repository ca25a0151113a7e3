"""Measures the vertical spacing of printed lines, so that the document finder and the CV reader can tell where a gap
is.

A spacing is the distance from one baseline to the next, as a multiple of the font size.
"""

from collections.abc import Sequence
from itertools import pairwise

from stylegen._read.layout.page import PrintedLine

_USUAL_SPACING = 1.2
_SMALLEST_SPACING = 0.8
"""Closer lines are not one under the other: they share a row, or a new column has begun."""
_GAP_RATIO = 1.12
"""A line has a gap above it if its spacing is this many times that of closely set lines."""


def line_spacings(lines: Sequence[PrintedLine]) -> list[float]:
    """Return the spacing above each line but the first."""
    return [(line.baseline - above.baseline) / max(line.size, 0.1) for above, line in pairwise(lines)]


def gap_threshold(spacings: Sequence[float]) -> float:
    """Return the spacing above which there is a gap. Most lines may have one, so the closest eighth set the norm."""
    ordinary = sorted(spacing for spacing in spacings if spacing > _SMALLEST_SPACING) or [_USUAL_SPACING]
    return _GAP_RATIO * ordinary[len(ordinary) // 8]
