"""Matches citations by number or label with the list, for ``check``: [3], [2, 5–7], (3), ³ and [Oka21].

A "key" is such a number or label without its punctuation.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import count, takewhile
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._manuscripts.citations.body_text import SUPERSCRIPTS
from stylegen._manuscripts.citations.results import NO_REFERENCE, CitationFinding, CitationMatches
from stylegen._manuscripts.list_entry import ListEntry, most_have_markers

_FROM_SUPERSCRIPTS = str.maketrans(SUPERSCRIPTS, "0123456789-")
_SUPERSCRIPT_DIGITS = SUPERSCRIPTS.removesuffix("⁻")
# One number or a range, and then a list of them: "2, 5–7 and 9".
_NUMBER = r"\d{1,4}(?: ?(?:-{1,2}|[–—−]) ?\d{1,4})?"
_NUMBERS = rf"{_NUMBER}(?:(?: ?[,;] ?|,? and | ){_NUMBER}(?![.\d]))*"
_LEAD_IN = r"(?:(?:see|also|e\.g\.|cf\.|[Rr]efs?\.),? )*"
_LOCATOR = r"(?:[,:] ?(?:[A-Za-z§][^\[\]]{0,40})?\d?)?"  # [3, p. 12], [3, Theorem 2]
# "[see 3, p. 12]", or a range between two pairs of brackets: "[2]–[5]".
_SQUARE = lazy_pattern(rf"\[ ?{_LEAD_IN}(?P<numbers>{_NUMBERS}){_LOCATOR} ?\](?: ?[-–—]+ ?\[(?P<last>\d{{1,4}})\])?")
_ROUND = lazy_pattern(rf"\({_LEAD_IN}(?P<numbers>{_NUMBERS})(?:,? pp?\. ?[\d–-]+)?\)")
_SUPERSCRIPT = lazy_pattern(
    rf"(?P<numbers>[{_SUPERSCRIPT_DIGITS}](?:[{SUPERSCRIPTS}]|, ?(?=[{_SUPERSCRIPT_DIGITS}]))*)"
)
_NUMBER_OR_RANGE = lazy_pattern(r"(?P<first>\d{1,9})(?: ?[-–—−]+ ?(?P<last>\d{1,9}))?")
# The labels of BibTeX's alpha style: "Oka21", "OLB+21a".
_LABEL = r"[A-Z][^\W\d_]{0,5}[+⁺]? ?[\d⁰¹²³⁴-⁹]{2}[a-z]?"
_LABELS = lazy_pattern(rf"\[(?P<labels>{_LABEL}(?:[,;] ?{_LABEL})*){_LOCATOR}\]")
# What goes before a number that is no citation: an interval, an index, an equation's number or a power.
_LONE_LETTER = r"(?<![^\W\d_])[^\W\d_]"
_OF_INTERVAL = r"[∈=×⊂⊆∪∩→<>≤≥]|\b(?:interval|range|vector|array|CI|IQR)(?: of| is)?:?"
_MATHEMATICS_BEFORE = {
    _SQUARE: lazy_pattern(rf"(?:(?:{_OF_INTERVAL}) ?|{_LONE_LETTER}|_\w+)$"),
    _ROUND: lazy_pattern(r"(?i:\b(?:eqs?|equations?|formulae?|steps?|conditions?|items?)\.? ?|[\w=\n])\Z"),
    _SUPERSCRIPT: lazy_pattern(rf"(?:{_LONE_LETTER}[^\W\d_]?|\d|\b(?:mol|min|sec|chi|sin|cos)|[\s⁻])\Z"),
}
_LONGEST_MATHEMATICS = 20
_FEWEST_FOR_TRUNCATED_LIST = 4
_WIDEST_RANGE = 100
# Numbers that pass twice the list's length by more than this are far beyond it.
_FAR_BEYOND_LIST = 20
_FIRST_YEAR = 1000


class NumericCitation(NamedTuple):
    keys: list[str]
    span: tuple[int, int]
    is_sure: bool
    """Whether it can be nothing but a citation."""


def entries_by_key(entries: Sequence[ListEntry]) -> dict[str, ListEntry]:
    """The references by the keys that cite them. In a list that has lost its numbers, their places serve."""
    if not most_have_markers(entries):
        return {str(entry.number): entry for entry in entries}
    return {_key(entry.marker): entry for entry in reversed(entries) if entry.marker}


def _key(label: str) -> str:
    return re.sub(r"[\W_]", "", label.translate(_FROM_SUPERSCRIPTS))


def find_citations(text: str, listed: dict[str, ListEntry]) -> list[NumericCitation]:
    """The citations in one form: labels if the list has them, or else the form of number that cites most of it."""
    if sum(map(str.isdecimal, listed)) < len(listed) / 2:
        return list(_label_citations(text))

    def count_cited(citations: list[NumericCitation]) -> int:
        return len({key for citation in citations if citation.is_sure for key in citation.keys} & listed.keys())

    square, *others = (list(_number_citations(text, form)) for form in (_SQUARE, _SUPERSCRIPT, _ROUND))
    # Any paper has round brackets and superscripts for equations and notes, so those must win by a wide margin.
    best_other = max(others, key=count_cited)
    return best_other if count_cited(best_other) > 2 * count_cited(square) else square


def _label_citations(text: str) -> Iterator[NumericCitation]:
    for match in _LABELS.finditer(text):
        keys = [_key(label) for label in re.split("[,;]", match["labels"])]
        yield NumericCitation(keys, match.span(), is_sure=True)


def _number_citations(text: str, form: re.Pattern[str]) -> Iterator[NumericCitation]:
    for match in form.finditer(text):
        printed = match["numbers"].translate(_FROM_SUPERSCRIPTS)
        if match.groupdict().get("last"):  # [2]–[5]
            printed += f"-{match['last']}"
        if numbers := _cited_numbers(printed):
            before = text[max(match.start() - _LONGEST_MATHEMATICS, 0) : match.start()]
            is_sure = not _MATHEMATICS_BEFORE[form].search(before)
            yield NumericCitation([str(number) for number in numbers], match.span(), is_sure)


def _cited_numbers(printed: str) -> list[int]:
    """Each number of "2, 5–7". Empty if a zero, a year or an impossible range shows that this is no citation."""
    numbers: list[int] = []
    for first, last in _NUMBER_OR_RANGE.findall(printed):
        if not last:
            numbers.append(int(first))
        elif 0 < int(last) - int(first) <= _WIDEST_RANGE:
            numbers += range(int(first), int(last) + 1)
        else:
            return []
    return numbers if all(0 < number < _FIRST_YEAR for number in numbers) else []


def match_numeric(citations: Sequence[NumericCitation], listed: dict[str, ListEntry]) -> CitationMatches:
    cited = set()
    unlisted: dict[str, tuple[int, int]] = {}
    for citation in citations:
        is_reportable = citation.is_sure and not _is_interval(citation.keys, len(listed))
        for key in citation.keys:
            if key in listed:
                cited.add(listed[key].number)
            elif is_reportable:
                unlisted.setdefault(key, citation.span)
    return CitationMatches(cited, list(_not_listed(unlisted, listed)), len(citations), cites_numbers=True)


def _is_interval(keys: list[str], list_length: int) -> bool:
    """[120, 480] is an interval, if the list is nowhere near so long."""
    return len(keys) > 1 and all(key.isdecimal() and int(key) > 2 * list_length + _FAR_BEYOND_LIST for key in keys)


def _not_listed(unlisted: dict[str, tuple[int, int]], listed: dict[str, ListEntry]) -> Iterator[CitationFinding]:
    """``unlisted`` has the place at which each key is first cited. A list that breaks off early is one finding."""
    last = max((int(key) for key in listed if key.isdecimal()), default=0)
    beyond_end = list(takewhile(lambda key: key in unlisted, map(str, count(last + 1))))
    if len(beyond_end) >= _FEWEST_FOR_TRUNCATED_LIST:
        message = f"Complete the list; it ends at {last}, but the text cites {beyond_end[0]} to {beyond_end[-1]}"
        yield CitationFinding("not-listed", NO_REFERENCE, message, unlisted[beyond_end[0]])
        unlisted = {key: span for key, span in unlisted.items() if key not in beyond_end}
    for key, span in unlisted.items():
        what = f"number {key}" if key.isdecimal() else key
        message = f"Add {what} to the list, or correct its citation{{place}}"
        yield CitationFinding("not-listed", NO_REFERENCE, message, span)


def check_citation_order(
    citations: Sequence[NumericCitation], listed: dict[str, ListEntry]
) -> Iterator[CitationFinding]:
    """Report the first citation that comes too early. One finding is enough, since all the numbers after it change."""
    first_places: dict[str, tuple[int, int]] = {}
    for citation in citations:
        for key in citation.keys:
            if citation.is_sure and key in listed and key.isdecimal():
                first_places.setdefault(key, citation.span)
    for key, due in zip(first_places, sorted(first_places, key=int), strict=True):
        # The order within one citation, as in [2, 1], does not matter.
        if first_places[key] != first_places[due]:
            message = f"Number the list in the order of first citation; {key} is cited{{place}} before {due}"
            yield CitationFinding("cited-order", listed[key].number, message, first_places[key])
            return
