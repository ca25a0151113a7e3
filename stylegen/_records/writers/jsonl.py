"""Writes a record as a row of JSON Lines, for ``parse --format jsonl``. Each row is also a row of a labelled corpus."""

import json
from functools import lru_cache

from stylegen._base.json_text import list_text, quoted, spans_text, strings_text
from stylegen._base.output import FileLayout
from stylegen._records.name_positions import name_parts
from stylegen._records.record import Record

_encode = json.JSONEncoder(ensure_ascii=False, check_circular=False).encode


def format_record(record: Record) -> str:
    """The text of ``json.dumps(record.to_json())``. The usual rows are built by hand, which is much quicker."""
    reference = record._labelled
    has_rare_keys = reference.italics or reference.style or reference.variant or reference.kind
    if has_rare_keys or any((reference.organisations, record.refers_to, record.changes)):
        return _encode(record.to_json()) + "\n"
    names = [
        f'{{"label": "{label}", "start": {start}, "end": {end}, "person": {person}}}'
        for label, start, end, person in name_parts(reference)
    ]
    names_member = f', "names": {list_text(names)}' if names else ""
    file_member = f', "file": {quoted(record.file)}' if record.file else ""
    confidences = record.confidences
    return (
        f'{{"text": {quoted(reference.text)}, "key": {quoted(record.key)}, "type": {quoted(record.type)}, '
        f'"spans": {spans_text(reference.spans)}{names_member}, "kind": {quoted(record.kind)}, '
        f'{_confidence_member("confidence", record.confidence)}, "doubtful": {"true" if record.doubtful else "false"}, '
        f'"fields": {strings_text(record.fields)}, '
        f'"confidences": {{{", ".join(map(_confidence_member, confidences, confidences.values()))}}}, '
        f'"item": {record.item}{file_member}}}\n'
    )


@lru_cache(maxsize=16384)  # confidences have three decimals
def _confidence_member(name: str, confidence: float) -> str:
    return f"{quoted(name)}: {float(confidence)!r}"


LAYOUT = FileLayout(format_record)
