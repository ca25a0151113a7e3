"""Reads and writes the corpus format ``jsonl``, which has one JSON object for each reference.

It keeps all that a reference has, and adds its record. ``parquet`` stores the same rows.
"""

import json
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from stylegen._base.output import FileLayout, PathLike
from stylegen._base.reference import Reference
from stylegen._corpus.formats.line_input import numbered_lines, skip
from stylegen._corpus.printed_record import has_record, printed_record

_encode = json.JSONEncoder(ensure_ascii=False, check_circular=False).encode


def read(path: PathLike, encoding: str | None) -> Iterator[Reference]:
    for number, line in numbered_lines(path, encoding):
        if not line.strip():
            continue
        try:
            yield checked_reference(Reference.from_json(json.loads(line)))
        except KeyError as error:
            skip(path, number, f"the key {error} is missing")
        except (TypeError, AttributeError):
            skip(path, number, 'expected {"text": ..., "spans": [{"label": ..., "start": ..., "end": ...}]}')
        except json.JSONDecodeError as error:
            skip(path, number, f"not JSON ({error.msg}, column {error.colno})")
        except (ValueError, RecursionError) as error:
            skip(path, number, str(error))


def checked_reference(reference: Reference) -> Reference:
    """The reference with its spans sorted. Raises TypeError or ValueError if they do not fit its text."""
    if not isinstance(reference.text, str):
        raise TypeError
    spans = sorted(reference.spans, key=lambda span: span.start)
    previous_end = 0
    for label, start, end in spans:
        if not (isinstance(label, str) and isinstance(start, int) and isinstance(end, int)):
            raise TypeError
        if not previous_end <= start < end <= len(reference.text):
            raise ValueError(f"the {label} span {start}-{end} is empty, overlaps another or lies outside the text")
        previous_end = end
    return replace(reference, spans=tuple(spans))


def corpus_row(reference: Reference) -> dict[str, Any]:
    """The reference with its ``record``, if its labels are enough for one."""
    row = reference.to_json()
    if has_record(reference):
        row["record"] = printed_record(reference)
    return row


def _line(reference: Reference) -> str:
    return _encode(corpus_row(reference)) + "\n"


LAYOUT = FileLayout(_line)
