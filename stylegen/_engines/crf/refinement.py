"""The second stage of the CRF's training: stochastic gradient descent, starting from crfsuite's weights.

It adds two things that crfsuite lacks. A margin (Gimpel and Smith's softmax-margin) asks the right state to win
clearly. Dropout hides some features each time, so that the CRF learns to label an unknown word from its context.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from stylegen._base.progress import track
from stylegen._engines.crf.keys import Ints
from stylegen._engines.crf.lattice import Floats, Scores

_BATCH = 16  # sequences between two updates of the transitions
_MARGIN = 4.0
_DROPOUT = 0.35
_LEARNING_RATE = 0.1
_TRANSITION_RATE = 0.3
_SOFTENING = 0.5  # undoes the overconfidence that the margin brings; chosen on held-out references


class NumberedSequences(NamedTuple):
    """Training sequences of lengths ``counts``, end to end."""

    rows: NDArray[np.int32]
    """``[position, feature]``: the row of that feature's key in the table of weights."""
    states: Ints
    counts: Ints


def refine(table: Scores, transitions: Floats, sequences: NumberedSequences, epochs: int, seed: int) -> None:
    """Change the weights in place, by AdaGrad. The last row of ``table`` stands for unknown features and stays 0."""
    from stylegen._engines.crf.sgd_step import SgdState, descend  # Numba is slow to import, and often not needed

    rng = np.random.default_rng(seed)
    sgd = SgdState(table, np.ones_like(table), np.exp(transitions), np.zeros_like(transitions), _MARGIN, _LEARNING_RATE)
    transition_squares = np.ones_like(transitions)
    ends = sequences.counts.cumsum()
    starts = ends - sequences.counts
    total, averaged = np.zeros_like(table), (epochs + 1) // 2
    for epoch in track(range(epochs), "Refining"):
        for chosen, features in _batches_with_dropout(sequences, rng):
            descend(sgd, sequences.rows, sequences.states, starts[chosen], ends[chosen], features)
            transition_squares += np.square(sgd.transition_gradients)
            transitions -= _TRANSITION_RATE * sgd.transition_gradients / np.sqrt(transition_squares)
            sgd.transition_gradients.fill(0)
            np.exp(transitions, out=sgd.factors)
        if epoch >= epochs - averaged:  # the result is the mean over the second half of the epochs
            total += table
    table[:] = total * ((1 - _DROPOUT) * _SOFTENING / averaged)
    transitions *= _SOFTENING


def _batches_with_dropout(sequences: NumberedSequences, rng: np.random.Generator) -> Iterator[tuple[Ints, Ints]]:
    """One epoch's batches, in random order: some sequences' numbers, and for each the features that it may see."""
    feature_count = sequences.rows.shape[1]
    order = rng.permutation(np.flatnonzero(sequences.counts))
    for chosen in np.split(order, range(_BATCH, len(order), _BATCH)):
        shuffled = rng.random((len(chosen), feature_count)).argsort(axis=1)
        yield chosen, np.sort(shuffled[:, int(_DROPOUT * feature_count) :], axis=1)
