"""Withholds the corrections of ``check`` from a list that may have been split wrongly, and says why."""

from collections.abc import Sequence

from stylegen._base.wording import listed
from stylegen._check.findings import Finding

_MOST_REASONS = 3


def reason_to_withhold(doubts: dict[int, str]) -> str | None:
    """Words that follow "Nothing is corrected, because". None if there are no ``doubts``."""
    reasons = list(dict.fromkeys(doubts.values()))
    if not reasons:
        return None
    others = f" (and {len(reasons) - _MOST_REASONS} more are in doubt)" if len(reasons) > _MOST_REASONS else ""
    return f"{listed(reasons[:_MOST_REASONS])}{others}; give each reference one paragraph, and check again"


def without_uncited(findings: Sequence[Finding], doubts: dict[int, str]) -> list[Finding]:
    """The ``findings`` on citations, without those for half a reference, which has no year or is never cited."""
    return [finding for finding in findings if finding.number not in doubts]
