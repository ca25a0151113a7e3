"""Completes records and entries from a sure match, for ``parse``, ``convert`` and GROBID's consolidation.

Each change is kept in the record's ``changes`` and logged. Without a sure match, a record stays as it was parsed.
"""

from dataclasses import replace

from stylegen._base.errors import log
from stylegen._base.reference import PEOPLE_LABELS
from stylegen._bib.case_protection import keep_capitals
from stylegen._bib.entry import Entry, field_source
from stylegen._bib.export_cleanup import without_controls
from stylegen._records.citation_keys import make_key
from stylegen._records.record import FieldChange, Record
from stylegen._text.kinds import TYPE_OF_KIND
from stylegen._verify.cited_work import CitedWork
from stylegen._verify.corrections import changes_kind, corrections, describe_change, fuller_names
from stylegen._verify.result import CONFIRMED, Verification
from stylegen._verify.verifier import Verifier

_FIELD_ORDER = (*PEOPLE_LABELS, "title", "journal", "booktitle", "volume", "number", "pages", "year")


class Completer:
    """With ``only_doi``, nothing but a missing or wrong DOI is taken from the match."""

    def __init__(self, verifier: Verifier, *, only_doi: bool = False) -> None:
        self.verifier, self._only_doi = verifier, only_doi

    def settings(self) -> dict[str, object]:
        """What the completed records depend on, for a run in shards."""
        stamps = [[str(path), path.stat().st_size, path.stat().st_mtime_ns] for path in self.verifier.paths]
        return {"catalogues": stamps, "online": self.verifier.is_online}

    def __call__(self, record: Record) -> Record:
        if record._extraction.cross_reference:  # it takes its fields from the record that it points to
            return record
        verification, changes = self._look_up(CitedWork.of_record(record), f"reference {record.item}")
        if not changes or verification.match is None:
            return record
        fields = _with_changes(record.fields, changes)
        extraction = record._extraction._replace(fields=fields)
        if changes_kind(changes):
            kind = verification.match.kind
            extraction = extraction._replace(type=TYPE_OF_KIND[kind], kind=kind)
        key = make_key(fields, record.text)
        completed = replace(
            record, type=extraction.type, key=key, fields=fields, changes=changes, _extraction=extraction
        )
        # Only a reference that was confirmed has had each parsed value compared with the record's.
        is_certain = verification.verdict == CONFIRMED and not self._only_doi
        return replace(completed, confidence=1.0, _fit=None) if is_certain else completed

    def complete_entry(self, entry: Entry) -> tuple[Entry, tuple[FieldChange, ...]]:
        """The completed ``entry``, and what was changed in it."""
        verification, changes = self._look_up(CitedWork.of_entry(entry), entry.key)
        if not changes or verification.match is None:
            return entry, ()
        in_latex = [change._replace(after=field_source(change.field, change.after)) for change in changes]
        fields = _with_changes(dict(entry.fields), tuple(in_latex))
        if any(change.field == "title" for change in changes):
            fields["title"] = keep_capitals(fields["title"])
        if not changes_kind(changes):
            return Entry(entry.key, entry.type, fields), changes
        kind = verification.match.kind
        return Entry(entry.key, TYPE_OF_KIND[kind], fields | {"kind": kind}), changes

    def _look_up(self, cited: CitedWork, name: str) -> tuple[Verification, tuple[FieldChange, ...]]:
        verification = self.verifier.verify(cited)
        by_field = {
            change.field: change for change in (*fuller_names(cited, verification), *corrections(cited, verification))
        }
        changes = tuple(change for change in by_field.values() if change.field == "doi" or not self._only_doi)
        if changes and verification.match:
            log.info("%s: from %s: %s", name, verification.match.source, without_controls(_described(changes)))
        for problem in _problems(cited, verification, changes):
            log.warning("%s: %s", name, without_controls(problem))
        return verification, changes


def _problems(cited: CitedWork, verification: Verification, changes: tuple[FieldChange, ...]) -> list[str]:
    """What the user must know although nothing was changed for it."""
    problems = ["the work is retracted"] if verification.retracted else []
    changed = {change.field for change in changes}
    if left := [difference.field for difference in verification.differences if difference.field not in changed]:
        problems.append(f"left as it is, though a record differs in {', '.join(left)}; `verify` shows how")
    elif verification.match is None and cited.identifiers and "title" not in cited.fields:
        problems.append(f"not completed. {' '.join(verification.notes)}")
    return problems


def _described(changes: tuple[FieldChange, ...]) -> str:
    """The output has the added values, so only their names are given."""
    added = [change.field for change in changes if not change.before]
    replaced = [describe_change(change) for change in changes if change.before]
    return "; ".join([*replaced, f"added {', '.join(added)}"] if added else replaced)


def _with_changes(fields: dict[str, str], changes: tuple[FieldChange, ...]) -> dict[str, str]:
    """The ``fields`` with their new values, the main ones first."""
    changed = fields | {change.field: change.after for change in changes}
    return {name: changed[name] for name in (*_FIELD_ORDER, *changed) if changed.get(name)}
