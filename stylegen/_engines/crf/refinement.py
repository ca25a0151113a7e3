"""The second stage of the CRF's training: stochastic gradient descent, starting from crfsuite's weights.

It adds two things that crfsuite lacks. A margin (Gimpel and Smith's softmax-margin) asks the right state to win
clearly. Dropout hides some features in each batch, so that the CRF learns to label an unknown word from its context.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from stylegen._base.progress import track
from stylegen._engines.crf.keys import Ints
from stylegen._engines.crf.lattice import Floats, Scores, StepOrder, forward_backward

_BATCH = 16
_MARGIN = 4.0
_DROPOUT = 0.35
_LEARNING_RATE = 0.1
_LEAST_GRADIENT = 0.01  # nearly all are smaller, and leaving them out keeps the updates and the model sparse
_SOFTENING = 0.5  # undoes the overconfidence that the margin brings; chosen on held-out references


class NumberedSequences(NamedTuple):
    """Training sequences of lengths ``counts``, end to end."""

    rows: NDArray[np.int32]
    """``[position, feature]``: the row of that feature's key in the table of weights."""
    states: Ints
    counts: Ints


class _AdaGrad:
    """Updates ``weights`` in place. Each weight's step shrinks with the sum of its squared gradients so far."""

    def __init__(self, weights: NDArray[np.floating], rate: float) -> None:
        self._weights, self._rate = weights.reshape(-1), rate
        self._squares = np.ones_like(self._weights)

    def descend(self, places: Ints, gradients: NDArray[np.floating]) -> None:
        np.add.at(self._squares, places, gradients * gradients)
        np.subtract.at(self._weights, places, self._rate * gradients / np.sqrt(self._squares.take(places)))


def refine(table: Scores, transitions: Floats, sequences: NumberedSequences, epochs: int, seed: int) -> None:
    """Change the weights in place. The last row of ``table`` stands for unknown features and stays 0."""
    rng = np.random.default_rng(seed)
    state_optimiser = _AdaGrad(table, _LEARNING_RATE)
    transition_optimiser = _AdaGrad(transitions, 3 * _LEARNING_RATE)
    width = len(transitions)
    total, averaged = np.zeros_like(table), (epochs + 1) // 2
    for epoch in track(range(epochs), "Refining"):
        for batch in _batches_with_dropout(sequences, rng):
            score_gradients, transition_gradients = _gradients(table, transitions, batch)
            # A score's gradient applies to that state's weight for every feature at that position.
            rows = batch.rows.T
            positions, states = np.nonzero(np.abs(score_gradients) > _LEAST_GRADIENT)
            gradients = np.tile(score_gradients[positions, states].astype(np.float32), len(rows))
            state_optimiser.descend((rows[:, positions] * np.int64(width) + states).ravel(), gradients)
            transition_optimiser.descend(np.arange(width * width), transition_gradients.ravel())
            table[-1] = 0
        if epoch >= epochs - averaged:  # the result is the mean over the second half of the epochs
            total += table
    table[:] = total * ((1 - _DROPOUT) * _SOFTENING / averaged)
    transitions *= _SOFTENING


def _batches_with_dropout(sequences: NumberedSequences, rng: np.random.Generator) -> Iterator[NumberedSequences]:
    """One epoch's batches, in random order. Each lacks a random share of the features."""
    starts = sequences.counts.cumsum() - sequences.counts
    feature_count = sequences.rows.shape[1]
    order = rng.permutation(np.flatnonzero(sequences.counts))
    for chosen in np.split(order, range(_BATCH, len(order), _BATCH)):
        counts = sequences.counts[chosen]
        positions = np.repeat(starts[chosen] - (counts.cumsum() - counts), counts) + np.arange(counts.sum())
        kept_features = rng.permutation(feature_count)[int(_DROPOUT * feature_count) :]
        rows_by_feature = sequences.rows[positions].T[kept_features]
        yield NumberedSequences(rows_by_feature.T, sequences.states[positions], counts)


def _gradients(table: Scores, transitions: Floats, batch: NumberedSequences) -> tuple[Floats, Floats]:
    """The gradient of the loss with respect to each state's score at each position, and to each transition's weight."""
    places = np.arange(len(batch.states))
    scores = np.zeros((len(places), len(transitions)), np.float32)
    for rows in batch.rows.T:
        scores += table.take(rows, axis=0)
    scores[places, batch.states] -= _MARGIN
    steps, factors = StepOrder(batch.counts), np.exp(transitions)
    forward, backward, onward = forward_backward(scores, factors, steps)
    score_gradients = (forward * backward)[steps.rows]
    score_gradients[places, batch.states] -= 1
    sources = np.delete(places, batch.counts.cumsum() - 1)
    transition_gradients = factors * (forward[steps.rows[sources]].T @ onward[steps.rows[sources + 1]])
    np.subtract.at(transition_gradients, (batch.states[sources], batch.states[sources + 1]), 1)
    return score_gradients, transition_gradients
