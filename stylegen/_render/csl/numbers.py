"""CSL's rules for numbers: what counts as numeric or plural, Roman numerals, and ``page-range-format``.

The ``text``, ``number`` and ``label`` elements and the conditions call it.
"""

import re
from functools import lru_cache

_NUMBER = r"[^\W\d]*\d+[^\W\d]*"
_NUMERIC = re.compile(rf"{_NUMBER}(?: ?[-–,&;.] ?{_NUMBER})*")
_SEVERAL = re.compile(r"\w ?(?:[-–,&]| and ) ?\w")
_RANGE = re.compile(r"(?<![\w:.–-])(?P<first>[\w:.]+) ?[-–]+ ?(?P<last>[\w:.]+)(?![\w:.–-])")
_LETTERS_AND_DIGITS = re.compile(r"(.*?)([0-9]*)")
_ROMAN = (
    (1000, "m"), (900, "cm"), (500, "d"), (400, "cd"), (100, "c"), (90, "xc"), (50, "l"), (40, "xl"), (10, "x"),
    (9, "ix"), (5, "v"), (4, "iv"), (1, "i"),
)  # fmt: skip


def is_numeric(text: str) -> bool:
    """Whether CSL treats the text as a number. "2", "2nd", "D2" and "2-4, 7" are numeric; "2nd edition" is not."""
    return _NUMERIC.fullmatch(text) is not None


def is_several(text: str) -> bool:
    """Whether a label for this range or list of numbers is plural."""
    return _SEVERAL.search(text) is not None


def roman(number: int) -> str:
    if not 0 < number < 4000:
        return str(number)
    numeral = ""
    for value, letters in _ROMAN:
        times, number = divmod(number, value)
        numeral += letters * times
    return numeral


@lru_cache(maxsize=4096)
def page_ranges(pages: str, form: str | None, dash: str) -> str:
    """``pages`` with each range in a ``page-range-format``: "321-328" is "321–28" in ``chicago``."""
    return _RANGE.sub(lambda found: found["first"] + dash + _last_page(found["first"], found["last"], form), pages)


def _last_page(first_page: str, last_page: str, form: str | None) -> str:
    """The end of a range in this format. It stays as it is unless both pages are numbers with the same prefix."""
    prefix, first = _prefix_and_digits(first_page)
    last_prefix, last = _prefix_and_digits(last_page)
    if not form or last_prefix != prefix or not 0 < len(last) <= len(first):
        return last_page
    last = first[: len(first) - len(last)] + last  # the entry may have "321-8"
    changed = next((len(last) - place for place, digit in enumerate(last) if digit != first[place]), 1)
    kept = _digits_kept(first, changed, form)
    return prefix + last if kept is None else last[-kept:]


def _digits_kept(first: str, changed: int, form: str) -> int | None:
    """How many digits of the last page are printed, if its last ``changed`` differ from ``first``. None for all."""
    if form == "minimal":
        return changed
    if form == "expanded":
        return None
    if form.startswith("chicago"):
        if _chicago_keeps_all(first, changed, form):
            return None
        if first[-2] == "0":  # 101–8, but 321–28
            return changed
    return max(changed, 2)


def _chicago_keeps_all(first: str, changed: int, form: str) -> bool:
    """As in 71–72 and 100–104, and before the sixteenth edition also 1496–1504."""
    return len(first) < 3 or first.endswith("00") or (form != "chicago-16" and len(first) == 4 and changed > 2)


def _prefix_and_digits(page: str) -> tuple[str, str]:
    found = _LETTERS_AND_DIGITS.fullmatch(page)
    return (found[1], found[2]) if found else (page, "")
