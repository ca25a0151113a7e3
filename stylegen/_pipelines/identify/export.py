"""Writes the output of the ``identify`` command to a terminal, a file or shards.

Each reference is written as soon as it is judged. The verdict on the whole list comes last.
"""

import json
import os
from collections.abc import Iterable
from functools import partial

from stylegen._base.errors import UsageError
from stylegen._base.jobs.destination import Destination, write_results
from stylegen._base.jobs.job import ResultWriter, results
from stylegen._base.output import FileLayout, PathLike, text_output
from stylegen._base.workers import Workers
from stylegen._pipelines.identify.display import Summary, show_list, show_reference
from stylegen._pipelines.identify.files import IdentifyFile, show_files
from stylegen._pipelines.identify.job import IdentifyJob
from stylegen._pipelines.identify.json_rows import verdict_row
from stylegen._pipelines.identify.verdict import Identification, Verdict
from stylegen._pipelines.many_files import FileOutcome, Files
from stylegen._pipelines.model_choice import ModelSource, resolve_hmms
from stylegen._pipelines.model_tasks import PicklableModel, PrintedResult, texts_of
from stylegen._read.api import Source, read_printed_references

_ENDINGS = {".json": "json", ".jsonl": "jsonl"}
_FORMATS = ("text", "summary", "json", "jsonl")
_MOST_REFERENCES_ON_A_SCREEN = 2
"""On a terminal, a longer list is summarised unless a format is asked for."""


def write_verdicts(
    source: Source | Files,
    to: Destination,
    workers: Workers,
    *,
    format: str | None,
    on_terminal: bool,
    model: ModelSource,
    split: str,
    encoding: str | None,
) -> None:
    """Identify the ``source`` and write the verdicts. By default the output's name decides the ``format``."""
    colour = on_terminal and not os.environ.get("NO_COLOR")
    if isinstance(source, Files):
        task = IdentifyFile(PicklableModel(resolve_hmms(model)), split, encoding)
        return _write_files(source.outcomes(task, workers), to, format, colour)
    references = read_printed_references(source, split, encoding)
    may_summarise = on_terminal and format is None
    format = _format_for_one_list(format, to)
    layout = _layouts(colour).get(format)  # a summary has none, since it prints no reference
    job = IdentifyJob(references, resolve_hmms(model), layout.item if layout else None)
    if layout is None or (may_summarise and job.first_count > _MOST_REFERENCES_ON_A_SCREEN):
        return _write_summary(job, workers, to, colour)

    def write(items: Iterable[PrintedResult[Verdict]], path: PathLike | None) -> None:
        with text_output(path) as stream:
            stream.writelines(layout.frame(texts_of(items, layout.item)))
            stream.write(_closing_text(job, format, colour))

    write_results(job, workers, ResultWriter(format, write), to)


def _format_for_one_list(format: str | None, to: Destination) -> str:
    default = "jsonl" if to.shards else _ENDINGS.get(to.output.suffix if to.output else "", "text")
    format = _checked_format(format or default)
    if to.shards and format != "jsonl":
        raise UsageError("--shards takes the jsonl format; the list's verdict goes into their manifest")
    return format


def _write_summary(job: IdentifyJob, workers: Workers, to: Destination, colour: bool) -> None:
    summary = Summary(item.result for item in results(job, workers, progress=True))
    with text_output(to.output) as stream:
        stream.write(summary.show(job.list_verdict(), colour))


def _closing_text(job: IdentifyJob, format: str, colour: bool) -> str:
    """The verdict on the whole list. In JSON, its keys continue the object that the layout opened."""
    if format == "json":
        return json.dumps(job.summary(), ensure_ascii=False).removeprefix("{") + "\n"
    if format == "text" and job.count > 1:
        return "\n" + show_list(job.list_verdict(), job.count, colour)
    return ""


def _write_files(
    outcomes: Iterable[FileOutcome[Identification]], to: Destination, format: str | None, colour: bool
) -> None:
    if to.shards:
        raise UsageError("identify --shards takes one file")
    format = _checked_format(format or _ENDINGS.get(to.output.suffix if to.output else "", "summary"))
    with text_output(to.output) as stream:
        stream.writelines(show_files(outcomes, format, colour))


def _checked_format(format: str) -> str:
    if format not in _FORMATS:
        raise UsageError(f"unknown format {format!r}; choose from {', '.join(_FORMATS)}")
    return format


def _layouts(colour: bool) -> dict[str, FileLayout[Verdict]]:
    return {
        "text": FileLayout(partial(show_reference, colour=colour), separator="\n"),
        "json": FileLayout(verdict_row, '{"references": [\n', ",\n", "\n], "),
        "jsonl": FileLayout(verdict_row, separator="\n", closing="\n"),
    }
