"""Reads the citations in brackets that lack the year or the name: (Bell 23), (“Tides”), (2010, p. 3), (23), (ibid.).

The first two are MLA's rule. The others lean on the sentence or on the citation before, so they are always a guess.
"""

import re
from collections.abc import Iterator, Sequence

from stylegen._base.patterns import lazy_pattern
from stylegen._base.wording import listed
from stylegen._convert.source_citations.brackets import LEAD_IN
from stylegen._convert.source_citations.citation import FoundCitations, LeftCitation, TextCitation, WorkInCitation
from stylegen._convert.source_citations.locators import Locator, locator_at
from stylegen._manuscripts.citations.author_page import has_form_of_citation
from stylegen._manuscripts.citations.works import CitableWork, name_key
from stylegen._text.folding import comparable
from stylegen._text.vocabulary.small_words import without_english_article
from stylegen._text.years import YEAR, YEAR_DIGITS

_BRACKETS = lazy_pattern(r"\(([^()\n]{1,300})\)")
_ITEM = lazy_pattern(rf" *{LEAD_IN}(?P<item>[^;]*[^; ])")
_IBID = lazy_pattern(r"(?i:ibid(?:em)?\b\.?|id\.|ebd\.)")
_OP_CIT = lazy_pattern(r"(?i)\b(?:op|loc)\.? cit\b")
_YEAR_ALONE = lazy_pattern(rf"{YEAR_DIGITS}[a-z]?(?![\w–-])")
_NAMES_AND_TITLE = lazy_pattern(
    r"(?P<first>[^,“\"]+?)(?:,? et\.? al\.?|,? (?:and|&) (?P<second>[^,“\"]+))?(?:,? [“\"]|, |$)(?P<title>.*)"
)
_NO_NAME = lazy_pattern(r"(?:[a-z]\S*)?")
_SHORTEST_TITLE = 4
_LONGEST_REACH = 600


def read_incomplete(text: str, works: Sequence[CitableWork], known: FoundCitations) -> FoundCitations:
    """The citations that are not among those ``known``."""
    found = FoundCitations([], [])
    for start, end in _items(text):
        if known.covers(start, end):
            continue
        before = (one for one in (*known.matched, *found.matched) if one.end <= start)
        earlier = max(before, key=lambda one: one.end, default=None)
        citation = _ibid(text, start, end, earlier) or _by_name(text, start, end, works)
        citation = citation or _by_sentence(text, start, end, works) or _not_understood(text, start, end, works)
        if isinstance(citation, TextCitation):
            found.matched.append(citation)
        elif citation:
            found.left.append(citation)
    return found


def _items(text: str) -> Iterator[tuple[int, int]]:
    for brackets in _BRACKETS.finditer(text):
        yield from (item.span("item") for item in _ITEM.finditer(text, *brackets.span(1)))


def _ibid(text: str, start: int, end: int, earlier: TextCitation | None) -> TextCitation | LeftCitation | None:
    word = _IBID.match(text, start, end)
    if not word:
        return (
            LeftCitation(start, end, "it points to an earlier citation") if _OP_CIT.search(text, start, end) else None
        )
    between = text[earlier.end : start] if earlier else ""
    if not earlier or len(earlier.works) > 1 or re.search(rf"{YEAR_DIGITS}[^()]*\)", between):
        return LeftCitation(start, end, "it is not clear which work it means")
    locator, end = locator_at(text, word.end())
    work = WorkInCitation(earlier.works[0].number, locator or earlier.works[0].locator)
    return TextCitation(start, end, (work,), "inside", doubt="taken to mean the work that is cited before it")


def _by_name(text: str, start: int, end: int, works: Sequence[CitableWork]) -> TextCitation | LeftCitation | None:
    words, locator = _without_locator(text[start:end])
    if _NO_NAME.fullmatch(words) or YEAR.search(words):
        return None
    numbers = [work.number for work in works if _names_work(words, work)]
    if len(numbers) == 1:
        return TextCitation(start, end, (WorkInCitation(numbers[0], locator),), "inside")
    if not numbers:
        is_like_citation = has_form_of_citation(text, start) or _has_listed_author(words, works)
        return LeftCitation(start, end, "no reference fits it") if is_like_citation else None
    reason = f"it fits references {listed(list(map(str, numbers)))} of the old list alike"
    only_defines_acronym = re.fullmatch(r"[A-Z]+", text[start:end])
    return None if only_defines_acronym else LeftCitation(start, end, reason)


def _has_listed_author(words: str, works: Sequence[CitableWork]) -> bool:
    parts = _NAMES_AND_TITLE.fullmatch(words)
    return bool(
        parts and any(name_key(parts["first"]) in work.first_author_keys for work in works if work.entry.authors)
    )


def _without_locator(item: str) -> tuple[str, Locator | None]:
    for boundary in re.finditer(r"[,: ]", item):
        locator, end = locator_at(item, boundary.start())
        if locator and end == len(item.rstrip(".")):
            return item[: boundary.start()], locator
    return item, None


def _names_work(words: str, work: CitableWork) -> bool:
    title = without_english_article(comparable(work.entry.record.fields.get("title", "")))
    if _begins(without_english_article(work.organisation_or_title), words):
        return True
    if words[0] in '“"‘':
        return _begins(title, words)
    parts = _NAMES_AND_TITLE.fullmatch(words)
    if not parts or name_key(parts["first"]) not in work.first_author_keys:
        return False
    if parts["second"] and not any(name_key(parts["second"]).endswith(tuple(keys)) for keys in work.author_keys[1:]):
        return False
    return not parts["title"] or _begins(title, parts["title"])


def _begins(whole: str, words: str) -> bool:
    opening = without_english_article(comparable(words))
    return len(opening) >= _SHORTEST_TITLE and f"{whole} ".startswith(f"{opening} ")


def _by_sentence(text: str, start: int, end: int, works: Sequence[CitableWork]) -> TextCitation | LeftCitation | None:
    """A year or a page alone, for an author whom the paragraph has named."""
    year = _YEAR_ALONE.match(text, start, end)
    rest = text[year.end() : end] if year else f" {text[start:end]}"
    locator, length = locator_at(rest, 0)
    if length < len(rest) or text[start - 1] + text[end] != "()":
        return None
    before = text[max(start - _LONGEST_REACH, text.rfind("\n", 0, start) + 1) : start - 1]
    if year:
        named, is_sure = _named_last(before, [work for work in works if year[0] in work.dates]), bool(locator)
    elif _is_surely_page(rest, before):
        named, is_sure = _named_last(before, works), True
    else:
        return None
    if not named:
        return LeftCitation(start, end, "it names no author") if is_sure else None
    doubt = f"it names no author, and is taken to mean {named.shown_name}, whom the paragraph names"
    return TextCitation(start, end, (WorkInCitation(named.number, locator),), "inside", doubt=doubt)


def _is_surely_page(words: str, before: str) -> bool:
    """A bare number in brackets is one only after a quotation."""
    return words.lstrip().startswith("p") or before.rstrip().endswith(("”", '"'))


def _not_understood(text: str, start: int, end: int, works: Sequence[CitableWork]) -> LeftCitation | None:
    """A listed author and a year in brackets are reported, however oddly they are typed."""
    item = text[start:end]
    is_like_citation = YEAR.search(item) and any(
        re.search(rf"\b{re.escape(work.shown_name)}\b", item) for work in works if work.entry.authors
    )
    return LeftCitation(start, end, "its form is not understood") if is_like_citation else None


def _named_last(passage: str, works: Sequence[CitableWork]) -> CitableWork | None:
    """None if the name that comes last belongs to several of the ``works``."""
    places = {
        work: name.start() for work in works for name in re.finditer(rf"\b{re.escape(work.shown_name)}\b", passage)
        if work.shown_name
    }  # fmt: skip
    last = [work for work, place in places.items() if place == max(places.values())]
    return last[0] if len(last) == 1 else None
