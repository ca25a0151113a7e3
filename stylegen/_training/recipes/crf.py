"""How the shipped CRF is built."""

from pathlib import Path

from stylegen._base.reference import Reference
from stylegen._corpus.factory import Factory
from stylegen._corpus.formats import read_corpus
from stylegen._engines.crf.keys import text_key
from stylegen._engines.protocol import Engine, Settings
from stylegen._render.style_names import BUILT_IN
from stylegen._training.engines import train_engine
from stylegen._training.recipes.data import listed_names, noisy_recipe, training_entries, training_files

# How many real references in a hundred are held out, of the files whose labels were checked.
_HELD_OUT = {"train-grobid": 6, "train-anystyle": 10}
_GENERATED = 46_000
# What people paste most, and the real references hold least.
_COMMONEST_STYLES = ("house", "wikipedia", "abnt", "apa", "vancouver", "chicago")
_GENERATED_IN_COMMONEST = 16_000


def _real(data: Path, *, held: bool) -> list[Reference]:
    return [
        reference
        for path in training_files(data)
        for reference in read_corpus(path)
        if (text_key(reference.text) % 100 < _HELD_OUT.get(path.stem, 0)) == held
    ]


def held_out(data: Path) -> list[Reference]:
    """Real references that the shipped model never trains on, for calibrating confidences."""
    return _real(data, held=True)


def build(data: Path, seed: int) -> Engine:
    entries = training_entries(data)
    recipes = [
        noisy_recipe(data, (*BUILT_IN, "house"), _GENERATED, 2 * seed),
        noisy_recipe(data, _COMMONEST_STYLES, _GENERATED_IN_COMMONEST, 2 * seed + 1),
    ]
    corpus = [*_real(data, held=False), *(reference for recipe in recipes for reference in Factory(entries, recipe))]
    options = {"min_count": "6", "refine": "8"}
    return train_engine("crf", corpus, Settings(seed, entries=[*entries, *listed_names(data)], options=options))
