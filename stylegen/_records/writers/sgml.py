"""Writes a record as tagged fields with their confidences, for ``parse --format sgml``.

This is how BASCET printed its results (Parmentier and Belaïd, 1997, figure 3).
"""

from html import escape

from stylegen._base.output import FileLayout
from stylegen._records.record import Record


def format_record(record: Record) -> str:
    lines = [f"<REFERENCE> {record.confidence:.0%}\n"]
    for name, confidence in record.confidences.items():
        tag = name.upper()
        lines.append(f"  <{tag}>{escape(record.fields[name], quote=False)}</{tag}> {confidence:.0%}\n")
    if record.file:
        lines.append(f"  <FILE>{escape(record.file, quote=False)}</FILE>\n")
    return "".join(lines) + "</REFERENCE>\n"


LAYOUT = FileLayout(format_record)
