"""Divides a corpus into references to train on and to test on, for ``evaluate --train-first`` and ``--folds``."""

from random import Random
from typing import NamedTuple

from stylegen._base.errors import UsageError
from stylegen._base.reference import Reference


class TrainTestSplit(NamedTuple):
    train: list[Reference]
    test: list[Reference]


def split_first(references: list[Reference], count: int) -> TrainTestSplit:
    if not 0 < count < len(references):
        raise UsageError(f"cannot train on the first {count} of {len(references)} references and test on the rest")
    return TrainTestSplit(references[:count], references[count:])


def split_folds(references: list[Reference], folds: int, seed: int) -> list[TrainTestSplit]:
    """The splits for cross-validation. All renderings of one work fall in one fold, so no test work is trained on."""
    works = sorted({_work(reference) for reference in references})
    if not 2 <= folds <= len(works):
        raise UsageError(f"cannot make {folds} folds of {len(works)} works; it takes two folds or more, a work each")
    Random(seed).shuffle(works)
    fold_of = {work: place % folds for place, work in enumerate(works)}
    return [
        TrainTestSplit(
            [reference for reference in references if fold_of[_work(reference)] != fold],
            [reference for reference in references if fold_of[_work(reference)] == fold],
        )
        for fold in range(folds)
    ]


def _work(reference: Reference) -> str:
    return reference.key or reference.text
