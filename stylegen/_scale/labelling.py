"""What the jobs that run a model over references share."""

import hashlib
import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

from stylegen._engines.container import Stored
from stylegen._engines.protocol import Engine
from stylegen._engines.registry import engine_class
from stylegen._reference import Reference
from stylegen._scale.blocks import BLOCK_SIZE, in_blocks

Unlabelled = tuple[str, tuple[tuple[int, int], ...]]


class WithModel:
    """A function whose first argument is a model. The model travels as its stored data, without its caches."""

    def __init__(self, function: Callable[..., Any], model: Engine, *arguments: Any) -> None:
        self._function, self._model, self._arguments = function, model, arguments

    def __call__(self, block: Any) -> Any:
        return self._function(self._model, *self._arguments, block)

    def __reduce__(self) -> tuple[Callable[..., "WithModel"], tuple[Any, ...]]:
        return _arrive, (self._function, self._model.name, self._model.to_stored(), self._arguments)


def _arrive(function: Callable[..., Any], engine: str, stored: Stored, arguments: tuple[Any, ...]) -> WithModel:
    return WithModel(function, engine_class(engine).from_stored(stored), *arguments)


def unpack(block: Sequence[Unlabelled]) -> list[Reference]:
    return [Reference(text, italics=italics) for text, italics in block]


class LabellingJob:
    block_size = BLOCK_SIZE
    block_count: int | None = None

    def __init__(self, references: Iterable[Reference], model: Engine, format: str) -> None:
        self.references, self.model, self.format = references, model, format

    def blocks(self) -> Iterator[list[Unlabelled]]:
        """Plain tuples, which pickle many times faster than references."""
        return in_blocks((reference.text, reference.italics) for reference in self.references)

    def settings(self) -> dict[str, Any]:
        stored = self.model.to_stored()
        digest = hashlib.sha256(json.dumps(stored.meta).encode())
        for array in stored.arrays.values():
            digest.update(array.tobytes())
        return {"engine": self.model.name, "model": digest.hexdigest()}
