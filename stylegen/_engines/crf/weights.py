"""A trained CRF's weights, and the scoring of a batch with them. The engine also stores them through this module.

The weights of features are fixed-point numbers, so their sums are exact, in any order and in any batch.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from stylegen._engines.crf.features import FeatureGroup
from stylegen._engines.crf.keys import Ints, KeyIndex, Keys
from stylegen._engines.crf.lattice import Floats, Scores

UNIT = 1 / 128
_LARGEST = 2047
_ROWS_IN_CACHE = 1024
_FEWEST_FOR_TABLE = 100  # words


class _ScoreTerm(NamedTuple):
    """What some features add to the scores: for each position, the row of ``table`` that ``rows`` names."""

    table: NDArray[np.int16]
    rows: Ints
    features: int
    """How many features' weights each row sums, which bounds its values."""


def _sum(terms: Sequence[_ScoreTerm], part: slice) -> NDArray[np.int16]:
    first, *others = terms
    sums: NDArray[np.int16] = first.table.take(first.rows[part], axis=0)
    for table, rows, _ in others:
        sums += table.take(rows[part], axis=0, mode="wrap")
    return sums


@dataclass(frozen=True)
class CrfWeights:
    """The weights of transitions, and a sparse ``[feature key, state]`` table of the features' weights."""

    states: Sequence[str]
    transitions: Floats
    keys: Keys
    counts: NDArray[np.integer]
    """How many weights each key has. The next two list them, key after key."""
    columns: NDArray[np.integer]
    """The state of each weight."""
    values: NDArray[np.int16]
    """In multiples of ``UNIT``."""

    @cached_property
    def table(self) -> NDArray[np.int16]:
        """A row for each key and a last row of zeros, a column for each state."""
        width = len(self.states)
        table = np.zeros((len(self.keys) + 1, width), np.int16)
        table.ravel()[np.repeat(np.arange(len(self.keys)) * width, self.counts) + self.columns] = self.values
        return table

    @cached_property
    def _bounds(self) -> Ints:
        """Where each key's weights begin and end. The absent key has none."""
        return np.pad(self.counts, 1).cumsum(dtype=np.int64)

    @cached_property
    def _index(self) -> KeyIndex:
        return KeyIndex(self.keys, spare_bits=2)

    @cached_property
    def _most_features(self) -> int:
        """How many weights can be added up in 16 bits with no risk of overflow."""
        return np.iinfo(np.int16).max // int(np.abs(self.values).max(initial=1))

    @classmethod
    def rounded(cls, states: Sequence[str], transitions: Floats, keys: Keys, table: Scores) -> Self:
        """Round a full table of weights to fixed point, and drop the keys whose weights are then all 0."""
        whole = np.rint(table / UNIT).clip(-_LARGEST, _LARGEST).astype(np.int16)
        used = whole.any(axis=1)
        rows, columns = np.nonzero(whole)
        return cls(
            states, transitions, keys[used], np.count_nonzero(whole[used], axis=1), columns, whole[rows, columns]
        )

    def scores(self, groups: Sequence[FeatureGroup], size: int) -> Scores:
        """The score of each state at each position."""
        if size < _FEWEST_FOR_TABLE:
            return self._scores_without_table(groups, size)
        terms = [term for group in groups for term in self._terms(group)]
        # Sums of 16 bits are quickest, so the terms go in batches that cannot overflow.
        partial_sums: list[list[_ScoreTerm]] = [[]]
        for term in terms:
            if sum(earlier.features for earlier in partial_sums[-1]) + term.features > self._most_features:
                partial_sums.append([])
            partial_sums[-1].append(term)
        scores = np.empty((size, len(self.states)), np.float32)
        for start in range(0, size, _ROWS_IN_CACHE):
            part = slice(start, start + _ROWS_IN_CACHE)
            scores[part] = _sum(partial_sums[0], part)
            for partial_sum in partial_sums[1:]:
                scores[part] += _sum(partial_sum, part)
            scores[part] *= UNIT
        return scores

    def _scores_without_table(self, groups: Sequence[FeatureGroup], size: int) -> Scores:
        """Score from the sparse lists, since building the full table takes longer than labelling a few references."""
        found = [self._index.find(keys if rows is None else keys[rows]) for group, rows in groups for keys in group]
        places, width = np.concatenate(found), len(self.states)
        starts = self._bounds[places]
        counts = self._bounds[places + 1] - starts
        weights = np.repeat(starts - (counts.cumsum() - counts), counts) + np.arange(counts.sum())
        positions = np.repeat(np.tile(np.arange(size), len(found)), counts)
        sums = np.bincount(positions * width + self.columns[weights], self.values[weights], size * width)
        return (sums * UNIT).astype(np.float32).reshape(size, width)

    def _terms(self, group: FeatureGroup) -> Iterator[_ScoreTerm]:
        """A group's terms. Where positions share rows, the features are summed once for each distinct row."""
        for start in range(0, len(group.keys), self._most_features):
            found = list(map(self._index.find, group.keys[start : start + self._most_features]))
            terms = [_ScoreTerm(self.table, rows, 1) for rows in found]
            if group.rows is None:
                yield from terms
            else:
                parts = [slice(at, at + _ROWS_IN_CACHE) for at in range(0, len(found[0]), _ROWS_IN_CACHE)]
                yield _ScoreTerm(np.concatenate([_sum(terms, part) for part in parts]), group.rows, len(terms))

    def to_arrays(self) -> dict[str, NDArray[Any]]:
        """The arrays to store. Most weights fit in a byte, and the few that do not are listed apart."""
        small = np.min_scalar_type(len(self.states))
        in_a_byte = self.values.astype(np.int8)
        large = np.flatnonzero(in_a_byte != self.values)
        return {
            "transitions": self.transitions,
            "keys": self.keys,
            "weight_counts": self.counts.astype(small),
            "weight_states": self.columns.astype(small),
            "weights": in_a_byte,
            "large_places": large,
            "large_weights": self.values[large],
        }

    @classmethod
    def from_arrays(cls, states: Sequence[str], arrays: dict[str, NDArray[Any]]) -> Self:
        keys, counts, columns = arrays["keys"], arrays["weight_counts"], arrays["weight_states"]
        values, width = arrays["weights"].astype(np.int16), len(states)
        if "large_places" in arrays:  # version 1 had two bytes for every weight
            values[arrays["large_places"]] = arrays["large_weights"]
        is_whole = len(counts) == len(keys) and counts.sum() == len(columns) == len(values)
        if not is_whole or columns.max(initial=0) >= width:
            raise ValueError("the weights do not fit the keys and the states")
        return cls(states, arrays["transitions"].reshape(width, width), keys, counts, columns, values)
