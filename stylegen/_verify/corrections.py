"""Chooses the values that a sure match gives a reference, for the completion of records and for ``--fix``."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from stylegen._records.record import FieldChange
from stylegen._text.names.person import OTHERS, people_of
from stylegen._verify.cited_work import CitedWork
from stylegen._verify.comparison.people import name_list
from stylegen._verify.differences import field_differences
from stylegen._verify.evidence import MatchEvidence
from stylegen._verify.result import FieldDifference, MatchedRecord, Verification
from stylegen._verify.work import PREPRINT, VENUE_FIELDS, Work, people_field, venue_in

_OF_ANY_VERSION = ("author", "title")
_ADDED_FIELDS = ("title", "year", "volume", "number", "pages", "doi", "eprint", "archiveprefix")
_KINDS_WITH_PUBLISHER = ("book", "chapter", "dataset", "software")


def corrections(cited: CitedWork, verification: Verification) -> list[FieldChange]:
    """The fields that differ, put right, and those that the reference lacks. Nothing unless the match is sure."""
    match = verification.match
    if match is None or not match.sure:
        return []
    values = _additions(cited.fields, match)
    if _is_other_stage(cited, match):
        values = {name: values[name] for name in _OF_ANY_VERSION if name in values}
    for difference in (*_misparsed(cited, match), *verification.differences):
        if difference.field in VENUE_FIELDS:
            # A paper that was cited from a journal may have appeared in proceedings, or the reverse.
            values |= {difference.field: ""} | {next(filter(match.fields.get, VENUE_FIELDS)): difference.found}
        elif difference.found:
            values[difference.field] = difference.found
    return _changes(cited.fields, values.items())


def _misparsed(cited: CitedWork, match: MatchedRecord) -> list[FieldDifference]:
    """The parsed values that are wrong. A verdict passes over them if the text is right, but a record must not."""
    if not cited.is_parsed or _is_other_stage(cited, match):
        return []
    as_entry = replace(cited, is_parsed=False, is_doubtful=False)
    evidence = MatchEvidence(as_entry, Work(match.ids[0], match.kind, match.fields, match.source))
    may_be_online_year = evidence.years_apart == 1
    return [each for each in field_differences(evidence) if not (each.field == "year" and may_be_online_year)]


def fuller_names(cited: CitedWork, verification: Verification) -> list[FieldChange]:
    """The record's people in place of the same people with only initials."""
    match, role = verification.match, people_field(cited.fields)
    if match is None or not match.sure or _is_other_stage(cited, match):
        return []
    found = match.fields.get(role, "")
    is_fuller = _letters_of_given_names(found) > _letters_of_given_names(cited.fields.get(role, ""))
    return _changes(cited.fields, [(role, found)]) if is_fuller and not found.isupper() else []


def _letters_of_given_names(value: str) -> int:
    return sum(len(word) for name in name_list(value).names for word in name.given)


def _changes(fields: Mapping[str, str], values: Iterable[tuple[str, str]]) -> list[FieldChange]:
    return [FieldChange(name, fields.get(name, ""), new) for name, new in values if fields.get(name, "") != new]


def _is_other_stage(cited: CitedWork, match: MatchedRecord) -> bool:
    """Whether a preprint is cited and its published version was found, or the reverse.

    A reference to a preprint stays one, and a published work does not get its preprint's year or DOI.
    """
    says_where = cited.is_preprint or venue_in(cited.fields)
    return bool(says_where) and cited.is_preprint != (match.kind == PREPRINT)


def _additions(given: Mapping[str, str], match: MatchedRecord) -> dict[str, str]:
    """The fields that styles print and the reference lacks. A list that ends in "et al." lacks the other people."""
    found, role = match.fields, people_field(match.fields)
    names = [role, *_ADDED_FIELDS, "school", "institution", "website"]
    if not venue_in(given):
        names += VENUE_FIELDS
    if match.kind in _KINDS_WITH_PUBLISHER:
        names += ["publisher", "editor"]
    lacking = {name for name in names if name not in given}
    people = people_of(given.get(role, ""))
    if OTHERS in people and len(people_of(found.get(role, ""))) >= len(people):
        lacking.add(role)
    return {name: found[name] for name in names if name in lacking and name in found}


def changes_kind(changes: Iterable[FieldChange]) -> bool:
    """Whether the ``changes`` say where a work is, which its reference did not, so that the kind must follow."""
    added = {change.field for change in changes if not change.before}
    return not added.isdisjoint(VENUE_FIELDS) or added >= {"title", "year"}


def describe_change(change: FieldChange) -> str:
    if not change.before:
        return f"{change.field} added: {change.after}"
    return (
        f"{change.field} {change.before} → {change.after}"
        if change.after
        else f"{change.field} removed: {change.before}"
    )
