"""The arguments and output of ``stylegen convert``, which prints a list in another style."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from stylegen._base.errors import UsageError, log
from stylegen._base.output import binary_output
from stylegen._cli import options
from stylegen._cli.argument_checks import protect_inputs
from stylegen._commands.convert import choose_format, convert, describe_warnings, format_conversions

_TO_HELP = "A built-in or taught style, NAME:VARIANT, a .bst or .csl file, or csl:NAME."
_FORMAT_HELP = "text, markdown, html, docx or jsonl. By default the output file's name decides, or else text."


def command(
    file: options.ReferencesFile,
    to: Annotated[str | None, typer.Option(help=_TO_HELP)] = None,
    like: Annotated[Path | None, typer.Option(metavar="FILE", help="An example list, whose style to use.")] = None,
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
    """Print a reference list in another style."""
    is_jsonl = format == "jsonl" or (format is None and str(output).endswith(".jsonl"))
    format = "jsonl" if is_jsonl else choose_format(format, output)
    if format == "docx" and output is None and sys.stdout.isatty():
        raise UsageError("a Word document cannot be shown on a terminal; name a file with -o")
    if str(file) == str(like) == "-":
        raise UsageError("the list and the example cannot both be standard input")
    protect_inputs(output, file, like, model, *(catalogue or ()))
    conversions = convert(
        file,
        to=to,
        like=like,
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
    with binary_output(output) as stream:
        stream.write(format_conversions(conversions, format))
    for warning in describe_warnings(conversions):
        log.warning("%s", warning)
