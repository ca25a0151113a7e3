"""``render`` in bulk. A block is only a number, so nothing but finished text travels."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

from stylegen._corpus.drops import Drop, Drops
from stylegen._corpus.factory import BLOCK_SIZE, Factory
from stylegen._corpus.formats import corpus_item, write_corpus_items
from stylegen._output import PathLike
from stylegen._scale.job import Finished


def _render_block(factory: Factory, format: str, index: int) -> Finished:
    references, dropped = factory.block(index)
    return Finished(list(map(corpus_item(format), references)), {"count": len(references), "dropped": dropped})


class RenderJob:
    activity = "Rendering"
    block_size = BLOCK_SIZE

    def __init__(self, factory: Factory, format: str, describe: Callable[[], dict[str, Any]]) -> None:
        self.factory, self.format, self._describe = factory, format, describe
        self.block_count: int | None = factory.block_count
        self.drops, self._count = Drops(factory.recipe.strict), 0

    @property
    def task(self) -> Callable[[Any], Any]:
        return partial(_render_block, self.factory, self.format)

    def blocks(self) -> range:
        return range(self.factory.block_count)

    def finish(self, done: Finished) -> Finished:
        self.recall(done.memo)
        return done

    def recall(self, memo: Any) -> None:
        self._count += memo["count"]
        self.drops.add(Drop(*drop) for drop in memo["dropped"])

    def write(self, items: Iterable[Any], path: PathLike | None) -> None:
        write_corpus_items(items, path, self.format)

    def settings(self) -> dict[str, Any]:
        return self._describe()

    def summary(self) -> dict[str, Any]:
        return {"entries": len(self.factory.entries), "references": self._count, "dropped": dict(self.drops.counts)}
