"""Lowers the score of a style that prints a field, such as the issue, that no reference in the list has.

Such a style reproduces the list, since the parsed records have no issue to print. But if ten articles lack one, it is
more likely that the list's style leaves it out. The same goes for given names in full, and for the case of titles.
"""

import math
from collections import Counter
from collections.abc import Container, Iterator, Sequence
from typing import NamedTuple

from stylegen._comparison.features import WHOLE_GIVEN_NAMES, case_feature, case_of, family_of, field_feature
from stylegen._comparison.samples import SampleReference
from stylegen._text.kinds import kind_named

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
# The absences that a reader would call a difference, in words that follow "The list".
_IN_WORDS = {
    field_feature("article", "title"): "gives no titles of articles, which {style} prints",
    field_feature("article", "number"): "gives no issue numbers, which {style} prints",
    field_feature("article", "pages"): "gives no pages of articles, which {style} prints",
    field_feature("article", "volume"): "gives no volumes of journals, which {style} prints",
    WHOLE_GIVEN_NAMES: "gives only initials, where {style} prints given names in full",
}


class Absence(NamedTuple):
    """Something that a list never shows, and what that says against a style."""

    feature: str
    cost: float
    """The negative log probability of records that are so bare or so uniform."""
    counts_if_present: bool = True
    """Whether it counts against the styles that have the ``feature``, or against those that lack it."""

    def counts_against(self, style_features: Container[str]) -> bool:
        return (self.feature in style_features) == self.counts_if_present

    def described(self, style_name: str) -> str | None:
        """None for what so many collections of records lack that it is no difference worth naming."""
        words = _IN_WORDS.get(self.feature)
        return words and words.format(style=style_name)


def absences_in(samples: Sequence[SampleReference]) -> list[Absence]:
    return [absence for absence in _possible_absences(samples) if absence.cost > 0]


def _possible_absences(samples: Sequence[SampleReference]) -> Iterator[Absence]:
    shown = Counter(feature for sample in samples for feature in sample.features)
    for family, shares in _SHARES.items():
        members = [sample for sample in samples if _is_typical_of(family, sample.record.kind)]
        for label, share in shares.items():
            feature = field_feature(family, label)
            yield Absence(feature, _cost_of_never_seeing(len(members), shown[feature], share))
        yield from _uniform_cases(family, members)
    yield Absence(WHOLE_GIVEN_NAMES, _cost_of_never_seeing(len(samples), shown[WHOLE_GIVEN_NAMES], _WHOLE_NAMES_SHARE))


def _is_typical_of(family: str, kind: str) -> bool:
    """A piece in a newspaper or a magazine is printed like an article, but seldom has a volume."""
    return family_of(kind) == family and not kind_named(kind).is_news


def _uniform_cases(family: str, members: Sequence[SampleReference]) -> Iterator[Absence]:
    """A style that does not impose the case that every title has needs every record to have been typed in it."""
    for label in ("title", "booktitle"):
        cases = [case_of(sample.printed(label)) for sample in members]
        known = len(cases) - cases.count(None)
        for case, share in _CASE_SHARES.items():
            cost = _cost_of_never_seeing(known, known - cases.count(case), 1 - share)
            yield Absence(case_feature(family, label, case), cost, counts_if_present=False)


def _cost_of_never_seeing(chances: int, seen: int, share: float) -> float:
    """The negative log probability that ``chances`` records all lack what a ``share`` of records have."""
    if not chances or seen > chances / 8:  # a rarer sighting may be a mistake of the parser
        return 0
    lacks_it_throughout = _UNIFORM_COLLECTION_WEIGHT * (1 - share) ** 2
    return -math.log(lacks_it_throughout + (1 - lacks_it_throughout) * (1 - share) ** chances)
