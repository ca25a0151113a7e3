"""The labelled references of an evaluation: where they come from, and which train and which test."""

import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from random import Random
from typing import NamedTuple

from stylegen._corpus.formats import corpus_format, read_corpus
from stylegen._errors import StylegenError, UsageError, log
from stylegen._output import PathLike
from stylegen._reference import Reference

Sources = PathLike | Iterable[PathLike | Reference]

_RECORD_ENDINGS = (".bib", ".bibtex", ".json")


@dataclass(frozen=True)
class Rendering:
    """How to render any files of records."""

    styles: PathLike | Iterable[PathLike] | None = None
    count: int | None = None
    noise: float = 0.0
    seed: int = 0


class Split(NamedTuple):
    train: list[Reference]
    test: list[Reference]


def listed(sources: Sources) -> list[PathLike | Reference]:
    return [sources] if isinstance(sources, str | os.PathLike) else list(sources)


def holds_records(source: PathLike | Reference) -> bool:
    return (
        not isinstance(source, Reference)
        and Path(source).suffix.lower() in _RECORD_ENDINGS
        and corpus_format(source) is None
    )


def gather(sources: Sources, rendering: Rendering, *, harmonise: bool) -> list[Reference]:
    """Read corpora, and render files of records."""
    references: list[Reference] = []
    record_files = []
    for source in listed(sources):
        if isinstance(source, Reference):
            references.append(source)
        elif holds_records(source):
            record_files.append(source)
        else:
            references += read_corpus(source, harmonise=harmonise)
    if record_files:
        from stylegen._corpus.factory import render

        styles = rendering.styles or "all"
        references += render(record_files, styles, count=rendering.count, noise=rendering.noise, seed=rendering.seed)
    return references


def check_rendering(sources: Iterable[PathLike | Reference], rendering: Rendering) -> None:
    if (rendering.styles or rendering.count is not None or rendering.noise) and not any(map(holds_records, sources)):
        raise UsageError("styles, count and noise say how to render a .bib, and none was given")


def only_labelled(references: Sequence[Reference]) -> list[Reference]:
    labelled = [reference for reference in references if reference.spans]
    if not labelled:
        raise StylegenError("there is no labelled reference to measure on")
    if len(labelled) < len(references):
        log.warning("left out %d references that have no labels", len(references) - len(labelled))
    return labelled


def split_first(references: list[Reference], count: int) -> Split:
    if not 0 < count < len(references):
        raise UsageError(f"cannot train on the first {count} of {len(references)} references and test on the rest")
    return Split(references[:count], references[count:])


def split_folds(references: list[Reference], folds: int, seed: int) -> list[Split]:
    """All renderings of one work fall in one fold."""
    works = sorted({_work(reference) for reference in references})
    if not 2 <= folds <= len(works):
        raise UsageError(f"cannot make {folds} folds of {len(works)} works; it takes two folds or more, a work each")
    Random(seed).shuffle(works)
    fold_of = {work: place % folds for place, work in enumerate(works)}
    return [
        Split(
            [reference for reference in references if fold_of[_work(reference)] != fold],
            [reference for reference in references if fold_of[_work(reference)] == fold],
        )
        for fold in range(folds)
    ]


def _work(reference: Reference) -> str:
    return reference.key or reference.text
