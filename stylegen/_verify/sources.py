"""The protocol of a source of records. A catalogue is one, and the online services together are another."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple, Protocol

from stylegen._verify.cited_work import CitedWork
from stylegen._verify.work import PublisherNotice, Work


class LookupResult(NamedTuple):
    """What came of one look in one place."""

    place: str
    """The name of the catalogue or the service."""
    works: Sequence[Work] = ()
    """Candidates, of which most are usually other works."""
    failure: str = ""
    """Why the place gave no answer, if it gave none."""
    unregistered: str = ""
    """An identifier that does not exist, by the word of the registry itself."""


class RecordSource(Protocol):
    name: str

    def look_up(self, cited: CitedWork) -> Iterator[LookupResult]:
        """Look in one way after another, the cheapest first. The caller stops when it has found the work."""

    def look_up_versions(self, work: Work, known: Sequence[Work]) -> LookupResult:
        """Candidates for other records of a ``work``, such as its preprint. Those ``known`` need not be repeated."""

    def venues_with_similar_dois(self, doi: str) -> set[str]:
        """The venues of some works whose DOIs begin as this one does."""

    def notices_about(self, identifiers: Iterable[str]) -> list[PublisherNotice]:
        """The notices that the source keeps apart from its works."""

    def close(self) -> None: ...
