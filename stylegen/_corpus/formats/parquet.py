"""Writes the corpus format ``parquet``, which Hugging Face ``datasets`` loads as tokens and IOB2 tags."""

from collections.abc import Iterable
from itertools import islice
from typing import Any

from stylegen._base.errors import import_extra
from stylegen._base.output import PathLike, binary_output
from stylegen._base.reference import Reference
from stylegen._corpus.formats.tokens import tagged_tokens

_ROWS_PER_GROUP = 5000
_METADATA_COLUMNS = ("text", "style", "key", "type", "kind")


def write(references: Iterable[Reference], path: PathLike | None) -> None:
    arrow, parquet = import_extra("pyarrow", "parquet"), import_extra("pyarrow.parquet", "parquet")
    strings = arrow.list_(arrow.string())
    schema = arrow.schema({"tokens": strings, "tags": strings} | dict.fromkeys(_METADATA_COLUMNS, arrow.string()))
    rows = map(_row, references)
    with binary_output(path) as stream, parquet.ParquetWriter(stream, schema) as writer:
        while group := list(islice(rows, _ROWS_PER_GROUP)):
            writer.write_table(arrow.Table.from_pylist(group, schema))


def _row(reference: Reference) -> dict[str, Any]:
    tokens = tagged_tokens(reference)
    metadata = {name: getattr(reference, name) for name in _METADATA_COLUMNS}
    return {"tokens": [token.text for token in tokens], "tags": [token.tag for token in tokens], **metadata}
