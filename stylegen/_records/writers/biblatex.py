"""Writes a record as a BibLaTeX entry, with BibLaTeX's own types and field names, for ``parse --format biblatex``."""

from stylegen._base.output import FileLayout
from stylegen._records.record import Record
from stylegen._records.values.dates import iso_date, take_date
from stylegen._records.writers.bibtex import format_entry
from stylegen._records.writers.latex_characters import preamble_for
from stylegen._records.writers.latex_values import latex_fields
from stylegen._text.kinds import KINDS
from stylegen._text.vocabulary import is_phrase

# Where BibLaTeX's type is wider than BibTeX's, the field ``type`` tells them apart.
_GENRE_OF_TYPE = {"phdthesis": "phdthesis", "mastersthesis": "mathesis", "techreport": "techreport"}

_FIELD_NAMES = {
    "journal": "journaltitle", "address": "location", "school": "institution", "archiveprefix": "eprinttype",
    "primaryclass": "eprintclass", "origyear": "origdate", "website": "organization",
}  # fmt: skip
_FIELD_NAMES_IN_KIND = {
    "speech": _FIELD_NAMES | {"booktitle": "eventtitle", "address": "venue"},
    "patent": _FIELD_NAMES | {"institution": "holder"},
}
# BibLaTeX splits these fields at " and ".
_LIST_FIELDS = ("publisher", "location", "institution", "organization", "holder", "language")


def format_record(record: Record) -> str:
    fields = _renamed_fields(record)
    _protect_lists(fields)
    _settle_dates(fields)
    if "eprinttype" in fields:
        fields["eprinttype"] = fields["eprinttype"].lower()
    if subtype := KINDS[record.kind].biblatex_subtype_written:
        fields["entrysubtype"] = subtype
    entry_type = _entry_type(record, fields)
    if entry_type in ("thesis", "report") and record.type in _GENRE_OF_TYPE:
        fields.setdefault("type", _GENRE_OF_TYPE[record.type])
    return preamble_for(" ".join(fields.values())) + format_entry(record, entry_type, fields)


def _renamed_fields(record: Record) -> dict[str, str]:
    """The record's fields as LaTeX, under BibLaTeX's names."""
    fields = latex_fields(record)
    _merge(fields, "school", "institution")
    _merge(fields, "website", "organization")
    if "eid" in fields and fields["eid"] == fields["pages"]:
        del fields["pages"]
    names = _FIELD_NAMES_IN_KIND.get(record.kind, _FIELD_NAMES)
    return {names.get(name, name): value for name, value in fields.items()}


def _protect_lists(fields: dict[str, str]) -> None:
    """Add braces, or "Chapman and Hall" would be two publishers, and a patent's holder would be read as a person."""
    for name in _LIST_FIELDS:
        if name in fields and (" and " in fields[name] or name == "holder"):
            fields[name] = f"{{{fields[name]}}}"


def _merge(fields: dict[str, str], first: str, second: str) -> None:
    """Join two fields for which BibLaTeX has only one name."""
    if first in fields and second in fields:
        fields[first] += f", {fields.pop(second)}"


def _settle_dates(fields: dict[str, str]) -> None:
    """Make ISO dates. Biber drops any part of a date that is not a number, so such parts move to other fields."""
    if date := iso_date(take_date(fields)):
        fields["date"] = date
    if is_phrase(fields.get("year", ""), "forthcoming"):
        fields["pubstate"] = fields.pop("year")
    if "date" in fields and "month" in fields and "day" not in fields:  # a season
        fields["issue"] = fields.pop("month")
    left = [fields.pop(name) for name in ("day", "month", "year") if name in fields]
    left += _settle_original_date(fields)
    if left:
        fields["note"] = ". ".join(filter(None, (fields.get("note"), " ".join(left))))


def _settle_original_date(fields: dict[str, str]) -> list[str]:
    """Make ``origdate`` an ISO date. A value that is none, such as "c. 380 BC", is removed and returned."""
    if "origdate" not in fields:
        return []
    original = {"year": fields.pop("origdate")}
    if date := iso_date(take_date(original)):
        fields["origdate"] = date
    return list(original.values())


def _entry_type(record: Record, fields: dict[str, str]) -> str:
    if record.type == "book" and "editor" in fields and "author" not in fields:
        return "collection"
    if record.kind == "document" and ("url" in fields or "eprint" in fields):
        return "online"
    return record.type if record.type == "manual" else KINDS[record.kind].biblatex_written or record.type


LAYOUT = FileLayout(format_record, separator="\n")
