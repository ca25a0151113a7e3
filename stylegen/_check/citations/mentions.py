"""Finding author-year citations: each year is read back to the names before it."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._check.citations.passage import RAISED
from stylegen._text.folding import word_set
from stylegen._text.names.words import PARTICLES, SUFFIX, names_organisation
from stylegen._text.vocabulary import month_number, season_number
from stylegen._text.years import YEAR_DIGITS

NO_DATE, IN_PRESS = "n.d.", "in press"

_LETTERS = r"(?:[a-z](?:, ?[a-z](?![\w.]))*)?"  # 2005a, b
_YEAR = rf"{YEAR_DIGITS}(?:/{YEAR_DIGITS})?{_LETTERS}(?![\w%]|[.–-]\d)"
_DATE = rf"(?:{_YEAR}|n\. ?d\.(?:-[a-z])?|no date|in press|forthcoming)"
_PAGES = r"(?:(?:, ?pp?\. ?|: ?)\d{1,3}(?:[-–]\d{1,3})?)?"
_DATES = lazy_pattern(rf"(?<![\w./–-]){_DATE}(?:{_PAGES}(?:[,;] ?| and | & ){_DATE})*")
_ONE_DATE = lazy_pattern(_DATE)
_CLOSED = lazy_pattern(r"[^()\[\]]{0,60}[)\]]|[,;:]")
_UNPUBLISHED = lazy_pattern(r"[,; (]+(?:in prep|submitted|unpub|pers(?:onal|\.) ?comm|priv(?:ate|\.) ?comm)")

_BEFORE_DATE = lazy_pattern(r"(?:['’]s?)?(?P<comma> ?,)?\s?(?P<bracket>[(\[](?:e\.g\.,? |see )?)?$")
_ET_AL = lazy_pattern(r",?\s(?:et\.?\s?al\b\.?|(?:and|&) (?:others|colleagues|co-?workers)|u\. ?a\.|e cols?\.)$")
_LAST_TOKEN = lazy_pattern(r"([^\W\d_](?:[^\W\d_]|[-‐'’](?=\w))*\.?|[,;&/])\s?$")
_QUOTED = lazy_pattern(r"[“\"‘]([^“”\"]{3,80}?),?[”\"’]$")
_ACRONYM = lazy_pattern(r" \[[A-Z]{2,10}\]$")  # World Health Organization [WHO]
_CAPITAL = lazy_pattern(r"[^\Wa-zß-ÿ]|[a-z]{1,3}[-'’][A-Z]")
_INITIALS = lazy_pattern(r"(?:[A-Z]\.)+")
_JOINS = word_set(", ; and & und et y e /")
_INSIDE_BODIES = word_set("of for the on")

_OPENS_CITATION = lazy_pattern(r"(?:[(\[;]|\b(?:see|also|in|by|from)|e\.g\.|cf\.|i\.e\.)[,:]?\s?$")
_OPENERS = word_set("in since from until by before after during between around circa copyright the of for as see")
_THINGS = word_set("act figure fig table section version release edition report survey census conference workshop")
_SPECIES = lazy_pattern(r"\b[A-Z](?:[a-z]+|\.) [a-z]+(?:us|a|um|is|i|ae|ens) \($")  # Lamna nasus (Bonnaterre, 1788)
_SPECIES_NAMED_BEFORE = "1930"
_REACH = 200
_LONGEST_TOKEN = 40


class Word(NamedTuple):
    text: str
    start: int

    @property
    def end(self) -> int:
        return self.start + len(self.text)


class Mention(NamedTuple):
    """A date, with the words before it that may be names."""

    names: list[list[Word]]
    """The first names, and the first words of a name, may only be the sentence's: "However, Following Lind"."""
    has_et_al: bool
    date: str
    end: int
    setting: str
    """``narrative`` for Okafor (2005), ``enclosed`` for (Okafor, 2005), or else ``bare``."""
    has_comma: bool
    is_unpublished: bool
    """Such a work is cited, and rightly not listed."""


def find_mentions(text: str) -> Iterator[Mention]:
    text = text.translate(dict.fromkeys(map(ord, RAISED), " "))  # a note's number is no part of a name
    for dates in _DATES.finditer(text):
        offset = max(dates.start() - _REACH, 0)
        before = text[offset : dates.start()]
        is_enclosed = max(map(before.rfind, "([")) > max(map(before.rfind, ")]"))
        joint = _BEFORE_DATE.search(before[-_LONGEST_TOKEN:])
        assert joint
        before = before.removesuffix(joint[0])
        et_al = _ET_AL.search(before[-_LONGEST_TOKEN:])
        before = before.removesuffix(et_al[0]) if et_al else before
        # Before a bracket, words in quotation marks are a quotation and no title.
        title = _QUOTED.search(before) if is_enclosed and not joint["bracket"] else None
        names = [[Word(title[1], offset + title.start(1))]] if title else _names_at_end(before, offset)
        if not names:
            continue
        is_narrative = bool(joint["bracket"] and _CLOSED.match(text, dates.end()))
        setting = "narrative" if is_narrative else "enclosed" if is_enclosed else "bare"
        end = dates.end() + (is_narrative and text.startswith((")", "]"), dates.end()))
        is_unpublished = bool(_UNPUBLISHED.match(text, dates.end()))
        for date in _each_date(dates[0]):
            yield Mention(names, bool(et_al), date, end, setting, bool(joint["comma"]), is_unpublished)


def _each_date(dates: str) -> Iterator[str]:
    """The ``dates`` "2005a,b, 1900/1961" are 2005a, 2005b and 1961. In "2005, in press" there is one."""
    found = _ONE_DATE.findall(dates)
    for date in [date for date in found if date[0].isdigit()] or found:
        if date[0].isdigit():
            year = date.rpartition("/")[2]
            yield from (year[:4] + letter for letter in re.findall("[a-z]", year) or [""])
        else:
            yield NO_DATE if date[0] == "n" else IN_PRESS


def _names_at_end(before: str, offset: int) -> list[list[Word]]:
    before = _ACRONYM.sub("", before)
    names: list[list[Word]] = [[]]
    word = ""
    while token := _LAST_TOKEN.search(before, max(len(before) - _LONGEST_TOKEN, 0)):
        is_after_initials = bool(_INITIALS.fullmatch(word))  # as in "Okafor, A. (2005)"
        word, before = token[1], before[: token.start()]
        is_name = _CAPITAL.match(word) and (not word.endswith(".") or len(word) <= len("Inc."))
        if word in _JOINS and (names[0] or len(names) > 1):
            names.insert(0, [])
        elif SUFFIX.fullmatch(word) or (_INITIALS.fullmatch(word) and not names[0]):
            continue
        elif is_name or (names[0] and (word in PARTICLES or word in _INSIDE_BODIES)):
            names[0].insert(0, Word(word, offset + token.start()))
        elif word != "," or not is_after_initials:
            break
    for name in names:
        while name and name[0].text in _INSIDE_BODIES:
            del name[0]
    return [name for name in names if name]


def is_time(word: str) -> bool:
    """Whether a ``word`` is a month or a season."""
    return bool(month_number(word) or season_number(word))


def start_if_sure(text: str, mention: Mention) -> int | None:
    """Where the citation begins, if it surely is one and not "(March 2020)" or "the Care Act (2014)"."""
    names = mention.names
    is_pair = len(names) > 1 and bool(re.search(r"\band\b|&", text[names[-2][-1].end : names[-1][0].start]))
    first_start = names[0][0].start
    fills_brackets = mention.setting == "enclosed" and _OPENS_CITATION.search(
        text, max(first_start - 8, 0), first_start
    )
    if fills_brackets and names[0][0].text.lower() not in _OPENERS:
        start = first_start
    elif mention.has_et_al or mention.setting == "narrative" or (is_pair and mention.setting == "enclosed"):
        name = names[-1 - is_pair]
        start = next((word for word in name if word.text.lower() in PARTICLES or _is_body(name)), name[-1]).start
    else:
        return None
    if mention.has_et_al:
        return start
    if mention.date < _SPECIES_NAMED_BEFORE and _SPECIES.search(text, max(start - _REACH, 0), start):
        return None
    last = names[-1][-1].text
    if last.lower().rstrip(".") in _OPENERS | _THINGS or (is_time(last) and not mention.has_comma):
        return None
    # Without a comma, an acronym is more often a meeting's, and "the Long War (1914)" is a title or an event.
    is_thing = last.isupper() or re.search(r"\b[Tt]he (?:[A-Z]\w* )*$", text[max(start - _LONGEST_TOKEN, 0) : start])
    return None if is_thing and not mention.has_comma and not is_pair and not _is_body(names[-1]) else start


def _is_body(name: list[Word]) -> bool:
    return len(name) > 1 and names_organisation(" ".join(word.text for word in name[-2:]))
