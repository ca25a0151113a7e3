"""The PFST's default decoder: Viterbi's algorithm, in NumPy, for many texts at once.

It finds the shortest path without composing text and transducer. At any position in a text, the characters before it
are known. So each kind of history (say, the last two characters) names one state in each unit, and the search needs
only one dense array of *cells* for each kind. A *time* is a position in the text.

A cell holds a cost in its high bits and a back pointer in its low bits, so taking the minimum keeps the right pointer.
"""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from stylegen._engines.pfst.alphabet import BACK_OFF, END, START
from stylegen._engines.pfst.field_parts import CONTENT, LEAD, TAIL, FieldRange
from stylegen._engines.pfst.ngrams import UNIT_BITS, Ints, last_symbols, pack, unpack
from stylegen._engines.pfst.weights import HistoryKind, TransducerWeights

_POINTER_BITS = 24
_POINTER = (1 << _POINTER_BITS) - 1
_NEVER = 1 << 57
"""A cost above that of any real path, and small enough to be added up a few times without overflow."""
_MOST_TEXTS, _MOST_CHARACTERS = 24, 20_000
_WINDOW = 32
"""The costs of arcs are looked up for this many characters at a time."""


def shortest_paths(network: TransducerWeights, texts: Sequence[bytes]) -> list[list[FieldRange]]:
    """The fields on the best path through each encoded text."""
    paths: dict[int, list[FieldRange]] = {}
    for batch in _batches(texts):
        paths.update(zip(batch, _BatchSearch(network, [texts[index] for index in batch]).run(), strict=True))
    return [paths[index] for index in range(len(texts))]


def _batches(texts: Sequence[bytes]) -> Iterator[list[int]]:
    """The indices of the texts, in batches of about equal length that fit in the processor's cache."""
    waiting = sorted(range(len(texts)), key=lambda index: len(texts[index]))
    while waiting:
        size = min(_MOST_TEXTS, 1 + _MOST_CHARACTERS // len(texts[waiting[-1]]), len(waiting))
        yield [waiting.pop() for _ in range(size)]


def _arc_costs(network: TransducerWeights, history: Ints, symbol: Ints | int, default: int) -> Ints:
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


class _BatchSearch:
    """The search through one batch of texts. At each time it backs off, moves between parts, and reads a character."""

    def __init__(self, network: TransducerWeights, texts: Sequence[bytes]) -> None:
        self.network, self.history_kinds = network, network.history_kinds()
        self.lengths = np.array([len(text) for text in texts])
        times, (slots, fields) = self.lengths.max() + 1, network.predecessors.shape
        rows = np.frombuffer(b"".join(text.ljust(times, text[-1:]) for text in texts), np.uint8)
        self.symbols = rows.reshape(len(texts), times).T.astype(np.int64)
        self.histories = np.zeros_like(self.symbols)
        for back in range(1, network.order):
            self.histories[back:] |= self.symbols[:-back] << 8 * (back - 1)

        self.cells = [np.full((slots, 3, fields, len(texts)), _NEVER) for _ in self.history_kinds]
        """For each kind of history, [slot, part, field, text]. The pointer is the time when the part began."""
        self.began: NDArray[np.int32] = np.zeros((times, slots, 3, fields, len(texts)), np.int32)
        """When the best part that ends at each time began."""
        self.source: NDArray[np.uint16] = np.zeros((times, slots, fields, len(texts)), np.uint16)
        """The slot and field before the best field that begins at each time."""
        self.final = np.zeros(len(texts), np.int64)
        """The slot and field in which each text's best path ends."""

        origins = np.arange(slots * fields).reshape(slots, fields, 1)
        self.transitions = (network.transitions << _POINTER_BITS | origins)[..., None]
        # The slots that remember a particular previous field, and the (previous field, field) of each.
        self.remembered = (network.predecessors >= 0) & (network.predecessors < fields)
        self.pairs = network.predecessors[self.remembered], np.nonzero(self.remembered)[1]

    def run(self) -> list[list[FieldRange]]:
        for first in range(0, len(self.symbols), _WINDOW):
            window = slice(first, first + _WINDOW)
            reads, ends, back_offs = zip(*(self._costs(kind, window) for kind in self.history_kinds), strict=True)
            for at in range(len(reads[0])):
                self._back_off([costs[at] for costs in back_offs])
                self._move_between_parts(first + at, [costs[at] for costs in ends])
                self._read([costs[at] for costs in reads])
        return [self._trace(text) for text in range(len(self.lengths))]

    def _costs(self, kind: HistoryKind, window: slice) -> tuple[Ints, Ints, Ints]:
        """For one kind of history: the costs of reading the next character, of ending the part, and of backing off."""
        history = last_symbols(self.histories[window], kind.length)
        if kind.anchored:
            history |= START << 8 * kind.length
        return (
            _arc_costs(self.network, history, self.symbols[window], _NEVER),
            _arc_costs(self.network, history, END, _NEVER),
            _arc_costs(self.network, history, BACK_OFF, 0),
        )

    def _back_off(self, costs: list[Ints]) -> None:
        """Let each history fall back to the next shorter one. An anchored history falls back by losing its anchor."""
        first_unanchored = self.history_kinds.index(HistoryKind(0, False))
        for at in [*range(1, first_unanchored), *range(len(self.history_kinds) - 1, first_unanchored, -1)]:
            shorter = self.cells[at + first_unanchored if at < first_unanchored else at - 1]
            np.minimum(shorter, self.cells[at] + costs[at], out=shorter)

    def _move_between_parts(self, time: int, costs: list[Ints]) -> None:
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
        by_next_field = ended[0, :, None] + self.transitions[0]
        for cells, transitions in zip(ended[1:], self.transitions[1:], strict=True):
            np.minimum(by_next_field, cells[:, None] + transitions, out=by_next_field)
        finished = self.lengths == time
        self.final[finished] = by_next_field[:, -1, finished].min(axis=0) & _POINTER
        begun[self.remembered] = by_next_field[self.pairs]
        by_next_field[self.pairs] = _NEVER << 1
        begun[0] = by_next_field[:, :-1].min(axis=0)
        self.source[time] = begun & _POINTER
        return begun

    def _read(self, costs: list[Ints]) -> None:
        """Add the cost of the next character, and move each cell to the kind of history that is one longer."""
        for cells, cost in zip(self.cells, costs, strict=True):
            cells += cost
        first_unanchored = self.history_kinds.index(HistoryKind(0, False))
        # The longest anchored history and the longest other one cannot grow, so they merge into their neighbours. Their
        # arrays are then reused for the two empty histories.
        *anchored, longest_anchored = self.cells[:first_unanchored]
        *growing, longest = self.cells[first_unanchored:]
        np.minimum(growing[-1], longest, out=growing[-1])
        np.minimum(growing[first_unanchored - 1], longest_anchored, out=growing[first_unanchored - 1])
        longest.fill(_NEVER << 1)
        self.cells = [longest_anchored, *anchored, longest, *growing]

    def _trace(self, text: int) -> list[FieldRange]:
        """Follow the back pointers from the end of one text."""
        path, time, origin = [], int(self.lengths[text]), int(self.final[text])
        while time:
            slot, field = divmod(origin, self.network.fields)
            end = int(self.began[time, slot, TAIL, field, text])
            start = int(self.began[end, slot, CONTENT, field, text])
            path.append(FieldRange(field, start, time if self.network.tails else end))
            time = int(self.began[start, slot, LEAD, field, text])
            origin = int(self.source[time, slot, field, text])
        return path[::-1]
