"""JSON Lines. Each row is also a row of a labelled corpus."""

import json
from functools import lru_cache

from stylegen._base.json_text import list_text, quoted, spans_text, strings_text
from stylegen._base.output import Layout
from stylegen._records.name_parts import name_parts
from stylegen._records.record import Record

_encode = json.JSONEncoder(ensure_ascii=False, check_circular=False).encode


def format_record(record: Record) -> str:
    """What ``json.dumps(record.to_json())`` gives. Usual rows are much quicker by hand."""
    reference = record._labelled
    is_annotated = reference.italics or reference.style or reference.variant or reference.kind
    if is_annotated or reference.organisations or record.refers_to:
        return _encode(record.to_json()) + "\n"
    names = [
        f'{{"label": "{label}", "start": {start}, "end": {end}, "person": {person}}}'
        for label, start, end, person in name_parts(reference)
    ]
    of_names = f', "names": {list_text(names)}' if names else ""
    of_file = f', "file": {quoted(record.file)}' if record.file else ""
    confidences = record.confidences
    return (
        f'{{"text": {quoted(reference.text)}, "key": {quoted(record.key)}, "type": {quoted(record.type)}, '
        f'"spans": {spans_text(reference.spans)}{of_names}, "kind": {quoted(record.kind)}, '
        f'{_member("confidence", record.confidence)}, "fields": {strings_text(record.fields)}, '
        f'"confidences": {{{", ".join(map(_member, confidences, confidences.values()))}}}, '
        f'"item": {record.item}{of_file}}}\n'
    )


@lru_cache(maxsize=16384)  # confidences have three decimals
def _member(name: str, confidence: float) -> str:
    return f"{quoted(name)}: {float(confidence)!r}"


LAYOUT = Layout(format_record)
