"""Trains the small convolutional networks that find references in documents, by backpropagation and Adam.

The recipe ``documents`` calls this. The forward pass belongs to :class:`ConvolutionalNetwork`, which the reader uses
too.
"""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from stylegen._base.errors import log
from stylegen._read.finder.network import Array, ConvolutionalNetwork, NetworkInput

_BATCH_SIZE = 4
_PEAK_LEARNING_RATE = 0.004
_WARM_UP = 0.03
"""The share of the steps over which the rate rises. It then falls to nothing."""
_WEIGHT_DECAY = 0.05
_DROPOUT = 0.1
_LARGEST_GRADIENT_NORM = 1.0


class SequenceExample(NamedTuple):
    """A sequence, and the true label of each of its steps."""

    steps: NetworkInput
    labels: Array


class NetworkShape(NamedTuple):
    features: int
    """The number of different features that a word can have."""
    embedding: int
    """The length of each feature's vector."""
    width: int
    """The number of units in each hidden layer."""
    reaches: tuple[int, ...]
    """For each convolution, how many steps away it looks (its dilation)."""
    labels: int


Augmentation = Callable[[NetworkInput, np.random.Generator], NetworkInput]
"""Hides some of a sequence's features, differently each time, so that the network leans on no single one."""


def train_network(
    examples: Sequence[SequenceExample], shape: NetworkShape, epochs: int, augment: Augmentation, seed: int
) -> ConvolutionalNetwork:
    rng = np.random.default_rng(seed)
    weights = initial_weights(shape, examples[0].steps, rng)
    network, optimiser = ConvolutionalNetwork(weights, shape.reaches), _Adam(weights)
    steps_per_batch = _BATCH_SIZE * sum(len(example.labels) for example in examples) / len(examples)
    batches = math.ceil(len(examples) / _BATCH_SIZE)
    for epoch in range(epochs):
        loss = 0.0
        for number, batch in enumerate(np.array_split(rng.permutation(len(examples)), batches)):
            gradients = {name: np.zeros_like(array) for name, array in weights.items()}
            for steps, labels in (examples[index] for index in batch):
                loss += add_gradients(network, SequenceExample(augment(steps, rng), labels), gradients, rng)
            progress = (epoch * batches + number + 1) / (epochs * batches)
            learning_rate = _PEAK_LEARNING_RATE * min(progress / _WARM_UP, 1.01 - progress)
            optimiser.step(gradients, 1 / steps_per_batch, learning_rate)
        log.info("epoch %d of %d: loss %.4f", epoch + 1, epochs, loss / steps_per_batch / batches)
    return network


def initial_weights(shape: NetworkShape, sample: NetworkInput, rng: np.random.Generator) -> dict[str, Array]:
    """Random weights and zero biases. The ``sample`` shows how many inputs a step has."""
    slots, measures = len(sample.slot_starts) // len(sample.measures), sample.measures.shape[1]
    inputs, width = slots * shape.embedding + measures, shape.width
    weights = {"embeddings": rng.normal(0, 0.1, (shape.features, shape.embedding))}

    def add_layer(name: str, rows: int, columns: int, gain: float) -> None:
        weights[name] = rng.normal(0, gain / math.sqrt(rows), (rows, columns))
        weights[f"{name}_bias"] = np.zeros(columns)

    add_layer("input", inputs, width, gain=1.4)
    for number in range(len(shape.reaches)):
        add_layer(f"layer{number}", 3 * width, width, gain=0.5)  # it sees a step and two of its neighbours
    add_layer("output", width, shape.labels, gain=0.3)
    return {name: array.astype(np.float32) for name, array in weights.items()}


def add_gradients(
    network: ConvolutionalNetwork,
    example: SequenceExample,
    gradients: dict[str, Array],
    rng: np.random.Generator | None = None,
) -> float:
    """Add the gradient of the example's cross-entropy to ``gradients``, and return the cross-entropy.

    With an ``rng``, dropout is applied to the inputs.
    """
    from scipy.sparse import csr_array  # type: ignore[import-untyped]

    (steps, labels), weights = example, network.weights
    # A sparse matrix sums each slot's embeddings, and its transpose hands the gradient back to them.
    features_per_word = steps.words.shape[1]
    edges = np.append(steps.slot_starts, len(steps.words)) * features_per_word
    scales = np.repeat(steps.slot_scales(), np.diff(edges))
    slots = csr_array((scales, steps.words.ravel(), edges), (len(steps.slot_starts), len(weights["embeddings"])))
    inputs = np.hstack([(slots @ weights["embeddings"]).reshape(len(labels), -1), steps.measures])
    dropout_mask = (
        (rng.random(inputs.shape, np.float32) > _DROPOUT) / np.float32(1 - _DROPOUT) if rng else np.ones_like(inputs)
    )
    trace: list[tuple[Array, Array]] = []
    log_probabilities = network.forward(inputs * dropout_mask, trace)

    def back_through(name: str, error: Array) -> Array:
        """Add one layer's gradients, and turn the error at its output into the error at its input."""
        layer_inputs, outputs = trace.pop()
        error = error if name == "output" else error * (outputs > 0)  # the derivative of ReLU
        gradients[name] += layer_inputs.T @ error
        gradients[f"{name}_bias"] += error.sum(axis=0)
        return np.asarray(error @ weights[name].T)

    # The gradient of softmax with cross-entropy is the probabilities, less 1 at the true label.
    error = np.exp(log_probabilities)
    error[np.arange(len(labels)), labels] -= 1
    error = back_through("output", error)
    for number, reach in reversed(list(enumerate(network.reaches))):
        # The layer's input was the step before, the step itself and the step after, side by side.
        spread, width = back_through(f"layer{number}", error), error.shape[1]
        error += spread[:, width:-width]
        error[:-reach] += spread[reach:, :width]
        error[reach:] += spread[:-reach, -width:]
    # The measures are the last inputs, and have no weights to learn.
    error = (back_through("input", error) * dropout_mask)[:, : -steps.measures.shape[1]]
    gradients["embeddings"] += slots.T @ error.reshape(len(steps.slot_starts), -1)
    return -float(log_probabilities[np.arange(len(labels)), labels].sum())


class _Adam:
    """The Adam optimiser with decoupled weight decay (Loshchilov and Hutter, 2019). Its betas are 0.9 and 0.99."""

    def __init__(self, weights: dict[str, Array]) -> None:
        self.weights = weights
        self.means = {name: np.zeros_like(array) for name, array in weights.items()}
        self.squares = {name: np.zeros_like(array) for name, array in weights.items()}
        self.count = 0

    def step(self, gradients: dict[str, Array], scale: float, rate: float) -> None:
        """Update the weights in place, from the gradients multiplied by ``scale`` and clipped to a largest norm."""
        self.count += 1
        norm = scale * math.sqrt(sum(float(np.vdot(gradient, gradient)) for gradient in gradients.values()))
        scale *= min(1, _LARGEST_GRADIENT_NORM / (norm + 1e-9))
        correction = math.sqrt(1 - 0.99**self.count) / (1 - 0.9**self.count)
        for name, weights in self.weights.items():
            # The tiny term keeps an unused feature's moments from fading to numbers that processors are slow with.
            gradient = gradients[name] * scale + 1e-12
            self.means[name] += 0.1 * (gradient - self.means[name])
            self.squares[name] += 0.01 * (gradient * gradient - self.squares[name])
            weights *= 1 - rate * _WEIGHT_DECAY
            weights -= rate * correction * self.means[name] / (np.sqrt(self.squares[name]) + 1e-6)
