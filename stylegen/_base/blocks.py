"""Cuts a stream into blocks, for ``render``, ``parse`` and the other commands that work in bulk.

The blocks have a fixed size, so that the results do not depend on the number of workers.
"""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import TypeVar

Item = TypeVar("Item")

BLOCK_SIZE = 1000


def in_blocks(items: Iterable[Item], size: int = BLOCK_SIZE) -> Iterator[list[Item]]:
    """Lists of ``size`` consecutive items. The last list may be shorter."""
    stream = iter(items)
    return iter(lambda: list(islice(stream, size)), [])
