"""The forward-backward and Viterbi algorithms for a linear-chain CRF, on many sequences at once.

The CRF's decoder and its training both call them. One step of the recursion is one array operation over all the
sequences that are that long.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from stylegen._engines.crf.keys import Ints

Floats = NDArray[np.floating]
Scores = NDArray[np.float32]

# By the bytes in a float: the lowest score, relative to a word's best, that is safe from underflow.
_FLOORS = {4: -45.0, 8: -200.0}
_WIDEST_RANGE_IN_SINGLE_PRECISION = 15
_ROWS_IN_CACHE = 1024


class StepOrder:
    """Reorders the positions of sequences of lengths ``counts``, so that each step of a recursion is a slice.

    All first words come first, then all second words, and so on, with the longest sequence first each time. An index in
    the new order is called a *row*.

    Attributes:
        positions: For each row, its position in the original order.
        rows: For each position, its row.
        first: The rows of the first words, as a slice.
        lasts: For each sequence, the row of its last word.
        moves: For each later step, two slices of equal length: the previous words' rows, and this step's.
    """

    def __init__(self, counts: Ints) -> None:
        order = np.argsort(-counts, kind="stable")
        widths = len(counts) - np.bincount(counts).cumsum()[:-1]
        bounds = np.append(0, widths.cumsum())
        time = np.repeat(np.arange(len(widths)), widths)
        rank = np.arange(bounds[-1]) - bounds[time]
        self.positions = (counts.cumsum() - counts)[order][rank] + time
        self.rows = np.empty_like(self.positions)
        self.rows[self.positions] = np.arange(len(rank))
        self.lasts = self.rows[counts.cumsum() - 1]
        self.first = slice(0, int(widths[0]))
        starts = bounds.tolist()
        self.slice_pairs = [
            (slice(before, before + end - start), slice(start, end))
            for before, start, end in zip(starts, starts[1:], starts[2:], strict=False)
        ]


class Lattice(NamedTuple):
    """The forward and backward variables by ``[row, state]``, scaled so that their product is the marginals."""

    forward: Floats
    backward: Floats
    onward: Floats
    """``backward`` times the position's own potentials."""


def factors_of(transitions: Floats) -> Floats:
    """The exponentials of the transition weights.

    They are in single precision, which is twice as fast, unless the weights differ so much that a transition could
    outweigh the floor on the scores.
    """
    return np.exp(transitions).astype(
        np.float32 if np.ptp(transitions) < _WIDEST_RANGE_IN_SINGLE_PRECISION else np.float64
    )


def forward_backward(scores: Scores, factors: Floats, steps: StepOrder) -> Lattice:
    """``factors`` are the exponentials of the transition weights, and set the precision."""
    onward = _potentials(scores, steps.positions, factors.dtype)
    forward = np.empty_like(onward)
    ones = np.ones((len(factors), 1), factors.dtype)
    forward[steps.first] = onward[steps.first]
    for before, now in [(None, steps.first), *steps.slice_pairs]:
        values, potentials = forward[now], onward[now]
        if before:
            np.matmul(forward[before], factors, out=values)
            values *= potentials
        scale = 1 / (values @ ones)
        values *= scale
        potentials *= scale
    backward = np.empty_like(onward)
    backward[steps.lasts] = 1
    transposed = factors.T.copy()
    for before, now in reversed(steps.slice_pairs):
        onward[now] *= backward[now]
        np.matmul(onward[now], transposed, out=backward[before])
    return Lattice(forward, backward, onward)


def _potentials(scores: Scores, positions: Ints, dtype: np.dtype[np.floating]) -> Floats:
    """The exponentials of the scores at ``positions``, each row relative to its best."""
    potentials = np.empty(scores.shape, dtype)
    for start in range(0, len(positions), _ROWS_IN_CACHE):
        part = slice(start, start + _ROWS_IN_CACHE)
        rows = scores.take(positions[part], axis=0)
        rows -= rows[np.arange(len(rows)), rows.argmax(axis=1)][:, None]
        np.exp(np.maximum(rows, _FLOORS[dtype.itemsize], out=rows), dtype=dtype, out=potentials[part])
    return potentials


def viterbi(scores: Scores, transitions: Floats, counts: Ints) -> Ints:
    """The state of each position on the best path, for sequences of lengths ``counts``."""
    steps = StepOrder(counts)
    best = scores[steps.positions].astype(transitions.dtype)
    for before, now in steps.slice_pairs:
        best[now] += (best[before, :, None] + transitions).max(axis=1)
    states: Ints = best.argmax(axis=1)
    for before, now in reversed(steps.slice_pairs):
        states[before] = (best[before] + transitions.T[states[now]]).argmax(axis=1)
    return np.asarray(states[steps.rows])
