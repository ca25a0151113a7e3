"""Turns the printed parts of a date into a date of CSL-JSON, for ``printed_record``.

A date becomes numbers only if all of it can be read in just one way. Any other is a ``literal``, as it is printed.
"""

from functools import lru_cache
from typing import Any

from stylegen._base.patterns import lazy_pattern
from stylegen._records.values.dates import clean_access_date, clean_date, clean_day, clean_month, take_date
from stylegen._records.values.punctuation import trim
from stylegen._text.vocabulary import is_phrase, season_number

CslDate = dict[str, Any]
_DateEnds = tuple[tuple[int, ...], ...]
"""One date such as (2020, 5), or the two ends of a range."""

_YEAR_WITH_LETTER = lazy_pattern(r"\d{4}([a-z])")


def publication_date(year: str, month: str = "", day: str = "") -> CslDate | None:
    """The date that is printed in these parts. None if there is none, or the text only says so, as with "n.d."."""
    if not month and not day and len(year) == 4 and year.isdecimal():
        return {"date-parts": [[int(year)]]}
    ends, season = _read_date(year, month, day)
    if not ends:
        printed = " ".join(filter(None, (day, month, year)))
        return {"literal": printed} if printed and not is_phrase(trim(printed), "no_date") else None
    date: CslDate = {"date-parts": list(map(list, ends))}
    return date | {"season": season} if season else date


def year_suffix(year: str) -> str:
    """The "b" of "2005b"."""
    match = len(year) == 5 and _YEAR_WITH_LETTER.fullmatch(year)
    return match[1] if match else ""


def access_date(text: str) -> CslDate:
    """The date on which a link was opened. One such as 01/02/2024, which can be read in two ways, is a literal."""
    numbers = _read_access_date(text)
    return {"date-parts": [list(numbers)]} if numbers else {"literal": text}


@lru_cache(maxsize=8192)
def _read_date(year: str, month: str, day: str) -> tuple[_DateEnds, str]:
    """The date's numbers and its season. There are no numbers if some of the text is left over."""
    fields = dict(clean_date(year)) if year else {}
    season = month if month and season_number(month) else ""
    if month and not season:
        fields |= clean_month(month)
    if day:
        fields |= clean_day(day)
    ends = take_date(fields)
    return (() if fields else tuple(map(tuple, ends))), season


@lru_cache(maxsize=8192)
def _read_access_date(text: str) -> tuple[int, ...]:
    fields = dict(clean_access_date(text))
    is_one_date = fields.keys() == {"urldate"}
    return tuple(map(int, fields["urldate"].split("-"))) if is_one_date else ()
