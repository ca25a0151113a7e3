"""The names and dates under which a reference may be cited. ``check`` matches citations of authors against them."""

import re
from collections.abc import Sequence

from rapidfuzz.distance import OSA

from stylegen._manuscripts.citations.mentions import IN_PRESS, NO_DATE
from stylegen._manuscripts.list_entry import FORTHCOMING, ListEntry
from stylegen._read.splitting.openings import end_of_authors_and_date
from stylegen._text.folding import comparable
from stylegen._text.names.person import OTHERS, Person

_SHORTEST_MISSPELT = 4
_LONG_NAME = 8


class CitableWork:
    """A reference as a citation would name it. Names are held as keys: see :func:`name_key`."""

    def __init__(self, entry: ListEntry, above: "CitableWork | None" = None) -> None:
        """``above`` is the work before it in the list, whose author it has if it begins with dashes."""
        self.entry, self.number = entry, entry.number
        people = _authors_or_editors(entry)
        self.omits_authors = OTHERS in people or bool(entry.et_al)
        """Whether the reference itself has "et al."."""
        surnames = _surnames(entry, people)
        self.author_keys = _author_keys(entry, surnames)
        """For each author, the keys that name them."""

        self.shown_name: str
        """What a message calls it."""
        self.organisation_or_title = ""
        """What stands in the author's place if no person does, without case and accents. A citation may shorten it."""
        self.acronyms: set[str] = set()
        if entry.author_dashes and above and above.organisation_or_title:
            self.shown_name, self.acronyms = above.shown_name, above.acronyms
            self.organisation_or_title = above.organisation_or_title
        elif entry.authors or (entry.author_dashes and surnames):
            self.shown_name = surnames[0]
        else:
            name = _words_in_authors_place(entry)
            self.shown_name = name.rstrip(".")
            self.organisation_or_title = comparable(name)
            self.acronyms = acronyms_of(name)

        self.date = _date_of(entry)
        self.dates = _citable_dates(entry, self.date)

    @property
    def first_author_keys(self) -> set[str]:
        """The keys of its first author, or of what stands in their place."""
        return self.author_keys[0] if self.author_keys else {name_key(self.organisation_or_title)}


def citable_works(entries: Sequence[ListEntry]) -> list[CitableWork]:
    works: list[CitableWork] = []
    for entry in entries:
        works.append(CitableWork(entry, works[-1] if works else None))
    return works


def _surnames(entry: ListEntry, people: Sequence[Person]) -> list[str]:
    return [name.family for name in entry.authors] or [one.surname for one in people if one != OTHERS]


def _words_in_authors_place(entry: ListEntry) -> str:
    """Where the parser is unsure, whatever comes before the date is what a citation gives."""
    if entry.author_span:
        return entry.text[entry.start : entry.authors_end]
    if date_end := end_of_authors_and_date(entry.text, entry.start):
        return re.sub(r"[.,]? ?(?:\([^()]*\)|\S+ )$", "", entry.text[entry.start : date_end])
    return entry.record.fields.get("title", "")


def name_key(name: str) -> str:
    """A ``name`` without its case, accents, spaces and punctuation."""
    return comparable(name).replace(" ", "")


def is_misspelling(key: str, right_key: str) -> bool:
    """Whether two keys differ by one slip of typing, or in a long name by two."""
    most = 2 if len(right_key) >= _LONG_NAME else 1
    is_long_enough = max(len(key), len(right_key)) >= _SHORTEST_MISSPELT
    return is_long_enough and OSA.distance(key, right_key, score_cutoff=most) <= most


def _authors_or_editors(entry: ListEntry) -> Sequence[Person]:
    """Editors count only if they stand in the author's place."""
    if authors := entry.record.people("author"):
        return authors
    return entry.record.people("editor") if entry.author_span or entry.author_dashes else ()


def _author_keys(entry: ListEntry, surnames: list[str]) -> list[set[str]]:
    keys = [_spellings(surname) for surname in surnames]
    if entry.authors and not entry.authors[0].is_family_first:  # "Ada Lloyd Jones" may be cited as Lloyd Jones
        keys[0] |= _spellings(f"{entry.authors[0].given.split()[-1]} {surnames[0]}")
    return keys


def _spellings(surname: str) -> set[str]:
    """The keys of a ``surname`` with its particles and without, and with "ue" for "ü"."""
    words = surname.split()
    forms = {" ".join(words[start:]) for start in range(len(words))} | {surname}
    return {name_key(spelt) for form in forms for spelt in (form, re.sub("([äöü])", r"\1e", form))}


def acronyms_of(name: str) -> set[str]:
    """The keys of the acronyms in a ``name``, and of the initials of the whole and of each part between commas."""
    printed = re.findall(r"\b[A-Z]{2,}\b", name)
    initials = ["".join(re.findall(r"\b[A-Z]", part)) for part in (name, *name.split(","))]
    initials.append("".join(word[0] for word in name.split()))  # DoH, for the Department of Health
    return {name_key(acronym) for acronym in printed + initials if len(acronym) > 1}


def _date_of(entry: ListEntry) -> str:
    if entry.cited_year:
        return entry.cited_year
    return IN_PRESS if FORTHCOMING.search(entry.text) else NO_DATE


def _citable_dates(entry: ListEntry, date: str) -> set[str]:
    """Its own ``date``, and the year in which it was first published."""
    dates = {date, entry.record.fields.get("origyear", date)}
    if not entry.date_after_authors:  # the parser may have taken the wrong one of its years
        dates |= {year[0] for year in entry.years if not date.startswith(year[0])}
    return dates
