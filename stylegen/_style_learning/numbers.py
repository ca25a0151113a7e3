"""Learns the form of page ranges and of an edition's number. ``layout`` and ``learning`` call it."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from stylegen._render.csl.numbers import page_ranges
from stylegen._style_learning.evidence import KindEvidence, vote
from stylegen._style_learning.examples import Example
from stylegen._text.vocabulary import ordinal_number

_RANGE = re.compile(r"(?P<first>\d+)(?P<dash> ?[-–—−~]+ ?)(?P<last>\d+)")
_FORMATS = ("expanded", "minimal", "minimal-two", "chicago")
_FEWEST_FIRST_PAGES = 3


class PageRanges(NamedTuple):
    format: str
    """CSL's ``page-range-format``. Empty if the examples shorten no range, so that each is printed as it is given."""
    dash: str


def learn_page_ranges(examples: Sequence[Example]) -> PageRanges:
    ranges = [found for text in _pages(examples) if (found := _RANGE.fullmatch(text))]

    def agreeing(form: str) -> int:
        typed = (f"{found['first']}-{found['last']}" for found in ranges)
        return sum(page_ranges(pages, form, "-") == pages for pages in typed)

    best = max(_FORMATS, key=agreeing)
    return PageRanges("" if best == "expanded" else best, vote(found["dash"] for found in ranges) or "–")


def prints_first_page_only(evidence: KindEvidence) -> bool:
    """Whether no example has a range. Those of other kinds count where the kind has few of its own."""
    pages = _pages(evidence.own)
    if len(pages) < _FEWEST_FIRST_PAGES and evidence.kind != "book":
        pages += _pages(evidence.siblings) or _pages(evidence.others)
    return len(pages) >= _FEWEST_FIRST_PAGES and not any(map(is_range, pages))


def is_range(pages: str) -> bool:
    return re.search(r"\w ?[-–—−~,]+ ?\w", pages) is not None


def _pages(examples: Sequence[Example]) -> list[str]:
    return [example.by_name["pages"].text for example in examples if "pages" in example.by_name]


def edition_form(evidence: KindEvidence) -> dict[str, str]:
    """The attributes of CSL's ``number`` for "2", "2nd", "second" or "Second"."""
    printed = evidence.vote_on("edition", lambda edition: re.sub(r"\d+(st|nd|rd|th)", "2nd", edition.text)) or "2nd"
    if ordinal_number(printed) and printed.isalpha():
        return {"form": "long-ordinal"} | ({"text-case": "capitalize-first"} if printed[0].isupper() else {})
    return {} if printed.rstrip(".").isdigit() else {"form": "ordinal"}
