"""The pruned decoder's second pass: Viterbi through all the states of one member on the shortlist.

Every counted transition is followed. Only backing off to the base model's transitions is pruned. A base state's *place*
is its number among those of its kind.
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
    blend,
    broadcast,
    largest_element,
    load,
    lowest_set_bit,
    maximum,
    minus_infinities,
    padded_size,
    store,
    without_unrolling,
)
from .tables import FamilyScores, Transitions, cell_starts


class SecondPassTables(NamedTuple):
    """The family, laid out member by member. A state is numbered among those of its member and kind.

    The copies of the base model's states come first, in their order, so they can be handled a vector at a time. The
    refined states follow by rank, so that neighbours have different parents and the processor need not wait for a
    store.
    """

    starts: Indices
    """``[kind, member]``: where its states begin in ``places`` and ``originals``."""
    places: Indices
    """The place of each state's parent."""
    originals: Indices
    """Each state's number in its own member, as the caller knows it."""
    emission_starts: Ints
    """For each symbol: add a value of ``starts`` to find that member's scores in ``emissions``."""
    emissions: Scores
    transition_starts: Indices
    """``[previous kind, kind, member]``: where those counted transitions begin in ``transitions``."""
    transitions: Transitions

    @classmethod
    def of(
        cls, family_scores: FamilyScores, base: BaseModelTables, member_count: int, originals: Indices
    ) -> "SecondPassTables":
        kinds, owners, kind_count = family_scores.kinds, family_scores.members, len(base.row_widths)
        starts = cell_starts(kinds * (member_count + 1) + owners, kind_count, member_count + 1)
        places = family_scores.parents - base.kind_starts[kinds]
        # Sort by kind and member, then by rank, then by place.
        order = np.lexsort((places, family_scores.ranks, starts[kinds, owners]))
        numbers = np.empty_like(order)
        numbers[order] = np.arange(len(order)) - starts[kinds, owners]

        by_kind = np.split(order - starts[kinds, 0], starts[1:, 0])
        emissions = [
            scores[by_kind[kind]] for scores, kind in zip(family_scores.emissions, base.symbol_kinds, strict=True)
        ]
        sizes = np.array(list(map(len, emissions)))
        pairs = kinds[family_scores.sources] * kind_count + kinds[family_scores.targets]
        groups = pairs * (member_count + 1) + owners[family_scores.sources]
        return cls(
            starts=starts,
            places=places[order].astype(np.uint32),
            originals=originals[order],
            emission_starts=sizes.cumsum() - sizes - starts[base.symbol_kinds, 0],
            emissions=np.concatenate([*emissions, np.zeros(VECTOR_SIZE)], dtype=np.float32),
            transition_starts=cell_starts(groups, kind_count, kind_count, member_count + 1),
            transitions=family_scores.transitions(numbers),
        )


class ViterbiColumns(NamedTuple):
    """The Viterbi scores of one member on one sequence."""

    scores: Scores
    """``[step, state]``"""
    best_scores: Scores
    """``[step, place]``: the best score among the refinements of a base state."""
    arriving: Scores
    """For each place, the best score by a transition of the base model."""

    @classmethod
    def empty(cls, tables: SecondPassTables, base: BaseModelTables, longest: int) -> "ViterbiColumns":
        most_states, most_places = padded_size(int(np.diff(tables.starts).max())), base.row_widths.max()
        return cls(
            minus_infinities(longest, most_states),
            minus_infinities(longest, most_places),
            minus_infinities(most_places),
        )


@compiled()
def score_member(
    tables: SecondPassTables,
    base: BaseModelTables,
    backward: BackwardScores,
    symbols: Ints,
    member: int,
    width: float,
    columns: ViterbiColumns,
) -> float:
    """Fill ``columns``, and give the score of the best path."""
    without_unrolling()
    scores, best_scores, arriving = columns
    scores[0, 0] = best_scores[0, 0] = 0
    for step in range(1, len(symbols)):
        previous_kind, kind = base.symbol_kinds[symbols[step - 1]], base.symbol_kinds[symbols[step]]
        _back_off(base, previous_kind, kind, backward.remaining[step - 1], width, best_scores[step - 1], arriving)
        _follow_counted_transitions(tables, previous_kind, kind, member, scores[step - 1], scores[step])
        _emit(tables, base, symbols[step], member, backward.words[step], arriving, scores[step], best_scores[step])
    return float(scores[len(symbols) - 1, 0])


@compiled(forceinline=True)
def _back_off(
    base: BaseModelTables,
    previous_kind: int,
    kind: int,
    remaining: Scores,
    width: float,
    best_scores: Scores,
    arriving: Scores,
) -> None:
    """Fill ``arriving`` by the base model's transitions.

    A source is skipped if its score so far, plus the backward pass's score for the rest, is ``width`` behind the best.
    """
    best = broadcast(-np.inf)
    for offset in range(0, base.row_widths[previous_kind], VECTOR_SIZE):
        best = maximum(best, add(load(best_scores, offset), load(remaining, offset)))
    threshold, first, row_width = (
        broadcast(largest_element(best) - width),
        base.kind_starts[previous_kind],
        base.row_widths[kind],
    )
    block = row_start(base, first, kind)
    for column in range(0, row_width, VECTOR_SIZE):
        best = broadcast(-np.inf)
        for offset in range(0, base.row_widths[previous_kind], VECTOR_SIZE):
            bits = at_least(add(load(best_scores, offset), load(remaining, offset)), threshold)
            while bits:
                place, bits = offset + lowest_set_bit(bits), bits & (bits - 1)  # take the lowest bit and clear it
                base_transitions = load(base.outgoing, block + place * row_width + column)
                best = maximum(best, add(base_transitions, broadcast(best_scores[np.uintp(place)])))
        store(arriving, column, best)


@compiled(forceinline=True)
def _follow_counted_transitions(
    tables: SecondPassTables, previous_kind: int, kind: int, member: int, previous: Scores, scores: Scores
) -> None:
    """Fill ``scores`` with the best way into each state by a transition that the member has counted."""
    for offset in range(0, tables.starts[kind, member + 1] - tables.starts[kind, member], VECTOR_SIZE):
        store(scores, offset, broadcast(-np.inf))
    starts = tables.transition_starts[previous_kind, kind]
    for number in range(starts[member], starts[member + 1]):
        transition = tables.transitions[number]
        scores[transition.target] = maximum(scores[transition.target], previous[transition.source] + transition.weight)


@compiled(forceinline=True)
def _emit(
    tables: SecondPassTables,
    base: BaseModelTables,
    symbol: int,
    member: int,
    words: Scores,
    arriving: Scores,
    scores: Scores,
    best_scores: Scores,
) -> None:
    """Take the better way into each state, add the symbol's and the word's scores, and fill ``best_scores``."""
    kind = base.symbol_kinds[symbol]
    places = tables.places[tables.starts[kind, member] : tables.starts[kind, member + 1]]
    emissions = tables.emissions[tables.emission_starts[symbol] + tables.starts[kind, member] :]
    base_state_count = base.kind_starts[kind + 1] - base.kind_starts[kind]
    for offset in range(0, base_state_count, VECTOR_SIZE):
        # The last vector overlaps the refined states. Their scores are kept as they were. What it writes to the padding
        # of ``best_scores`` does no harm, because the backward scores there are minus infinity.
        by_counted = load(scores, offset)
        vector = add(maximum(by_counted, load(arriving, offset)), add(load(emissions, offset), load(words, offset)))
        store(best_scores, offset, vector)
        store(scores, offset, blend(base_state_count - offset, vector, by_counted))
    # The refined states go one by one. Unsigned indices spare Numba's test for negative ones.
    for state in range(np.uintp(base_state_count), np.uintp(len(places))):
        place = places[state]
        scores[state] = score = maximum(scores[state], arriving[place]) + emissions[state] + words[place]
        best_scores[place] = maximum(best_scores[place], score)


@compiled()
def trace_member(
    tables: SecondPassTables, base: BaseModelTables, symbols: Ints, member: int, columns: ViterbiColumns, path: Ints
) -> None:
    """Fill ``path`` with the member's own numbers for its best states, from the ``columns`` of its scoring."""
    without_unrolling()
    state, path[0] = 0, 0
    for step in range(len(symbols) - 1, 0, -1):
        previous_kind, kind = base.symbol_kinds[symbols[step - 1]], base.symbol_kinds[symbols[step]]
        here, previous = tables.starts[kind, member] + state, columns.scores[step - 1]
        path[step] = tables.originals[here]

        places = tables.places[tables.starts[previous_kind, member] : tables.starts[previous_kind, member + 1]]
        base_transitions = base.incoming[row_start(base, base.kind_starts[kind] + tables.places[here], previous_kind) :]
        # The predecessor is the best by backing off, unless a counted transition is better.
        best, best_source = np.float32(-np.inf), 0
        for source in range(len(places)):
            if previous[source] + base_transitions[places[source]] > best:
                best, best_source = previous[source] + base_transitions[places[source]], source
        starts = tables.transition_starts[previous_kind, kind]
        for number in range(starts[member], starts[member + 1]):
            transition = tables.transitions[number]
            if transition.target == state and previous[transition.source] + transition.weight > best:
                best, best_source = previous[transition.source] + transition.weight, int(np.intp(transition.source))
        state = best_source
