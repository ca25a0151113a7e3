"""Backward Viterbi through the base model. Its scores tell the pruned decoder's two passes which paths to drop.

It also finds the base model's own best path, which is the result if no other member wins. A state's *place* is its
number among the base states that emit the same kind of symbol.
"""

from typing import NamedTuple

import numpy as np

from ..compiling import compiled
from ..counts import Floats, Ints
from ..family import Observations
from ..trellis import Trellis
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


class BaseModelTables(NamedTuple):
    """The base model's log probabilities, in rows that are padded with minus infinity to whole SIMD vectors."""

    symbol_kinds: Ints
    kind_starts: Ints
    """The number of the first state of each kind."""
    row_widths: Ints
    """Each kind's number of states, padded."""
    block_starts: Ints
    """Where each kind's block begins in ``outgoing`` and ``incoming``."""
    outgoing: Scores
    """A block for each kind, with a row for each state: the transitions from that state to those of the kind."""
    incoming: Scores
    """The same for the transitions to that state."""
    emissions: Scores
    """``[symbol, place]``"""
    groups: Indices
    """For each state, its column in the observations' word scores."""

    @classmethod
    def of(cls, trellis: Trellis, groups: Ints) -> "BaseModelTables":
        starts, size = trellis.base_starts, len(trellis.base_transitions)
        widths = padded_size(np.diff(starts))
        block_starts = size * np.append(0, widths.cumsum())

        def in_blocks(matrix: Floats) -> Scores:
            blocks = minus_infinities(block_starts[-1])
            for kind, block in enumerate(np.split(blocks, block_starts[1:-1])):
                columns = matrix[:, starts[kind] : starts[kind + 1]]
                block.reshape(size, -1)[:, : columns.shape[1]] = columns
            return blocks

        emissions = minus_infinities(len(trellis.symbol_kinds), widths.max())
        for symbol, kind in enumerate(trellis.symbol_kinds):
            row = np.log(trellis.base_emissions[starts[kind] : starts[kind + 1], symbol])
            emissions[symbol, : len(row)] = row
        outgoing, incoming = in_blocks(trellis.base_transitions), in_blocks(trellis.base_transitions.T)
        layout = trellis.symbol_kinds, starts, widths, block_starts
        return cls(*layout, outgoing, incoming, emissions, groups.astype(np.uint32))


class BackwardScores(NamedTuple):
    """The result for one sequence. The scores are indexed ``[step, place]``."""

    words: Scores
    """The score of this step's word in this state."""
    remaining: Scores
    """The best score for all the steps after this one, starting from this state."""
    from_entry: Scores
    """The sum of those two and the score of this step's symbol: the best score from entering the state on."""
    path: Ints
    """For each step, the base model's state on its best path."""

    @classmethod
    def empty(cls, base: BaseModelTables, longest: int) -> "BackwardScores":
        words, remaining, from_entry = minus_infinities(3, longest, base.row_widths.max())
        return cls(words, remaining, from_entry, np.zeros(longest, np.intp))


@compiled(forceinline=True)
def row_start(base: BaseModelTables, state: int, kind: int) -> int:
    """Where the transitions between a state and those of a kind begin in ``outgoing`` and ``incoming``."""
    start: int = base.block_starts[kind] + state * base.row_widths[kind]
    return start


@compiled()
def run_backward_pass(
    base: BaseModelTables, observed: Observations, start: int, length: int, backward: BackwardScores
) -> None:
    """Fill ``incoming`` for the sequence that has ``length`` steps from ``start``."""
    without_unrolling()
    symbols = observed.symbols[start : start + length]
    backward.remaining[length - 1, 0] = 0
    for step in range(length - 1, 0, -1):
        previous_kind, kind = base.symbol_kinds[symbols[step - 1]], base.symbol_kinds[symbols[step]]
        _add_emissions(base, symbols[step], observed.word_scores[observed.words[start + step]], step, backward)
        _step_back(base, previous_kind, kind, backward.from_entry[step], backward.remaining[step - 1])
    # The best path is then read off from the front.
    for step in range(1, length):
        previous_kind, kind = base.symbol_kinds[symbols[step - 1]], base.symbol_kinds[symbols[step]]
        state = backward.path[step - 1]
        remaining = backward.remaining[step - 1, state - base.kind_starts[previous_kind]]
        backward.path[step] = _best_next(base, state, kind, backward.from_entry[step], remaining)


@compiled(forceinline=True)
def _add_emissions(
    base: BaseModelTables, symbol: int, word_scores: Floats, step: int, backward: BackwardScores
) -> None:
    """Fill this step's ``words`` and ``from_entry``."""
    kind = base.symbol_kinds[symbol]
    groups, words = base.groups[base.kind_starts[kind] : base.kind_starts[kind + 1]], backward.words[step]
    for place in range(len(groups)):
        words[place] = word_scores[groups[place]]
    for offset in range(0, base.row_widths[kind], VECTOR_SIZE):
        with_word = add(load(backward.remaining[step], offset), load(words, offset))
        store(backward.from_entry[step], offset, add(with_word, load(base.emissions[symbol], offset)))


@compiled(forceinline=True)
def _step_back(base: BaseModelTables, previous_kind: int, kind: int, from_entry: Scores, remaining: Scores) -> None:
    """Fill ``remaining`` for the previous step: for each state there, its best transition and what follows it."""
    first, width = base.kind_starts[kind], base.row_widths[previous_kind]
    block = row_start(base, first, previous_kind)
    for offset in range(0, width, VECTOR_SIZE):
        best = broadcast(-np.inf)
        for place in range(base.kind_starts[kind + 1] - first):
            best = maximum(best, add(load(base.incoming, block + place * width + offset), broadcast(from_entry[place])))
        store(remaining, offset, best)


@compiled(forceinline=True)
def _best_next(base: BaseModelTables, state: int, kind: int, from_entry: Scores, remaining: np.float32) -> int:
    """The successor of ``state`` on its best path: the first of ``kind`` that gives it the score ``remaining``."""
    row, best = row_start(base, state, kind), broadcast(remaining)
    first: int = base.kind_starts[kind]
    for offset in range(0, base.row_widths[kind], VECTOR_SIZE):
        matching_bits = at_least(add(load(base.outgoing, row + offset), load(from_entry, offset)), best)
        if matching_bits:
            return first + offset + int(lowest_set_bit(matching_bits))
    return first
