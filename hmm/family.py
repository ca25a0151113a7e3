"""The model: a family of HMMs, its *members*, which all back off to one general *base model*.

The ``hmm`` engine has a member for each citation style, and a base model trained on all styles together.

Symbols are divided into *kinds* (numbers, say, or commas). A state emits symbols of one kind only, so few states are
possible at each step. Each state of a member is a special case of one state of the base model, its *parent*. For states
i and j with parents p and q::

    transition(i, j) = counted(i, j) + kept(i) * base_transition(p, q) * share(j)
    emission(j, symbol, word) = (counted(j, symbol) + kept(j) * base_emission(q, symbol)) * P(word | symbol, group(q))

Here ``counted`` is the discounted relative frequency in the member's own counts, ``kept`` is the back-off weight that
the discounting leaves, and ``share(j)`` is j's share of the visits to all the states with parent q. The caller supplies
the last factor, the probability of the actual word.

So no sequence is impossible, yet only the counts are stored. A member with no counts equals the base model.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from .counts import Counts, Floats, Ints
from .smoothing import discount, interpolate

BOUNDARY = 0
"""The symbol that begins and ends every sequence, its kind, and the one state that emits it."""

# The least back-off weights. Real sequences are less regular than clean training data suggests.
TRANSITION_FLOOR = 0.003
EMISSION_FLOOR = 0.01


class Observations(NamedTuple):
    """Sequences laid end to end; sequence n is ``starts[n]:starts[n + 1]``."""

    symbols: Ints
    words: Ints
    """For each step, the number of its row in ``word_scores``."""
    word_scores: Floats
    """log P(word | symbol, group), a column for each group of states. The boundary's row is all 0."""
    starts: Ints


class Decoded(NamedTuple):
    """The result of Viterbi decoding."""

    scores: Floats
    """The log probability of the best path: a row for each sequence, a column for each member."""
    winners: Ints
    """For each sequence, the number of the best member."""
    states: Ints
    """Each winner's best path, in its own state numbers, aligned with the observations."""


@dataclass(frozen=True)
class Base:
    """The base model, to which every member backs off. Its states are sorted by kind, with at least one of each."""

    symbol_kinds: Ints
    """The kind of each symbol."""
    kinds: Ints
    """The kind of symbol that each state emits."""
    contexts: Ints
    """A class for each state. Its transitions back off to the pooled transitions of its class."""
    groups: Ints
    """For each state, its column in ``Observations.word_scores``."""
    transitions: Counts
    emissions: Counts

    def __len__(self) -> int:
        return len(self.kinds)

    @cached_property
    def transition_matrix(self) -> Floats:
        """``[state, next state]`` probabilities. They back off to the state's context, then to all states."""
        size = len(self)
        rows, columns, values = self.transitions
        arrivals = np.bincount(columns, values, size) + 0.5
        pooled = Counts(self.contexts[rows], columns, np.sqrt(values)).dense(self.contexts.max() + 1, size)
        by_context = interpolate(pooled, arrivals / arrivals.sum())
        counted, kept = discount(self.transitions, size, 0.0)
        matrix: Floats = by_context[self.contexts]
        matrix *= kept[:, None]
        matrix[rows, columns] += counted
        return matrix

    @cached_property
    def emission_matrix(self) -> Floats:
        """``[state, symbol]`` probabilities. They back off to the symbol's frequency within its kind."""
        rows, symbols, values = self.emissions
        frequency = np.bincount(symbols, values, len(self.symbol_kinds)) + 0.5
        within_kind = frequency / np.bincount(self.symbol_kinds, frequency)[self.symbol_kinds]
        by_kind = (np.arange(self.kinds[-1] + 1)[:, None] == self.symbol_kinds) * within_kind
        counted, kept = discount(self.emissions, len(self), 0.0)
        matrix: Floats = by_kind[self.kinds]
        matrix *= kept[:, None]
        matrix[rows, symbols] += counted
        return matrix


class Member(NamedTuple):
    """The counts of one HMM of a family.

    Its first states are copies of the base model's, in the same order. Its *refined* states, the special cases that
    only this member has, follow them.
    """

    parents: Ints
    """For each state, the state of the base model that it backs off to."""
    transitions: Counts
    emissions: Counts

    @classmethod
    def empty(cls, base: Base) -> "Member":
        """The member with no counts, which equals the base model."""
        return cls(np.arange(len(base)), Counts.of({}), Counts.of({}))


class Estimate(NamedTuple):
    """A member's smoothed probabilities: ``counted``, ``kept`` and ``share`` in this module's formulas."""

    parents: Ints
    transitions: Counts
    transitions_kept: Floats
    emissions: Counts
    emissions_kept: Floats
    shares: Floats


def estimate(member: Member) -> Estimate:
    """Smooth a member's counts."""
    size = len(member.parents)
    transitions, transitions_kept = discount(member.transitions, size, TRANSITION_FLOOR)
    emissions, emissions_kept = discount(member.emissions, size, EMISSION_FLOOR)
    visits = member.emissions.totals(size) + 1
    return Estimate(
        member.parents,
        member.transitions._replace(values=transitions),
        transitions_kept,
        member.emissions._replace(values=emissions),
        emissions_kept,
        visits / np.bincount(member.parents, visits)[member.parents],
    )


class Family(NamedTuple):
    """HMMs that share a base model, and can be decoded together."""

    base: Base
    members: Sequence[Member]
