"""Chooses the references on which the confidences of every shipped engine are fitted, when it is rebuilt."""

from functools import cache
from pathlib import Path

from stylegen._base.reference import Reference
from stylegen._corpus.factory import CorpusFactory
from stylegen._render.style_names import BUILT_IN
from stylegen._training.recipes.crf import held_out
from stylegen._training.recipes.data import noisy_recipe, training_entries
from stylegen._training.recipes.traditions import references_of_traditions

_RENDERED = 3000
_OF_TRADITIONS = 1500
_SEED_OFFSET = 1000  # so that no recipe has trained on these very renderings


@cache
def unseen_references(data: Path, seed: int) -> list[Reference]:
    """Real references that the CRF never trains on, and fresh renderings, which label the parts of names too."""
    recipe = noisy_recipe(data, (*BUILT_IN, "house"), _RENDERED, seed + _SEED_OFFSET)
    entries = training_entries(data)
    of_traditions = references_of_traditions(data, entries, _OF_TRADITIONS, seed + _SEED_OFFSET)
    return [*held_out(data), *CorpusFactory(entries, recipe), *of_traditions]
