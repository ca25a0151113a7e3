"""Uses the record that a document stores for a reference, as Zotero does in a Word file, in place of the parsed one.

``parse`` calls it for references that have such a record, and ``evaluate`` reads right answers in CSL-JSON with it.
"""

import json
import re
from dataclasses import replace

from stylegen._base.errors import log
from stylegen._base.losses import Losses
from stylegen._base.reference import PEOPLE_LABELS, StoredRecord
from stylegen._bib.entry import Entry
from stylegen._bib.exports import PlacedItems, csl
from stylegen._bib.normalisation import to_entry
from stylegen._records.citation_keys import make_key
from stylegen._records.record import Record
from stylegen._text.names.person import join_people

_FIELDS = (
    "title", "journal", "booktitle", "website", "series", "volume", "number", "pages", "pagetotal", "chapter",
    "edition", "version", "year", "month", "day", "origyear", "publisher", "institution", "school", "organization",
    "address", "type", "howpublished", "note", "doi", "url", "urldate", "eprint", "archiveprefix", "primaryclass",
    "isbn", "issn", "pmid", "pmcid",
)  # fmt: skip
_RANGES = ("pages", "volume", "number", "year", "month", "day")
# A parse may have the same value under another name of its group.
_SYNONYM_GROUPS = ({"journal", "booktitle", "website", "howpublished"}, {"publisher", "institution", "school"})


def with_stored_fields(parsed: Record, stored: StoredRecord) -> Record:
    """The record that is ``stored`` or, if that is only a part, the ``parsed`` one with that part."""
    entry = _read_entry(stored, parsed.item)
    if entry is None:
        return parsed
    fields = fields_of_entry(entry)
    if not stored.is_whole:
        fields = _overlay(parsed.fields, fields)
    extraction = parsed._extraction._replace(fields=fields)
    if stored.is_whole or entry.kind != "document":
        extraction = extraction._replace(type=entry.type, kind=entry.kind, cross_reference="", cross_reference_text="")
    people = {fields[role]: entry.people(role) for role in PEOPLE_LABELS if entry.people(role)}
    extraction = extraction._replace(people=extraction.people | people)
    key = make_key(fields, parsed.text)
    record = replace(parsed, type=extraction.type, key=key, fields=fields, _extraction=extraction)
    return replace(record, confidence=1.0, _fit=None) if stored.is_whole else record


def _read_entry(stored: StoredRecord, item_number: int) -> Entry | None:
    """The ``stored`` CSL-JSON as an entry. None, with a warning, if it cannot be read."""
    item = json.loads(stored.csl)
    if entry := _biblatex_entry(item):
        return entry
    raw = next(csl.records(_placed(item, item_number), _warn, Losses()), None)  # note_losses reports the losses
    return None if raw is None else to_entry(raw.key, raw.type, raw.fields)


def note_losses(stored: StoredRecord, item_number: int, losses: Losses) -> None:
    """Add to ``losses`` what the ``stored`` record has and :func:`with_stored_fields` leaves out."""
    item = json.loads(stored.csl)
    if not _biblatex_entry(item):
        next(csl.records(_placed(item, item_number), lambda *_: None, losses), None)


def _placed(item: object, item_number: int) -> PlacedItems:
    yield f"the stored record of reference {item_number}", item


def _warn(problem: str, outcome: str) -> None:
    log.warning("%s; %s", problem, "its text is parsed" if outcome == "skipped" else outcome)


def _biblatex_entry(item: object) -> Entry | None:
    """The entry of an ``item`` that came from biblatex's .bbl file, and so has that file's own fields."""
    match item:
        case {"custom": {"biblatex": {"type": str(entry_type), "fields": dict(fields)}}}:
            return to_entry("", entry_type, {name: str(value) for name, value in fields.items()})
    return None


def _overlay(parsed: dict[str, str], stored: dict[str, str]) -> dict[str, str]:
    """The ``stored`` fields, and those ``parsed`` ones that are not stored under their own name or a synonym."""
    replaced = {name for group in _SYNONYM_GROUPS if group & stored.keys() for name in group}
    return {name: value for name, value in parsed.items() if name not in replaced} | stored


def fields_of_entry(entry: Entry) -> dict[str, str]:
    """The fields of an ``entry`` that a reference may print, in Unicode and as a record has them."""
    fields = {role: join_people(entry.people(role)) for role in PEOPLE_LABELS}
    fields |= {name: entry.text(name) for name in _FIELDS}
    fields |= {name: re.sub("–+", "--", fields[name]) for name in _RANGES}
    return {name: value for name, value in fields.items() if value}
