"""What the jobs that run a model over references share.

Each reference is labelled alone. Decoding the doubtful ones again with the layouts of their confident neighbours gains
only 0.2 points of whole records.
"""

import hashlib
import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Generic, NamedTuple, TypeVar

from stylegen._base.blocks import BLOCK_SIZE, in_blocks
from stylegen._base.container import Stored
from stylegen._base.reference import Reference, StoredRecord
from stylegen._engines.protocol import Engine
from stylegen._engines.registry import restore, store

Model = TypeVar("Model", bound=Engine)
Result = TypeVar("Result")

_Name = str | None
Unlabelled = tuple[str, tuple[tuple[int, int], ...], _Name, _Name, _Name, _Name, StoredRecord | None]
"""A reference's text, italics, style, variant, key, type and stored record. A plain tuple pickles many times faster."""


class Printed(NamedTuple, Generic[Result]):
    """A result, with its output if a worker has made that already."""

    result: Result
    text: str | None = None


def printed(results: Iterable[Result], printer: Callable[[Result], str] | None) -> list[Printed[Result]]:
    return [Printed(result, printer(result) if printer else None) for result in results]


def texts_of(items: Iterable[Printed[Result]], printer: Callable[[Result], str]) -> Iterator[str]:
    return (printer(result) if text is None else text for result, text in items)


def packed(references: Iterable[Reference]) -> Iterator[Unlabelled]:
    return (
        (each.text, each.italics, each.style, each.variant, each.key, each.type, each.stored) for each in references
    )


def unpacked(block: Sequence[Unlabelled]) -> list[Reference]:
    return [Reference(each[0], (), (), *each[1:6], stored=each[6]) for each in block]


class TravellingModel(Generic[Model]):
    """A model that goes to workers as its stored data, without its caches."""

    def __init__(self, model: Model) -> None:
        self.model = model

    def __reduce__(self) -> tuple[object, ...]:
        return _arrive, (self.model.name, store(self.model))


def _arrive(engine: str, stored: Stored) -> TravellingModel[Engine]:
    return TravellingModel(restore(engine, stored))


class WithModel(Generic[Model, Result]):
    """A task that runs a model on a block."""

    def __init__(self, function: Callable[[Model, Sequence[Reference]], Result], model: Model) -> None:
        self._function, self._travelling = function, TravellingModel(model)

    def __call__(self, block: Sequence[Unlabelled]) -> Result:
        return self._function(self._travelling.model, unpacked(block))


def model_settings(model: Engine) -> dict[str, object]:
    """What tells one model from another, for a job that resumes."""
    stored = store(model)
    digest = hashlib.sha256(json.dumps(stored.meta).encode())
    for array in stored.arrays.values():
        digest.update(array.tobytes())
    return {"engine": model.name, "model": digest.hexdigest()}


class LabellingJob(Generic[Model]):
    block_size = BLOCK_SIZE
    block_count: int | None = None

    def __init__(self, references: Iterable[Reference], model: Model) -> None:
        self.references, self.model = references, model

    def blocks(self) -> Iterator[Sequence[Unlabelled]]:
        return in_blocks(packed(self.references), self.block_size)

    def settings(self) -> dict[str, object]:
        return model_settings(self.model)
