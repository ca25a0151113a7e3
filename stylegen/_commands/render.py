"""The ``render`` command: ``stylegen.render``, and the function with which the command line writes its output."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from stylegen._base.errors import UsageError
from stylegen._base.jobs.destination import Destination
from stylegen._base.output import PathLike
from stylegen._base.reference import Reference
from stylegen._base.workers import Workers
from stylegen._corpus.factory import CorpusRecipe, make_recipe, style_names
from stylegen._pipelines.render.run import Bibliographies, render_references
from stylegen.corpora import COLLECTION

_TRAINING_STYLES, _TRAINING_NOISE = "all,house", 0.5


def render(
    bib: "Bibliographies | None" = None,
    styles: PathLike | Iterable[PathLike] | None = None,
    *,
    count: int | None = None,
    noise: float | None = None,
    seed: int = 0,
    variants: bool | None = None,
    sort: bool = False,
    strict: bool = False,
    encoding: str | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
) -> Iterator[Reference]:
    """Render files or entries as labelled references: a list in each style, or ``count`` drawn at random.

    With only a ``count``, it gives the best corpus for training: ``all,house`` with their variants, at noise 0.5.

    Args:
        bib: Bibliographies in any format that :func:`read_bib` reads, entries, or records from :func:`parse`. With a
            ``count``, the default is the bundled collection.
        styles: Built-in names, ``all``, ``house``, .bst, .csl or .py files, or ``csl:NAME``.
        count: Draw this many, balanced over styles and types.
        noise: From 0 to 1. It varies and damages the references; 0.5 suits training. With ``styles`` the
            default is 0.
        seed: The same seed gives the same draws and noise.
        variants: Add each style's common variants. That is the default for a ``count`` from ``all`` or with noise.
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
    recipe = _recipe(styles, count, noise, seed, variants, strict)
    bib = _bundled_collection(count) if bib is None else bib
    return render_references(bib, recipe, sort=sort, encoding=encoding, jobs=jobs, scheduler=scheduler)


def write_rendered(
    bib: Sequence[Path],
    to: Destination,
    workers: Workers,
    *,
    styles: str | None,
    count: int | None,
    noise: float | None,
    seed: int,
    variants: bool | None,
    sort: bool,
    strict: bool,
    format: str | None,
    splits: str | None,
    encoding: str | None,
) -> None:
    """As :func:`render`, but write the result as a document or a corpus."""
    from stylegen._pipelines.render.export import export

    recipe = _recipe(styles, count, noise, seed, variants, strict)
    bib = bib or [_bundled_collection(count)]
    export(bib, recipe, to, workers, sort=sort, format=format, splits=splits, encoding=encoding)


def _recipe(
    styles: PathLike | Iterable[PathLike] | None,
    count: int | None,
    noise: float | None,
    seed: int,
    variants: bool | None,
    strict: bool,
) -> CorpusRecipe:
    """Fill in the options that were left out. A drawn corpus gets those that train best, and a list stays plain."""
    if styles is None:
        if count is None:
            raise UsageError("give the styles to print a list in, or a count of references to draw for a corpus")
        styles, noise = _TRAINING_STYLES, _TRAINING_NOISE if noise is None else noise
    recipe = make_recipe(styles, count, noise or 0.0, seed, bool(variants), strict)
    is_for_training = count is not None and (recipe.variation > 0 or set(recipe.styles) >= set(style_names("all")))
    return replace(recipe, variants=is_for_training) if variants is None else recipe


def _bundled_collection(count: int | None) -> Path:
    if count is None:
        raise UsageError("give a bibliography to print, or a count of references to draw from the bundled collection")
    return COLLECTION
