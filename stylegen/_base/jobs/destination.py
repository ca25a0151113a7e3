"""Writes a job's results to standard output, a file or a folder of shards, as a command's options ask."""

from dataclasses import dataclass
from pathlib import Path

from stylegen._base.errors import UsageError
from stylegen._base.jobs.job import Block, Item, Job, Memo, ResultWriter, TaskResult, results
from stylegen._base.workers import Workers


@dataclass(frozen=True)
class Destination:
    """The options ``-o``, ``--shards`` and ``--shard-size``. With neither path, results go to standard output."""

    output: Path | None = None
    shards: Path | None = None
    shard_size: int = 100_000

    def __post_init__(self) -> None:
        if self.output and self.shards:
            raise UsageError("give -o or --shards, not both")

    @property
    def is_stdout(self) -> bool:
        return not self.shards and (self.output is None or str(self.output) == "-")


def write_results(
    job: Job[Block, TaskResult, Item, Memo], workers: Workers, writer: ResultWriter[Item], to: Destination
) -> None:
    if to.shards:
        from stylegen._base.jobs.shards import write_shards

        write_shards(job, workers, writer, to.shards, to.shard_size)
    else:
        writer.write(results(job, workers, progress=not to.is_stdout), to.output)
