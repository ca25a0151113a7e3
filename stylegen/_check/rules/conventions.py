"""Tells a list's own conventions from its mistakes. ``check`` uses this when the user has not named an exact style.

A journal may follow APA but write "and" for "&". If most of the references that could have a finding do have it, it is
taken for such a convention and is not reported. Each code names its "scope": the references that could have it.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from stylegen._check.codes import CODES
from stylegen._check.list_entry import ListEntry
from stylegen._check.rules.reporting import EntryFinding, RuleFinding

_FEWEST_FOR_CONVENTION = 3
_CONVENTION_SHARE = 0.5
_MANY_PEOPLE = 6


class _FindingGroup(NamedTuple):
    """The findings with one code, among references that are alike."""

    code: str
    scope: str


def without_conventions(
    entries: Sequence[ListEntry], findings: list[EntryFinding]
) -> tuple[list[EntryFinding], list[str]]:
    """The ``findings`` that are not conventions of the list, and the codes of those that are."""
    scopes = {entry: _scopes_of(entry) for entry in entries}
    groups = [_group_of(finding, scopes[entry]) for entry, finding in findings]
    members: dict[_FindingGroup, set[ListEntry]] = defaultdict(set)
    for (entry, _), group in zip(findings, groups, strict=True):
        if group:
            members[group].add(entry)
    conventions = _widespread(members, scopes.values())
    kept = [pair for pair, group in zip(findings, groups, strict=True) if group not in conventions]
    return kept, sorted({group.code for group in conventions})


def _widespread(members: dict[_FindingGroup, set[ListEntry]], scopes: Iterable[set[str]]) -> set[_FindingGroup]:
    """The groups that take in most of their scope. ``scopes`` has a set for each reference of the list."""
    sizes = Counter(scope for own_scopes in scopes for scope in own_scopes)
    return {
        group
        for group, entries in members.items()
        if len(entries) >= max(_FEWEST_FOR_CONVENTION, _CONVENTION_SHARE * sizes[group.scope])
    }


def _group_of(finding: RuleFinding, scopes: set[str]) -> _FindingGroup | None:
    """None if the finding cannot be a convention for a reference with these ``scopes``."""
    for scope in scopes:
        if scope.partition(":")[0] == CODES[finding.code].scope:
            return _FindingGroup(finding.code, scope)
    return None


def _scopes_of(entry: ListEntry) -> set[str]:
    """The scopes that a reference is in. What follows a colon divides a scope, so that books are counted with books."""
    people = len(entry.authors)
    is_in = {
        "any": True,
        f"same form: {entry.form}": True,
        f"same kind of author: {bool(people)}": bool(entry.author_span),
        f"same ending: {bool(entry.links)}": True,
        "people": people > 0,
        "two people": people > 1 and not entry.et_al,
        "three people": people > 2,
        "many people": bool(entry.et_al) or people > _MANY_PEOPLE,
        "edited": entry.has("editor"),
        "edition": entry.has("edition"),
        "full date": entry.has("month", "urldate"),
        "link": bool(entry.links),
        "doi": any(link.doi_start is not None for link in entry.links),
        "url": any(link.doi_start is None for link in entry.links),
    }
    return {scope for scope, is_true in is_in.items() if is_true}
