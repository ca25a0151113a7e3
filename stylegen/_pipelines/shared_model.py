"""Lets the threads of the web server share one model, by making them take turns with it."""

import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import cast

from stylegen._base.blocks import in_blocks
from stylegen._base.reference import Reference
from stylegen._engines.protocol import Engine

_REFERENCES_IN_A_TURN = 50
"""A short request waits for a long one no longer than it takes to label this many."""


def shared(engine: Engine) -> Engine:
    """Make the ``engine`` safe to use from any thread. The HMMs only add to their caches, so they are safe already."""
    return engine if engine.name == "hmm" else cast(Engine, _TurnTakingEngine(engine))


class _TurnTakingEngine:
    """Wraps an engine so that one thread labels at a time, and a long list gives way between blocks."""

    def __init__(self, engine: Engine) -> None:
        self._engine, self._in_use, self._next_in_line = engine, threading.Lock(), threading.Lock()

    def __getattr__(self, name: str) -> object:
        return getattr(self._engine, name)

    def label(self, references: Sequence[Reference]) -> list[Reference]:
        labelled = []
        for block in in_blocks(references, _REFERENCES_IN_A_TURN):
            with self._turn():
                labelled += self._engine.label(block)
        return labelled

    @contextmanager
    def _turn(self) -> Iterator[None]:
        # With one lock, the thread that lets it go would take it again before a waiting one woke.
        with self._next_in_line:
            self._in_use.acquire()
        try:
            yield
        finally:
            self._in_use.release()
