"""``stylegen.render``: entries in, labelled references out."""

import os
from collections.abc import Iterable, Iterator
from itertools import chain

from stylegen._base.output import PathLike
from stylegen._base.reference import Reference
from stylegen._base.workers import Workers
from stylegen._bib.entry import Entry
from stylegen._bib.reader import read_bib
from stylegen._corpus.factory import Factory, make_recipe
from stylegen._pipelines.render.whole_lists import require_sortable, whole_lists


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

    >>> from stylegen.corpora import SAMPLE
    >>> next(render(SAMPLE, "apa")).text[:22]
    'Shannon, C. E. (1948).'
    """
    recipe = make_recipe(styles, count, noise, seed, variants, strict)
    if sort:
        require_sortable(recipe)
    sources = [bib] if isinstance(bib, str | os.PathLike) else list(bib)
    entries = [source for source in sources if isinstance(source, Entry)]
    paths = [source for source in sources if not isinstance(source, Entry)]
    if paths or not entries:
        entries += read_bib(paths, strict=strict, encoding=encoding)
    workers = Workers(jobs, scheduler)
    if sort:
        return chain.from_iterable(whole_lists(entries, recipe, workers, sort=True))
    return Factory(entries, recipe).references(workers)
