"""Sends the requests of ``--online``: paced, cached, with time-outs and a few retries. Only ``services`` calls it."""

import logging
import time
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import NamedTuple, TypeVar
from urllib.parse import quote, urlencode, urljoin, urlsplit

import requests
import urllib3

from stylegen._base.errors import StylegenError
from stylegen._base.patterns import lazy_pattern
from stylegen._base.version import __version__
from stylegen._verify.online.cache import AnswerCache
from stylegen._verify.online.pacer import Pacer, RequestPool, ServiceFailure

Answer = TypeVar("Answer")

TIMEOUT = 20.0
"""Seconds for a connection, and for a whole answer."""
RETRY_PAUSES = (1.0, 4.0)
"""Seconds before the second try and the third, unless the service asks for more."""

_LARGEST_ANSWER = 20_000_000
_CHUNK_BYTES = 1 << 16
_MOST_REDIRECTS = 3
_NOT_FOUND = 404
_PASSING_STATUSES = (403, 408, 429, 500, 502, 503, 504)  # OpenAlex answers 403 to a client that is too fast
_UNREADABLE = (AttributeError, LookupError, RecursionError, StylegenError, TypeError, ValueError)
_KEY_IN_URL = lazy_pattern(r"(?<=api_key=)[^&\s\"']+")


class ServiceRequest(NamedTuple):
    pool: RequestPool
    address: str
    """The URL, without anything that identifies the user."""
    private: Mapping[str, str] = {}
    """Parameters that are sent, and kept out of the cache."""
    headers: Mapping[str, str] = {}
    may_be_absent: bool = False
    """Whether 404 means that there is no such record. To a search, it is a failure."""


class _PassingFailure(ServiceFailure):
    """A failure after which it is worth trying again."""


class ServiceClient:
    def __init__(self, mailto: str | None) -> None:
        self._pacer, self._cache, self._session = Pacer(), AnswerCache(), requests.Session()
        self._session.headers["User-Agent"] = f"stylegen/{__version__}" + (f" (mailto:{mailto})" if mailto else "")
        for name in ("urllib3.connectionpool", "urllib3.connection"):
            logging.getLogger(name).addFilter(_hide_keys)

    def close(self) -> None:
        self._session.close()

    def get(self, request: ServiceRequest, read: Callable[[bytes], Answer]) -> Answer | None:
        """What ``read`` makes of the answer, or None if there is no such record. Only what it can read is kept."""
        if kept := self._cache.get(request.address):
            with suppress(*_UNREADABLE):  # a damaged file is replaced
                return None if kept[0] == _NOT_FOUND else read(kept[1])
        for pause in (*RETRY_PAUSES, None):
            with self._pacer.turn(request.pool):
                try:
                    return self._ask(request, read)
                except ServiceFailure as failure:
                    if pause is None or not isinstance(failure, _PassingFailure):
                        self._pacer.count_outcome(request.pool, str(failure))
                        raise
                    self._pacer.pause(request.pool, pause, str(failure))
        raise AssertionError("the last try returns or raises")

    def _ask(self, request: ServiceRequest, read: Callable[[bytes], Answer]) -> Answer | None:
        status, body = self._exchange(request)
        is_absent = status == _NOT_FOUND and request.may_be_absent
        if status != 200 and not is_absent:
            raise (_PassingFailure if status in _PASSING_STATUSES else ServiceFailure)(
                f"it answered with status {status}"
            )
        try:
            answer = None if is_absent else read(body)
        except _UNREADABLE:
            is_page = body.lstrip()[:15].lower().startswith((b"<!doctype html", b"<html"))
            raise ServiceFailure(
                "it sent a web page in place of records" if is_page else "its answer cannot be read"
            ) from None
        self._pacer.count_outcome(request.pool, "")
        self._cache.put(request.address, status, b"" if is_absent else _without(body, request.private))
        return answer

    def _exchange(self, request: ServiceRequest) -> tuple[int, bytes]:
        """Send the request, and follow redirects within the service. The library's own errors would quote the URL."""
        address = request.address
        try:
            for _ in range(_MOST_REDIRECTS):
                with self._session.get(
                    address,
                    params=request.private,
                    headers=request.headers,
                    timeout=TIMEOUT,
                    stream=True,
                    allow_redirects=False,
                ) as response:
                    self._pacer.obey(request.pool, response.headers)
                    if not response.is_redirect:
                        return response.status_code, _body(response)
                    address = _redirect(address, response.headers["location"])
        except (requests.Timeout, urllib3.exceptions.TimeoutError):
            raise _PassingFailure(f"it did not answer within {TIMEOUT:g} seconds") from None
        except (OSError, ValueError, urllib3.exceptions.HTTPError):
            raise _PassingFailure("the connection failed") from None
        raise ServiceFailure("it redirects without end")


def address_of(base: str, path: str, **parameters: str | int) -> str:
    """A URL at the service ``base``. Whatever a reference has put in the ``path``, it stays a part of the path."""
    escaped = quote(path, safe="/:", errors="replace").replace("/.", "%2F.")  # "/../" would lead to another route
    return f"{base}/{escaped}" + (f"?{urlencode(parameters, errors='replace')}" if parameters else "")


def _redirect(address: str, location: str) -> str:
    target = urljoin(address, location)
    if urlsplit(target)[:2] != urlsplit(address)[:2]:
        raise ServiceFailure("it redirects to another site")
    return target


def _body(response: requests.Response) -> bytes:
    """The library's time-out is for each read, so an answer that trickles in needs a deadline of its own."""
    body, deadline = bytearray(), time.monotonic() + TIMEOUT
    while chunk := response.raw.read1(_CHUNK_BYTES, decode_content=True):
        body += chunk
        if time.monotonic() > deadline:
            raise requests.Timeout
        if len(body) > _LARGEST_ANSWER:
            raise ServiceFailure("its answer is too large")
    return bytes(body)


def _without(body: bytes, private: Mapping[str, str]) -> bytes:
    """A service may repeat the request in its answer."""
    for value in private.values():
        body = body.replace(value.encode(), b"").replace(quote(value).encode(), b"")
    return body


def _hide_keys(record: logging.LogRecord) -> bool:
    """A logging filter for urllib3, which logs each URL if a program turns its debugging on."""
    record.msg, record.args = _KEY_IN_URL.sub("...", record.getMessage()), ()
    return True
