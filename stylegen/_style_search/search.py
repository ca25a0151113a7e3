"""From 2,800 styles to the few that fit: the index picks some hundreds, and rounds of rendering thin them out."""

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
from stylegen._render.csl.style import Style
from stylegen._style_search.comparison import Comparison, compare
from stylegen._style_search.absent_fields import surprise
from stylegen._style_search.features import family_of
from stylegen._style_search.index import Index
from stylegen._style_search.samples import Sample

_SHORTLIST = 200
_FIRST_SAMPLES, _AFTER_FIRST_ROUND = 4, 60
_SECOND_SAMPLES, _AFTER_SECOND_ROUND = 12, 24
_IN_EVERY_DIALECT = 5
_OTHER_DIALECT = 0.5
_FAME = 0.2


@dataclass
class Candidate:
    path: Path
    prior_cost: float
    dialect: str = "default"
    comparisons: dict[int, Comparison] = field(default_factory=dict)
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

    def tried_on(self, samples: Sequence[Sample], *, thorough: bool = False) -> "Candidate":
        """What is known is kept, unless another reading might do better."""
        known = {place: each for place, each in self.comparisons.items() if not (thorough and each.edits)}
        new = (sample for sample in samples if sample.place not in known)
        with _short_lived_objects():
            title, found = self._compared(new, thorough)
        return replace(self, comparisons=dict(sorted((known | found).items())), title=title)

    def _compared(self, samples: Iterable[Sample], thorough: bool) -> tuple[str, dict[int, Comparison]]:
        style = Style(self.path, self.dialect)  # loading it anew costs less than holding hundreds
        return style.title, {sample.place: compare(style, sample, thorough=thorough) for sample in samples}


@contextmanager
def _short_lived_objects() -> Iterator[None]:
    """A large style is thousands of objects. Left alone, the collector would spend half the search on ageing them."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.collect(0)
            gc.enable()


def search(index: Index, samples: Sequence[Sample]) -> list[Candidate]:
    """The best styles, best first, each tried on all the samples."""
    telling = _most_telling_first(samples)
    candidates = list(_shortlist(index, samples, telling[:_FIRST_SAMPLES]))
    candidates = [each.tried_on(telling[:_SECOND_SAMPLES]) for each in _best(candidates, _AFTER_FIRST_ROUND)]
    candidates = [each.tried_on(samples, thorough=True) for each in _best(candidates, _AFTER_SECOND_ROUND)]
    leaders = {each.name for each in _best(candidates, _IN_EVERY_DIALECT)}
    candidates = [_in_best_dialect(each, samples) if each.name in leaders else each for each in candidates]
    # Of styles that fit about equally, the one that most journals use is the likeliest, and then the plainest name.
    fame = {each.name: _FAME * math.log1p(len(index.journals.get(each.name, ()))) for each in candidates}
    return sorted(candidates, key=lambda each: (round(each.cost - fame[each.name], 6), len(each.name)))


def _shortlist(index: Index, samples: Sequence[Sample], first: Sequence[Sample]) -> Iterator[Candidate]:
    agreement = index.agreement(Counter(habit for sample in samples for habit in sample.habits))
    costs, folder = surprise(index, samples), styles_folder()
    for place in np.argsort(costs - agreement, kind="stable")[:_SHORTLIST]:
        with suppress(StylegenError):  # it was reported when the index was made
            yield Candidate(folder / f"{index.names[place]}.csl", costs[place]).tried_on(first)


def _most_telling_first(samples: Sequence[Sample]) -> list[Sample]:
    """Those that were parsed with confidence, with the kinds of work taking turns."""
    seen: Counter[str] = Counter()
    worth = {}
    for sample in sorted(samples, key=lambda sample: -sample.record.confidence):
        family = family_of(sample.record.kind)
        worth[sample.place] = sample.record.confidence * 0.8 ** seen[family]
        seen[family] += 1
    return sorted(samples, key=lambda sample: -worth[sample.place])


def _best(candidates: list[Candidate], count: int) -> list[Candidate]:
    """The first ``count``, and all that have so far printed the same as one of the very best."""
    ranked = sorted(candidates, key=lambda each: each.cost)
    leading = {each.texts for each in ranked[:3]}
    return [each for place, each in enumerate(ranked) if place < count or each.texts in leading]


def _in_best_dialect(candidate: Candidate, samples: Sequence[Sample]) -> Candidate:
    options = [candidate]
    if any(comparison.edits for comparison in candidate.comparisons.values()):
        for dialect in list(DIALECTS)[1:]:
            other = Candidate(candidate.path, candidate.prior_cost + _OTHER_DIALECT, dialect)
            options.append(other.tried_on(samples, thorough=True))
    return min(options, key=lambda each: each.cost)
