"""A bulk command as a job: blocks are done anywhere, then finished in order and written by the caller's process."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple, Protocol

from stylegen._errors import UsageError
from stylegen._output import PathLike
from stylegen._progress import track
from stylegen._scale.workers import Workers


class Finished(NamedTuple):
    items: list[Any]
    memo: Any
    """What later blocks need to know of this one, as JSON data."""


class Job(Protocol):
    format: str
    activity: str
    block_size: int
    block_count: int | None

    @property
    def task(self) -> Callable[[Any], Any]:
        """What a worker does with a block: pure and picklable."""

    def blocks(self) -> Iterable[Any]:
        """The task's inputs, as JSON data."""

    def finish(self, done: Any) -> Finished: ...

    def recall(self, memo: Any) -> None:
        """Take in a block that an earlier run finished."""

    def write(self, items: Iterable[Any], path: PathLike | None) -> None: ...

    def settings(self) -> dict[str, Any]:
        """All that the output depends on, besides the blocks."""

    def summary(self) -> dict[str, Any]:
        """What is known only at the end."""


@dataclass(frozen=True)
class Destination:
    output: Path | None = None
    shards: Path | None = None
    shard_size: int = 100_000

    def __post_init__(self) -> None:
        if self.output and self.shards:
            raise UsageError("give -o or --shards, not both")

    @property
    def is_stdout(self) -> bool:
        return not self.shards and (self.output is None or str(self.output) == "-")


def run_job(job: Job, workers: Workers, destination: Destination) -> None:
    if destination.shards:
        from stylegen._scale.shards import write_shards

        write_shards(job, workers, destination.shards, destination.shard_size)
        return
    done: Iterator[Any] = workers.map(job.task, job.blocks())
    if not destination.is_stdout:
        done = track(done, job.activity, job.block_count)
    job.write((item for block in done for item in job.finish(block).items), destination.output)
