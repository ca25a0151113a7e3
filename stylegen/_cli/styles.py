"""``stylegen styles``: the styles, each with a sample."""

from collections.abc import Iterator
from random import Random
from typing import Annotated

import typer

from stylegen._bib.entry import Entry
from stylegen._cli import options
from stylegen._output import text_output
from stylegen._render.registry import BUILT_IN, load_style

_SAMPLE = Entry(
    "lawrence1999",
    "article",
    {
        "author": "Steve Lawrence and C. Lee Giles and Kurt Bollacker",
        "title": "Digital Libraries and Autonomous Citation Indexing",
        "journal": "Computer",
        "volume": "32",
        "number": "6",
        "pages": "67--71",
        "year": "1999",
    },
)


def command(
    styles: Annotated[
        list[str] | None, typer.Argument(metavar="[STYLE]...", help="Show these styles, with their variants.")
    ] = None,
    variants: Annotated[bool, typer.Option("--variants", help="Show every style's variants too.")] = False,
    output: options.Output = None,
) -> None:
    """List the styles, each with a sample."""
    from stylegen._corpus.factory import style_names

    names = style_names(",".join(styles)) if styles else BUILT_IN
    rows = [row for style in names for row in _samples(style, variants or bool(styles))]
    width = max(len(name) for name, _ in rows)
    with text_output(output) as stream:
        stream.writelines(f"{name:{width}}  {text}\n" for name, text in rows)


def _samples(style: str, with_variants: bool) -> Iterator[tuple[str, str]]:
    from stylegen._corpus.house.style import HOUSE, render_house

    if style == HOUSE:
        yield style, render_house(_SAMPLE, 1, Random(0)).text
        return
    renderer = load_style(style)
    yield style, renderer.render(_SAMPLE).text
    for variant in renderer.variants[1:] if with_variants else ():
        yield f"{renderer.name}:{variant}", renderer.render(_SAMPLE, 1, variant).text
