"""Compares a whole list with its reprint in one style, and keeps the differences that recur.

A difference that most references show, of those that could show it, means another style. One that only a few show is a
slip of the writer or of the parser.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from statistics import fmean
from typing import NamedTuple

from stylegen._comparison.distance import closeness
from stylegen._comparison.fine_traits import MARKERS, Observation, fine_observations
from stylegen._comparison.reprints import Reprint
from stylegen._comparison.traits import FIELD_OF_SUBJECT, TraitDifference, traits_of, with_found_names

# The chance that a reference shows a difference: if its list is in another style, and if it is a slip.
_CHANCE_IN_OTHER_STYLE, _CHANCE_OF_SLIP = 0.9, 0.15
_ODDS_IF_SHOWN = math.log(_CHANCE_IN_OTHER_STYLE / _CHANCE_OF_SLIP)
_ODDS_IF_NOT_SHOWN = math.log((1 - _CHANCE_IN_OTHER_STYLE) / (1 - _CHANCE_OF_SLIP))
_FEWEST_TO_RECUR = 2
_MINOR_SUBJECTS = ("the city", "the editors")
_traits_of = lru_cache(maxsize=128)(traits_of)  # a sample is compared with several styles


class RecurringDifference(NamedTuple):
    """A way in which a list departs from a style again and again."""

    difference: TraitDifference
    fields: frozenset[str]
    is_minor: bool
    places: frozenset[int]
    """Of the references that show it."""
    chances: int
    """The number of references that could have shown it."""

    @property
    def log_odds(self) -> float:
        """That it is the list's own rule, and no series of slips."""
        return len(self.places) * _ODDS_IF_SHOWN + (self.chances - len(self.places)) * _ODDS_IF_NOT_SHOWN


@dataclass(frozen=True)
class ListComparison:
    """The ``reprints`` of some references of a list, all in one style."""

    reprints: Sequence[Reprint]
    compares_markers: bool = True
    """False for a .bst file, since it is LaTeX that prints the markers."""

    @property
    def cost(self) -> float:
        return sum(reprint.cost for reprint in self.reprints)

    @property
    def score(self) -> float:
        """1 if every reference is printed as given. One that cannot show a style counts 0."""
        scores = (closeness(each.sample.text, each.edits) * each.sample.can_show_a_style for each in self.reprints)
        return round(fmean(scores), 3)

    @property
    def faithful_count(self) -> int:
        """The number of references that are printed as given, or with only slight differences."""
        return sum(reprint.is_faithful and reprint.sample.can_show_a_style for reprint in self.reprints)

    @property
    def recurring(self) -> list[RecurringDifference]:
        """Every difference that recurs. Several may describe the same thing."""
        plain, fine = self._plain_and_fine
        return plain + fine

    @cached_property
    def _plain_and_fine(self) -> tuple[list[RecurringDifference], list[RecurringDifference]]:
        """The recurring differences in ``traits``, and those in ``fine_traits``."""
        observed = [(reprint.sample.place, *self._observe(reprint)) for reprint in self.reprints]
        plain = _recurring([(place, observations) for place, observations, _ in observed])
        fine = _recurring([(place, observations) for place, _, observations in observed])
        return plain, [each for each in fine if self.compares_markers or each.difference.trait != MARKERS]

    @staticmethod
    def _observe(reprint: Reprint) -> tuple[list[Observation], list[Observation]]:
        given = reprint.sample.reference
        if not reprint.printed.body:
            return [], []
        # Where the texts are the same, a difference between the labels would be the parser's.
        is_same_text = reprint.printed.body == reprint.sample.body.typed
        printed = given if is_same_text else with_found_names(reprint.printed.labelled())
        return list(_plain_observations(_traits_of(given), _traits_of(printed))), list(
            fine_observations(reprint, printed)
        )

    def distinct_differences(self) -> list[RecurringDifference]:
        """The recurring differences, the weightiest first, without details of a field whose plain traits differ."""
        distinct: dict[tuple[str, str], RecurringDifference] = {}
        plain, fine = self._plain_and_fine
        covered = {field for each in plain for field in each.fields}
        for each in [*plain, *(each for each in fine if covered.isdisjoint(each.fields))]:
            distinct.setdefault((each.difference.subject, each.difference.found), each)
        return sorted(distinct.values(), key=lambda each: (each.is_minor, -len(each.places)))


def _plain_observations(own: dict[str, str], theirs: dict[str, str]) -> Iterator[Observation]:
    for trait, found in own.items():
        subject, expected = trait.partition("|")[0], theirs.get(trait)
        # No style can spell out a name of which the record has only the initials.
        if expected and (found == expected or (subject, expected) != ("given names", "in full")):
            yield Observation(
                trait, found, expected, frozenset([FIELD_OF_SUBJECT[subject]]), subject in _MINOR_SUBJECTS
            )


def _recurring(observed: Sequence[tuple[int, list[Observation]]]) -> list[RecurringDifference]:
    """``observed`` has the place of each reference, and what it shows."""
    chances: Counter[str] = Counter()
    places: defaultdict[Observation, set[int]] = defaultdict(set)
    for place, observations in observed:
        for observation in observations:
            chances[observation.trait] += 1
            if observation.found != observation.expected:
                places[observation].add(place)
    differences = [
        RecurringDifference(
            TraitDifference(*each[:3]), each.fields, each.is_minor, frozenset(shown), chances[each.trait]
        )
        for each, shown in places.items()
        if len(shown) >= _FEWEST_TO_RECUR
    ]
    return sorted((each for each in differences if each.log_odds > 0), key=lambda each: -each.log_odds)
