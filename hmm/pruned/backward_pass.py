"""What lies ahead at each step of a sequence: backward Viterbi through the base model, and that model's best path."""

from typing import NamedTuple

import numpy as np

from ..compiling import compiled
from ..counts import Floats, Ints
from ..family import Observations
from ..trellis import Trellis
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


class Guide(NamedTuple):
    """The base model in rows of whole vectors. A state's *place* is its number among the states of its kind."""

    symbol_kinds: Ints
    kind_starts: Ints
    row_widths: Ints
    """Each kind's number of states, padded."""
    block_starts: Ints
    onward: Scores
    """A block for each kind, with a row for each state: the transitions from that state to those of the kind."""
    backward: Scores
    """The same for the transitions to that state."""
    emissions: Scores
    """``[symbol, place]``"""
    groups: Numbers

    @classmethod
    def of(cls, trellis: Trellis, groups: Ints) -> "Guide":
        starts, size = trellis.base_starts, len(trellis.base_transitions)
        widths = padded_size(np.diff(starts))
        block_starts = size * np.append(0, widths.cumsum())

        def in_blocks(matrix: Floats) -> Scores:
            blocks = impossible(block_starts[-1])
            for kind, block in enumerate(np.split(blocks, block_starts[1:-1])):
                columns = matrix[:, starts[kind] : starts[kind + 1]]
                block.reshape(size, -1)[:, : columns.shape[1]] = columns
            return blocks

        emissions = impossible(len(trellis.symbol_kinds), widths.max())
        for symbol, kind in enumerate(trellis.symbol_kinds):
            row = np.log(trellis.base_emissions[starts[kind] : starts[kind + 1], symbol])
            emissions[symbol, : len(row)] = row
        onward, backward = in_blocks(trellis.base_transitions), in_blocks(trellis.base_transitions.T)
        layout = trellis.symbol_kinds, starts, widths, block_starts
        return cls(*layout, onward, backward, emissions, groups.astype(np.uint32))


class Outlook(NamedTuple):
    """A row for each step, and a column for each base state of the step's kind."""

    words: Scores
    """The score of this step's word."""
    after: Scores
    """The best score for all the steps after this one."""
    prospects: Scores
    """The sum of those two, and of the score of this step's symbol."""
    path: Ints
    """For each step, the base model's state on its best path."""

    @classmethod
    def empty(cls, guide: Guide, longest: int) -> "Outlook":
        words, after, prospects = impossible(3, longest, guide.row_widths.max())
        return cls(words, after, prospects, np.zeros(longest, np.intp))


@compiled(forceinline=True)
def row_start(guide: Guide, state: int, kind: int) -> int:
    """Where the transitions between a state and those of a kind begin in ``onward`` and ``backward``."""
    start: int = guide.block_starts[kind] + state * guide.row_widths[kind]
    return start


@compiled()
def look_ahead(guide: Guide, observed: Observations, start: int, length: int, outlook: Outlook) -> None:
    without_unrolling()
    symbols = observed.symbols[start : start + length]
    outlook.after[length - 1, 0] = 0
    for step in range(length - 1, 0, -1):
        before, kind = guide.symbol_kinds[symbols[step - 1]], guide.symbol_kinds[symbols[step]]
        _weigh_step(guide, symbols[step], observed.word_scores[observed.words[start + step]], step, outlook)
        _step_back(guide, before, kind, outlook.prospects[step], outlook.after[step - 1])
    for step in range(1, length):
        before, kind = guide.symbol_kinds[symbols[step - 1]], guide.symbol_kinds[symbols[step]]
        state = outlook.path[step - 1]
        after = outlook.after[step - 1, state - guide.kind_starts[before]]
        outlook.path[step] = _best_next(guide, state, kind, outlook.prospects[step], after)


@compiled(forceinline=True)
def _weigh_step(guide: Guide, symbol: int, word_scores: Floats, step: int, outlook: Outlook) -> None:
    kind = guide.symbol_kinds[symbol]
    groups, words = guide.groups[guide.kind_starts[kind] : guide.kind_starts[kind + 1]], outlook.words[step]
    for place in range(len(groups)):
        words[place] = word_scores[groups[place]]
    for lane in range(0, guide.row_widths[kind], LANES):
        with_word = add(load(outlook.after[step], lane), load(words, lane))
        store(outlook.prospects[step], lane, add(with_word, load(guide.emissions[symbol], lane)))


@compiled(forceinline=True)
def _step_back(guide: Guide, before: int, kind: int, prospects: Scores, after: Scores) -> None:
    first, width = guide.kind_starts[kind], guide.row_widths[before]
    block = row_start(guide, first, before)
    for lane in range(0, width, LANES):
        best = repeated(-np.inf)
        for place in range(guide.kind_starts[kind + 1] - first):
            best = larger(best, add(load(guide.backward, block + place * width + lane), repeated(prospects[place])))
        store(after, lane, best)


@compiled(forceinline=True)
def _best_next(guide: Guide, state: int, kind: int, prospects: Scores, after: np.float32) -> int:
    """The first state of ``kind`` by which ``state`` gets its outlook ``after``."""
    row, best = row_start(guide, state, kind), repeated(after)
    first: int = guide.kind_starts[kind]
    for lane in range(0, guide.row_widths[kind], LANES):
        equals = at_least(add(load(guide.onward, row + lane), load(prospects, lane)), best)
        if equals:
            return first + lane + int(first_lane(equals))
    return first
