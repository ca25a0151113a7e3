r"""Decides whether a record keeps the key that its document gave it, as in ``\bibitem{key}``. Linking asks this.

A paper's ``\cite`` commands need those keys, so the user is told whenever one is lost.
"""

from stylegen._base.errors import log
from stylegen._base.patterns import lazy_pattern
from stylegen._records.record import Record

_VALID_KEY = lazy_pattern(r"[^\s,{}]+")


class GivenKeys:
    """Chooses the keys of one run's records. Unless they are to be kept, it only says once that they could be."""

    def __init__(self, keep: bool) -> None:
        self.keep = keep
        self._has_warned = False

    def wanted_key(self, record: Record, is_further_work: bool) -> str | None:
        """The given key if the ``record`` is to have it. Of the works that one item cites, only the first can."""
        given = record._labelled.key
        if not self.keep:
            if given:
                self._warn_once(r"the records get new keys, which no \cite knows; --keep-keys keeps the document's own")
            return None
        if not given:
            self._warn_once(f"reference {record.item} has no key to keep; it gets a new one, as do any others like it")
        elif is_further_work:
            log.warning("reference %d: %s cites several works, and only the first keeps that key", record.item, given)
        elif not _VALID_KEY.fullmatch(given):
            log.warning("reference %d: BibTeX allows no key such as %r, so it gets a new one", record.item, given)
        else:
            return given
        return None

    def _warn_once(self, message: str) -> None:
        if not self._has_warned:
            log.warning("%s", message)
            self._has_warned = True
