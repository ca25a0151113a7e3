"""Matching author-year citations with the list."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from stylegen._check.citations.mentions import Mention, find_mentions, start_if_sure
from stylegen._check.citations.passage import Matches, Query
from stylegen._check.citations.works import Work, is_misspelling, key
from stylegen._check.item import Item
from stylegen._text.folding import comparable, fold

_NEARBY = 80
_LONGEST_QUOTATION = 600
_LONGEST_NAME = 30
_MOST_NAMED = 3


class _Reading(NamedTuple):
    """One way to take a mention: from one of its words on, as the first author and the others."""

    start: int
    first: str
    others: list[str]
    whole: str


class _Fit(NamedTuple):
    """How a reading differs from a work. The least is the best."""

    faults: int
    is_misspelt: bool
    has_other_year: bool
    start: int
    years_apart: int
    number: int


def match(text: str, items: Sequence[Item]) -> Matches:
    works = {item.number: Work(item) for item in items}
    fitted = list(_fitted(text, list(works.values())))
    exact = {fit.number for _, fits in fitted for fit in _exact(fits)}
    cited, count = set(exact), 0
    queries: dict[tuple[str, str], Query] = {}
    for mention, fits in fitted:
        if not _exact(fits):
            query = _query(text, mention, fits, exact, works)
            if not query:
                continue
            cited.add(query.number)
            queries.setdefault((query.code, query.message.replace(" & ", " and ")), query)
        count += 1
    folded = fold(text)
    cited |= {number for number, work in works.items() if number not in cited and _is_named_loosely(folded, work)}
    return Matches(cited - {0}, list(queries.values()), count)


def _fitted(text: str, works: list[Work]) -> Iterator[tuple[Mention, list[_Fit]]]:
    """Each mention, with the works that have its name or its date, the best first."""
    index: dict[str, list[Work]] = defaultdict(list)
    for work in works:
        for sign in (*work.first_names, *work.dates, *work.acronyms, *work.head.split()[:2]):
            index[sign].append(work)
    for mention in find_mentions(text):
        fits = (
            _fit(mention, reading, work)
            for reading in _readings(mention)
            for sign in (mention.date, reading.first, reading.whole.partition(" ")[0])
            for work in index.get(sign, ())
        )
        yield mention, sorted({fit for fit in fits if fit})


def _readings(mention: Mention) -> Iterator[_Reading]:
    for place, name in enumerate(mention.names):
        later = mention.names[place + 1 :]
        others = [key(other[-1].text) for other in later]
        for at, word in enumerate(name):
            first = " ".join(word.text for word in name[at:])
            rest = " ".join(word.text for other in later for word in other)
            yield _Reading(word.start, key(first), others, comparable(f"{first} {rest}"))


def _fit(mention: Mention, reading: _Reading, work: Work) -> _Fit | None:
    is_body = bool(work.head) and (_shortens(reading.whole, work.head) or reading.first in work.acronyms)
    is_misspelt = not is_body and reading.first not in work.first_names
    has_other_year = mention.date not in work.dates
    if is_misspelt and (has_other_year or not any(is_misspelling(reading.first, name) for name in work.first_names)):
        return None
    has_other_authors = bool(work.item.authors) and not _has_its_authors(mention, reading, work)
    years = mention.date[:4], work.date[:4]
    apart = abs(int(years[0]) - int(years[1])) if all(map(str.isdecimal, years)) else 0
    faults = is_misspelt + has_other_year + has_other_authors
    return _Fit(faults, is_misspelt, has_other_year, reading.start, apart, work.number)


def _shortens(words: str, head: str) -> bool:
    """Whether the ``words`` are the beginning or the end of a body's name or a title."""
    words, head = (re.sub(r"^(?:the|an?) |\band ", "", text) for text in (words, head))
    return f"{head} ".startswith(f"{words} ") or (" " in words and head.endswith(f" {words}"))


def _has_its_authors(mention: Mention, reading: _Reading, work: Work) -> bool:
    if any(other not in names for other, names in zip(reading.others, work.names[1:], strict=False)):
        return False
    named, listed = 1 + len(reading.others), len(work.names)
    if work.is_cut_short:
        return mention.has_et_al or named > listed
    return listed > max(named, 2) if mention.has_et_al else named == listed


def _exact(fits: list[_Fit]) -> list[_Fit]:
    """The fits without a fault. In "Lind and Okafor (2005)", Okafor alone is one only if nothing longer fits."""
    return [fit for fit in fits if not fit.faults and fit.start == fits[0].start]


def _query(text: str, mention: Mention, fits: list[_Fit], exact: set[int], works: dict[int, Work]) -> Query | None:
    """About a mention that fits no work exactly. ``exact`` has the works that other mentions do fit."""
    start = start_if_sure(text, mention)
    if start is None and mention.setting == "bare":
        return None
    # A slip most likely meant a work that nothing else cites. Any other must be very close.
    near = [fit for fit in fits if fit.faults == 1]
    near = [fit for fit in near if fit.number not in exact or (start is not None and fit.years_apart <= 1)]
    if fit := min(near, key=lambda fit: (fit.number in exact, fit), default=None):
        return _difference(text, mention, fit, works[fit.number])
    if start is None or mention.is_unpublished:
        return None
    message = f"cites {_shown(text, mention, start)}{{place}}, which is not in the list"
    return Query("not-listed", 0, message, (start, mention.end))


def _shown(text: str, mention: Mention, start: int) -> str:
    names = " ".join(text[start : mention.names[-1][-1].end].split())
    return f"“{names}{' et al.' * mention.has_et_al} ({mention.date})”"


def _difference(text: str, mention: Mention, fit: _Fit, work: Work) -> Query:
    families = [name.family for name in work.item.authors]
    if fit.has_other_year:
        code, fact = "cited-year", f"its date is {work.date}"
    elif fit.is_misspelt:
        code, fact = "cited-name", f"the list spells the name “{work.shown}”"
    elif len(families) > _MOST_NAMED or work.is_cut_short:
        code, fact = "cited-name", f"it is by {', '.join(families[:_MOST_NAMED])} and others"
    elif len(families) > 1:
        code, fact = "cited-name", f"it is by {', '.join(families[:-1])} and {families[-1]}"
    else:
        code, fact = "cited-name", f"it is by {families[0]} alone"
    message = f"is cited as {_shown(text, mention, fit.start)}{{place}}, but {fact}"
    return Query(code, fit.number, message, (fit.start, mention.end))


def _is_named_loosely(folded: str, work: Work) -> bool:
    """As in a table or in "Okafor's study of 2005"; or the name, a long quotation, and then "(2005, p. 3)"."""
    name, date = re.escape(fold(work.shown).split(",")[0][:_LONGEST_NAME]), re.escape(work.date)
    between = rf"\D{{0,{_NEARBY}}}|[^()]{{0,{_LONGEST_QUOTATION}}}[”\"’.] \("
    return bool(name) and bool(re.search(rf"\b{name}(?!\w\w)(?:{between}){date}\b", folded))
