"""BibTeX, as the classic program and its standard styles read it."""

from collections.abc import Iterable, Iterator

from stylegen._bib.entry import MONTHS, VERBATIM_FIELDS
from stylegen._records.numbers import spell_edition
from stylegen._records.record import Record
from stylegen._records.source import for_eight_bit_tex, latex_fields

_MONTH_MACROS = {f"  month = {{{month}}},\n": f"  month = {month[:3].lower()},\n" for month in MONTHS}


def write(records: Iterable[Record]) -> Iterator[str]:
    for number, record in enumerate(records):
        fields = latex_fields(record)
        if "edition" in fields:
            fields["edition"] = spell_edition(fields["edition"])
        if not all(map(str.isascii, fields.values())):
            fields = {
                name: value if value.isascii() or name in VERBATIM_FIELDS else for_eight_bit_tex(value)
                for name, value in fields.items()
            }
        yield format_entry(record, record.type, fields, is_first=not number)


def format_entry(record: Record, entry_type: str, fields: dict[str, str], *, is_first: bool) -> str:
    lines = [f"  {name} = {{{value}}},\n" for name, value in fields.items()]
    if "month" in fields:
        lines = [_MONTH_MACROS.get(line, line) for line in lines]
    gap = "" if is_first else "\n"
    warning = f"% doubtful: confidence {record.confidence:.2f}\n" if record.doubtful else ""
    return f"{gap}{warning}@{entry_type}{{{record.key},\n{''.join(lines)}}}\n"
