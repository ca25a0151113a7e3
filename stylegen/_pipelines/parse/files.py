"""The job that parses many files, for ``parse``. A worker reads and parses one whole file at a time."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple, TypedDict

from stylegen._base.jobs.job import FinishedBlock
from stylegen._engines.protocol import Engine
from stylegen._pipelines.many_files import FileOutcome, Files, attempt, messages_about
from stylegen._pipelines.model_tasks import PicklableModel, PrintedResult, model_settings
from stylegen._pipelines.parse.job import ParseJob, RecordCompleter, key_settings, may_cut
from stylegen._read.api import read_references
from stylegen._records.lists.linking import Linker
from stylegen._records.record import Record

_USUAL_LIST_LENGTH = 50
"""A guess at the references in a file. Shards hold whole files, so their size can only be estimated."""


class FileBlock(NamedTuple):
    name: str
    stamp: tuple[int, int] | None
    """Its size and time, by which a run that resumes knows that it has changed."""


class FileMemo(TypedDict):
    """What a resumed run must know of a file that is finished: the citation keys that it took, or its error."""

    file: str
    keys: list[str]
    error: str | None


@dataclass(frozen=True)
class _ParseFileTask:
    model: PicklableModel[Engine]
    split: str
    encoding: str | None

    def __call__(self, block: FileBlock) -> FileOutcome[list[Record]]:
        return attempt(self._unlinked_records, block.name)

    def _unlinked_records(self, path: Path) -> list[Record]:
        references = read_references(path, split=self.split, encoding=self.encoding)
        job = ParseJob(references, self.model.model, may_cut=may_cut(path, self.split))
        return [item.result for block in job.blocks() for item in job.task(block)]


class ParseFilesJob:
    """Citation keys are unique among all the files, but "Ibid." and dashes refer back only within their own file."""

    activity = "Parsing"
    block_size = _USUAL_LIST_LENGTH

    def __init__(
        self,
        files: Files,
        model: Engine,
        split: str,
        encoding: str | None,
        keep_keys: bool | None,
        completer: RecordCompleter | None = None,
    ) -> None:
        self._completer = completer
        self.block_count: int | None = len(files.names)
        self._files, self._linker, self._count = files, Linker(keep_keys), 0
        self._task = _ParseFileTask(PicklableModel(model), split, encoding)

    @property
    def task(self) -> Callable[[FileBlock], FileOutcome[list[Record]]]:
        return self._task

    def blocks(self) -> Iterator[FileBlock]:
        return (FileBlock(name, _stamp(Path(name))) for name in self._files.names)

    def finish(self, done: FileOutcome[list[Record]]) -> FinishedBlock[PrintedResult[Record], FileMemo]:
        self._linker.begin_list()
        with messages_about(done.file) as messages:
            parsed = done.result or []
            completed = map(self._completer, parsed) if self._completer else parsed
            records = [replace(self._linker.link(record), file=done.file) for record in completed]
        self._files.log_outcome(done._replace(messages=done.messages + messages))
        self._count += len(records)
        keys = [record.key for record in records]
        return FinishedBlock(list(map(PrintedResult, records)), FileMemo(file=done.file, keys=keys, error=done.error))

    def recall(self, memo: FileMemo) -> None:
        for key in memo["keys"]:
            self._linker.claim(key)
        self._count += len(memo["keys"])
        self._files.log_outcome(FileOutcome(memo["file"], None, memo["error"], []))

    def settings(self) -> dict[str, object]:
        reading = {"split": self._task.split, "encoding": self._task.encoding}
        looked_up = self._completer.settings() if self._completer else {}
        return model_settings(self._task.model.model) | reading | key_settings(self._linker) | looked_up

    def summary(self) -> dict[str, object]:
        return {"references": self._count, "files": len(self._files.names), "failures": self._files.failures}


def _stamp(path: Path) -> tuple[int, int] | None:
    with suppress(OSError):  # reading it will say why
        status = path.stat()
        return status.st_size, status.st_mtime_ns
    return None
