"""Makes the training examples for the three models of names that the recipe ``records`` builds.

They answer whether a name is an organisation's, whether a word is a family name, and whether capitals are initials.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from random import Random

from stylegen._base.reference import PEOPLE_LABELS
from stylegen._bib.entry import Entry
from stylegen._text.hashed_models import BinaryClassifier
from stylegen._text.names import classifiers
from stylegen._text.names.bibtex import parse_person, split_names
from stylegen._text.names.person import Person
from stylegen._text.names.words import PARTICLES, is_initials
from stylegen._text.vocabulary import phrases
from stylegen._training.regression import RegressionExample

_PLACE = re.compile(r" \([^()]*\)$")  # "Acme (Canada)"
_NAME_WORD = re.compile(r"[^\W\d_]+(?:[-'’.]+[^\W\d_]+)*\.?")
# Most authors are people, and a lone word is nearly always a family name.
_WEIGHT_OF_PERSON, _WEIGHT_OF_LONE_NAME = 3.0, 2.0
_WEIGHT_OF_JOURNAL = 0.3


def read_names(path: Path) -> list[list[str]]:
    """The rows of a table of names."""
    return [line.split("\t") for line in path.read_text(encoding="utf-8").splitlines()]


def organisation_names(data: Path) -> list[str]:
    return sorted({_PLACE.sub("", row[0]) for row in read_names(data / "names" / "organisations.tsv")})


def stated_people(entries: Iterable[Entry], organisations: Iterable[str]) -> list[Person]:
    """The people whom a bibliography gives as "Family, Given". In other names BibTeX only guesses the family name."""
    names = {name for entry in entries for role in PEOPLE_LABELS for name in split_names(entry.fields.get(role, ""))}
    people = {parse_person(name) for name in names if "," in name}
    known_organisations = set(organisations)  # some are written as people, such as "Nations, United"
    return sorted(
        person for person in people if _is_well_formed(person) and _full_name(person) not in known_organisations
    )


def _full_name(person: Person) -> str:
    return f"{person.given} {person.surname}"


def _is_well_formed(person: Person) -> bool:
    if not person.given:
        return False
    name = _full_name(person).split()
    has_odd_word = any(not _NAME_WORD.fullmatch(word) or (word.islower() and word not in PARTICLES) for word in name)
    return len(name) < 7 and not has_odd_word and not any(map(is_initials, person.family.split()))


def organisation_examples(
    people: Sequence[Person], organisations: Sequence[str], journals: Sequence[str], seed: int
) -> list[RegressionExample]:
    """Examples whose answer is whether a name is an organisation's.

    ``journals`` are no organisations, but they teach many more words that no person's name has.
    """
    random = Random(seed)
    teams = _invented_teams(people, random)
    full_names = _printed_forms(people) | _invented_iberian_names(people, random)
    lone_names = {name for person in people for name in (person.surname, person.given)}
    non_latin_names = _invented_non_latin_names(organisations, random)
    short_journals = [name for name in journals if 1 <= name.count(" ") <= 3 and "." not in name]
    return [
        *_name_examples(sorted(full_names), is_organisation=False, weight=_WEIGHT_OF_PERSON),
        *_name_examples(sorted(lone_names), is_organisation=False, weight=_WEIGHT_OF_LONE_NAME),
        *_name_examples(non_latin_names, is_organisation=False, weight=_WEIGHT_OF_PERSON),
        *_name_examples([name for name in organisations if " " in name], is_organisation=True),
        *_name_examples(teams, is_organisation=True),
        *_name_examples(short_journals, is_organisation=True, weight=_WEIGHT_OF_JOURNAL),
    ]


def _name_examples(names: Iterable[str], *, is_organisation: bool, weight: float = 1.0) -> list[RegressionExample]:
    return [RegressionExample(classifiers.organisation_features(name), is_organisation, weight) for name in names]


def _invented_teams(people: Sequence[Person], random: Random) -> list[str]:
    """Names such as "Okafor Group". Teams are often named after a person, and the list of organisations has few."""
    return [
        random.choice(("{0} {1}", "{0} {1}", "{1} {0}")).format(person.family, word.title())
        for word in phrases("body")
        for person in random.sample(people, 60)
    ]


def _printed_forms(people: Sequence[Person]) -> set[str]:
    """Everyone as "Ada Okafor", and some also as "Okafor Ada", "OKAFOR Ada", "Ada OKAFOR" or "Okafor A"."""
    names = set(map(_full_name, people))
    names |= {f"{person.surname} {person.given}" for person in people[::4]}
    names |= {f"{person.surname.upper()} {person.given}" for person in people[1::8]}
    names |= {f"{person.given} {person.surname.upper()}" for person in people[2::8]}
    names |= {f"{person.surname} {''.join(word[0] for word in person.given.split())}" for person in people[4::8]}
    return names


def _invented_iberian_names(people: Sequence[Person], random: Random) -> set[str]:
    """Names such as "Ana Silva dos Santos". They are as long as an organisation's, and the data has few of them."""
    particles = ("de", "da", "do", "dos", "del")
    return {
        f"{person.given} {person.family} {random.choice(particles)} {random.choice(people).family}"
        for person in people[3::16]
    }


def _invented_non_latin_names(organisations: Sequence[str], random: Random) -> list[str]:
    """Stand-ins for people's names in other scripts, which the data lacks: the rare words of organisations' names."""
    counts = Counter(
        word for name in organisations for word in name.split() if word.isalpha() and not classifiers.is_latin(word)
    )
    rare = [word for word, count in counts.items() if count < 4]
    return [" ".join(random.sample(rare, random.randint(1, 3))) for _ in range(len(rare) // 2)]


def surprising_organisations(model: BinaryClassifier, organisations: Sequence[str]) -> Iterator[str]:
    """The keys of the organisations that the ``model`` takes for people, or that look like a list of names."""
    for name in organisations:
        key = classifiers.organisation_key(name)
        looks_like_list = any(separator in name for separator in (",", " and ", " & ", " e ", " y ", " und ", " et "))
        if " " in key and (
            looks_like_list or model(classifiers.organisation_features(name)) <= classifiers.FOR_ORGANISATION
        ):
            yield key


def family_name_examples(people: Sequence[Person]) -> list[RegressionExample]:
    """Examples whose answer is whether a word belongs to the family name.

    There is one for each word alone, and one for each middle word in its name. The weights of spelling serve both.
    """
    counts: Counter[tuple[str, bool]] = Counter()
    examples = []
    for person in people:
        given, family = person.given.split(), person.family.split()
        name = given + family
        for at, word in enumerate(name):
            if len(word) > 1 and not is_initials(word) and not word.isupper():
                counts[word, at >= len(given)] += 1
                if 0 < at < len(name) - 1 and not person.particle and word.lower() not in PARTICLES:
                    examples.append(RegressionExample(classifiers.middle_word_features(name, at), at >= len(given)))
    return examples + [
        RegressionExample(classifiers.word_features(word), answer, count) for (word, answer), count in counts.items()
    ]


def initials_examples(people: Sequence[Person], seed: int) -> list[RegressionExample]:
    """Examples whose answer is whether a run of capitals is initials ("JRR") and not a family name ("LEE").

    Few people in the data have three initials or more, so such runs are drawn from the first letters of their names.
    """
    random = Random(seed)
    letters = [word[0] for person in people for word in f"{person.given} {person.surname}".upper().split()]
    names = Counter(word.upper() for person in people for word in person.family.split() if 3 <= len(word) <= 6)
    examples = [RegressionExample(classifiers.initials_features(name), False, count) for name, count in names.items()]
    for length, count in {3: 6000, 4: 3000, 5: 1000, 6: 200}.items():
        runs = ("".join(random.choices(letters, k=length)) for _ in range(3 * count))
        examples += [RegressionExample(classifiers.initials_features(run), True, 1 / 3) for run in runs]
    return examples
