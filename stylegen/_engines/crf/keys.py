"""Hashes the CRF's features to 64-bit keys, and looks keys up in tables.

With numbers in place of strings, building and finding the features of a whole batch are array operations. Stored models
hold these keys, so the hash functions must never change.
"""

from collections.abc import Iterable, Mapping, Sequence
from functools import cache, cached_property
from typing import Any, Self
from zlib import adler32, crc32

import numpy as np
from numpy.typing import NDArray

Keys = NDArray[np.uint64]
ShortKeys = NDArray[np.uint32]
Ints = NDArray[np.int64]

_MULTIPLIER = np.uint64(0x9E3779B97F4A7C15)  # 2**64 over the golden ratio, as in Fibonacci hashing
_HALF = np.uint64(32)
_FEWEST_FOR_INDEX = 256  # for fewer keys, bisection is quicker than making the index


def text_key(text: str) -> int:
    """A non-negative key that is the same in every process, which ``hash`` is not."""
    data = text.encode("utf-8", "replace")
    return (adler32(data) & 0x7FFFFFFF) << 32 | crc32(data)


def text_keys(texts: Iterable[str]) -> Ints:
    """:func:`text_key` of each."""
    data = [text.encode("utf-8", "replace") for text in texts]
    high, low = (np.fromiter(map(checksum, data), np.int64, len(data)) for checksum in (adler32, crc32))
    return (high & 0x7FFFFFFF) << 32 | low


def combine(name: str, *columns: Ints) -> Keys:
    """For each row, the key of the feature ``name`` with the values of ``columns``."""
    keys = columns[0].view(np.uint64) + _seed_of(name)
    for column in columns[1:]:
        keys *= _MULTIPLIER
        keys ^= keys >> _HALF
        keys += column.view(np.uint64)
    keys *= _MULTIPLIER
    return keys


@cache
def _seed_of(name: str) -> np.uint64:
    key = text_key(name) * int(_MULTIPLIER) % 2**64
    return np.uint64(key ^ key >> 32)


def distinct(columns: Sequence[Ints]) -> tuple[Ints, Ints]:
    """Find equal rows. Return one sample row for each combination of values, and each row's index among the samples.

    It uses a hash table with no handling of collisions. That is much quicker than sorting, at the price that a few
    combinations get several samples.
    """
    keys = combine("distinct", *columns)
    bits = len(keys).bit_length() + 1
    slots = (keys >> np.uint64(64 - bits)).view(np.int64)
    rows = np.arange(len(keys))
    row_in_slot = np.empty(2**bits, np.int64)
    row_in_slot[slots] = rows
    sample_rows = row_in_slot.take(slots)
    sample_rows = np.where(keys.take(sample_rows) == keys, sample_rows, rows)
    is_sample = sample_rows == rows
    return np.flatnonzero(is_sample), (is_sample.cumsum() - 1).take(sample_rows)


def shortened(keys: Keys) -> ShortKeys:
    """The top 32 bits of each key, to halve a table's size. Among 400,000, one absent key in 10,000 is then found."""
    return (keys >> _HALF).astype(np.uint32)


class KeyIndex:
    """Finds keys in a sorted array, faster than bisection.

    Hashed keys are evenly spread. So a key's top bits, its *slot*, lead almost straight to it, and a short linear
    search does the rest.
    """

    def __init__(self, keys: Keys | ShortKeys, spare_bits: int = 0) -> None:
        """Each of the ``spare_bits`` doubles the number of slots, which shortens the linear searches."""
        self.keys = keys
        self._bits = len(keys).bit_length() + spare_bits or 1
        self._shift = 8 * keys.itemsize - self._bits
        self._with_sentinel: NDArray[np.unsignedinteger] = np.append(keys, keys.dtype.type(np.iinfo(keys.dtype).max))

    @cached_property
    def _firsts(self) -> NDArray[np.int32]:
        """The index of each slot's first key. An empty slot points to the sentinel, which stops the search."""
        slots = (self.keys >> self._shift).astype(np.int64)
        places = np.flatnonzero(np.diff(slots, prepend=-1))
        firsts = np.full(2**self._bits, len(self.keys), np.int32)
        firsts[slots[places]] = places
        return firsts

    def find(self, wanted: Keys | ShortKeys) -> Ints:
        """The index of each key, or ``len(self.keys)`` if it is absent. ``wanted`` must have the stored keys' type."""
        if len(wanted) < _FEWEST_FOR_INDEX:
            places = self._with_sentinel.searchsorted(wanted)
            return np.where(self._with_sentinel.take(places) == wanted, places, len(self.keys))
        slots = wanted >> self._shift
        places = self._firsts.take(slots.view(f"i{slots.itemsize}"), mode="wrap").astype(np.int64)
        found = self._with_sentinel.take(places, mode="wrap")
        searching = np.flatnonzero(found < wanted)
        places[found > wanted] = len(self.keys)
        candidates, sought = places.take(searching), wanted.take(searching)
        while len(searching):
            candidates += 1
            found = self._with_sentinel.take(candidates)
            places[searching] = np.where(found == sought, candidates, len(self.keys))
            unfinished = np.flatnonzero(found < sought)
            searching, candidates, sought = (
                searching.take(unfinished),
                candidates.take(unfinished),
                sought.take(unfinished),
            )
        return places


class KeyTable:
    """A map from keys to positive numbers, which gives 0 for any other key."""

    def __init__(self, keys: Keys | ShortKeys, values: NDArray[np.integer]) -> None:
        if keys.shape != values.shape:
            raise ValueError("keys and values differ in number")
        self.keys, self.values = keys, values
        self._index = KeyIndex(keys)
        self._with_sentinel = np.append(values, values.dtype.type(0))

    def get(self, wanted: Keys) -> Ints:
        places = self._index.find(shortened(wanted) if self.keys.dtype == np.uint32 else wanted)
        return self._with_sentinel.take(places).astype(np.int64)

    def to_arrays(self, name: str) -> dict[str, NDArray[Any]]:
        return {f"{name}_keys": self.keys, f"{name}_values": self.values}

    @classmethod
    def from_arrays(cls, name: str, arrays: Mapping[str, NDArray[Any]]) -> Self:
        return cls(arrays[f"{name}_keys"], arrays[f"{name}_values"])


def count_by_key(keys: Keys, values: Ints) -> tuple[Keys, Ints]:
    """The distinct keys, and a row for each that counts how often it came with each value."""
    distinct, rows = np.unique(keys, return_inverse=True)
    width = max(int(values.max(initial=0)) + 1, 2)
    return distinct, np.bincount(rows * width + values, minlength=len(distinct) * width).reshape(-1, width)
