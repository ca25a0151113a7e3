"""Builds the shipped CRF from real and generated references, for ``python -m stylegen.models DATA crf``."""

from pathlib import Path

from stylegen._base.reference import Reference
from stylegen._corpus.factory import CorpusFactory
from stylegen._corpus.formats import read_corpus
from stylegen._engines.crf.keys import text_key
from stylegen._engines.protocol import Engine, Settings
from stylegen._render.style_names import BUILT_IN
from stylegen._training.engines import train_engine
from stylegen._training.recipes.data import listed_names, noisy_recipe, training_entries, training_files

# How many real references in a hundred are held out, of the files whose labels were checked.
_PERCENT_HELD_OUT = {"train-grobid": 6, "train-anystyle": 10}
_GENERATED = 46_000
# These styles get extra renderings: users paste them most, and the real references have few of them.
_COMMONEST_STYLES = ("house", "wikipedia", "abnt", "apa", "vancouver", "chicago")
_GENERATED_IN_COMMONEST = 16_000


def _real_references(data: Path, *, is_held_out: bool) -> list[Reference]:
    return [
        reference
        for path in training_files(data)
        for reference in read_corpus(path)
        if (text_key(reference.text) % 100 < _PERCENT_HELD_OUT.get(path.stem, 0)) == is_held_out
    ]


def held_out(data: Path) -> list[Reference]:
    """Real references that the shipped model never trains on, for calibrating confidences."""
    return _real_references(data, is_held_out=True)


def build(data: Path, seed: int) -> Engine:
    entries = training_entries(data)
    recipes = [
        noisy_recipe(data, (*BUILT_IN, "house"), _GENERATED, 2 * seed),
        noisy_recipe(data, _COMMONEST_STYLES, _GENERATED_IN_COMMONEST, 2 * seed + 1),
    ]
    corpus = [
        *_real_references(data, is_held_out=False),
        *(reference for recipe in recipes for reference in CorpusFactory(entries, recipe)),
    ]
    options = {"min_count": "6", "refine": "8"}
    return train_engine("crf", corpus, Settings(seed, entries=[*entries, *listed_names(data)], options=options))
