"""The protocol for bulk work, which the pipelines of ``render``, ``parse`` and ``identify`` implement.

A job cuts its input into blocks. Any worker may run the job's ``task`` on a block. The calling process then finishes
the blocks in order, to do what depends on earlier ones, such as making citation keys unique.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Generic, NamedTuple, Protocol, TypeVar

from stylegen._base.output import PathLike
from stylegen._base.progress import track
from stylegen._base.workers import Workers

Block = TypeVar("Block")
"""What a worker is given. Shards record its digest, so it must be JSON data."""
TaskResult = TypeVar("TaskResult")
"""What a worker gives back."""
Item = TypeVar("Item")
"""One result, such as a record."""
Memo = TypeVar("Memo")
"""What later blocks need to know of an earlier one. Shards keep it as JSON, to resume from."""


class FinishedBlock(NamedTuple, Generic[Item, Memo]):
    """The results of one block, and what later blocks need to know of it."""

    items: list[Item]
    memo: Memo


class Job(Protocol[Block, TaskResult, Item, Memo]):
    activity: str  # the label of the progress bar
    block_size: int
    block_count: int | None  # None if it is not known in advance

    @property
    def task(self) -> Callable[[Block], TaskResult]:
        """What a worker does with a block: pure and picklable."""

    def blocks(self) -> Iterable[Block]:
        """The input, in order."""

    def finish(self, done: TaskResult) -> FinishedBlock[Item, Memo]:
        """Turn a worker's result into items. It is called for each block in order, in the calling process."""

    def recall(self, memo: Memo) -> None:
        """Restore the state that ``finish`` left after a block, when an interrupted run resumes."""

    def settings(self) -> Mapping[str, object]:
        """All that the output depends on, besides the blocks."""

    def summary(self) -> Mapping[str, object]:
        """Entries for the shards' manifest that are known only when the job has ended, such as counts."""


class ResultWriter(NamedTuple, Generic[Item]):
    """The name of an output format, and the function that writes items to a path in it."""

    format: str
    write: Callable[[Iterable[Item], PathLike | None], None]


def results(job: Job[Block, TaskResult, Item, Memo], workers: Workers, *, progress: bool = False) -> Iterator[Item]:
    """The job's items, in order and as they come."""
    done = workers.map(job.task, job.blocks())
    for block in track(done, job.activity, job.block_count) if progress else done:
        yield from job.finish(block).items
