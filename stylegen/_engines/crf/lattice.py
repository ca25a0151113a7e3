"""Forward-backward and Viterbi for many sequences at once, one array operation a step."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from stylegen._engines.crf.keys import Ints

Floats = NDArray[np.float64]
Scores = NDArray[np.float32]

_FLOOR = -200.0  # scores this far below a word's best would underflow


class Steps:
    """Positions reordered so that all first words come first, then all second words, longest sequence first."""

    def __init__(self, counts: Ints) -> None:
        order = np.argsort(-counts, kind="stable")
        widths = len(counts) - np.bincount(counts).cumsum()[:-1]
        bounds = np.append(0, widths.cumsum())
        time = np.repeat(np.arange(len(widths)), widths)
        rank = np.arange(bounds[-1]) - bounds[time]
        self.positions = (counts.cumsum() - counts)[order][rank] + time
        self.rows = np.empty_like(self.positions)
        self.rows[self.positions] = np.arange(len(rank))
        self.first = slice(0, int(widths[0]))
        # For each step: the rows of the sequences that go on, before and after it.
        starts = bounds.tolist()
        self.moves = [
            (slice(before, before + end - start), slice(start, end))
            for before, start, end in zip(starts, starts[1:], starts[2:], strict=False)
        ]


class Lattice(NamedTuple):
    """A row for each position, in the order of the steps, scaled so that ``forward * backward`` is the marginals."""

    forward: Floats
    backward: Floats
    onward: Floats
    """``backward`` times the position's own potentials."""


def forward_backward(scores: Scores, factors: Floats, steps: Steps) -> Lattice:
    """``factors`` are the exponentials of the transition weights."""
    ordered = scores.take(steps.positions, axis=0)
    ordered -= np.take_along_axis(ordered, ordered.argmax(axis=1)[:, None], axis=1)
    onward = np.exp(np.maximum(ordered, _FLOOR, out=ordered), dtype=np.float64)
    forward = np.empty_like(onward)
    ones = np.ones((len(factors), 1))
    forward[steps.first] = onward[steps.first]
    for before, now in [(None, steps.first), *steps.moves]:
        values = forward[now]
        if before:
            np.matmul(forward[before], factors, out=values)
            values *= onward[now]
        scale = 1 / (values @ ones)
        values *= scale
        onward[now] *= scale
    backward = np.ones_like(onward)
    transposed = factors.T.copy()
    for before, now in reversed(steps.moves):
        onward[now] *= backward[now]
        np.matmul(onward[now], transposed, out=backward[before])
    return Lattice(forward, backward, onward)


def viterbi(scores: Scores, transitions: Floats, counts: Ints) -> Ints:
    steps = Steps(counts)
    best = scores[steps.positions].astype(np.float64)
    for before, now in steps.moves:
        best[now] += (best[before, :, None] + transitions).max(axis=1)
    states: Ints = best.argmax(axis=1)
    for before, now in reversed(steps.moves):
        states[before] = (best[before] + transitions.T[states[now]]).argmax(axis=1)
    return np.asarray(states[steps.rows])
