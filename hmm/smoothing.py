"""Witten-Bell smoothing, which turns counts into probabilities and leaves some for events that were never seen.

A row with N counts in T different columns gives the share T / (N + T) to a fallback distribution. So the more varied a
row has been, the more it expects something new. The HMMs in ``family.py`` are smoothed this way.
"""

import numpy as np

from .counts import Counts, Floats


def interpolate(counts: Floats, fallback: Floats) -> Floats:
    """Turn each row of ``counts`` into a distribution, mixed with the distribution ``fallback``."""
    variety = np.maximum(np.minimum(counts, 1).sum(axis=-1, keepdims=True), 1)
    mixed: Floats = (counts + variety * fallback) / (counts.sum(axis=-1, keepdims=True) + variety)
    return mixed


def discount(counts: Counts, size: int, floor: float) -> tuple[Floats, Floats]:
    """Return the probability of each counted pair, and the back-off weight of each of the ``size`` rows.

    The back-off weight is the probability that the row keeps for its fallback distribution. It is at least ``floor``.
    """
    totals, variety = counts.totals(size), np.maximum(counts.variety(size), 1)
    kept = floor + (1 - floor) * variety / (totals + variety)
    return counts.values * ((1 - floor) / (totals + variety))[counts.rows], kept
