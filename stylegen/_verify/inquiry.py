"""Collects what the sources have said about one reference, while the verifier asks them in turn."""

from collections.abc import Iterable

from stylegen._verify.cited_work import CitedWork
from stylegen._verify.evidence import MatchEvidence
from stylegen._verify.matching import WorkMatch, best_match
from stylegen._verify.sources import LookupResult
from stylegen._verify.work import Work


class Inquiry:
    def __init__(self, cited: CitedWork) -> None:
        self.cited = cited
        self.match: WorkMatch | None = None
        self.searched: dict[str, None] = {}
        """The places that answered, in order."""
        self.failures: dict[str, str] = {}
        """Each place that did not answer, and why."""
        self.unregistered: set[str] = set()
        self.venues_of_similar_dois: dict[str, set[str]] = {}
        """For each cited DOI that no candidate has, the venues whose DOIs begin as it does."""
        self._candidates: dict[tuple[str, str, bool], MatchEvidence] = {}

    @property
    def candidates(self) -> Iterable[MatchEvidence]:
        return self._candidates.values()

    def add(self, result: LookupResult) -> None:
        if result.failure:
            self.failures[result.place] = result.failure
        elif result.place:
            self.searched[result.place] = None
        if result.unregistered:
            self.unregistered.add(result.unregistered)
        known = len(self._candidates)
        for work in result.works:
            self._candidates.setdefault((work.source, work.id, work.is_online), MatchEvidence(self.cited, work))
        if len(self._candidates) > known:
            self.match = best_match(self.candidates)

    def owner_of(self, identifier: str) -> Work | None:
        """A candidate that has this ``identifier``, whether or not it is the cited work."""
        return next((evidence.work for evidence in self.candidates if identifier in evidence.work.identifiers), None)
