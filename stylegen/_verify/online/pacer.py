"""Spaces the requests to each service as its limits and its headers ask. The client has one pacer for all services."""

import threading
import time
from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from email.utils import parsedate_to_datetime
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern

_LONGEST_WAIT = 60.0
"""Seconds. A service that asks for a longer pause is not asked until it is over, and its references are not checked."""
_FAILURES_BEFORE_REST = 3
_REST = 300.0
_SECONDS = lazy_pattern(r"\s*(\d{1,9}(?:\.\d+)?)s?\s*")


class ServiceFailure(Exception):
    """A service gave no usable answer. The message says why, and never has a URL, which may hold a key."""


class RequestPool(NamedTuple):
    """Requests that share one limit. A service may count searches apart from requests for one record."""

    service: str
    name: str
    interval: float
    """The seconds between requests, until the service's headers say otherwise."""


@dataclass
class _PoolState:
    interval: float
    next_request: float = 0.0
    closed_until: float = 0.0
    why_closed: str = ""
    failures: int = 0


class Pacer:
    """Lets each service have one request at a time, which is within every limit on concurrency."""

    def __init__(self) -> None:
        self._states: dict[RequestPool, _PoolState] = {}
        self._locks: defaultdict[str, threading.Lock] = defaultdict(threading.Lock)
        self._lock = threading.Lock()

    @contextmanager
    def turn(self, pool: RequestPool) -> Iterator[None]:
        """Wait until a request may be sent. The other methods are called inside this block."""
        with self._lock:
            state, lock = self._states.setdefault(pool, _PoolState(pool.interval)), self._locks[pool.service]
        with lock:
            if time.monotonic() < state.closed_until:
                raise ServiceFailure(state.why_closed)
            time.sleep(max(state.next_request - time.monotonic(), 0))
            state.next_request = time.monotonic()
            try:
                yield
            finally:
                state.next_request = max(state.next_request, time.monotonic() + state.interval)

    def obey(self, pool: RequestPool, headers: Mapping[str, str]) -> None:
        """Take up Crossref's rate, OpenAlex's daily allowance, and any service's ``Retry-After``."""
        state = self._states[pool]
        limit, period = _number(headers.get("x-rate-limit-limit")), _number(headers.get("x-rate-limit-interval"))
        if limit and period:
            state.interval = min(period / limit, _LONGEST_WAIT)
        remaining, cost = (
            _number(headers.get("x-ratelimit-remaining")),
            _number(headers.get("x-ratelimit-credits-used")),
        )
        if remaining is not None and remaining < (1 if cost is None else cost):
            self.pause(pool, _number(headers.get("x-ratelimit-reset")) or _REST, "the allowance for today is spent")
        if pause := _retry_after(headers.get("retry-after", "")):
            self.pause(pool, pause, f"it asks for a pause of {pause:,.0f} seconds")

    def pause(self, pool: RequestPool, seconds: float, cause: str) -> None:
        state, end = self._states[pool], time.monotonic() + seconds
        if seconds <= _LONGEST_WAIT:
            state.next_request = max(state.next_request, end)
        elif not state.closed_until > time.monotonic():
            state.closed_until, state.why_closed = end, cause

    def count_outcome(self, pool: RequestPool, failure: str) -> None:
        """Leave a service alone that keeps failing, so that a long list does not wait for it at every reference."""
        state = self._states[pool]
        state.failures = state.failures + 1 if failure else 0
        if state.failures >= _FAILURES_BEFORE_REST:
            self.pause(pool, _REST, f"it keeps failing ({failure})")


def _number(text: str | None) -> float | None:
    found = _SECONDS.fullmatch(text or "")
    return float(found[1]) if found else None


def _retry_after(text: str) -> float | None:
    """The header has either seconds or a date."""
    with suppress(ValueError, OverflowError):
        return _number(text) or max(parsedate_to_datetime(text).timestamp() - time.time(), 0)
    return None
