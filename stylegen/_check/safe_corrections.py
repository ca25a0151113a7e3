"""Withdraws the corrections of ``check`` that might do harm. Their findings stay, to be fixed by hand.

A rule sees only its own few characters, and trusts the parse. So each corrected reference is parsed again, and must
give the record that it gave before: the same people, titles, year, numbers and links.
"""

import re
from collections.abc import Iterable, Mapping

from stylegen._check.rules.reporting import RuleFinding, edits_of
from stylegen._engines.protocol import Engine
from stylegen._engines.registry import confidence_fit
from stylegen._manuscripts.edits import Edit, apply_edits
from stylegen._manuscripts.list_entry import ListEntry
from stylegen._records.lists.items import records_of_items
from stylegen._records.record import Record
from stylegen._text.folding import comparable

FindingsByEntry = Mapping[ListEntry, list[RuleFinding]]
_Trial = tuple[ListEntry, list[RuleFinding]]

_PLAIN_FACTS = ("title", "year", "month", "volume", "number", "pages", "address")
_SOURCE_FIELDS = ("journal", "booktitle", "series", "publisher", "institution", "school", "website", "howpublished")
_CHANGED_ON_PURPOSE = {
    "publisher-name": {"source"},
    "publisher-place": {"address"},
    "other-style": {"address"},
    "date-form": {"month"},
}
"""For a code, the facts that its correction may remove or shorten."""


def with_safe_corrections(findings: FindingsByEntry, parser: Engine) -> FindingsByEntry:
    """The ``findings``, with only the edits that leave each record as it was."""
    kept = {entry: _without_collisions(entry, own) for entry, own in findings.items()}
    harmed = [entry for entry, _ in _harmful(kept.items(), parser)]
    # One harmful correction should not cost the others, so each is tried alone, and then those that pass together.
    one_by_one = [(entry, [finding]) for entry in harmed for finding in kept[entry]]
    for entry, alone in _harmful(one_by_one, parser):
        kept[entry] = _withdrawn(kept[entry], alone)
    the_rest = [(entry, kept[entry]) for entry in harmed]
    for entry, together in _harmful(the_rest, parser):
        kept[entry] = _withdrawn(together, together)
    return kept


def _without_collisions(entry: ListEntry, findings: list[RuleFinding]) -> list[RuleFinding]:
    """A doubtful parse gets no edits, and of two corrections that collide only the first is kept."""
    kept_edits: list[Edit] = []
    kept = []
    for finding in findings:
        if finding.edits and set(finding.edits) <= set(kept_edits):  # two rules saw one mistake
            continue
        collides = any(edit.collides(other) for edit in finding.edits for other in kept_edits)
        kept.append(finding.without_edits() if collides else finding)
        kept_edits += kept[-1].edits
    return _withdrawn(kept, kept) if entry.record.doubtful else kept


def _withdrawn(findings: list[RuleFinding], harmful: list[RuleFinding]) -> list[RuleFinding]:
    return [finding.without_edits() if finding in harmful else finding for finding in findings]


def _changes_text(findings: Iterable[RuleFinding]) -> bool:
    return any(edit.replacement is not None for edit in edits_of(findings))


def _harmful(trials: Iterable[_Trial], parser: Engine) -> list[_Trial]:
    """Those in which the corrections of the findings give the reference another record."""
    changed = [(entry, own) for entry, own in trials if _changes_text(own)]
    if not changed:
        return []
    corrected = [apply_edits(entry.reference, edits_of(own)) for entry, own in changed]
    # These are not linked to one another, as a list's records are, since they are not neighbours.
    records = records_of_items(corrected, parser.label, confidence_fit(parser), first=1, may_cut=False)
    return [trial for trial, record in zip(changed, records, strict=True) if not _is_same_work(*trial, record)]


def _is_same_work(entry: ListEntry, findings: list[RuleFinding], corrected: Record) -> bool:
    may_differ = {fact for finding in findings if finding.edits for fact in _CHANGED_ON_PURPOSE.get(finding.code, ())}
    if entry.author_dashes:  # parsed without the reference above, it has no authors
        may_differ.add("author")
    before, after = _facts(entry.record), _facts(corrected)
    return all(before[name] == after[name] for name in before.keys() - may_differ)


def _facts(record: Record) -> dict[str, object]:
    """What a record says, in a form that is the same in every style."""
    fields = record.fields
    facts: dict[str, object] = {name: _letters(fields.get(name, "")) for name in _PLAIN_FACTS}
    for role in "author", "editor", "translator":
        facts[role] = [(_letters(person.surname), _letters(person.given)[:1]) for person in record.people(role)]
    # A change of punctuation may rightly show a book to be a journal, so the kind of source does not count.
    facts["source"] = sorted(_letters(fields[name]) for name in _SOURCE_FIELDS if name in fields)
    facts["link"] = fields.get("doi", "").lower() or fields.get("url")
    return facts


def _letters(value: str) -> str:
    return re.sub(r"\s", "", comparable(value))
