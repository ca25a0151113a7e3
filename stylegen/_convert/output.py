"""Formats a converted list as a file, and its warnings as sentences, for the ``convert`` command and the server."""

import json
from collections.abc import Iterator, Sequence

from stylegen._convert.conversion import Conversion
from stylegen._pipelines.list_writers import ListItem, ReferenceList, format_lists

_MOST_NUMBERS = 12


def format_conversions(conversions: Sequence[Conversion], format: str) -> bytes:
    """The ``conversions`` as text, markdown, html, docx or jsonl. Each ``format`` but text marks the doubtful ones."""
    if format == "jsonl":
        rows = (json.dumps(conversion.to_json(), ensure_ascii=False) + "\n" for conversion in conversions)
        return "".join(rows).encode("utf-8", "replace")
    return format_lists([ReferenceList(list(map(list_item, conversions)))], format)


def list_item(conversion: Conversion) -> ListItem:
    return ListItem(conversion.reference, _explanation(conversion))


def _explanation(conversion: Conversion) -> str | None:
    original = f" It was: {conversion.record.text}" if _is_changed(conversion) else ""
    return conversion.doubt and f"Doubtful: {conversion.doubt}.{original}"


def _is_changed(conversion: Conversion) -> bool:
    """Whether there is an original text to show. An entry of a bibliography has none, so its text is the new one."""
    return conversion.record.text != conversion.text


def describe_warnings(conversions: Sequence[Conversion]) -> Iterator[str]:
    """Each doubtful reference with its original, and then each note once, with the references that it is about."""
    noted: dict[str, dict[int, None]] = {}
    for number, conversion in enumerate(conversions, 1):
        if conversion.doubt:
            verb = "was" if _is_changed(conversion) else "reads"
            yield f"reference {number} is doubtful: {conversion.doubt}\n  {verb}: {conversion.record.text}"
        for warning in conversion.warnings:
            if warning.level == "note":
                noted.setdefault(warning.message, {})[number] = None
    for message, numbers in noted.items():
        yield f"{_name_references(list(numbers))}: {message}"


def _name_references(numbers: list[int]) -> str:
    noun = "references" if len(numbers) > 1 else "reference"
    listed = ", ".join(map(str, numbers[:_MOST_NUMBERS]))
    more = f" and {len(numbers) - _MOST_NUMBERS} more" if len(numbers) > _MOST_NUMBERS else ""
    return f"{noun} {listed}{more}"
