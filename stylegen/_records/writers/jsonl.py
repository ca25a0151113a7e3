"""JSON Lines. Each row is also a row of a labelled corpus."""

import json
from collections.abc import Iterable, Iterator

from stylegen._records.record import Record


def write(records: Iterable[Record]) -> Iterator[str]:
    encode = json.JSONEncoder(ensure_ascii=False, check_circular=False).encode
    for record in records:
        yield encode(record.to_json()) + "\n"
