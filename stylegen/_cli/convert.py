"""The arguments and output of ``stylegen convert``, which puts a list or a manuscript into another style."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from stylegen._base.errors import UsageError, log
from stylegen._base.output import binary_output
from stylegen._cli import options
from stylegen._cli.argument_checks import protect_inputs
from stylegen._commands.convert import (
    ConvertedManuscript,
    choose_format,
    convert,
    describe_warnings,
    format_conversions,
)

_TO_HELP = "A built-in or taught style, NAME:VARIANT, a .bst or .csl file, or csl:NAME."
_FORMAT_HELP = "text, markdown, html, docx or jsonl. By default the output file's name decides, or else text."
_MANUSCRIPT_HELP = "Write a copy of the whole Word, Markdown or text file, with the citations converted too."
_KEYS_HELP = "Write the manuscript's citations as pandoc's [@key], and its list as a .bib beside the output."


def command(
    file: options.ReferencesFile,
    to: Annotated[str | None, typer.Option(help=_TO_HELP)] = None,
    like: Annotated[Path | None, typer.Option(metavar="FILE", help="An example list, whose style to use.")] = None,
    manuscript: Annotated[bool, typer.Option("--manuscript", help=_MANUSCRIPT_HELP)] = False,
    keys: Annotated[bool, typer.Option("--keys", help=_KEYS_HELP)] = False,
    track: Annotated[bool, typer.Option("--track", help="Track the changes to a Word manuscript.")] = False,
    format: Annotated[str | None, typer.Option(help=_FORMAT_HELP)] = None,
    output: options.Output = None,
    sort: Annotated[bool, typer.Option("--sort", help="Put the list in the style's order.")] = False,
    abbreviate: Annotated[bool, typer.Option(help="Shorten journals' names, if the style wants that.")] = True,
    engine: options.EngineName = None,
    model: options.Model = None,
    split: options.Split = "auto",
    encoding: options.Encoding = None,
    catalogue: options.Catalogue = None,
    online: options.Online = False,
    mailto: options.Mailto = None,
) -> None:
    """Print a reference list, or a whole manuscript, in another style."""
    if manuscript or keys:
        _check_manuscript_output(format, output, keys=keys)
    else:
        format = _list_format(format, output)
    if str(file) == str(like) == "-":
        raise UsageError("the list and the example cannot both be standard input")
    protect_inputs(output, file, like, model, *(catalogue or ()))
    converted = convert(
        file,
        to=to,
        like=like,
        manuscript=manuscript,
        keys=keys,
        track=track,
        sort=sort,
        abbreviate=abbreviate,
        engine=engine,
        model=model,
        split=split,
        encoding=encoding,
        catalogue=catalogue,
        online=online,
        mailto=mailto,
    )
    if isinstance(converted, ConvertedManuscript):
        _write_manuscript(converted, output)
        return
    with binary_output(output) as stream:
        stream.write(format_conversions(converted, format or "text"))
    for warning in describe_warnings(converted):
        log.warning("%s", warning)


def _list_format(format: str | None, output: Path | None) -> str:
    if format == "jsonl" or (format is None and str(output).endswith(".jsonl")):
        return "jsonl"
    format = choose_format(format, output)
    if format == "docx":
        _refuse_terminal(output)
    return format


def _refuse_terminal(output: Path | None) -> None:
    if output is None and sys.stdout.isatty():
        raise UsageError("a Word document cannot be shown on a terminal; name a file with -o")


def _check_manuscript_output(format: str | None, output: Path | None, *, keys: bool) -> None:
    if format is not None:
        raise UsageError("--format is for a list alone; the copy of a manuscript is of the manuscript's own kind")
    if keys and str(output or "-") == "-":
        raise UsageError("--keys writes the copy and a .bib beside it, so name the copy with -o")


def _write_manuscript(converted: ConvertedManuscript, output: Path | None) -> None:
    if converted.is_word_file:
        _refuse_terminal(output)
    converted.save(output or "-")
    for warning in converted.describe_warnings():
        log.warning("%s", warning)
    print(converted.summary, file=sys.stderr)
