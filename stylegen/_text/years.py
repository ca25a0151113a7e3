"""Defines which numbers count as years. The lexer, the document readers and the parser all use this one range."""

import re

from stylegen._base.patterns import lazy_pattern

FIRST_YEAR = 1450
"""About when printing began. An earlier number is far more often a page or a volume."""
LAST_YEAR = 2099

YEAR_DIGITS = r"(?:14[5-9]\d|1[5-9]\d\d|20\d\d)"
"""The four digits alone, as a part for larger patterns."""
YEAR = lazy_pattern(rf"(?<!\d){YEAR_DIGITS}(?!\d)")
"""A year that is not part of a longer number."""

_FOUR_DIGITS = lazy_pattern(r"(?<!\d)(?:1\d|20)\d\d(?!\d)")


def is_year(word: str) -> bool:
    """Whether ``word`` is a year and nothing else: "1998", but not "1998a" or "3021"."""
    return len(word) == 4 and word.isdecimal() and FIRST_YEAR <= int(word) <= LAST_YEAR


def year_in_date(date: str) -> re.Match[str] | None:
    """The year in a text that is known to be a ``date``, and so may be a manuscript's: "1274" in "c. 1274"."""
    return YEAR.search(date) or _FOUR_DIGITS.search(date)
