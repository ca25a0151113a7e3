"""Tries several styles on a list in rounds, so that only the best few have to print all of it.

The check of ``identify``'s winner and the search among CSL and .bst styles both choose their style this way.
"""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from stylegen._comparison.absent_fields import Absence
from stylegen._comparison.features import family_of
from stylegen._comparison.judgement import ListJudgement
from stylegen._comparison.list_comparison import ListComparison
from stylegen._comparison.printers import StylePrinter
from stylegen._comparison.reprints import Reprint, reprint
from stylegen._comparison.samples import SampleReference

_LEADERS = 3
_REPEATED_KIND_DISCOUNT = 0.8


@dataclass(frozen=True)
class CandidateStyle:
    """One variant of a style, and how it has printed the samples so far. The lower its cost, the better it fits."""

    name: str
    variant: str
    open: Callable[[], StylePrinter]
    """Called for each round, since loading a CSL style anew costs less than holding hundreds."""
    absences: Sequence[Absence]
    """What it prints and the list never shows."""
    prior_cost: float = 0.0
    is_bst: bool = False
    reprints: Mapping[int, Reprint] = field(default_factory=dict)
    """By the sample's place."""
    title: str = ""

    @cached_property
    def cost(self) -> float:
        absences = sum(absence.cost for absence in self.absences)
        return self.prior_cost + absences + sum(each.cost for each in self.reprints.values())

    @cached_property
    def texts(self) -> tuple[str, ...]:
        return tuple(each.text for each in self.reprints.values())

    @cached_property
    def judgement(self) -> ListJudgement:
        comparison = ListComparison(list(self.reprints.values()), compares_markers=not self.is_bst)
        return ListJudgement(comparison, self.absences)

    def tried_on(self, samples: Sequence[SampleReference], *, thorough: bool = False) -> "CandidateStyle":
        """A copy that has printed the ``samples`` too. If ``thorough``, imperfect ones are tried again in every way."""
        known = {place: each for place, each in self.reprints.items() if each.is_faithful or not thorough}
        style = self.open()
        found = {each.place: reprint(style, each, thorough=thorough) for each in samples if each.place not in known}
        return replace(self, reprints=dict(sorted((known | found).items())), title=style.title)


def most_informative_first(samples: Sequence[SampleReference]) -> list[SampleReference]:
    """The samples that were parsed with most confidence first, with the kinds of work taking turns."""
    seen: Counter[str] = Counter()
    worth = {}
    for sample in sorted(samples, key=lambda sample: -sample.record.confidence):
        family = family_of(sample.record.kind)
        worth[sample.place] = sample.record.confidence * _REPEATED_KIND_DISCOUNT ** seen[family]
        seen[family] += 1
    return sorted(samples, key=lambda sample: -worth[sample.place])


def best_candidates(candidates: Sequence[CandidateStyle], count: int) -> list[CandidateStyle]:
    """The first ``count``, and all that have so far printed the same as one of the very best."""
    ranked = sorted(candidates, key=lambda each: each.cost)
    leading = {each.texts for each in ranked[:_LEADERS]}
    return [each for place, each in enumerate(ranked) if place < count or each.texts in leading]
