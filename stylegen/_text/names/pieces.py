"""The text between two separators of a name list: a whole name, half of one, or an organisation."""

from enum import IntEnum, auto
from functools import lru_cache
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._text.names import odds
from stylegen._text.names.person import Person, organisation_named, person_named
from stylegen._text.names.words import (
    GIVEN_PARTICLES,
    KIN_WORDS,
    PARTICLES,
    SUFFIX,
    calm_capitals,
    is_initials,
    may_be_initials,
    spell_initials,
    transliterated_initials,
)

_NEEDS_RESPACING = lazy_pattern(r"[-(]| \.|\.\w\w")
_LOOSE_SPACE = lazy_pattern(r"(?<=[a-z])- (?=[a-z])| (?=\.)|(?<=[^\W\d_]) (?=-[^\W\d_])|(?<=[.\w]-) ")
_GLUED = lazy_pattern(r"\.(?=[^\W\d_]{2})")
_BRACKETED_INITIALS = lazy_pattern(r"\(((?:[A-Z][a-z]{0,2}\.[ -]?){1,4})\)?$")
_JOINED_INITIALS = lazy_pattern(r"(?!IJ)([A-Z]{1,3})([A-Z][a-z]+)")  # "CCLee", but not the Dutch "IJzerman"
_PLAIN_WORD = lazy_pattern(r"[A-Z][a-zß-öø-ÿ]{3,}")
_SHORT_NAME = lazy_pattern(r"(?:[A-Z][aeiouy]|[OU][a-z]|Ng)\.")
_PLAIN_INITIALS_FIRST = lazy_pattern(rf"([A-Z]\.(?: ?[A-Z]\.)*) ({_PLAIN_WORD.pattern})")
_PLAIN_INITIALS_LAST = lazy_pattern(rf"({_PLAIN_WORD.pattern}) ([A-Z]{{1,2}})")
_JOINED_NAMES = lazy_pattern(
    r"(?!Mac|Van|Del|Des|Fitz)([A-Z][a-zß-öø-ÿ]{2,})([A-Z][a-zß-öø-ÿ]{2,}(?:-[A-Z]\w+)?)"
)  # "UteBrandt"
_INITIALS_WITH_PARTICLE = lazy_pattern(r"([A-Z]{1,3})(d[aeo]s?)")  # PubMed's "Lima Mde C"
_COMPANY_FORM = lazy_pattern(r"(?:Inc|Ltd|Corp|LLC|GmbH|Co(?=\.))\.?")
LONG_CAPITALS = lazy_pattern(r"[A-ZÀ-Þ]{5,}")
_MOST_INITIALS = 6
_ODDS_AFTER_A_NAME = -1.0  # there, capitals are initials unless they clearly spell a name
_EAST_ASIAN = lazy_pattern("[\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af ]+")


class Shape(IntEnum):
    INITIALS = auto()  # K. J.
    WORD = auto()  # van der Meer
    WORDS = auto()  # Omar Siddiq
    INITIALS_FIRST = auto()  # K. J. Halvorsen
    INITIALS_INSIDE = auto()  # Marcus T. Ellery
    INITIALS_LAST = auto()  # Halvorsen KJ
    CLOSED = auto()  # FORSÉ Michel, 林海: sure to be a whole name
    SUFFIX = auto()
    ORGANISATION = auto()


class Piece(NamedTuple):
    """A piece, read in each of the ways that its neighbours may call for."""

    shape: Shape
    text: str
    whole: Person
    as_family: str
    as_given: str
    suffix: str = ""


@lru_cache(maxsize=32768)
def read_piece(text: str, has_capital_families: bool, is_in_crowd: bool) -> Piece | None:
    """``has_capital_families`` says that the list prints family names in capitals, so that "KOPF" is not initials.

    ``is_in_crowd`` says that it has many names, among which few are organisations.
    """
    text = text.lstrip(' .:)]"').rstrip(" :([*")
    # The commonest pieces are done quickly.
    if _PLAIN_WORD.fullmatch(text) and text != "Corp":
        return Piece(Shape.WORD, text, Person(family=text), text, text)
    if not has_capital_families and (piece := _plain_whole_name(text)):
        return piece
    if text.startswith(("(", "[")) and text.endswith((")", "]")):
        text = text[1:-1]
    if not any(map(str.isalnum, text)):
        return None
    if has_capital_families and text in ("JR", "JR."):
        text = "Jr."
    if SUFFIX.fullmatch(text):
        return Piece(Shape.SUFFIX, text, person_named(text), text, spell_initials(text), _spell_suffix(text))
    if _EAST_ASIAN.fullmatch(text):
        return Piece(Shape.CLOSED, text, person_named(text), text, text)
    words, suffix = _take_suffix(_words_of(text))
    initials = _find_initials(words, has_capital_families)
    if _is_organisation(text, words, initials, is_in_crowd):
        name = text if _COMPANY_FORM.fullmatch(text.rpartition(" ")[2]) else text.rstrip(". ")
        return Piece(Shape.ORGANISATION, name, organisation_named(name), name, name)
    if has_capital_families and (person := _capital_family(words, suffix)):
        return Piece(Shape.CLOSED, text, person, person.surname, person.given, suffix)
    spelt = [spell_initials(word) if flag else calm_capitals(word) for word, flag in zip(words, initials, strict=True)]
    shape, family, given = _divide(spelt, initials)
    if len(words) == 1:
        family = words[0]  # alone, capitals are an acronym
        if has_capital_families and family.isalpha() and len(family) > 1:
            shape = Shape.WORD
    as_family = " ".join(map(calm_capitals, words))
    return Piece(
        shape, text, person_named(family, _tighten(given), suffix), as_family, _tighten(" ".join(spelt)), suffix
    )


def _plain_whole_name(text: str) -> Piece | None:
    """What the general rules make of "K. J. Halvorsen" and "Halvorsen KJ"."""
    if match := _PLAIN_INITIALS_FIRST.fullmatch(text):
        initials, family = match.groups()
        given = spell_initials(initials)
        as_given = f"{given} {family}"
        return Piece(Shape.INITIALS_FIRST, text, Person(given, "", family), text, as_given)
    if match := _PLAIN_INITIALS_LAST.fullmatch(text):
        family, initials = match.groups()
        given = spell_initials(initials)
        as_family = f"{family} {initials.title()}"
        return Piece(Shape.INITIALS_LAST, text, Person(given, "", family), as_family, f"{family} {given}")
    return None


def _words_of(text: str) -> list[str]:
    """The words of a piece, with spaces that a PDF lost or added put right, and any particle before its name."""
    if _NEEDS_RESPACING.search(text):
        text = _GLUED.sub(". ", _LOOSE_SPACE.sub("", _BRACKETED_INITIALS.sub(r" \1", text)))
    text = text.replace("Mª", "M")  # María
    words = (text if "(" in text else text.removesuffix(")")).split()
    if len(words) == 1:
        if joined := _JOINED_INITIALS.fullmatch(text):
            return [*spell_initials(joined[1]).split(), joined[2]]
        if (joined := _JOINED_NAMES.fullmatch(text)) and _begins_with_given_name(*joined.groups()):
            return list(joined.groups())
    if words[-1].endswith(".") and not _ends_abbreviated(words):
        words[-1] = words[-1][:-1]
    if len(words) > 1 and (transliterated := transliterated_initials(words[-1])):
        return [*words[:-1], *transliterated]
    if len(words) > 2 and words[-1].isupper() and (joined := _INITIALS_WITH_PARTICLE.fullmatch(words[-2])):
        return [*words[:-2], *spell_initials(joined[1]).split(), joined[2], *spell_initials(words[-1]).split()]
    if len(words) > 2 and words[-1] in PARTICLES and words[-2].isupper() and not is_initials(words[0]):
        return [words[-1], *words[:-1]]  # "Lima DT de"
    if (
        len(words) > 3
        and words[-1].isupper()
        and words[-2] in PARTICLES
        and words[-3].isupper()
        and not words[0].isupper()
    ):
        return [
            *words[:-3],
            *spell_initials(words[-3]).split(),
            words[-2],
            *spell_initials(words[-1]).split(),
        ]  # "Lima R de CP"
    return words


def _ends_abbreviated(words: list[str]) -> bool:
    """Whether the stop after the last word is its own, and not the end of the list as in "X. Xu."."""
    last = words[-1]
    if last == "v." or last[:-1] in PARTICLES:
        return last == "v."
    if len(words) > 1 and _SHORT_NAME.fullmatch(last) and is_initials(words[-2]):
        return is_initials(last)
    return len(last) <= 3 or is_initials(last)


def _begins_with_given_name(first: str, second: str) -> bool:
    return odds.family_odds(first) < max(0, odds.family_odds(second))


def _take_suffix(words: list[str]) -> tuple[list[str], str]:
    # "Smith IV" has initials, and "Smith AB IV" a suffix.
    if len(words) > 1 and SUFFIX.fullmatch(words[-1]) and (len(words) > 2 or words[-1] not in ("II", "IV")):
        return words[:-1], _spell_suffix(words[-1])
    for at in range(1, len(words) - 1):
        if SUFFIX.fullmatch(words[at]) and words[at + 1].isupper() and not is_initials(words[0]):  # "Smith Jr. AB"
            return words[:at] + words[at + 1 :], _spell_suffix(words[at])
    return words, ""


def _is_organisation(text: str, words: list[str], initials: list[bool], is_in_crowd: bool) -> bool:
    """ "A. Service" and "Service RF" are people, but "U.S. Forest Service" is not."""
    if _COMPANY_FORM.fullmatch(text.rpartition(" ")[2]) and not any(initials):
        return True
    is_vancouver_name = initials[-1] and len(words) < 5 and (len(words) < 4 or len(words[-1]) < 3)
    if len(words) - sum(initials) < 2 or " " not in text or is_vancouver_name:
        return False
    return odds.is_surely_organisation(text) if is_in_crowd or "." in text[:-1] else odds.is_organisation(text)


def has_capital_family(text: str) -> bool:
    """Whether the ``text`` of a piece has a family name in capitals, which is neither initials nor an acronym."""
    words = [word for word in LONG_CAPITALS.findall(text) if not _are_joined_initials(word)]
    return bool(words) and not (" " in text and odds.is_organisation(text.strip()))


def _are_joined_initials(word: str, needed_odds: float = 0) -> bool:
    letters = word.replace("-", "").replace(".", "")
    if len(letters) < 3 or not word.isupper():
        return may_be_initials(word)
    return len(letters) <= _MOST_INITIALS and letters.isalpha() and odds.initials_odds(letters) > needed_odds


def _tighten(given: str) -> str:
    return given.replace(". -", ".-")


def _spell_suffix(suffix: str) -> str:
    return suffix.rstrip(".") + ("." if suffix[0] in "JSj" else "")


def _capital_family(words: list[str], suffix: str) -> Person | None:
    """The person in "FORSÉ Michel" or "Rob J. VAN DE STADT", where case shows which is the family name."""
    capitals = [word[2:].isupper() or (word.isupper() and word.isalpha() and len(word) > 1) for word in words]
    capitals = [flag and "." not in word for word, flag in zip(words, capitals, strict=True)]
    if not any(len(word) > 2 and word[1].islower() and not flag for word, flag in zip(words, capitals, strict=True)):
        return None
    if capitals[0]:
        family, given = words[: capitals.index(False)], words[capitals.index(False) :]
    elif capitals[-1]:
        start = len(words) - capitals[::-1].index(False)
        if start < len(words) - 1 and len(words[start]) < 3 and words[start].lower() not in PARTICLES:
            start += 1
        family, given = words[start:], words[:start]
    else:
        return None
    spelt = (spell_initials(word) if may_be_initials(word) else word for word in given)
    return person_named(" ".join(map(calm_capitals, family)), " ".join(spelt), suffix)


def _find_initials(words: list[str], has_capital_families: bool) -> list[bool]:
    flags = list(map(is_initials, words))
    first, last = words[0], words[-1]
    if len(words) == 1:
        return [flags[0] or (may_be_initials(first) and len(first) < 4) or _are_joined_initials(first)]
    if any(flags):
        # Beside "J.", capitals are a family name, unless there is another: "JP. A. Smith".
        named = any(not word.isupper() for word in words)
        return [flag or (named and len(word) < 3 and word.isupper()) for word, flag in zip(words, flags, strict=True)]
    if first.isupper() and first.lower() in PARTICLES and len(last) > 2 and len(words) == 2:  # "LE GAL"
        return flags
    # Up to three capitals after a name are initials, whatever they spell: "Leeuw MAY".
    stands_out = not first.isupper() or (has_capital_families and len(first) > 3)
    is_short = may_be_initials(last) and len(last) < 4
    if (is_short and stands_out) or _are_joined_initials(last, 0 if has_capital_families else _ODDS_AFTER_A_NAME):
        flags[-1] = True
    elif may_be_initials(first) and _are_joined_initials(first):
        flags[0] = True
    return flags


def _divide(words: list[str], initials: list[bool]) -> tuple[Shape, str, str]:
    """A piece's shape, and its family and given names if it is a whole name."""
    join = " ".join
    if True not in initials:
        start = _family_start(words, 0)
        return Shape.WORDS if start else Shape.WORD, join(words[start:]), join(words[:start])
    if all(flag or word in PARTICLES for word, flag in zip(words, initials, strict=True)):
        return Shape.INITIALS, join(words), ""
    if initials[-1] and not initials[0]:
        end = initials.index(True)
        if PARTICLES.issuperset(words[:end]):  # "de C Moura M"
            end = len(words) - initials[::-1].index(False)
        return Shape.INITIALS_LAST, join(words[:end]), join(words[end:])
    last_word = len(words) - 1 - initials[::-1].index(False)
    after_initials = max((at + 1 for at in range(last_word) if initials[at]), default=0)
    start = _family_start(words[: last_word + 1], after_initials)
    return Shape.INITIALS_FIRST if initials[0] else Shape.INITIALS_INSIDE, join(words[start:]), join(words[:start])


def _family_start(words: list[str], earliest: int) -> int:
    """The family name begins at the first particle. With none, a model says how many of the last words it has."""
    for at in range(earliest, len(words) - 1):
        word = words[at]
        if word == "y" and at > earliest:  # Ortega y Gasset
            return at - 1
        may_be_given = at == 0 and (len(words) == 2 or word.lower() in GIVEN_PARTICLES)  # Le Song, Ben van Dam
        if word.islower() or (word.lower() in PARTICLES and not may_be_given):
            return at
    if len(words) - earliest < 2 or len(words) < 3:
        return len(words) - 1
    return len(words) - 2 if words[-1] in KIN_WORDS else odds.family_start(words, earliest)
