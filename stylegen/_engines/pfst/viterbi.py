"""The shortest path through the transducer for many texts at once, without building their compositions.

At any place in a text, a lane names one state of each unit, so the search is dense arithmetic. A cell holds a cost in
its high bits and a back pointer in its low bits: taking the minimum then keeps the pointer too.
"""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from stylegen._engines.pfst.alphabet import BACK_OFF, END, START
from stylegen._engines.pfst.network import Lane, Network
from stylegen._engines.pfst.ngrams import UNIT_BITS, Ints, last, pack, unpack
from stylegen._engines.pfst.parts import CONTENT, LEAD, TAIL, Stretch

_POINTER_BITS = 24
_POINTER = (1 << _POINTER_BITS) - 1
_NEVER = 1 << 57
"""Dearer than any real path, with room to add it up a few times."""
_MOST_TEXTS, _MOST_CHARACTERS = 24, 20_000
_WINDOW = 32


def shortest_paths(network: Network, texts: Sequence[bytes]) -> list[list[Stretch]]:
    paths: dict[int, list[Stretch]] = {}
    for batch in _batches(texts):
        paths.update(zip(batch, _Search(network, [texts[index] for index in batch]).run(), strict=True))
    return [paths[index] for index in range(len(texts))]


def _batches(texts: Sequence[bytes]) -> Iterator[list[int]]:
    """Texts of about one length, few enough for the processor's cache."""
    waiting = sorted(range(len(texts)), key=lambda index: len(texts[index]))
    while waiting:
        size = min(_MOST_TEXTS, 1 + _MOST_CHARACTERS // len(texts[waiting[-1]]), len(waiting))
        yield [waiting.pop() for _ in range(size)]


def _arc_costs(network: Network, history: Ints, symbol: Ints | int, default: int) -> Ints:
    """For [time, text] histories and symbols, the cost in every unit, as [time, part, field, text]."""
    grams, which = np.unique(pack(history, symbol, 0), return_inverse=True)
    first, stop = np.searchsorted(network.keys, [grams, grams + (1 << UNIT_BITS)])
    counts = stop - first
    arcs = np.arange(counts.sum()) + np.repeat(stop - counts.cumsum(), counts)
    table = np.full((len(grams), 3 * network.fields), default)
    table[np.repeat(np.arange(len(grams)), counts), unpack(network.keys[arcs])[2]] = (
        network.costs[arcs] << _POINTER_BITS
    )
    rows = table[which.reshape(history.shape)]
    return np.ascontiguousarray(rows.swapaxes(1, 2)).reshape(len(history), 3, network.fields, -1)


class _Search:
    def __init__(self, network: Network, texts: Sequence[bytes]) -> None:
        self.network, self.lanes = network, network.lanes()
        self.lengths = np.array([len(text) for text in texts])
        times, (slots, fields) = self.lengths.max() + 1, network.predecessors.shape
        rows = np.frombuffer(b"".join(text.ljust(times, text[-1:]) for text in texts), np.uint8)
        self.symbols = rows.reshape(len(texts), times).T.astype(np.int64)
        self.histories = np.zeros_like(self.symbols)
        for back in range(1, network.order):
            self.histories[back:] |= self.symbols[:-back] << 8 * (back - 1)

        self.cells = [np.full((slots, 3, fields, len(texts)), _NEVER) for _ in self.lanes]
        """For each lane, [slot, part, field, text]. The pointer is the time when the part began."""
        self.began: NDArray[np.int32] = np.zeros((times, slots, 3, fields, len(texts)), np.int32)
        """When the best part that ends at each time began."""
        self.source: NDArray[np.uint16] = np.zeros((times, slots, fields, len(texts)), np.uint16)
        """The slot and field before the best field that begins at each time."""
        self.final = np.zeros(len(texts), np.int64)

        origins = np.arange(slots * fields).reshape(slots, fields, 1)
        self.transitions = (network.transitions << _POINTER_BITS | origins)[..., None]
        self.remembered = (network.predecessors >= 0) & (network.predecessors < fields)
        self.pairs = network.predecessors[self.remembered], np.nonzero(self.remembered)[1]

    def run(self) -> list[list[Stretch]]:
        for first in range(0, len(self.symbols), _WINDOW):
            window = slice(first, first + _WINDOW)
            reads, ends, back_offs = zip(*(self._lane_costs(lane, window) for lane in self.lanes), strict=True)
            for at in range(len(reads[0])):
                self._back_off([costs[at] for costs in back_offs])
                self._cross_borders(first + at, [costs[at] for costs in ends])
                self._read([costs[at] for costs in reads])
        return [self._trace(text) for text in range(len(self.lengths))]

    def _lane_costs(self, lane: Lane, window: slice) -> tuple[Ints, Ints, Ints]:
        history = last(self.histories[window], lane.length) | (START << 8 * lane.length) * lane.anchored
        return (
            _arc_costs(self.network, history, self.symbols[window], _NEVER),
            _arc_costs(self.network, history, END, _NEVER),
            _arc_costs(self.network, history, BACK_OFF, 0),
        )

    def _back_off(self, costs: list[Ints]) -> None:
        free = self.lanes.index(Lane(0, False))
        for at in [*range(1, free), *range(len(self.lanes) - 1, free, -1)]:
            shorter = self.cells[at + free if at < free else at - 1]
            np.minimum(shorter, self.cells[at] + costs[at], out=shorter)

    def _cross_borders(self, time: int, costs: list[Ints]) -> None:
        """End each part and begin the next. A lead or a tail may end as soon as it begins."""
        ended = self.cells[1] + costs[1]
        for cells, cost in zip(self.cells[2:], costs[2:], strict=True):
            np.minimum(ended, cells + cost, out=ended)
        begun = self.cells[0]
        begun[:, TAIL] = ended[:, CONTENT] & ~_POINTER | time
        np.minimum(ended[:, TAIL], begun[:, TAIL] + costs[0][TAIL], out=ended[:, TAIL])
        begun[:, LEAD] = self._next_fields(time, ended[:, TAIL] & ~_POINTER) & ~_POINTER | time
        np.minimum(ended[:, LEAD], begun[:, LEAD] + costs[0][LEAD], out=ended[:, LEAD])
        begun[:, CONTENT] = ended[:, LEAD] & ~_POINTER | time
        self.began[time] = ended & _POINTER

    def _next_fields(self, time: int, ended: Ints) -> Ints:
        """Follow the field model from the fields that end now. Both arrays are [slot, field, text]."""
        network, begun = self.network, np.full_like(ended, _NEVER)
        if time == 0:
            for field, cost in enumerate(network.initial):
                begun[network.slot(network.fields, field), field] = cost << _POINTER_BITS
            return begun
        moves = ended[0, :, None] + self.transitions[0]
        for cells, transitions in zip(ended[1:], self.transitions[1:], strict=True):
            np.minimum(moves, cells[:, None] + transitions, out=moves)
        finished = self.lengths == time
        self.final[finished] = moves[:, -1, finished].min(axis=0) & _POINTER
        begun[self.remembered] = moves[self.pairs]
        moves[self.pairs] = _NEVER << 1
        begun[0] = moves[:, :-1].min(axis=0)
        self.source[time] = begun & _POINTER
        return begun

    def _read(self, costs: list[Ints]) -> None:
        for cells, cost in zip(self.cells, costs, strict=True):
            cells += cost
        free = self.lanes.index(Lane(0, False))
        # Every history grows by one; the arrays of the two that can grow no more are used again for the empty ones.
        *anchored, unanchored = self.cells[:free]
        *growing, longest = self.cells[free:]
        np.minimum(growing[-1], longest, out=growing[-1])
        np.minimum(growing[free - 1], unanchored, out=growing[free - 1])
        longest.fill(_NEVER << 1)
        self.cells = [unanchored, *anchored, longest, *growing]

    def _trace(self, text: int) -> list[Stretch]:
        path, time, origin = [], int(self.lengths[text]), int(self.final[text])
        while time:
            slot, field = divmod(origin, self.network.fields)
            end = int(self.began[time, slot, TAIL, field, text])
            start = int(self.began[end, slot, CONTENT, field, text])
            path.append(Stretch(field, start, time if self.network.tails else end))
            time = int(self.began[start, slot, LEAD, field, text])
            origin = int(self.source[time, slot, field, text])
        return path[::-1]
