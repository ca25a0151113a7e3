"""Builds the shipped BASCET network, for ``python -m stylegen.models DATA bascet``.

It learns from renderings in every built-in style, and from real references for the styles that we lack.
"""

from dataclasses import replace
from pathlib import Path

from stylegen._corpus.factory import CorpusFactory
from stylegen._corpus.formats import read_corpus
from stylegen._engines.bascet.engine import Bascet
from stylegen._engines.protocol import Settings
from stylegen._render.style_names import BUILT_IN
from stylegen._training.recipes.data import noisy_recipe, training_entries

_REAL = ("train-grobid.jsonl", "train-anystyle.jsonl")
_RENDERINGS = 20_000


def build(data: Path, seed: int) -> Bascet:
    entries = training_entries(data)
    # Other kinds of work and other languages, but each exactly as its style prints it.
    recipe = replace(noisy_recipe(data, BUILT_IN, _RENDERINGS, seed), variation=0.3, deviation=0.0, damage=0.0)
    real = [reference for name in _REAL for reference in read_corpus(data / "labelled" / name)]
    return Bascet.train([*CorpusFactory(entries, recipe), *real], Settings(seed=seed))
