"""The pruned decoder's first pass: scores every member at once, along the base model's nearly best paths.

The members share the search, so one SIMD instruction can serve many of them. A *row* has one score for each member.
Each base state has a few rows: the first for each member's copy of that state, the second for each member's first
refinement of it, and so on. A base state's *place* is its number among those of its kind.
"""

from typing import NamedTuple

import numpy as np

from ..compiling import compiled
from ..counts import Ints
from .backward_pass import BackwardScores, BaseModelTables, row_start
from .simd import (
    VECTOR_SIZE,
    Indices,
    Scores,
    add,
    at_least,
    broadcast,
    load,
    lowest_set_bit,
    maximum,
    minus_infinities,
    padded_size,
    store,
    without_unrolling,
)
from .tables import FamilyScores, Transitions, cell_starts


class FirstPassTables(NamedTuple):
    """The family, laid out in rows. The rows of one kind lie end to end, and a state's index in them is its *cell*."""

    width: int
    """The length of a row: the number of members, padded to whole vectors."""
    first_cells: Ints
    """``[kind, place]``: where the rows of a base state begin."""
    emission_starts: Ints
    """Where each symbol's scores begin in ``emissions``."""
    emissions: Scores
    """For each symbol, a score for each cell."""
    transition_starts: Indices
    """``[source's parent, target's parent]``: where those transitions begin in ``transitions``."""
    transitions: Transitions
    """The members' counted transitions, from cell to cell."""

    @classmethod
    def of(cls, family_scores: FamilyScores, base: BaseModelTables, member_count: int) -> "FirstPassTables":
        width, base_size = padded_size(member_count), base.kind_starts[-1]
        places = family_scores.parents - base.kind_starts[family_scores.kinds]
        # A base state needs as many rows as any one member has states with that parent.
        row_counts = np.zeros((len(base.row_widths), base.row_widths.max() + 1), np.intp)
        np.maximum.at(row_counts, (family_scores.kinds, places), family_scores.ranks + 1)
        first_cells = width * (row_counts.cumsum(axis=1) - row_counts)
        cells = first_cells[family_scores.kinds, places] + width * family_scores.ranks + family_scores.members

        emission_starts = np.append(0, first_cells[base.symbol_kinds, -1].cumsum())
        emissions = minus_infinities(emission_starts[-1])
        cells_by_kind = np.split(cells, np.flatnonzero(np.diff(family_scores.kinds)) + 1)
        for start, kind, scores in zip(emission_starts, base.symbol_kinds, family_scores.emissions, strict=False):
            emissions[start:][cells_by_kind[kind]] = scores

        # Group the counted transitions by the base model's transition, or arc, that joins their parents.
        parents = family_scores.parents
        arcs = parents[family_scores.sources] * (base_size + 1) + parents[family_scores.targets]
        # Neighbours in this order belong to different members, so the processor need not wait for the last store.
        order = np.argsort(arcs * first_cells.max() + cells[family_scores.sources])
        transition_starts = cell_starts(arcs[order], base_size, base_size + 1)
        return cls(
            width,
            first_cells,
            emission_starts,
            emissions,
            transition_starts,
            family_scores.transitions(cells).take(order),
        )


class Beam(NamedTuple):
    """The base states that are within the beam at one step, and the scores of the paths that reach them."""

    places: Ints
    """The places of those states. The caller knows how many entries are in use."""
    base_scores: Scores
    """For each place, the base model's score."""
    best_scores: Scores
    """For each place, a row with each member's best score among its states with that parent."""
    cells: Scores
    """The score of each state of each member."""

    @classmethod
    def empty(cls, tables: FirstPassTables, base: BaseModelTables) -> "Beam":
        size = base.row_widths.max()
        best_scores, cells = minus_infinities(size * tables.width), minus_infinities(tables.first_cells.max())
        return cls(np.zeros(size, np.intp), minus_infinities(size), best_scores, cells)


@compiled()
def score_all_members(
    tables: FirstPassTables,
    base: BaseModelTables,
    backward: BackwardScores,
    symbols: Ints,
    width: float,
    old: Beam,
    new: Beam,
    scores: Scores,
) -> None:
    """Fill ``scores`` with each member's best score, among the paths within ``width`` of the base model's best.

    ``old`` and ``new`` are working memory. This is the hot loop of bulk decoding.
    """
    without_unrolling()
    old.places[0], old.base_scores[0], active_count = 0, 0, 1
    for offset in range(0, tables.width, VECTOR_SIZE):
        store(old.best_scores, offset, broadcast(0))
        store(old.cells, offset, broadcast(0))
    threshold = np.float32(backward.remaining[0, 0] - width)
    for step in range(1, len(symbols)):
        previous_kind, kind = base.symbol_kinds[symbols[step - 1]], base.symbol_kinds[symbols[step]]
        count = 0
        for offset in range(0, base.row_widths[kind], VECTOR_SIZE):
            store(new.base_scores, offset, broadcast(-np.inf))
        for number in range(active_count):
            source = old.places[number]
            row = row_start(base, base.kind_starts[previous_kind] + source, kind)
            # A successor must keep the path within the beam. The best one is always taken, whatever the rounding.
            needed = broadcast(min(threshold - old.base_scores[source], backward.remaining[step - 1, source]))
            for offset in range(0, base.row_widths[kind], VECTOR_SIZE):
                bits = at_least(add(load(base.outgoing, row + offset), load(backward.from_entry[step], offset)), needed)
                while bits:
                    target, bits = offset + lowest_set_bit(bits), bits & (bits - 1)  # take the lowest bit and clear it
                    if new.base_scores[target] == -np.inf:
                        new.places[count], count = target, count + 1
                        _clear(tables, kind, target, new)
                    _follow_transition(
                        tables, base, previous_kind, source, kind, target, base.outgoing[row + target], old, new
                    )
        for number in range(count):
            _emit(tables, base, symbols[step], new.places[number], backward.words[step], new)
        old, new, active_count = new, old, count
    for member in range(len(scores)):
        scores[member] = old.best_scores[member]


@compiled(forceinline=True)
def _clear(tables: FirstPassTables, kind: int, place: int, beam: Beam) -> None:
    """Reset the scores of a base state that has just entered the beam."""
    for offset in range(0, tables.width, VECTOR_SIZE):
        store(beam.best_scores, place * tables.width + offset, broadcast(-np.inf))
    for cell in range(tables.first_cells[kind, place], tables.first_cells[kind, place + 1], VECTOR_SIZE):
        store(beam.cells, cell, broadcast(-np.inf))


@compiled(forceinline=True)
def _follow_transition(
    tables: FirstPassTables,
    base: BaseModelTables,
    previous_kind: int,
    source: int,
    kind: int,
    target: int,
    weight: float,
    old: Beam,
    new: Beam,
) -> None:
    """Take one transition of the base model, and all the members' counted transitions between the same parents."""
    new.base_scores[target] = maximum(new.base_scores[target], old.base_scores[source] + weight)
    for offset in range(0, tables.width, VECTOR_SIZE):
        backed_off = add(load(old.best_scores, source * tables.width + offset), broadcast(weight))
        start = target * tables.width + offset
        store(new.best_scores, start, maximum(load(new.best_scores, start), backed_off))
    starts, arc = tables.transition_starts[base.kind_starts[previous_kind] + source], base.kind_starts[kind] + target
    for number in range(starts[arc], starts[arc + 1]):
        transition = tables.transitions[number]
        score = old.cells[transition.source] + transition.weight
        new.cells[transition.target] = maximum(new.cells[transition.target], score)


@compiled(forceinline=True)
def _emit(tables: FirstPassTables, base: BaseModelTables, symbol: int, place: int, words: Scores, beam: Beam) -> None:
    """For the states with one parent: take the better of backing off and a counted transition, and add the emission."""
    kind, word = base.symbol_kinds[symbol], words[place]
    beam.base_scores[place] += base.emissions[symbol, place] + word
    first, end = tables.first_cells[kind, place], tables.first_cells[kind, place + 1]
    emissions = tables.emission_starts[symbol]
    for offset in range(0, tables.width, VECTOR_SIZE):
        backed_off, best = load(beam.best_scores, place * tables.width + offset), broadcast(-np.inf)
        cell = first + offset
        while cell < end:
            emitted = add(load(tables.emissions, emissions + cell), broadcast(word))
            score = add(maximum(load(beam.cells, cell), backed_off), emitted)
            store(beam.cells, cell, score)
            best, cell = maximum(best, score), cell + tables.width
        store(beam.best_scores, place * tables.width + offset, best)
