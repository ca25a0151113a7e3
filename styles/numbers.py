"""Page ranges and editions."""

import re
from collections.abc import Callable

_DASH = re.compile(r" ?[-‐‑–—]+ ?")
_RANGE = re.compile(r"(?<![\w:.])(\d{1,9})–(\d{1,9})(?![\w:])")
_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth")
_EDITION_WORD = re.compile(r"[ ,](?:edition|edn?\.?)$", re.IGNORECASE)
_NUMERAL = re.compile(r"(\d{1,3})(?:st|nd|rd|th|\.)?")


def dashed(pages: str) -> str:
    return _DASH.sub("–", pages)


def hyphenated(pages: str) -> str:
    return pages.replace("–", "-")


def first_page(pages: str) -> str:
    return pages.partition("–")[0] or pages


def expanded(pages: str) -> str:
    """153–160"""
    return _shortened(pages, lambda first: len(str(first)))


def minimal(pages: str) -> str:
    """153–60, 153–7"""
    return _shortened(pages, lambda first: 1)


def two_digits(pages: str) -> str:
    """153–60, 153–57"""
    return _shortened(pages, lambda first: 2)


def chicago(pages: str) -> str:
    """71–72, 100–104, 101–8, 153–57"""
    return _shortened(pages, lambda first: 9 if first < 100 or first % 100 == 0 else 1 if first % 100 < 10 else 2)


def _shortened(pages: str, fewest_digits: Callable[[int], int]) -> str:
    def shorten(match: re.Match[str]) -> str:
        first, last = match.groups()
        last = first[: max(0, len(first) - len(last))] + last
        if len(first) == len(last):
            shared = next((index for index, digit in enumerate(first) if digit != last[index]), len(first))
            last = last[max(0, min(shared, len(last) - fewest_digits(int(first)))) :]
        return f"{first}–{last}"

    return _RANGE.sub(shorten, pages)


def bare_edition(edition: str) -> str:
    """Without the word that the style adds."""
    return _EDITION_WORD.sub("", edition)


def ordinal(edition: str) -> str:
    """2nd, from "2", "2nd" or "Second"."""
    if edition.lower() in _ORDINALS:
        number = _ORDINALS.index(edition.lower()) + 1
    elif numeral := _NUMERAL.fullmatch(edition):
        number = int(numeral[1])
    else:
        return edition
    ending = "th" if number % 100 in (11, 12, 13) else {1: "st", 2: "nd", 3: "rd"}.get(number % 10, "th")
    return f"{number}{ending}"
