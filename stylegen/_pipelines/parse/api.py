"""``stylegen.parse``: references in, records out."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from stylegen._base.jobs.job import results
from stylegen._base.reference import Reference
from stylegen._base.workers import Workers
from stylegen._engines.protocol import Engine
from stylegen._pipelines.labelling import Printed
from stylegen._pipelines.many_files import Files, files_or_source
from stylegen._pipelines.model_choice import ModelSource, resolve_model
from stylegen._pipelines.parse.files import ParseFilesJob
from stylegen._pipelines.parse.job import ParseJob, may_cut
from stylegen._read.api import Source, read_references
from stylegen._records.items import continuing
from stylegen._records.linking import link_records
from stylegen._records.record import Record, make_record


class Records(Iterator[Record]):
    """Records as they come. ``failures`` has each file so far that could not be read, and why."""

    def __init__(self, items: Iterator[Printed[Record]], failures: dict[str, str]) -> None:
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
    jobs: int = 1,
    scheduler: str | None = None,
) -> Records:
    """Parse references into records, lazily and in order.

    Args:
        source: A ``str`` is the text of a reference list, a ``Path`` is a file, and any other iterable holds one
            reference an item. Of several ``Path``s, or a folder, each record has its ``file``; one that cannot be read
            is logged and goes to the result's ``failures``.
        engine: ``crf`` (the default), ``hmm``, ``pfst``, ``banpaifen`` or ``bascet``.
        model: A model, or its file, in place of the engine's shipped one.
        split: ``auto`` finds where references begin, and gives a record for each work where one item of a text or a
            file cites several. ``lines`` takes each line as one.
        encoding: The file's encoding, where it cannot be told.
        jobs: The number of processes to share large input between.
        scheduler: The address of a Dask cluster to run on.

    Example:
        >>> [record] = parse("Bell, J. (2010). Teaching by example. Harrow Press.")
        >>> record.type, record.fields["title"]
        ('book', 'Teaching by example')
    """
    parser = resolve_model(engine, model)
    workers, given = Workers(jobs, scheduler), files_or_source(source)
    if isinstance(given, Files):
        return Records(results(ParseFilesJob(given, parser, split, encoding), workers), given.failures)
    job = ParseJob(read_references(given, split=split, encoding=encoding), parser, may_cut=may_cut(given, split))
    return Records(results(job, workers), {})


def parse_items(items: Iterable[Reference | str], engine: Engine, *, may_cut: bool) -> list[Record]:
    """As :func:`parse`, for a list that is already split. If ``may_cut``, an item may give several records."""
    job = ParseJob(read_references(items), engine, may_cut=may_cut)
    return [item.result for block in job.blocks() for item in job.finish(job.task(block)).items]


class Correction(NamedTuple):
    """A reference whose spans a person has seen, with the confidence that it is to have."""

    reference: Reference
    confidence: float
    item: int


def corrected_records(corrections: Iterable[Correction]) -> list[Record]:
    records: list[Record] = []
    for reference, confidence, item in corrections:
        record = replace(make_record(reference, item=item), confidence=confidence)
        if reference.stored:
            from stylegen._records.stored import with_stored_fields

            record = with_stored_fields(record, reference.stored)
        records.append(continuing(record) if records and records[-1].item == item else record)
    return list(link_records(records))
