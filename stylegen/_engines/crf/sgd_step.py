"""The compiled inner loop of the CRF's refinement: one step of gradient descent for each of some sequences.

``refinement`` calls it. The recursion is the one in ``lattice``, for one sequence at a time, which lets each sequence
update the weights at once and is several times quicker than array operations.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from stylegen.hmm import compiled

Array = NDArray[Any]

# Sums may be reordered and divisions are not checked for zero, so that the loops are vectorised.
_FAST: dict[str, Any] = {"fastmath": True, "error_model": "numpy"}
_LOWEST_SCORE = -25.0  # relative to a word's best; it keeps every path's probability above zero
_LOWEST_POTENTIAL = math.exp(_LOWEST_SCORE)
_LEAST_GRADIENT = 0.01  # nearly all are smaller, and leaving them out keeps the updates and the model sparse
_BEAM = 1e-7  # a state with less of the forward probability is dropped, which spares most of the recursion
_LEAST_MARGINAL = 1e-4  # a less likely state adds nothing to the transitions' gradient


class SgdState(NamedTuple):
    """What a step reads and changes."""

    table: Array
    """``[feature, state]`` weights. The last row stands for unknown features and stays 0."""
    squares: Array
    """For each weight, the sum of its squared gradients so far, by which AdaGrad shrinks its steps."""
    factors: Array
    """The exponentials of the transition weights."""
    transition_gradients: Array
    """Each step adds to these. The caller applies them, since ``factors`` must then be computed again."""
    margin: float
    rate: float


@compiled(allocates=True, **_FAST)
def descend(sgd: SgdState, rows: Array, states: Array, starts: Array, ends: Array, features: Array) -> None:
    """Take a step for each sequence from ``starts`` to ``ends``. It sees only its own row of ``features``."""
    transposed, longest = sgd.factors.T.copy(), (ends - starts).max()
    scores, lattice = np.empty(len(transposed), np.float32), np.empty((3, longest, len(transposed)))
    for number in range(len(starts)):
        own_rows, gold = rows[starts[number] : ends[number]], states[starts[number] : ends[number]]
        potentials, forward, backward = lattice[0][: len(gold)], lattice[1][: len(gold)], lattice[2][: len(gold)]
        for word in range(len(gold)):
            _score(scores, sgd.table, own_rows[word], features[number])
            scores[gold[word]] -= sgd.margin
            _exponentiate(potentials[word], scores)
        _run_forward(forward, potentials, sgd.factors)
        _run_backward(backward, potentials, transposed)
        _add_transition_gradients(sgd, forward, backward, potentials, gold)
        _update_weights(sgd, forward, backward, own_rows, gold, features[number])


@compiled(**_FAST)
def _score(scores: Array, table: Array, rows: Array, features: Array) -> None:
    """Fill ``scores`` with the sums of the weights of one word's ``features``."""
    scores[:] = 0
    for feature in features:
        weights = table[rows[feature]]
        for state in range(len(scores)):
            scores[state] += weights[state]


@compiled(**_FAST)
def _exponentiate(potentials: Array, scores: Array) -> None:
    """Fill ``potentials`` with the exponentials of the ``scores``, relative to the best."""
    best = scores[0]
    for score in scores:
        best = max(best, score)
    for state in range(len(scores)):
        score = scores[state] - best
        potentials[state] = math.exp(score) if score > _LOWEST_SCORE else _LOWEST_POTENTIAL


@compiled(**_FAST)
def _run_forward(forward: Array, potentials: Array, factors: Array) -> None:
    """Fill ``forward``, scaled to sum to 1 at each word. ``potentials`` are scaled by the same amounts, in place."""
    forward[:] = 0
    forward[0] = 1
    for word in range(len(potentials)):
        here, own = forward[word], potentials[word]
        if word:
            _add_product(here, forward[word - 1], factors)
        total = 0.0
        for state in range(len(here)):
            total += here[state] * own[state]
        for state in range(len(here)):
            own[state] = own[state] / total if here[state] * own[state] > _BEAM * total else 0.0
            here[state] *= own[state]


@compiled(**_FAST)
def _run_backward(backward: Array, potentials: Array, transposed_factors: Array) -> None:
    """Fill ``backward``. All but the first row of ``potentials`` are multiplied by it, in place."""
    backward[:] = 0
    backward[-1] = 1
    for word in range(len(potentials) - 1, 0, -1):
        for state in range(len(transposed_factors)):
            potentials[word, state] *= backward[word, state]
        _add_product(backward[word - 1], potentials[word], transposed_factors)


@compiled(**_FAST, forceinline=True)
def _add_product(total: Array, vector: Array, matrix: Array) -> None:
    for row in range(len(vector)):
        value = vector[row]
        if value:
            for column in range(len(total)):
                total[column] += value * matrix[row, column]


@compiled(**_FAST)
def _add_transition_gradients(sgd: SgdState, forward: Array, backward: Array, onward: Array, gold: Array) -> None:
    """Add how often the model expects each transition, less how often the sequence has it."""
    gradients, factors = sgd.transition_gradients, sgd.factors
    for word in range(len(gold) - 1):
        for source in range(len(factors)):
            reached = forward[word, source]
            if reached * backward[word, source] > _LEAST_MARGINAL:
                for target in range(len(factors)):
                    gradients[source, target] += reached * factors[source, target] * onward[word + 1, target]
        gradients[gold[word], gold[word + 1]] -= 1


@compiled(**_FAST)
def _update_weights(sgd: SgdState, forward: Array, backward: Array, rows: Array, gold: Array, features: Array) -> None:
    """A score's gradient is its state's probability, less 1 if that is right. It applies to each of the features."""
    table, squares, unknown = sgd.table, sgd.squares, len(sgd.table) - 1
    for word in range(len(gold)):
        for state in range(forward.shape[1]):
            gradient = forward[word, state] * backward[word, state] - (state == gold[word])
            if abs(gradient) <= _LEAST_GRADIENT:
                continue
            for feature in features:
                row = rows[word, feature]
                if row != unknown:
                    squares[row, state] += gradient * gradient
                    table[row, state] -= sgd.rate * gradient / math.sqrt(squares[row, state])
