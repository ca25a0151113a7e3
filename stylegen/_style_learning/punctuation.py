"""Decides what stands between any two fields of a kind of work. ``layout`` calls it.

Where examples have the two side by side, they vote. Otherwise the gap is put together from what closes the first field
elsewhere, a separator, and what opens the second.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from stylegen._style_learning.evidence import KindEvidence, vote, weight_of
from stylegen._style_learning.examples import CLOSERS, END, START, Example, Gap

_PARTS = re.compile(
    r"(?P<closing>(?: ?\[[^\]]*\])?)"  # a whole note such as "[J]" or "[Internet]"
    r"(?:\.?[)\]>）])?"
    r"(?P<separator>[\s.,;:/–—，。：；-]*)"
    r"(?P<opening>.*)",
    re.DOTALL,
)
_WEAKEST_FIRST = " :,;."
_HOST_FIELDS = ("editor", "container")
_NUMBERS = ("volume", "number")
_MAY_CHANGE_GAPS = ("doi", "url", "editor", "address", "volume", "number", "pages")
_OWN_KIND_WEIGHT = 3
_TIE_BREAK = 0.01


class _GapParts(NamedTuple):
    closing: str
    separator: str
    opening: str


def _parts(text: str) -> _GapParts:
    found = _PARTS.fullmatch(text)
    assert found
    return _GapParts(*found.groups())


class Punctuation:
    """The gaps of one kind of work, whose fields have this ``order``."""

    def __init__(self, evidence: KindEvidence, order: Sequence[str]) -> None:
        self._evidence, self._order = evidence, list(order)
        self.brackets = {name: evidence.vote_on(name, lambda printed: printed.bracket) or "" for name in order}
        self._close_tiers = [_settled_gaps(tier) for tier in evidence.close_tiers]
        self._tiers = [*self._close_tiers, _settled_gaps(evidence.nearest), _settled_gaps(evidence.others)]
        # What follows the authors or leads to the title is the same in all kinds, unless several examples say not.
        self._opening_gaps = _settled_gaps([*evidence.own] * _OWN_KIND_WEIGHT + [*evidence.others])

    def between(self, before: str, after: str) -> str:
        is_opening = before in (START, "author") or (before, after) == ("date", "title")
        # Only a part of a book has a true container. In a work of another kind, it is a series that was misread.
        tiers = self._close_tiers[: -1 if "container" in (before, after) else None]
        for tier in [self._opening_gaps] * is_opening + tiers:
            for text in tier.get((before, after), ()):
                if self._keeps_brackets_paired(before, text, after):
                    return text
        return self._composed(before, after)

    def _keeps_brackets_paired(self, before: str, text: str, after: str) -> bool:
        bracket = self.brackets.get(before, "")
        for character in text:
            if character in CLOSERS or character in CLOSERS.values():
                if character != CLOSERS.get(bracket) and (bracket or character not in CLOSERS):
                    return False
                bracket = "" if bracket else character
        return bracket == self.brackets.get(after, "")

    def _composed(self, before: str, after: str) -> str:
        if before == START:
            return self.brackets.get(after, "")
        leaving = self._best_tier(lambda first, second: first == before)
        arriving = self._best_tier(lambda first, second: self._opens_like(first, second, before, after))
        closing = vote(parts.closing for parts in leaving) or ""
        separator = _separator(before, after, leaving, arriving, self._is_guess(after))
        opening = vote(parts.opening for parts in sorted(arriving, key=lambda parts: parts.separator != separator))
        cue = re.sub(r"[(\[<（)\]>）]", "", opening or "")
        if self._share_brackets(before, after):
            return closing + (separator if separator.strip() else ", ") + cue
        closer = CLOSERS.get(self.brackets.get(before, ""), "")
        bracket = self.brackets.get(after, "")
        # "Available at: <" has its bracket after the cue words, and "(vol. " before them.
        is_bracket_last = bool(opening and opening.endswith(bracket))
        return closer + closing + separator + (cue + bracket if is_bracket_last else bracket + cue)

    def _is_guess(self, name: str) -> bool:
        """Whether only a style that is unlike the examples has this field."""
        evidence = self._evidence
        return not evidence.trusts_nearest and all(
            name not in each.by_name for each in [*evidence.own, *evidence.others]
        )

    def _best_tier(self, is_wanted: Callable[[str, str], bool]) -> list[_GapParts]:
        """The parts of the wanted gaps, from the best tier that has any."""
        found = ([_parts(texts[0]) for pair, texts in tier.items() if is_wanted(*pair)] for tier in self._tiers)
        return next(filter(None, found), [])

    def _opens_like(self, first: str, second: str, before: str, after: str) -> bool:
        """Whether the gap from ``first`` to ``second`` shows how the one from ``before`` to ``after`` ends."""
        if first == START or (second == "series" and first in _NUMBERS):  # the "of" in "volume 3 of Series"
            return False
        if after in _HOST_FIELDS and self._has_editors_first:  # "In" goes before whichever of the two comes first
            if before in _HOST_FIELDS:
                return first in _HOST_FIELDS and second == after
            return first not in _HOST_FIELDS and second in _HOST_FIELDS
        return second == after

    @property
    def _has_editors_first(self) -> bool:
        return tuple(name for name in self._order if name in _HOST_FIELDS) == _HOST_FIELDS

    def _share_brackets(self, before: str, after: str) -> bool:
        """As the edition and the pages do in "(2nd ed., pp. 1–9)"."""
        if after == END or not self.brackets[before]:
            return False
        stretch = self._order[self._order.index(before) : self._order.index(after) + 1]
        if any(self.brackets[name] != self.brackets[before] for name in stretch):
            return False
        with_both = (
            each.by_name[before].bracket_number == each.by_name[after].bracket_number
            for tier in self._evidence.tiers
            for each in tier
            if before in each.by_name and after in each.by_name
        )
        return next(with_both, False)


def _separator(
    before: str, after: str, leaving: Sequence[_GapParts], arriving: Sequence[_GapParts], is_guess: bool
) -> str:
    incoming = [parts.separator for parts in arriving]
    if after == END:
        return vote(incoming) or ""
    if arriving and all(map(_keeps_its_separator, arriving)):
        return vote(incoming) or ("" if before in _NUMBERS else " ")
    outgoing = _usable_outgoing(before, leaving)
    return _common_separator(outgoing, [] if is_guess and outgoing else _usable_incoming(before, incoming))


def _keeps_its_separator(parts: _GapParts) -> bool:
    """A bracket has a space before it, whatever field it follows, and a cue word in lower case follows no stop."""
    return parts.opening.startswith(tuple(CLOSERS)) or (parts.opening[:1].islower() and parts.separator == ", ")


def _usable_outgoing(before: str, leaving: Sequence[_GapParts]) -> list[str]:
    """A final stop has no space after it, and the colon of "Lagos: Harbour Press" belongs to that pair alone."""
    spaced = [parts.separator for parts in leaving if parts.separator.endswith(" ")]
    return [separator for separator in spaced if ":" not in separator or before == "author"]


def _usable_incoming(before: str, separators: Sequence[str]) -> list[str]:
    """One without a space, as in "3:15", may follow only a number."""
    return [separator for separator in separators if separator.endswith(" ") or before in (*_NUMBERS, "date")]


def _common_separator(outgoing: Sequence[str], incoming: Sequence[str]) -> str:
    """The separator that both fields are seen with or, failing that, the stronger: a stop before a comma."""
    shared = vote(separator for separator in incoming if separator in outgoing)
    return shared or max(vote(incoming) or "", vote(outgoing) or "", key=_strength) or ", "


def _strength(separator: str) -> int:
    return max((_WEAKEST_FIRST.find(mark) for mark in separator), default=-1)


def field_that_changes_gaps(examples: Sequence[Example]) -> str | None:
    """A field whose presence decides a gap elsewhere, as a link turns "[J]" into "[J/OL]" in GB/T 7714."""
    for name in _MAY_CHANGE_GAPS:
        with_it = _unanimous_gaps([example for example in examples if name in example.by_name])
        without = _unanimous_gaps([example for example in examples if name not in example.by_name])
        if any(with_it[pair].isdisjoint(without[pair]) for pair in with_it.keys() & without.keys()):
            return name
    return None


def _unanimous_gaps(examples: Sequence[Example]) -> dict[tuple[str, str], set[str]]:
    """The readings of each gap that several examples have, all alike."""
    readings: defaultdict[tuple[str, str], list[set[str]]] = defaultdict(list)
    for gap in (gap for example in examples for gap in example.gaps):
        readings[gap.before, gap.after].append(set(gap.readings))
    shared = {pair: set.intersection(*each) for pair, each in readings.items() if len(each) > 1}
    return {pair: texts for pair, texts in shared.items() if texts}


def _settled_gaps(examples: Iterable[Example]) -> dict[tuple[str, str], list[str]]:
    """For each pair of fields that stand side by side, the texts between them, the one with most votes first."""
    votes: defaultdict[tuple[str, str], defaultdict[str, float]] = defaultdict(lambda: defaultdict(float))
    for example in examples:
        for gap in example.gaps:
            for reading in gap.readings:
                votes[gap.before, gap.after][reading] += weight_of(example) + _TIE_BREAK * _is_likelier(gap, reading)
    return {pair: sorted(counts, key=counts.__getitem__, reverse=True) for pair, counts in votes.items()}


def _is_likelier(gap: Gap, reading: str) -> bool:
    """Where a stop may be hidden, a bare space before words is taken to have one, and a space before a bracket not."""
    is_numeric = gap.after in (*_NUMBERS, "date", "pages")
    expects_stop = gap.text in ("", " ") and not is_numeric and len(gap.readings) > 1
    return reading == ("." + gap.text if expects_stop else gap.text)
