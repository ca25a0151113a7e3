"""The labels by which a work is cited, such as "Knu84" and "Lawrence et al., 1999", and the letters of "2003a".

A style chooses one of these functions as its ``label``, which ``{label}`` prints in its marker.
"""

from collections import Counter
from collections.abc import Hashable, Sequence
from string import ascii_lowercase

from stylegen._bib.entry import Entry
from stylegen._text.names.person import OTHERS, Person


def creators(entry: Entry) -> Sequence[Person]:
    """The authors or, failing those, the editors."""
    return entry.people("author") or entry.people("editor")


def alpha_label(entry: Entry) -> str:
    """The label of BibTeX's alpha.bst: Knu84, KR88, LGB+99."""
    people = creators(entry)
    if len(people) == 1:
        stem = _surname_initials(people[0])
        stem = stem if len(stem) > 1 else people[0].family[:3]
    elif people:
        shown = people if len(people) <= 4 else [*people[:3], OTHERS]
        stem = "".join("+" if person == OTHERS else _surname_initials(person) for person in shown)
    else:
        stem = _name_of_anonymous_work(entry)[:3]
    return stem + "".join(filter(str.isalnum, entry.text("year")))[-2:]


def short_names(entry: Entry, conjunction: str = "and") -> str:
    """The names as the text cites them: "Knuth", "Kernighan and Ritchie", "Lawrence et al."."""
    people = creators(entry)
    if len(people) > 2 or OTHERS in people[1:]:
        return f"{people[0].surname} et al."
    return f" {conjunction} ".join(person.surname for person in people) or _name_of_anonymous_work(entry)[:3]


def author_year_label(entry: Entry) -> str:
    """Lawrence et al., 1999"""
    return ", ".join(filter(None, (short_names(entry), entry.text("year"))))


def year_letters(keys: Sequence[Hashable]) -> list[str]:
    """A letter for each key: "a", "b" and so on where it is repeated ("aa" follows "z"), and "" where it is not."""
    totals, seen = Counter(keys), Counter[Hashable]()
    found = []
    for key in keys:
        rounds, place = divmod(seen[key], len(ascii_lowercase))
        found.append(ascii_lowercase[place] * (rounds + 1) if totals[key] > 1 else "")
        seen[key] += 1
    return found


def _surname_initials(person: Person) -> str:
    words = person.surname.replace("-", " ").split() if person.given else [person.family]
    return "".join(word[:1] for word in words)


def _name_of_anonymous_work(entry: Entry) -> str:
    return entry.text("key") or entry.text("organization").removeprefix("The ") or entry.key
