"""Sparse tables of counts, which are all that a trained HMM stores.

In a table of transitions the row is a state and the column is the next state. In a table of emissions the column is a
symbol. The ``hmm`` engine fills the tables from labelled references, and ``smoothing`` turns them into probabilities.
"""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]


class Counts(NamedTuple):
    """How often each (row, column) pair occurred. A pair is listed once; expected counts may be fractions."""

    rows: Ints
    columns: Ints
    values: Floats

    @classmethod
    def of(cls, pairs: Mapping[tuple[int, int], float]) -> "Counts":
        """Build a table from a mapping such as ``{(row, column): count}``."""
        cells = np.array(list(pairs), np.intp).reshape(-1, 2)
        return cls(cells[:, 0], cells[:, 1], np.array(list(pairs.values()), float)).merged()

    @classmethod
    def concatenate(cls, tables: Iterable["Counts"]) -> "Counts":
        """Join tables end to end. A pair may then be listed twice, until :meth:`merged` is called."""
        rows, columns, values = map(np.concatenate, zip(*tables, strict=True))
        return cls(rows, columns, values)

    def merged(self) -> "Counts":
        """The table in order, with repeated pairs added up and those with a negative index left out."""
        kept = (self.rows >= 0) & (self.columns >= 0)
        width = int(self.columns.max(initial=0)) + 1
        cells, inverse = np.unique(self.rows[kept] * width + self.columns[kept], return_inverse=True)
        return Counts(cells // width, cells % width, np.bincount(inverse, self.values[kept], len(cells)).astype(float))

    def totals(self, size: int) -> Floats:
        """The sum of each row, for at least ``size`` rows."""
        return np.bincount(self.rows, self.values, size).astype(float)

    def variety(self, size: int) -> Floats:
        """The number of different columns in each row; a fraction of a count is a fraction of a column."""
        return np.bincount(self.rows, np.minimum(self.values, 1), size).astype(float)

    def dense(self, height: int, width: int) -> Floats:
        """The table as a full matrix."""
        cells = np.bincount(self.rows * width + self.columns, self.values, height * width)
        return cells.astype(float, copy=False).reshape(height, width)
