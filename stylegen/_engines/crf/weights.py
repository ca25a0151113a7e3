"""A trained CRF's weights. State weights are fixed-point, so their sums are exact in any order and any batch."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from stylegen._engines.crf.features import Group
from stylegen._engines.crf.keys import KeyIndex, Keys
from stylegen._engines.crf.lattice import Floats, Scores

UNIT = 1 / 128
_LARGEST = 2047
_TERMS = 16  # this many of the largest weight still add up within 16 bits
_ROWS_IN_CACHE = 2048


@dataclass(frozen=True)
class Weights:
    states: Sequence[str]
    transitions: Floats
    keys: Keys
    table: NDArray[np.int16]
    """A row for each key and a last row of zeros, a column for each state, in multiples of ``UNIT``."""

    @cached_property
    def _index(self) -> KeyIndex:
        return KeyIndex(self.keys)

    @classmethod
    def rounded(cls, states: Sequence[str], transitions: Floats, keys: Keys, table: Scores) -> Self:
        whole = np.rint(table / UNIT).clip(-_LARGEST, _LARGEST).astype(np.int16)
        used = whole.any(axis=1)
        return cls(states, transitions, keys[used], np.pad(whole[used], ((0, 1), (0, 0))))

    def scores(self, groups: Sequence[Group], size: int) -> Scores:
        """The score of each state at each position."""
        scores = np.zeros((size, len(self.states)), np.float32)
        for keys, rows in groups:
            for start in range(0, len(keys), _TERMS):
                sums = self._sum(keys[start : start + _TERMS])
                scores += sums if rows is None else sums.take(rows, axis=0)
        scores *= UNIT
        return scores

    def _sum(self, features: Sequence[Keys]) -> NDArray[np.int16]:
        found = [self._index.find(keys) for keys in features]
        sums = np.zeros((len(found[0]), len(self.states)), np.int16)
        for start in range(0, len(sums), _ROWS_IN_CACHE):
            part = sums[start : start + _ROWS_IN_CACHE]
            for rows in found:
                part += self.table.take(rows[start : start + _ROWS_IN_CACHE], axis=0)
        return sums

    def to_arrays(self) -> dict[str, NDArray[Any]]:
        rows, states = np.nonzero(self.table)
        return {
            "transitions": self.transitions,
            "keys": self.keys,
            "weight_counts": np.bincount(rows, minlength=len(self.keys)).astype(np.uint16),
            "weight_states": states.astype(np.min_scalar_type(len(self.states))),
            "weights": self.table[rows, states],
        }

    @classmethod
    def from_arrays(cls, states: Sequence[str], arrays: dict[str, NDArray[Any]]) -> Self:
        keys, width = arrays["keys"], len(states)
        table = np.zeros((len(keys) + 1, width), np.int16)
        places = np.repeat(np.arange(len(keys)) * width, arrays["weight_counts"]) + arrays["weight_states"]
        table.ravel()[places] = arrays["weights"]
        return cls(states, arrays["transitions"].reshape(width, width), keys, table)
