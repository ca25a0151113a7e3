"""Reads citations by number or label for conversion, from those that ``check`` finds too.

Many numbers in brackets or raised are no citations: intervals, powers, the marks of authors' addresses. Changing one
would corrupt the paper, and leaving a true citation would make it point to another work. So each is reported.
"""

import re
from collections import Counter
from collections.abc import Sequence

from stylegen._base.patterns import lazy_pattern
from stylegen._convert.source_citations.brackets import joined
from stylegen._convert.source_citations.citation import FoundCitations, LeftCitation, TextCitation, WorkInCitation
from stylegen._convert.source_citations.locators import Locator, locator_at
from stylegen._manuscripts.citations import numeric
from stylegen._manuscripts.citations.body_text import SUPERSCRIPTS
from stylegen._manuscripts.citations.numeric import NumericCitation
from stylegen._manuscripts.citations.works import CitableWork, name_key
from stylegen._manuscripts.list_entry import ListEntry, most_have_markers
from stylegen._manuscripts.markdown_text import HIDDEN
from stylegen._text.years import YEAR_DIGITS

_BETWEEN = lazy_pattern(r" ?[,;]? ?")
_LEAD_IN = lazy_pattern(r"[(\[] ?((?:(?:see|also|e\.g\.|cf\.),? )*)")
_AFTER_NUMBERS = lazy_pattern(r"\d(?P<words>(?:[,:] ?| )(?!and \d)[A-Za-z§][^\[\]]*?|: ?\d+) ?[)\]]$")
_RAISED_PAGES = lazy_pattern(r"\((?P<pages>pp?\.? ?\d[\d,–-]*)\)")
_NAME = r"(?:[a-z]{2,3} ){0,2}[^\W\d_a-z][^\W\d_]*(?:[-'’][^\W\d_]{2,})*"
_OTHERS = rf"(?:,? et\.? ?al\b\.?| and (?:colleagues|co-?workers|others)|(?:, {_NAME})*,? (?:and|&) {_NAME})?"
_AFTER_FIRST_AUTHOR = lazy_pattern(rf"(?P<others>{_OTHERS})(?:['’]s?)?(?P<gap>,? *(?:\({YEAR_DIGITS}[a-z]?\) ?)?)")
_WORD = lazy_pattern(r"[^\W\d_]+(?:[-'’][^\W\d_]{2,})*")
_ITEM_OF_SERIES = lazy_pattern(r"(?:[:;,.]|\band|\bor) $")
_SYMBOL_BEFORE = lazy_pattern(r"(?<![^\W\d_]|[’'])(?:[^\W\d_]{1,2}|\w*[_\d]\w*)$")
_SENTENCE = lazy_pattern(r"(?m)^.*\b[a-z]+ [a-z]+ [a-z]+ [a-z]+\b.*[a-z)\]][.?][⁰¹²³⁴-⁹,⁻]*(?: |$)")
_INDEX = "taken for an index, an interval or an equation’s number"
_POWERS = (["2"], ["3"])
_LONGEST_NAMES = 120
_USUAL_SHARE = 0.75


def read_by_number(text: str, works: Sequence[CitableWork], *, only_square: bool) -> FoundCitations:
    entries = [work.entry for work in works]
    listed = numeric.entries_by_key(entries)
    candidates = [one for one in numeric.find_citations(text, listed) if text[one.span[0]] == "[" or not only_square]
    reader = _NumberReader(text, candidates, listed, _repeated_keys(entries))
    results = _with_doubt_of_indices(text, list(map(reader.read, candidates)))
    matched = joined(text, [one for one in results if isinstance(one, TextCitation)], "alone", _BETWEEN)
    narrative = [_with_names(text, citation, works[citation.works[0].number - 1]) for citation in matched]
    return FoundCitations(narrative, [one for one in results if isinstance(one, LeftCitation)])


def _with_doubt_of_indices(text: str, results: list[TextCitation | LeftCitation]) -> list[TextCitation | LeftCitation]:
    """What is an index elsewhere, as in "V[3,4]", is one where it stands alone too, and may be one in a sentence."""
    indices = {text[one.start : one.end] for one in results if isinstance(one, LeftCitation) and one.reason == _INDEX}

    def doubted(citation: TextCitation) -> TextCitation | LeftCitation:
        if text[citation.start - 1] in ("\n", HIDDEN) and text[citation.end] == "\n":
            return LeftCitation(citation.start, citation.end, _INDEX)
        return citation._replace(doubt="elsewhere the same numbers are an index") if citation.works[1:] else citation

    return [
        doubted(one) if isinstance(one, TextCitation) and text[one.start : one.end] in indices else one
        for one in results
    ]


def _repeated_keys(entries: Sequence[ListEntry]) -> set[str]:
    counts = Counter(str(entry.marker_number) for entry in entries if entry.marker_number)
    return {key for key, count in counts.items() if count > 1} if most_have_markers(entries) else set()


class _NumberReader:
    def __init__(
        self, text: str, candidates: list[NumericCitation], listed: dict[str, ListEntry], repeated: set[str]
    ) -> None:
        self._text, self._listed, self._repeated = text, listed, repeated
        first_sentence = _SENTENCE.search(text)
        self._prose_start = first_sentence.start() if first_sentence else 0
        after_words = [text[one.span[0] - 2 : one.span[0]] for one in candidates if one.is_sure]
        after_words = [before for before in after_words if before[:1].isalpha()]
        self._is_spaced = sum(before.endswith(" ") for before in after_words) > _USUAL_SHARE * len(after_words)

    def read(self, candidate: NumericCitation) -> TextCitation | LeftCitation:
        start, end = candidate.span
        if self._text.endswith(("’s", "'s"), 0, start):  # its "s" is no variable
            candidate = candidate._replace(is_sure=True)
        if reason := self._reason_for_no_citation(candidate):
            is_unlikely = self._text[start] in SUPERSCRIPTS or not set(candidate.keys) <= self._listed.keys()
            return LeftCitation(start, end, reason, "note" if is_unlikely else "doubt")
        if reason := self._reason_for_no_match(candidate.keys):
            return LeftCitation(start, end, reason)
        locator, end = self._locator(start, end)
        works = [WorkInCitation(self._listed[key].number) for key in candidate.keys]
        works[-1] = works[-1]._replace(locator=locator)
        lead_in = _LEAD_IN.match(self._text, start)
        doubt = None if candidate.is_sure else "taken for a citation, though it may be a power or an index"
        return TextCitation(
            start, end, tuple(works), "alone", lead_in=lead_in[1] if lead_in else "", is_numeric=True, doubt=doubt
        )

    def _reason_for_no_match(self, keys: list[str]) -> str | None:
        if unlisted := [key for key in keys if key not in self._listed]:
            return f"the old list has no {', '.join(unlisted)}"
        if repeated := [key for key in keys if key in self._repeated]:
            return f"the old list has two references with the number {repeated[0]}"
        return None

    def _reason_for_no_citation(self, candidate: NumericCitation) -> str | None:
        start, end = candidate.span
        before = self._text[max(start - _LONGEST_NAMES, 0) : start]
        if self._text[start] in SUPERSCRIPTS:
            return self._reason_for_raised(candidate, before)
        if not candidate.is_sure or (self._is_spaced and _SYMBOL_BEFORE.search(before)):
            return _INDEX
        opens_item = self._text[start] == "(" and re.match(r" [^\W\d_]", self._text[end : end + 2])
        if opens_item and len(candidate.keys) == 1 and _ITEM_OF_SERIES.search(before) and not before.endswith("al. "):
            return "taken for the number of an item in a series"
        return None

    def _reason_for_raised(self, candidate: NumericCitation, before: str) -> str | None:
        line = before.rpartition("\n")[2]
        if candidate.span[0] < self._prose_start or not line.strip():
            return "taken for the mark of an address or a note"
        if candidate.is_sure:
            return None
        follows_year = re.search(rf"\b{YEAR_DIGITS}$", line)
        is_mathematics = candidate.keys in _POWERS or re.search(r"[\d⁻]$|\b[^\W\d_]$", line)
        is_isotope = line.endswith(" ") and self._text[candidate.span[1] :][:1].isalpha()
        return "taken for a power or an index" if (is_mathematics and not follows_year) or is_isotope else None

    def _locator(self, start: int, end: int) -> tuple[Locator | None, int]:
        if self._text[start] in SUPERSCRIPTS:
            pages = _RAISED_PAGES.match(self._text, end)
            return (locator_at(pages["pages"], 0)[0], pages.end()) if pages else (None, end)
        after = _AFTER_NUMBERS.search(self._text[start:end])
        if not after:
            return None, end
        locator, length = locator_at(after["words"], 0)
        is_understood = length == len(after["words"])
        return locator if is_understood else Locator(after["words"].lstrip(",: "), ""), end


def _with_names(text: str, citation: TextCitation, work: CitableWork) -> TextCitation:
    """Make it narrative if the sentence names the authors just before it, as in "Bell et al. [3]"."""
    if citation.lead_in or not work.entry.authors:
        return citation
    first = max(citation.start - _LONGEST_NAMES, text.rfind("\n", 0, citation.start) + 1)
    surname = work.entry.authors[0].family
    for word in _WORD.finditer(text, first, citation.start):
        end = word.start() + len(surname)
        if name_key(text[word.start() : end]) != name_key(surname) or text[word.start() : end].islower():
            continue
        if rest := _AFTER_FIRST_AUTHOR.fullmatch(text, end, citation.start):
            names = (word.start(), rest.end("others"))
            return citation._replace(start=rest.start("gap"), names=names, setting="narrative")
    return citation
