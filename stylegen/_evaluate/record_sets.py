"""References with their right records, as their makers publish them or as JSON Lines."""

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
from stylegen._bib.sniffing import head_of
from stylegen._read.api import read_references
from stylegen._records.comparison import ESSENTIALS, Essentials, essentials
from stylegen._records.record import make_record
from stylegen._records.stored import with_stored_fields
from stylegen._text.folding import contains

_JSON_SIGN = lazy_pattern(r'\A\s*\{.*"record" ?: ?\{')
_EXCITE_SIGN = lazy_pattern(r"\A\s*<(?:author|editor|title|other|source)>.*<(?:surname|source|fpage)>", re.DOTALL)
_EXCITE_TAGS = {
    "title": "title", "container": "source", "year": "year", "volume": "volume", "number": "issue", "page": "fpage",
    "publisher": "publisher",
}  # fmt: skip
_ANY_EXCITE_TAG = lazy_pattern(
    rf"</?(?:{'|'.join(_EXCITE_TAGS.values())}|author|surname|given-names|editor|lpage|other|url|identifier)>"
)


class Known(NamedTuple):
    """A reference, the list that it stands in, and as much of its record as is known."""

    document: str
    text: str
    record: Essentials


def is_record_set(path: PathLike) -> bool:
    """Whether the file holds records and no spans."""
    return bool(_JSON_SIGN.match(head := head_of(path)) or _EXCITE_SIGN.match(head))


def read_record_set(path: PathLike, encoding: str | None) -> list[Known]:
    if _EXCITE_SIGN.match(head_of(path)):
        known = list(_read_excite(read_text(path, encoding), str(path)))
    elif _JSON_SIGN.match(head_of(path)):
        known = [_known(row, place) for place, row in json_rows(path, encoding)]
    else:
        known = list(_read_stored(path, encoding))
    if not known:
        raise StylegenError(f"{path}: no reference with a record; give JSON Lines with text and record, JATS or EXCITE")
    return known


def json_rows(path: PathLike, encoding: str | None) -> Iterator[tuple[str, dict[str, object]]]:
    """Each row of a JSON Lines file, after its place."""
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


def _known(row: dict[str, object], place: str) -> Known:
    text, record = row.get("text"), row.get("record")
    if not isinstance(text, str) or not isinstance(record, dict) or not record:
        raise StylegenError(f"{place}: a row needs a text and a record")
    for name, value in record.items():
        if name not in ESSENTIALS:
            raise StylegenError(f"{place}: a record cannot have {name!r}; choose from {', '.join(ESSENTIALS)}")
        values = value if name == "authors" else [value]
        if not isinstance(values, list) or not all(isinstance(each, str) for each in values):
            raise StylegenError(f"{place}: {name} must be {'a list of family names' if name == 'authors' else 'text'}")
    return Known(str(row.get("document", "")), text, record)


def _read_excite(text: str, document: str) -> Iterator[Known]:
    """A line a reference. The files are not well-formed XML, and a tag that a line has twice gives no one value."""
    for line in filter(str.strip, text.splitlines()):
        record: dict[str, str | list[str]] = {}
        if families := [family for author in _tagged("author", line) for family in _tagged("surname", author)]:
            record["authors"] = list(map(_untagged, families))
        for name, tag in _EXCITE_TAGS.items():
            if len(values := _tagged(tag, line)) == 1:
                record[name] = _untagged(values[0])
        if record:
            yield Known(document, _untagged(line), record)


def _tagged(tag: str, line: str) -> list[str]:
    return re.findall(f"<{tag}>(.*?)</{tag}>", line)


def _untagged(text: str) -> str:
    return " ".join(html.unescape(_ANY_EXCITE_TAG.sub("", text)).split())


def _read_stored(path: PathLike, encoding: str | None) -> Iterator[Known]:
    """From a document that has each reference both as it is printed and as fields, as SciELO's JATS does."""
    for reference in read_references(Path(path), encoding=encoding):
        if (stored := reference.stored) and stored.is_whole and stored.is_printed:
            record = with_stored_fields(make_record(reference), stored)
            values = essentials(record.type, record.fields).items()
            # What is not printed cannot be found.
            printed = {name: value for name, value in values if value and _is_printed(name, value, reference.text)}
            yield Known(str(path), reference.text, printed)


def _is_printed(name: str, value: str | Sequence[str], text: str) -> bool:
    return name == "kind" or all(contains(text, each) for each in ([value] if isinstance(value, str) else value))
