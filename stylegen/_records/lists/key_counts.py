"""Counts how often each citation key has been used, so that linking can number the repeats."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from sqlite3 import Connection

_IN_MEMORY = 1_000_000
_USE = "INSERT INTO uses VALUES (?, 1) ON CONFLICT DO UPDATE SET count = count + 1 RETURNING count"


class KeyCounts:
    """The first ``in_memory`` keys are counted in a dict and any more on disk, so that memory stays bounded."""

    def __init__(self, in_memory: int = _IN_MEMORY) -> None:
        self._counts: dict[str, int] = {}
        self._in_memory = in_memory
        self._overflow: Connection | None = None

    def use(self, key: str) -> int:
        """Count one more use of ``key``, and say which use that is."""
        if key in self._counts or len(self._counts) < self._in_memory:
            count = self._counts[key] = self._counts.get(key, 0) + 1
            return count
        if self._overflow is None:
            import sqlite3

            self._overflow = sqlite3.connect("", check_same_thread=False)  # a temporary file
            self._overflow.execute("CREATE TABLE uses (key TEXT PRIMARY KEY, count INTEGER) WITHOUT ROWID")
        return int(self._overflow.execute(_USE, (key,)).fetchone()[0])
