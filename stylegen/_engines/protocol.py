"""The interface that every engine implements, and the settings for training one.

The commands know engines only through this module and the registry.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from random import Random
from typing import TYPE_CHECKING, ClassVar, Protocol, Self, TypeVar

from stylegen._base.confidence_fit import ConfidenceFit
from stylegen._base.errors import UsageError
from stylegen._base.model_file import ModelData
from stylegen._base.reference import Reference

if TYPE_CHECKING:
    from stylegen._bib.entry import Entry

Option = TypeVar("Option", int, float, str)


def _no_copies(references: Sequence[Reference], rng: Random) -> Iterable[Reference]:
    return ()


@dataclass(frozen=True)
class Settings:
    """How to train. Each engine reads what applies to it."""

    seed: int = 0
    iterations: int | None = None
    paper: bool = False
    """Use the configuration of the engine's paper, without our improvements."""
    template: Path | None = None
    """A CRF++ feature template."""
    entries: Sequence["Entry"] = ()
    """The records of any .bib files given, for the engines that learn from records."""
    options: Mapping[str, str] = field(default_factory=dict)
    """The values of ``--option NAME=VALUE``. Each engine lists the names that it takes in ``option_names``."""
    augment: Callable[[Sequence[Reference], Random], Iterable[Reference]] = _no_copies
    """Makes altered copies of real references, as more training data.

    The engine calls it itself, so that when it splits the corpus into folds each copy stays with its original.
    """

    def option(self, name: str, default: Option) -> Option:
        """The value of an option, converted to the type of its ``default``."""
        try:
            return type(default)(self.options.get(name, default))
        except ValueError:
            raise UsageError(f"option {name} needs a value like {default}, not {self.options[name]!r}") from None


class Engine(Protocol):
    """A trained model that labels references, with whatever labels its corpus had."""

    name: ClassVar[str]
    version: ClassVar[int]
    """The version of the stored form. It rises when a model needs something that older code lacks."""
    option_names: ClassVar[tuple[str, ...]]
    confidence_fit: ConfidenceFit | None = None
    """The weights that give a record its confidence. A newly trained model has none, and uses the shipped model's."""

    @classmethod
    def train(cls, corpus: Sequence[Reference], settings: Settings) -> Self: ...

    def label(self, references: Sequence[Reference]) -> list[Reference]:
        """The same references, in order, with predicted spans. Only their text and italics are read."""

    def to_stored(self) -> ModelData:
        """The model as JSON values and arrays, which :meth:`from_stored` reads back."""

    @classmethod
    def from_stored(cls, stored: ModelData) -> Self: ...
