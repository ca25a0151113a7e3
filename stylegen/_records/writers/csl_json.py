"""Writes a record as an item of CSL-JSON, which pandoc, Zotero and citeproc read, for ``parse --format csl-json``."""

import json
from typing import Any

from stylegen._base.output import FileLayout
from stylegen._base.reference import PEOPLE_LABELS
from stylegen._records.csl_variables import variables_of
from stylegen._records.kinds.entry_type import genre_of
from stylegen._records.record import Record
from stylegen._records.values.dates import take_date
from stylegen._records.writers.field_mapping import fill_slots
from stylegen._text.capitalisation.protection import protected_capitals
from stylegen._text.names.person import OTHERS, Person


def format_record(record: Record) -> str:
    return f"\n  {json.dumps(_item(record), ensure_ascii=False)}"


def _item(record: Record) -> dict[str, Any]:
    fields = record.fields | {"type": genre_of(record.type, record.fields)}
    item: dict[str, Any] = {"id": record.key, "type": record.kind}
    for role in PEOPLE_LABELS:
        if fields.pop(role, None) is not None:
            item[role] = [_name(person) for person in record.people(role)]
    item |= _take_dates(fields)
    if record.kind == "article" and "eprint" in fields:  # styles print a preprint's number, as Zotero gives it
        item["number"] = f"arXiv:{fields['eprint']}"
        fields.setdefault("url", f"https://arxiv.org/abs/{fields['eprint']}")
    if "title" in fields:
        fields["title"] = _protect_capitals(fields["title"])
    item |= fill_slots(fields, variables_of(record.kind), "note")
    if record.file:
        item["custom"] = {"file": record.file}
    return item


def _take_dates(fields: dict[str, str]) -> dict[str, Any]:
    """Remove the dates from ``fields``, and return them as CSL's date variables."""
    dates: dict[str, Any] = {}
    if ends := take_date(fields):
        dates["issued"] = {"date-parts": ends}
    elif "year" in fields:
        dates["issued"] = {"literal": fields.pop("year")}
    if "origyear" in fields:
        year = fields.pop("origyear")
        ends = take_date({"year": year})
        dates["original-date"] = {"date-parts": ends} if ends else {"literal": year}
    if "urldate" in fields:
        dates["accessed"] = {"date-parts": [[int(part) for part in fields.pop("urldate").split("-")]]}
    return dates


def _name(person: Person) -> dict[str, str]:
    if person == OTHERS:
        return {"literal": "others"}  # pandoc prints "et al."
    if not person.given:
        return {"literal": f"{person.surname} {person.suffix}".rstrip()}
    name = {
        "family": person.family,
        "given": person.given,
        "non-dropping-particle": person.particle,
        "suffix": person.suffix,
    }
    return {part: value for part, value in name.items() if value}


def _protect_capitals(title: str) -> str:
    """CSL's styles capitalise lower-case words but lower none, so only words such as "mRNA" need protection."""
    for start, end in reversed(protected_capitals(title)):
        if title[start].islower():
            title = f'{title[:start]}<span class="nocase">{title[start:end]}</span>{title[end:]}'
    return title


LAYOUT = FileLayout(format_record, opening="[", separator=",", closing="\n]\n")
