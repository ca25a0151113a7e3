"""Builds the shipped BanPaiFen model, for ``python -m stylegen.models DATA banpaifen``.

It learns from real references without their labels, and from bibliography entries with which it labels them itself.
"""

from pathlib import Path

from stylegen._base.reference import Reference
from stylegen._bib.reader import read_bib_folder
from stylegen._corpus.formats import read_corpus
from stylegen._engines.banpaifen.engine import BanPaiFen
from stylegen._engines.protocol import Settings
from stylegen._training.recipes.data import training_files

_FIELDS = "author,title,journal,volume,pages,year"


def build(data: Path, seed: int) -> BanPaiFen:
    unlabelled = [Reference(each.text) for path in training_files(data) for each in read_corpus(path, harmonise=False)]
    return BanPaiFen.train(
        unlabelled, Settings(seed=seed, entries=read_bib_folder(data / "bib"), options={"fields": _FIELDS})
    )
