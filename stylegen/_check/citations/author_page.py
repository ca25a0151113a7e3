"""MLA's citations, which name an author or a title, and a page: (Okafor 23)."""

import re
from collections.abc import Sequence

from stylegen._base.patterns import lazy_pattern
from stylegen._check.citations.mentions import is_time
from stylegen._check.citations.passage import Matches, Query
from stylegen._check.citations.works import Work, is_misspelling, key
from stylegen._check.item import Item
from stylegen._text.folding import comparable, word_set

_NAME = r"(?:[a-z]{2,3} ){0,2}[A-ZÀ-Þ][^\W\d_]*(?:[-'’][^\W\d_]+)*"
_OPENING = r"(?:(?<=\()|(?<=; )|(?<=qtd\. in ))"
_PAGE = r",? (?:pp?\. )?\d{1,3}(?:[-–]\d+)?"
_CITATION = lazy_pattern(rf"{_OPENING}(?P<name>{_NAME})(?:(?: and {_NAME}| et al\.)?{_PAGE}| et al\.)(?=[;)]|, \d)")
_PARTS_OF_WORKS = word_set(
    "act appendix article book canto chapter fig figure line lines note page part scene section table"
)
_POSSESSIVE = lazy_pattern(r"[’']s\b")
_TITLE_WORDS = 2


def match(text: str, items: Sequence[Item]) -> Matches:
    works = [Work(item) for item in items]
    words = f" {comparable(_POSSESSIVE.sub('', text))} "
    cited = {work.item.number for work in works if any(f" {name} " in words for name in _names(work))}
    count = 0
    queries: dict[str, Query] = {}
    for found in _CITATION.finditer(text):
        name = key(found["name"])
        if name in _PARTS_OF_WORKS or is_time(name):
            continue
        count += 1
        # A word of a title tells one author's works apart.
        if any(f" {comparable(found['name'])} " in f" {comparable(item.text)} " for item in items):
            continue
        close = [work for work in works if work.names and any(is_misspelling(name, own) for own in work.names[0])]
        if close:
            cited |= {work.item.number for work in close}
            message = f"is cited as “{found['name']}”{{place}}, but the list spells the name “{close[0].shown}”"
            queries.setdefault(name, Query("cited-name", close[0].item.number, message, found.span()))
        else:
            message = f"cites “{found['name']}”{{place}}, which is not in the list"
            queries.setdefault(name, Query("not-listed", 0, message, found.span()))
    return Matches(cited, list(queries.values()), max(count, len(cited)))


def _names(work: Work) -> list[str]:
    """What the text must say, in a sentence or in brackets, to cite the ``work``."""
    if work.item.authors or work.item.dashes:
        return [comparable(work.shown), comparable(work.shown).rpartition(" ")[2]]
    head = re.sub(r"^(?:the|an?) ", "", work.head).split()
    return [" ".join(head[:_TITLE_WORDS]), *work.acronyms, *(work.names[0] if work.names else head[:1])]
