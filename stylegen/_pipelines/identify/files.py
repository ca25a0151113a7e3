"""Identifies the style of a whole file, and formats the results of ``identify`` for many files."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from stylegen._base.jobs.job import results
from stylegen._base.workers import Workers
from stylegen._engines.hmm.engine import StyleHmms
from stylegen._engines.protocol import Engine
from stylegen._pipelines.identify.display import show_list, show_reference
from stylegen._pipelines.identify.job import IdentifyJob
from stylegen._pipelines.identify.verdict import Identification
from stylegen._pipelines.many_files import FileOutcome, outcomes_as_json, shown_name
from stylegen._pipelines.model_tasks import PicklableModel
from stylegen._read.api import Source, read_printed_references


@dataclass(frozen=True)
class IdentifyFile:
    """A task that identifies one file or list. It can be sent to a worker process."""

    hmms: PicklableModel[StyleHmms]
    split: str
    encoding: str | None
    parser: Engine | None = None
    """For the check of the winner, in place of the default parser."""

    def __call__(self, source: Source, workers: Workers | None = None) -> Identification:
        job = IdentifyJob(read_printed_references(source, self.split, self.encoding), self.hmms.model)
        return job.list_verdict([item.result for item in results(job, workers or Workers())], self.parser)


def show_files(outcomes: Iterable[FileOutcome[Identification]], format: str, colour: bool) -> Iterator[str]:
    """The output in the ``format``, a string at a time. ``summary`` has one line for each file."""
    if format == "json":
        yield outcomes_as_json(outcomes, Identification.to_json)
        return
    for file, verdict, _, _ in outcomes:
        if verdict is None:
            continue
        if format == "jsonl":
            whole = {"file": file, "file_style": verdict.style, "file_fit": verdict.fit}
            yield from (json.dumps(one.to_json() | whole, ensure_ascii=False) + "\n" for one in verdict.references)
            continue
        of_list = show_list(verdict, len(verdict.references), colour, in_one_line=format == "summary")
        yield f"{shown_name(file)}: {of_list}"
        if format == "text":
            yield from (f"\n{show_reference(one, colour)}" for one in verdict.references)
            yield "\n"
