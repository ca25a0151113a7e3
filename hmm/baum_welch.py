"""The Baum-Welch algorithm: expectation maximisation on unlabelled sequences.

``stylegen train`` uses it to adapt a style's HMM to a plain list of references. The E-step finds how often each
transition and emission is expected to be used. The M-step adds those expected counts to the labelled counts, which so
act as a prior.
"""

from collections.abc import Iterator

import numpy as np

from .counts import Counts, Floats, Ints
from .dense import Dense, densify
from .family import Base, Member, Observations
from .forward_backward import forward_backward

# hmmlearn's work grows with the square of the states, so it sees a few sequences and only the states they may use.
_SEQUENCES_PER_BATCH = 4
_NEGLIGIBLE = 1e-3


def baum_welch(base: Base, member: Member, observations: Observations, weight: float) -> Iterator[tuple[float, Member]]:
    """Yield, for each iteration, the log likelihood before it and the model after it. The caller decides when to stop.

    Each unlabelled sequence counts as much as ``weight`` labelled ones.
    """
    current = member
    while True:
        model = densify(base, current, observations)
        likelihood, transitions, emissions = 0.0, [member.transitions], [member.emissions]
        for first in range(0, len(model.sequences), _SEQUENCES_PER_BATCH):
            batch = model.sequences[first : first + _SEQUENCES_PER_BATCH]
            scores, posteriors = zip(*(forward_backward(model, sequence) for sequence in batch), strict=True)
            likelihood += sum(scores)
            states = np.flatnonzero(np.concatenate(posteriors).max(axis=0) > _NEGLIGIBLE)
            expected_transitions, expected_emissions = _expectation_step(model, states, batch)
            transitions.append(_sparse(expected_transitions, states, states, weight))
            emissions.append(_sparse(expected_emissions, states, model.symbols, weight))
        current = Member(
            member.parents, Counts.concatenate(transitions).merged(), Counts.concatenate(emissions).merged()
        )
        yield likelihood, current


def _expectation_step(model: Dense, states: Ints, sequences: list[Ints]) -> tuple[Floats, Floats]:
    """The E-step: the expected counts of the transitions and of the emissions of ``states``.

    The model is cut down to those states, and one added state absorbs the paths that leave them.
    """
    from .hmmlearn_bridge import expected_counts

    transitions = np.pad(model.transitions[np.ix_(states, states)], (0, 1))
    transitions[:, -1] = np.maximum(1 - transitions.sum(axis=1), 0)
    emissions = np.pad(model.emissions[states], ((0, 1), (0, 0)))
    emissions[-1, -1] = 1
    expected_transitions, expected_emissions = expected_counts(
        Dense(np.append(model.start[states], 0), transitions, emissions, sequences, model.symbols)
    )
    return expected_transitions[:-1, :-1], expected_emissions[:-1, :-1]


def _sparse(expected: Floats, row_numbers: Ints, column_numbers: Ints, weight: float) -> Counts:
    """Turn a matrix of expected counts into a weighted table, under the full model's state and symbol numbers."""
    rows, columns = np.nonzero(expected > _NEGLIGIBLE)
    return Counts(row_numbers[rows], column_numbers[columns], weight * expected[rows, columns])
