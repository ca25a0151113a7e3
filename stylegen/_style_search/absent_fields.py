"""Lowers the search's score of a style that prints a field, such as the issue, that no reference in the list has.

Such a style reproduces the list, since the parsed records have no issue to print. But if ten articles lack one, it is
more likely that the list's style leaves it out. The same goes for given names in full, and for the case of titles.
"""

import math
from collections import Counter
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from stylegen._style_search.features import WHOLE_GIVEN_NAMES, case_feature, case_of, family_of, field_feature
from stylegen._style_search.index import StyleIndex
from stylegen._style_search.samples import SampleReference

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
# One person's records are often alike: the rarer a field is, the likelier it is that all of them lack it.
_UNIFORM_COLLECTION_WEIGHT = 0.5


def absent_field_costs(index: StyleIndex, samples: Sequence[SampleReference]) -> NDArray[np.float64]:
    """For each style, the negative log probability of records that are as bare and uniform as it would need."""
    shown = Counter(feature for sample in samples for feature in sample.features)
    families = Counter(family_of(sample.record.kind) for sample in samples)
    costs = np.zeros(len(index.names))
    for family, shares in _SHARES.items():
        for label, share in shares.items():
            feature = field_feature(family, label)
            costs += index.has(feature) * _cost_of_never_seeing(families[family], shown[feature], share)
        for label in ("title", "booktitle"):
            cases = [case_of(sample.printed(label)) for sample in samples if family_of(sample.record.kind) == family]
            known = len(cases) - cases.count(None)
            for case, share in _CASE_SHARES.items():
                # A style that does not impose this case needs every record to have been typed in it.
                leaves_case_alone = ~index.has(case_feature(family, label, case))
                costs += leaves_case_alone * _cost_of_never_seeing(known, known - cases.count(case), 1 - share)
    costs += index.has(WHOLE_GIVEN_NAMES) * _cost_of_never_seeing(
        len(samples), shown[WHOLE_GIVEN_NAMES], _WHOLE_NAMES_SHARE
    )
    return costs


def _cost_of_never_seeing(chances: int, seen: int, share: float) -> float:
    """The negative log probability that ``chances`` records all lack what a ``share`` of records have."""
    if seen > chances / 8:  # a rarer sighting may be a mistake of the parser
        return 0
    lacks_it_throughout = _UNIFORM_COLLECTION_WEIGHT * (1 - share) ** 2
    return -math.log(lacks_it_throughout + (1 - lacks_it_throughout) * (1 - share) ** chances)
