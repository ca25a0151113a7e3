"""``stylegen check``."""

import json
import sys
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from difflib import SequenceMatcher
from functools import partial
from itertools import groupby
from pathlib import Path
from typing import Annotated, TextIO

import typer

from stylegen._base.errors import UsageError
from stylegen._base.output import text_output
from stylegen._base.patterns import lazy_pattern
from stylegen._base.workers import Workers
from stylegen._check import manuscript
from stylegen._check.check import check_manuscript
from stylegen._check.codes import known_codes
from stylegen._check.files import Checked, CheckFile, Copies
from stylegen._check.findings import Finding, Review
from stylegen._check.fix import write_fixed
from stylegen._cli import options
from stylegen._cli.argument_checks import protect_inputs
from stylegen._cli.inputs import exit_if_any_failed, given
from stylegen._pipelines.labelling import TravellingModel
from stylegen._pipelines.many_files import Files, Outcome, as_json, shown_name
from stylegen._pipelines.model_choice import resolve_model

_STYLE_HELP = "The style that the list should have, such as apa or apa:6. By default, the one that it mostly has."
_IGNORE_HELP = "Leave out the findings with these codes or kinds, such as title-case,citation."
_FIX_HELP = (
    "Write the corrected list, and report only what is left. A Word file gets a copy; many files need -o FOLDER."
)
_CONTROL = lazy_pattern(r"[\x00-\x1f\x7f-\x9f]")
_WORDS = lazy_pattern(r"\w+|.")
_LONGEST_COMPARED = 2000


def command(
    files: options.ReferencesFiles,
    style: Annotated[str | None, typer.Option(help=_STYLE_HELP)] = None,
    ignore: Annotated[list[str] | None, typer.Option(metavar="CODES", help=_IGNORE_HELP)] = None,
    fix: Annotated[bool, typer.Option("--fix", help=_FIX_HELP)] = False,
    format: Annotated[str, typer.Option(help="text or json.")] = "text",
    output: options.Output = None,
    engine: options.EngineName = None,
    model: options.Model = None,
    split: options.Split = "auto",
    encoding: options.Encoding = None,
    jobs: options.Jobs = 1,
) -> None:
    """Find the mistakes in a reference list, and in a manuscript's citations of it. Exits with 1 if there are any."""
    if format not in ("text", "json"):
        raise UsageError(f"unknown format {format!r}; choose from text, json")
    protect_inputs(output, model)
    source = given(files, output)
    ignored, parser = known_codes(ignore or ()), resolve_model(engine, model)
    if isinstance(source, Files):
        if fix and output is None:
            raise UsageError("to correct many files, give -o with a folder for their copies")
        copies = Copies.of(source, output) if fix and output else None
        checker = partial(check_manuscript, style=style, ignored=ignored)
        task = CheckFile(checker, TravellingModel(parser), split, encoding, copies)
        with text_output(None if fix else output) as stream:
            has_findings = _report_files(source.outcomes(task, Workers(jobs)), format, stream)
        exit_if_any_failed(source)
        raise typer.Exit(int(has_findings))
    read = manuscript.read(source, split, encoding)
    if fix and read.word_file and output is None:
        output = _copy_of(Path(source))
    review = check_manuscript(read, parser, style, ignored, jobs)
    if fix:
        mended = set(write_fixed(read, review, output))
        is_printed = output is None or str(output) == "-"
        review = _without(review, mended)
        done = f" Fixed: {len(mended)}" + ("." if is_printed else f", in {output}.")
        _report(review, format, sys.stderr if is_printed else sys.stdout, done)
    else:
        with text_output(output) as stream:
            _report(review, format, stream)
    if review.findings:
        raise typer.Exit(1)


def _without(review: Review, mended: set[Finding]) -> Review:
    left = [replace(finding, corrected=None) for finding in review.findings if finding not in mended]
    return replace(review, findings=left)


def _report_files(outcomes: Iterable[Outcome[Checked]], format: str, stream: TextIO) -> bool:
    """Each file's report under its name, then a line for each. Tells whether any has a finding left."""
    reviews: list[Outcome[Review]] = []
    for file, checked, error, _ in outcomes:
        review = checked and (_without(checked.review, checked.mended) if checked.copy else checked.review)
        reviews.append(Outcome(file, review, error, []))
        if checked and review and format == "text":
            stream.write(f"==> {shown_name(file)} <==\n")
            _report(review, format, stream, f" Fixed: {len(checked.mended)}, in {checked.copy}." * bool(checked.copy))
            stream.write("\n")
    if format == "json":
        stream.write(as_json(reviews, Review.to_json))
    else:
        stream.writelines(f"{shown_name(file)}: {_verdict(review)}\n" for file, review, _, _ in reviews)
    return any(review and review.findings for _, review, _, _ in reviews)


def _verdict(review: Review | None) -> str:
    if review is None:
        return "Could not be read."
    return f"Style: {review.style}. References: {review.count}. Findings: {len(review.findings)}."


def _copy_of(file: Path) -> Path:
    if str(file) == "-":
        raise UsageError("give -o with a name for the corrected Word file")
    copy = file.with_name(f"{file.stem}-fixed.docx")
    if copy.exists():
        raise UsageError(f"{copy} exists already; give -o to replace it, or to choose another name")
    return copy


def _report(review: Review, format: str, stream: TextIO, done: str = "") -> None:
    if format == "json":
        stream.write(json.dumps(review.to_json(), ensure_ascii=False) + "\n")
        return
    for _, findings in groupby(review.findings, key=lambda finding: (finding.number, finding.text)):
        stream.writelines(f"{line}\n" for line in _lines(review, list(findings), coloured=stream.isatty()))
    against = f"Checked against {review.manual}. " if review.manual else ""
    matched = f"Citations in the text: {review.citations}. " if review.citations else ""
    stream.write(f"{against}{matched}Not checked: {'; '.join(review.not_checked)}.\n")
    stream.write(f"{_verdict(review)}{done}\n")


def _lines(review: Review, findings: Sequence[Finding], *, coloured: bool) -> Iterator[str]:
    """The ``findings`` about one text, and that text."""
    of_style = [finding for finding in findings if finding.kind == "style"]
    if of_style:
        norm = "the rest of the list" if review.style == "unknown" else review.style
        yield f"Reference {findings[0].number} departs from {norm}"
    for finding in of_style:
        others = [difference for difference in finding.differences if difference != finding.message]
        yield _CONTROL.sub(" ", f"  It{finding.sentence.removeprefix(f'Reference {finding.number}')} [{finding.code}]")
        yield from (_CONTROL.sub(" ", f"    It {difference}.") for difference in others)
    for finding in findings:
        if finding.kind != "style":
            yield _CONTROL.sub(" ", f"{finding.sentence} [{finding.code}]")
    correction = next((finding.corrected for finding in findings if finding.corrected), "")
    text, corrected = (_CONTROL.sub(" ", line) for line in (findings[0].text, correction))
    if coloured and corrected and len(text) < _LONGEST_COMPARED:
        text, corrected = _highlight(text, corrected, "red"), _highlight(corrected, text, "green")
    if corrected and corrected != text:
        yield from (f"  - {text}", f"  + {corrected}")
    else:
        yield f"  …{text}…" if findings[0].in_text else f"  {text}"
    yield ""


def _highlight(text: str, other: str, colour: str) -> str:
    """The text, with what the other lacks in colour."""
    words = _WORDS.findall(text)
    changes = SequenceMatcher(None, words, _WORDS.findall(other), autojunk=False).get_opcodes()
    pieces = (("".join(words[start:end]), change) for change, start, end, _, _ in changes)
    return "".join(piece if change == "equal" else typer.style(piece, fg=colour, bold=True) for piece, change in pieces)
