"""Reads the page, chapter or other part of a work that a citation points to, so that the new citation keeps it."""

import re
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._text.years import YEAR_DIGITS

_NUMBER = r"(?:[A-Z]?\d+(?:\.\d+)*(?:[a-z]\b|ff?\b\.?)?|[ivxlc]+\b)"
_RANGE = rf"{_NUMBER}(?: ?[-–—]+ ?{_NUMBER})?"
_RANGES = rf"{_RANGE}(?:(?:, ?| and | & )(?!{YEAR_DIGITS}){_RANGE}(?= ?[,;)\]]|$))*"
_PAGE_WORD = r"(?i:pages?|pgs?|pp?|págs?)\.?:? ?|S\. ?"
_OTHER_WORD = (
    r"(?i:chapters?|chaps?\.|ch\.|sections?|secs?\.|sect\.|paragraphs?|paras?\.?|tables?|figures?|figs?\.|eqs?\."
    r"|theorem|thm\.|lemma|appendix|slides?|lines?|vol\.|art\.|§§?|¶)"
)
_ENDS_CITATION = r"(?= ?(?:[,;.)\]]|$))"
_LOCATOR = lazy_pattern(
    rf"[,:;.]? ?(?:{_PAGE_WORD})(?P<pages>{_RANGES})(?!\w)"
    rf"|[,:] ?(?P<label>{_OTHER_WORD}) ?(?P<part>{_RANGES})(?!\w)"
    rf"|(?:: ?|(?:, ?| )(?!{YEAR_DIGITS}[a-z]?\b))(?P<bare_pages>{_RANGES}){_ENDS_CITATION}"
)


class Locator(NamedTuple):
    value: str
    label: str | None = None
    """As it was typed, such as "chap.". None for pages, for which each style has its own form."""

    @property
    def is_several(self) -> bool:
        return bool(re.search(r"[–,&]|and|f", self.value))

    def written(self, page: str, pages: str) -> str:
        """With the punctuation before it. ``page`` and ``pages`` are a style's patterns, such as ", p. {}"."""
        if self.label is None:
            return (pages if self.is_several else page).replace("{}", self.value)
        words = f"{self.label} {self.value}".strip()
        return f"({words})" if page.startswith("(") else f", {words}"


def locator_at(text: str, place: int) -> tuple[Locator | None, int]:
    """The locator that begins at ``place``, with its punctuation, and where it ends.

    >>> locator_at("(Bell 2010: 15-17)", 10)
    (Locator(value='15–17', label=None), 17)
    """
    found = _LOCATOR.match(text, place)
    if not found:
        return None, place
    value = re.sub(r" ?[-–—]+ ?", "–", found["pages"] or found["part"] or found["bare_pages"])
    return Locator(value, found["label"]), found.end()
