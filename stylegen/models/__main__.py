"""Rebuild the shipped models: ``python -m stylegen.models DATA [ENGINE...]``."""

from importlib import import_module
from pathlib import Path
from typing import Annotated

import typer

from stylegen._cli.main import run
from stylegen._engines.registry import ENGINES, engine_class, save_model, shipped_path


def rebuild(
    data: Annotated[Path, typer.Argument(exists=True, file_okay=False, help="The folder with bib/ and labelled/.")],
    engines: Annotated[list[str] | None, typer.Argument(help="All, unless named.")] = None,
    seed: int = 0,
) -> None:
    """Rebuild the shipped models in place."""
    for engine in engines or ENGINES:
        engine_class(engine)
        recipe = import_module(f"stylegen._engines.{engine}.recipe")
        save_model(recipe.build(data, seed), shipped_path(engine))


if __name__ == "__main__":
    app = typer.Typer(add_completion=False)
    app.command()(rebuild)
    run(app)
