"""The second pass: Viterbi through one member, with all its states."""

from typing import NamedTuple

import numpy as np

from ..compiling import compiled
from ..counts import Ints
from .backward_pass import Guide, Outlook, row_start
from .tables import Folded, Moves, cell_starts
from .vectors import (
    LANES,
    Numbers,
    Scores,
    add,
    at_least,
    first_lane,
    first_then,
    impossible,
    larger,
    largest,
    load,
    padded_size,
    repeated,
    store,
    without_unrolling,
)


class Members(NamedTuple):
    """A state is numbered among those that its member has of its kind.

    The base model's own come first, in their order, so they can go a vector at a time. The refined ones follow
    by rank, so that neighbours have different parents and need not wait for each other.
    """

    starts: Numbers
    """``[kind, member]``: where its states begin in ``places`` and ``originals``."""
    places: Numbers
    originals: Numbers
    emission_starts: Ints
    """For each symbol, less where its kind begins in ``starts``."""
    emissions: Scores
    move_starts: Numbers
    """``[kind before, kind, member]``"""
    moves: Moves

    @classmethod
    def of(cls, folded: Folded, guide: Guide, member_count: int, originals: Numbers) -> "Members":
        kinds, members, kind_count = folded.kinds, folded.members, len(guide.row_widths)
        starts = cell_starts(kinds * (member_count + 1) + members, kind_count, member_count + 1)
        places = folded.parents - guide.kind_starts[kinds]
        order = np.lexsort((places, folded.ranks, starts[kinds, members]))
        numbers = np.empty_like(order)
        numbers[order] = np.arange(len(order)) - starts[kinds, members]

        by_kind = np.split(order - starts[kinds, 0], starts[1:, 0])
        emissions = [scores[by_kind[kind]] for scores, kind in zip(folded.emissions, guide.symbol_kinds, strict=True)]
        sizes = np.array(list(map(len, emissions)))
        pairs = kinds[folded.sources] * kind_count + kinds[folded.targets]
        groups = pairs * (member_count + 1) + members[folded.sources]
        return cls(
            starts=starts,
            places=places[order].astype(np.uint32),
            originals=originals[order],
            emission_starts=sizes.cumsum() - sizes - starts[guide.symbol_kinds, 0],
            emissions=np.concatenate([*emissions, np.zeros(LANES)], dtype=np.float32),
            move_starts=cell_starts(groups, kind_count, kind_count, member_count + 1),
            moves=folded.moves(numbers),
        )


class Columns(NamedTuple):
    """Working memory."""

    scores: Scores
    """``[step, state]``"""
    bests: Scores
    """``[step, place]``: the best score among the refinements of a base state."""
    arriving: Scores
    """For each place, the best score by a transition of the base model."""

    @classmethod
    def empty(cls, members: Members, guide: Guide, longest: int) -> "Columns":
        most_states, most_places = padded_size(int(np.diff(members.starts).max())), guide.row_widths.max()
        return cls(impossible(longest, most_states), impossible(longest, most_places), impossible(most_places))


@compiled()
def score_member(
    members: Members, guide: Guide, outlook: Outlook, symbols: Ints, member: int, width: float, columns: Columns
) -> float:
    """Fill ``columns``, and give the score of the best path."""
    without_unrolling()
    scores, bests, arriving = columns
    scores[0, 0] = bests[0, 0] = 0
    for step in range(1, len(symbols)):
        before, kind = guide.symbol_kinds[symbols[step - 1]], guide.symbol_kinds[symbols[step]]
        _fall_back(guide, before, kind, outlook.after[step - 1], width, bests[step - 1], arriving)
        _follow_moves(members, before, kind, member, scores[step - 1], scores[step])
        _emit(members, guide, symbols[step], member, outlook.words[step], arriving, scores[step], bests[step])
    return float(scores[len(symbols) - 1, 0])


@compiled(forceinline=True)
def _fall_back(
    guide: Guide, before: int, kind: int, after: Scores, width: float, bests: Scores, arriving: Scores
) -> None:
    """Take the base model's transitions, but not from the places that its outlook puts ``width`` behind the best."""
    best = repeated(-np.inf)
    for lane in range(0, guide.row_widths[before], LANES):
        best = larger(best, add(load(bests, lane), load(after, lane)))
    least, first, row_width = repeated(largest(best) - width), guide.kind_starts[before], guide.row_widths[kind]
    block = row_start(guide, first, kind)
    for column in range(0, row_width, LANES):
        best = repeated(-np.inf)
        for lane in range(0, guide.row_widths[before], LANES):
            left = at_least(add(load(bests, lane), load(after, lane)), least)
            while left:
                place, left = lane + first_lane(left), left & left - 1
                transitions = load(guide.onward, block + place * row_width + column)
                best = larger(best, add(transitions, repeated(bests[np.uintp(place)])))
        store(arriving, column, best)


@compiled(forceinline=True)
def _follow_moves(members: Members, before: int, kind: int, member: int, previous: Scores, scores: Scores) -> None:
    for lane in range(0, members.starts[kind, member + 1] - members.starts[kind, member], LANES):
        store(scores, lane, repeated(-np.inf))
    starts = members.move_starts[before, kind]
    for number in range(starts[member], starts[member + 1]):
        move = members.moves[number]
        scores[move.target] = larger(scores[move.target], previous[move.source] + move.weight)


@compiled(forceinline=True)
def _emit(
    members: Members,
    guide: Guide,
    symbol: int,
    member: int,
    words: Scores,
    arriving: Scores,
    scores: Scores,
    bests: Scores,
) -> None:
    """Take the better way into each state, add the symbol's and the word's scores, and fill ``bests``."""
    kind = guide.symbol_kinds[symbol]
    places = members.places[members.starts[kind, member] : members.starts[kind, member + 1]]
    emissions = members.emissions[members.emission_starts[symbol] + members.starts[kind, member] :]
    own = guide.kind_starts[kind + 1] - guide.kind_starts[kind]
    for lane in range(0, own, LANES):
        # The last vector reaches into the refined states. It leaves their scores, and the outlook rules ``bests`` out.
        by_moves = load(scores, lane)
        vector = add(larger(by_moves, load(arriving, lane)), add(load(emissions, lane), load(words, lane)))
        store(bests, lane, vector)
        store(scores, lane, first_then(own - lane, vector, by_moves))
    # Unsigned indices spare the test for negative ones.
    for state in range(np.uintp(own), np.uintp(len(places))):
        place = places[state]
        scores[state] = score = larger(scores[state], arriving[place]) + emissions[state] + words[place]
        bests[place] = larger(bests[place], score)


@compiled()
def trace_member(members: Members, guide: Guide, symbols: Ints, member: int, columns: Columns, path: Ints) -> None:
    """Fill ``path`` with the member's own numbers for its best states, from the ``columns`` of its scoring."""
    without_unrolling()
    state, path[0] = 0, 0
    for step in range(len(symbols) - 1, 0, -1):
        before, kind = guide.symbol_kinds[symbols[step - 1]], guide.symbol_kinds[symbols[step]]
        here, previous = members.starts[kind, member] + state, columns.scores[step - 1]
        path[step] = members.originals[here]

        places = members.places[members.starts[before, member] : members.starts[before, member + 1]]
        transitions = guide.backward[row_start(guide, guide.kind_starts[kind] + members.places[here], before) :]
        best, found = np.float32(-np.inf), 0
        for source in range(len(places)):
            if previous[source] + transitions[places[source]] > best:
                best, found = previous[source] + transitions[places[source]], source
        starts = members.move_starts[before, kind]
        for number in range(starts[member], starts[member + 1]):
            move = members.moves[number]
            if move.target == state and previous[move.source] + move.weight > best:
                best, found = previous[move.source] + move.weight, int(np.intp(move.source))
        state = found
