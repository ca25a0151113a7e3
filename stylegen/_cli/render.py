"""``stylegen render``"""

from pathlib import Path
from typing import Annotated

import typer

from stylegen._cli import options
from stylegen._cli.guards import protect_inputs
from stylegen._corpus.formats import FORMATS
from stylegen._scale.job import Destination
from stylegen._scale.workers import Workers


def command(
    bib: Annotated[
        list[Path], typer.Argument(metavar="BIB...", help="BibTeX, biblatex or CSL-JSON; - is standard input.")
    ],
    styles: Annotated[
        list[str],
        typer.Option(
            "--styles", "--style", help="With commas: built-in names, all, house, .bst, .csl or .py files, csl:NAME."
        ),
    ],
    format: Annotated[str | None, typer.Option(help=f"{', '.join(FORMATS)}. By default -o's ending, or text.")] = None,
    output: options.Output = None,
    count: Annotated[int | None, typer.Option(min=0, help="Draw this many, balanced over styles and types.")] = None,
    noise: Annotated[float, typer.Option(help="Variation and damage, from 0 to 1; 0.5 suits training.")] = 0.0,
    seed: options.Seed = 0,
    variants: Annotated[bool, typer.Option("--variants", help="Also render each style's common variants.")] = False,
    splits: Annotated[str | None, typer.Option(help="Shares of train, dev and test files, such as 80,10,10.")] = None,
    strict: Annotated[bool, typer.Option("--strict", help="Stop at an entry that would be skipped.")] = False,
    encoding: options.Encoding = None,
    jobs: options.Jobs = 1,
    scheduler: options.Scheduler = None,
    shards: options.Shards = None,
    shard_size: options.ShardSize = Destination.shard_size,
) -> None:
    """Render a bibliography in citation styles, as plain text or as a labelled corpus."""
    from stylegen._corpus.export import export
    from stylegen._corpus.factory import make_recipe

    protect_inputs(output, *bib)
    recipe = make_recipe(",".join(styles), count, noise, seed, variants, strict)
    export(bib, recipe, format, splits, Workers(jobs, scheduler), Destination(output, shards, shard_size), encoding)
