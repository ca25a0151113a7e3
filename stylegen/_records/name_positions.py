"""Finds where each person's given names, family name and suffix stand in the text of a reference.

A record's ``reference`` and the JSON Lines writer report these places, and ``check`` uses them to judge how names are
printed.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import compress, count

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import PEOPLE_LABELS, NamePart, Reference
from stylegen._text.names.person import OTHERS, Person
from stylegen._text.names.printed_lists import read_people
from stylegen._text.names.regular_lists import plain_list_parts

NamePartTuple = tuple[str, int, int, int]
"""The values of a :class:`NamePart`. Plain tuples are several times quicker to make."""

# A name begins within this many letters of the end of the one before: only "and", "edited by" and such lie between.
_REACH = 40
_NOT_LETTERS = lazy_pattern(r"[\W_]+")
_ASCII_SIGNS = bytes(code for code in range(128) if not chr(code).isalnum())
_PART_ORDERS = (("family", "given", "suffix"), ("given", "family", "suffix"), ("family", "suffix", "given"))


def find_name_parts(reference: Reference) -> tuple[NamePart, ...]:
    """The given names, family name and suffix of each person in the spans of a ``reference``."""
    return tuple(map(NamePart._make, name_parts(reference)))


def name_parts(reference: Reference) -> list[NamePartTuple]:
    """As :func:`find_name_parts`, but as plain tuples."""
    parts: list[NamePartTuple] = []
    number = 0
    for label, start, end in reference.spans:
        if label not in PEOPLE_LABELS:
            continue
        names, first_number = reference.text[start:end], number
        for family, given in plain_list_parts(names):
            of_family = ("family", start + family[0], start + family[1], number)
            of_given = ("given", start + given[0], start + given[1], number)
            parts += (of_family, of_given) if family < given else (of_given, of_family)
            number += 1
        if number == first_number:  # not a list of the simple kind, so the slower search is needed
            for places in _places_of_people(names):
                for part, first, last in places:
                    parts.append((part, start + first, start + last, number))
                number += 1
    return parts


def _places_of_people(names: str) -> Iterator[list[tuple[str, int, int]]]:
    """For each person in ``names``, the label, start and end of each part of the name.

    Names are respelt when they are read ("KJ" becomes "K. J."), so they are found again by their letters alone.
    """
    places = list(compress(count(), map(str.isalnum, names)))  # the offset in ``names`` of each letter
    letters, position = _letters(names), 0
    for person in read_people(names):
        if person == OTHERS:
            continue
        found = []
        for part, first, position in _locate(person, letters, position, places):  # noqa: B020
            last = places[position - 1] + 1
            # An abbreviation's stop belongs to it.
            if names[last : last + 1] == "." and getattr(person, part).endswith("."):
                last += 1
            found.append((part, places[first], last))
        yield found


def _letters(text: str) -> str:
    """One character for each letter or digit, in lower case."""
    if text.isascii():
        return text.encode().translate(None, _ASCII_SIGNS).decode().lower()
    return _NOT_LETTERS.sub("", text).replace("İ", "I").lower().replace("ς", "σ")


_letters_of_part = lru_cache(maxsize=8192)(_letters)


def _locate(person: Person, letters: str, position: int, places: list[int]) -> list[tuple[str, int, int]]:
    """Each part of a name with its start and end among the ``letters``, which stand at these ``places`` of the text."""
    family, given = _letters_of_part(person.surname), _letters_of_part(person.given)
    if family and given and not person.suffix:  # most names begin right at ``position``
        end = position + len(family) + len(given)
        if letters[position:end] == family + given:
            return [("family", position, end - len(given)), ("given", end - len(given), end)]
        if letters[position:end] == given + family:
            return [("given", position, end - len(family)), ("family", end - len(family), end)]
    spelt = {"family": family, "given": given, "suffix": _letters_of_part(person.suffix)}
    orders = _PART_ORDERS if person.suffix else _PART_ORDERS[:2]
    if found := _search_ahead(spelt, orders, letters, position, places):
        return _lay_out(spelt, *found)
    if person.surname.count(" ") not in (1, 2):
        return []
    # In "Gogh, Vincent van" the particle stands after the given name, so look for the name without it.
    without_particle = person._replace(particle="", family=person.surname.partition(" ")[2])
    return _locate(without_particle, letters, position, places)


def _search_ahead(
    spelt: dict[str, str], orders: Sequence[tuple[str, ...]], letters: str, position: int, places: list[int]
) -> tuple[int, tuple[str, ...]] | None:
    """Where the name whose parts are ``spelt`` so next begins among the ``letters``, and in which of the ``orders``."""
    candidates = []
    for order in orders:
        whole = spelt[order[0]] + spelt[order[1]] + spelt[order[2]]
        if (start := letters.find(whole, position, position + _REACH + len(whole))) >= 0:
            # A match at the start of a word is preferred: in "and Reed, D." the "d" of "and" is no initial.
            is_inside_word = start > position and places[start] == places[start - 1] + 1
            candidates.append((is_inside_word, start, order))
            if start == position:
                break
    return min(candidates)[1:] if candidates else None


def _lay_out(spelt: dict[str, str], start: int, order: tuple[str, ...]) -> list[tuple[str, int, int]]:
    """Each part's start and end, where the parts follow each other in this ``order`` from ``start``."""
    located = []
    for part in order:
        if spelt[part]:
            located.append((part, start, start + len(spelt[part])))
            start += len(spelt[part])
    return located
