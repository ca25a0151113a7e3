"""``stylegen identify``."""

from typing import Annotated

import typer

from stylegen._cli import options


def command(
    file: options.ReferencesFile,
    format: Annotated[str, typer.Option(help="text, json, or jsonl for a line a reference.")] = "text",
    output: options.Output = None,
    model: options.Model = None,
    split: options.Split = "auto",
    encoding: options.Encoding = None,
) -> None:
    """Tell which style a reference or a list is in, and show the fields."""
    import json
    from stylegen._identify import identify
    print(json.dumps(identify(file, model=model, split=split, encoding=encoding).to_json()))
