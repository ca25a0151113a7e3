"""Baum-Welch: adapt a member to unlabelled sequences, with its labelled counts as the prior."""

from collections.abc import Iterator

import numpy as np

from .counts import Counts, Floats, Ints
from .dense import Dense, densify, forward_backward
from .family import Base, Member, Observations

# hmmlearn's work grows with the square of the states, so it sees a few sequences and only the states they may use.
_BATCH = 4
_NEGLIGIBLE = 1e-3


def baum_welch(base: Base, member: Member, observations: Observations, weight: float) -> Iterator[tuple[float, Member]]:
    """For each iteration, without end: the log likelihood before it, and the member after it.

    Each sequence counts as ``weight`` labelled ones.
    """
    current = member
    while True:
        model = densify(base, current, observations)
        likelihood, transitions, emissions = 0.0, [member.transitions], [member.emissions]
        for first in range(0, len(model.sequences), _BATCH):
            batch = model.sequences[first : first + _BATCH]
            scores, posteriors = zip(*(forward_backward(model, sequence) for sequence in batch), strict=True)
            likelihood += sum(scores)
            states = np.flatnonzero(np.concatenate(posteriors).max(axis=0) > _NEGLIGIBLE)
            moved, emitted = _expect(model, states, batch)
            transitions.append(_sparse(moved, states, states, weight))
            emissions.append(_sparse(emitted, states, model.symbols, weight))
        current = Member(
            member.parents, Counts.concatenate(transitions).merged(), Counts.concatenate(emissions).merged()
        )
        yield likelihood, current


def _expect(model: Dense, states: Ints, sequences: list[Ints]) -> tuple[Floats, Floats]:
    """Expected counts within ``states``. One more state absorbs the paths that leave them."""
    from .bridge import expected_counts

    transitions = np.pad(model.transitions[np.ix_(states, states)], (0, 1))
    transitions[:, -1] = np.maximum(1 - transitions.sum(axis=1), 0)
    emissions = np.pad(model.emissions[states], ((0, 1), (0, 0)))
    emissions[-1, -1] = 1
    moved, emitted = expected_counts(
        Dense(np.append(model.start[states], 0), transitions, emissions, sequences, model.symbols)
    )
    return moved[:-1, :-1], emitted[:-1, :-1]


def _sparse(expected: Floats, row_numbers: Ints, column_numbers: Ints, weight: float) -> Counts:
    rows, columns = np.nonzero(expected > _NEGLIGIBLE)
    return Counts(row_numbers[rows], column_numbers[columns], weight * expected[rows, columns])
