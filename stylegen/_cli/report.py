"""The arguments and output of ``stylegen report``, which counts publications."""

import json
from pathlib import Path
from typing import Annotated

import typer

from stylegen._base.errors import UsageError, log
from stylegen._base.output import text_output
from stylegen._cli import options
from stylegen._cli.argument_checks import protect_inputs
from stylegen._cli.inputs import exit_if_any_failed, resolve_inputs

_FORMATS = ("text", "csv", "json", "html")
_ENDINGS = {".csv": "csv", ".json": "json", ".html": "html", ".htm": "html"}
_FILES_HELP = "Publication lists, CVs or bibliographies, or folders of them; - is standard input."
_FORMAT_HELP = "text, csv, json or html. By default -o's ending, or text."


def command(
    files: Annotated[list[str], typer.Argument(metavar="FILE...", help=_FILES_HELP)],
    author: Annotated[str | None, typer.Option(help="Only this person's, however the name is written.")] = None,
    years: Annotated[str | None, typer.Option(help="Only these, such as 2003, 2001-2005 or 2001-.")] = None,
    title: Annotated[str | None, typer.Option(help="Only titles that contain this.")] = None,
    journal: Annotated[str | None, typer.Option(help="Only this journal, in full or abbreviated.")] = None,
    categories: Annotated[Path | None, typer.Option(help="A CSV file of journals and their categories.")] = None,
    by: Annotated[str, typer.Option(help="The rows of text and CSV: year, author or journal.")] = "year",
    format: Annotated[str | None, typer.Option(help=_FORMAT_HELP)] = None,
    output: options.Output = None,
    engine: options.EngineName = None,
    model: options.Model = None,
    split: options.Split = "auto",
    encoding: options.Encoding = None,
    jobs: options.Jobs = 1,
) -> None:
    """Count publications by year, author and journal category."""
    from stylegen._commands.report import ENDINGS, check_grouping, csv_warnings, report

    format = format or _ENDINGS.get(output.suffix.lower() if output else "", "text")
    if format not in _FORMATS:
        raise UsageError(f"unknown format {format!r}; choose from {', '.join(_FORMATS)}")
    check_grouping(by)
    protect_inputs(output, categories, model)
    source = resolve_inputs(files, output, ENDINGS)
    result = report(
        source,
        author=author,
        years=years,
        title=title,
        journal=journal,
        categories=categories,
        engine=engine,
        model=model,
        split=split,
        encoding=encoding,
        jobs=jobs,
    )
    with text_output(output) as stream:
        if format == "json":
            stream.write(json.dumps(result.to_json(), ensure_ascii=False) + "\n")
        elif format == "html":
            stream.write(result.to_html())
        else:
            stream.write(result.to_csv(by=by) if format == "csv" else result.to_text(by=by))
    if format == "csv":
        for warning in csv_warnings(result):
            log.warning("%s", warning)
    exit_if_any_failed(source)
