"""Finds the brackets round citations by name, and joins those that stand side by side in one pair."""

import re
from collections.abc import Iterable

from stylegen._base.patterns import lazy_pattern
from stylegen._convert.source_citations.citation import TextCitation

LEAD_IN = r"(?i:(?:see|also|e\.? ?g\.?|cf\.?|i\.e\.|but|for example|(?:qtd\.|quoted|(?:as )?cited) in)[,:]? )*"
_BETWEEN_WORKS = lazy_pattern(r" *[;,.&/]? *(?:and |& )?")
_BETWEEN_BRACKETS = lazy_pattern(r" ?[,;]? ?")
_LONGEST = 1500


def brackets_round(text: str, start: int, end: int) -> tuple[int, int] | None:
    """The places of the innermost brackets round ``text[start:end]``, if both are in its paragraph."""
    opening = _unpaired(text, range(start - 1, max(start - _LONGEST, 0) - 1, -1), "([", ")]")
    closing = _unpaired(text, range(end, min(end + _LONGEST, len(text))), ")]", "([")
    return None if opening is None or closing is None else (opening, closing)


def _unpaired(text: str, places: range, wanted: str, others: str) -> int | None:
    depth = 0
    for place in places:
        if text[place] == "\n":
            return None
        depth += (text[place] in others) - (text[place] in wanted)
        if depth < 0:
            return place
    return None


def grouped(text: str, citations: Iterable[TextCitation]) -> list[TextCitation]:
    """Join neighbours that are ``inside`` brackets. A group that fills its brackets takes them in, and is ``alone``."""
    groups = joined(text, sorted(citations, key=lambda citation: citation.start), "inside", _BETWEEN_WORKS)
    return joined(text, [_with_own_brackets(text, group) for group in groups], "alone", _BETWEEN_BRACKETS)


def joined(text: str, citations: Iterable[TextCitation], setting: str, between: re.Pattern[str]) -> list[TextCitation]:
    """Make one of neighbours that have this ``setting`` and nothing else than ``between`` between them."""
    groups: list[TextCitation] = []
    for citation in citations:
        last = groups[-1] if groups else None
        is_alike = last and last.setting == citation.setting == setting and not citation.lead_in
        if last and is_alike and between.fullmatch(text, last.end, citation.start):
            doubt = "; ".join(filter(None, (last.doubt, citation.doubt))) or None
            groups[-1] = last._replace(end=citation.end, works=last.works + citation.works, doubt=doubt)
        else:
            groups.append(citation)
    return groups


def _with_own_brackets(text: str, citation: TextCitation) -> TextCitation:
    brackets = brackets_round(text, citation.start, citation.end) if citation.setting == "inside" else None
    if not brackets:
        return citation
    opening, closing = brackets
    if (text[opening + 1 : citation.start] + text[citation.end : closing]).strip(" .,;"):
        return citation
    return citation._replace(start=opening, end=closing + 1, setting="alone")
