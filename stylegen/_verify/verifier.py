"""Takes a reference through the sources to its verdict. Every command and route that looks references up calls it."""

import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack
from itertools import chain
from pathlib import Path
from typing import Self

from stylegen._base.blocks import in_blocks
from stylegen._base.errors import UsageError, import_extra, log
from stylegen._base.output import PathLike
from stylegen._base.workers import Workers
from stylegen._verify.catalogue.database import is_database
from stylegen._verify.cited_work import CitedWork
from stylegen._verify.identifiers import is_doi
from stylegen._verify.indexing import open_catalogue
from stylegen._verify.inquiry import Inquiry
from stylegen._verify.result import CONFIRMED, Verification
from stylegen._verify.sources import RecordSource
from stylegen._verify.verdict import Judgement, judge, verification_of
from stylegen._verify.work import Work

_REFERENCES_IN_BLOCK = 100


class Verifier:
    """Open sources of records, which any thread may use. The catalogues are asked before any service."""

    def __init__(
        self, catalogue: PathLike | Iterable[PathLike] | None, online: bool = False, mailto: str | None = None
    ) -> None:
        self.paths = [
            Path(path) for path in ([catalogue] if isinstance(catalogue, str | os.PathLike) else catalogue or ())
        ]
        if mailto and not online:
            raise UsageError("--mailto is only sent with --online")
        if not self.paths and not online:
            raise UsageError("say where to look: give --catalogue with a catalogue or a bibliography, or --online")
        self.is_online = online
        self._sources: list[RecordSource] = []
        with ExitStack() as unless_all_open:
            unless_all_open.push(self)
            self._sources.extend(map(open_catalogue, self.paths))
            if online:
                import_extra("requests", "online", "--online")
                from stylegen._verify.online.services import OnlineServices

                self._sources.append(OnlineServices(mailto))
            unless_all_open.pop_all()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        for source in self._sources:
            source.close()

    @property
    def source_names(self) -> list[str]:
        return [source.name for source in self._sources]

    def verify_all(self, cited: Iterable[CitedWork], jobs: int = 1) -> Iterator[Verification]:
        """The verifications in order, from ``jobs`` processes if each of them can open the sources for itself."""
        workers = Workers(jobs)
        if not workers.are_parallel:
            return map(self.verify, cited)
        if self.is_online:
            log.warning("--jobs does not share the look-ups with --online: each service gets one request at a time")
        elif not all(map(is_database, self.paths)):
            log.warning("--jobs shares the look-ups only in catalogues from `stylegen index`")
        else:
            return chain.from_iterable(workers.map(_VerifyTask(self.paths), in_blocks(cited, _REFERENCES_IN_BLOCK)))
        return map(self.verify, cited)

    def verify(self, cited: CitedWork) -> Verification:
        inquiry = Inquiry(cited)
        self._search(inquiry)
        if inquiry.match:
            self._search_around(inquiry, [version.work for version in inquiry.match.versions])
        judgement = judge(inquiry)
        identifiers = sorted(_identifiers_of_work(inquiry, judgement))
        notices = [notice for source in self._sources for notice in source.notices_about(identifiers)]
        return verification_of(inquiry, judgement, notices)

    def _search(self, inquiry: Inquiry) -> None:
        """Ask one source after another until the reference is confirmed.

        A source that has given the work by its identifier is asked no more, but the next may have a record that agrees.
        """
        for source in self._sources:
            for result in source.look_up(inquiry.cited):
                inquiry.add(result)
                if inquiry.match and result.works and judge(inquiry).verdict == CONFIRMED:
                    return
                if inquiry.match and inquiry.match.is_sure and _is_fully_known(inquiry, result.works):
                    break

    def _search_around(self, inquiry: Inquiry, versions: list[Work]) -> None:
        """Once the work is found, look for its other versions, and for what speaks for a DOI that no record has."""
        for source in self._sources:
            inquiry.add(source.look_up_versions(versions[0], versions))
        for doi in filter(is_doi, inquiry.cited.identifiers):
            if not inquiry.owner_of(doi):
                found = (source.venues_with_similar_dois(doi) for source in self._sources)
                inquiry.venues_of_similar_dois[doi] = set().union(*found)


class _VerifyTask:
    """Verifies a block in a worker. It opens the catalogues there, since processes cannot share a connection."""

    def __init__(self, catalogues: list[Path]) -> None:
        self._catalogues = catalogues

    def __call__(self, block: list[CitedWork]) -> list[Verification]:
        with Verifier(self._catalogues) as verifier:
            return list(map(verifier.verify, block))


def _identifiers_of_work(inquiry: Inquiry, judgement: Judgement) -> set[str]:
    """Those of every version or, if the work was not found, those that the reference gives and that may be right."""
    if inquiry.match:
        return {name for version in inquiry.match.versions for name in (version.work.id, *version.work.identifiers)}
    return set() if judgement.differences else set(inquiry.cited.identifiers)


def _is_fully_known(inquiry: Inquiry, latest: Sequence[Work]) -> bool:
    """Whether the ``latest`` answer has the very publication that is cited, so that its source has no more to give."""
    versions = inquiry.match.versions if inquiry.match else []
    return any(
        version.work in latest and version.shares_identifier and version.work.is_preprint == inquiry.cited.is_preprint
        for version in versions
    )
