"""``stylegen parse``."""

from typing import Annotated

import typer

from stylegen._cli import options
from stylegen._cli.guards import protect_inputs
from stylegen._engines.registry import resolve_model
from stylegen._errors import UsageError
from stylegen._output import text_output
from stylegen._read.api import read_references
from stylegen._records.writers import choose_format
from stylegen._scale.job import Destination, run_job
from stylegen._scale.parse_job import ParseJob
from stylegen._scale.workers import Workers

_FORMAT_HELP = (
    "bibtex, biblatex, csl-json, ris, csv, jsonl or sgml; or a corpus format to correct and train on: tagged, conll, "
    "crfpp, anystyle, tei, parquet, spacy or text. By default the output file's name decides, or else bibtex."
)


def command(
    file: options.ReferencesFile,
    format: Annotated[str | None, typer.Option(help=_FORMAT_HELP)] = None,
    output: options.Output = None,
    engine: options.EngineName = None,
    model: options.Model = None,
    split: options.Split = "auto",
    encoding: options.Encoding = None,
    explain: Annotated[bool, typer.Option("--explain", help="Show BASCET's reasoning in place of records.")] = False,
    jobs: options.Jobs = 1,
    scheduler: options.Scheduler = None,
    shards: options.Shards = None,
    shard_size: options.ShardSize = Destination.shard_size,
) -> None:
    """Turn references into records: BibTeX, CSL-JSON, RIS and more."""
    protect_inputs(output, file, model)
    if explain:
        if engine not in (None, "bascet") or format is not None:
            raise UsageError("--explain shows the reasoning of the bascet engine: it takes no other engine or --format")
        from stylegen._engines.bascet.explain import explain as reasoning

        with text_output(output) as stream:
            stream.writelines(reasoning(read_references(file, split=split, encoding=encoding), model))
        return
    format = choose_format(format, output)
    job = ParseJob(read_references(file, split=split, encoding=encoding), resolve_model(engine, model), format)
    run_job(job, Workers(jobs, scheduler), Destination(output, shards, shard_size))
