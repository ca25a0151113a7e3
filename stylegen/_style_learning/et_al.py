"""Learns when "et al." begins, and how many people are named before it. ``names`` and ``nearest_style`` use it."""

from collections import Counter
from typing import NamedTuple

_MOST_BEFORE_ET_AL = 6
"""Few styles name more. Records from search engines, which end in "and others" themselves, have ten."""


class Shortening(NamedTuple):
    """A list of at least ``least`` people is cut to the ``first`` few."""

    least: int
    first: int

    def options(self) -> dict[str, str]:
        return {"et-al-min": str(self.least), "et-al-use-first": str(self.first)}


NEVER = Shortening(99, 98)
"""Without any limit, CSL would not print the "et al." of a record that has "and others"."""


class ListLengths(NamedTuple):
    whole: list[int]
    """The number of people in each list that is printed whole, in rising order."""
    cut_short: Counter[int]
    """How many lists end in "et al." after each number of people."""

    @property
    def longest(self) -> int:
        return max(self.whole, default=0)


def learn_shortening(lengths: ListLengths, of_nearest: Shortening | None) -> Shortening:
    """The examples show only that the limit is above their longest list. The nearest style may know where it is."""
    shown = _shown_rule(lengths)
    if shown is None:
        return of_nearest if of_nearest and of_nearest.least > lengths.longest else NEVER
    if of_nearest and of_nearest.first == shown.first and of_nearest.least > shown.least:
        return of_nearest
    return shown


def shortening_of_editors(lengths: ListLengths, of_authors: Shortening) -> Shortening:
    """A list has few editors, so they get a rule of their own only if several show it."""
    shown = _shown_rule(lengths)
    if shown and lengths.cut_short[shown.first] > (2 if of_authors == NEVER else 1):
        return shown
    return of_authors if lengths.longest < of_authors.least else NEVER


def _shown_rule(lengths: ListLengths) -> Shortening | None:
    """A record may itself end in "and others", so a list that has "et al." does not always show a rule."""
    if not lengths.cut_short:
        return None
    [(first, count)], whole, longest = lengths.cut_short.most_common(1), lengths.whole, lengths.longest
    if count > 2 and len(whole) > 2 and longest > max(whole[-2], first) + 2:
        longest = whole[-2]  # one list that is far longer than the rest is a slip
    # A lone list, or a long one, shows a rule only if no whole list is much longer.
    is_doubtful = (count == 1 and longest > max(first, 5)) or (first > _MOST_BEFORE_ET_AL and longest > first + 1)
    if is_doubtful or 2 * count <= lengths.cut_short.total():
        return None
    return Shortening(max(longest, first) + 1, first)
