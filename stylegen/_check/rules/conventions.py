"""Tells a list's own conventions from its mistakes. ``check`` uses this when the user has not named an exact style.

A journal may follow APA but write "and" for "&". If most of the references that could have a finding do have it, it is
taken for such a convention and is not reported. Each code names its "scope": the references that could have it.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

from stylegen._check.codes import CODES
from stylegen._check.rules.journals import ABBREVIATE_JOURNAL
from stylegen._check.rules.reporting import EntryFinding, RuleFinding
from stylegen._manuscripts.list_entry import ListEntry
from stylegen._text.journal_names.abbreviations import is_abbreviated

_FEWEST_FOR_CONVENTION = 3
_CONVENTION_SHARE = 0.5
_CONVENTIONS_OF_HOUSE_STYLE = 3
_SHARE_OF_FULL_NAMES = 0.7  # many names have no word to shorten
_MANY_PEOPLE = 6


class _FindingGroup(NamedTuple):
    """The findings with one code, among references that are alike."""

    code: str
    scope: str


def without_conventions(
    entries: Sequence[ListEntry], findings: list[EntryFinding]
) -> tuple[list[EntryFinding], list[str]]:
    """The ``findings`` that are not conventions of the list, and the codes of those that are."""
    # What a list's articles do by habit is no mistake in its few chapters either.
    habits = set(map(_gist, _findings_of_conventions(entries, findings)))
    if _writes_journals_in_full(entries):
        habits |= {_gist(finding) for _, finding in findings if finding.message == ABBREVIATE_JOURNAL}
    kept = [(entry, finding) for entry, finding in findings if _gist(finding) not in habits]
    return kept, sorted({code for code, _ in habits})


def _findings_of_conventions(entries: Sequence[ListEntry], findings: list[EntryFinding]) -> list[RuleFinding]:
    scopes = {entry: _scopes_of(entry) for entry in entries}
    groups = [_group_of(finding, scopes[entry]) for entry, finding in findings]
    members: dict[_FindingGroup, set[ListEntry]] = defaultdict(set)
    for (entry, _), group in zip(findings, groups, strict=True):
        if group:
            members[group].add(entry)
    conventions = _widespread(members, Counter(chain.from_iterable(scopes.values())))
    return [finding for (_, finding), group in zip(findings, groups, strict=True) if group in conventions]


def _gist(finding: RuleFinding) -> tuple[str, str]:
    """Its code and the first word of its message, which tells "Add" from "Remove"."""
    return finding.code, finding.message.partition(" ")[0]


def _writes_journals_in_full(entries: Sequence[ListEntry]) -> bool:
    """Only some full names are sure enough to be reported, so those findings cannot show that it is the habit."""
    names = [name for entry in entries if " " in (name := entry.record.fields.get("journal", ""))]
    in_full = sum(not is_abbreviated(name) for name in names)
    return in_full >= max(_FEWEST_FOR_CONVENTION, _SHARE_OF_FULL_NAMES * len(names))


def _widespread(members: dict[_FindingGroup, set[ListEntry]], sizes: Counter[str]) -> set[_FindingGroup]:
    """The groups that take in most of their scope. ``sizes`` counts the references in each scope."""
    shared = {group for group, entries in members.items() if len(entries) >= _CONVENTION_SHARE * sizes[group.scope]}
    sure = {group for group in shared if len(members[group]) >= _FEWEST_FOR_CONVENTION}
    if len({group.code for group in sure}) < _CONVENTIONS_OF_HOUSE_STYLE:
        return sure
    # The list has a style of its own, so its one or two books are not held to the manual either.
    return sure | {group for group in shared if len(members[group]) == sizes[group.scope]}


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
