"""Compares years, volumes, issues and pages. Each function gives None where the two values cannot be compared."""

from collections.abc import Iterable

from stylegen._base.patterns import lazy_pattern
from stylegen._text.years import year_in_date

_NUMBER = lazy_pattern(r"\d{1,18}")
_THOUSANDS_GAP = lazy_pattern(r"(?<=\d)\s(?=\d{3}\b)")  # IEEE prints page 20524 as "20 524"
_RANGE_DASH = lazy_pattern(r"\s*[-–—]+\s*")


def year_number(text: str) -> int | None:
    found = year_in_date(text)
    return int(found[0]) if found else None


def years_apart(given: str, found: Iterable[str]) -> int | None:
    """How far the ``given`` year is from the nearest of those ``found``."""
    year = year_number(given)
    others = filter(None, map(year_number, found))
    return None if year is None else min((abs(year - other) for other in others), default=None)


def numbers_in(text: str) -> list[str]:
    """The numbers in ``text``, without leading zeros."""
    return [number.lstrip("0") or "0" for number in _NUMBER.findall(text)]


def numbers_agree(given: str, found: str) -> bool | None:
    """Whether two volumes or issues share a number, as "3" and "3–4" do."""
    first, second = numbers_in(given), numbers_in(found)
    return not set(first).isdisjoint(second) if first and second else None


def first_page(pages: str) -> str:
    """The number of the first page or of the article: "47" for "47:1–47:36", and "1002" for "e1002"."""
    return next(iter(numbers_in(pages)), "")


def first_pages_agree(given: str, found: str) -> bool | None:
    first, second = _page_range(given), _page_range(found)
    if not first or not second:
        return None
    if not set(first[0]).isdisjoint(second[0]):
        return True
    # A journal that numbers its articles starts each at page 1, and either may be cited.
    return None if _is_article_number(first, second) or _is_article_number(second, first) else False


def pages_agree(given: str, found: str) -> bool | None:
    """As :func:`first_pages_agree`, and the last pages must agree too if both have one."""
    if not (agreement := first_pages_agree(given, found)):
        return agreement
    first, second = _page_range(given), _page_range(found)
    if len(first) != 2 or len(second) != 2 or second[0] == second[1]:
        return True
    last, other = first[1][-1], second[1][-1]
    return last.endswith(other) or other.endswith(last)  # "153–60" is "153–160"


def is_page_within(given: str, found: str) -> bool:
    """Whether ``given`` is one page inside the range ``found``, as a footnote cites it."""
    page, ends = _page_range(given), _page_range(found)
    return len(page) == 1 and len(ends) == 2 and int(ends[0][-1]) <= int(page[0][0]) <= int(ends[1][-1])


def _page_range(pages: str) -> list[list[str]]:
    """The numbers of each end of a range."""
    return [numbers for end in _RANGE_DASH.split(_THOUSANDS_GAP.sub("", pages)) if (numbers := numbers_in(end))]


def _is_article_number(single: list[list[str]], span: list[list[str]]) -> bool:
    return len(single) == 1 and len(span) == 2 and span[0] == ["1"]
