"""Asks Crossref, doi.org, DataCite, arXiv and OpenAlex about a reference, for the verifier.

Requests go only to these five. A link in a reference gives at most a DOI or an arXiv number, and is never fetched.
"""

import json
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from stylegen._base.errors import UsageError, log
from stylegen._base.patterns import lazy_pattern
from stylegen._verify.cited_work import CitedWork
from stylegen._verify.comparison.titles import title_words
from stylegen._verify.dumps.items import CROSSREF, OPENALEX, work_of_item
from stylegen._verify.identifiers import ARXIV, ARXIV_DOI_START, PUBMED, is_doi
from stylegen._verify.online.arxiv import feed_items
from stylegen._verify.online.client import ServiceClient, ServiceRequest, address_of
from stylegen._verify.online.datacite import datacite_item
from stylegen._verify.online.pacer import RequestPool, ServiceFailure
from stylegen._verify.sources import LookupResult
from stylegen._verify.work import PublisherNotice, Work

_DOI_ORG, _DATACITE, _ARXIV = "doi.org", "DataCite", "arXiv"
_ADDRESSES = {
    CROSSREF: "https://api.crossref.org",
    _DOI_ORG: "https://doi.org",
    _DATACITE: "https://api.datacite.org",
    _ARXIV: "https://export.arxiv.org",
    OPENALEX: "https://api.openalex.org",
}
# The limits for a client that gives no address. Crossref's headers raise its own for one that does.
_CROSSREF_RECORDS = RequestPool(CROSSREF, "records", 0.2)
_CROSSREF_SEARCHES = RequestPool(CROSSREF, "searches", 1.0)
_AGENCIES = RequestPool(_DOI_ORG, "agencies", 0.2)  # it states no limit
_DATACITE_ALL = RequestPool(_DATACITE, "all", 0.6)
_ARXIV_ALL = RequestPool(_ARXIV, "all", 3.0)
_OPENALEX_RECORDS = RequestPool(OPENALEX, "records", 0.1)
_OPENALEX_SEARCHES = RequestPool(OPENALEX, "searches", 0.1)

_HITS = 5
_LONGEST_QUERY = 500
_MOST_QUERY_WORDS = 25
_MAIL_ADDRESS = lazy_pattern(r"[\w.+'-]+@[\w-]+(?:\.[\w-]+)+")
_KEY = lazy_pattern(r"[!-~]*")

ReadItems = Callable[[bytes], list[Any]]


class OnlineServices:
    name = "Crossref, doi.org, DataCite, arXiv and OpenAlex"

    def __init__(self, mailto: str | None) -> None:
        if mailto and not (mailto.isascii() and _MAIL_ADDRESS.fullmatch(mailto)):
            raise UsageError(f"--mailto takes an e-mail address, not {mailto!r}")
        proxy = os.environ.get("STYLEGEN_SERVICES", "").rstrip("/")
        self._bases = {name: f"{proxy}/{name.lower()}" if proxy else base for name, base in _ADDRESSES.items()}
        openalex_key, crossref_key = _key("OPENALEX_API_KEY"), _key("CROSSREF_API_KEY")
        self._private = {OPENALEX: {"api_key": openalex_key}} if openalex_key else {}
        self._headers = {CROSSREF: {"Crossref-Plus-API-Token": f"Bearer {crossref_key}"}} if crossref_key else {}
        self._client = ServiceClient(mailto)
        self._warned: set[str] = set()

    def close(self) -> None:
        self._client.close()

    def look_up(self, cited: CitedWork) -> Iterator[LookupResult]:
        for identifier in cited.identifiers:
            yield from self._by_identifier(identifier)
        if cited.fields.keys() & {"title", "volume", "pages"}:
            yield from self._searches(cited)

    def look_up_versions(self, work: Work, known: Sequence[Work]) -> LookupResult:
        """Crossref's record has the latest notices, so it is fetched for a work that was found somewhere else."""
        doi = next(filter(is_doi, sorted(work.own_identifiers) + sorted(work.identifiers)), None)
        is_known = any(other.is_online and other.source != OPENALEX and other.id == doi for other in known)
        return LookupResult("") if doi is None or is_known else self._crossref_record(doi)

    def venues_with_similar_dois(self, doi: str) -> set[str]:
        """There is no need to guess, since the services are asked for the DOI itself."""
        return set()

    def notices_about(self, identifiers: Iterable[str]) -> list[PublisherNotice]:
        """The services give notices only as a part of their records."""
        return []

    def _by_identifier(self, identifier: str) -> Iterator[LookupResult]:
        if identifier.startswith(ARXIV):
            yield from self._by_arxiv_number(identifier)
        elif identifier.startswith(PUBMED):
            yield self._ask(_OPENALEX_RECORDS, _openalex_record, f"works/{identifier}")
        else:
            yield from self._by_doi(identifier)

    def _by_doi(self, doi: str) -> Iterator[LookupResult]:
        """Crossref does not know the DOIs of other agencies, so only doi.org can say that one does not exist."""
        yield (result := self._crossref_record(doi))
        if result.works:
            return
        try:
            agency = self._client.get(self._request(_AGENCIES, f"ra/{doi}", {}, may_be_absent=False), _agency)
        except ServiceFailure as failure:
            agency = "unknown"
            yield self._failed(_DOI_ORG, failure)
        else:
            yield LookupResult(_DOI_ORG, unregistered="" if agency else doi)
        if agency == _DATACITE:
            yield self._ask(_DATACITE_ALL, _datacite_record, f"dois/{doi}")
        elif agency:
            yield self._ask(_OPENALEX_RECORDS, _openalex_record, f"works/doi:{doi}")

    def _by_arxiv_number(self, identifier: str) -> Iterator[LookupResult]:
        """arXiv sometimes sends an empty feed in place of an error, so DataCite must agree that a number is unknown."""
        number = identifier.removeprefix(ARXIV)
        yield (at_arxiv := self._ask(_ARXIV_ALL, feed_items, "api/query", id_list=number))
        if not at_arxiv.works:
            at_datacite = self._ask(_DATACITE_ALL, _datacite_record, f"dois/{ARXIV_DOI_START}{number}")
            is_unknown = not (at_arxiv.failure or at_datacite.failure or at_datacite.works)
            yield at_datacite._replace(unregistered=identifier if is_unknown else "")

    def _searches(self, cited: CitedWork) -> Iterator[LookupResult]:
        """OpenAlex comes last, since it allows few searches a day."""
        # Plain words mean the same in every service's language of queries.
        title = " ".join(title_words(cited.fields.get("title", ""))[:_MOST_QUERY_WORDS])
        if title and cited.is_preprint:
            yield self._ask(_ARXIV_ALL, feed_items, "api/query", search_query=f'ti:"{title}"', max_results=_HITS)
        query = {"query.bibliographic": _crossref_query(cited)}
        yield self._ask(_CROSSREF_SEARCHES, _crossref_list, "works", rows=_HITS, **query)
        if title and cited.kind in ("dataset", "software"):
            size = {"page[size]": _HITS}
            yield self._ask(_DATACITE_ALL, _datacite_list, "dois", query=f'titles.title:"{title}"', **size)
        if title:
            yield self._ask(_OPENALEX_SEARCHES, _openalex_list, "works", filter=f"title.search:{title}", per_page=_HITS)

    def _crossref_record(self, doi: str) -> LookupResult:
        return self._ask(_CROSSREF_RECORDS, _crossref_record, f"works/{doi}")

    def _ask(self, pool: RequestPool, read: ReadItems, path: str, **parameters: str | int) -> LookupResult:
        request = self._request(pool, path, parameters, may_be_absent=not parameters)
        try:
            return LookupResult(
                pool.service, self._client.get(request, lambda body: _works(read(body), pool.service)) or ()
            )
        except ServiceFailure as failure:
            return self._failed(pool.service, failure)

    def _request(
        self, pool: RequestPool, path: str, parameters: dict[str, str | int], *, may_be_absent: bool
    ) -> ServiceRequest:
        address = address_of(self._bases[pool.service], path, **parameters)
        return ServiceRequest(
            pool, address, self._private.get(pool.service, {}), self._headers.get(pool.service, {}), may_be_absent
        )

    def _failed(self, service: str, failure: ServiceFailure) -> LookupResult:
        if service not in self._warned:
            self._warned.add(service)
            log.warning("%s could not be asked: %s", service, failure)
        return LookupResult(service, failure=str(failure))


def _key(variable: str) -> str:
    key = os.environ.get(variable, "").strip()
    if not _KEY.fullmatch(key):
        raise UsageError(f"{variable} has characters that no key has")
    return key


def _crossref_query(cited: CitedWork) -> str:
    """The text, or without its many authors if it is too long."""
    if len(cited.text) <= _LONGEST_QUERY:
        return cited.text
    return f"{cited.text[: _LONGEST_QUERY // 5]} {cited.text[-4 * _LONGEST_QUERY // 5 :]}"


def _works(items: list[Any], service: str) -> list[Work]:
    """Raises ``ValueError`` if there are items and none can be read, since that must not pass for "no such work"."""
    works = [work for item in items if (work := work_of_item(item, service, service, lambda *_: None))]
    if items and not works:
        raise ValueError("no item can be read")
    return [replace(work, source=service, is_online=True) for work in works]


def _agency(body: bytes) -> str:
    """The agency that registered a DOI. Empty if there is no such DOI."""
    [answer] = json.loads(body)
    return "" if answer.get("status") in ("DOI does not exist", "Invalid DOI") else str(answer["RA"])


def _list(value: Any) -> list[Any]:
    if not isinstance(value, list):
        raise TypeError("not a list")
    return value


def _crossref_record(body: bytes) -> list[Any]:
    return [json.loads(body)["message"]]


def _crossref_list(body: bytes) -> list[Any]:
    return _list(json.loads(body)["message"]["items"])


def _openalex_record(body: bytes) -> list[Any]:
    return [json.loads(body)]


def _openalex_list(body: bytes) -> list[Any]:
    return _list(json.loads(body)["results"])


def _datacite_record(body: bytes) -> list[Any]:
    return [datacite_item(json.loads(body)["data"])]


def _datacite_list(body: bytes) -> list[Any]:
    return list(map(datacite_item, _list(json.loads(body)["data"])))
