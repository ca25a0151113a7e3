"""The labelled references of an evaluation: where they come from, and which train and which test."""

import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from random import Random
from typing import NamedTuple

from stylegen._base.errors import StylegenError, UsageError, log
from stylegen._base.output import PathLike
from stylegen._base.reference import Reference
from stylegen._bib.entry import Entry
from stylegen._bib.sniffing import is_bibliography
from stylegen._corpus.formats import corpus_format, format_of_name, read_corpus
from stylegen._read.api import read_references

Source = PathLike | Entry | Reference
Sources = PathLike | Iterable[Source]


@dataclass(frozen=True)
class Rendering:
    """How to render any records."""

    styles: PathLike | Iterable[PathLike] | None = None
    count: int | None = None
    noise: float = 0.0
    seed: int = 0


class Split(NamedTuple):
    train: list[Reference]
    test: list[Reference]


def listed(sources: Sources) -> list[Source]:
    """The ``sources``, with each folder's files in its place."""
    given = [sources] if isinstance(sources, str | os.PathLike) else list(sources)
    return [
        each for source in given for each in ([source] if isinstance(source, Entry | Reference) else files_in(source))
    ]


def files_in(path: PathLike) -> list[PathLike]:
    """A file itself, or the corpora in a folder: GROBID and EXCITE publish theirs as many small files."""
    if not Path(path).is_dir():
        return [path]
    files: list[PathLike] = [*sorted(file for file in Path(path).rglob("*") if format_of_name(file) and file.is_file())]
    if not files:
        raise StylegenError(f"{path}: a folder with no corpus in it, such as a .xml or .jsonl file")
    return files


def _holds_records(source: Source) -> bool:
    return isinstance(source, Entry) or (not isinstance(source, Reference) and is_bibliography(source))


def gather(
    sources: Sources, rendering: Rendering, *, harmonise: bool, encoding: str | None, plain_lists: bool = False
) -> list[Reference]:
    """Read corpora, and render records. With ``plain_lists``, any other file is a list of unlabelled references."""
    references: list[Reference] = []
    records: list[PathLike | Entry] = []
    for source in listed(sources):
        if isinstance(source, Reference):
            references.append(source)
        elif isinstance(source, Entry) or is_bibliography(source):
            records.append(source)
        elif plain_lists and corpus_format(source) is None:
            references += read_references(Path(source), encoding=encoding)
        else:
            references += read_corpus(source, harmonise=harmonise, encoding=encoding)
    if records:
        from stylegen._pipelines.render.run import render

        styles, count, noise, seed = rendering.styles or "all", rendering.count, rendering.noise, rendering.seed
        references += render(records, styles, count=count, noise=noise, seed=seed, encoding=encoding)
    return references


def check_rendering(sources: Iterable[Source], rendering: Rendering) -> None:
    if (rendering.styles or rendering.count is not None or rendering.noise) and not any(map(_holds_records, sources)):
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
