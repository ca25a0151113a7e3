"""A bibliography as one finished list in each style. Unlike a corpus, such a list can be sorted."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial

from stylegen._base.errors import Unrenderable, UsageError
from stylegen._base.reference import Reference
from stylegen._base.workers import Workers
from stylegen._bib.entry import Entry
from stylegen._corpus.drops import Drop, Drops
from stylegen._corpus.factory import Recipe
from stylegen._corpus.house.style import HOUSE
from stylegen._render.registry import load_style


def is_plain(recipe: Recipe) -> bool:
    """Whether the ``recipe`` prints each entry once, as it is."""
    return recipe.count is None and not recipe.variation and HOUSE not in recipe.styles


def require_sortable(recipe: Recipe) -> None:
    if not is_plain(recipe):
        raise UsageError("only whole lists can be sorted: leave out count, noise and house styles, or sort")


def whole_lists(entries: Sequence[Entry], recipe: Recipe, workers: Workers, *, sort: bool) -> Iterator[list[Reference]]:
    """The ``entries`` in each style of a plain ``recipe``, with a warning for each style that dropped some."""
    forms = [
        (style, variant)
        for style in recipe.styles
        for variant in (load_style(style).variants if recipe.variants else [None])
    ]
    drops = Drops(recipe.strict)
    for references, dropped in workers.map(partial(_whole_list, entries, sort), forms):
        drops.add(dropped)
        yield references
    drops.report()


def _whole_list(
    entries: Sequence[Entry], sort: bool, form: tuple[str, str | None]
) -> tuple[list[Reference], list[Drop]]:
    style, variant = form
    renderer = load_style(style)
    with suppress(Unrenderable):
        return renderer.render_list(entries, variant, sort=sort), []
    # The list is made again without those that fail, so that its numbers have no gaps.
    sound, dropped = [], []
    for entry in entries:
        try:
            renderer.render(entry, 1, variant)
            sound.append(entry)
        except Unrenderable as error:
            dropped.append(Drop(style, entry.key, str(error)))
    try:
        return renderer.render_list(sound, variant, sort=sort), dropped
    except Unrenderable as error:
        raise Unrenderable(f"{style}: cannot make one list of these entries: {error}") from error
