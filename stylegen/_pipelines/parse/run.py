"""Parses references into records, for ``stylegen.parse``, the server and the features that need records."""

import os
from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from stylegen._base.jobs.job import results
from stylegen._base.reference import Reference
from stylegen._base.workers import Workers
from stylegen._engines.protocol import Engine
from stylegen._pipelines.many_files import Files, files_or_source
from stylegen._pipelines.model_choice import ModelSource, resolve_model
from stylegen._pipelines.model_tasks import PrintedResult
from stylegen._pipelines.parse.files import ParseFilesJob
from stylegen._pipelines.parse.job import ParseJob, RecordCompleter, may_cut
from stylegen._read.api import Source, read_references
from stylegen._records.lists.items import mark_if_continued
from stylegen._records.lists.linking import link_records
from stylegen._records.record import Record, make_record


class RecordStream(Iterator[Record]):
    """Records as they come. ``failures`` has each file so far that could not be read, and why."""

    def __init__(self, items: Iterator[PrintedResult[Record]], failures: dict[str, str]) -> None:
        self._items, self.failures = items, failures

    def __next__(self) -> Record:
        return next(self._items).result

    def close(self) -> None:
        """Stop early, and let any workers go."""
        self._items = iter(())


def parse(
    source: Source | Iterable[Path],
    *,
    engine: str | None = None,
    model: ModelSource = None,
    split: str = "auto",
    encoding: str | None = None,
    keep_keys: bool | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
    completer: RecordCompleter | None = None,
) -> RecordStream:
    """Start the job that suits the ``source``. The arguments are those of :func:`stylegen.parse`.

    Commands that write no keys leave ``keep_keys`` at None, so that the user is not told of it.
    """
    parser = resolve_model(engine, model)
    workers, given = Workers(jobs, scheduler), files_or_source(source)
    if isinstance(given, Files):
        return RecordStream(
            results(ParseFilesJob(given, parser, split, encoding, keep_keys, completer), workers), given.failures
        )
    if not keep_keys and not isinstance(given, str | os.PathLike):
        keep_keys = None  # the keys of the caller's own references belong to no document
    references = read_references(given, split=split, encoding=encoding)
    job = ParseJob(references, parser, may_cut=may_cut(given, split), keep_keys=keep_keys, completer=completer)
    return RecordStream(results(job, workers), {})


def parse_items(
    items: Iterable[Reference | str], engine: Engine, *, may_cut: bool, completer: RecordCompleter | None = None
) -> list[Record]:
    """As :func:`parse`, for a list that is already split. If ``may_cut``, an item may give several records."""
    job = ParseJob(read_references(items), engine, may_cut=may_cut, completer=completer)
    return [item.result for block in job.blocks() for item in job.finish(job.task(block)).items]


class Correction(NamedTuple):
    """A reference whose spans a person has seen, the confidence to give it, and the number of its item in the list."""

    reference: Reference
    confidence: float
    item: int


def corrected_records(corrections: Iterable[Correction]) -> list[Record]:
    """The records of references whose spans a person has corrected on the web page. No model is run."""
    records: list[Record] = []
    for reference, confidence, item in corrections:
        record = replace(make_record(reference, item=item), confidence=confidence)
        if reference.stored:
            from stylegen._records.lists.stored_records import with_stored_fields

            record = with_stored_fields(record, reference.stored)
        is_further_work_of_item = bool(records) and records[-1].item == item
        records.append(mark_if_continued(record) if is_further_work_of_item else record)
    return list(link_records(records))
