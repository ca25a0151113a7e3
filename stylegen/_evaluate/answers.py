"""Reads a model's answers, one for each reference, for ``evaluate --predictions`` on whole records.

An answer is an item of CSL-JSON, or the ``type`` and ``fields`` of ``parse``. A language model may answer anything, so
one that cannot be read becomes None, which counts as wrong. Only a wrong number of answers is an error.
"""

import json
import os
import re
from collections.abc import Iterable, Mapping
from itertools import islice
from typing import Any

from stylegen._base.errors import StylegenError, log
from stylegen._base.output import PathLike
from stylegen._bib.format_detection import BIBTEX, ending_of, head_of
from stylegen._corpus.formats import corpus_format
from stylegen._corpus.formats.line_input import numbered_lines

Answer = Mapping[str, Any]
Answers = PathLike | Iterable[object]
"""A file, or the answers themselves as text or as dictionaries."""

# The keys under which a script or an inference tool keeps the answer. The first that a row has is taken, so a row
# that was copied from the corpus and given a prediction is not scored by its own ``record``.
_ANSWER_KEYS = (
    "prediction", "predict", "answer", "generated_text", "completion", "output", "response", "content", "messages",
    "record",
)  # fmt: skip
_DEEPEST_WRAPPING = 8
_CODE_FENCE = re.compile(r"\s*```[a-zA-Z-]*(.*)```\s*", re.DOTALL)
_SPACE = re.compile(r"\s*")
_MOST_NUMBERS_NAMED = 5


def are_answers(path: PathLike) -> bool:
    """Whether a file of predictions holds records, and is not a labelled corpus or a folder of them."""
    head = head_of(path)
    if not head or corpus_format(path) not in (None, "jsonl", "chat"):
        return False
    first_row = _decoded(head.lstrip().partition("\n")[0])
    if isinstance(first_row, dict) and any(key in first_row for key in _ANSWER_KEYS if key != "record"):
        return True
    return '"spans"' not in head and ending_of(path) not in BIBTEX.endings


def read_answers(source: Answers, count: int, encoding: str | None) -> list[Answer | None]:
    """The ``count`` answers of a ``source``, in order, with a warning if some cannot be read."""
    is_file = isinstance(source, str | os.PathLike)
    values = _values_in_file(source, count, encoding) if isinstance(source, str | os.PathLike) else list(source)
    name = f"{source}: " if is_file else ""
    if len(values) != count:
        advice = "; give one on each line, and write one that has line breaks as a JSON string" if is_file else ""
        raise StylegenError(f"{name}the sets have {count} references, but there are {len(values)} predictions{advice}")
    answers = list(map(_unwrapped, values))
    if unreadable := [str(number) for number, answer in enumerate(answers, 1) if answer is None]:
        numbers = ", ".join(unreadable[:_MOST_NUMBERS_NAMED]) + ", …" * (len(unreadable) > _MOST_NUMBERS_NAMED)
        log.warning("%s%d answers are no record in JSON, and count as wrong: number %s", name, len(unreadable), numbers)
    return answers


def _values_in_file(path: PathLike, count: int, encoding: str | None) -> list[Any]:
    """The file's lines, or the items of a file that is one JSON array or several indented objects."""
    if corpus_format(path) == "parquet":
        from stylegen._corpus.formats.parquet import numbered_rows

        return [row for _, row in numbered_rows(path)]
    lines = [line for _, line in numbered_lines(path, encoding)]
    if values := _consecutive_values("\n".join(lines)):
        is_one_array = len(values) == 1 and isinstance(values[0], list)
        values = values[0] if is_one_array else values
        if len(values) == count or is_one_array:
            return values
    filled = [line for line in lines if line.strip()]
    # A model may answer with nothing. So blank lines are answers too, if only then each reference has one.
    has_blank_answers = len(filled) < count <= len(lines) and not any(map(str.strip, islice(lines, count, None)))
    return lines[:count] if has_blank_answers else filled


def _consecutive_values(text: str) -> list[Any]:
    """The JSON values of which the ``text`` consists. Empty if it has anything else."""
    decoder, values, position = json.JSONDecoder(), [], 0
    try:
        while (space := _SPACE.match(text, position)) and space.end() < len(text):
            value, position = decoder.raw_decode(text, space.end())
            values.append(value)
    except (ValueError, RecursionError):
        return []
    return values


def _unwrapped(value: object) -> Answer | None:
    """The record inside any strings, code fences, arrays of one item and rows that hold it."""
    for _ in range(_DEEPEST_WRAPPING):
        if isinstance(value, str):
            value = _decoded(fenced[1] if (fenced := _CODE_FENCE.fullmatch(value)) else value)
        elif isinstance(value, list):
            value = _only_item_or_reply(value)
        elif not isinstance(value, Mapping):
            return None
        elif key := next((key for key in _ANSWER_KEYS if key in value), None):
            value = value[key]
        else:
            return value
    return None


def _only_item_or_reply(items: list[Any]) -> object:
    """The assistant's last message, if the ``items`` are a conversation. Otherwise their only item."""
    if items and isinstance(items[-1], dict) and items[-1].get("role") == "assistant":
        return items[-1]
    return items[0] if len(items) == 1 else None


def _decoded(text: str) -> object:
    try:
        return json.loads(text)
    except (ValueError, RecursionError):
        return None
