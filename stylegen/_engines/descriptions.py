"""Columns of numbers that describe strings, of which each distinct one is looked at only once."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import count, islice
from threading import Lock
from typing import Any

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int64]

_MOST_REMEMBERED = 200_000


def numbering() -> defaultdict[Any, int]:
    """A dictionary that gives each new key the next number."""
    return defaultdict(count().__next__)


class Descriptions:
    """Remembers the descriptions of the strings met lately."""

    def __init__(self, describe: Callable[[Sequence[str]], list[Ints]], names: Sequence[str]) -> None:
        self._describe, self._names = describe, names
        self._lock = Lock()
        self._forget()

    def _forget(self) -> None:
        self._rows = numbering()
        self._table = np.empty((len(self._names), 0), np.int64)

    def __reduce__(self) -> tuple[Any, ...]:
        return Descriptions, (self._describe, self._names)

    def columns(self, strings: Sequence[str]) -> tuple[dict[str, Ints], Ints]:
        """The columns over the strings, and a number for each that only equal ones share."""
        with self._lock:
            if len(self._rows) > _MOST_REMEMBERED:
                self._forget()
            rows = np.fromiter(map(self._rows.__getitem__, strings), np.int64, len(strings))
            if new := list(islice(reversed(self._rows), len(self._rows) - self._table.shape[1])):
                self._table = np.concatenate((self._table, self._describe(new[::-1])), axis=1)
            described = self._table.take(rows, axis=1)
        return dict(zip(self._names, described, strict=True)), rows
