"""Citations by number or label: [3], [2, 5–7], (3), ³ and [Oka21]."""

import re
from collections.abc import Iterator, Sequence
from itertools import count, takewhile
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._check.citations.passage import RAISED, Matches, Query
from stylegen._check.item import Item

_LOWER = str.maketrans(RAISED, "0123456789-")
_NUMBER = r"\d{1,4}(?: ?(?:-{1,2}|[–—−]) ?\d{1,4})?"
_NUMBERS = rf"{_NUMBER}(?:(?: ?[,;] ?|,? and | ){_NUMBER}(?![.\d]))*"
_LEAD_IN = r"(?:(?:see|also|e\.g\.|cf\.|[Rr]efs?\.),? )*"
_LOCATOR = r"(?:[,:] ?(?:[A-Za-z§][^\[\]]{0,40})?\d?)?"  # [3, p. 12], [3, Theorem 2]
_SQUARE = lazy_pattern(rf"\[ ?{_LEAD_IN}(?P<numbers>{_NUMBERS}){_LOCATOR} ?\](?: ?[-–—]+ ?\[(?P<last>\d{{1,4}})\])?")
_ROUND = lazy_pattern(rf"\({_LEAD_IN}(?P<numbers>{_NUMBERS})(?:,? pp?\. ?[\d–-]+)?\)")
_RAISED = lazy_pattern(rf"(?P<numbers>[{RAISED[:-1]}](?:[{RAISED}]|, ?(?=[{RAISED[:-1]}]))*)")
_LABEL = r"[A-Z][^\W\d_]{0,5}[+⁺]? ?[\d⁰¹²³⁴-⁹]{2}[a-z]?"
_LABELS = lazy_pattern(rf"\[(?P<labels>{_LABEL}(?:[,;] ?{_LABEL})*){_LOCATOR}\]")
# What goes before a number that is no citation: an interval, an index, an equation's number or a power.
_LONE_LETTER = r"(?<![^\W\d_])[^\W\d_]"
_OF_INTERVAL = r"[∈=×⊂⊆∪∩→<>≤≥]|\b(?:interval|range|vector|array|CI|IQR)(?: of| is)?:?"
_MATHEMATICS = {
    _SQUARE: lazy_pattern(rf"(?:(?:{_OF_INTERVAL}) ?|{_LONE_LETTER}|_\w+)$"),
    _ROUND: lazy_pattern(r"(?i:\b(?:eqs?|equations?|formulae?|steps?|conditions?|items?)\.? ?|[\w=\n])\Z"),
    _RAISED: lazy_pattern(rf"(?:{_LONE_LETTER}[^\W\d_]?|\d|\b(?:mol|min|sec|chi|sin|cos)|[\s⁻])\Z"),
}
_MANY = 4
_WIDEST_RANGE = 100
_REACH = 20
_YEARS_BEGIN = 1000


class Citation(NamedTuple):
    keys: list[str]
    span: tuple[int, int]
    is_sure: bool
    """Whether it can be nothing but a citation."""


def keys_of(items: Sequence[Item]) -> dict[str, Item]:
    """The references by the numbers or labels that cite them. A list that lost its numbers is counted."""
    if 2 * sum(bool(item.marker) for item in items) <= len(items):
        return {str(item.number): item for item in items}
    return {_key(item.marker): item for item in reversed(items) if item.marker}


def _key(label: str) -> str:
    return re.sub(r"[\W_]", "", label.translate(_LOWER))


def find_citations(text: str, listed: dict[str, Item]) -> list[Citation]:
    """Those in the one form that reaches most of the list."""
    if not all(map(str.isdecimal, listed)) and sum(map(str.isdecimal, listed)) < len(listed) / 2:
        found = _LABELS.finditer(text)
        return [Citation([*map(_key, re.split("[,;]", match["labels"]))], match.span(), True) for match in found]

    def reach(citations: list[Citation]) -> int:
        return len({key for citation in citations if citation.is_sure for key in citation.keys} & listed.keys())

    square, *others = (list(_numbered(text, form)) for form in (_SQUARE, _RAISED, _ROUND))
    # Equations and notes have round and raised numbers in any paper, so square brackets have the benefit of a doubt.
    best = max(others, key=reach)
    return best if reach(best) > 2 * reach(square) else square


def _numbered(text: str, form: re.Pattern[str]) -> Iterator[Citation]:
    for match in form.finditer(text):
        printed = match["numbers"].translate(_LOWER)
        if match.groupdict().get("last"):
            printed += f"-{match['last']}"
        numbers: list[int] = []
        for first, last in re.findall(r"(\d{1,9})(?: ?[-–—−]+ ?(\d{1,9}))?", printed):
            is_range = last and 0 < int(last) - int(first) <= _WIDEST_RANGE
            numbers += range(int(first), int(last) + 1) if is_range else [int(first)] + [0] * bool(last)
        if 0 not in numbers and max(numbers) < _YEARS_BEGIN:
            is_sure = not _MATHEMATICS[form].search(text[max(match.start() - _REACH, 0) : match.start()])
            yield Citation([*map(str, numbers)], match.span(), is_sure)


def match(citations: Sequence[Citation], listed: dict[str, Item]) -> Matches:
    cited = {listed[key].number for citation in citations for key in citation.keys if key in listed}
    unknown: dict[str, tuple[int, int]] = {}
    for keys, span, is_sure in citations:
        # [120, 480] is an interval, if the list is nowhere near so long.
        is_interval = len(keys) > 1 and all(key.isdecimal() and int(key) > 2 * len(listed) + _REACH for key in keys)
        for key in keys if is_sure and not is_interval else ():
            if key not in listed:
                unknown.setdefault(key, span)
    return Matches(cited, list(_not_listed(unknown, listed)), len(citations), cites_numbers=True)


def _not_listed(unknown: dict[str, tuple[int, int]], listed: dict[str, Item]) -> Iterator[Query]:
    """A list that breaks off is one fault, however many numbers follow its last."""
    last = max((int(key) for key in listed if key.isdecimal()), default=0)
    following = list(takewhile(unknown.__contains__, map(str, count(last + 1))))
    if len(following) >= _MANY:
        message = f"cites the numbers {following[0]} to {following[-1]}, but the list ends at {last}"
        yield Query("not-listed", 0, message, unknown[following[0]])
        unknown = {key: span for key, span in unknown.items() if key not in following}
    for key, span in unknown.items():
        yield Query(
            "not-listed", 0, f"cites {'number ' * key.isdecimal()}{key}{{place}}, which is not in the list", span
        )


def out_of_order(citations: Sequence[Citation], listed: dict[str, Item]) -> Iterator[Query]:
    """The first citation that comes too early. One query is enough, since all the numbers after it change."""
    firsts: dict[str, tuple[int, int]] = {}
    for citation in citations:
        for key in citation.keys if citation.is_sure else ():
            if key in listed and key.isdecimal():
                firsts.setdefault(key, citation.span)
    for key, due in zip(firsts, sorted(firsts, key=int), strict=True):
        if firsts[key] != firsts[due]:
            message = f"is cited{{place}} before number {due}; the numbers should follow the order of first citation"
            yield Query("cited-order", listed[key].number, message, firsts[key])
            return
