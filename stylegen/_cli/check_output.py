"""Prints the findings of ``stylegen check``, as text with each correction beneath its reference, or as JSON."""

import json
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from difflib import SequenceMatcher
from itertools import groupby
from typing import TextIO

import typer

from stylegen._base.patterns import lazy_pattern
from stylegen._commands.check import CheckedFile, Finding, Review
from stylegen._commands.inputs import FileOutcome, outcomes_as_json, shown_name

_CONTROL = lazy_pattern(r"[\x00-\x1f\x7f-\x9f]")  # a terminal would obey these characters
_WORDS = lazy_pattern(r"\w+|.")
_LONGEST_HIGHLIGHTED = 2000


def write_review(review: Review, format: str, stream: TextIO, fixed_note: str = "") -> None:
    """Write the findings, what was not checked, and a line of totals that ends with the ``fixed_note``."""
    if format == "json":
        stream.write(json.dumps(review.to_json(), ensure_ascii=False) + "\n")
        return
    for _, group in groupby(review.findings, key=lambda finding: (finding.number, finding.text)):
        findings = list(group)
        lines = [*_finding_lines(findings), *_text_lines(findings, stream.isatty()), ""]
        stream.writelines(f"{line}\n" for line in lines)
    if review.withheld and not fixed_note:  # a fix has said so in a warning
        stream.write(f"No corrections are offered, because {review.withheld}.\n")
    against = f"Checked against {review.manual}. " if review.manual else ""
    matched = f"Citations in the text: {review.citations}. " if review.citations else ""
    stream.write(f"{against}{matched}Not checked: {'; '.join(review.not_checked)}.\n")
    stream.write(f"{_totals(review)}{fixed_note}\n")


def write_reviews_of_files(outcomes: Iterable[FileOutcome[CheckedFile]], format: str, stream: TextIO) -> bool:
    """Write each file's review under its name, then a line of totals for each. Return whether any finding is left."""
    reviews: list[FileOutcome[Review]] = []
    for file, checked, error, _ in outcomes:
        if checked is None:
            reviews.append(FileOutcome(file, None, error, []))
            continue
        review, fixed_note = _after_fixing(checked)
        reviews.append(FileOutcome(file, review, error, []))
        if format == "text":
            stream.write(f"==> {shown_name(file)} <==\n")
            write_review(review, format, stream, fixed_note)
            stream.write("\n")
    if format == "json":
        stream.write(outcomes_as_json(reviews, Review.to_json))
    else:
        stream.writelines(f"{shown_name(outcome.file)}: {_totals(outcome.result)}\n" for outcome in reviews)
    return any(outcome.result and outcome.result.findings for outcome in reviews)


def without_findings(review: Review, fixed: set[Finding]) -> Review:
    """The ``review`` with only the findings that are not ``fixed``, and with no correction shown for those."""
    left = [replace(finding, corrected=None) for finding in review.findings if finding not in fixed]
    return replace(review, findings=left)


def _after_fixing(checked: CheckedFile) -> tuple[Review, str]:
    """What is left of a file's review, and a note of what its corrected copy has fixed."""
    if not checked.copy:
        return checked.review, ""
    return without_findings(checked.review, checked.corrected), f" Fixed: {len(checked.corrected)}, in {checked.copy}."


def _totals(review: Review | None) -> str:
    if review is None:
        return "Could not be read."
    return f"Style: {review.style}. References: {review.count}. Findings: {len(review.findings)}."


def _finding_lines(findings: Sequence[Finding]) -> Iterator[str]:
    """The ``findings`` about one reference or one passage, under a heading that says which."""
    first = findings[0]
    if first.in_text:
        yield f"In the text, citing reference {first.number}" if first.number else "In the text"
    else:
        yield f"Reference {first.number}"
    for finding in findings:
        yield _CONTROL.sub(" ", f"  {finding.advice} [{finding.code}]")
        for difference in finding.differences:
            if difference != finding.message:
                yield _CONTROL.sub(" ", f"    {difference}.")


def _text_lines(findings: Sequence[Finding], coloured: bool) -> list[str]:
    """The reference or passage that the ``findings`` are about and, if there is one, its correction."""
    text = _CONTROL.sub(" ", findings[0].text)
    corrected = _CONTROL.sub(" ", next((finding.corrected for finding in findings if finding.corrected), ""))
    if not corrected or corrected == text:
        return [f"  …{text}…" if findings[0].in_text else f"  {text}"]
    if coloured and len(text) < _LONGEST_HIGHLIGHTED:
        text, corrected = _highlight(text, corrected, "red"), _highlight(corrected, text, "green")
    return [f"  - {text}", f"  + {corrected}"]


def _highlight(text: str, other: str, colour: str) -> str:
    """The text, with what the other lacks in colour."""
    words = _WORDS.findall(text)
    changes = SequenceMatcher(None, words, _WORDS.findall(other), autojunk=False).get_opcodes()
    pieces = (("".join(words[start:end]), change) for change, start, end, _, _ in changes)
    return "".join(piece if change == "equal" else typer.style(piece, fg=colour, bold=True) for piece, change in pieces)
