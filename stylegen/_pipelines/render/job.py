"""The job that renders a corpus block by block, for the ``render`` command.

A worker is given only the number of a block and returns finished text, so little passes between processes.
"""

from collections.abc import Callable
from functools import partial
from typing import TypedDict

from stylegen._base.jobs.job import FinishedBlock
from stylegen._base.reference import Reference
from stylegen._corpus.dropped_entries import DroppedEntries, DroppedEntry
from stylegen._corpus.factory import BLOCK_SIZE, CorpusFactory
from stylegen._corpus.formats import corpus_item


class BlockTally(TypedDict):
    """How many references a block gave, and the entries that it could not print."""

    count: int
    dropped: list[DroppedEntry]


Rendered = FinishedBlock[str | Reference, BlockTally]
"""A text format's texts, or the references themselves for a binary one."""


def _render_block(factory: CorpusFactory, format: str, index: int) -> Rendered:
    references, dropped = factory.block(index)
    return FinishedBlock(list(map(corpus_item(format), references)), BlockTally(count=len(references), dropped=dropped))


class RenderJob:
    activity = "Rendering"
    block_size = BLOCK_SIZE

    def __init__(self, factory: CorpusFactory, format: str, describe: Callable[[], dict[str, object]]) -> None:
        self.factory, self.format, self._describe = factory, format, describe
        self.block_count: int | None = factory.block_count
        self.drops, self._count = DroppedEntries(factory.recipe.strict), 0

    @property
    def task(self) -> Callable[[int], Rendered]:
        return partial(_render_block, self.factory, self.format)

    def blocks(self) -> range:
        return range(self.factory.block_count)

    def finish(self, done: Rendered) -> Rendered:
        self.recall(done.memo)
        return done

    def recall(self, memo: BlockTally) -> None:
        self._count += memo["count"]
        self.drops.add(DroppedEntry(*drop) for drop in memo["dropped"])

    def settings(self) -> dict[str, object]:
        return self._describe()

    def summary(self) -> dict[str, object]:
        return {"entries": len(self.factory.entries), "references": self._count, "dropped": dict(self.drops.counts)}
