"""Counts the entries that a style could not render with labels, so that ``render`` warns once for each style."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from stylegen._base.errors import StylegenError, log


class DroppedEntry(NamedTuple):
    """An entry that was left out of a corpus: the style that failed, the entry's key, and the reason."""

    style: str
    key: str
    cause: str


class DroppedEntries:
    """Collects the dropped entries of a whole run. With ``strict``, the first one is an error."""

    def __init__(self, strict: bool) -> None:
        self.counts: Counter[str] = Counter()
        self._strict = strict
        self._first: dict[str, DroppedEntry] = {}

    def add(self, drops: Iterable[DroppedEntry]) -> None:
        for drop in drops:
            if self._strict:
                raise StylegenError(f"{drop.style}: cannot render {drop.key}: {drop.cause}")
            self._first.setdefault(drop.style, drop)
            self.counts[drop.style] += 1

    def report(self) -> None:
        """Log a warning for each style, with its count and its first example."""
        for style, key, cause in self._first.values():
            log.warning(
                "%s: dropped %d that it cannot label; the first was %s: %s", style, self.counts[style], key, cause
            )
