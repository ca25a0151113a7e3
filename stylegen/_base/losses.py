"""Tells the user about content that a reader met and could not carry over, such as a picture inside a title.

The readers of documents and of bibliographies both report through it. Each kind of loss gives one warning, however
often it occurs, so that a large export does not bury the other messages.
"""

from collections import Counter
from collections.abc import Iterable

from stylegen._base.errors import log


class Losses:
    """Collects what was left out while an input is read."""

    def __init__(self) -> None:
        self._first_places: dict[str, str] = {}
        self._counts: Counter[str] = Counter()

    def add(self, place: str, lost: Iterable[str]) -> None:
        """Record the things ``lost`` at one ``place``. Each is a noun phrase, such as "a picture"."""
        for what in dict.fromkeys(lost):
            self._first_places.setdefault(what, place)
            self._counts[what] += 1

    def warn(self) -> None:
        """Log a warning for each kind of loss, with its first place and the number of others."""
        for what, place in self._first_places.items():
            others = self._counts[what] - 1
            elsewhere = f" (and in {others:,} more {'place' if others == 1 else 'places'})" if others else ""
            log.warning("%s: left out %s%s", place, what, elsewhere)
