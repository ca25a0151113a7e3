"""References as a citation would name them."""

import re

from rapidfuzz.distance import OSA

from stylegen._check.citations.mentions import IN_PRESS, NO_DATE
from stylegen._check.item import FORTHCOMING, Item
from stylegen._text.folding import comparable
from stylegen._text.names.person import OTHERS

_SHORTEST_MISSPELT = 4
_LONG_NAME = 8


class Work:
    def __init__(self, item: Item) -> None:
        self.item, self.number = item, item.number
        people = item.record.people("author") or (item.record.people("editor") if item.lead or item.dashes else ())
        self.is_cut_short = OTHERS in people or bool(item.et_al)
        surnames = [name.family for name in item.authors] or [one.surname for one in people if one != OTHERS]
        self.names = [_spellings(surname) for surname in surnames]
        """For each author, the keys that name them."""
        if item.authors and not item.authors[0].is_family_first:  # "Ada Lloyd Jones" may be cited as Lloyd Jones
            self.names[0] |= _spellings(f"{item.authors[0].given.split()[-1]} {surnames[0]}")

        is_by_people = bool(item.authors or (item.dashes and surnames))
        head = item.text[item.start : item.lead_end] or item.record.fields.get("title", "")
        self.shown = surnames[0] if is_by_people else head.rstrip(".")
        self.head = "" if is_by_people else comparable(head)
        """The name of a body, or a title. A citation may shorten it."""
        self.acronyms = set() if is_by_people else _acronyms(head)

        self.date = item.dated or (IN_PRESS if FORTHCOMING.search(item.text) else NO_DATE)
        self.dates = {self.date, item.record.fields.get("origyear", self.date)}
        if not item.head_date:  # the parser may have taken another of its years
            self.dates |= {year[0] for year in item.years if not self.date.startswith(year[0])}

    @property
    def first_names(self) -> set[str]:
        """The keys of its first author, or of what stands in their place."""
        return self.names[0] if self.names else {key(self.head)}


def key(name: str) -> str:
    """A ``name`` without its case, accents, spaces and signs."""
    return comparable(name).replace(" ", "")


def _spellings(surname: str) -> set[str]:
    """With its particles or without, and with "ue" for "ü"."""
    words = surname.split()
    forms = {" ".join(words[start:]) for start in range(len(words))} | {surname}
    return {key(spelt) for form in forms for spelt in (form, re.sub("([äöü])", r"\1e", form))}


def _acronyms(name: str) -> set[str]:
    """Those that the ``name`` holds, and those of its parts' initials."""
    made = ("".join(re.findall(r"\b[A-Z]", part)) for part in (name, *name.split(",")))
    return {key(acronym) for acronym in (*re.findall(r"\b[A-Z]{2,}\b", name), *made) if len(acronym) > 1}


def is_misspelling(word: str, right: str) -> bool:
    """Whether two keys differ by a slip of the fingers, or in a long name by two."""
    most = 1 + (len(right) >= _LONG_NAME)
    return max(len(word), len(right)) >= _SHORTEST_MISSPELT and OSA.distance(word, right, score_cutoff=most) <= most
