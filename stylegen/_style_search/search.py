"""Narrows 2,800 CSL styles down to the few that fit a list, for the style search.

The index picks a shortlist. Three rounds then print more and more of the references in fewer and fewer styles.
"""

import gc
import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np

from stylegen._base.errors import StylegenError
from stylegen._render.csl.dialects import DIALECTS
from stylegen._render.csl.files import styles_folder
from stylegen._render.csl.style import CslStyle
from stylegen._style_search.absent_fields import absent_field_costs
from stylegen._style_search.comparison import RenderingComparison, compare
from stylegen._style_search.features import family_of
from stylegen._style_search.index import StyleIndex
from stylegen._style_search.samples import SampleReference

_SHORTLIST = 200
_FIRST_SAMPLES, _AFTER_FIRST_ROUND = 4, 60
_SECOND_SAMPLES, _AFTER_SECOND_ROUND = 12, 24
_LEADERS = 3
# A dialect is how one CSL processor, such as pandoc's, prints a style. Only the best styles are tried in all.
_TRIED_IN_EVERY_DIALECT = 5
_OTHER_DIALECT_COST = 0.5
_POPULARITY_WEIGHT = 0.2
_REPEATED_KIND_DISCOUNT = 0.8


@dataclass
class CandidateStyle:
    """A CSL style, and how it has printed the samples so far. The lower its cost, the better it fits."""

    path: Path
    prior_cost: float
    dialect: str = "default"
    comparisons: dict[int, RenderingComparison] = field(default_factory=dict)
    """By the sample's place."""
    title: str = ""

    @property
    def name(self) -> str:
        return self.path.stem

    @property
    def cost(self) -> float:
        return self.prior_cost + sum(comparison.cost for comparison in self.comparisons.values())

    @property
    def texts(self) -> tuple[str, ...]:
        return tuple(comparison.text for comparison in self.comparisons.values())

    def tried_on(self, samples: Sequence[SampleReference], *, thorough: bool = False) -> "CandidateStyle":
        """A copy that has printed the ``samples`` too. If ``thorough``, imperfect ones are tried again in every way."""
        known = {place: each for place, each in self.comparisons.items() if not (thorough and each.edits)}
        new = (sample for sample in samples if sample.place not in known)
        with _garbage_collection_paused():
            title, found = self._compared(new, thorough)
        return replace(self, comparisons=dict(sorted((known | found).items())), title=title)

    def _compared(
        self, samples: Iterable[SampleReference], thorough: bool
    ) -> tuple[str, dict[int, RenderingComparison]]:
        style = CslStyle(self.path, self.dialect)  # loading it anew costs less than holding hundreds
        return style.title, {sample.place: compare(style, sample, thorough=thorough) for sample in samples}


@contextmanager
def _garbage_collection_paused() -> Iterator[None]:
    """A large style is thousands of short-lived objects. The collector would spend half of the search on them."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.collect(0)
            gc.enable()


def search(index: StyleIndex, samples: Sequence[SampleReference]) -> list[CandidateStyle]:
    """The best styles, best first, each tried on all the samples."""
    informative = _most_informative_first(samples)
    candidates = list(_shortlist(index, samples, informative[:_FIRST_SAMPLES]))
    candidates = [each.tried_on(informative[:_SECOND_SAMPLES]) for each in _best(candidates, _AFTER_FIRST_ROUND)]
    candidates = [each.tried_on(samples, thorough=True) for each in _best(candidates, _AFTER_SECOND_ROUND)]
    leaders = {each.name for each in _best(candidates, _TRIED_IN_EVERY_DIALECT)}
    candidates = [_in_best_dialect(each, samples) if each.name in leaders else each for each in candidates]
    # Of styles that fit about equally, the one that most journals use comes first, and then the shortest name.
    popularity = {
        each.name: _POPULARITY_WEIGHT * math.log1p(len(index.journals.get(each.name, ()))) for each in candidates
    }
    return sorted(candidates, key=lambda each: (round(each.cost - popularity[each.name], 6), len(each.name)))


def _shortlist(
    index: StyleIndex, samples: Sequence[SampleReference], first: Sequence[SampleReference]
) -> Iterator[CandidateStyle]:
    agreement = index.agreement(Counter(feature for sample in samples for feature in sample.features))
    costs, folder = absent_field_costs(index, samples), styles_folder()
    for place in np.argsort(costs - agreement, kind="stable")[:_SHORTLIST]:
        with suppress(StylegenError):  # it was reported when the index was made
            yield CandidateStyle(folder / f"{index.names[place]}.csl", costs[place]).tried_on(first)


def _most_informative_first(samples: Sequence[SampleReference]) -> list[SampleReference]:
    """The samples that were parsed with most confidence first, with the kinds of work taking turns."""
    seen: Counter[str] = Counter()
    worth = {}
    for sample in sorted(samples, key=lambda sample: -sample.record.confidence):
        family = family_of(sample.record.kind)
        worth[sample.place] = sample.record.confidence * _REPEATED_KIND_DISCOUNT ** seen[family]
        seen[family] += 1
    return sorted(samples, key=lambda sample: -worth[sample.place])


def _best(candidates: list[CandidateStyle], count: int) -> list[CandidateStyle]:
    """The first ``count``, and all that have so far printed the same as one of the very best."""
    ranked = sorted(candidates, key=lambda each: each.cost)
    leading = {each.texts for each in ranked[:_LEADERS]}
    return [each for place, each in enumerate(ranked) if place < count or each.texts in leading]


def _in_best_dialect(candidate: CandidateStyle, samples: Sequence[SampleReference]) -> CandidateStyle:
    options = [candidate]
    if any(comparison.edits for comparison in candidate.comparisons.values()):
        for dialect in list(DIALECTS)[1:]:
            other = CandidateStyle(candidate.path, candidate.prior_cost + _OTHER_DIALECT_COST, dialect)
            options.append(other.tried_on(samples, thorough=True))
    return min(options, key=lambda each: each.cost)
