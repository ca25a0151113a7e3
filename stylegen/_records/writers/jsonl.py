"""JSON Lines. Each row is also a row of a labelled corpus."""

import json
from functools import lru_cache
from itertools import chain
from json.encoder import encode_basestring as quoted
from operator import itemgetter

from stylegen._base.output import Layout
from stylegen._records.name_parts import name_parts
from stylegen._records.record import Record
from stylegen._records.steps import label_of

_encode = json.JSONEncoder(ensure_ascii=False, check_circular=False).encode
_SPAN = '{"label": %s, "start": %%d, "end": %%d}'
_NAME_PART = '{"label": "%s", "start": %d, "end": %d, "person": %d}'
_flatten = chain.from_iterable
_bounds_of = itemgetter(1, 2)
_number = lru_cache(maxsize=2048, typed=True)(_encode)  # confidences have three decimals


def format_record(record: Record) -> str:
    """What ``json.dumps(record.to_json())`` gives. Filling in a template for each shape of row is much quicker."""
    reference, fields = record._labelled, record.fields
    is_annotated = reference.italics or reference.style or reference.variant or reference.kind
    if is_annotated or reference.organisations or record.refers_to or record.file:
        return _encode(record.to_json()) + "\n"
    spans = _spans(tuple(map(label_of, reference.spans))) % tuple(_flatten(map(_bounds_of, reference.spans)))
    parts = name_parts(reference)
    names = _names(len(parts)) % tuple(_flatten(parts))
    by_field = _object(tuple(fields))
    values = by_field % tuple(map(quoted, fields.values()))
    confidences = by_field % tuple(map(_number, record.confidences.values()))
    return (
        f'{{"text": {quoted(reference.text)}, "key": {quoted(record.key)}, "type": {quoted(record.type)}, '
        f'"spans": [{spans}]{names}, "kind": {quoted(record.kind)}, "confidence": {_number(record.confidence)}, '
        f'"fields": {values}, "confidences": {confidences}, "item": {record.item}}}\n'
    )


@lru_cache(maxsize=4096)
def _spans(labels: tuple[str, ...]) -> str:
    return ", ".join([_SPAN % _literal(label) for label in labels])


@lru_cache(maxsize=128)
def _names(count: int) -> str:
    return f', "names": [{", ".join([_NAME_PART] * count)}]' if count else ""


@lru_cache(maxsize=4096)
def _object(keys: tuple[str, ...]) -> str:
    return "{" + ", ".join([f"{_literal(key)}: %s" for key in keys]) + "}"


def _literal(text: str) -> str:
    """A JSON string that can stand in a template."""
    return quoted(text).replace("%", "%%")


LAYOUT = Layout(format_record)
