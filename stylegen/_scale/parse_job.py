"""``parse`` in bulk. Workers format the records; only their keys wait for the pass in order."""

import os
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from stylegen._engines.protocol import Engine
from stylegen._output import PathLike
from stylegen._parse import parse_block
from stylegen._records.linking import Linker, has_same_author, people_of_record
from stylegen._records.record import Record
from stylegen._records.writers import record_layout
from stylegen._reference import Reference
from stylegen._scale.job import Finished
from stylegen._scale.labelling import LabellingJob, Unlabelled, WithModel, unpack

Draft = tuple[str, str, Any]
"""A record's own key, its people, and its output with a blank for the final key."""


class _Drafter(NamedTuple):
    format: str
    blank: str

    def drafts(self, records: Iterable[Record]) -> Iterable[Draft]:
        layout = record_layout(self.format)
        for record in records:
            key, record.key = record.key, self.blank
            yield key, people_of_record(record), layout.item(record) if layout else self._corpus_item(record)

    def _corpus_item(self, record: Record) -> str | Reference:
        from stylegen._corpus.formats import corpus_item

        return corpus_item(self.format)(record.reference)

    def filled(self, item: str | Reference, key: str) -> str | Reference:
        return item.replace(self.blank, key) if isinstance(item, str) else replace(item, key=key)


def _draft_block(engine: Engine, drafter: _Drafter, block: Sequence[Unlabelled]) -> list[Draft | Record]:
    """A record whose author is "———" stays a record, as the author may be in another block."""
    records = parse_block(engine, unpack(block))
    waiting = list(map(has_same_author, records))
    drafts = iter(drafter.drafts(record for record, waits in zip(records, waiting, strict=True) if not waits))
    return [record if waits else next(drafts) for record, waits in zip(records, waiting, strict=True)]


class ParseJob(LabellingJob):
    activity = "Parsing"

    def __init__(self, references: Iterable[Reference], model: Engine, format: str) -> None:
        super().__init__(references, model, format)
        # Random, so that no reference can hold it.
        self._drafter, self._linker = _Drafter(format, os.urandom(12).hex()), Linker()

    @property
    def task(self) -> Callable[[Any], Any]:
        return WithModel(_draft_block, self.model, self._drafter)

    def finish(self, done: list[Draft | Record]) -> Finished:
        items, keys = [], []
        for draft in done:
            if isinstance(draft, Record):
                [draft] = self._drafter.drafts([self._linker.with_people(draft)])
            key, people, item = draft
            keys.append(key)
            items.append(self._drafter.filled(item, self._linker.claim(key, people)))
        return Finished(items, {"keys": keys, "people": self._linker.people})

    def recall(self, memo: Any) -> None:
        for key in memo["keys"]:
            self._linker.claim(key, memo["people"])

    def write(self, items: Iterable[Any], path: PathLike | None) -> None:
        if layout := record_layout(self.format):
            layout.write_texts(items, path)
        else:
            from stylegen._corpus.formats import write_corpus_items

            write_corpus_items(items, path, self.format)

    def summary(self) -> dict[str, Any]:
        return {"references": self._linker.count}
