"""Formats verifications as text for a person or as JSON, for the ``verify`` command."""

import json
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from stylegen._base.errors import UsageError
from stylegen._base.output import FileLayout, PathLike
from stylegen._bib.export_cleanup import without_controls
from stylegen._verify.corrections import describe_change
from stylegen._verify.result import CONFIRMED, NOT_FOUND, VERDICTS, Verification

FORMATS = ("text", "jsonl", "json")

_EXIT_WITH_FINDINGS = 1
_EXIT_TO_TRY_AGAIN = 3
_UNSURE = "not corrected: another work fits as well, or too little agrees to be sure that this is the record"
_LONGEST_VALUE = 300
_JSON_LAYOUTS: dict[str, FileLayout[str]] = {
    "jsonl": FileLayout(lambda row: f"{row}\n"),
    "json": FileLayout(str, "[\n", ",\n", "\n]\n"),
}


def choose_format(format: str | None, path: PathLike | None) -> str:
    """The format that was asked for, or else that the file's name implies, or else text."""
    if format not in (None, *FORMATS):
        raise UsageError(f"unknown format {format!r}; choose from {', '.join(FORMATS)}")
    return format or next((name for name in _JSON_LAYOUTS if str(path).lower().endswith(f".{name}")), "text")


@dataclass
class VerificationReport:
    """Formats the results as they come, and counts them."""

    format: str
    is_fixing: bool = False
    counts: Counter[str] = field(default_factory=Counter)
    has_findings: bool = False
    """Whether any reference is retracted, or differs and was not corrected."""

    @property
    def exit_code(self) -> int:
        """A script must not take a run in which services failed for one that found nothing wrong."""
        if self.has_findings:
            return _EXIT_WITH_FINDINGS
        return _EXIT_TO_TRY_AGAIN if self.counts["unanswered"] else 0

    def pieces(self, results: Iterable[Verification]) -> Iterator[str]:
        counted = map(self._count, results)
        if layout := _JSON_LAYOUTS.get(self.format):
            yield from layout.frame(layout.item(json.dumps(result.to_json(), ensure_ascii=False)) for result in counted)
            return
        numbers: Counter[str | None] = Counter()
        for result in counted:
            numbers[result.file] += 1
            lines = list(_lines(result, numbers[result.file], self.is_fixing))
            yield "".join(f"{without_controls(line)}\n" for line in lines) + "\n" * bool(lines)
        yield self._totals()

    def _count(self, result: Verification) -> Verification:
        self.counts[result.verdict] += 1
        self.counts.update(
            retracted=result.retracted, changed=bool(result.changes), unanswered=result.needs_another_try
        )
        self.has_findings |= result.is_finding
        return result

    def _totals(self) -> str:
        total = sum(self.counts[verdict] for verdict in VERDICTS)
        parts = [f"{self.counts[name]:,} {_in_words(name)}" for name in VERDICTS if self.counts[name]]
        text = f"{total:,} reference{'s' * (total != 1)}: {', '.join(parts)}.".replace(" differs", " with differences")
        if self.counts["retracted"]:
            text += f" Retracted: {self.counts['retracted']:,}."
        if self.is_fixing:
            text += f" Entries changed: {self.counts['changed']:,}."
        if self.counts["unanswered"]:
            text += f"\nNot checked while a service was failing: {self.counts['unanswered']:,}. Try again later."
        if self.counts[NOT_FOUND]:
            text += "\nA work that was not found may well exist: many real works are in no catalogue."
        return f"{text}\n"


def _lines(verification: Verification, number: int, is_fixing: bool) -> Iterator[str]:
    """Nothing for a confirmed reference about which there is nothing more to say."""
    if verification.verdict == CONFIRMED and not (verification.notes or verification.changes):
        return
    place = f"{verification.file}: " if verification.file else ""
    verdict = ("RETRACTED, " if verification.retracted else "") + _in_words(verification.verdict)
    yield f"{place}Reference {number} ({verification.key}): {verdict}"
    yield f"  {_shortened(verification.text)}"
    yield from _difference_lines(verification)
    yield from (f"  {note}" for note in verification.notes)
    if is_fixing:
        yield from _fix_lines(verification)
    if verification.match:
        yield f"  record: {verification.match.ids[0]}, from {verification.match.source}"


def _fix_lines(verification: Verification) -> Iterator[str]:
    yield from (f"  changed: {describe_change(change)}" for change in verification.changes)
    if verification.differences and verification.match and not verification.match.sure:
        yield f"  {_UNSURE}"


def _difference_lines(verification: Verification) -> Iterator[str]:
    for difference in verification.differences:
        yield f"  {difference.field}: {difference.explanation}".rstrip()
        yield f"    given: {_shortened(difference.given)}"
        if difference.found:
            yield f"    found: {_shortened(difference.found)}"


def _in_words(verdict: str) -> str:
    return verdict.replace("-", " ")


def _shortened(text: str) -> str:
    return text if len(text) <= 2 * _LONGEST_VALUE else f"{text[:_LONGEST_VALUE]} […] {text[-_LONGEST_VALUE:]}"
