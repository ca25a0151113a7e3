"""Compares lists of people. Initials agree with full names, and it does not matter where a name was divided."""

from collections.abc import Collection
from functools import lru_cache
from typing import NamedTuple

from rapidfuzz.fuzz import ratio

from stylegen._text.folding import word_set, words
from stylegen._text.names.person import OTHERS, Person, people_of
from stylegen._text.names.words import is_organisation_name, may_be_initials, spell_initials

_NOT_PART_OF_NAME = word_set("jr sr ii iii iv junior filho neto")
_UMLAUTS = (("ae", "a"), ("oe", "o"), ("ue", "u"))
_SAME_FAMILY = 82  # out of 100: one slip in a name of six letters
_SAME_GIVEN = 70
_SEARCH_REACH = 60
"""How far from its own place a name is sought in the other list. A collaboration may have thousands."""
# The familiar forms that do not begin as the name itself does.
_FULL_NAME_OF_FAMILIAR = {
    "bill": "william", "bob": "robert", "dick": "richard", "tony": "anthony", "ted": "edward", "jim": "james",
    "tom": "thomas", "liz": "elizabeth", "beth": "elizabeth", "peggy": "margaret", "sasha": "alexander",
    "drew": "andrew", "jack": "john", "kate": "catherine", "becky": "rebecca", "hank": "henry",
}  # fmt: skip


class ComparableName(NamedTuple):
    """A person, with the folded words of the name."""

    person: Person
    family: tuple[str, ...]
    given: tuple[str, ...]


class NameList(NamedTuple):
    """The people of a field. Groups are left out unless there is nobody else, since sources list them erratically."""

    names: tuple[ComparableName, ...]
    is_cut_short: bool
    """Whether it has "et al." or an ellipsis."""


@lru_cache(maxsize=2048)
def name_list(value: str) -> NameList:
    """The people in the ``value`` of a record's field."""
    people = people_of(value)
    named = [person for person in people if person != OTHERS]
    individuals = [person for person in named if person.given or not is_organisation_name(person.family)]
    names = (_comparable(person) for person in individuals or named)
    return NameList(tuple(name for name in names if name.family), len(named) < len(people))


def _comparable(person: Person) -> ComparableName:
    given = spell_initials(person.given) if may_be_initials(person.given) else person.given
    return ComparableName(person, _name_words(person.surname), _name_words(given))


def _name_words(text: str) -> tuple[str, ...]:
    return tuple([word for word in words(text) if word not in _NOT_PART_OF_NAME and not word.isdecimal()])


def pair_names(given: NameList, found: NameList) -> list[int | None]:
    """For each ``given`` name, the place of the ``found`` one with that family name, or None."""
    taken: set[int | None] = set()
    places = []
    for place, name in enumerate(given.names):
        nearby = range(max(place - _SEARCH_REACH, 0), min(place + _SEARCH_REACH, len(found.names)))
        if place in nearby and place not in taken and are_same_person(name, found.names[place]):
            match: int | None = place
        else:
            match = _best_namesake(name, found, [other for other in nearby if other not in taken])
        places.append(match)
        taken.add(match)
    return places


def _best_namesake(name: ComparableName, found: NameList, free: list[int]) -> int | None:
    namesakes = [place for place in free if share_family_name(name, found.names[place])]
    return max(namesakes, key=lambda place: _given_names_agree(name, found.names[place]), default=None)


def are_same_person(one: ComparableName, other: ComparableName) -> bool:
    return one[1:] == other[1:] or (share_family_name(one, other) and _given_names_agree(one, other))


def share_family_name(one: ComparableName, other: ComparableName) -> bool:
    first, second = "".join(one.family), "".join(other.family)
    if first == second or ratio(first, second) >= _SAME_FAMILY or _has_family_of(one, other):
        return True
    return first[0] == second[0] and _without_umlauts(first) == _without_umlauts(second)


def _has_family_of(one: ComparableName, other: ComparableName) -> bool:
    """Whether the names share a word that is a family name in one, as when they were divided in different places."""
    shared = {word for word in {*one.family, *one.given} & {*other.family, *other.given} if len(word) > 1}
    if not shared:
        return False
    if one.family[-1] in shared and other.family[-1] in shared:  # also "Wei, Zhang" for "Zhang, Wei"
        return True
    return _is_short_for(one, other) or _is_short_for(other, one)


def _is_short_for(short: ComparableName, full: ComparableName) -> bool:
    """Whether ``short`` has a part of a double family name, or has the two names turned round, with an initial."""
    is_turned_round = short.family[-1] in full.given and full.family[-1][0] in short.given
    return is_turned_round or set(short.family) <= set(full.family)


def _without_umlauts(name: str) -> str:
    for spelt_out, plain in _UMLAUTS:
        name = name.replace(spelt_out, plain)
    return name


def _given_names_agree(one: ComparableName, other: ComparableName) -> bool:
    """Whether a given name of one fits a given name of the other. People often go by their second."""
    first = [word for word in one.given if word not in other.family]
    second = [word for word in other.given if word not in one.family]
    if not first or not second or "".join(first) == "".join(second):
        return True
    return _fits_any(first[0], second) or _fits_any(second[0], first)


def _fits_any(name: str, others: Collection[str]) -> bool:
    return any(_is_form_of(name, other) or _is_form_of(other, name) for other in others)


def _is_form_of(short: str, full: str) -> bool:
    """Whether ``short`` is an initial, a familiar form or another spelling of the given name ``full``."""
    if full.startswith(short) or ratio(short, full) >= _SAME_GIVEN:
        return True
    if short in _FULL_NAME_OF_FAMILIAR:
        return _FULL_NAME_OF_FAMILIAR[short].startswith(full[:4])
    return len(short) <= 4 and len(full) > len(short) and short[:2] == full[:2]  # "Mike" and "Michael"
