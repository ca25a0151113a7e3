"""Viterbi's algorithm compiled with Numba, which the decoder uses for large input.

Read ``viterbi.py`` first: this is the same recursion, written as loops. It adds in the same order, so the results are
the same to the bit. As there, ``before`` and ``after`` are the kinds of two neighbouring symbols, and a state's *place*
is its number among the states of its kind.
"""

import numpy as np

from .compiling import compiled
from .counts import Floats, Ints
from .family import Decoded, Observations
from .trellis import Trellis
from .viterbi import GAIN_MARGIN


@compiled(allocates=True)
def greatest_gains(trellis: Trellis) -> Floats:
    """``[next kind, leader, rival's place]``: the most that one base state can gain on another in one transition.

    A rival that is further behind the leader than this cannot be the best way into any state, so it is skipped.
    """
    starts, table = trellis.base_starts, trellis.base_transitions
    gains = np.empty((len(starts) - 1, len(table), np.diff(starts).max()))
    for after in range(len(starts) - 1):
        block = table[:, starts[after] : starts[after + 1]]
        for before in range(len(starts) - 1):
            for leader in range(starts[before], starts[before + 1]):
                for rival in range(starts[before], starts[before + 1]):
                    gain = -np.inf
                    for parent in range(block.shape[1]):
                        gain = max(gain, block[rival, parent] - block[leader, parent])
                    gains[after, leader, rival - starts[before]] = gain + GAIN_MARGIN
    return gains


@compiled(allocates=True, inline="always")
def _larger(first: float, second: float) -> float:
    return first if first > second else second  # one instruction, where max() also looks for NaN


@compiled(allocates=True)
def _advance(trellis: Trellis, gains: Floats, before: int, after: int, previous: Floats, column: Floats) -> None:
    """One step of the recursion: fill ``column`` with the best score of each state, before its emission."""
    old = slice(trellis.state_starts[before], trellis.state_starts[before + 1])
    new = slice(trellis.state_starts[after], trellis.state_starts[after + 1])
    top, left = trellis.base_starts[before], trellis.base_starts[after]
    height, width = trellis.base_starts[before + 1] - top, trellis.base_starts[after + 1] - left

    # Backing off has three parts. First, go from each state up to its parent.
    leaving = np.full(trellis.member_count * height, -np.inf)
    slots, leave = trellis.slots[old], trellis.leave[old]
    for state in range(len(previous)):
        leaving[slots[state]] = _larger(leaving[slots[state]], previous[state] + leave[state])

    # Second, take the base model's transitions. Unsigned indices spare Numba's test for negative ones, which would
    # keep the inner loop from vectorising.
    arriving, table = np.full(trellis.member_count * width, -np.inf), trellis.base_transitions.ravel()
    for member in range(trellis.member_count):
        scores, leader = leaving[member * height : (member + 1) * height], 0
        for row in range(height):
            leader = row if scores[row] > scores[leader] else leader
        for row in range(height):
            score = scores[row]
            if score + gains[after, top + leader, row] >= scores[leader]:
                source, target = np.uintp((top + row) * len(trellis.base_transitions) + left), np.uintp(member * width)
                for parent in range(np.uintp(width)):
                    arriving[target + parent] = _larger(score + table[source + parent], arriving[target + parent])

    # Third, go from each parent down to its states.
    slots, enter = trellis.slots[new], trellis.enter[new]
    for state in range(len(column)):
        column[state] = arriving[slots[state]] + enter[state]

    # A transition that the member has counted may be better than backing off.
    pair = before * (len(trellis.state_starts) - 1) + after
    edges = slice(trellis.edge_starts[pair], trellis.edge_starts[pair + 1])
    sources, targets, weights = trellis.sources[edges], trellis.targets[edges], trellis.weights[edges]
    for edge in range(len(weights)):
        column[targets[edge]] = _larger(column[targets[edge]], previous[sources[edge]] + weights[edge])


@compiled(allocates=True)
def _best_predecessor(trellis: Trellis, before: int, after: int, previous: Floats, place: int) -> int:
    """The place of the best predecessor of the state at ``place``. Of equally good ones, the first is taken."""
    state, offset = trellis.state_starts[after] + place, trellis.state_starts[before]
    members, member = trellis.members[offset : offset + len(previous)], trellis.members[state]
    best, best_source = -np.inf, 0
    for source in range(np.searchsorted(members, member), np.searchsorted(members, member, side="right")):
        fallback = trellis.base_transitions[trellis.parents[offset + source], trellis.parents[state]]
        score = previous[source] + trellis.leave[offset + source] + fallback + trellis.enter[state]
        if score > best:
            best, best_source = score, source
    pair = before * (len(trellis.state_starts) - 1) + after
    edges = slice(trellis.edge_starts[pair], trellis.edge_starts[pair + 1])
    sources, targets, weights = trellis.sources[edges], trellis.targets[edges], trellis.weights[edges]
    for edge in range(len(targets)):
        if targets[edge] == place:
            source = int(np.intp(sources[edge]))
            score = previous[source] + weights[edge]
            if score > best or (score == best and source < best_source):
                best, best_source = score, source
    return best_source


@compiled(allocates=True)
def decode_all(
    trellis: Trellis,
    gains: Floats,
    emissions: Floats,
    emission_starts: Ints,
    observed: Observations,
    sequences: Ints,
    bias: Floats,
    result: Decoded,
) -> None:
    """Fill in ``result`` for the sequences with these numbers."""
    cells = np.empty(0)
    for sequence in sequences:
        start, end = observed.starts[sequence], observed.starts[sequence + 1]
        kinds = trellis.symbol_kinds[observed.symbols[start:end]]
        # The columns of all steps lie end to end in ``cells``.
        column_starts = np.zeros(len(kinds) + 1, np.intp)
        column_starts[1:] = np.cumsum(trellis.state_starts[kinds + 1] - trellis.state_starts[kinds])
        if len(cells) < column_starts[-1]:
            cells = np.empty(column_starts[-1])
        column = cells[: column_starts[1]]
        column[:] = 0
        for step in range(1, len(kinds)):
            previous, column = column, cells[column_starts[step] : column_starts[step + 1]]
            _advance(trellis, gains, kinds[step - 1], kinds[step], previous, column)
            emission = emissions[emission_starts[observed.symbols[start + step]] :]
            words = observed.word_scores[observed.words[start + step]]
            groups = trellis.groups[trellis.state_starts[kinds[step]] :]
            for state in range(len(column)):
                column[state] += emission[state] + words[groups[state]]
        result.scores[sequence] = column
        result.winners[sequence] = place = int(np.argmax(column + bias))
        result.states[start] = 0
        for step in range(len(kinds) - 1, 0, -1):
            result.states[start + step] = trellis.originals[trellis.state_starts[kinds[step]] + place]
            place = _best_predecessor(
                trellis, kinds[step - 1], kinds[step], cells[column_starts[step - 1] : column_starts[step]], place
            )
