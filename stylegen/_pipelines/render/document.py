"""Makes the Markdown, HTML or Word file that the ``render`` command writes."""

from collections.abc import Sequence

from stylegen._base.errors import log
from stylegen._base.reference import Reference
from stylegen._base.workers import Workers
from stylegen._bib.entry import Entry
from stylegen._corpus.factory import CorpusFactory, CorpusRecipe
from stylegen._pipelines.list_writers import ListItem, ReferenceList, format_lists
from stylegen._pipelines.render.whole_lists import prints_each_entry_once, whole_lists
from stylegen._render.registry import load_style


def make_document(
    entries: Sequence[Entry], recipe: CorpusRecipe, workers: Workers, format: str, *, sort: bool
) -> bytes:
    """A file in a list ``format``, with one list for each style of the ``recipe``."""
    if prints_each_entry_once(recipe):
        lists = list(whole_lists(entries, recipe, workers, sort=sort))
        if not sort and len(lists) == 1:
            _warn_of_order(entries, recipe.styles[0], lists[0])
    else:
        by_style: dict[str | None, list[Reference]] = {}
        for reference in CorpusFactory(entries, recipe).references(workers):
            by_style.setdefault(reference.style, []).append(reference)
        lists = list(by_style.values())
    return format_lists([ReferenceList(list(map(ListItem, references))) for references in lists], format)


def _warn_of_order(entries: Sequence[Entry], style: str, references: list[Reference]) -> None:
    keys = [reference.key for reference in references]
    printed = set(keys)
    in_order = load_style(style).render_list([entry for entry in entries if entry.key in printed], sort=True)
    if keys != [reference.key for reference in in_order]:
        log.warning("%s sorts its list, and this one is in the file's order; give --sort", style)
