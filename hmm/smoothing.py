"""Witten-Bell smoothing: the more different things a row has seen, the more it expects something new."""

import numpy as np

from .counts import Counts, Floats


def interpolate(counts: Floats, fallback: Floats) -> Floats:
    """Each row of ``counts`` as a distribution, mixed with that of ``fallback``."""
    variety = np.maximum(np.minimum(counts, 1).sum(axis=-1, keepdims=True), 1)
    mixed: Floats = (counts + variety * fallback) / (counts.sum(axis=-1, keepdims=True) + variety)
    return mixed


def discount(counts: Counts, size: int, floor: float) -> tuple[Floats, Floats]:
    """The probability of each listed pair, and what each row keeps for its fallback: at least ``floor``."""
    totals, variety = counts.totals(size), np.maximum(counts.variety(size), 1)
    kept = floor + (1 - floor) * variety / (totals + variety)
    return counts.values * ((1 - floor) / (totals + variety))[counts.rows], kept
