"""Finds the ways in which each reference of a list differs from its style. ``second_opinion`` calls it for two parses.

Each record is printed again in the style, and the traits of the original and of the reprint are compared. The list's
own conventions count too: a publisher's version of a style is not an error, and a list in an unknown style can still
be inconsistent.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from stylegen._base.errors import Unrenderable
from stylegen._base.reference import Reference
from stylegen._comparison.traits import TraitDifference, Traits, traits_of, with_found_names
from stylegen._convert.entries import to_entry
from stylegen._records.record import Record
from stylegen._render.protocol import Renderer

# A value that this share of a list has is accepted; one that the larger share has is demanded.
_ACCEPTED_SHARE = 0.35
_DEMANDED_SHARE = 0.75
_FEWEST_FOR_CONVENTION = 3
_RECORDS_TO_CHOOSE_VARIANT = 40


class StyleComparison(NamedTuple):
    differences: list[TraitDifference]
    reprint: Reference | None
    """The record printed in the style. None if there is no style, or if it cannot print the record."""


class _ListConventions:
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
        """The value that nearly all of the list has, if there is one."""
        counts = self._counts[trait]
        for value, count in counts.most_common(1):
            if count >= max(_FEWEST_FOR_CONVENTION, _DEMANDED_SHARE * counts.total()):
                return value
        return None


def compare_with_style(
    records: Sequence[Record], style: Renderer | None, *, accepts_conventions: bool
) -> list[StyleComparison]:
    """Compare each record with the variant of the ``style`` that suits the list best."""
    traits = [traits_of(record.reference) for record in records]
    conventions = _ListConventions(traits if accepts_conventions else ())
    reprints: list[Reference | None] = [None] * len(records)
    if style is not None:
        variant = _best_variant(style, records[:_RECORDS_TO_CHOOSE_VARIANT], traits)
        reprints = [print_record(style, record, number, variant) for number, record in enumerate(records, 1)]
    return [
        StyleComparison(_differences(own_traits, _traits_of_reprint(reprint), conventions), reprint)
        for own_traits, reprint in zip(traits, reprints, strict=True)
    ]


def _best_variant(style: Renderer, records: Sequence[Record], traits: Sequence[Traits]) -> str:
    no_conventions = _ListConventions(())

    def count_differences(variant: str) -> int:
        count = 0
        for record, own_traits in zip(records, traits, strict=False):
            reprint = print_record(style, record, 1, variant)
            count += len(_differences(own_traits, _traits_of_reprint(reprint), no_conventions))
        return count

    return min(style.variants, key=count_differences) if len(style.variants) > 1 else style.variants[0]


def print_record(style: Renderer, record: Record, number: int, variant: str) -> Reference | None:
    try:
        return style.render(to_entry(record), number, variant)
    except Unrenderable:
        return None


def _traits_of_reprint(reference: Reference | None) -> Traits:
    return traits_of(with_found_names(reference)) if reference else {}


def _differences(own_traits: Traits, style_traits: Traits, conventions: _ListConventions) -> list[TraitDifference]:
    differences = []
    for trait, found in own_traits.items():
        if style_traits.get(trait) == found:
            continue
        expected = conventions.demanded(trait) or style_traits.get(trait, found)
        # No style can spell out a name of which the record has only the initials.
        if trait == "given names" and expected == "in full":
            continue
        if found != expected and not conventions.accepts(trait, found):
            differences.append(TraitDifference(trait, found, expected))
    return differences
