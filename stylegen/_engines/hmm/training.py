"""Training the HMMs: render, count, add the styles to a model, and adapt it to unlabelled references."""

from collections.abc import Sequence
from functools import partial

from stylegen._bib.entry import Entry
from stylegen._corpus.factory import Factory, Recipe
from stylegen._engines.hmm.engine import StyleHmms
from stylegen._engines.hmm.tally import Tally
from stylegen._engines.protocol import Settings
from stylegen._errors import log
from stylegen._progress import track
from stylegen._reference import Reference
from stylegen._scale.workers import Workers

REFERENCES_A_STYLE = 6000


def style_recipe(styles: tuple[str, ...], count: int | None, noise: float, seed: int) -> Recipe:
    """Varied records, in exact styles, a little worn. A style's HMM must not learn to print other styles."""
    count = REFERENCES_A_STYLE * len(styles) if count is None else count
    return Recipe(styles, count, seed, variants=True, variation=noise, wear=0.3 * noise, natural_types=True)


def _count_block(factory: Factory, index: int) -> Tally:
    return Tally.of(factory.block(index).references)


def count_rendered(entries: Sequence[Entry], recipe: Recipe, workers: Workers) -> Tally:
    """Each worker renders and counts its own blocks, so only counts travel."""
    factory, tally = Factory(entries, recipe), Tally()
    blocks = workers.map(partial(_count_block, factory), range(factory.block_count))
    for counted in track(blocks, "Rendering and counting", factory.block_count):
        tally.add(counted)
    return tally


def train_hmms(base: StyleHmms | None, tally: Tally, unlabelled: Sequence[Reference], settings: Settings) -> StyleHmms:
    """Add the styles of ``tally`` to ``base``. With no base, or no styles to add, start from nothing."""
    if base is None or set(tally.styles) == {None}:
        model = StyleHmms.from_tally(tally)
    else:
        if None in tally.styles:
            log.warning("references of no style are left out when styles are added; a fresh model would use them")
        model = base.taught(tally)
    return model.adapted(unlabelled, settings) if unlabelled else model
