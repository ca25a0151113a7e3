"""Sends a model and blocks of references to worker processes, for the jobs of ``parse`` and ``identify``.

Each reference is labelled on its own. Decoding the doubtful ones again with the layouts of their confident neighbours
gains only 0.2 points of whole records.
"""

import hashlib
import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Generic, NamedTuple, TypeVar

from stylegen._base.blocks import BLOCK_SIZE, in_blocks
from stylegen._base.model_file import ModelData
from stylegen._base.reference import Reference, StoredRecord
from stylegen._engines.protocol import Engine
from stylegen._engines.registry import restore, store

Model = TypeVar("Model", bound=Engine)
Result = TypeVar("Result")

_Name = str | None
PackedReference = tuple[str, tuple[tuple[int, int], ...], _Name, _Name, _Name, _Name, StoredRecord | None]
"""A reference's text, italics, style, variant, key, type and stored record. A plain tuple pickles many times faster."""


class PrintedResult(NamedTuple, Generic[Result]):
    """A result, with the text to write for it if a worker has formatted that already."""

    result: Result
    text: str | None = None


def printed(results: Iterable[Result], printer: Callable[[Result], str] | None) -> list[PrintedResult[Result]]:
    return [PrintedResult(result, printer(result) if printer else None) for result in results]


def texts_of(items: Iterable[PrintedResult[Result]], printer: Callable[[Result], str]) -> Iterator[str]:
    """The text to write for each item. Those that no worker has formatted are formatted now."""
    return (printer(result) if text is None else text for result, text in items)


def packed(references: Iterable[Reference]) -> Iterator[PackedReference]:
    return (
        (each.text, each.italics, each.style, each.variant, each.key, each.type, each.stored) for each in references
    )


def unpacked(block: Sequence[PackedReference]) -> list[Reference]:
    return [
        Reference(text, (), (), italics, style, variant, key, entry_type, stored=stored)
        for text, italics, style, variant, key, entry_type, stored in block
    ]


class PicklableModel(Generic[Model]):
    """Wraps a model so that it is pickled for workers as its stored data, without its caches."""

    def __init__(self, model: Model) -> None:
        self.model = model

    def __reduce__(self) -> tuple[object, ...]:
        return _unpickle_model, (self.model.name, store(self.model))


def _unpickle_model(engine: str, stored: ModelData) -> PicklableModel[Engine]:
    return PicklableModel(restore(engine, stored))


class ModelTask(Generic[Model, Result]):
    """A task that runs a model on a block."""

    def __init__(self, function: Callable[[Model, Sequence[Reference]], Result], model: Model) -> None:
        self._function, self._picklable = function, PicklableModel(model)

    def __call__(self, block: Sequence[PackedReference]) -> Result:
        return self._function(self._picklable.model, unpacked(block))


def model_settings(model: Engine) -> dict[str, object]:
    """The engine's name and a digest of the model, with which a resumed job checks that its model is the same."""
    stored = store(model)
    digest = hashlib.sha256(json.dumps(stored.meta).encode())
    for array in stored.arrays.values():
        digest.update(array.tobytes())
    return {"engine": model.name, "model": digest.hexdigest()}


class LabellingJob(Generic[Model]):
    """The base of a job that runs a model over references, a block at a time."""

    block_size = BLOCK_SIZE
    block_count: int | None = None

    def __init__(self, references: Iterable[Reference], model: Model) -> None:
        self.references, self.model = references, model

    def blocks(self) -> Iterator[Sequence[PackedReference]]:
        return in_blocks(packed(self.references), self.block_size)

    def settings(self) -> dict[str, object]:
        return model_settings(self.model)
