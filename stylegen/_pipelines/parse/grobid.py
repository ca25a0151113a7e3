"""Formats records as GROBID does, for the server's GROBID-compatible routes."""

from stylegen._records.record import Record
from stylegen._records.writers.bibtex import format_entry
from stylegen._records.writers.grobid_tei import tei_document, tei_fragment
from stylegen._records.writers.latex_values import latex_fields
from stylegen._text.latex.convert import to_latex


def as_grobid(records: list[Record], *, alone: bool, bibtex: bool, include_raw: bool) -> str:
    """BibTeX, or else TEI: a bare biblStruct for a reference that was sent ``alone``, and a document for a list."""
    if bibtex:
        return "\n".join(_entry(record, include_raw) for record in records)
    if alone:
        return tei_fragment(records[0], include_raw=include_raw)
    return tei_document(records, include_raw=include_raw)


def _entry(record: Record, include_raw: bool) -> str:
    raw = {"raw": to_latex(record.text)} if include_raw else {}
    return format_entry(record, record.type, latex_fields(record) | raw)
