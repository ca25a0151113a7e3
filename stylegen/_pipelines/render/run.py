"""Renders bibliographies or entries as labelled references, for ``stylegen.render``, convert and evaluate."""

import os
from collections.abc import Iterable, Iterator
from itertools import chain

from stylegen._base.output import PathLike
from stylegen._base.reference import Reference
from stylegen._base.workers import Workers
from stylegen._bib.entry import Entry
from stylegen._bib.reader import read_bib
from stylegen._corpus.factory import CorpusFactory, CorpusRecipe
from stylegen._pipelines.render.whole_lists import require_sortable, whole_lists


def render_references(
    bib: PathLike | Iterable[PathLike | Entry],
    recipe: CorpusRecipe,
    *,
    sort: bool = False,
    encoding: str | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
) -> Iterator[Reference]:
    """Render the files and entries in ``bib``. The ``recipe`` has the styles, the count and the noise."""
    if sort:
        require_sortable(recipe)
    sources = [bib] if isinstance(bib, str | os.PathLike) else list(bib)
    entries = [source for source in sources if isinstance(source, Entry)]
    paths = [source for source in sources if not isinstance(source, Entry)]
    if paths or not entries:
        entries += read_bib(paths, strict=recipe.strict, encoding=encoding)
    workers = Workers(jobs, scheduler)
    if sort:
        return chain.from_iterable(whole_lists(entries, recipe, workers, sort=True))
    return CorpusFactory(entries, recipe).references(workers)
