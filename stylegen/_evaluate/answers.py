"""Reads a model's answers, one for each reference, for ``evaluate --predictions`` on whole records.

An answer is an item of CSL-JSON, or the ``type`` and ``fields`` of ``parse``. A language model may answer anything, so
one that cannot be read becomes None, which counts as wrong. Only a wrong number of answers is an error.
"""

import json
import os
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from stylegen._base.errors import StylegenError, log
from stylegen._base.output import PathLike
from stylegen._bib.format_detection import BIBTEX, ending_of, head_of
from stylegen._corpus.formats import corpus_format
from stylegen._corpus.formats.line_input import numbered_lines
from stylegen._text.folding import word_set

Answer = Mapping[str, Any]
Answers = PathLike | Iterable[object]
"""A file, or the answers themselves as text or as dictionaries."""

# The keys under which a script or an inference tool keeps the answer. The first that a row has is taken, so a row
# that was copied from the corpus and given a prediction is not scored by its own ``record``.
_ANSWER_KEYS = (
    "prediction", "predict", "answer", "generated_text", "completion", "output", "response", "content", "messages",
    "choices", "message", "record",
)  # fmt: skip
# An object that has none of these is a row with its answer under a key that we do not know.
_RECORD_KEYS = word_set("fields type title author editor issued container-title publisher volume page DOI URL note")
_CORPUS_KEYS = word_set(
    "text record style variant key type kind spans names organisations italics tokens tags ner_tags id document"
)
_OPEN_ARRAY = re.compile(r"\s*\[[ \t\r]*\n")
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
    if isinstance(first_row, dict) and _answer_key(first_row) not in (None, "record"):
        return True
    return '"spans"' not in head and ending_of(path) not in BIBTEX.endings


def is_corpus_with_other_records(path: PathLike, corpus: PathLike) -> bool:
    """Whether the predictions are the ``corpus``'s own rows, changed in something other than their spans.

    A script that overwrites each ``record`` with a model's answer makes such a file. Its spans would all be right.
    """
    are_files = all(Path(file).is_file() and corpus_format(file) == "jsonl" for file in (path, corpus))
    if not are_files or '"record"' not in head_of(path):
        return False
    is_changed = False
    for (_, line), (_, original) in zip(numbered_lines(path, None), numbered_lines(corpus, None), strict=False):
        row, original_row = _decoded(line), _decoded(original)
        if isinstance(row, dict) and isinstance(original_row, dict):
            if row.get("spans") != original_row.get("spans"):
                return False
            is_changed = is_changed or row != original_row
    return is_changed


def read_answers(source: Answers, count: int, encoding: str | None) -> list[Answer | None]:
    """The ``count`` answers of a ``source``, in order, with a warning if some cannot be read."""
    is_file = isinstance(source, str | os.PathLike)
    values = _values_in_file(source, count, encoding) if isinstance(source, str | os.PathLike) else list(source)
    name = f"{source}: " if is_file else ""
    if len(values) != count:
        advice = "; give one on each line, and write one that has line breaks as a JSON string" if is_file else ""
        raise StylegenError(f"{name}the sets have {count} references, but there are {len(values)} predictions{advice}")
    _warn_of_unread_keys(_decoded(values[0]) if isinstance(values[0], str) else values[0], name)
    answers = list(map(_unwrapped, values))
    if unreadable := [str(number) for number, answer in enumerate(answers, 1) if answer is None]:
        numbers = ", ".join(unreadable[:_MOST_NUMBERS_NAMED]) + ", …" * (len(unreadable) > _MOST_NUMBERS_NAMED)
        log.warning("%s%d answers are no record in JSON, and count as wrong: number %s", name, len(unreadable), numbers)
    return answers


def _warn_of_unread_keys(row: object, name: str) -> None:
    """A row, such as one that was copied from the corpus, may hold the answer under a key that we do not know."""
    if not isinstance(row, Mapping):
        return
    if _answer_key(row) is None and _is_unknown_row(row):
        log.warning("%sno answer is read from %s; name an answer's key prediction", name, ", ".join(map(str, row)))
    elif _answer_key(row) == "record" and (unread := row.keys() - _CORPUS_KEYS):
        keys = ", ".join(sorted(map(str, unread)))
        log.warning("%seach row's record is scored, and not its %s; name an answer's key prediction", name, keys)


def _values_in_file(path: PathLike, count: int, encoding: str | None) -> list[Any]:
    """The file's lines, or the items of a file that is one JSON array or several indented objects."""
    if corpus_format(path) == "parquet":
        from stylegen._corpus.formats.parquet import numbered_rows

        return [row for _, row in numbered_rows(path)]
    text = _without_code_fence("\n".join(line for _, line in numbered_lines(path, encoding)))
    values = _consecutive_values(text)
    if len(values) == 1 and isinstance(values[0], list):
        return values[0]
    if len(values) == count:
        return values
    if _OPEN_ARRAY.match(text) and text.count("\n") > count:
        raise StylegenError(f"{path}: begins as one JSON array, but is not valid JSON")
    return _answer_lines(text, count)


def _answer_lines(text: str, count: int) -> list[str]:
    """A model may answer with nothing. So blank lines are answers too, if only then each reference has one."""
    lines = [line.strip().removesuffix(",") for line in text.split("\n")]
    filled = list(filter(None, lines))
    has_blank_answers = len(filled) < count <= len(lines) and not any(lines[count:])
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
            value = _decoded(_without_code_fence(value))
        elif isinstance(value, list):
            value = _only_item_or_reply(value)
        elif not isinstance(value, Mapping):
            return None
        elif key := _answer_key(value):
            value = value[key]
        else:
            return None if _is_unknown_row(value) else value
    return None


def _is_unknown_row(row: Answer) -> bool:
    """Whether an object wraps other JSON, as an object or as text, and is no record itself."""
    has_json = any("{" in str(value) for value in row.values())
    return has_json and _RECORD_KEYS.isdisjoint(row)


def _answer_key(row: Answer) -> str | None:
    """The key under which a ``row`` holds its answer. None if the row is the answer itself."""
    if isinstance(row.get("fields"), dict):
        return None
    return next((key for key in _ANSWER_KEYS if key in row), None)


def _without_code_fence(text: str) -> str:
    fenced = _CODE_FENCE.fullmatch(text)
    return fenced[1].strip() if fenced and "```" not in fenced[1] else text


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
