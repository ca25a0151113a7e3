"""The arguments and output of ``stylegen check``, which finds the mistakes in a reference list."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from stylegen._base.errors import UsageError
from stylegen._base.output import text_output
from stylegen._base.workers import Workers
from stylegen._cli import options
from stylegen._cli.argument_checks import protect_inputs
from stylegen._cli.check_output import without_findings, write_review, write_reviews_of_files
from stylegen._cli.inputs import exit_if_any_failed, resolve_inputs
from stylegen._commands.check import Checker, Manuscript, Review, read_manuscript, write_fixed
from stylegen._commands.inputs import Files

_STYLE_HELP = "The style that the list should have, such as apa or apa:6. By default, the one that it mostly has."
_IGNORE_HELP = "Leave out the findings with these codes or kinds, such as title-case,citation."
_FIX_HELP = (
    "Write the corrected list, and report only what is left. A Word file gets a copy; many files need -o FOLDER."
)
_TRACK_HELP = "With --fix and a Word file: write tracked changes, and a comment for each finding that is left."


def command(
    files: options.ReferencesFiles,
    style: Annotated[str | None, typer.Option(help=_STYLE_HELP)] = None,
    ignore: Annotated[list[str] | None, typer.Option(metavar="CODES", help=_IGNORE_HELP)] = None,
    fix: Annotated[bool, typer.Option("--fix", help=_FIX_HELP)] = False,
    track: Annotated[bool, typer.Option("--track", help=_TRACK_HELP)] = False,
    format: Annotated[str, typer.Option(help="text or json.")] = "text",
    output: options.Output = None,
    engine: options.EngineName = None,
    model: options.Model = None,
    split: options.Split = "auto",
    encoding: options.Encoding = None,
    jobs: options.Jobs = 1,
) -> None:
    """Find the mistakes in a reference list, and in a manuscript's citations of it. Exits with 1 if there are any."""
    _check_options(format, fix=fix, track=track)
    protect_inputs(output, model)
    source = resolve_inputs(files, output)
    checker = Checker(style, ignore or (), engine, model)
    if isinstance(source, Files):
        task = checker.file_task(source, split, encoding, _folder_for_copies(output) if fix else None, track=track)
        with text_output(None if fix else output) as stream:
            has_findings = write_reviews_of_files(source.outcomes(task, Workers(jobs)), format, stream)
        exit_if_any_failed(source)
        raise typer.Exit(int(has_findings))
    document = read_manuscript(source, split, encoding)
    if fix:
        output = output or _default_fixed_file(document, Path(source))
        review = _fix_and_report(document, checker.review(document, jobs), format, output, track=track)
    else:
        review = checker.review(document, jobs)
        with text_output(output) as stream:
            write_review(review, format, stream)
    if review.findings:
        raise typer.Exit(1)


def _check_options(format: str, *, fix: bool, track: bool) -> None:
    if format not in ("text", "json"):
        raise UsageError(f"unknown format {format!r}; choose from text, json")
    if track and not fix:
        raise UsageError("--track needs --fix")


def _folder_for_copies(output: Path | None) -> Path:
    if output is None:
        raise UsageError("to correct many files, give -o with a folder for their copies")
    return output


def _default_fixed_file(document: Manuscript, file: Path) -> Path | None:
    """A Word file gets a corrected copy beside it. Any other list goes to standard output, for which None stands."""
    if not document.word_file:
        return None
    if str(file) == "-":
        raise UsageError("give -o with a name for the corrected Word file")
    copy = file.with_name(f"{file.stem}-fixed{document.word_ending}")
    if copy.exists():
        raise UsageError(f"{copy} exists already; give -o to replace it, or to choose another name")
    return copy


def _fix_and_report(document: Manuscript, review: Review, format: str, output: Path | None, *, track: bool) -> Review:
    """Write the corrected list, then report and return the findings that are left."""
    fixed = set(write_fixed(document, review, output, track=track))
    remaining = without_findings(review, fixed)
    if output is None or str(output) == "-":  # standard output has the list itself
        write_review(remaining, format, sys.stderr, f" Fixed: {len(fixed)}.")
    else:
        write_review(remaining, format, sys.stdout, f" Fixed: {len(fixed)}, in {output}.")
    return remaining
