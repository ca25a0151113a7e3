"""Progress bars on standard error, for long commands. Only the command line turns them on, and only on a terminal."""

import sys
from collections.abc import Iterable, Iterator
from typing import TypeVar

Item = TypeVar("Item")

_enabled = False


def enable_progress() -> None:
    global _enabled
    _enabled = sys.stderr.isatty()


def track(items: Iterable[Item], description: str, total: int | None = None) -> Iterator[Item]:
    """Yield ``items`` under a progress bar. A bar inside another stays hidden."""
    global _enabled
    if not _enabled:
        yield from items
        return
    from rich.console import Console
    from rich.progress import Progress

    _enabled = False
    try:
        with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
            yield from bar.track(items, total=total, description=description)
    finally:
        _enabled = True
