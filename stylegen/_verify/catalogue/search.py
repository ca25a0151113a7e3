"""Finds the records in a catalogue that a reference may cite, for the verifier.

No query ranks its hits, since that would read every record with a common word. Each asks for keys, or for a few words
that are rare enough together, so its cost hardly grows with the catalogue.
"""

import sqlite3
import threading
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations
from typing import Any

from stylegen._base.errors import StylegenError
from stylegen._verify.catalogue import terms
from stylegen._verify.catalogue.database import reported_errors, work_from_json
from stylegen._verify.cited_work import CitedWork
from stylegen._verify.comparison.numbers import numbers_in
from stylegen._verify.comparison.titles import title_words
from stylegen._verify.sources import LookupResult
from stylegen._verify.work import PublisherNotice, Work, venue_in

_MOST_HITS = 20
_MOST_WORDS = 60
_MOST_NUMBERS = 8
_MOST_PHRASES = 10
_FEWEST_TITLE_WORDS = 4
_WORD_GROUPS = 3
"""No two groups share a word, so a work is found even if two of its words are cited wrongly."""
_CHANCE_HITS = 0.1
"""A group grows until so few works would have all its words by chance."""
_SEARCH = (
    "SELECT json FROM works WHERE number IN (SELECT rowid FROM terms WHERE terms MATCH ? ORDER BY rowid DESC LIMIT ?)"
)


class CatalogueSearch:
    """An open catalogue, which any thread may search. ``name`` is for messages."""

    def __init__(self, connection: sqlite3.Connection, name: str) -> None:
        self.name = name
        self._connection, self._lock = connection, threading.Lock()
        self._rows("PRAGMA query_only = ON")
        self._size: int = self._rows("SELECT max(number) FROM works")[0][0] or 1

    def close(self) -> None:
        self._connection.close()

    def look_up(self, cited: CitedWork) -> Iterator[LookupResult]:
        families = terms.family_words(cited.fields)
        places = list(terms.place_keys(cited.fields, families))
        by_key = self._with_any(terms.identifier_keys(cited.identifiers)) + self._with_any(places)
        yield LookupResult(self.name, by_key + self._with_title(cited.fields.get("title", ""), families))
        groups = self._rare_groups(_sought_words(cited, families))
        by_text = self._with_any(_printed_place_keys(cited, families)) + self._with_any(_printed_title_keys(cited))
        yield LookupResult(
            self.name, by_text + [work for group in groups for work in self._matching(_joined(group, "AND"))]
        )

    def look_up_versions(self, work: Work, known: Sequence[Work]) -> LookupResult:
        by_title = self._with_title(work.fields.get("title", ""), terms.family_words(work.fields))
        return LookupResult(self.name, self._with_any(terms.identifier_keys(work.identifiers)) + by_title)

    def venues_with_similar_dois(self, doi: str) -> set[str]:
        return {venue_in(work.fields) for work in self._with_any([terms.stem_key(doi)])}

    def notices_about(self, identifiers: Iterable[str]) -> list[PublisherNotice]:
        query = "SELECT kind, doi, date, reason FROM notices WHERE identifier = ?"
        return [PublisherNotice(*row) for identifier in identifiers for row in self._rows(query, identifier)]

    def _with_title(self, title: str, families: list[str]) -> list[Work]:
        """A title such as "Introduction" has too many works, and then the authors must choose among them."""
        keys = terms.title_keys(title, title_words(title))
        works = self._with_any(keys)
        if len(works) == _MOST_HITS and families:
            works += self._matching(f"({_joined(keys, 'OR')}) AND {_joined(families[:1], 'OR')}")
        return works

    def _rare_groups(self, words: list[str]) -> Iterator[list[str]]:
        """Groups of the ``words``, the rarest first. A word that no work has, such as a misspelt one, is left out."""
        query = (
            f"SELECT word, works FROM word_counts WHERE word IN ({', '.join('?' * len(words))}) ORDER BY works, word"
        )
        counted = self._rows(query, *words)
        for first in range(min(_WORD_GROUPS, len(counted))):
            group, chance_hits = [], float(self._size)
            for word, count in counted[first::_WORD_GROUPS]:
                group.append(word)
                chance_hits *= count / self._size
                if chance_hits < _CHANCE_HITS:
                    break
            yield group

    def _with_any(self, keys: list[str]) -> list[Work]:
        return self._matching(_joined(keys, "OR")) if keys else []

    def _matching(self, expression: str) -> list[Work]:
        try:
            return [work_from_json(text) for (text,) in self._rows(_SEARCH, expression, _MOST_HITS)]
        except (TypeError, ValueError) as error:
            raise StylegenError(f"{self.name}: the catalogue has a damaged record; index its files again") from error

    def _rows(self, query: str, *values: object) -> list[Any]:
        with self._lock, reported_errors(self.name):
            return self._connection.execute(query, values).fetchall()


def _joined(found: Iterable[str], operator: str) -> str:
    """Terms have only letters and digits, so quotation marks make any of them safe in a query."""
    return f" {operator} ".join(f'"{term}"' for term in found)


def _sought_words(cited: CitedWork, families: list[str]) -> list[str]:
    """The words of the title and the authors or, where the parser may have missed those, of the whole text."""
    title = cited.fields.get("title", "")
    is_parse_unsure = cited.is_parsed and (cited.is_doubtful or not title)
    found = [word for word in title_words(cited.text) if word.isalpha()] if is_parse_unsure else title_words(title)
    return sorted(terms.indexed_words([*families, *found][:_MOST_WORDS]))


def _printed_place_keys(cited: CitedWork, families: list[str]) -> list[str]:
    """Where the parser is unsure, any two of the last numbers in the text may be the volume and the page."""
    if not cited.is_doubtful or not families:
        return []
    pairs = combinations(numbers_in(cited.text)[-_MOST_NUMBERS:], 2)
    return [terms.author_place_key(families[0], volume, page) for volume, page in pairs]


def _printed_title_keys(cited: CitedWork) -> list[str]:
    """Any long phrase of the text may be the title, or the title without its subtitle."""
    phrases = [phrase for phrase in cited.printed.phrases if len(phrase.split()) >= _FEWEST_TITLE_WORDS]
    return [key for phrase in phrases[-_MOST_PHRASES:] for key in terms.title_keys(phrase, title_words(phrase))]
