"""Generates references of the citing traditions that the real training data lacks, for the recipes of the CRF, its
confidences and the model of kinds."""

from collections import Counter
from dataclasses import replace
from pathlib import Path

from stylegen._base.reference import Reference
from stylegen._bib.entry import Entry
from stylegen._corpus.factory import CorpusFactory
from stylegen._corpus.language_guess import language_of
from stylegen._training.recipes.data import noisy_recipe

_IN_HOUSE_STYLES = Counter(
    chinese=28, taiwanese=3, japanese=18, russian=24, korean=4, arabic=2, persian=2, law=7, german_law=4, italian=8
)
_IN_WESTERN_STYLES = Counter(chinese=2, japanese=3, russian=1, korean=1)
_CHINESE_STYLES = (
    "gb7714", "csl:china-national-standard-gb-t-7714-2015-author-date",
    "csl:china-national-standard-gb-t-7714-2015-note",
    "csl:chinese-gb7714-1987-numeric", "csl:chinese-gb7714-2005-numeric", "csl:law-citation-manual",
)  # fmt: skip
_PARTS = (
    # the styles, the weight of each tradition, and the share of all references
    (("house",), _IN_HOUSE_STYLES, 0.88),
    (("apa", "chicago", "ieee", "harvard", "vancouver"), _IN_WESTERN_STYLES, 0.04),
    (_CHINESE_STYLES, Counter(chinese=6, japanese=1), 0.04),
    (("gost", "csl:gost-r-7-0-5-2008", "csl:gost-r-7-0-5-2008-numeric"), Counter(russian=1), 0.025),
    (("csl:sist02", "csl:igaku-toshokan"), Counter(japanese=1), 0.015),
)
_DAMAGE = 0.25
_ONE_ENGLISH_IN = 10


def references_of_traditions(data: Path, entries: list[Entry], count: int, seed: int) -> list[Reference]:
    """About ``count`` references. The ``entries`` only lend their titles and publishers."""
    lenders = [
        entry
        for index, entry in enumerate(entries)
        if index % _ONE_ENGLISH_IN == 0 or language_of(entry.fields.get("title", "")) != "en"
    ]
    recipes = [
        replace(
            noisy_recipe(data, styles, round(share * count), len(_PARTS) * seed + number),
            traditions=tuple(weights.elements()),
            damage=_DAMAGE,
        )
        for number, (styles, weights, share) in enumerate(_PARTS)
    ]
    return [reference for recipe in recipes for reference in CorpusFactory(lenders, recipe)]
