"""Lays out all the members of a family in flat arrays, so that Viterbi can decode them together.

The decoder builds a trellis once for a family. The states of all members are sorted by the kind of symbol that they
emit, so the states that are possible at a step are one slice. A state's *place* is its number within that slice.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .counts import Floats, Ints
from .family import Base, Estimate, Family, estimate

Indices = NDArray[np.uint32]


class Trellis(NamedTuple):
    """A family's parameters. Each ``*_starts`` array says where the slices of the arrays below it begin."""

    member_count: int
    symbol_kinds: Ints

    base_starts: Ints
    """Slices the base model's states by kind."""
    base_transitions: Floats
    """``[state, next state]`` log probabilities."""
    base_emissions: Floats
    """``[state, symbol]`` probabilities, not logarithms."""

    state_starts: Ints
    """Slices the states of all members by kind."""
    members: Indices
    """The member that each state belongs to."""
    originals: Indices
    """Each state's number in its own member."""
    parents: Indices
    slots: Indices
    """Each state's cell in a flat ``[member, parent's place]`` table for its kind."""
    groups: Indices
    leave: Floats
    """The log back-off weight, which a path pays to leave the state by a transition of the base model."""
    enter: Floats
    """The log of the state's share of its parent, which a path pays to enter it by such a transition."""

    edge_starts: Ints
    """Slices the counted transitions, or *edges*, by ``source's kind * number of kinds + target's kind``."""
    sources: Indices
    """The place of each edge's source. ``targets`` holds places too."""
    targets: Indices
    weights: Floats
    """Each edge's whole log probability, including the back-off term."""

    emissions_kept: Floats
    """Each state's back-off weight for emissions."""
    emission_starts: Ints
    """Slices the counted emissions by symbol."""
    emitters: Indices
    """The place of each counted emission's state."""
    emissions: Floats
    """Each counted emission's discounted probability."""


def _sort(keys: NDArray[Any], count: int) -> tuple[Ints, Ints]:
    """The order that sorts ``keys``, which are below ``count``, and where each key's slice then begins."""
    # NumPy's stable sort is a radix sort for 16-bit keys, which matters at start-up.
    order = np.argsort(keys.astype(np.min_scalar_type(count), copy=False), kind="stable")
    return order, np.concatenate([[0], np.cumsum(np.bincount(keys, minlength=count))])


def _edges(base: Base, member: Estimate, places: Indices) -> tuple[NDArray[Any], ...]:
    """For each of a member's counted transitions: its pair of kinds, the places of its two ends, and its weight."""
    sources, targets, counted = member.transitions
    before, after = member.parents[sources], member.parents[targets]
    weights = (
        counted + member.transitions_kept[sources] * base.transition_matrix[before, after] * member.shares[targets]
    )
    kind_count = int(base.kinds[-1]) + 1
    pairs = (base.kinds[before] * kind_count + base.kinds[after]).astype(np.min_scalar_type(kind_count**2))
    return pairs, places[sources], places[targets], np.log(weights)


def _emissions(member: Estimate, places: Indices) -> tuple[NDArray[Any], ...]:
    """For each of a member's counted emissions: its symbol, its state's place, and its probability."""
    states, symbols, probabilities = member.emissions
    return symbols, places[states], probabilities


def _joined(tables: list[tuple[NDArray[Any], ...]]) -> list[NDArray[Any]]:
    """The columns of several tables, each laid end to end."""
    return [np.concatenate(column) for column in zip(*tables, strict=True)]


def build_trellis(family: Family) -> Trellis:
    base = family.base
    estimates = [estimate(member) for member in family.members]
    sizes = [len(member.parents) for member in estimates]
    offsets = np.cumsum([0, *sizes])
    members = np.repeat(np.arange(len(sizes)), sizes)
    parents = np.concatenate([member.parents for member in estimates])
    kept = np.concatenate([member.transitions_kept for member in estimates])
    shares = np.concatenate([member.shares for member in estimates])
    kinds, kind_count = base.kinds[parents], int(base.kinds[-1]) + 1
    base_starts = np.searchsorted(base.kinds, np.arange(kind_count + 1))

    # Sort the states by kind, and note each one's place within its kind.
    order, state_starts = _sort(kinds, kind_count)
    places = np.empty(len(order), np.uint32)
    places[order] = np.arange(len(order)) - state_starts[kinds[order]]

    # The members are worked on one at a time, since allocating large arrays would slow the start.
    with_places = list(zip(estimates, np.split(places, offsets[1:-1]), strict=True))
    pairs, sources, targets, weights = _joined([_edges(base, *each) for each in with_places])
    edge_order, edge_starts = _sort(pairs, kind_count**2)
    symbols, emitters, emissions = _joined([_emissions(*each) for each in with_places])
    emission_order, emission_starts = _sort(symbols, len(base.symbol_kinds))
    return Trellis(
        member_count=len(sizes),
        symbol_kinds=base.symbol_kinds,
        base_starts=base_starts,
        base_transitions=np.log(base.transition_matrix),
        base_emissions=base.emission_matrix,
        state_starts=state_starts,
        members=members[order].astype(np.uint32),
        originals=(order - offsets[members[order]]).astype(np.uint32),
        parents=parents[order].astype(np.uint32),
        slots=(members * np.diff(base_starts)[kinds] + parents - base_starts[kinds])[order].astype(np.uint32),
        groups=base.groups[parents[order]].astype(np.uint32),
        leave=np.log(kept[order]),
        enter=np.log(shares[order]),
        edge_starts=edge_starts,
        sources=sources[edge_order],
        targets=targets[edge_order],
        weights=weights[edge_order],
        emissions_kept=np.concatenate([member.emissions_kept for member in estimates])[order],
        emission_starts=emission_starts,
        emitters=emitters[emission_order],
        emissions=emissions[emission_order],
    )


def emission_scores(trellis: Trellis, symbol: int) -> Floats:
    """log P(symbol | state) for the states of the symbol's kind."""
    kind = trellis.symbol_kinds[symbol]
    states = slice(*trellis.state_starts[kind : kind + 2])
    counted = slice(*trellis.emission_starts[symbol : symbol + 2])
    probabilities = trellis.emissions_kept[states] * trellis.base_emissions[trellis.parents[states], symbol]
    probabilities[trellis.emitters[counted]] += trellis.emissions[counted]
    scores: Floats = np.log(probabilities)
    return scores


def emission_table(trellis: Trellis) -> tuple[Floats, Ints]:
    """:func:`emission_scores` for every symbol, end to end, and where each begins."""
    rows = [emission_scores(trellis, symbol) for symbol in range(len(trellis.symbol_kinds))]
    return np.concatenate(rows), np.cumsum([0, *map(len, rows)])
