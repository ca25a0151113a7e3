"""Reads the items of a JSON or JSON Lines bibliography.

They may come from CSL, Crossref or OpenAlex, either bare or inside the object that an API returns.
"""

import json
import re
from collections.abc import Iterator
from typing import Any

from stylegen._base.errors import StylegenError
from stylegen._base.patterns import lazy_pattern
from stylegen._bib.exports import PlacedItems, ReportProblem

_ENVELOPES = ("message", "items", "results", "references")
_SPACE = lazy_pattern(r"\s*")
_OBJECT_LINE = lazy_pattern(r"^\{.*\},?[ \t]*$", re.MULTILINE)


def items(text: str, name: str, report: ReportProblem) -> PlacedItems:
    values = list(_values(text, name, report))
    for line, value in values:
        contents = unwrapped(value)
        place = name if len(values) == 1 else f"{name}:{line}"
        for number, item in enumerate(contents, 1):
            line_is_enough = len(contents) == 1 and len(values) > 1
            yield (place if line_is_enough else f"{place}: item {number}"), item


def unwrapped(value: Any) -> list[Any]:
    """The items in a JSON ``value``: a list of them, one alone, an API's answer, or a list of such answers."""
    contents = []
    for part in value if isinstance(value, list) else [value]:
        while isinstance(part, dict) and (envelope := _envelope(part)):
            part = part[envelope]
        contents += part if isinstance(part, list) else [part]
    return contents


def _envelope(value: dict[str, Any]) -> str | None:
    """The key under which an API's answer holds its items. None for a work, even one with ``references``."""
    if "type" in value or "DOI" in value:
        return None
    return next((key for key in _ENVELOPES if isinstance(value.get(key), dict | list)), None)


def _values(text: str, name: str, report: ReportProblem) -> Iterator[tuple[int, Any]]:
    """Each top-level JSON value in the text, after the number of its line."""
    return _values_by_line(text, name, report) if _is_json_lines(text) else _consecutive_values(text, name)


def _values_by_line(text: str, name: str, report: ReportProblem) -> Iterator[tuple[int, Any]]:
    """Read JSON Lines, where a broken value costs only its own line."""
    for line, row in enumerate(text.split("\n"), 1):
        try:
            if row.strip():
                yield line, json.loads(row.rstrip(", \t"))
        except (RecursionError, ValueError) as error:
            report(f"{name}:{line}: not valid JSON: {getattr(error, 'msg', error)}", "skipped")


def _consecutive_values(text: str, name: str) -> Iterator[tuple[int, Any]]:
    """Read one JSON value, or several in a row as when files were joined. Any error stops the reading."""
    decoder = json.JSONDecoder()
    position = 0
    line, counted = 1, 0  # the line's number at the offset ``counted``
    while (gap := _SPACE.match(text, position)) and gap.end() < len(text):
        line, counted = line + text.count("\n", counted, gap.end()), gap.end()
        try:
            value, position = decoder.raw_decode(text, gap.end())
        except json.JSONDecodeError as error:
            raise StylegenError(f"{name}:{error.lineno}: not valid JSON: {error.msg}") from error
        except (RecursionError, ValueError) as error:
            raise StylegenError(f"{name}: not CSL-JSON: {error}") from error
        yield line, value


def _is_json_lines(text: str) -> bool:
    text = text.strip()
    return text.startswith('{"') and "\n" in text and bool(_OBJECT_LINE.search(text))
