"""Decides whether a list is in a style, is close to it or is far from it, and says in sentences how they differ.

The probability is a logistic regression on the comparison. ``benchmarks/identify_calibration.py`` fits its weights to
generated lists, about half of which are in styles that we lack.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from stylegen._base.logistic import logistic
from stylegen._comparison.absent_fields import Absence
from stylegen._comparison.list_comparison import ListComparison

Fit = Literal["same", "close", "unknown"]

WEIGHTS = {
    "constant": 0.21,
    "faithful share": 2.34,
    "closeness": 3.01,
    "major difference": -1.36,
    "minor difference": -1.25,
    "share with a major difference": -0.25,
    "share with any difference": -1.05,
    "absences": -0.59,
    "shortness": -3.59,
}
_LEAST_PROBABILITY_OF_SAME = 0.5
# A list is close to a style only if its references are this near on average, and it differs in few major ways.
_LEAST_SCORE_OF_CLOSE = 0.5
_MOST_DIFFERENCES_OF_CLOSE = 3
_LEAST_COST_OF_NAMED_ABSENCE = 2.0
_MOST_SENTENCES = 6


@dataclass(frozen=True)
class ListJudgement:
    """What a ``comparison`` of a list with a style shows. ``absences`` are those that count against the style."""

    comparison: ListComparison
    absences: Sequence[Absence]

    @cached_property
    def evidence(self) -> dict[str, float]:
        """The values that ``WEIGHTS`` weighs."""
        comparison, count = self.comparison, len(self.comparison.reprints)
        major = [each for each in comparison.recurring if not each.is_minor]
        minor = [each for each in comparison.recurring if each.is_minor]
        return {
            "constant": 1.0,
            "faithful share": math.sqrt(comparison.faithful_count / count),
            "closeness": comparison.score,
            "major difference": math.log1p(max((each.log_odds for each in major), default=0)),
            "minor difference": math.log1p(max((each.log_odds for each in minor), default=0)),
            "share with a major difference": len({place for each in major for place in each.places}) / count,
            "share with any difference": len({place for each in major + minor for place in each.places}) / count,
            "absences": math.log1p(sum(absence.cost for absence in self._named_absences)),
            "shortness": 1 / math.sqrt(count),
        }

    @property
    def probability(self) -> float:
        """That the list was printed or typed in this style, or in one that prints it the same."""
        return logistic(sum(WEIGHTS[name] * value for name, value in self.evidence.items()))

    @property
    def fit(self) -> Fit:
        if self.probability >= _LEAST_PROBABILITY_OF_SAME:
            return "same"
        major_count = sum(not each.is_minor for each in self.comparison.distinct_differences())
        is_close = self.comparison.score >= _LEAST_SCORE_OF_CLOSE and major_count <= _MOST_DIFFERENCES_OF_CLOSE
        return "close" if is_close else "unknown"

    def differences(self, style_name: str) -> list[str]:
        """Why the list is not taken to be in the style, a sentence for each reason. Empty if it is."""
        if self.fit == "same":
            return []
        phrases = [each.difference.described(style_name) for each in self.comparison.distinct_differences()]
        phrases += [absence.described(style_name) or "" for absence in self._named_absences]
        if phrases:
            return [f"The list {phrase}." for phrase in phrases[:_MOST_SENTENCES]]
        faithful, count = self.comparison.faithful_count, len(self.comparison.reprints)
        return [f"No difference recurs, but {style_name} prints only {faithful} of {count} references as given."]

    @property
    def _named_absences(self) -> list[Absence]:
        return [each for each in self.absences if each.described("") and each.cost >= _LEAST_COST_OF_NAMED_ABSENCE]
