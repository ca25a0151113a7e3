"""The arguments of ``stylegen documents``, which writes whole papers whose references are known."""

from pathlib import Path
from typing import Annotated

import typer

from stylegen._cli import options

_BIB_HELP = "The works to cite, in any format that render reads. By default the bundled collection."
_STYLES_HELP = "With commas: built-in names, all (the default), .bst, .csl or .py files, csl:NAME."


def command(
    output: Annotated[Path, typer.Option("--output", "-o", metavar="FOLDER", help="Write the documents here.")],
    bib: Annotated[list[Path] | None, typer.Argument(metavar="BIB...", help=_BIB_HELP)] = None,
    count: Annotated[int, typer.Option(min=1, help="How many documents to write.")] = 10,
    styles: Annotated[list[str] | None, typer.Option("--styles", "--style", help=_STYLES_HELP)] = None,
    format: Annotated[str | None, typer.Option(help="pdf or text. By default pdf, if pdflatex is installed.")] = None,
    noise: Annotated[float, typer.Option(help="Variation in the works and slips in their style, from 0 to 1.")] = 0.0,
    seed: options.Seed = 0,
    encoding: options.Encoding = None,
    jobs: options.Jobs = 1,
) -> None:
    """Generate whole papers, each with its references, their spans, and every line's page and box."""
    from stylegen._commands.documents import documents

    documents(
        output,
        bib or None,
        count=count,
        styles=",".join(styles or ["all"]),
        format=format,
        noise=noise,
        seed=seed,
        encoding=encoding,
        jobs=jobs,
    )
