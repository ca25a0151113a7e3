"""A cache for numbers that are computed from strings, such as a word's shape and length.

The CRF and the HMMs meet the same words again and again. With this cache each distinct word is examined once, and a
whole batch of words is then looked up as one array operation.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import count, islice
from threading import Lock
from typing import Any

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int64]

_MOST_CACHED = 200_000


def numbering() -> defaultdict[Any, int]:
    """A dictionary that gives each new key the next number."""
    return defaultdict(count().__next__)


class ColumnCache:
    """Caches a function that takes strings, and returns for each of ``names`` a column with a number for each string.

    It is safe to share between threads. When it grows too large it starts again from empty.
    """

    def __init__(self, describe: Callable[[Sequence[str]], list[Ints]], names: Sequence[str]) -> None:
        self._describe, self._names = describe, names
        self._lock = Lock()
        self._clear()

    def _clear(self) -> None:
        self._rows = numbering()
        self._table = np.empty((len(self._names), 0), np.int64)

    def __reduce__(self) -> tuple[Any, ...]:
        """A worker process gets an empty cache, since a lock cannot be pickled."""
        return ColumnCache, (self._describe, self._names)

    def columns(self, strings: Sequence[str]) -> tuple[dict[str, Ints], Ints]:
        """Return the columns by name, and an id for each string. Within one call, only equal strings share an id."""
        with self._lock:
            if len(self._rows) > _MOST_CACHED:
                self._clear()
            rows = np.fromiter(map(self._rows.__getitem__, strings), np.int64, len(strings))
            # Looking a new string up has added it to the end of the dictionary.
            new_count = len(self._rows) - self._table.shape[1]
            if new_count:
                newest_first = list(islice(reversed(self._rows), new_count))
                self._table = np.concatenate((self._table, self._describe(newest_first[::-1])), axis=1)
            described = self._table.take(rows, axis=1)
        return dict(zip(self._names, described, strict=True)), rows
