"""The arguments and output of ``stylegen render``, which prints a bibliography in citation styles."""

from pathlib import Path
from typing import Annotated

import typer

from stylegen._base.jobs.destination import Destination
from stylegen._base.workers import Workers
from stylegen._cli import options
from stylegen._cli.argument_checks import protect_inputs

_FORMAT_HELP = (
    "A list: text, markdown, html, docx. A corpus: jsonl, chat, tagged, conll, crfpp, anystyle, tei, parquet, spacy. "
    "By default -o's ending, or text."
)
_BIB_HELP = (
    "BibTeX, biblatex, RIS, .nbib, .enw, EndNote XML, CSL, Crossref or OpenAlex; a folder; - is standard input. "
    "With --count, by default the bundled collection."
)
_STYLES_HELP = (
    "With commas: built-in names, all, house, .bst, .csl or .py files, csl:NAME. With --count, by default all,house at "
    "noise 0.5, which trains best."
)
_NOISE_HELP = "Variation and damage, from 0 to 1; 0.5 suits training. With --styles, by default 0."
_VARIANTS_HELP = "Also render each style's common variants. By default on for a --count from all or with noise."


def command(
    bib: Annotated[list[Path] | None, typer.Argument(metavar="BIB...", help=_BIB_HELP)] = None,
    styles: Annotated[list[str] | None, typer.Option("--styles", "--style", help=_STYLES_HELP)] = None,
    format: Annotated[str | None, typer.Option(help=_FORMAT_HELP)] = None,
    output: options.Output = None,
    sort: Annotated[bool, typer.Option("--sort", help="Put each list in its style's order.")] = False,
    count: Annotated[int | None, typer.Option(min=0, help="Draw this many, balanced over styles and types.")] = None,
    noise: Annotated[float | None, typer.Option(help=_NOISE_HELP)] = None,
    seed: options.Seed = 0,
    variants: Annotated[bool | None, typer.Option("--variants/--no-variants", help=_VARIANTS_HELP)] = None,
    splits: Annotated[str | None, typer.Option(help="Shares of train, dev and test files, such as 80,10,10.")] = None,
    strict: Annotated[bool, typer.Option("--strict", help="Stop at an entry that would be skipped.")] = False,
    encoding: options.Encoding = None,
    jobs: options.Jobs = 1,
    scheduler: options.Scheduler = None,
    shards: options.Shards = None,
    shard_size: options.ShardSize = Destination.shard_size,
) -> None:
    """Render a bibliography in citation styles, as a list or as a labelled corpus."""
    from stylegen._commands.render import write_rendered

    protect_inputs(output, *(bib or ()))
    write_rendered(
        bib or (),
        Destination(output, shards, shard_size),
        Workers(jobs, scheduler),
        styles=",".join(styles) if styles else None,
        count=count,
        noise=noise,
        seed=seed,
        variants=variants,
        sort=sort,
        strict=strict,
        format=format,
        splits=splits,
        encoding=encoding,
    )
