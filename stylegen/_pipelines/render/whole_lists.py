"""Prints a bibliography as one finished list in each style, for ``render --sort`` and the document formats.

Unlike a corpus, which is made in independent blocks, such a list can be sorted.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial

from stylegen._base.errors import Unrenderable, UsageError
from stylegen._base.reference import Reference
from stylegen._base.workers import Workers
from stylegen._bib.entry import Entry
from stylegen._corpus.dropped_entries import DroppedEntries, DroppedEntry
from stylegen._corpus.factory import CorpusRecipe, with_complete_labels
from stylegen._corpus.house_styles.render import HOUSE
from stylegen._render.registry import load_style


def prints_each_entry_once(recipe: CorpusRecipe) -> bool:
    """Whether the ``recipe`` draws no random sample, adds no noise and invents no house style."""
    return recipe.count is None and not recipe.variation and HOUSE not in recipe.styles


def require_sortable(recipe: CorpusRecipe) -> None:
    if not prints_each_entry_once(recipe):
        raise UsageError("only whole lists can be sorted: leave out count, noise and house styles, or sort")


def whole_lists(
    entries: Sequence[Entry], recipe: CorpusRecipe, workers: Workers, *, sort: bool
) -> Iterator[list[Reference]]:
    """The ``entries`` as a list in each style of the ``recipe``, with a warning for each style that dropped some."""
    styles_and_variants = [
        (style, variant)
        for style in recipe.styles
        for variant in (load_style(style).variants if recipe.variants else [None])
    ]
    drops = DroppedEntries(recipe.strict)
    entry_of_key = {entry.key: entry for entry in entries}
    for references, dropped in workers.map(partial(_whole_list, entries, sort), styles_and_variants):
        drops.add(dropped)
        yield [with_complete_labels(reference, entry_of_key[reference.key or ""]) for reference in references]
    drops.report()


def _whole_list(
    entries: Sequence[Entry], sort: bool, style_and_variant: tuple[str, str | None]
) -> tuple[list[Reference], list[DroppedEntry]]:
    """The list in one style and variant, and the entries that the style could not print."""
    style, variant = style_and_variant
    renderer = load_style(style)
    with suppress(Unrenderable):
        return renderer.render_list(entries, variant, sort=sort), []
    # The list is made again without those that fail, so that its numbers have no gaps.
    printable, dropped = [], []
    for entry in entries:
        try:
            renderer.render(entry, 1, variant)
            printable.append(entry)
        except Unrenderable as error:
            dropped.append(DroppedEntry(style, entry.key, str(error)))
    try:
        return renderer.render_list(printable, variant, sort=sort), dropped
    except Unrenderable as error:
        raise Unrenderable(f"{style}: cannot make one list of these entries: {error}") from error
