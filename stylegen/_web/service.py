"""The models, shared between requests that each run in a thread of their own."""

import logging
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Annotated

from fastapi import Depends, HTTPException, Request

from stylegen._engines.hmm.verdict import Identification
from stylegen._engines.protocol import Engine
from stylegen._errors import log
from stylegen._identify import identify
from stylegen._records.linking import link_records
from stylegen._records.record import Record, make_record
from stylegen._reference import Reference
from stylegen._scale.blocks import in_blocks

MOST_REFERENCES = 10_000

_TURN = 50
"""References labelled before another request may use the model."""
_STYLE_SAMPLE = 200


class Service:
    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        # Engines keep caches that are not safe between threads.
        self._lock = threading.Lock()

    def parse(self, references: Iterable[Reference]) -> list[Record]:
        taken = list(islice(references, MOST_REFERENCES + 1))
        check_count(len(taken))
        records: list[Record] = []
        for block in in_blocks(taken, _TURN):
            with self._lock:
                labelled = self.engine.label(block)
            records += [make_record(reference, self.engine.name) for reference in labelled]
        return list(link_records(records))

    def identify(self, references: list[Reference]) -> Identification:
        with self._lock:
            return identify(references[:_STYLE_SAMPLE], model=self.engine if self.engine.name == "hmm" else None)


async def _service_of(request: Request) -> Service:
    service: Service = request.app.state.service
    return service


SharedService = Annotated[Service, Depends(_service_of)]


def check_count(references: int) -> None:
    if references > MOST_REFERENCES:
        raise HTTPException(413, f"more than {MOST_REFERENCES:,} references; the command line takes any number")


class _Collector(logging.Handler):
    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self.thread = threading.get_ident()
        self.messages: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        if record.thread == self.thread:
            self.messages.append(record.getMessage())


@contextmanager
def collected_warnings() -> Iterator[list[str]]:
    """What this request logs, for its answer."""
    collector = _Collector()
    log.addHandler(collector)
    try:
        yield collector.messages
    finally:
        log.removeHandler(collector)
