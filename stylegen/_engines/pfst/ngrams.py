"""Interpolated n-gram models, many at once, with their weights learnt by expectation maximisation (EM).

The PFST's training uses them for the characters of each part of each field, and for the order of the fields. Each model
is called a *unit*. An n-gram is packed into one integer *key*: its history, a byte for each symbol, then its last
symbol, then its unit.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from stylegen._engines.pfst.alphabet import END, START

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]

UNIT_BITS = 12
HIGHEST_ORDER = 6
"""The highest order whose keys fit in 64 bits."""
LONGEST_ANCHORED = 2
"""Histories of up to this many symbols may begin with START."""

# Histories are put in buckets by the logarithms of their count per distinct next symbol, and of their count.
_RATIO_BUCKETS, _COUNT_BUCKETS = 16, 6
_MOST_HELD_OUT = 300_000


def pack(history: Ints | int, symbol: Ints | int, unit: Ints | int) -> Ints:
    """The keys for these histories, symbols and units. The key of a history alone has the symbol 0."""
    return np.asarray((history << 8 | symbol) << UNIT_BITS | unit, np.int64)


def unpack(keys: Ints) -> tuple[Ints, Ints, Ints]:
    """The history, the symbol and the unit of each key."""
    return keys >> (UNIT_BITS + 8), keys >> UNIT_BITS & 255, keys & (1 << UNIT_BITS) - 1


def last_symbols(history: Ints, length: int) -> Ints:
    """The last ``length`` symbols of each history."""
    return history & (1 << 8 * length) - 1


def look_up(keys: Ints, values: NDArray[Any], wanted: Ints, default: float) -> NDArray[Any]:
    """The value of each wanted key among the sorted ``keys``, or ``default`` where it is absent."""
    if not len(keys):
        return np.full(wanted.shape, default, values.dtype)
    at = np.minimum(np.searchsorted(keys, wanted), len(keys) - 1)
    return np.where(keys[at] == wanted, values[at], default)


class NgramEvents(NamedTuple):
    """The training data: an entry for each symbol of each sequence, and for its END."""

    history: Ints
    symbol: Ints
    unit: Ints
    depth: Ints
    """How many symbols of the history may be used."""
    held_out: NDArray[np.bool_]

    @classmethod
    def of(cls, sequences: Sequence[bytes], units: Ints, orders: Ints, held_out: NDArray[np.bool_]) -> "NgramEvents":
        """``units``, ``orders`` and ``held_out`` have one value for each sequence."""
        lengths = np.array([len(sequence) + 1 for sequence in sequences])
        symbol = np.frombuffer(bytes([END]).join([*sequences, b""]), np.uint8).astype(np.int64)
        seen = np.arange(len(symbol)) - np.repeat(lengths.cumsum() - lengths, lengths)
        before = np.where(symbol == END, START, symbol)
        history = np.zeros_like(symbol)
        for back in range(1, orders.max()):
            history |= np.roll(before, back) << 8 * (back - 1)
        depth = np.minimum(seen + (seen < LONGEST_ANCHORED), np.repeat(orders, lengths) - 1)
        return cls(history, symbol, np.repeat(units, lengths), depth, np.repeat(held_out, lengths))

    def where(self, chosen: NDArray[Any]) -> "NgramEvents":
        return NgramEvents._make(column[chosen] for column in self)


@dataclass(frozen=True)
class NgramLevel:
    """The n-grams whose histories have one length, with their relative frequencies."""

    grams: Ints
    frequencies: Floats
    histories: Ints
    kept: Floats
    """For each history, the share of its count that pruning left."""
    buckets: Ints
    """Histories that are about as frequent and as predictable share an interpolation weight."""

    @classmethod
    def count(cls, events: NgramEvents, length: int, min_count: int) -> "NgramLevel":
        keys = pack(last_symbols(events.history, length), events.symbol, events.unit)[events.depth >= length]
        grams, counts = np.unique(keys, return_counts=True)
        history, _, unit = unpack(grams)
        histories, owner, distinct_symbols = np.unique(pack(history, 0, unit), return_inverse=True, return_counts=True)
        totals = np.bincount(owner, counts)
        ratio = np.minimum(2 * np.log2(totals / distinct_symbols), _RATIO_BUCKETS - 1).astype(np.int64)
        buckets = ratio * _COUNT_BUCKETS + np.minimum(np.log2(totals), _COUNT_BUCKETS - 1).astype(np.int64)
        frequencies = counts / totals[owner]
        is_kept = counts >= (min_count if length > 1 else 1)
        kept = np.bincount(owner, frequencies * is_kept).astype(np.float64)
        return cls(grams[is_kept], frequencies[is_kept], histories[kept > 0], kept[kept > 0], buckets[kept > 0])


class InterpolatedNgrams:
    """Jelinek-Mercer models: each length of history is mixed with the shorter ones.

    Which length produced a symbol is treated as hidden, and EM learns the mixing weights on the held-out events.
    """

    def __init__(self, events: NgramEvents, size: int, iterations: int, min_count: int = 1) -> None:
        pooled = np.bincount(events.symbol, minlength=size) + 1
        self._pooled = pooled / pooled.sum()
        lengths = range(events.depth.max() + 1)
        self._weights = np.full((len(lengths), _RATIO_BUCKETS * _COUNT_BUCKETS), 0.5)
        held_out = np.flatnonzero(events.held_out)
        known, tests = events.where(~events.held_out), events.where(held_out[:: len(held_out) // _MOST_HELD_OUT + 1])
        self._learn_weights([NgramLevel.count(known, length, 1) for length in lengths], tests, iterations)
        self.levels = [NgramLevel.count(events, length, min_count) for length in lengths]

    def _learn_weights(self, levels: Sequence[NgramLevel], tests: NgramEvents, iterations: int) -> None:
        """Run EM for the weights. ``levels`` were counted without the held-out events, ``tests``."""
        evidence = []
        for length, level in enumerate(levels):
            history = last_symbols(tests.history, length)
            buckets = look_up(level.histories, level.buckets, pack(history, 0, tests.unit), -1)
            frequency = look_up(level.grams, level.frequencies, pack(history, tests.symbol, tests.unit), 0)
            evidence.append(((buckets >= 0) & (tests.depth >= length), np.maximum(buckets, 0), frequency))
        for _ in range(iterations):
            # From the shortest history up: the share of each event's probability that this length itself supplies.
            probability, own_shares = self._pooled[tests.symbol], []
            for weights, (applies, buckets, frequency) in zip(self._weights, evidence, strict=True):
                weight = weights[buckets] * applies
                probability = weight * frequency + (1 - weight) * probability
                own_shares.append(weight * frequency / probability)
            # From the longest down: a weight is how often its length was chosen, of the times that it was reached.
            reached = np.ones(len(tests.symbol))
            for length in reversed(range(len(levels))):
                applies, buckets, _ = evidence[length]
                chosen = reached * own_shares[length]
                wins, tries = (
                    np.bincount(buckets, counts, self._weights.shape[1]) for counts in (chosen, reached * applies)
                )
                self._weights[length] = (wins + 1) / (tries + 2)
                reached -= chosen

    def back_off(self, length: int) -> Floats:
        """For each history of a level, the probability that it leaves to shorter ones."""
        level = self.levels[length]
        weights: Floats = self._weights[length, level.buckets]
        return 1 - weights * level.kept

    def probability(self, keys: Ints) -> Floats:
        """The interpolated probability of each key's symbol after its history."""
        history, symbol, unit = unpack(keys)
        probability: Floats = self._pooled[symbol]
        for length, level in enumerate(self.levels):
            recent = last_symbols(history, length)
            state = pack(recent, 0, unit)
            weight = look_up(level.histories, self._weights[length][level.buckets], state, 0)
            own = weight * look_up(level.grams, level.frequencies, pack(recent, symbol, unit), 0)
            probability = own + look_up(level.histories, self.back_off(length), state, 1) * probability
        return probability
