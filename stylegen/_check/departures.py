"""Which references of a list depart from its style.

A reference is parsed and printed again in the style, and the traits of the two are compared. The list's own habits
count too: a publisher's version of a style is not an error, and a list in an unknown style can still be inconsistent.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from stylegen._base.errors import Unrenderable
from stylegen._base.reference import Reference
from stylegen._check.traits import Traits, traits_of
from stylegen._convert.entries import to_entry
from stylegen._records.name_parts import find_name_parts
from stylegen._records.record import Record
from stylegen._render.protocol import Renderer

# A value that this share of a list has is accepted; one that the larger share has is demanded.
_ACCEPTED_SHARE = 0.35
_DEMANDED_SHARE = 0.75
_FEWEST_FOR_HABIT = 3
_SAMPLE = 40


class Departure(NamedTuple):
    trait: str
    found: str
    expected: str

    def described(self, norm: str) -> str:
        """Words that follow "Reference 3". ``norm`` names the style."""
        subject = self.trait.partition("|")[0]
        return f"has {subject} {self.found}, where {norm} has {'them' if subject[-1] == 's' else 'it'} {self.expected}"


class Comparison(NamedTuple):
    departures: list[Departure]
    printed: Reference | None
    """The record in the style, if there is one and it can print the record."""


class Habits:
    """How often each trait takes each value in a list."""

    def __init__(self, traits: Sequence[Traits]) -> None:
        self._counts: dict[str, Counter[str]] = defaultdict(Counter)
        for shown in traits:
            for trait, value in shown.items():
                self._counts[trait][value] += 1

    def accepts(self, trait: str, value: str) -> bool:
        counts = self._counts[trait]
        return counts[value] > 1 and counts[value] >= _ACCEPTED_SHARE * counts.total()

    def demanded(self, trait: str) -> str | None:
        counts = self._counts[trait]
        for value, count in counts.most_common(1):
            if count >= max(_FEWEST_FOR_HABIT, _DEMANDED_SHARE * counts.total()):
                return value
        return None


def compare(records: Sequence[Record], style: Renderer | None, *, respect_habits: bool) -> list[Comparison]:
    """Each record against the variant of the style that suits the list best."""
    traits = [traits_of(record.reference) for record in records]
    habits = Habits(traits if respect_habits else ())
    printed: list[Reference | None] = [None] * len(records)
    if style is not None:
        variant = _best_variant(style, records[:_SAMPLE], traits)
        printed = [print_record(style, record, number, variant) for number, record in enumerate(records, 1)]
    return [
        Comparison(_departures(shown, _printed_traits(reference), habits), reference)
        for shown, reference in zip(traits, printed, strict=True)
    ]


def _best_variant(style: Renderer, records: Sequence[Record], traits: Sequence[Traits]) -> str:
    def count_departures(variant: str) -> int:
        return sum(
            len(_departures(shown, _printed_traits(print_record(style, record, 1, variant)), Habits(())))
            for record, shown in zip(records, traits, strict=False)
        )

    return min(style.variants, key=count_departures) if len(style.variants) > 1 else style.variants[0]


def print_record(style: Renderer, record: Record, number: int, variant: str) -> Reference | None:
    try:
        return style.render(to_entry(record), number, variant)
    except Unrenderable:
        return None


def _printed_traits(reference: Reference | None) -> Traits:
    if reference is None:
        return {}
    # Its names are found as those of the user's reference were, since not every kind of style labels them.
    return traits_of(replace(reference, names=find_name_parts(reference)))


def _departures(shown: Traits, styled: Traits, habits: Habits) -> list[Departure]:
    departures = []
    for trait, found in shown.items():
        if styled.get(trait) == found:
            continue
        expected = habits.demanded(trait) or styled.get(trait, found)
        # No style can spell out a name of which the record has only the initials.
        if trait == "given names" and expected == "in full":
            continue
        if found != expected and not habits.accepts(trait, found):
            departures.append(Departure(trait, found, expected))
    return departures
