"""The arguments and output of ``stylegen verify``, which matches each reference with its record."""

import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Annotated

import typer

from stylegen._base.errors import UsageError, log
from stylegen._base.output import text_output
from stylegen._base.progress import track
from stylegen._cli import options
from stylegen._cli.argument_checks import protect_inputs
from stylegen._cli.inputs import exit_if_any_failed, resolve_inputs
from stylegen._commands.verify import (
    ENDINGS,
    CitedWorkReader,
    VerificationReport,
    Verifier,
    choose_format,
    verify_source,
    write_fixed_bib,
)

_FILES_HELP = "Whatever parse takes, or bibliographies such as .bib files; - is standard input."
_FIX_HELP = "Write a corrected copy of a .bib file, to -o or else to NAME-fixed.bib, and list each change."
_FORMAT_HELP = "text, jsonl or json. By default the output file's name decides, or else text."


def command(
    files: Annotated[list[str], typer.Argument(metavar="FILE...", help=_FILES_HELP)],
    catalogue: options.Catalogue = None,
    online: options.Online = False,
    mailto: options.Mailto = None,
    fix: Annotated[bool, typer.Option("--fix", help=_FIX_HELP)] = False,
    format: Annotated[str | None, typer.Option(help=_FORMAT_HELP)] = None,
    output: options.Output = None,
    engine: options.EngineName = None,
    model: options.Model = None,
    split: options.Split = "auto",
    encoding: options.Encoding = None,
    jobs: options.Jobs = 1,
) -> None:
    """Match each reference with its record. Exits with 1 if any differs from it or is retracted.

    Otherwise it exits with 3 if a reference was not checked while a service was failing.
    """
    report = VerificationReport(choose_format(format, None if fix else output), is_fixing=fix)
    protect_inputs(output, model, *(catalogue or ()))
    source = resolve_inputs(files, output, ENDINGS)
    with Verifier(catalogue, online, mailto) as verifier:
        if fix:
            copy = output or _default_copy(source)
            _report_fixes(report.pieces(write_fixed_bib(source, copy, verifier, encoding, jobs)), copy)
        else:
            results = verify_source(source, CitedWorkReader(engine, model, split, encoding), verifier, jobs)
            is_shown_as_it_comes = output is None and sys.stdout.isatty()
            with text_output(output) as stream:
                for piece in report.pieces(results if is_shown_as_it_comes else track(results, "Verifying")):
                    print(piece, end="", file=stream, flush=is_shown_as_it_comes)
    exit_if_any_failed(source)
    raise typer.Exit(report.exit_code)


def _default_copy(source: object) -> Path:
    """Standard input is corrected to standard output."""
    if not isinstance(source, Path) or str(source) == "-":
        return Path("-")
    copy = source.with_name(f"{Path(source.name.removesuffix('.gz')).stem}-fixed.bib")
    if copy.exists():
        raise UsageError(f"{copy} exists already; give -o to replace it, or to choose another name")
    return copy


def _report_fixes(pieces: Iterable[str], copy: Path) -> None:
    if str(copy) == "-":  # standard output has the copy itself
        sys.stderr.writelines(pieces)
        return
    with text_output(None) as stream:
        stream.writelines(pieces)
    log.info("the corrected copy is %s", copy)
