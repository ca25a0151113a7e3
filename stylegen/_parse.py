"""``stylegen.parse``: references in, records out."""

from collections.abc import Iterator, Sequence
from itertools import chain

from stylegen._engines.protocol import Engine
from stylegen._engines.registry import ModelSource, resolve_model
from stylegen._read.api import Source, read_references
from stylegen._records.linking import link_records
from stylegen._records.record import Record, make_record
from stylegen._reference import Reference
from stylegen._scale.blocks import in_blocks
from stylegen._scale.labelling import WithModel
from stylegen._scale.workers import Workers


def parse(
    source: Source,
    *,
    engine: str | None = None,
    model: ModelSource = None,
    split: str = "auto",
    encoding: str | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
) -> Iterator[Record]:
    """Parse references into records, in order.

    A ``str`` is the text of a reference list, a ``Path`` is a file, and any other iterable holds one reference an item.
    """
    task = WithModel(parse_block, resolve_model(engine, model))
    blocks = in_blocks(read_references(source, split=split, encoding=encoding))
    return link_records(chain.from_iterable(Workers(jobs, scheduler).map(task, blocks)))


def parse_block(engine: Engine, references: Sequence[Reference]) -> list[Record]:
    """The records of one block, before they are linked to the rest of their list."""
    return [make_record(reference, engine.name) for reference in engine.label(references)]
