"""Compares the names of journals, proceedings and books.

"NeurIPS", "Adv. Neural Inf. Process. Syst." and the proceedings' full title are one venue. A name's *core* is its words
without those that every conference has ("Proceedings of the 12th International Conference on"), its places and dates.
"""

from functools import cache, lru_cache
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from rapidfuzz.fuzz import ratio

from stylegen._base.patterns import lazy_pattern
from stylegen._text.folding import word_set, words
from stylegen._text.journal_names.abbreviations import OMITTED
from stylegen._text.journal_names.known import is_journal, journal_key
from stylegen._text.journal_names.matching import JournalIndex, abbreviates
from stylegen._text.vocabulary import has_class

_SOCIETIES = word_set("ieee acm cvf siam rsj usenix ifip isca")
_USUAL_WORDS = _SOCIETIES | word_set(
    """international int intl annual annu ann joint advances adv computer society twenty thirty forty fifty sixty
    seventy eighty ninety twentieth thirtieth fortieth fiftieth sixtieth volume vol papers usa uk"""
)
_PART_END = lazy_pattern(r"[,:;()\[\]]|\s[-–—]+\s")
_ACRONYM = lazy_pattern(r"(?<![A-Za-z])[A-Z][a-z]*[A-Z][A-Za-z]*")
_SHORTEST_ACRONYM = 3
_SAME_SPELLING = 93
# A reference may name the series in place of the conference.
_SERIES = lazy_pattern(
    r"(?i)\W*(?:pmlr|lncs|lnai|ceur|lipics|openreview|lect(?:ure|\.)? notes"
    r"|proc(?:eedings|\.)? (?:of )?mach(?:ine|\.)? learn(?:ing|\.)? res)"
)

Core = tuple[str, ...]


class _VenueName(NamedTuple):
    cores: tuple[Core, ...]
    """The core of each part of the name that may be a name by itself."""
    acronyms: frozenset[str]
    parts: tuple[tuple[str, ...], ...]
    """All the words, as commas, colons and brackets divide them."""
    is_meeting: bool


@lru_cache(maxsize=8192)
def venues_agree(given: str, found: str) -> bool | None:
    """Whether two names are of one venue. None if either is missing, or is only the name of a series."""
    if not words(given) or not words(found):
        return None
    if _are_one_journal(given, found):
        return True
    if _SERIES.match(given) or _SERIES.match(found):
        return None
    return _name_one_venue(given, found)


def _name_one_venue(given: str, found: str) -> bool:
    first, second = _read_name(given), _read_name(found)
    known, other_known = _known_venues(first), _known_venues(second)
    if known and other_known:
        return not known.isdisjoint(other_known)
    if _has_acronym_of(first, second) or _has_acronym_of(second, first):
        return True
    return _share_core(first, second) and not _is_journal_and_meeting(given, found)


def _are_one_journal(given: str, found: str) -> bool:
    if journal_key(given) == journal_key(found):
        return True
    return bool(JournalIndex([found]).find(given) or JournalIndex([given]).find(found))


def _is_journal_and_meeting(*names: str) -> bool:
    """The journal "Machine Learning" is not the "Conference on Machine Learning"."""
    others = [name for name in names if not _read_name(name).is_meeting]
    return len(others) == 1 and is_journal(others[0])


@lru_cache(maxsize=8192)
def _read_name(name: str) -> _VenueName:
    parts = [part for part in _PART_END.split(name) if _core(part)]
    named = [part for place, part in enumerate(parts) if place == 0 or _names_meeting(part)]
    if len(parts) > 1 and len(_core(parts[0])) == 1:  # "CHI '20: Human Factors in Computing Systems"
        named.append(parts[1])
    acronyms = _acronyms(name)
    whole = list(map(_core, [*named, name]))
    cores = dict.fromkeys([*(_without(core, acronyms) for core in whole), *whole])
    all_parts = tuple(map(tuple, map(words, _PART_END.split(name))))
    return _VenueName(tuple(cores), frozenset(acronyms - _USUAL_WORDS), all_parts, _names_meeting(name))


def _acronyms(name: str) -> set[str]:
    """A name of several words in capitals is no row of acronyms."""
    if name.isupper() and len(_core(name)) > 1:
        return set()
    return {found.lower() for found in _ACRONYM.findall(name)}


def _names_meeting(text: str) -> bool:
    return has_class(text, "meeting", "proceedings")


def _core(text: str) -> Core:
    return tuple(filter(_is_distinctive, words(text)))


@lru_cache(maxsize=16384)
def _is_distinctive(word: str) -> bool:
    is_usual = word in _USUAL_WORDS or (word in OMITTED and len(word) > 1) or word[0].isdecimal()
    return not is_usual and not has_class(word, "meeting", "proceedings", "ordinal")


def _without(core: Core, acronyms: set[str]) -> Core:
    """The ``core`` without its acronyms, unless it has nothing else."""
    return tuple(word for word in core if word not in acronyms) or core


def _has_acronym_of(one: _VenueName, other: _VenueName) -> bool:
    """Whether an acronym in ``one`` is a word of the ``other``, or is made of its initials."""
    acronyms = {acronym for acronym in one.acronyms if len(acronym) >= _SHORTEST_ACRONYM or (acronym,) in one.cores}
    if not acronyms.isdisjoint(other.acronyms):
        return True
    lone = [acronym for acronym in acronyms if (acronym,) in one.cores]
    return any(acronym in chain(*other.parts) or _spells(acronym, other) for acronym in lone)


def _spells(acronym: str, name: _VenueName) -> bool:
    """Whether the ``acronym`` is the initials of whole parts of the name. The usual words may be passed over."""
    remainders: set[str] = set()
    for part in name.parts:
        remainders.add(acronym)
        for word in part:
            advanced = {rest[1:] for rest in remainders if rest.startswith(word[0])}
            remainders = advanced if _is_distinctive(word) and word not in name.acronyms else advanced | remainders
        if "" in remainders:
            return len(acronym) >= _SHORTEST_ACRONYM
    return False


def _share_core(one: _VenueName, other: _VenueName) -> bool:
    either_is_meeting = one.is_meeting or other.is_meeting
    return any(_cores_agree(first, second, either_is_meeting) for first in one.cores for second in other.cores)


def _cores_agree(one: Core, other: Core, may_be_cut: bool) -> bool:
    """A meeting's name ``may_be_cut`` short. A journal's may not: "Ocean" is not "Ocean Letters"."""
    shorter, longer = sorted((one, other), key=len)
    if not shorter:
        return False
    if len(shorter) == len(longer) or (may_be_cut and len(shorter) >= 3):
        return _find_run(shorter, longer) is not None
    return ratio("".join(one), "".join(other)) >= _SAME_SPELLING and len(longer[-1]) > 1


def _find_run(part: Core, whole: Core) -> int | None:
    """Where the words of ``part`` stand together in ``whole``, in full or abbreviated."""
    starts = (start for start in range(len(whole) - len(part) + 1) if whole[start][0] == part[0][0])
    return next((start for start in starts if all(map(_are_same_word, part, whole[start:]))), None)


def _are_same_word(one: str, other: str) -> bool:
    short, full = sorted((one, other), key=len)
    return full in (short, f"{short}s") or abbreviates(short, full, is_last=False)


class _KnownVenue(NamedTuple):
    acronyms: tuple[str, ...]
    names: tuple[Core, ...]


@cache
def _known_venue_table() -> list[_KnownVenue]:
    lines = Path(__file__).with_name("venues.txt").read_text(encoding="utf-8").splitlines()
    rows = (line.partition(" = ") for line in lines if line and not line.startswith("#"))
    return [_KnownVenue(tuple(words(short)), tuple(map(_core, full.split("|")))) for short, _, full in rows]


@lru_cache(maxsize=8192)
def _known_venues(name: _VenueName) -> frozenset[str]:
    """The first acronym of each venue in the table that the ``name`` gives, by an acronym or in words."""
    short = name.acronyms.union(core[0] for core in name.cores if len(core) == 1)
    return frozenset(
        venue.acronyms[0]
        for venue in _known_venue_table()
        if not short.isdisjoint(venue.acronyms) or any(_is_named(core, name) for core in venue.names)
    )


def _is_named(known: Core, name: _VenueName) -> bool:
    return any(len(core) == len(known) and _find_run(known, core) == 0 for core in name.cores)
