"""``Verification``, the public result of verifying one reference, and its parts."""

from dataclasses import asdict, dataclass
from typing import Any

from stylegen._records.record import FieldChange

CONFIRMED = "confirmed"
DIFFERS = "differs"
NOT_FOUND = "not-found"
NOT_CHECKED = "not-checked"
VERDICTS = (CONFIRMED, DIFFERS, NOT_FOUND, NOT_CHECKED)


@dataclass(frozen=True)
class FieldDifference:
    """A field in which a reference departs from its record."""

    field: str
    given: str
    found: str
    """Empty if the given value is wrong and the right one is not known, as for a DOI of another work."""
    explanation: str = ""


@dataclass(frozen=True)
class MatchedRecord:
    """The record of the work that a reference cites."""

    ids: tuple[str, ...]
    """The DOI, or else the source's id, of each version of the work. The first is that of ``fields``."""
    kind: str
    fields: dict[str, str]
    source: str
    sure: bool
    """Whether ``--fix``, ``parse`` and ``convert`` take values from it."""


@dataclass(frozen=True)
class Verification:
    """One reference beside its record."""

    text: str
    key: str
    verdict: str
    """``confirmed``, ``differs``, ``not-found`` or ``not-checked``. A work that is not found may well exist."""
    retracted: bool = False
    match: MatchedRecord | None = None
    differences: tuple[FieldDifference, ...] = ()
    notes: tuple[str, ...] = ()
    """Sentences on retractions and corrections, on other versions, and on what could not be checked."""
    searched: tuple[str, ...] = ()
    """The catalogues and services that answered."""
    file: str | None = None
    """The file that it came from, where a call reads several or a folder."""
    changes: tuple[FieldChange, ...] = ()
    """What ``fix`` changed in the entry. The verdict is on the entry as it was."""
    unanswered: tuple[str, ...] = ()
    """The services that failed to answer. The ``notes`` say how."""

    @property
    def needs_another_try(self) -> bool:
        """Whether it was not checked while a service was failing. The command then exits with 3."""
        return self.verdict == NOT_CHECKED and bool(self.unanswered)

    @property
    def is_finding(self) -> bool:
        """Whether the work is retracted, or a difference is left uncorrected. The command then exits with 1."""
        changed = {change.field for change in self.changes}
        return self.retracted or any(difference.field not in changed for difference in self.differences)

    def to_json(self) -> dict[str, Any]:
        """The verification as one row of ``verify --format jsonl``."""
        row: dict[str, Any] = {
            "text": self.text,
            "key": self.key,
            "verdict": self.verdict,
            "retracted": self.retracted,
            "match": self.match and vars(self.match) | {"ids": list(self.match.ids)},
            "differences": list(map(asdict, self.differences)),
            "notes": list(self.notes),
            "searched": list(self.searched),
        }
        if self.changes:
            row["changes"] = [change._asdict() for change in self.changes]
        return row | {"file": self.file} if self.file else row


class Verifications(list[Verification]):
    """The results in order. ``failures`` has the name of each file that could not be read, and why."""

    failures: dict[str, str]
