"""The keys by which an alphabetical reference list is sorted. A style chooses one as its ``sort_key``."""

from stylegen._bib.entry import Entry
from stylegen._text.folding import fold
from stylegen._text.vocabulary.small_words import without_english_article

from .citation_labels import creators

SortKey = list[tuple[str, str]]
"""A (surname, given names) pair for each person, and then ("", text) pairs, which sort before any further person."""


def sort_key(entry: Entry) -> SortKey:
    """Authors, year and title, without accents or case."""
    title = without_english_article(_sortable(entry.text("title")))
    names = [(_sortable(person.surname), _sortable(person.given)) for person in creators(entry)]
    if not names:
        names = [(_sortable(entry.text("organization")) or title, "")]
    return [*names, ("", entry.text("year")), ("", title)]


def sort_key_by_title(entry: Entry) -> SortKey:
    """Authors, title and year, for a style that does not cite by the year."""
    *names, year, title = sort_key(entry)
    return [*names, title, year]


def _sortable(text: str) -> str:
    spaced = fold(text).replace("-", " ")
    return "".join(letter for letter in spaced if letter.isalnum() or letter == " ")
