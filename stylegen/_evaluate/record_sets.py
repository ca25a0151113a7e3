"""Reads references together with their right records, for ``stylegen.evaluate_records``.

It reads our own JSON Lines, the segmented references of the EXCITE project, and documents that store their records.
"""

import html
import json
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from stylegen._base.errors import StylegenError
from stylegen._base.input import read_text
from stylegen._base.output import PathLike
from stylegen._base.patterns import lazy_pattern
from stylegen._bib.format_detection import head_of
from stylegen._read.api import read_references
from stylegen._records.confidences.comparison import ESSENTIALS, Essentials, essentials
from stylegen._records.lists.stored_records import with_stored_fields
from stylegen._records.record import make_record
from stylegen._text.folding import contains

_JSON_START = lazy_pattern(r'\A\s*\{.*"record" ?: ?\{')
_EXCITE_START = lazy_pattern(r"\A\s*<(?:author|editor|title|other|source)>.*<(?:surname|source|fpage)>", re.DOTALL)
_EXCITE_TAGS = {
    "title": "title", "container": "source", "year": "year", "volume": "volume", "number": "issue", "page": "fpage",
    "publisher": "publisher",
}  # fmt: skip
_ANY_EXCITE_TAG = lazy_pattern(
    rf"</?(?:{'|'.join(_EXCITE_TAGS.values())}|author|surname|given-names|editor|lpage|other|url|identifier)>"
)


class KnownRecord(NamedTuple):
    """A reference, the list that it stands in, and as much of its record as is known."""

    document: str
    text: str
    record: Essentials


def is_record_set(path: PathLike) -> bool:
    """Whether the file holds records and no spans."""
    head = head_of(path)
    return bool(_JSON_START.match(head) or _EXCITE_START.match(head))


def read_record_set(path: PathLike, encoding: str | None) -> list[KnownRecord]:
    if _EXCITE_START.match(head_of(path)):
        known = list(_read_excite(read_text(path, encoding), str(path)))
    elif _JSON_START.match(head_of(path)):
        known = [_read_json_row(row, place) for place, row in json_rows(path, encoding)]
    else:
        known = list(_read_stored(path, encoding))
    if not known:
        raise StylegenError(f"{path}: no reference with a record; give JSON Lines with text and record, JATS or EXCITE")
    return known


def json_rows(path: PathLike, encoding: str | None) -> Iterator[tuple[str, dict[str, object]]]:
    """The place, such as "known.jsonl:3", and the object of each row of a JSON Lines file."""
    for number, line in enumerate(read_text(path, encoding).split("\n"), 1):
        if not line.strip():
            continue
        try:
            row = json.loads(line)
        except (ValueError, RecursionError) as error:
            raise StylegenError(f"{path}:{number}: not JSON ({error})") from None
        if not isinstance(row, dict):
            raise StylegenError(f"{path}:{number}: not a JSON object")
        yield f"{path}:{number}", row


def _read_json_row(row: dict[str, object], place: str) -> KnownRecord:
    text, record = row.get("text"), row.get("record")
    if not isinstance(text, str) or not isinstance(record, dict) or not record:
        raise StylegenError(f"{place}: a row needs a text and a record")
    for name, value in record.items():
        _check_value(name, value, place)
    return KnownRecord(str(row.get("document", "")), text, record)


def _check_value(name: str, value: object, place: str) -> None:
    if name not in ESSENTIALS:
        raise StylegenError(f"{place}: a record cannot have {name!r}; choose from {', '.join(ESSENTIALS)}")
    if name == "authors":
        if not isinstance(value, list) or not all(isinstance(family, str) for family in value):
            raise StylegenError(f"{place}: authors must be a list of family names")
    elif not isinstance(value, str):
        raise StylegenError(f"{place}: {name} must be text")


def _read_excite(text: str, document: str) -> Iterator[KnownRecord]:
    """Read each line by pattern, since the files are not well-formed XML. A repeated tag is skipped."""
    for line in filter(str.strip, text.splitlines()):
        record: dict[str, str | list[str]] = {}
        if families := [family for author in _tagged("author", line) for family in _tagged("surname", author)]:
            record["authors"] = list(map(_untagged, families))
        for name, tag in _EXCITE_TAGS.items():
            if len(values := _tagged(tag, line)) == 1:
                record[name] = _untagged(values[0])
        if record:
            yield KnownRecord(document, _untagged(line), record)


def _tagged(tag: str, line: str) -> list[str]:
    return re.findall(f"<{tag}>(.*?)</{tag}>", line)


def _untagged(text: str) -> str:
    return " ".join(html.unescape(_ANY_EXCITE_TAG.sub("", text)).split())


def _read_stored(path: PathLike, encoding: str | None) -> Iterator[KnownRecord]:
    """Read a document that has each reference both as printed text and as fields, as SciELO's JATS does."""
    for reference in read_references(Path(path), encoding=encoding):
        if (stored := reference.stored) and stored.is_whole and stored.is_printed:
            record = with_stored_fields(make_record(reference), stored)
            values = essentials(record.type, record.fields).items()
            # What is not printed cannot be found.
            printed = {name: value for name, value in values if value and _is_printed(name, value, reference.text)}
            yield KnownRecord(str(path), reference.text, printed)


def _is_printed(name: str, value: str | Sequence[str], text: str) -> bool:
    return name == "kind" or all(contains(text, each) for each in ([value] if isinstance(value, str) else value))
