"""What a list says by what it lacks.

A style that prints issue numbers reproduces a list that has none, since the parsed records have none to print. But
if ten articles lack them, it is more likely that the list's style leaves them out.
"""

import math
from collections import Counter
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from stylegen._style_search.features import WHOLE_GIVEN_NAMES, case_of, family_of, in_case, prints
from stylegen._style_search.index import Index
from stylegen._style_search.samples import Sample

# Roughly, the share of people's records that have each field.
_USUAL = {"title": 0.99, "year": 0.98, "doi": 0.2, "url": 0.15, "month": 0.2}
_SHARES = {
    "article": _USUAL | {"journal": 0.99, "volume": 0.9, "number": 0.6, "pages": 0.85, "doi": 0.4},
    "part": _USUAL | {"editor": 0.6, "pages": 0.8, "publisher": 0.7, "address": 0.5, "series": 0.2, "volume": 0.2},
    "book": _USUAL | {"publisher": 0.9, "address": 0.7, "series": 0.2, "doi": 0.05, "month": 0.05},
    "thesis": _USUAL | {"publisher": 0.9, "address": 0.3, "genre": 0.8},
    "report": _USUAL | {"publisher": 0.8, "url": 0.5},
}
_WHOLE_NAMES_SHARE = 0.7
_CASE_SHARES = {"title case": 0.4, "capitals": 0.01}
# A collection is often all of a piece: the rarer a field, the likelier that it lacks it throughout.
_ALL_OF_A_PIECE = 0.5


def surprise(index: Index, samples: Sequence[Sample]) -> NDArray[np.float64]:
    """For each style, the log of the odds against records so bare, or so uniform, as the style would need."""
    shown = Counter(habit for sample in samples for habit in sample.habits)
    families = Counter(family_of(sample.record.kind) for sample in samples)
    costs = np.zeros(len(index.names))
    for family, shares in _SHARES.items():
        for label, share in shares.items():
            costs += index.has(prints(family, label)) * _against(families[family], shown[prints(family, label)], share)
        for label in ("title", "booktitle"):
            cases = [case_of(sample.printed(label)) for sample in samples if family_of(sample.record.kind) == family]
            for case, share in _CASE_SHARES.items():
                told = len(cases) - cases.count(None)
                costs += ~index.has(in_case(family, label, case)) * _against(told, told - cases.count(case), 1 - share)
    costs += index.has(WHOLE_GIVEN_NAMES) * _against(len(samples), shown[WHOLE_GIVEN_NAMES], _WHOLE_NAMES_SHARE)
    return costs


def _against(chances: int, seen: int, share: float) -> float:
    """The surprise at never seeing what a ``share`` of records have. One sighting in many may be the parser's slip."""
    if seen > chances / 8:
        return 0
    all_of_a_piece = _ALL_OF_A_PIECE * (1 - share) ** 2
    return -math.log(all_of_a_piece + (1 - all_of_a_piece) * (1 - share) ** chances)
