"""The real values that variation borrows: those of the other entries, and lists of journals and organisations.

The factory makes one pool for its whole bibliography.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache, cached_property
from pathlib import Path
from random import Random
from typing import NamedTuple

from stylegen._bib.entry import Entry
from stylegen._corpus.language_guess import language_of
from stylegen._corpus.variation.disciplines import discipline_of
from stylegen._corpus.variation.faker_lists import has_own_script
from stylegen._text.kinds import KIND_OF_TYPE, KINDS
from stylegen._text.names.bibtex import split_names

# A title in one of these languages stays in it. The guess of any other is too often wrong, or names only a script.
_LANGUAGES_KEPT = ("de", "fr", "it", "es", "pt", "nl", "ru")
_BODY = re.compile(r"\b(?:Lab|Inc|Corporation|Team|Research|AI)\b")  # an organisation that lacks its braces
_MOST_AUTHORS_TAKEN = 2
_FEWEST_TO_BORROW = 30  # a shorter list would repeat itself

ValueLists = dict[tuple[str, str], list[str]]
"""Values, by the list's name and the language."""


class Shelf(NamedTuple):
    """The works of one language and discipline. Only English ones are told apart by their discipline."""

    language: str
    discipline: str


def shelf_of(entry: Entry) -> Shelf:
    language = language_of(entry.fields.get("title", ""))
    return Shelf(language, "") if language in _LANGUAGES_KEPT else Shelf("en", discipline_of(entry))


class BorrowingPool:
    """Entries to borrow from, and lists of their values by language.

    ``names`` is an optional folder with ``journals.tsv`` (name, abbreviation) and ``organisations.tsv`` (name, kind).
    """

    def __init__(self, entries: Sequence[Entry], names: Path | None = None) -> None:
        self.entries, self._names = entries, names

    def value(self, name: str, language: str, rng: Random) -> str:
        """One item of a list, such as ``title`` or ``university``, or "" if there are too few in this language."""
        values = self._lists.get((name, language), ())
        return rng.choice(values) if len(values) >= _FEWEST_TO_BORROW else ""

    def shelf(self, shelf: Shelf) -> Sequence[Entry]:
        """The academic entries on a ``shelf``."""
        return self._shelves.get(shelf, ())

    def people(self, language: str) -> Sequence[str]:
        """The LaTeX names of the people who write in a language, or in any if those are few."""
        people = self._people.get(language, ())
        return people if len(people) >= _FEWEST_TO_BORROW else self._people[""]

    @cached_property
    def _shelves(self) -> dict[Shelf, list[Entry]]:
        shelves = defaultdict(list)
        for entry in self.entries:
            if entry.kind == KIND_OF_TYPE.get(entry.type):
                shelves[shelf_of(entry)].append(entry)
        return shelves

    @cached_property
    def _people(self) -> dict[str, list[str]]:
        people: dict[str, list[str]] = defaultdict(list)
        for entry in self.entries:
            # Only the first few, or else the names of large teams would crowd out the rest.
            names = split_names(entry.fields.get("author", ""))[:_MOST_AUTHORS_TAKEN]
            names = [name for name in names if name[0].isupper() and " " in name and not _BODY.search(name)]
            people[shelf_of(entry).language] += names
            people[""] += names
        return people

    @cached_property
    def _lists(self) -> ValueLists:
        lists: ValueLists = defaultdict(list)
        for entry in self.entries:
            language = language_of(entry.fields.get("title", ""))
            for name, value in _values_to_borrow(entry, language):
                lists[name, language].append(value)
        return lists | (_listed_names(self._names) if self._names else {})


def _values_to_borrow(entry: Entry, language: str) -> Iterator[tuple[str, str]]:
    """What an entry in this language adds to the pool: the name of a list, and a value for it."""
    for field, name in _list_of_field(entry, language).items():
        if field in entry.fields and language_of(entry.fields[field]) == language:
            yield name, entry.text(field)
    if language != "en" and entry.type in ("book", "incollection") and "address" in entry.fields:
        yield "place", entry.text("address")
        yield "publisher", entry.text("publisher")


def _list_of_field(entry: Entry, language: str) -> dict[str, str]:
    """The fields that are borrowed whole, and the list that each goes to."""
    if KINDS[entry.kind].is_web_page or KINDS[entry.kind].is_news:
        return {
            "title": "headline" if KINDS[entry.kind].is_news else "page_title",
            "website": "website",
            "journal": "periodical",
        }
    # An article's title is too specialised for another journal. Only a language with few other titles must use it.
    if language == "en" or (entry.type == "article" and not has_own_script(language)):
        return {}
    return {"title": "title"} if entry.type == "inproceedings" else {"title": "title", "booktitle": "title"}


@cache
def _listed_names(folder: Path) -> ValueLists:
    lists: ValueLists = defaultdict(list)
    for name, abbreviation in read_name_pairs(folder / "journals.tsv"):
        language = language_of(name)
        lists["journal", language].append(bare_journal_name(name))
        lists["short_journal", language].append(abbreviation)
    for name, kind in read_name_pairs(folder / "organisations.tsv"):
        lists["university" if kind == "education" else "organisation", language_of(name)].append(name)
    return lists


def bare_journal_name(journal: str) -> str:
    """A journal's name without the subtitle, sponsor or place that catalogues add and references leave out."""
    return re.split(r" [:/=] | \(", journal)[0]


def read_name_pairs(path: Path) -> list[tuple[str, str]]:
    """The rows of a tab-separated list of names, in two columns. Rows that lack either are left out."""
    rows = (line.partition("\t") for line in path.read_text(encoding="utf-8").split("\n"))
    return [(name, about) for name, _, about in rows if name and about]
