"""Trains the HMMs of styles, for the ``train`` command and the shipped model.

The steps are to choose what to render, to count the labels and tokens of the renderings, to turn the counts into a
model, and perhaps to adapt that to unlabelled references.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from stylegen._base.errors import log
from stylegen._base.progress import track
from stylegen._base.reference import Reference
from stylegen._base.workers import Workers
from stylegen._bib.entry import Entry
from stylegen._corpus.factory import Factory, Recipe
from stylegen._corpus.house.style import HOUSE
from stylegen._engines.hmm.engine import StyleHmms
from stylegen._engines.hmm.tally import Tally
from stylegen._engines.protocol import Settings
from stylegen._render.built_in import TemplateRenderer
from stylegen._render.registry import load_style

REFERENCES_PER_STYLE = 8000
_SAMPLES_PER_STYLE = 200


def style_recipes(styles: tuple[str, ...], count: int | None, noise: float, seed: int) -> list[Recipe]:
    """Divide ``count`` references among three recipes.

    A tenth are unchanged entries with all types equally common, so that rare types are seen. A fifth are unchanged
    entries in natural shares. The rest are varied and slightly damaged. None deviates from its style, since an HMM must
    not learn what other styles do.
    """
    count = REFERENCES_PER_STYLE * len(styles) if count is None else count
    rare, varied = count // 10, 7 * count // 10
    return [
        Recipe(styles, rare, 3 * seed, variants=True),
        Recipe(styles, count - rare - varied, 3 * seed + 1, variants=True, natural_types=True),
        Recipe(styles, varied, 3 * seed + 2, variants=True, variation=noise, damage=0.3 * noise, natural_types=True),
    ]


def samples_of(entries: Sequence[Entry], recipes: list[Recipe]) -> Iterator[Reference]:
    """A few renderings by each recipe: enough to see which cue words the styles print."""
    for recipe in recipes:
        count = min(recipe.count or 0, _SAMPLES_PER_STYLE * len(recipe.styles))
        factory = Factory(entries, replace(recipe, count=count, damage=0.0))
        for index in range(factory.block_count):
            yield from factory.block(index).references


def _count_block(factories: list[Factory], template: Tally, block: tuple[int, int]) -> Tally:
    """Count one block, given as a factory's number and the block's index, into an empty copy of ``template``."""
    number, index = block
    return template.blank().count(factories[number].block(index).references)


def _variant_titles(styles: Iterable[str]) -> dict[str, dict[str, str]]:
    """For each built-in style among these, the name that users know each of its variants by."""
    titles: dict[str, dict[str, str]] = {}
    for renderer in (load_style(style) for style in dict.fromkeys(styles) if style != HOUSE):
        if isinstance(renderer, TemplateRenderer):
            known = titles.setdefault(renderer.name, {})
            known |= {variant: renderer.known_as(variant) or variant for variant in renderer.variants}
    return titles


def count_rendered(tally: Tally, entries: Sequence[Entry], recipes: list[Recipe], workers: Workers) -> None:
    """Add the renderings to ``tally``. Each worker renders and counts its own blocks, so only counts travel."""
    tally.titles |= _variant_titles(style for recipe in recipes for style in recipe.styles)
    factories = [Factory(entries, recipe) for recipe in recipes]
    blocks = [(number, index) for number, factory in enumerate(factories) for index in range(factory.block_count)]
    counts = workers.map(partial(_count_block, factories, tally.blank()), blocks)
    for counted in track(counts, "Rendering and counting", len(blocks)):
        tally.add(counted)


def train_hmms(base: StyleHmms | None, tally: Tally, unlabelled: Sequence[Reference], settings: Settings) -> StyleHmms:
    """Add the styles of ``tally`` to ``base``. With no base, or no styles to add, start from nothing."""
    if base is None or set(tally.styles) == {None}:
        model = StyleHmms.from_tally(tally)
    else:
        if None in tally.styles:
            log.warning("references of no style are left out when styles are added; a fresh model would use them")
        model = base.taught(tally)
    if settings.iterations and not unlabelled:
        log.warning("iterations are for Baum-Welch, which needs references without labels; there are none")
    return model.adapted(unlabelled, settings) if unlabelled else model
