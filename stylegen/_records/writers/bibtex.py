"""Writes a record as a BibTeX entry that the classic program and its standard styles can read.

It is the default format of ``parse``. The BibLaTeX writer and the GROBID-compatible routes reuse :func:`format_entry`.
"""

import re

from stylegen._base.output import FileLayout
from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import PEOPLE_LABELS
from stylegen._bib.entry import MONTHS, VERBATIM_FIELDS
from stylegen._records.record import Record
from stylegen._records.values.numbers import spell_edition
from stylegen._records.writers.latex_characters import as_commands, preamble_for
from stylegen._records.writers.latex_values import latex_fields
from stylegen._text.kinds import how_published

# Maps the line ``month = {May},`` to ``month = may,``, which lets each style spell the month in its own way.
_MONTH_MACROS = {f"  month = {{{month}}},\n": f"  month = {month[:3].lower()},\n" for month in MONTHS}
_UNSAFE_IN_FILE_NAME = lazy_pattern(r"[{}\x00-\x1f]|\\$")


def format_record(record: Record) -> str:
    fields = latex_fields(record)
    if "edition" in fields:
        fields["edition"] = spell_edition(fields["edition"])
    if record.type == "misc" and (particulars := how_published(fields)):
        fields.setdefault("howpublished", particulars)
    for role in filter(fields.__contains__, PEOPLE_LABELS):
        fields[role] = fields[role].replace("]", "{]}")  # natbib puts family names into square brackets
    if all(map(str.isascii, fields.values())):
        return format_entry(record, record.type, fields)
    fields = {
        name: value if value.isascii() or name in VERBATIM_FIELDS else as_commands(value, name in PEOPLE_LABELS)
        for name, value in fields.items()
    }
    return preamble_for(" ".join(fields.values())) + format_entry(record, record.type, fields)


def format_entry(record: Record, entry_type: str, fields: dict[str, str]) -> str:
    """One entry with the key of ``record``, under a comment if that is doubtful. ``fields`` are LaTeX already."""
    lines = [f"  {name} = {{{value}}},\n" for name, value in fields.items()]
    if "month" in fields:
        lines = [_MONTH_MACROS.get(line, line) for line in lines]
    if record.file:  # reference managers would take a field called "file" for the work's own PDF
        lines.append(f"  sourcefile = {{{_UNSAFE_IN_FILE_NAME.sub(_percent_encoded, record.file)}}},\n")
    warning = f"% doubtful: confidence {record.confidence:.2f}\n" if record.doubtful else ""
    return f"{warning}@{entry_type}{{{record.key},\n{''.join(lines)}}}\n"


def _percent_encoded(sign: re.Match[str]) -> str:
    return f"%{ord(sign[0]):02X}"


LAYOUT = FileLayout(format_record, separator="\n")
