"""The recursions of ``viterbi.py``, compiled. They add in the same order, so the results are the same to the bit."""

import numpy as np
from numba import njit

from .counts import Floats, Ints
from .family import Observations
from .trellis import Trellis
from .viterbi import Decoded


@njit(cache=True, nogil=True)
def _advance(trellis: Trellis, before: int, after: int, previous: Floats, column: Floats) -> None:
    width = trellis.member_count
    old = slice(trellis.state_starts[before], trellis.state_starts[before + 1])
    new = slice(trellis.state_starts[after], trellis.state_starts[after + 1])
    first_row, last_row = trellis.base_starts[before], trellis.base_starts[before + 1]
    first, last = trellis.base_starts[after], trellis.base_starts[after + 1]

    leaving = np.full((last_row - first_row) * width, -np.inf)
    slots, leave = trellis.slots[old], trellis.leave[old]
    for state in range(len(previous)):
        leaving[slots[state]] = max(leaving[slots[state]], previous[state] + leave[state])

    # With the parents innermost, this loop vectorises.
    arriving = np.full((width, last - first), -np.inf)
    for row in range(last_row - first_row):
        transitions = trellis.base_transitions[first_row + row, first:last]
        for member in range(width):
            score = leaving[row * width + member]
            for parent in range(last - first):
                way, best = score + transitions[parent], arriving[member, parent]
                arriving[member, parent] = way if way > best else best

    by_slot, slots, enter = arriving.T.copy().ravel(), trellis.slots[new], trellis.enter[new]
    for state in range(len(column)):
        column[state] = by_slot[slots[state]] + enter[state]

    pair = before * (len(trellis.state_starts) - 1) + after
    edges = slice(trellis.edge_starts[pair], trellis.edge_starts[pair + 1])
    sources, targets, weights = trellis.sources[edges], trellis.targets[edges], trellis.weights[edges]
    for edge in range(len(weights)):
        column[targets[edge]] = max(column[targets[edge]], previous[sources[edge]] + weights[edge])


@njit(cache=True, nogil=True)
def _step_back(trellis: Trellis, before: int, after: int, previous: Floats, place: int) -> int:
    state, offset = trellis.state_starts[after] + place, trellis.state_starts[before]
    members, member = trellis.members[offset : offset + len(previous)], trellis.members[state]
    best, found = -np.inf, 0
    for source in range(np.searchsorted(members, member), np.searchsorted(members, member, side="right")):
        fallback = trellis.base_transitions[trellis.parents[offset + source], trellis.parents[state]]
        way = previous[source] + trellis.leave[offset + source] + fallback + trellis.enter[state]
        if way > best:
            best, found = way, source
    pair = before * (len(trellis.state_starts) - 1) + after
    edges = slice(trellis.edge_starts[pair], trellis.edge_starts[pair + 1])
    sources, targets, weights = trellis.sources[edges], trellis.targets[edges], trellis.weights[edges]
    for edge in range(len(targets)):
        if targets[edge] == place:
            source = np.intp(sources[edge])
            way = previous[source] + weights[edge]
            if way > best or (way == best and source < found):
                best, found = way, source
    return found


@njit(cache=True, nogil=True)
def decode_all(
    trellis: Trellis, emissions: Floats, emission_starts: Ints, observed: Observations, bias: Floats, result: Decoded
) -> None:
    cells = np.empty(0)
    for sequence in range(len(observed.starts) - 1):
        start, end = observed.starts[sequence], observed.starts[sequence + 1]
        kinds = trellis.symbol_kinds[observed.symbols[start:end]]
        cuts = np.zeros(len(kinds) + 1, np.intp)
        cuts[1:] = np.cumsum(trellis.state_starts[kinds + 1] - trellis.state_starts[kinds])
        if len(cells) < cuts[-1]:
            cells = np.empty(cuts[-1])
        column = cells[: cuts[1]]
        column[:] = 0
        for step in range(1, len(kinds)):
            previous, column = column, cells[cuts[step] : cuts[step + 1]]
            _advance(trellis, kinds[step - 1], kinds[step], previous, column)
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
            place = _step_back(trellis, kinds[step - 1], kinds[step], cells[cuts[step - 1] : cuts[step]], place)
