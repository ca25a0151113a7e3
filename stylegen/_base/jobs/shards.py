"""Writes a job's results as numbered files (shards) in a folder, for the option ``--shards``.

Each shard is a complete file of its format. A journal in the folder records the job's settings and, for each shard,
digests of its input. Running the same command again skips the shards that are already written.
"""

import hashlib
import json
import math
from collections import deque
from collections.abc import Iterable, Iterator
from itertools import chain, count, islice
from pathlib import Path
from typing import Any, Generic

from stylegen._base.errors import StylegenError, log
from stylegen._base.jobs.job import Block, Item, Job, Memo, ResultWriter, TaskResult
from stylegen._base.output import text_output
from stylegen._base.progress import track
from stylegen._base.version import __version__
from stylegen._base.workers import Workers

_FILE_EXTENSIONS = {"chat": "jsonl",
    "text": "txt", "tagged": "tagged.txt", "anystyle": "xml", "tei": "tei.xml", "bibtex": "bib", "biblatex": "bib",
    "csl-json": "json",
}  # fmt: skip


def _digest(data: object) -> str:
    return hashlib.sha256(json.dumps(data).encode()).hexdigest()[:32]


def _write_json(data: object, path: Path, indent: int | None = None) -> None:
    with text_output(path) as stream:
        stream.write(json.dumps(data, indent=indent) + "\n")


class _ShardFolder(Generic[Block, TaskResult, Item, Memo]):
    """The output folder of one job, with its shards, journal and manifest."""

    def __init__(
        self, path: Path, job: Job[Block, TaskResult, Item, Memo], writer: ResultWriter[Item], blocks_per_shard: int
    ) -> None:
        self.path, self.job, self.writer, self.blocks_per_shard = path, job, writer, blocks_per_shard
        self.journal, self.manifest = path / ".journal", path / "manifest.json"
        self.settings = {"version": __version__, "format": writer.format, **job.settings()}

    def shard(self, number: int) -> Path:
        return self.path / f"part-{number:06d}.{_FILE_EXTENSIONS.get(self.writer.format, self.writer.format)}"

    def claim(self) -> None:
        """Make the folder, or make sure that it holds this same job."""
        job_digest, job_file = _digest([self.settings, self.blocks_per_shard]), self.journal / "job.json"
        if job_file.exists() and self._read(job_file) != job_digest:
            raise self._cannot_resume("it was made with other settings")
        if not job_file.exists() and (any(self.path.glob("part-*")) or self.manifest.exists()):
            raise self._cannot_resume("it holds other shards")
        self.journal.mkdir(parents=True, exist_ok=True)
        for abandoned in chain(self.path.glob(".part-*.partial"), self.journal.glob(".*.partial")):
            abandoned.unlink()
        _write_json(job_digest, job_file)

    def resume(self, blocks: Iterator[Block]) -> int:
        """Pass over the blocks of the shards that are already whole, and count those shards."""
        number = 0
        while self.shard(number).exists() and (entry_file := self.journal / f"{number}.json").exists():
            entry = self._read(entry_file)
            if entry["inputs"] != [_digest(block) for block in islice(blocks, self.blocks_per_shard)]:
                raise self._cannot_resume(f"{self.shard(number).name} was made from other input")
            for memo in entry["memos"]:
                self.job.recall(memo)
            number += 1
        return number

    def write(self, number: int, done: Iterable[TaskResult], digests: deque[str]) -> None:
        """Write one shard and then its journal entry. ``digests`` is the queue of its input blocks' digests."""
        entry: dict[str, list[object]] = {"inputs": [], "memos": []}

        def items() -> Iterator[Item]:
            for block in done:
                finished = self.job.finish(block)
                entry["inputs"].append(digests.popleft())
                entry["memos"].append(finished.memo)
                yield from finished.items

        self.manifest.unlink(missing_ok=True)
        self.writer.write(items(), self.shard(number))
        _write_json(entry, self.journal / f"{number}.json")

    def _read(self, path: Path) -> Any:
        try:
            return json.loads(path.read_bytes())
        except ValueError:
            raise self._cannot_resume(f"{path} is damaged") from None

    def _cannot_resume(self, cause: str) -> StylegenError:
        return StylegenError(f"{self.path}: cannot resume, as {cause}; name another folder")


def write_shards(
    job: Job[Block, TaskResult, Item, Memo], workers: Workers, writer: ResultWriter[Item], path: Path, shard_size: int
) -> None:
    """Run the ``job`` into the folder at ``path``. ``manifest.json`` is written last, so it marks a finished run."""
    folder, blocks = _ShardFolder(path, job, writer, math.ceil(shard_size / job.block_size)), iter(job.blocks())
    folder.claim()
    if kept := folder.resume(blocks):
        log.info("%s: resuming after %d whole shards", path, kept)
    digests: deque[str] = deque()

    def record_digest(block: Block) -> Block:
        digests.append(_digest(block))
        return block

    remaining = job.block_count and max(0, job.block_count - kept * folder.blocks_per_shard)
    done = track(workers.map(job.task, map(record_digest, blocks)), job.activity, remaining)
    numbers = count(kept)
    for first in done:  # each turn takes a whole shard's blocks from ``done``
        folder.write(next(numbers), chain([first], islice(done, folder.blocks_per_shard - 1)), digests)
    names = [folder.shard(number).name for number in range(next(numbers))]
    _write_json({**folder.settings, **job.summary(), "shards": names}, folder.manifest, indent=2)
