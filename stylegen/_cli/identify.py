"""The arguments and output of ``stylegen identify``, which tells the style of references."""

from typing import Annotated

import typer

from stylegen._base.jobs.destination import Destination
from stylegen._base.workers import Workers
from stylegen._cli import options
from stylegen._cli.argument_checks import protect_inputs
from stylegen._cli.inputs import exit_if_any_failed, resolve_inputs
from stylegen._commands.identify import write_identification

_FORMAT_HELP = (
    "text; summary, the default for a list on a terminal and for many files; json; or jsonl for a line a reference."
)
_AMONG_HELP = (
    "Search other styles than the built-in ones: csl, bst for your TeX installation's, or a folder of .bst files."
)


def command(
    files: options.ReferencesFiles,
    format: Annotated[str | None, typer.Option(help=_FORMAT_HELP)] = None,
    among: Annotated[str | None, typer.Option(help=_AMONG_HELP)] = None,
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
    protect_inputs(output, model)
    source = resolve_inputs(files, output)
    to, workers = Destination(output, shards, shard_size), Workers(jobs, scheduler)
    write_identification(source, to, workers, among=among, format=format, model=model, split=split, encoding=encoding)
    exit_if_any_failed(source)
