"""Tagged fields with their certainties, as BASCET printed them (Parmentier and Belaïd, 1997, figure 3)."""

from collections.abc import Iterable, Iterator
from html import escape

from stylegen._records.record import Record


def write(records: Iterable[Record]) -> Iterator[str]:
    for record in records:
        yield f"<REFERENCE> {record.confidence:.0%}\n"
        for name, confidence in record.confidences.items():
            tag = name.upper()
            yield f"  <{tag}>{escape(record.fields[name], quote=False)}</{tag}> {confidence:.0%}\n"
        yield "</REFERENCE>\n"
