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
from stylegen._corpus.factory import CorpusFactory, CorpusRecipe
from stylegen._corpus.house_styles.render import HOUSE
from stylegen._engines.hmm.counting import CorpusCounts
from stylegen._engines.hmm.engine import StyleHmms
from stylegen._engines.protocol import Settings
from stylegen._render.registry import load_style
from stylegen._render.template_renderer import TemplateRenderer

REFERENCES_PER_STYLE = 8000
_SAMPLES_PER_STYLE = 200


def style_recipes(styles: tuple[str, ...], count: int | None, noise: float, seed: int) -> list[CorpusRecipe]:
    """Divide ``count`` references among three recipes.

    A tenth are unchanged entries with all types equally common, so that rare types are seen. A fifth are unchanged
    entries in natural shares. The rest are varied and slightly damaged. None deviates from its style, since an HMM must
    not learn what other styles do.
    """
    count = REFERENCES_PER_STYLE * len(styles) if count is None else count
    rare, varied = count // 10, 7 * count // 10
    return [
        CorpusRecipe(styles, rare, 3 * seed, variants=True),
        CorpusRecipe(styles, count - rare - varied, 3 * seed + 1, variants=True, natural_types=True),
        CorpusRecipe(
            styles, varied, 3 * seed + 2, variants=True, variation=noise, damage=0.3 * noise, natural_types=True
        ),
    ]


def samples_of(entries: Sequence[Entry], recipes: list[CorpusRecipe]) -> Iterator[Reference]:
    """A few renderings by each recipe: enough to see which cue words the styles print."""
    for recipe in recipes:
        count = min(recipe.count or 0, _SAMPLES_PER_STYLE * len(recipe.styles))
        factory = CorpusFactory(entries, replace(recipe, count=count, damage=0.0))
        for index in range(factory.block_count):
            yield from factory.block(index).references


def _count_block(factories: list[CorpusFactory], template: CorpusCounts, block: tuple[int, int]) -> CorpusCounts:
    """Count one block, given as a factory's number and the block's index, into an empty copy of ``template``."""
    number, index = block
    return template.empty_copy().count(factories[number].block(index).references)


def _variant_titles(styles: Iterable[str]) -> dict[str, dict[str, str]]:
    """For each built-in style among these, the name that users know each of its variants by."""
    titles: dict[str, dict[str, str]] = {}
    for renderer in (load_style(style) for style in dict.fromkeys(styles) if style != HOUSE):
        if isinstance(renderer, TemplateRenderer):
            known = titles.setdefault(renderer.name, {})
            known |= {variant: renderer.known_as(variant) or variant for variant in renderer.variants}
    return titles


def count_rendered(
    corpus_counts: CorpusCounts, entries: Sequence[Entry], recipes: list[CorpusRecipe], workers: Workers
) -> None:
    """Add the renderings to ``corpus_counts``. Each worker renders and counts its own blocks, so only counts travel."""
    corpus_counts.titles |= _variant_titles(style for recipe in recipes for style in recipe.styles)
    factories = [CorpusFactory(entries, recipe) for recipe in recipes]
    blocks = [(number, index) for number, factory in enumerate(factories) for index in range(factory.block_count)]
    counts = workers.map(partial(_count_block, factories, corpus_counts.empty_copy()), blocks)
    for counted in track(counts, "Rendering and counting", len(blocks)):
        corpus_counts.add(counted)


def train_hmms(
    base: StyleHmms | None, corpus_counts: CorpusCounts, unlabelled: Sequence[Reference], settings: Settings
) -> StyleHmms:
    """Add the styles of ``corpus_counts`` to ``base``. With no base, or no styles to add, start from nothing."""
    if base is None or set(corpus_counts.styles) == {None}:
        model = StyleHmms.from_counts(corpus_counts)
    else:
        if None in corpus_counts.styles:
            log.warning("references of no style are left out when styles are added; a fresh model would use them")
        model = base.with_styles_from(corpus_counts)
    if settings.iterations and not unlabelled:
        log.warning("iterations are for Baum-Welch, which needs references without labels; there are none")
    return model.adapted(unlabelled, settings) if unlabelled else model
