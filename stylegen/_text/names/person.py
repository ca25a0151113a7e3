"""Defines :class:`Person`, the one type for a name, and how a parsed record's ``author`` field lists people.

Every package that handles names uses it.
"""

from collections.abc import Iterable
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern

_NAME_IN_FIELD = lazy_pattern(r"(?:\{(?P<organisation>[^{}]*)\}|(?P<person>.+?))(?: and |$)")


class Person(NamedTuple):
    """A name in Unicode. An organisation has only a family name.

    >>> str(Person("Ilse", "van der", "Meer"))
    'van der Meer, Ilse'
    """

    given: str = ""
    particle: str = ""
    family: str = ""
    suffix: str = ""

    @property
    def organisation(self) -> bool:
        """Whether this is an organisation. It is not a field, so that a person still unpacks into four parts."""
        return False

    @property
    def surname(self) -> str:
        """The family name with its particle: "van der Meer"."""
        return f"{self.particle} {self.family}" if self.particle else self.family

    def __str__(self) -> str:
        return ", ".join(filter(None, (self.surname, self.suffix, self.given)))


class _Organisation(Person):
    __slots__ = ()

    @property
    def organisation(self) -> bool:
        return True


OTHERS = Person(family="others")
"""Ends a list that was cut short: "et al."."""


def person_named(surname: str, given: str = "", suffix: str = "") -> Person:
    """The person whose ``surname`` may begin with particles, which are its words in lower case.

    >>> person_named("van der Meer", "Ilse").particle
    'van der'
    """
    if " " not in surname:
        return Person(given, "", surname, suffix)
    words = surname.split(" ")
    family_start = next((at for at, word in enumerate(words) if not word.islower()), 0)
    return Person(given, " ".join(words[:family_start]), " ".join(words[family_start:]), suffix)


def organisation_named(name: str) -> Person:
    """The organisation with this ``name``, which no style inverts or abbreviates."""
    return _Organisation(family=name)


def join_people(people: Iterable[Person]) -> str:
    """``people`` as the value of a record's field: "Okafor, A. and {World Bank} and others"."""
    names = []
    for person in people:
        given, particle, family, suffix = person
        is_plain = given and not particle and not suffix
        names.append(f"{family}, {given}" if is_plain else _field_text(person))
    return " and ".join(names)


def _field_text(person: Person) -> str:
    if person.given:
        return str(person)
    name = f"{person.surname} {person.suffix}" if person.suffix else person.surname
    # Without braces, BibTeX would take the first word for a given name.
    return f"{{{name}}}" if person.organisation or " " in name else name


def people_of(value: str) -> tuple[Person, ...]:
    """The people in the ``value`` of a record's field: the inverse of :func:`join_people`."""
    people = []
    for organisation, name in _NAME_IN_FIELD.findall(value):
        surname, *rest = name.split(", ", 2)
        people.append(organisation_named(organisation) if organisation else person_named(surname, *reversed(rest)))
    return tuple(people)
