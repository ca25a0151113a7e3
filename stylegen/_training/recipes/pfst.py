"""Builds the shipped PFST from real and generated references, for ``python -m stylegen.models DATA pfst``."""

from pathlib import Path

from stylegen._corpus.factory import CorpusFactory, style_names
from stylegen._corpus.formats import read_corpus
from stylegen._engines.pfst.engine import Pfst
from stylegen._engines.protocol import Settings
from stylegen._training.recipes.crf import held_out
from stylegen._training.recipes.data import noisy_recipe, training_entries, training_files

_GENERATED = 12_000


def build(data: Path, seed: int) -> Pfst:
    real = [reference for path in training_files(data) for reference in read_corpus(path)]
    # The confidence of records is calibrated on these.
    reserved = {reference.text for reference in held_out(data)}
    real = [reference for reference in real if reference.text not in reserved]
    entries, recipe = training_entries(data), noisy_recipe(data, style_names("all,house"), _GENERATED, seed)
    return Pfst.train([*real, *CorpusFactory(entries, recipe)], Settings(seed, options={"min_count": "2"}))
