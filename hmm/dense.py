"""Writes one member of a family out as the textbook's start, transition and emission matrices.

Forward-backward, Baum-Welch and hmmlearn work on this form. Viterbi does not, because the matrices are large.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from .counts import Floats, Ints
from .family import BOUNDARY, Base, Member, Observations, estimate


class Dense(NamedTuple):
    """An HMM as full matrices, with some sequences to run it on.

    Its alphabet has a *letter* for each (symbol, word) pair that occurs in the sequences. One last column of
    ``emissions`` stands for all other pairs, so that every row is a distribution.
    """

    start: Floats
    transitions: Floats
    emissions: Floats
    sequences: list[Ints]
    symbols: Ints
    """The symbol of each letter of the alphabet."""


def densify(base: Base, member: Member, observations: Observations) -> Dense:
    """Compute a member's full matrices, and rewrite the observations in their alphabet."""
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
