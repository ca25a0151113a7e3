"""``stylegen identify``."""

import os
import sys
from typing import Annotated

import typer

from stylegen._cli import options
from stylegen._cli.guards import protect_inputs
from stylegen._engines.registry import resolve_model
from stylegen._errors import UsageError
from stylegen._read.api import read_references
from stylegen._scale.identify_job import IdentifyJob
from stylegen._scale.job import Destination, run_job
from stylegen._scale.workers import Workers

_ENDINGS = {".json": "json", ".jsonl": "jsonl"}


def command(
    file: options.ReferencesFile,
    format: Annotated[str | None, typer.Option(help="text, json, or jsonl for a line a reference.")] = None,
    output: options.Output = None,
    model: options.Model = None,
    split: options.Split = "auto",
    encoding: options.Encoding = None,
    jobs: options.Jobs = 1,
    scheduler: options.Scheduler = None,
    shards: options.Shards = None,
    shard_size: options.ShardSize = Destination.shard_size,
) -> None:
    """Tell which style a reference or a list is in, and show the fields."""
    protect_inputs(output, file, model)
    references = read_references(file, split=split, encoding=encoding)
    destination = Destination(output, shards, shard_size)
    format = format or ("jsonl" if shards else _ENDINGS.get(output.suffix if output else "", "text"))
    if shards and format != "jsonl":
        raise UsageError("--shards takes the jsonl format; the list's verdict goes into their manifest")
    colour = destination.is_stdout and sys.stdout.isatty() and not os.environ.get("NO_COLOR")
    run_job(IdentifyJob(references, resolve_model("hmm", model), format, colour), Workers(jobs, scheduler), destination)
