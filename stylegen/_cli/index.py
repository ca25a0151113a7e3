"""The arguments and output of ``stylegen index``, which builds a catalogue for ``verify``."""

from pathlib import Path
from typing import Annotated

import typer

from stylegen._base.errors import log
from stylegen._cli import options
from stylegen._cli.argument_checks import protect_inputs
from stylegen._commands.index import index

_FILES_HELP = "Bibliographies, dumps of Crossref, OpenAlex or dblp, lists of retractions, or folders of them."


def command(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help=_FILES_HELP)],
    output: Annotated[Path, typer.Option("--output", "-o", help="The catalogue. If it exists, it is added to.")],
    encoding: options.Encoding = None,
) -> None:
    """Build a catalogue of records, in which verify, parse and convert look references up."""
    protect_inputs(output, *files)
    summary = index(files, output, encoding=encoding)
    counts = f"{summary.added:,} added, {summary.updated:,} updated, {summary.unchanged:,} unchanged"
    log.info("%s: records: %s. New notices: %s", output, counts, f"{summary.notices:,}")
    if summary.failures:
        log.error("files that could not be read to their end: %d", len(summary.failures))
        raise typer.Exit(1)
