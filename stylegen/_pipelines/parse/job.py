"""The job that parses one list block by block, for ``stylegen.parse``, the command line and the server."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from typing import NamedTuple, Protocol, TypedDict

from stylegen._base.blocks import BLOCK_SIZE, in_blocks
from stylegen._base.jobs.job import FinishedBlock
from stylegen._base.losses import Losses
from stylegen._base.reference import Reference
from stylegen._engines.protocol import Engine
from stylegen._engines.registry import confidence_fit
from stylegen._pipelines.model_tasks import (
    PackedReference,
    PicklableModel,
    PrintedResult,
    model_settings,
    packed,
    printed,
    unpacked,
)
from stylegen._read.api import Source
from stylegen._records.lists.earlier_works import EarlierWork
from stylegen._records.lists.items import records_of_items
from stylegen._records.lists.linking import Linker
from stylegen._records.record import Record

Printer = Callable[[Record], str]


class RecordCompleter(Protocol):
    """Adds to a record from a catalogue or a service. It runs in the calling process, before the record is linked."""

    def __call__(self, record: Record) -> Record: ...

    def settings(self) -> dict[str, object]:
        """All that its results depend on."""


class ParseBlock(NamedTuple):
    first: int
    """The number of its first item."""
    items: Sequence[PackedReference]


class LinkMemo(TypedDict):
    """What a resumed run must know of a finished block: the keys that it took, and the works that "Ibid." may mean."""

    keys: list[str]
    recent: list[EarlierWork]


@dataclass(frozen=True)
class _ParseTask:
    model: PicklableModel[Engine]
    printer: Printer | None
    may_cut: bool

    def __call__(self, block: ParseBlock) -> list[PrintedResult[Record]]:
        engine, items = self.model.model, unpacked(block.items)
        records = records_of_items(items, engine.label, confidence_fit(engine), first=block.first, may_cut=self.may_cut)
        return printed(records, self.printer)


class ParseJob:
    """Workers label the references, make the records and, given a ``printer``, format them.

    This process then links the records in order: it makes their keys unique, and resolves "Ibid." and dashes for
    repeated authors. If ``may_cut``, an item that cites several works gives a record for each.
    """

    activity = "Parsing"
    block_size = BLOCK_SIZE
    block_count: int | None = None

    def __init__(
        self,
        references: Iterable[Reference],
        model: Engine,
        printer: Printer | None = None,
        *,
        may_cut: bool = False,
        keep_keys: bool | None = None,
        completer: RecordCompleter | None = None,
    ) -> None:
        self._completer = completer
        self._references, self._model, self._linker = references, model, Linker(keep_keys)
        self._task = _ParseTask(PicklableModel(model), printer, may_cut)

    @property
    def task(self) -> Callable[[ParseBlock], list[PrintedResult[Record]]]:
        return self._task

    def blocks(self) -> Iterator[ParseBlock]:
        blocks = in_blocks(packed(_warning_of_losses(self._references)), self.block_size)
        return map(ParseBlock, count(1, self.block_size), blocks)

    def finish(self, done: list[PrintedResult[Record]]) -> FinishedBlock[PrintedResult[Record], LinkMemo]:
        items = []
        for item in done:
            linked = self._linker.link(self._completer(item.result) if self._completer else item.result)
            items.append(item if linked is item.result else PrintedResult(linked))  # a changed record is printed again
        keys = [item.result.key for item in items]
        return FinishedBlock(items, LinkMemo(keys=keys, recent=list(self._linker.recent)))

    def recall(self, memo: LinkMemo) -> None:
        for key in memo["keys"]:
            self._linker.claim(key)
        self._linker.recent.clear()
        self._linker.recent.extend(EarlierWork(*work) for work in memo["recent"])

    def settings(self) -> dict[str, object]:
        looked_up = self._completer.settings() if self._completer else {}
        return (
            model_settings(self._model) | {"several_works": self._task.may_cut} | key_settings(self._linker) | looked_up
        )

    def summary(self) -> dict[str, object]:
        return {"references": self._linker.count}


def _warning_of_losses(references: Iterable[Reference]) -> Iterator[Reference]:
    """Pass the ``references`` on, and then say what is left out of their stored records.

    Workers make the records, but each sees only a block, and there should be one warning for the whole list.
    """
    losses = Losses()
    for number, reference in enumerate(references, 1):
        if reference.stored:
            from stylegen._records.lists.stored_records import note_losses

            note_losses(reference.stored, number, losses)
        yield reference
    losses.warn()


def key_settings(linker: Linker) -> dict[str, object]:
    """Nothing unless keys are kept, so that a run which began before there was such a choice still resumes."""
    return {"keep_keys": True} if linker.keep_keys else {}


def may_cut(source: Source, split: str) -> bool:
    """Whether an item may give several records. It may not with ``split="lines"``, or if the caller split the list."""
    return split == "auto" and isinstance(source, str | os.PathLike)
