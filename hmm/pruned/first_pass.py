"""The first pass: every member at once, along those paths of the base model that are nearly its best.

Each member has a lane of the vectors. A base state has a few *rows*, which hold its refinements in every member.
"""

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
    impossible,
    larger,
    load,
    padded_size,
    repeated,
    store,
    without_unrolling,
)


class Rows(NamedTuple):
    """A *cell* is a state's place in the rows of its kind, laid end to end."""

    width: int
    """The number of members, padded."""
    first_cells: Ints
    """``[kind, place]``"""
    emission_starts: Ints
    emissions: Scores
    """For each symbol, a score for each cell."""
    move_starts: Numbers
    """``[parent, next parent]``"""
    moves: Moves

    @classmethod
    def of(cls, folded: Folded, guide: Guide, member_count: int) -> "Rows":
        width, base_size = padded_size(member_count), guide.kind_starts[-1]
        places = folded.parents - guide.kind_starts[folded.kinds]
        heights = np.zeros((len(guide.row_widths), guide.row_widths.max() + 1), np.intp)
        np.maximum.at(heights, (folded.kinds, places), folded.ranks + 1)
        first_cells = width * (heights.cumsum(axis=1) - heights)
        cells = first_cells[folded.kinds, places] + width * folded.ranks + folded.members

        emission_starts = np.append(0, first_cells[guide.symbol_kinds, -1].cumsum())
        emissions = impossible(emission_starts[-1])
        cells_by_kind = np.split(cells, np.flatnonzero(np.diff(folded.kinds)) + 1)
        for start, kind, scores in zip(emission_starts, guide.symbol_kinds, folded.emissions, strict=False):
            emissions[start:][cells_by_kind[kind]] = scores

        arcs = folded.parents[folded.sources] * (base_size + 1) + folded.parents[folded.targets]
        # Members take turns, so that no move waits for the one before to be stored.
        order = np.argsort(arcs * first_cells.max() + cells[folded.sources])
        move_starts = cell_starts(arcs[order], base_size, base_size + 1)
        return cls(width, first_cells, emission_starts, emissions, move_starts, folded.moves(cells).take(order))


class Front(NamedTuple):
    """The paths that have reached one step."""

    places: Ints
    """Those that are alive come first."""
    bases: Scores
    """For each place, the base model's score."""
    bests: Scores
    """For each place, a row with each member's best score."""
    cells: Scores

    @classmethod
    def empty(cls, rows: Rows, guide: Guide) -> "Front":
        size = guide.row_widths.max()
        bests, cells = impossible(size * rows.width), impossible(rows.first_cells.max())
        return cls(np.zeros(size, np.intp), impossible(size), bests, cells)


@compiled()
def survey(
    rows: Rows, guide: Guide, outlook: Outlook, symbols: Ints, width: float, old: Front, new: Front, scores: Scores
) -> None:
    """Fill ``scores`` with each member's best, among the paths within ``width`` of the base model's best."""
    without_unrolling()
    old.places[0], old.bases[0], alive = 0, 0, 1
    for lane in range(0, rows.width, LANES):
        store(old.bests, lane, repeated(0))
        store(old.cells, lane, repeated(0))
    least = np.float32(outlook.after[0, 0] - width)
    for step in range(1, len(symbols)):
        before, kind = guide.symbol_kinds[symbols[step - 1]], guide.symbol_kinds[symbols[step]]
        count = 0
        for lane in range(0, guide.row_widths[kind], LANES):
            store(new.bases, lane, repeated(-np.inf))
        for number in range(alive):
            source = old.places[number]
            row = row_start(guide, guide.kind_starts[before] + source, kind)
            # However rounding builds up, a path that is alive keeps its best way on.
            needed = repeated(min(least - old.bases[source], outlook.after[step - 1, source]))
            for lane in range(0, guide.row_widths[kind], LANES):
                left = at_least(add(load(guide.onward, row + lane), load(outlook.prospects[step], lane)), needed)
                while left:
                    target, left = lane + first_lane(left), left & left - 1
                    if new.bases[target] == -np.inf:
                        new.places[count], count = target, count + 1
                        _clear(rows, kind, target, new)
                    _follow(rows, guide, before, source, kind, target, guide.onward[row + target], old, new)
        for number in range(count):
            _emit(rows, guide, symbols[step], new.places[number], outlook.words[step], new)
        old, new, alive = new, old, count
    for member in range(len(scores)):
        scores[member] = old.bests[member]


@compiled(forceinline=True)
def _clear(rows: Rows, kind: int, place: int, front: Front) -> None:
    for lane in range(0, rows.width, LANES):
        store(front.bests, place * rows.width + lane, repeated(-np.inf))
    for cell in range(rows.first_cells[kind, place], rows.first_cells[kind, place + 1], LANES):
        store(front.cells, cell, repeated(-np.inf))


@compiled(forceinline=True)
def _follow(
    rows: Rows, guide: Guide, before: int, source: int, kind: int, target: int, weight: float, old: Front, new: Front
) -> None:
    """Take one transition of the base model, and every member's own that refine it."""
    new.bases[target] = larger(new.bases[target], old.bases[source] + weight)
    for lane in range(0, rows.width, LANES):
        fallen_back = add(load(old.bests, source * rows.width + lane), repeated(weight))
        store(new.bests, target * rows.width + lane, larger(load(new.bests, target * rows.width + lane), fallen_back))
    starts, arc = rows.move_starts[guide.kind_starts[before] + source], guide.kind_starts[kind] + target
    for number in range(starts[arc], starts[arc + 1]):
        move = rows.moves[number]
        new.cells[move.target] = larger(new.cells[move.target], old.cells[move.source] + move.weight)


@compiled(forceinline=True)
def _emit(rows: Rows, guide: Guide, symbol: int, place: int, words: Scores, front: Front) -> None:
    kind, word = guide.symbol_kinds[symbol], words[place]
    front.bases[place] += guide.emissions[symbol, place] + word
    first, end, emissions = (
        rows.first_cells[kind, place],
        rows.first_cells[kind, place + 1],
        rows.emission_starts[symbol],
    )
    for lane in range(0, rows.width, LANES):
        fallen_back, best = load(front.bests, place * rows.width + lane), repeated(-np.inf)
        cell = first + lane
        while cell < end:
            emitted = add(load(rows.emissions, emissions + cell), repeated(word))
            score = add(larger(load(front.cells, cell), fallen_back), emitted)
            store(front.cells, cell, score)
            best, cell = larger(best, score), cell + rows.width
        store(front.bests, place * rows.width + lane, best)
