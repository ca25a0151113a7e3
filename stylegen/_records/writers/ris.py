"""Writes a record as RIS, which EndNote, Zotero and Mendeley read, for ``parse --format ris``.

A tag's meaning depends on the record's type. The tables here follow Zotero's meanings.
"""

from collections.abc import Iterator

from stylegen._base.output import FileLayout
from stylegen._base.reference import PEOPLE_LABELS
from stylegen._records.kinds.entry_type import genre_of
from stylegen._records.record import Record
from stylegen._records.values.dates import take_date
from stylegen._records.writers.field_mapping import fill_slots
from stylegen._text.kinds import KINDS
from stylegen._text.names.person import OTHERS, Person

# The tag of each field in any type. ``_TAGS_IN_TYPE`` adds to these and overrides them.
_TAGS = {
    "title": "TI", "journal": "T2", "booktitle": "T2", "howpublished": "T2", "website": "T2",
    "year": "PY", "volume": "VL", "edition": "ET", "publisher": "PB", "school": "PB", "institution": "PB",
    "organization": "PB", "address": "CY", "doi": "DO", "url": "UR", "urldate": "Y2", "pmid": "AN", "language": "LA",
    "origyear": "OP", "eprint": "N1", "note": "N1",
}  # fmt: skip
_IN_PERIODICAL = {"number": "IS", "pages": "SP", "eid": "SP", "issn": "SN", "pmcid": "C2", "website": "DB"}
_IN_BOOK = {"pages": "SP", "isbn": "SN", "issn": "SN", "chapter": "SE", "website": "DB"}
_REPORT = {"number": "SN", "pages": "SP", "type": "M3", "series": "T2", "website": "PB"}
_TAGS_IN_TYPE = {
    "JOUR": _IN_PERIODICAL, "MGZN": _IN_PERIODICAL, "NEWS": _IN_PERIODICAL,
    "CHAP": _IN_BOOK | {"number": "SV"}, "CPAPER": _IN_BOOK, "ENCYC": _IN_BOOK, "DICT": _IN_BOOK,
    "BOOK": {"pagetotal": "SP", "isbn": "SN", "number": "M1", "website": "DB"},
    "THES": {"pagetotal": "SP", "type": "M3", "website": "DB"},
    "MANSCPT": {"pagetotal": "SP", "type": "M3"},
    "RPRT": _REPORT, "STAND": _REPORT,
    "ELEC": {"type": "M3", "volume": ""},  # VL would be the date of access
    "BLOG": {"type": "M3"}, "SLIDE": {"type": "M3"},
    "DATA": {"version": "ET"}, "COMP": {"version": "ET", "website": "PB"},
    "MAP": {"type": "M3", "isbn": "SN"}, "MUSIC": {"type": "M3", "isbn": "SN"}, "PCOMM": {"type": "M3"},
    "MPCT": {"website": "PB"}, "SOUND": {"number": "M1"}, "PAT": {"number": "SN", "volume": ""},
    "CASE": {"journal": "A2", "pages": "SP", "number": "SV"},
    "STAT": {"number": "M1", "chapter": "SE", "pages": "SP"},
}  # fmt: skip
_DATE_PARTS = 4  # year/month/day/other
_PEOPLE_TAGS = {"author": "AU", "editor": "A2", "translator": "A4"}
# Zotero drops a tag that its type has no field for, so there the value goes to the note.
_WITH_SERIES = ("JOUR", "BOOK", "CHAP", "CPAPER", "MAP", "MUSIC", "SOUND")
_WITHOUT_EDITORS = ("BLOG", "COMP", "DATA", "ELEC", "MANSCPT", "MGZN", "MPCT", "NEWS", "PAMP", "STAT", "THES")
_ALSO_NOTED = {"origyear": "Original date", "pmcid": "PMCID"}  # EndNote reads their tags


def format_record(record: Record) -> str:
    # The format demands Windows line ends.
    return "".join(f"{tag}  - {value}\r\n" for tag, value in _lines(record)) + "\r\n"


def _lines(record: Record) -> Iterator[tuple[str, str]]:
    """The tag and the value of each line of the record."""
    ris_type = "ELEC" if record.kind == "document" and "url" in record.fields else KINDS[record.kind].ris_written
    yield "TY", ris_type
    yield "ID", record.key
    yield from _people(record, ris_type)
    fields = _fields_for_ris(record, ris_type)
    date, fields = _split_date(fields)
    if date:
        yield "DA", date
    yield from _tagged(fields, ris_type).items()
    if record.file:
        yield "N1", f"Source file: {' '.join(record.file.splitlines())}"
    yield "ER", ""


def _fields_for_ris(record: Record, ris_type: str) -> dict[str, str]:
    """The fields other than people, with their values as RIS wants them."""
    fields = {name: value for name, value in record.fields.items() if name not in PEOPLE_LABELS}
    fields["type"] = genre_of(record.type, fields)
    remarks = (*_remarks_on_people(record, ris_type), *_remarks_on_fields(record, ris_type))
    fields["note"] = ". ".join(filter(None, (fields.get("note"), *remarks)))
    if "eprint" in fields and "archiveprefix" in fields:
        fields["eprint"] = f"{fields.pop('archiveprefix')}:{fields['eprint']}"
    fields = _with_kind_shown(record, fields)
    if "urldate" in fields:
        fields["urldate"] = fields["urldate"].replace("-", "/")
    return fields


def _with_kind_shown(record: Record, fields: dict[str, str]) -> dict[str, str]:
    """Some kinds share an RIS type with another, so their fields must tell them apart."""
    if record.kind == "article":  # a preprint is written as a report with its arXiv number
        fields = {"number": fields.get("eprint", "")} | fields | {"type": fields["type"] or "Preprint"}
    if record.kind == "interview":  # RIS has one type for letters and interviews, so the genre must tell
        fields["type"] = fields["type"] or "Interview"
    if record.kind == "song" and "number" in fields:  # in its tag, a number would make the song an episode
        fields["note"] = ". ".join(filter(None, (fields["note"], f"No. {fields.pop('number')}")))
    return fields


def _split_date(fields: dict[str, str]) -> tuple[str, dict[str, str]]:
    """A date with a month as RIS writes it, "2020/05//", and the fields that are left. The year stays among them."""
    rest = dict(fields)
    if "month" not in fields or len(dates := take_date(rest)) != 1:
        return "", fields
    parts = [f"{part:02}" for part in dates[0]]
    parts += [""] * (_DATE_PARTS - len(parts))
    return "/".join(parts), rest | {"year": fields["year"]}


def _tagged(fields: dict[str, str], ris_type: str) -> dict[str, str]:
    """The ``fields`` by their tags. A simple range of pages is split into its first and last page."""
    series_tag = {"series": "T3"} if ris_type in _WITH_SERIES else {}
    tags = fill_slots(fields, _TAGS | series_tag | _TAGS_IN_TYPE.get(ris_type, {}), "N1")
    pages = fields.get("pages", "")
    if pages.count("--") == 1 and "," not in pages and tags.get("SP") == pages.replace("--", "-"):
        tags["SP"], tags["EP"] = pages.split("--")
    return tags


def _remarks_on_people(record: Record, ris_type: str) -> Iterator[str]:
    """Notes for what the tags of people cannot say."""
    if ris_type in _WITHOUT_EDITORS and (editors := [each for each in record.people("editor") if each != OTHERS]):
        yield f"Edited by {'; '.join(map(str, editors))}"
    if cut_short := [role for role in PEOPLE_LABELS if OTHERS in record.people(role)]:
        yield f"Further {cut_short[0]}s not named (et al.)"  # as a name, "et al." would become a person


def _remarks_on_fields(record: Record, ris_type: str) -> Iterator[str]:
    """Notes that repeat the fields whose tags Zotero drops."""
    has_tag = _TAGS | _TAGS_IN_TYPE.get(ris_type, {})
    for name, title in _ALSO_NOTED.items():
        if name in record.fields and name in has_tag:
            yield f"{title}: {record.fields[name]}"


def _people(record: Record, ris_type: str) -> Iterator[tuple[str, str]]:
    for role, tag in _PEOPLE_TAGS.items():
        if role == "editor" and ris_type in _WITHOUT_EDITORS:
            continue
        if role == "editor" and ris_type == "BOOK":
            tag = "A3"  # A2 is the series' editor
        yield from ((tag, _name(person)) for person in record.people(role) if person != OTHERS)


def _name(person: Person) -> str:
    if person.organisation or (" " in person.surname and not person.given and not person.suffix):
        return f"{person.surname},"  # the comma keeps readers from splitting it
    return ", ".join(filter(None, (person.surname, person.given, person.suffix)))


LAYOUT = FileLayout(format_record)
