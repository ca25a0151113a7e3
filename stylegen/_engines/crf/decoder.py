"""The best path and its probabilities, for many sequences at once."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from stylegen._engines.crf.keys import Ints

Floats = NDArray[np.float64]

_FLOOR = -200.0  # scores this far below a word's best would underflow


class Decoded(NamedTuple):
    """For each position."""

    states: Ints
    marginal: Floats
    """The probability of its state."""
    step: Floats
    """The probability of its state, given the state before it."""
    rival: Floats
    """The probability, given its state, that the next position is in that state's ``successor``."""


class _Steps:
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


def decode(scores: NDArray[np.float32], transitions: Floats, counts: Ints, successor: Ints) -> Decoded:
    """Decode sequences of lengths ``counts``, whose states' scores lie end to end.

    Forward-backward is a matrix product a step, far cheaper in NumPy than Viterbi. A path that holds over half of
    the probability must be the best one, so Viterbi runs only where the likeliest states make no such path.
    """
    steps = _Steps(counts)
    factors = np.exp(transitions)
    marginals, backward, onward = _forward_backward(scores[steps.positions], factors, steps)
    rows, firsts = steps.rows, (counts.cumsum() - counts)[counts > 0]

    def follow(states: Ints) -> tuple[Floats, Floats]:
        marginal = marginals[rows, states]
        step = marginal.copy()
        step[1:] = factors[states[:-1], states[1:]] * onward[rows[1:], states[1:]] / backward[rows[:-1], states[:-1]]
        step[firsts] = marginal[firsts]
        return marginal, step

    states = marginals.argmax(axis=1)[rows]
    lengths = counts[counts > 0]
    doubtful = np.multiply.reduceat(follow(states)[1], firsts) <= 0.5
    if doubtful.any():
        again = np.repeat(doubtful, lengths)
        states[again] = viterbi(scores[again], transitions, lengths[doubtful])
    rival = np.zeros(len(states))
    here, then = states[:-1], successor[states[:-1]]
    rival[:-1] = factors[here, then] * onward[rows[1:], then] / backward[rows[:-1], here] * (then >= 0)
    rival[firsts + lengths - 1] = 0
    return Decoded(states, *follow(states), rival)


def _forward_backward(scores: NDArray[np.float32], factors: Floats, steps: _Steps) -> tuple[Floats, Floats, Floats]:
    """The marginals, the scaled backward values, and these times each position's own scaled potentials."""
    scores -= scores.max(axis=1, keepdims=True)
    onward = np.exp(np.maximum(scores, _FLOOR, out=scores), dtype=np.float64)
    forward = np.empty_like(onward)
    ones = np.ones(len(factors))
    scales = np.empty((len(onward), 1))
    forward[steps.first] = onward[steps.first]
    for before, now in [(None, steps.first), *steps.moves]:
        values = forward[now]
        if before:
            np.matmul(forward[before], factors, out=values)
            values *= onward[now]
        scales[now, 0] = 1 / (values @ ones)
        values *= scales[now]
    onward *= scales
    backward = np.ones_like(onward)
    transposed = factors.T.copy()
    for before, now in reversed(steps.moves):
        onward[now] *= backward[now]
        np.matmul(onward[now], transposed, out=backward[before])
    forward *= backward
    return forward, backward, onward


def viterbi(scores: NDArray[np.float32], transitions: Floats, counts: Ints) -> Ints:
    steps = _Steps(counts)
    best = scores[steps.positions].astype(np.float64)
    for before, now in steps.moves:
        best[now] += (best[before, :, None] + transitions).max(axis=1)
    states: Ints = best.argmax(axis=1)
    for before, now in reversed(steps.moves):
        states[before] = (best[before] + transitions.T[states[now]]).argmax(axis=1)
    return states[steps.rows]
