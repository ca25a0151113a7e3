"""A trained CRF's weights. State weights are fixed-point, so their sums are exact in any order and any batch."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from stylegen._engines.crf.decoder import Floats
from stylegen._engines.crf.features import Group
from stylegen._engines.crf.keys import KeyIndex, Keys

UNIT = 1 / 256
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

    def scores(self, groups: Sequence[Group], size: int) -> NDArray[np.float32]:
        """The score of each state at each position."""
        # Sums of 16 bits hold scores up to 128, several times what training gives; wider ones only where needed.
        scores = np.zeros((size, len(self.states)), np.int32)
        for keys, rows in groups:
            found = [self._index.find(column) for column in keys]
            sums = np.zeros((len(found[0]), len(self.states)), self.table.dtype)
            for start in range(0, len(sums), _ROWS_IN_CACHE):
                part = sums[start : start + _ROWS_IN_CACHE]
                for features in found:
                    part += self.table.take(features[start : start + _ROWS_IN_CACHE], axis=0)
            scores += sums if rows is None else sums.take(rows, axis=0)
        return np.multiply(scores, UNIT, dtype=np.float32)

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
