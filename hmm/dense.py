"""One member as the textbook's matrices, and forward-backward over them."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from .counts import Floats, Ints
from .family import BOUNDARY, Base, Member, Observations, estimate


class Dense(NamedTuple):
    """A model and some sequences, over the alphabet of the (symbol, word) pairs that occur in them.

    One last column of ``emissions`` stands for all other pairs, so that every row is a distribution.
    """

    start: Floats
    transitions: Floats
    emissions: Floats
    sequences: list[Ints]
    symbols: Ints
    """The symbol of each letter of the alphabet."""


def densify(base: Base, member: Member, observations: Observations) -> Dense:
    size, parents = len(member.parents), member.parents
    smoothed = estimate(member)
    fallback = smoothed.transitions_kept[:, None] * base.transition_matrix[np.ix_(parents, parents)] * smoothed.shares
    by_symbol = smoothed.emissions.dense(size, len(base.symbol_kinds))
    by_symbol += smoothed.emissions_kept[:, None] * base.emission_matrix[parents]

    pairs = np.stack([observations.symbols, observations.words])
    (symbols, words), letters = np.unique(pairs, axis=1, return_inverse=True)
    emissions = by_symbol[:, symbols] * np.exp(observations.word_scores[words]).T[base.groups[parents]]
    rest = np.maximum(1 - emissions.sum(axis=1, keepdims=True), 0)
    return Dense(
        (np.arange(size) == BOUNDARY).astype(float),
        smoothed.transitions.dense(size, size) + fallback,
        np.hstack([emissions, rest]),
        [letters.ravel()[start:end] for start, end in pairwise(observations.starts)],
        symbols,
    )


def forward_backward(model: Dense, sequence: Ints) -> tuple[float, Floats]:
    """The sequence's log probability over all paths, and each state's posterior at each step."""
    possible = [np.flatnonzero(model.emissions[:, letter]) for letter in sequence]
    emitted = [model.emissions[states, letter] for states, letter in zip(possible, sequence, strict=True)]
    moves = [model.transitions[np.ix_(before, after)] for before, after in pairwise(possible)]
    posteriors = np.zeros((len(sequence), len(model.start)))
    scales = np.empty(len(sequence))
    forward = model.start[possible[0]]
    for step, states in enumerate(possible):
        forward = (forward @ moves[step - 1] if step else forward) * emitted[step]
        scales[step] = forward.sum()
        posteriors[step, states] = forward = forward / scales[step]
    backward = np.ones(len(possible[-1]))
    for step in range(len(sequence) - 1, 0, -1):
        backward = moves[step - 1] @ (backward * emitted[step]) / scales[step]
        posteriors[step - 1, possible[step - 1]] *= backward
    return float(np.log(scales).sum()), posteriors
