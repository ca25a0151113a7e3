"""Renders bibliographies or entries as labelled references, for ``stylegen.render``, convert and evaluate."""

import os
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain
from typing import TYPE_CHECKING, TypeAlias

from stylegen._base.errors import UsageError
from stylegen._base.output import PathLike
from stylegen._base.reference import Reference
from stylegen._base.workers import Workers
from stylegen._bib.entry import Entry
from stylegen._bib.reader import read_bib
from stylegen._corpus.factory import CorpusFactory, CorpusRecipe
from stylegen._pipelines.render.whole_lists import require_sortable, whole_lists
from stylegen._read.mistaken_sources import is_table

if TYPE_CHECKING:
    from stylegen._records.record import Record

Bibliographies: TypeAlias = "PathLike | Entry | Record | Iterable[PathLike | Entry | Record]"


def render_references(
    bib: Bibliographies,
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
    entries = gather_entries(bib, strict=recipe.strict, encoding=encoding)
    workers = Workers(jobs, scheduler)
    if sort:
        return chain.from_iterable(whole_lists(entries, recipe, workers, sort=True))
    return CorpusFactory(entries, recipe).references(workers)


def gather_entries(bib: Bibliographies, *, strict: bool, encoding: str | None) -> list[Entry]:
    """The entries and records in ``bib``, and then the entries of its files."""
    is_one_source = isinstance(bib, str | Mapping) or is_table(bib)
    sources: list[object] = list(bib) if isinstance(bib, Iterable) and not is_one_source else [bib]
    entries = [_as_entry(source) for source in sources if not isinstance(source, str | os.PathLike)]
    paths = [source for source in sources if isinstance(source, str | os.PathLike)]
    if paths or not entries:
        entries += read_bib(paths, strict=strict, encoding=encoding)
    return entries


def _as_entry(source: object) -> Entry:
    if isinstance(source, Entry):
        return source
    from stylegen._records.record import Record
    from stylegen._records.writers.latex_values import latex_fields

    if not isinstance(source, Record):
        raise UsageError(
            f"cannot render a {type(source).__name__}: give files, entries or records from parse; "
            "Entry.from_text(key, type, fields) makes an entry from plain values"
        )
    return Entry(source.key, source.type, latex_fields(source))
