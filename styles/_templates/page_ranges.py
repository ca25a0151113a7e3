"""The filters that write a range of pages as a style wants it, as in ``{pages:minimal}``.

The field printers apply :func:`dashed` to all pages first, so the other filters expect an en dash.
"""

import re
from collections.abc import Callable

NUMBER_RANGE = re.compile(r"\d+ ?[-–]+ ?\d+")
_DASH = re.compile(r" ?[-‐‑–—]+ ?")
_RANGE = re.compile(
    r"(?<![\w:.])"
    r"(?P<prefix>[A-Za-z]?|\d{1,4}:)"  # both pages have it: "S12–S19", "7:1–7:24"
    r"(?P<first>\d{1,9})–(?P=prefix)(?P<last>\d{1,9})"
    r"(?![\w:])"
)
_FIVE_DIGITS = re.compile(r"(?<!\d)[1-9]\d{4,8}(?!\d)")


def dashed(pages: str) -> str:
    return _DASH.sub("–", pages)


def dashed_range(volume: str) -> str:
    """3–4, but "LNCS-12" keeps its hyphen."""
    return dashed(volume) if NUMBER_RANGE.fullmatch(volume) else volume


def hyphenated(pages: str) -> str:
    return pages.replace("–", "-")


def first_page(pages: str) -> str:
    return pages.partition("–")[0] or pages


def thousands(pages: str) -> str:
    """Set off the thousands in a range of five digits or more: 14 624–14 630."""
    return _FIVE_DIGITS.sub(lambda number: f"{int(number[0]):,}".replace(",", " "), pages) if "–" in pages else pages


def expanded(pages: str) -> str:
    """Write the last page in full: 153–160."""
    return _shortened(pages, None)


def minimal(pages: str) -> str:
    """Keep only the digits that change: 153–60, 153–7."""
    return _shortened(pages, lambda first, last: 1)


def two_digits(pages: str) -> str:
    """Keep at least two digits: 153–60, 153–57."""
    return _shortened(pages, lambda first, last: 2)


def chicago(pages: str) -> str:
    """Follow the Chicago Manual's table: 71–72, 100–104, 101–8, 153–57, 1599–1606."""

    def fewest_digits(first: int, last: int) -> int:
        changed = sum(old != new for old, new in zip(str(first), str(last), strict=False))
        if first < 100 or first % 100 == 0 or (1000 <= first < 10000 and changed >= 3):
            return len(str(last))
        return 1 if first % 100 < 10 else 2

    return _shortened(pages, fewest_digits)


def _shortened(pages: str, fewest_digits: Callable[[int, int], int] | None) -> str:
    """Rewrite each range. ``fewest_digits(first, last)`` is how many the last page must keep; None keeps them all."""

    def shorten(match: re.Match[str]) -> str:
        prefix, first, last = match.groups()
        last = first[: max(0, len(first) - len(last))] + last  # the entry may have "153–60"
        if fewest_digits is None or len(first) != len(last):
            return f"{prefix}{first}–{prefix}{last}"
        shared = next((index for index, digit in enumerate(first) if digit != last[index]), len(first))
        dropped = max(0, min(shared, len(last) - fewest_digits(int(first), int(last))))
        return f"{prefix}{first}–{last[dropped:]}"

    return _RANGE.sub(shorten, pages)
