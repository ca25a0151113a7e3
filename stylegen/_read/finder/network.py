"""Runs a small convolutional network that labels each step of a sequence: a document's lines, or a note's words.

The document model has two such networks, and training fits their weights. ``best_path`` smooths their output.
"""

import math
import operator
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]


class NetworkInput(NamedTuple):
    """The network's input. Every step has the same number of slots, and a slot holds one word or more.

    The embeddings of a slot's words are summed, so a step has a fixed width however many words it has.
    """

    words: Array
    """A row for each word, with the numbers of its features."""
    slot_starts: Array
    """For each slot, the row of ``words`` at which it begins."""
    measures: Array
    """A row for each step, with its numeric features."""

    def slot_scales(self) -> Array:
        """Return 1 / sqrt(size) for each slot, so that a slot of many words does not drown the others."""
        sizes = np.diff(self.slot_starts, append=len(self.words))
        return (sizes**-0.5).astype(np.float32)


class ConvolutionalNetwork(NamedTuple):
    """A stack of dilated convolutions with residual connections.

    Each layer has a reach. It looks at a step and at the steps that far before and after it, and adds its output to the
    step.
    """

    weights: Mapping[str, Array]
    reaches: Sequence[int]

    def log_probabilities(self, steps: NetworkInput) -> Array:
        """Return a row for each step, with a column for each label."""
        embeddings = self.weights["embeddings"]
        words = sum(embeddings[features] for features in steps.words.T)
        slots = np.add.reduceat(words, steps.slot_starts) * steps.slot_scales()[:, None]
        return self.forward(np.hstack([slots.reshape(len(steps.measures), -1), steps.measures]))

    def forward(self, inputs: Array, trace: list[tuple[Array, Array]] | None = None) -> Array:
        """Run the layers and a log-softmax.

        Training passes a ``trace``, to which each layer's input and output are added.
        """
        state = self._layer("input", inputs, trace)
        for number, reach in enumerate(self.reaches):
            state = state + self._layer(f"layer{number}", with_neighbours(state, reach), trace)
        scores = state @ self.weights["output"] + self.weights["output_bias"]
        if trace is not None:
            trace.append((state, scores))
        scores = scores - scores.max(axis=1, keepdims=True)
        return np.asarray(scores - np.log(np.exp(scores).sum(axis=1, keepdims=True)))

    def _layer(self, name: str, inputs: Array, trace: list[tuple[Array, Array]] | None) -> Array:
        outputs: Array = np.maximum(inputs @ self.weights[name] + self.weights[f"{name}_bias"], 0)
        if trace is not None:
            trace.append((inputs, outputs))
        return outputs


def with_neighbours(state: Array, reach: int) -> Array:
    """Widen each row with the rows ``reach`` before and after it. Rows past the ends are zero."""
    width = state.shape[1]
    spread = np.zeros((len(state), 3 * width), state.dtype)
    spread[reach:, :width] = state[:-reach]
    spread[:, width:-width] = state
    spread[:-reach, -width:] = state[reach:]
    return spread


def best_path(scores: Array, costs: Sequence[Sequence[float]]) -> list[int]:
    """The column for each row that gives the highest sum of ``scores`` (Viterbi).

    ``costs[after][before]`` is taken off for each move. The path comes from column 0.
    """
    totals = [0.0] + [-math.inf] * (len(costs) - 1)
    origins = []  # for each row, the best previous column for each column
    # With only three columns, plain lists and map() are quicker than NumPy.
    for row in scores.tolist():
        arrivals = [list(map(operator.sub, totals, of_label)) for of_label in costs]
        best = list(map(max, arrivals))
        origins.append(list(map(list.index, arrivals, best)))
        totals = list(map(operator.add, best, row))
    path = [totals.index(max(totals))]
    for origin in reversed(origins):
        path.append(origin[path[-1]])
    return path[-2::-1]  # in forward order, without the state before the first row
