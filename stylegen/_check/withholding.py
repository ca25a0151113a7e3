"""Withholds the corrections of ``check`` from a list that may have been split wrongly, and says why."""

from collections.abc import Sequence

from stylegen._base.wording import listed
from stylegen._check.findings import Finding
from stylegen._check.rules.reporting import EntryFinding, RuleFinding
from stylegen._manuscripts.list_entry import ListEntry

_MOST_REASONS = 3


def reason_to_withhold(doubts: dict[int, str]) -> str | None:
    """Words that follow "Nothing is corrected, because". None if there are no ``doubts``."""
    reasons = list(dict.fromkeys(doubts.values()))
    if not reasons:
        return None
    others = f" (and {len(reasons) - _MOST_REASONS} more are in doubt)" if len(reasons) > _MOST_REASONS else ""
    return f"{listed(reasons[:_MOST_REASONS])}{others}; give each reference one paragraph, and check again"


def without_corrections(
    findings: Sequence[EntryFinding], entries: Sequence[ListEntry], doubts: dict[int, str]
) -> list[EntryFinding]:
    """The ``findings`` with nothing to edit or move. A reference in doubt gets one finding, which says just that."""
    kept = [
        (entry, finding._replace(edits=(), moves=False)) for entry, finding in findings if entry.number not in doubts
    ]
    for entry in entries:
        if entry.number in doubts:
            message = f"Give each work one paragraph: {doubts[entry.number]}"
            kept.append((entry, RuleFinding("paragraphs", message, 0, len(entry.text))))
    return kept


def without_uncited(findings: Sequence[Finding], doubts: dict[int, str]) -> list[Finding]:
    """The ``findings`` on citations, without those for half a reference, which has no year or is never cited."""
    return [finding for finding in findings if finding.number not in doubts]
