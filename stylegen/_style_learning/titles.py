"""Learns the case of titles, and whether journals are abbreviated. ``layout`` and ``learning`` call it."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

from stylegen._style_learning.evidence import KindEvidence
from stylegen._style_learning.examples import Example
from stylegen._text.capitalisation.language import is_english
from stylegen._text.capitalisation.sentence_case import is_all_capitals, is_title_case
from stylegen._text.journal_names.abbreviations import is_abbreviated

PART_KINDS = ("article-journal", "paper-conference", "chapter", "article")
"""The kinds whose titles nearly every style treats alike."""

_LONG_WORD_INSIDE = re.compile(r"(?<=[\w,] )[^\W\d_][^\W\d_A-Z]{3,}\b")
_AFTER_COLON = re.compile(r": ([^\W\d_])[a-z]*\b")
_MOST_EXCEPTIONS = 0.15
"""The share of titles that may be in title case in a style of sentence case, being names or protected by braces."""
_ENOUGH_TITLES = 6
_ENOUGH_JOURNALS = 4
_ENOUGH_SUBTITLES = 5


class TitleCase(NamedTuple):
    """``usual`` is the case that most examples have. It ``is_imposed`` if the style changes other titles to it."""

    usual: Literal["sentence", "title", "uppercase"]
    is_imposed: bool
    is_unanimous: bool = False


def title_case(name: str, evidence: KindEvidence) -> TitleCase:
    """For the field called ``name``, which is the title, the container or the series."""
    everyone = [*evidence.own, *evidence.others]
    of_parts = _cases((each for each in everyone if each.kind in PART_KINDS), "title")
    if name == "title" and evidence.kind in PART_KINDS:
        return _decided(of_parts, may_be_lowered=True)
    lowers_parts = _decided(of_parts, may_be_lowered=True)[:2] == ("sentence", True)
    cases = _cases(evidence.own, name)
    if name == "title":
        return _case_of_whole_work(evidence, cases, of_parts, lowers_parts)
    cases = cases or _cases(evidence.siblings, name)
    return _decided(cases, may_be_lowered=lowers_parts and cases.total() > 1 and name == "container")


def _case_of_whole_work(
    evidence: KindEvidence, cases: Counter[str], of_parts: Counter[str], lowers_parts: bool
) -> TitleCase:
    """A list has few books, and some were typed in sentence case. So it takes several to show that a style lowers."""
    nearest_lowers = evidence.trusts_nearest and _cases(evidence.nearest, "title")["sentence"] > 0
    is_like_part = evidence.kind == "report" or (nearest_lowers and not cases["title"])
    if lowers_parts and cases.total() < 2 and is_like_part:
        return TitleCase("sentence", True)
    return _case_by_examples(evidence, cases, of_parts, lowers_parts)


def _case_by_examples(
    evidence: KindEvidence, cases: Counter[str], of_parts: Counter[str], lowers_parts: bool
) -> TitleCase:
    is_quoted = evidence.vote_on("title", lambda printed: printed.quotation is not None)
    if is_quoted or evidence.kind not in ("book", "thesis"):
        return _decided(cases or of_parts, may_be_lowered=lowers_parts)
    if not cases["title"]:
        cases += _cases((each for each in evidence.others if each.kind == "book"), "title")
    return _decided(cases, may_be_lowered=cases.total() > (1 if lowers_parts else 3))


def _decided(cases: Counter[str], may_be_lowered: bool) -> TitleCase:
    total = cases.total()
    if 2 * cases["uppercase"] > total:
        return TitleCase("uppercase", True)
    if total and cases["title"] <= _MOST_EXCEPTIONS * total:
        return TitleCase("sentence", may_be_lowered)
    is_unanimous = total > 0 and not cases["sentence"]
    usual: Literal["sentence", "title"] = "sentence" if cases["sentence"] > cases["title"] else "title"
    return TitleCase(usual, is_unanimous and total >= _ENOUGH_TITLES, is_unanimous)


def _cases(examples: Iterable[Example], name: str) -> Counter[str]:
    texts = (example.by_name[name].text for example in examples if name in example.by_name)
    return Counter(filter(None, map(_case_of, texts)))


def _case_of(title: str) -> str:
    """Empty for a title that is too short to tell, or not English."""
    if is_all_capitals(title):
        return "uppercase"
    long_words = _LONG_WORD_INSIDE.findall(title)
    if not long_words or not is_english(title):
        return ""
    if is_title_case(title):
        return "title"
    return "sentence" if any(word.islower() for word in long_words) else ""


def subtitle_case(examples: Sequence[Example]) -> Literal["capital", "lower", "typed"]:
    """How the word after a colon begins, in a title in sentence case."""
    titles = [each.by_name["title"].text for each in examples if "title" in each.by_name]
    letters = [letter for title in titles if _case_of(title) == "sentence" for letter in _AFTER_COLON.findall(title)]
    lower = sum(map(str.islower, letters))
    if len(letters) < _ENOUGH_SUBTITLES or 0 < lower < len(letters):
        return "typed"
    return "lower" if lower else "capital"


class JournalNames(NamedTuple):
    form: Literal["full", "short", "either"]
    drops_stops: bool = False
    case: str = ""
    """CSL's ``text-case``, for the few styles that change the capitals of a journal's name."""


def journal_names(examples: Sequence[Example]) -> JournalNames:
    names = _journals_of_several_words(examples)
    short = list(filter(is_abbreviated, names))
    if not short:
        return JournalNames("full" if names else "either", case=_case_of_journals(names))
    if len(short) < (1 - _MOST_EXCEPTIONS) * len(names):
        return JournalNames("either", case=_case_of_journals(names))
    return JournalNames("short", drops_stops=len(short) > 1 and not any("." in name[:-1] for name in short))


def _case_of_journals(names: Sequence[str]) -> str:
    cases = Counter(filter(None, map(_case_of, names)))
    is_rule = len(cases) == 1 and cases.total() >= _ENOUGH_JOURNALS and "title" not in cases
    return next(iter(cases)) if is_rule else ""


def _journals_of_several_words(examples: Sequence[Example]) -> list[str]:
    """A name of one word, such as "Nature", is never shortened, and so shows nothing."""
    names = (each.record.fields.get("journal", "") for each in examples if each.kind == "article-journal")
    return [name for name in names if " " in name]
