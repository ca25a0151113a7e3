"""Writes a record as a row of CSV, for ``parse --format csv``. The columns are the same whatever the records hold."""

import csv
import io
from collections.abc import Iterable

from stylegen._base.output import FileLayout
from stylegen._records.record import Record
from stylegen._records.values.catalogues import CATALOGUE_FIELDS

# BibTeX's "type" field is the column "genre".
_FIELDS = (
    "author", "editor", "translator", "title", "journal", "booktitle", "series", "volume", "number", "pages",
    "pagetotal", "chapter", "edition", "year", "month", "day", "publisher", "institution", "school", "organization",
    "address", "type", "howpublished", "note", "doi", "url", "urldate", "eprint", "archiveprefix", "primaryclass",
    "isbn", "issn", "pmid", "pmcid",
)  # fmt: skip
# These follow the text, so that the columns before them keep their places.
_FURTHER_FIELDS = ("website", "version", "origyear", "eid", "language", *CATALOGUE_FIELDS, "citedpages")
_FIELD_COLUMNS = ("genre" if name == "type" else name for name in _FIELDS)
_COLUMNS = ("key", "type", "confidence", *_FIELD_COLUMNS, "text", "kind", "item", *_FURTHER_FIELDS)
# A spreadsheet would run a cell that begins with one of these.
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def format_record(record: Record) -> str:
    values = (record.fields.get(name, "") for name in _FIELDS)
    further = (record.fields.get(name, "") for name in _FURTHER_FIELDS)
    about = (record.text, record.kind, str(record.item))
    file = [record.file] if record.file else []
    return _row((record.key, record.type, str(record.confidence), *values, *about, *further, *file))


def _row(cells: Iterable[str]) -> str:
    line = io.StringIO()
    csv.writer(line).writerow(f"'{cell}" if cell.startswith(_FORMULA_STARTS) else cell for cell in cells)
    return line.getvalue()


LAYOUT = FileLayout(format_record, opening=_row(_COLUMNS))
LAYOUT_WITH_FILES = FileLayout(format_record, opening=_row((*_COLUMNS, "file")))
