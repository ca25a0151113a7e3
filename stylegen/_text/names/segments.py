"""Reads one segment of a printed name list, which is the text between two separators.

A segment may be a whole name ("K. J. Halvorsen"), half of one ("Halvorsen" or "K. J."), or an organisation. The reader
of printed lists calls :func:`read_segment` on each, and then decides which segments belong together.
"""

from enum import IntEnum, auto
from functools import lru_cache
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._text.names import classifiers
from stylegen._text.names.person import Person, organisation_named, person_named
from stylegen._text.names.words import (
    GIVEN_PARTICLES,
    KINSHIP_WORDS,
    PARTICLES,
    SUFFIX,
    capitals_to_name_case,
    is_initials,
    is_short_name,
    may_be_initials,
    spell_initials,
)

_NEEDS_RESPACING = lazy_pattern(r"[-(]| \.|\.\w\w")
# Spaces that a PDF added: "Hal- vorsen", "K .", "Jean -Paul", "J.- P."
_LOOSE_SPACE = lazy_pattern(r"(?<=[a-z])- (?=[a-z])| (?=\.)|(?<=[^\W\d_]) (?=-[^\W\d_])|(?<=[.\w]-) ")
_STOP_WITHOUT_SPACE = lazy_pattern(r"\.(?=[^\W\d_]{2})")
# The French form "Forsé (M.)"
_BRACKETED_INITIALS = lazy_pattern(r"\(((?:[A-Z][a-z]{0,2}\.[ -]?){1,4})\)?$")
# The paper that ``report`` follows writes its authors as "CCLee". The Dutch "IJzerman" is one word.
_JOINED_INITIALS = lazy_pattern(r"(?!IJ)([A-Z]{1,3})([A-Z][a-z]+)")
_PLAIN_WORD = lazy_pattern(r"[A-Z][a-zß-öø-ÿ]{3,}")
# "Harlow.P." has a stop in place of the space. "Yu.P." is two initials.
_STOP_BEFORE_INITIALS = lazy_pattern(r"([A-Z][a-z]+)\.([A-Z](?:\.[A-Z])*\.?)")
# DBLP numbers the people who share a name: "Wei Zhou 0003".
_NAMESAKE_NUMBER = lazy_pattern(r" 0\d{3}\.?$")
_PLAIN_INITIALS_FIRST = lazy_pattern(rf"([A-Z]\.(?: ?[A-Z]\.)*) ({_PLAIN_WORD.pattern})")
_PLAIN_INITIALS_LAST = lazy_pattern(rf"({_PLAIN_WORD.pattern}) ([A-Z]{{1,2}})")
# "UteBrandt", but not "MacLeod"
_JOINED_NAMES = lazy_pattern(r"(?!Mac|Van|Del|Des|Fitz)([A-Z][a-zß-öø-ÿ]{2,})([A-Z][a-zß-öø-ÿ]{2,}(?:-[A-Z]\w+)?)")
_COMPANY_FORM = lazy_pattern(r"(?:Inc|Ltd|Corp|LLC|GmbH|Co(?=\.))\.?")
# Nobody has these as a family name, so capitals before them are an acronym and not initials.
_TEAMS = frozenset({"collaboration", "consortium", "group", "team", "committee", "investigators"})
LONG_CAPITALS = lazy_pattern(r"[A-ZÀ-Þ]{5,}")
_MOST_INITIALS = 6
_ODDS_AFTER_A_NAME = -1.0  # after a name, capitals are initials unless they clearly spell a name


class SegmentShape(IntEnum):
    """What a segment consists of. A family name with its particles counts as one word."""

    INITIALS = auto()  # K. J.
    WORD = auto()  # van der Meer
    WORDS = auto()  # Omar Siddiq
    INITIALS_FIRST = auto()  # K. J. Halvorsen
    INITIALS_INSIDE = auto()  # Marcus T. Ellery
    INITIALS_LAST = auto()  # Halvorsen KJ
    COMPLETE = auto()  # FORSÉ Michel: sure to be a whole name
    SUFFIX = auto()
    ORGANISATION = auto()


class NameSegment(NamedTuple):
    """A segment with all its possible readings, since only its neighbours show which one is right."""

    shape: SegmentShape
    text: str
    whole: Person
    """The reading as a whole name."""
    as_family: str
    """The reading as the first half of an inverted name such as "Halvorsen, K. J."."""
    as_given: str
    """The reading as the second half."""
    suffix: str = ""


@lru_cache(maxsize=32768)
def read_segment(text: str, has_capital_families: bool, is_in_long_list: bool) -> NameSegment | None:
    """Read the ``text`` of a segment. None if it has no letter or digit.

    ``has_capital_families`` says that the list prints family names in capitals, so that "KOPF" is not initials.
    ``is_in_long_list`` says that the list has many names, which makes an organisation less likely.
    """
    text = text.lstrip(' .:)]"').rstrip(" :([*")
    # Two shortcuts for the commonest segments.
    if _PLAIN_WORD.fullmatch(text) and text != "Corp":
        return NameSegment(SegmentShape.WORD, text, Person(family=text), text, text)
    if not has_capital_families and (segment := _plain_whole_name(text)):
        return segment
    if text.startswith(("(", "[")) and text.endswith((")", "]")):
        text = text[1:-1]
    if not any(map(str.isalnum, text)):
        return None
    return _read_suffix(text, has_capital_families) or _read_name(text, has_capital_families, is_in_long_list)


def _read_suffix(text: str, has_capital_families: bool) -> NameSegment | None:
    """The segment for a suffix that stands alone, such as "Jr.". It can be read as initials too, since "IV" may be."""
    if has_capital_families and text in ("JR", "JR."):
        text = "Jr."
    if not SUFFIX.fullmatch(text):
        return None
    return NameSegment(SegmentShape.SUFFIX, text, person_named(text), text, spell_initials(text), _spell_suffix(text))


def _read_name(text: str, has_capital_families: bool, is_in_long_list: bool) -> NameSegment:
    text = _NAMESAKE_NUMBER.sub("", text)
    words, suffix = _take_suffix(_words_of(text))
    initials = _find_initials(words, has_capital_families)
    if _is_organisation(text, words, initials, is_in_long_list):
        name = text if _ends_in_company_form(text) else text.rstrip(". ")
        return NameSegment(SegmentShape.ORGANISATION, name, organisation_named(name), name, name)
    if has_capital_families and (person := _person_with_capital_family(words, suffix)):
        return NameSegment(SegmentShape.COMPLETE, text, person, person.surname, person.given, suffix)
    return _read_person(text, words, initials, suffix, has_capital_families)


def _read_person(
    text: str, words: list[str], initials: list[bool], suffix: str, has_capital_families: bool
) -> NameSegment:
    """The segment for all or half of a person's name. ``initials`` says of each word whether it is initials."""
    spelt = [
        spell_initials(word) if is_initial else capitals_to_name_case(word)
        for word, is_initial in zip(words, initials, strict=True)
    ]
    shape, family, given = _divide(spelt, initials)
    if len(words) == 1:
        family = words[0]  # a whole name that is one word in capitals is an acronym, and keeps them
        if has_capital_families and family.isalpha() and len(family) > 1:
            shape = SegmentShape.WORD
    whole = person_named(family, _join_hyphenated(given), suffix)
    # Before initials, a word with an inner capital is a family name and has lost no space: "PourAhmadi, M."
    as_family = text if text.isalpha() and len(words) > 1 else " ".join(map(capitals_to_name_case, words))
    as_given = _join_hyphenated(" ".join(spelt))
    return NameSegment(shape, text, whole, as_family, as_given, suffix)


def _plain_whole_name(text: str) -> NameSegment | None:
    """Read "K. J. Halvorsen" or "Halvorsen KJ" quickly, with the same result as the general rules."""
    if match := _PLAIN_INITIALS_FIRST.fullmatch(text):
        initials, family = match.groups()
        given = spell_initials(initials)
        as_given = f"{given} {family}"
        return NameSegment(SegmentShape.INITIALS_FIRST, text, Person(given, "", family), text, as_given)
    if match := _PLAIN_INITIALS_LAST.fullmatch(text):
        family, initials = match.groups()
        given = spell_initials(initials)
        as_family = f"{family} {initials.title()}"
        return NameSegment(SegmentShape.INITIALS_LAST, text, Person(given, "", family), as_family, f"{family} {given}")
    return None


def _words_of(text: str) -> list[str]:
    """The words of a segment, after repairing the spaces that a PDF lost or added."""
    if _NEEDS_RESPACING.search(text):
        text = _BRACKETED_INITIALS.sub(r" \1", text)
        text = _STOP_WITHOUT_SPACE.sub(". ", _LOOSE_SPACE.sub("", text))
    text = text.replace("Mª", "M")  # María
    words = (text if "(" in text else text.removesuffix(")")).split()
    if len(words) == 1 and (separated := _split_joined_name(text)):
        return separated
    if words[-1].endswith(".") and not _ends_abbreviated(words):
        words[-1] = words[-1][:-1]
    return _with_particles_first(words)


def _split_joined_name(text: str) -> list[str]:
    """The words of a name that has lost its space: "CCLee", "Harlow.P." or "UteBrandt". Empty for any other."""
    if joined := _JOINED_INITIALS.fullmatch(text):
        return [*spell_initials(joined[1]).split(), joined[2]]
    if (joined := _STOP_BEFORE_INITIALS.fullmatch(text)) and _is_whole_name(joined[1]):
        return [joined[1], *spell_initials(joined[2]).split()]
    if (joined := _JOINED_NAMES.fullmatch(text)) and _begins_with_given_name(*joined.groups()):
        return list(joined.groups())
    return []


def _is_whole_name(word: str) -> bool:
    return (len(word) > 2 or is_short_name(word)) and not is_initials(f"{word}.")


def _with_particles_first(words: list[str]) -> list[str]:
    """Move the particles that follow the initials, as in "Berg DT van der", to the front."""
    end = _start_of_final_run([word in PARTICLES for word in words])
    follow_initials = 1 < end < len(words) and words[end - 1].isupper() and not is_initials(words[0])
    return words[end:] + words[:end] if follow_initials else words


def _ends_abbreviated(words: list[str]) -> bool:
    """Whether the stop after the last word is its own, and not the end of the list as in "X. Xu."."""
    last = words[-1]
    if last == "v." or last[:-1] in PARTICLES:
        return last == "v."
    return is_initials(last) or (len(last) <= 3 and not is_short_name(last[:-1]))


def _begins_with_given_name(first: str, second: str) -> bool:
    return classifiers.family_odds(first) < max(0, classifiers.family_odds(second))


def _take_suffix(words: list[str]) -> tuple[list[str], str]:
    """The ``words`` without a suffix such as "Jr.", and that suffix or ""."""
    # "Smith IV" has initials, and "Smith AB IV" a suffix.
    if len(words) > 1 and SUFFIX.fullmatch(words[-1]) and (len(words) > 2 or words[-1] not in ("II", "IV")):
        return words[:-1], _spell_suffix(words[-1])
    for at in range(1, len(words) - 1):
        if SUFFIX.fullmatch(words[at]) and words[at + 1].isupper() and not is_initials(words[0]):  # "Smith Jr. AB"
            return words[:at] + words[at + 1 :], _spell_suffix(words[at])
    return words, ""


def _is_organisation(text: str, words: list[str], initials: list[bool], is_in_long_list: bool) -> bool:
    """True of "U.S. Forest Service", but not of the people "A. Service" and "Service RF"."""
    if _ends_in_company_form(text) and not any(initials):
        return True
    if len(words) == 2 and "." not in words[0] and words[1].lower() in _TEAMS:  # "CMS Collaboration"
        return True
    full_words = len(words) - sum(initials)
    if full_words < 2 or " " not in text or _is_vancouver_name(words, initials):
        return False
    needs_strong_evidence = is_in_long_list or "." in text[:-1]
    return classifiers.is_surely_organisation(text) if needs_strong_evidence else classifiers.is_organisation(text)


def _ends_in_company_form(text: str) -> bool:
    return bool(_COMPANY_FORM.fullmatch(text.rpartition(" ")[2]))


def _is_vancouver_name(words: list[str], initials: list[bool]) -> bool:
    """Whether a few words end in initials, as "Garcia Marquez GJ" does. After more words, capitals are an acronym."""
    return initials[-1] and (len(words) < 4 or (len(words) == 4 and len(words[-1]) < 3))


def has_capital_family(text: str) -> bool:
    """Whether the ``text`` of a segment has a family name in capitals, which is neither initials nor an acronym."""
    words = [word for word in LONG_CAPITALS.findall(text) if not _are_run_together_initials(word)]
    return bool(words) and not (" " in text and classifiers.is_organisation(text.strip()))


def _are_run_together_initials(word: str, needed_odds: float = 0) -> bool:
    """Whether ``word`` is initials such as "FDAG". From three letters on, a classifier must reach ``needed_odds``."""
    letters = word.replace("-", "").replace(".", "")
    if len(letters) < 3 or not word.isupper():
        return may_be_initials(word)
    return len(letters) <= _MOST_INITIALS and letters.isalpha() and classifiers.initials_odds(letters) > needed_odds


def _join_hyphenated(given: str) -> str:
    return given.replace(". -", ".-")


def _spell_suffix(suffix: str) -> str:
    return suffix.rstrip(".") + ("." if suffix[0] in "JSj" else "")


def _person_with_capital_family(words: list[str], suffix: str) -> Person | None:
    """The person in "FORSÉ Michel" or "Rob J. VAN DE STADT", where case shows which is the family name."""
    in_capitals = list(map(_is_name_in_capitals, words))
    if not any(map(_is_name_in_mixed_case, words)):
        return None
    if in_capitals[0]:
        given_start = in_capitals.index(False)
        family, given = words[:given_start], words[given_start:]
    elif in_capitals[-1]:
        family_start = _start_of_final_run(in_capitals)
        family, given = words[family_start:], words[:family_start]
    else:
        return None
    spelt = (spell_initials(word) if may_be_initials(word) else word for word in given)
    return person_named(" ".join(map(capitals_to_name_case, family)), " ".join(spelt), suffix)


def _is_name_in_capitals(word: str) -> bool:
    """True of "FORSÉ", "McLEOD" and "LI", but not of "J" or "J.P."."""
    if "." in word:
        return False
    return word[2:].isupper() or (word.isupper() and word.isalpha() and len(word) > 1)


def _is_name_in_mixed_case(word: str) -> bool:
    return len(word) > 2 and word[1].islower() and not _is_name_in_capitals(word)


def _start_of_final_run(flags: list[bool]) -> int:
    """The index after the last false flag."""
    return len(flags) - [*flags[::-1], False].index(False)


def _find_initials(words: list[str], has_capital_families: bool) -> list[bool]:
    """For each word, whether it is initials. Capitals without full stops have to be judged by their context."""
    if len(words) == 1:
        return [_is_lone_word_initials(words[0])]
    flags = list(map(is_initials, words))
    if any(flags):
        return _with_short_capitals_as_initials(words, flags)
    if _is_particle_and_family_name(words):
        return flags
    if _ends_in_initials(words, has_capital_families):
        flags[-1] = True
    elif may_be_initials(words[0]) and _are_run_together_initials(words[0]):
        flags[0] = True
    return flags


def _is_lone_word_initials(word: str) -> bool:
    return is_initials(word) or _is_few_capitals(word) or _are_run_together_initials(word)


def _is_few_capitals(word: str) -> bool:
    return may_be_initials(word) and len(word) < 4


def _with_short_capitals_as_initials(words: list[str], flags: list[bool]) -> list[bool]:
    """In "JP A. Smith", "JP" is initials too. In "J. LI" the capitals must be the family name."""
    if all(map(str.isupper, words)):
        return flags
    return [flag or (len(word) < 3 and word.isupper()) for word, flag in zip(words, flags, strict=True)]


def _is_particle_and_family_name(words: list[str]) -> bool:
    """True of "LE GAL", whose first word could pass for initials."""
    return len(words) == 2 and words[0].isupper() and words[0].lower() in PARTICLES and len(words[1]) > 2


def _ends_in_initials(words: list[str], has_capital_families: bool) -> bool:
    return _are_run_together_initials(words[-1], 0 if has_capital_families else _ODDS_AFTER_A_NAME)


def _divide(words: list[str], initials: list[bool]) -> tuple[SegmentShape, str, str]:
    """A segment's shape, and the family and given names that it has if it is a whole name."""
    join = " ".join
    if not any(initials):
        start = _family_start(words, 0)
        shape = SegmentShape.WORDS if start else SegmentShape.WORD
        return shape, join(words[start:]), join(words[:start])
    if all(is_initial or word in PARTICLES for word, is_initial in zip(words, initials, strict=True)):
        return SegmentShape.INITIALS, join(words), ""
    if initials[-1] and not initials[0]:
        end = initials.index(True)
        return SegmentShape.INITIALS_LAST, join(words[:end]), join(words[end:])
    start = _family_start_after_initials(words, initials)
    shape = SegmentShape.INITIALS_FIRST if initials[0] else SegmentShape.INITIALS_INSIDE
    return shape, join(words[start:]), join(words[:start])


def _family_start_after_initials(words: list[str], initials: list[bool]) -> int:
    """Where the family name begins in "Marcus T. Ellery". Initials at the very end are ignored."""
    end = _start_of_final_run(initials)
    after_initials = max((at + 1 for at in range(end) if initials[at]), default=0)
    return _family_start(words[:end], after_initials)


def _family_start(words: list[str], earliest: int) -> int:
    """The family name begins at the first particle. With none, a model says how many of the last words it has."""
    for at in range(earliest, len(words) - 1):
        if words[at] == "y" and at > earliest:  # Ortega y Gasset
            return at - 1
        if _is_particle(words, at):
            return at
    if len(words) - earliest < 2 or len(words) < 3:
        return len(words) - 1
    if words[-1] in KINSHIP_WORDS:
        return len(words) - 2
    return classifiers.family_start(words, earliest)


def _is_particle(words: list[str], at: int) -> bool:
    """Whether ``words[at]`` begins the family name. The "Le" of "Le Song" and the "Ben" of "Ben van Dam" do not."""
    word = words[at]
    may_be_vietnamese = word in ("Le", "Van") and words[1].lower() not in PARTICLES  # Van Tu Nguyen, not Van Der Berg
    may_be_given_name = at == 0 and (len(words) == 2 or word.lower() in GIVEN_PARTICLES or may_be_vietnamese)
    return word.islower() or (word.lower() in PARTICLES and not may_be_given_name)
