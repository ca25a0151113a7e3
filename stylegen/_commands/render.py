"""The ``render`` command: ``stylegen.render``, and the function with which the command line writes its output."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from stylegen._base.jobs.destination import Destination
from stylegen._base.output import PathLike
from stylegen._base.reference import Reference
from stylegen._base.workers import Workers
from stylegen._bib.entry import Entry
from stylegen._corpus.factory import make_recipe
from stylegen._pipelines.render.run import render_references


def render(
    bib: PathLike | Iterable[PathLike | Entry],
    styles: PathLike | Iterable[PathLike],
    *,
    count: int | None = None,
    noise: float = 0.0,
    seed: int = 0,
    variants: bool = False,
    sort: bool = False,
    strict: bool = False,
    encoding: str | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
) -> Iterator[Reference]:
    """Render files or entries as labelled references: a list in each style, or ``count`` drawn at random.

    Args:
        bib: Bibliographies in any format that :func:`read_bib` reads, or entries.
        styles: Built-in names, ``all``, ``house``, .bst, .csl or .py files, or ``csl:NAME``.
        count: Draw this many, balanced over styles and types.
        noise: From 0 to 1. It varies and damages the references; 0.5 suits training.
        seed: The same seed gives the same draws and noise.
        variants: Add each style's common variants.
        sort: Put each list in its style's order, not the bibliography's. Not with ``count``, ``noise`` or ``house``.
        strict: Raise an error at an entry that is broken or cannot be labelled. Otherwise it is logged and skipped.
        encoding: The files' encoding, where it cannot be told.
        jobs: Processes to share the work between.
        scheduler: The address of a Dask cluster to run on.

    Example:
        >>> from stylegen.corpora import SAMPLE
        >>> next(render(SAMPLE, "apa")).text[:22]
        'Shannon, C. E. (1948).'
    """
    recipe = make_recipe(styles, count, noise, seed, variants, strict)
    return render_references(bib, recipe, sort=sort, encoding=encoding, jobs=jobs, scheduler=scheduler)


def write_rendered(
    bib: Sequence[Path],
    to: Destination,
    workers: Workers,
    *,
    styles: str,
    count: int | None,
    noise: float,
    seed: int,
    variants: bool,
    sort: bool,
    strict: bool,
    format: str | None,
    splits: str | None,
    encoding: str | None,
) -> None:
    """As :func:`render`, but write the result as a document or a corpus."""
    from stylegen._pipelines.render.export import export

    recipe = make_recipe(styles, count, noise, seed, variants, strict)
    export(bib, recipe, to, workers, sort=sort, format=format, splits=splits, encoding=encoding)
