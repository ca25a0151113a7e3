"""Trains an engine by its name, for ``train`` and the recipes, and supplies what it needs besides a corpus."""

from collections.abc import Sequence
from dataclasses import replace

from stylegen._base.reference import Reference
from stylegen._bib.reader import read_bib
from stylegen._engines.protocol import Engine, Settings
from stylegen._engines.registry import engine_class
from stylegen._training.augmentation import recombined
from stylegen.corpora import COLLECTION


def train_engine(name: str, corpus: Sequence[Reference], settings: Settings) -> Engine:
    has_known_fields = settings.entries or any(reference.spans for reference in corpus)
    if name == "banpaifen" and not has_known_fields:  # its automatic labels need some records
        settings = replace(settings, entries=read_bib(COLLECTION))
    return engine_class(name).train(corpus, replace(settings, augment=recombined))
