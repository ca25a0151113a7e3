"""Reads and writes the corpus format ``parquet``, which Hugging Face ``datasets`` loads.

A row has all that a row of JSON Lines has, and also its tokens with their IOB2 tags, as text and as class numbers.
The record is a string of JSON, since a column of structures would give every record every variable, as null.
"""

import json
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

from stylegen._base.errors import StylegenError, import_extra, log
from stylegen._base.output import PathLike, binary_output
from stylegen._base.reference import LABELS, Reference
from stylegen._corpus.formats.jsonl import checked_reference, corpus_row
from stylegen._corpus.formats.line_input import skip
from stylegen._corpus.formats.tokens import TaggedToken, from_tokens, spans_in_text, tagged_tokens, with_usual_spaces

_TAGS = ("O", *(f"{prefix}-{label}" for label in LABELS for prefix in "BI"))
_CLASS_OF_TAG = {tag: number for number, tag in enumerate(_TAGS)}
_NO_CLASS = -1  # what ``datasets`` takes for an unlabelled token
_ROWS_PER_GROUP = 5000
_TEXT_COLUMNS = ("text", "style", "key", "type", "kind", "variant", "record")
_LIST_COLUMNS = ("spans", "names", "organisations", "italics")
_METADATA_KEY = b"huggingface"


def write(references: Iterable[Reference], path: PathLike | None) -> None:
    arrow, parquet = import_extra("pyarrow", "parquet"), import_extra("pyarrow.parquet", "parquet")
    schema, rows = _schema(arrow), map(_row, references)
    tags: set[str] = set()
    with binary_output(path) as stream, parquet.ParquetWriter(stream, schema) as writer:
        while group := list(islice(rows, _ROWS_PER_GROUP)):
            writer.write_table(arrow.Table.from_pylist(group, schema))
            tags.update(*(row["tags"] for row in group))
    if unknown := sorted({tag[2:] for tag in tags.difference(_TAGS)}):
        log.warning("%s: no class for the labels %s; in ner_tags they are %d", path, ", ".join(unknown), _NO_CLASS)


def _schema(arrow: Any) -> Any:
    """The columns, and the names of the classes where ``datasets`` looks for them."""
    string, number = arrow.string(), arrow.int64()
    place = [("start", number), ("end", number)]
    columns = {
        "tokens": arrow.list_(string),
        "tags": arrow.list_(string),
        **dict.fromkeys(_TEXT_COLUMNS, string),
        "ner_tags": arrow.list_(number),
        "spans": arrow.list_(arrow.struct([("label", string), *place])),
        "names": arrow.list_(arrow.struct([("label", string), *place, ("person", number)])),
        "organisations": arrow.list_(number),
        "italics": arrow.list_(arrow.struct(place)),
    }
    classes = {"_type": "Sequence", "feature": {"_type": "ClassLabel", "names": _TAGS}}
    return arrow.schema(columns, {_METADATA_KEY: json.dumps({"info": {"features": {"ner_tags": classes}}})})


def _row(reference: Reference) -> dict[str, Any]:
    row: dict[str, Any] = {name: [] for name in _LIST_COLUMNS} | corpus_row(reference)
    if "record" in row:
        row["record"] = json.dumps(row["record"], ensure_ascii=False)
    tokens = tagged_tokens(reference)
    row["tokens"], row["tags"] = [token.text for token in tokens], [token.tag for token in tokens]
    row["ner_tags"] = [_CLASS_OF_TAG.get(tag, _NO_CLASS) for tag in row["tags"]]
    return row


def read(path: PathLike, encoding: str | None) -> Iterator[Reference]:
    for number, row in numbered_rows(path):
        try:
            yield checked_reference(reference_of_row(row))
        except (KeyError, TypeError, AttributeError):
            skip(path, number, "expected a text with spans, or tokens with tags")
        except ValueError as error:
            skip(path, number, str(error))


def numbered_rows(path: PathLike) -> Iterator[tuple[int, dict[str, Any]]]:
    """Each row, numbered from 1, without its null values."""
    arrow, parquet = import_extra("pyarrow", "parquet"), import_extra("pyarrow.parquet", "parquet")
    try:
        with parquet.ParquetFile(path) as file:
            columns = file.schema_arrow.names
            if not ({"text", "spans"} <= set(columns) or {"tokens", "tags"} <= set(columns)):
                found = ", ".join(columns)
                raise StylegenError(f"{path}: a corpus has the columns text and spans, or tokens and tags, not {found}")
            rows = (row for batch in file.iter_batches(_ROWS_PER_GROUP) for row in batch.to_pylist())
            for number, row in enumerate(rows, 1):
                yield number, {name: value for name, value in row.items() if value is not None}
    except (OSError, arrow.ArrowException) as error:
        raise StylegenError(f"{path}: cannot be read as Parquet: {error}") from error


def reference_of_row(row: dict[str, Any]) -> Reference:
    """The files of earlier versions have no spans, so theirs are rebuilt from the tags."""
    if "spans" in row:
        return Reference.from_json(row)
    if len(row["tokens"]) != len(row["tags"]):
        raise ValueError(f"{len(row['tokens'])} tokens have {len(row['tags'])} tags")
    tokens = [TaggedToken(word, tag, False) for word, tag in zip(row["tokens"], row["tags"], strict=True)]
    if "text" not in row:
        return from_tokens(list(with_usual_spaces(tokens)))
    return Reference.from_json(row | {"spans": [span._asdict() for span in spans_in_text(row["text"], tokens)]})
