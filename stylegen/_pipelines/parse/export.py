"""Writes the output of the ``parse`` command to a file or to shards: records, or a corpus to correct and train on."""

from collections.abc import Iterable
from pathlib import Path
from typing import cast

from stylegen._base.errors import UsageError
from stylegen._base.jobs.destination import Destination, write_results
from stylegen._base.jobs.job import ResultWriter
from stylegen._base.output import PathLike, text_output
from stylegen._base.workers import Workers
from stylegen._pipelines.many_files import Files
from stylegen._pipelines.model_choice import ModelSource, resolve_model
from stylegen._pipelines.model_tasks import PrintedResult, texts_of
from stylegen._pipelines.parse.files import ParseFilesJob
from stylegen._pipelines.parse.job import ParseJob, RecordCompleter, may_cut
from stylegen._read.api import Source, read_references
from stylegen._records.record import Record
from stylegen._records.writers import FORMATS, record_layout

_ENDINGS = {".bib": "bibtex", ".json": "csl-json", ".ris": "ris", ".csv": "csv", ".jsonl": "jsonl", ".sgml": "sgml"}


def write_records(
    source: Source | Files,
    to: Destination,
    workers: Workers,
    *,
    format: str | None,
    engine: str | None,
    model: ModelSource,
    split: str,
    encoding: str | None,
    keep_keys: bool,
    completer: RecordCompleter | None = None,
) -> None:
    """Parse the ``source`` and write its records. By default the output's name decides the ``format``."""
    format = _choose_format(format, to.output)
    layout = record_layout(format, with_files=isinstance(source, Files))

    def write(items: Iterable[PrintedResult[Record]], path: PathLike | None) -> None:
        if layout:  # only the formats of records have one
            layout.write_texts(texts_of(items, layout.item), path)
        else:
            from stylegen._corpus.formats import write_corpus

            write_corpus((item.result.reference for item in items), path, format=format)

    if isinstance(source, Files):
        files_job = ParseFilesJob(source, resolve_model(engine, model), split, encoding, keep_keys, completer)
        return write_results(files_job, workers, ResultWriter(format, write), to)
    references = read_references(source, split=split, encoding=encoding)
    printer = layout.item if layout and workers.are_parallel else None
    job = ParseJob(
        references,
        resolve_model(engine, model),
        printer,
        may_cut=may_cut(source, split),
        keep_keys=keep_keys,
        completer=completer,
    )
    write_results(job, workers, ResultWriter(format, write), to)


def write_reasoning(source: Source, path: Path | None, *, model: ModelSource, split: str, encoding: str | None) -> None:
    """Write the BASCET engine's account of how it parses each reference, for ``parse --explain``."""
    from stylegen._engines.bascet.engine import Bascet
    from stylegen._engines.bascet.explain import explain

    engine = cast(Bascet, resolve_model(Bascet.name, model))
    with text_output(path) as stream:
        stream.writelines(explain(read_references(source, split=split, encoding=encoding), engine))


def _choose_format(format: str | None, path: PathLike | None) -> str:
    """The record or corpus format that was asked for, or else that the file's name implies, or else BibTeX."""
    format = format or (_ENDINGS.get(Path(path).suffix.lower()) if path else "bibtex")
    if format is not None and format in FORMATS:
        return format
    from stylegen._corpus import formats as corpus

    format = format or corpus.format_of_name(path) or "bibtex"
    known = dict.fromkeys(FORMATS + corpus.FORMATS)
    if format not in known:
        raise UsageError(f"unknown format {format!r}; choose from {', '.join(known)}")
    return format
