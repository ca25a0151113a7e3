"""Viterbi's algorithm in NumPy, in log probabilities, for all the members of a family at once.

The decoder uses it for small input. It is the textbook's recursion,

    score(step, j) = max over i of (score(step - 1, i) + log transition(i, j)) + log emission(j, symbol at step)

but it never builds the large transition matrix. A transition that a member has counted is never less probable than its
back-off term alone. So the best way into a state is the better of two: the best counted transition, and the best way
through the base model's small matrix. The result is exactly that of the full recursion.
"""

from itertools import pairwise

import numpy as np

from .counts import Floats, Ints
from .family import Decoded, Observations
from .trellis import Trellis, emission_scores

GAIN_MARGIN = 1e-6
"""Far above any rounding error, so that a base state is skipped only if it truly cannot win."""


class Viterbi:
    """Exact decoding. A *column* holds the scores of the states that are possible at one step."""

    def __init__(self, trellis: Trellis) -> None:
        self._trellis = trellis
        self._emissions: dict[int, Floats] = {}
        self._gains: dict[tuple[tuple[int, int], int], Floats] = {}

    def decode(self, observations: Observations, sequences: Ints, bias: Floats, result: Decoded) -> None:
        """Fill in ``result`` for the sequences with these numbers."""
        for index in sequences:
            start, end = observations.starts[index : index + 2]
            symbols = observations.symbols[start:end]
            kinds = self._trellis.symbol_kinds[symbols].tolist()
            columns = self._forward(symbols, kinds, observations.word_scores[observations.words[start:end]])
            result.scores[index] = columns[-1]
            result.winners[index] = winner = int(np.argmax(columns[-1] + bias))
            result.states[start:end] = self._trace_back(kinds, columns, winner)

    def _emission(self, symbol: int) -> Floats:
        if symbol not in self._emissions:
            self._emissions[symbol] = emission_scores(self._trellis, symbol)
        return self._emissions[symbol]

    def _slices(self, before: int, after: int) -> tuple[slice, slice, slice, Floats]:
        """For the kinds of two neighbouring symbols: the states of each, the edges, and the base transitions."""
        trellis = self._trellis
        states, bases = trellis.state_starts, trellis.base_starts
        pair = before * (len(states) - 1) + after
        return (
            slice(states[before], states[before + 1]),
            slice(states[after], states[after + 1]),
            slice(trellis.edge_starts[pair], trellis.edge_starts[pair + 1]),
            trellis.base_transitions[bases[before] : bases[before + 1], bases[after] : bases[after + 1]],
        )

    def _forward(self, symbols: Ints, kinds: list[int], word_scores: Floats) -> list[Floats]:
        """The column of each step. The first and the last have one boundary state for each member."""
        trellis = self._trellis
        columns = [np.zeros(trellis.member_count)]
        for step, pair in enumerate(pairwise(kinds), 1):
            old, new, edges, block = self._slices(*pair)
            # Back off: go up to each state's parent, take the base model's transition, and go down again.
            leaving = np.full(len(block) * trellis.member_count, -np.inf)
            np.maximum.at(leaving, trellis.slots[old], columns[-1] + trellis.leave[old])
            arriving = self._through_base_model(leaving.reshape(-1, len(block)), block, pair)
            column = arriving.take(trellis.slots[new]) + trellis.enter[new]
            # Or take a counted transition, if that is better.
            counted = columns[-1].take(trellis.sources[edges]) + trellis.weights[edges]
            np.maximum.at(column, trellis.targets[edges], counted)
            columns.append(column + (self._emission(int(symbols[step])) + word_scores[step].take(trellis.groups[new])))
        return columns

    def _through_base_model(self, leaving: Floats, block: Floats, kinds: tuple[int, int]) -> Floats:
        """The best score with which each member arrives at each base state. ``leaving`` has a row for each member.

        Many base states are so far behind each member's best that no transition can make up for it. They are skipped.
        """
        leaders = leaving.argmax(axis=1).tolist()
        gains = {leader: self._greatest_gains(block, kinds, leader) for leader in set(leaders)}
        reachable = leaving + np.array([gains[leader] for leader in leaders])
        rivals = (reachable >= leaving.max(axis=1, keepdims=True)).any(axis=0)
        arriving: Floats = (leaving.T[rivals, :, None] + block[rivals, None, :]).max(axis=0)
        return arriving

    def _greatest_gains(self, block: Floats, kinds: tuple[int, int], leader: int) -> Floats:
        """The most that each base state can gain on the ``leader`` in one transition of the ``block``."""
        if (kinds, leader) not in self._gains:
            self._gains[kinds, leader] = (block - block[leader]).max(axis=1) + GAIN_MARGIN
        return self._gains[kinds, leader]

    def _trace_back(self, kinds: list[int], columns: list[Floats], winner: int) -> list[int]:
        """Trace the winner's path back from the end.

        Finding each predecessor again costs less than storing back pointers for every member.
        """
        trellis = self._trellis
        place, path = winner, [0] * len(kinds)
        for step in range(len(kinds) - 1, 0, -1):
            old, new, edges, _ = self._slices(kinds[step - 1], kinds[step])
            state = new.start + place
            path[step] = int(trellis.originals[state])
            # Within a kind, the states of one member lie together.
            first, end = trellis.members[old].searchsorted(np.array([winner, winner + 1], np.uint32)).tolist()
            own, column = slice(old.start + first, old.start + end), columns[step - 1][first:end]
            backing_off = trellis.base_transitions[trellis.parents[own], trellis.parents[state]]
            scores = column + trellis.leave[own] + backing_off + trellis.enter[state]
            counted = np.flatnonzero(trellis.targets[edges] == place)
            sources = trellis.sources[edges][counted] - first
            scores[sources] = np.maximum(scores[sources], column[sources] + trellis.weights[edges][counted])
            place = first + int(scores.argmax())
        return path
