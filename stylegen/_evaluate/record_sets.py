"""Reads references together with their right records, for ``stylegen.evaluate_records``.

It reads corpora that we rendered, JSON Lines of essentials, the segmented references of the EXCITE project, and
documents that store their records.
"""

import html
import json
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from stylegen._base.errors import StylegenError
from stylegen._base.input import read_text
from stylegen._base.output import PathLike
from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import Reference
from stylegen._bib.format_detection import head_of
from stylegen._corpus.formats import corpus_format
from stylegen._corpus.formats.jsonl import checked_reference
from stylegen._corpus.formats.line_input import numbered_lines
from stylegen._corpus.printed_record import CslItem, has_record, printed_record
from stylegen._evaluate.csl_values import known_essentials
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
    csl: CslItem | None = None
    """The complete record, which only a corpus that we rendered has."""


def is_record_set(path: PathLike) -> bool:
    """Whether the file holds records and no spans."""
    head = head_of(path)
    has_only_records = _JSON_START.match(head) and '"spans"' not in head.lstrip().partition("\n")[0]
    return bool(has_only_records or _EXCITE_START.match(head)) or corpus_format(path) == "chat"


def read_record_set(path: PathLike, encoding: str | None) -> list[KnownRecord]:
    if _EXCITE_START.match(head_of(path)):
        known = list(_read_excite(read_text(path, encoding), str(path)))
    elif (format := corpus_format(path)) == "parquet":
        known = list(_read_parquet(path))
    elif format in ("jsonl", "chat"):
        known = [_read_json_row(row, place) for place, row in _json_rows(path, encoding)]
    else:
        known = list(_read_stored(path, encoding))
    if not known:
        raise StylegenError(f"{path}: no reference with a record; give JSON Lines with text and record, JATS or EXCITE")
    return known


def _json_rows(path: PathLike, encoding: str | None) -> Iterator[tuple[str, dict[str, object]]]:
    """The place, such as "known.jsonl:3", and the object of each row of a JSON Lines file."""
    for number, line in numbered_lines(path, encoding):
        if not line.strip():
            continue
        try:
            row = json.loads(line)
        except (ValueError, RecursionError) as error:
            raise StylegenError(f"{path}:{number}: not JSON ({error})") from None
        if not isinstance(row, dict):
            raise StylegenError(f"{path}:{number}: not a JSON object")
        yield f"{path}:{number}", row


def known_record_of(reference: Reference, place: str) -> KnownRecord:
    """The record that the labels of a rendered ``reference`` give."""
    if not has_record(reference):
        raise StylegenError(f"{place}: has no record, nor the type and the names to make one from")
    return _complete(reference.text, printed_record(reference))


def _complete(text: str, record: CslItem) -> KnownRecord:
    return KnownRecord("", text, known_essentials(record), record)


def _read_parquet(path: PathLike) -> Iterator[KnownRecord]:
    from stylegen._corpus.formats.parquet import numbered_rows

    for number, row in numbered_rows(path):
        place = f"{path}:{number}"
        if "record" not in row:
            raise StylegenError(f"{place}: a row needs a text and a record; render the corpus again")
        yield _read_json_row({"text": row.get("text"), "record": _json_object(row["record"])}, place)


def _json_object(text: object) -> object:
    try:
        return json.loads(text) if isinstance(text, str) else text
    except (ValueError, RecursionError):
        return None


def _read_json_row(row: dict[str, Any], place: str) -> KnownRecord:
    """A row with a record, a conversation, or a row of an earlier version's corpus, which has only labels."""
    try:
        if "messages" in row:
            question, answer = row["messages"][-2:]
            row = {"text": question["content"], "record": _json_object(answer["content"])}
        elif "spans" in row and "record" not in row:
            return known_record_of(checked_reference(Reference.from_json(row)), place)
    except (KeyError, TypeError, ValueError, AttributeError):
        raise StylegenError(f"{place}: a row needs a text and a record") from None
    return _read_text_and_record(row, place)


def _read_text_and_record(row: dict[str, Any], place: str) -> KnownRecord:
    text, record = row.get("text"), row.get("record")
    if not isinstance(text, str) or not isinstance(record, dict) or not record:
        raise StylegenError(f"{place}: a row needs a text and a record")
    if isinstance(record.get("type"), str) and record["type"]:  # the essentials have "kind" in its place
        return _complete(text, record)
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
