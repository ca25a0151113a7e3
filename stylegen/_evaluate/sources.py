"""Loads the labelled references that ``evaluate`` measures on, from corpora or by rendering bibliographies."""

import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from stylegen._base.errors import StylegenError, UsageError, log
from stylegen._base.output import PathLike
from stylegen._base.reference import Reference
from stylegen._bib.entry import Entry
from stylegen._bib.format_detection import is_bibliography
from stylegen._corpus.formats import corpus_format, format_of_name, read_corpus
from stylegen._read.api import read_references

Source = PathLike | Entry | Reference
Sources = PathLike | Iterable[Source]


@dataclass(frozen=True)
class RenderingOptions:
    """How to render the bibliographies among the sources."""

    styles: PathLike | Iterable[PathLike] | None = None
    count: int | None = None
    noise: float = 0.0
    seed: int = 0


def expand_folders(sources: Sources) -> list[Source]:
    """The ``sources``, with each folder's files in its place."""
    given = [sources] if isinstance(sources, str | os.PathLike) else list(sources)
    expanded: list[Source] = []
    for source in given:
        if isinstance(source, Entry | Reference):
            expanded.append(source)
        else:
            expanded += corpus_files(source)
    return expanded


def corpus_files(path: PathLike) -> list[PathLike]:
    """A file itself, or the corpora in a folder: GROBID and EXCITE publish theirs as many small files."""
    if not Path(path).is_dir():
        return [path]
    files: list[PathLike] = [*sorted(file for file in Path(path).rglob("*") if format_of_name(file) and file.is_file())]
    if not files:
        raise StylegenError(f"{path}: a folder with no corpus in it, such as a .xml or .jsonl file")
    return files


def _needs_rendering(source: Source) -> bool:
    return isinstance(source, Entry) or (not isinstance(source, Reference) and is_bibliography(source))


def load_references(
    sources: Sources, rendering: RenderingOptions, *, harmonise: bool, encoding: str | None, plain_lists: bool = False
) -> list[Reference]:
    """Read corpora and render bibliographies. With ``plain_lists``, any other file holds unlabelled references."""
    references: list[Reference] = []
    bibliographies: list[PathLike | Entry] = []
    for source in expand_folders(sources):
        if isinstance(source, Reference):
            references.append(source)
        elif isinstance(source, Entry) or is_bibliography(source):
            bibliographies.append(source)
        elif plain_lists and corpus_format(source) is None:
            references += read_references(Path(source), encoding=encoding)
        else:
            references += read_corpus(source, harmonise=harmonise, encoding=encoding)
    if bibliographies:
        from stylegen._corpus.factory import make_recipe
        from stylegen._pipelines.render.run import render_references

        styles = rendering.styles or "all"
        recipe = make_recipe(styles, rendering.count, rendering.noise, rendering.seed, variants=False, strict=False)
        references += render_references(bibliographies, recipe, encoding=encoding)
    return references


def check_rendering(sources: Iterable[Source], rendering: RenderingOptions) -> None:
    """Refuse options for rendering if no source is a bibliography, since they would be ignored."""
    if (rendering.styles or rendering.count is not None or rendering.noise) and not any(map(_needs_rendering, sources)):
        raise UsageError("styles, count and noise say how to render a .bib, and none was given")


def only_labelled(references: Sequence[Reference]) -> list[Reference]:
    labelled = [reference for reference in references if reference.spans]
    if not labelled:
        raise StylegenError("there is no labelled reference to measure on")
    if len(labelled) < len(references):
        log.warning("left out %d references that have no labels", len(references) - len(labelled))
    return labelled
