"""Loads and applies the small trained models: classifiers of names and of kinds of work, and lists of known names.

Name splitting, the journal list and the step from spans to records use them. They store hashes of their features and
names, never the words. The training recipes ``records`` and ``kinds`` make the files.
"""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple
from zlib import crc32

from stylegen._base.errors import StylegenError

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from stylegen._base.model_file import ModelData

MODELS_FILE = Path(__file__).parent.parent / "models" / "records.npz"
KINDS_FILE = MODELS_FILE.with_name("kinds.npz")
VERSION = 1
"""The files' format. Raise it when a model needs something that older code lacks. Never reuse a feature's name."""
WEIGHT_SCALE = 16
"""A weight is stored in one byte, as its log odds multiplied by this number and rounded."""


def hashes(texts: Iterable[str]) -> list[int]:
    """Numbers for ``texts`` that are the same in every process."""
    return [crc32(text.encode("utf-8", "replace")) for text in texts]


class BinaryClassifier:
    """A logistic regression for a yes-or-no question, with hashed features.

    The number of weights is a power of two, so the low bits of a feature's hash are the index of its weight.
    """

    def __init__(self, weights: "NDArray[Any]") -> None:
        self._weights, self._mask = weights.data, len(weights) - 1

    def __call__(self, features: Iterable[str]) -> float:
        """The log odds of yes."""
        weights, mask = self._weights, self._mask
        return sum([weights[number & mask] for number in hashes(features)]) / WEIGHT_SCALE


class MulticlassClassifier:
    """A logistic regression that chooses among ``classes``. A feature's hash picks a row of weights, one per class."""

    def __init__(self, weights: "NDArray[Any]", classes: Sequence[str]) -> None:
        self._weights, self._mask, self.classes = weights, len(weights) - 1, classes

    def scores(self, features: Iterable[str]) -> "NDArray[Any]":
        """For each class, the sum of the weights of these ``features``. The likeliest class has the highest."""
        rows = self._weights.take([number & self._mask for number in hashes(features)], axis=0)
        total: NDArray[Any] = rows.sum(axis=0)
        return total


class HashedNameSet:
    """A set of names, as their sorted hashes. It takes about one unknown name in 50,000 for a known one."""

    def __init__(self, sorted_hashes: "NDArray[Any]") -> None:
        self._hashes = sorted_hashes.data

    def __contains__(self, name: str) -> bool:
        number = crc32(name.encode("utf-8", "replace"))
        place = bisect_left(self._hashes, number)
        return place < len(self._hashes) and self._hashes[place] == number


class NameModels(NamedTuple):
    """The three classifiers of names, and the two lists of known names."""

    organisation: BinaryClassifier
    family_name: BinaryClassifier
    initials: BinaryClassifier
    organisations: HashedNameSet
    journals: HashedNameSet


def read_model(path: Path) -> "ModelData":
    """Read a model's file, and refuse one that was written for a later version of this code."""
    from stylegen._base.model_file import read_model_file

    _, stored = read_model_file(path)
    if stored.meta["version"] > VERSION:
        raise StylegenError(f"{path}: needs a newer stylegen")
    return stored


@cache
def shipped_kinds() -> MulticlassClassifier:
    """The classifier of kinds of work. It has its own file, because training it needs the finished list of journals."""
    stored = read_model(KINDS_FILE)
    return MulticlassClassifier(stored.arrays["weights"], stored.meta["kinds"])


@cache
def shipped_name_models() -> NameModels:
    """The models and lexicons of names. They are read when a reference first needs one."""
    arrays = read_model(MODELS_FILE).arrays
    return NameModels(
        BinaryClassifier(arrays["organisation"]),
        BinaryClassifier(arrays["family_name"]),
        BinaryClassifier(arrays["initials"]),
        HashedNameSet(arrays["organisations"]),
        HashedNameSet(arrays["journals"]),
    )
