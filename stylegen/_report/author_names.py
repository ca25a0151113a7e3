"""Decides which spellings of a name stand for one person, so that ``report`` counts each author once.

"C. C. Lee", "Lee, C.-C.", "CCLee" and "Chang-Chou Lee" may all be the same.
"""

from collections import Counter
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from stylegen._base.errors import UsageError, log
from stylegen._base.patterns import lazy_pattern
from stylegen._text.folding import words
from stylegen._text.names.person import Person, people_of
from stylegen._text.names.printed_lists import read_people
from stylegen._text.names.words import PARTICLES, may_be_initials, spell_initials

_INNER_CAPITAL = lazy_pattern(r"(?=[A-Z])")  # "ChangChou" is two names


class FoldedAuthorName(NamedTuple):
    """A name in lower case without accents or particles. Each given name or initial stands apart."""

    family: str
    given: tuple[str, ...]

    def fits(self, other: "FoldedAuthorName") -> bool:
        """Whether the two could be one person."""
        if self.family != other.family:
            return False
        pairs = zip(self.given, other.given, strict=False)
        return "".join(self.given) == "".join(other.given) or all(a in (b, b[0]) or b == a[0] for a, b in pairs)

    def shortens(self, other: "FoldedAuthorName") -> bool:
        """Whether this is the ``other`` name, or a shorter form of it."""
        pairs = zip(self.given, other.given, strict=False)
        return self.fits(other) and len(self.given) <= len(other.given) and all(len(a) <= len(b) for a, b in pairs)


@cache
def name_of(person: Person) -> FoldedAuthorName:
    """What is compared of a ``person``: the folded family name without particles, and each given name or initial."""
    person = _reread(person)
    parts = words(person.surname)
    family = "".join(part for part in parts if part not in PARTICLES) or "".join(parts) or person.surname
    given = words(" ".join(_spelt(word, person) for word in person.given.split()))
    return FoldedAuthorName(family, tuple(part for part in given if part not in PARTICLES or person.given.istitle()))


def _reread(person: Person) -> Person:
    """Read a name again by the rules for printed names, if BibTeX's rules seem to have misread it.

    They take "CCLee" for a family name, and the "CC" of "Lee CC" too.
    """
    has_initials_as_family = len(person.family) <= 3 and may_be_initials(person.family.replace(".", ""))
    if person.organisation or (person.given and not (has_initials_as_family and person.given[1:2].islower())):
        return person
    people = read_people(f"{person.given} {person.surname}".strip())
    return people[0] if len(people) == 1 else person


def _spelt(word: str, person: Person) -> str:
    """Divide a given name into its parts: "CC" into two initials, and "ChangChou" into two names."""
    # In a name that is all in capitals, "JAN" has a vowel and is a word.
    is_spoken = person.family.isupper() and any(letter in "AEIOU" for letter in word[1:])
    if word.isupper():
        return spell_initials(word) if len(word) <= 3 and not is_spoken else word
    return _INNER_CAPITAL.sub(" ", word)


def _by_family(spellings: Iterable[Person]) -> dict[str, set[FoldedAuthorName]]:
    families: dict[str, set[FoldedAuthorName]] = {}
    for name in map(name_of, spellings):
        families.setdefault(name.family, set()).add(name)
    return families


def usual_spellings(spellings: Iterable[Person]) -> dict[Person, str]:
    """For each spelling, the fullest one of the same person. A name that fits two people stays apart from both."""
    counts = Counter(spellings)
    shown = {name_of(spelling): str(spelling) for spelling in sorted(counts, key=lambda s: (bool(s.given), counts[s]))}
    fullest: dict[FoldedAuthorName, FoldedAuthorName] = {}
    for names in _by_family(counts).values():
        fullest |= {name: person[0] for person in _group_by_person(names) for name in person}
    return {spelling: shown[fullest[name_of(spelling)]] for spelling in counts}


def _group_by_person(names: set[FoldedAuthorName]) -> list[list[FoldedAuthorName]]:
    """Group the names of one family. Each group's fullest name comes first."""
    people: list[list[FoldedAuthorName]] = []
    for name in sorted(names, key=lambda name: (-len("".join(name.given)), name)):
        fitting = [person for person in people if all(map(name.fits, person))]
        if len(fitting) == 1:
            fitting[0].append(name)
        else:
            people.append([name])
    return people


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
            ambiguous = _ambiguous_names(wanted, fitting, relatives - fitting)
            if ambiguous:
                left_out = "; ".join(sorted(map(str, _spellings_with(ambiguous, spellings))))
                log.warning("not counted as %s, since another author fits too: %s", author, left_out)
            return _spellings_with(fitting - ambiguous, spellings)
    return set()


def _ambiguous_names(
    wanted: FoldedAuthorName, fitting: set[FoldedAuthorName], others: set[FoldedAuthorName]
) -> set[FoldedAuthorName]:
    """The names that may be another author's: "J. Bell", if Jane Bell is wanted and John Bell is listed too."""
    return {name for name in fitting if not wanted.shortens(name) and any(map(name.shortens, others))}


def _spellings_with(names: set[FoldedAuthorName], spellings: set[Person]) -> set[Person]:
    return {spelling for spelling in spellings if name_of(spelling) in names}
