"""Turns what the rules found into the public findings of ``check``, with only the corrections that are safe."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from stylegen._check.codes import CODES
from stylegen._check.comparison.other_style import merged_if_other_style
from stylegen._check.findings import Finding
from stylegen._check.manuals import StyleManual, name_in_brackets
from stylegen._check.rules.reporting import EntryFinding, RuleFinding, edits_of
from stylegen._check.safe_corrections import FindingsByEntry, with_safe_corrections
from stylegen._engines.protocol import Engine
from stylegen._manuscripts.edits import apply_edits
from stylegen._manuscripts.list_entry import ListEntry


def findings_by_entry(
    findings: Sequence[EntryFinding], manual: StyleManual, ignored: frozenset[str], *, may_reprint: bool
) -> FindingsByEntry:
    """Those that are not ``ignored``. The many findings of a reference in another style become one."""
    by_entry: dict[ListEntry, list[RuleFinding]] = defaultdict(list)
    for entry, finding in findings:
        by_entry[entry].append(finding)
    for entry, own in by_entry.items():
        wanted = [finding for finding in own if finding.code not in ignored]
        if "other-style" not in ignored:
            # Printing the reference again would also change what the user asked us to ignore.
            wanted = merged_if_other_style(entry, wanted, manual, may_reprint=may_reprint and wanted == own)
        by_entry[entry] = wanted
    return by_entry


def public_findings(by_entry: FindingsByEntry, manual: StyleManual, parser: Engine) -> Iterator[Finding]:
    for entry, own in with_safe_corrections(by_entry, parser).items():
        corrected = apply_edits(entry.reference, edits_of(own)).text
        findings = [_public_finding(entry, finding, manual) for finding in own]
        for finding in sorted(findings, key=lambda finding: (finding.kind != "style", finding.start)):
            yield replace(finding, corrected=corrected) if finding.edits else finding


def _public_finding(entry: ListEntry, finding: RuleFinding, manual: StyleManual) -> Finding:
    code = CODES[finding.code]
    message = finding.message
    if manual.has_rules and not code.is_universal:
        message += f" ({name_in_brackets(manual)})"
    return Finding(
        entry.number,
        code.kind,
        message,
        entry.text,
        finding.differences or ((message,) if code.kind == "style" else ()),
        code=finding.code,
        start=finding.start,
        end=finding.end,
        edits=finding.edits,
        moves=finding.moves,
    )
