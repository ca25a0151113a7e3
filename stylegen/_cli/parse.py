"""The arguments and output of ``stylegen parse``, which turns references into records."""

from typing import Annotated

import typer

from stylegen._base.errors import UsageError
from stylegen._base.jobs.destination import Destination
from stylegen._base.workers import Workers
from stylegen._cli import options
from stylegen._cli.argument_checks import protect_inputs
from stylegen._cli.inputs import exit_if_any_failed, resolve_inputs
from stylegen._commands.inputs import Files
from stylegen._commands.lookup import open_completer
from stylegen._commands.parse import write_reasoning, write_records

_FORMAT_HELP = (
    "bibtex, biblatex, csl-json, ris, csv, jsonl or sgml; or a corpus format to correct and train on: tagged, conll, "
    "crfpp, anystyle, tei, parquet, spacy or text. By default the output file's name decides, or else bibtex."
)
_KEEP_KEYS_HELP = "Keep the keys of a .bbl or .tex file, so that the paper's \\cite commands still work."


def command(
    files: options.ReferencesFiles,
    format: Annotated[str | None, typer.Option(help=_FORMAT_HELP)] = None,
    output: options.Output = None,
    engine: options.EngineName = None,
    model: options.Model = None,
    split: options.Split = "auto",
    encoding: options.Encoding = None,
    keep_keys: Annotated[bool, typer.Option("--keep-keys", help=_KEEP_KEYS_HELP)] = False,
    explain: Annotated[bool, typer.Option("--explain", help="Show BASCET's reasoning in place of records.")] = False,
    jobs: options.Jobs = 1,
    scheduler: options.Scheduler = None,
    shards: options.Shards = None,
    shard_size: options.ShardSize = Destination.shard_size,
    catalogue: options.Catalogue = None,
    online: options.Online = False,
    mailto: options.Mailto = None,
) -> None:
    """Turn references into records: BibTeX, CSL-JSON, RIS and more."""
    protect_inputs(output, model, *(catalogue or ()))
    source = resolve_inputs(files, output)
    if explain:
        if engine not in (None, "bascet") or format is not None:
            raise UsageError("--explain shows the reasoning of the bascet engine: it takes no other engine or --format")
        if keep_keys:
            raise UsageError("--explain writes no records, so it takes no --keep-keys")
        if isinstance(source, Files) or any((catalogue, online, mailto)):
            raise UsageError("--explain takes one file, and looks nothing up")
        write_reasoning(source, output, model=model, split=split, encoding=encoding)
        return
    to, workers = Destination(output, shards, shard_size), Workers(jobs, scheduler)
    with open_completer(catalogue, online, mailto) as completer:
        write_records(
            source,
            to,
            workers,
            format=format,
            engine=engine,
            model=model,
            split=split,
            encoding=encoding,
            keep_keys=keep_keys,
            completer=completer,
        )
    exit_if_any_failed(source)
