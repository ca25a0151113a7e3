"""Which names stand for one person: "C. C. Lee", "Lee, C.-C.", "CCLee" and "Chang-Chou Lee"."""

from collections import Counter
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from stylegen._base.errors import UsageError, log
from stylegen._base.patterns import lazy_pattern
from stylegen._text.folding import words
from stylegen._text.names.person import Person, people_of
from stylegen._text.names.printed import read_people
from stylegen._text.names.words import PARTICLES, may_be_initials, spell_initials

_INNER_CAPITAL = lazy_pattern(r"(?=[A-Z])")  # "ChangChou" is two names


class Name(NamedTuple):
    family: str
    given: tuple[str, ...]

    def fits(self, other: "Name") -> bool:
        """Whether the two could be one person."""
        if self.family != other.family:
            return False
        pairs = zip(self.given, other.given, strict=False)
        return "".join(self.given) == "".join(other.given) or all(a in (b, b[0]) or b == a[0] for a, b in pairs)

    def shortens(self, other: "Name") -> bool:
        """Whether the other says all that this one does."""
        pairs = zip(self.given, other.given, strict=False)
        return self.fits(other) and len(self.given) <= len(other.given) and all(len(a) <= len(b) for a, b in pairs)


@cache
def name_of(person: Person) -> Name:
    """What is compared of a ``person``: the folded family name without particles, and each given name or initial."""
    person = _reread(person)
    parts = words(person.surname)
    family = "".join(part for part in parts if part not in PARTICLES) or "".join(parts) or person.surname
    given = words(" ".join(_spelt(word, person) for word in person.given.split()))
    return Name(family, tuple(part for part in given if part not in PARTICLES or person.given.istitle()))


def _reread(person: Person) -> Person:
    """BibTeX's rules take "CCLee" for a family name, and the initials of "Lee CC" too. The printed rules do not."""
    has_initials_as_family = len(person.family) <= 3 and may_be_initials(person.family.replace(".", ""))
    if person.organisation or (person.given and not (has_initials_as_family and person.given[1:2].islower())):
        return person
    people = read_people(f"{person.given} {person.surname}".strip())
    return people[0] if len(people) == 1 else person


def _spelt(word: str, person: Person) -> str:
    """A short word in capitals is initials, unless the whole name is in capitals and the word can be spoken."""
    is_spoken = person.family.isupper() and any(letter in "AEIOU" for letter in word[1:])
    if word.isupper():
        return spell_initials(word) if len(word) <= 3 and not is_spoken else word
    return _INNER_CAPITAL.sub(" ", word)


def _by_family(spellings: Iterable[Person]) -> dict[str, set[Name]]:
    families: dict[str, set[Name]] = {}
    for name in map(name_of, spellings):
        families.setdefault(name.family, set()).add(name)
    return families


def usual_spellings(spellings: Iterable[Person]) -> dict[Person, str]:
    """For each spelling, the fullest one of the same person. A name that fits two people stays apart from both."""
    counts = Counter(spellings)
    shown = {name_of(spelling): str(spelling) for spelling in sorted(counts, key=lambda s: (bool(s.given), counts[s]))}
    fullest: dict[Name, Name] = {}
    for names in _by_family(counts).values():
        people: list[list[Name]] = []
        for name in sorted(names, key=lambda name: (-len("".join(name.given)), name)):
            fitting = [person for person in people if all(map(name.fits, person))]
            if len(fitting) == 1:
                fitting[0].append(name)
            else:
                people.append([name])
        fullest |= {name: person[0] for person in people for name in person}
    return {spelling: shown[fullest[name_of(spelling)]] for spelling in counts}


def spellings_of(author: str, spellings: set[Person]) -> set[Person]:
    """The spellings that stand for the author whom a user names."""
    people = read_people(author.title() if author.islower() else author)
    if len(people) > 1 and author.count(",") != 1:
        raise UsageError(f"the author to count is one person, not {author!r}")
    families = _by_family(spellings)
    # Without a comma, the family name may also come first, or be all that is given.
    for reading in (*people[:1], *people_of(author)[:1], *people_of(author.replace(" ", ", ", 1))[:1]):
        wanted = name_of(reading)
        relatives = families.get(wanted.family, set())
        if fitting := set(filter(wanted.fits, relatives)):
            rivals = relatives - fitting
            unsure = {name for name in fitting if not wanted.shortens(name) and any(map(name.shortens, rivals))}
            if unsure:
                left_out = "; ".join(sorted(str(spelling) for spelling in spellings if name_of(spelling) in unsure))
                log.warning("not counted as %s, since another author fits too: %s", author, left_out)
            return {spelling for spelling in spellings if name_of(spelling) in fitting - unsure}
    return set()
