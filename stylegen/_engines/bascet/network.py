"""BASCET's concept network, which is its trained model: fields, separators and terms, with their counts.

Training builds it. During parsing, activation asks it which separators and terms resemble a piece of the text, exactly
or within a few edits.
"""

from bisect import bisect_left
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property, lru_cache
from math import log
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from rapidfuzz import process
from rapidfuzz.distance import Levenshtein

from stylegen._engines.bascet.statistics import FieldStatistics
from stylegen._engines.bascet.tokens import without_fonts

ROOT, PERSON = 0, 1
"""The numbers of the two fields that every network has: the whole reference, and one person in a list of names."""
GENERIC_FIELDS = ("reference", "person")

_OTHER_FONT_ODDS = 0.05
_EDIT_ODDS = 0.02
_SHORTEST_MISSPELLING = 5
_REMEMBERED_SEARCHES = 1 << 14


class SeparatorNode(NamedTuple):
    """The text and typography between the fields ``left`` and ``right``, such as ", pp. " before the pages.

    ``place`` and ``spread`` are the mean and the standard deviation of where it stands, as shares of a reference's
    length.
    """

    left: int
    right: int
    text: str
    occurrences: int
    place: float
    spread: float


class TermNode(NamedTuple):
    """A word of a field. ``links`` holds the number of each associated term and the link's weight."""

    number: int
    word: str
    field: int
    occurrences: int
    links: tuple[tuple[int, int], ...]


class SeparatorMatch(NamedTuple):
    """A separator that some text resembles. ``similarity`` runs from 0 to 1."""

    separator: SeparatorNode
    similarity: float
    log_probability: float
    """The log probability that this text and the right field follow the left field."""


class TermTable(NamedTuple):
    """All terms, sorted by word."""

    words: list[str]
    fields: NDArray[np.uint8]
    occurrences: NDArray[np.uint32]
    link_targets: NDArray[np.uint32]
    link_weights: NDArray[np.uint8]
    """100 times the co-occurrences of the two terms over the occurrences of the first; 0 for no link."""


@dataclass
class ConceptNetwork:
    """The nodes and their statistics. ``separators_like`` and ``terms_like`` are the cached searches."""

    fields: tuple[str, ...]
    separators: list[SeparatorNode]
    terms: TermTable
    statistics: FieldStatistics

    def __post_init__(self) -> None:
        self.separators_like = lru_cache(_REMEMBERED_SEARCHES)(self._separators_like)
        self.terms_like = lru_cache(_REMEMBERED_SEARCHES)(self._terms_like)

    def __reduce__(self) -> tuple[type["ConceptNetwork"], tuple[object, ...]]:
        """Worker processes get the network without its caches, which cannot be sent."""
        return ConceptNetwork, (self.fields, self.separators, self.terms, self.statistics)

    @cached_property
    def spellings(self) -> dict[str, list[SeparatorNode]]:
        """The separators by their text without fonts, commonest first."""
        spellings = defaultdict(list)
        for separator in sorted(self.separators, key=lambda separator: -separator.occurrences):
            spellings[without_fonts(separator.text)].append(separator)
        return dict(spellings)

    @cached_property
    def beginnings(self) -> set[str]:
        """Every prefix of a separator's text, which lets a search stop early."""
        return {text[:end] for text in self.spellings for end in range(len(text) + 1)}

    def _separators_like(self, text: str, has_italics: bool) -> list[SeparatorMatch]:
        """For each pair of fields, the separator that is written like ``text``, or else nearly so."""
        plain = without_fonts(text)
        nearest = [(plain, 0)] if plain in self.spellings else self._nearest_spellings(plain)
        best: dict[tuple[int, int], tuple[float, SeparatorNode]] = {}
        totals: dict[tuple[int, int], float] = defaultdict(float)
        for spelling, edits in nearest:
            for separator in self.spellings[spelling]:
                weight = separator.occurrences * _EDIT_ODDS**edits
                if has_italics and separator.text != text:
                    weight *= _OTHER_FONT_ODDS
                pair = separator.left, separator.right
                totals[pair] += weight
                best[pair] = max(best.get(pair, (weight, separator)), (weight, separator))
        return [
            SeparatorMatch(
                separator,
                Levenshtein.normalized_similarity(
                    text, separator.text if has_italics else without_fonts(separator.text)
                ),
                log(totals[pair] / self.statistics.occurrences[separator.left]),
            )
            for pair, (_, separator) in best.items()
        ]

    def _nearest_spellings(self, text: str) -> list[tuple[str, int]]:
        """The known spellings within an edit or two of ``text``, each with its number of edits."""
        edits = 1 if len(text) < 4 or any(map(str.isalpha, text)) else 2
        found = process.extract(text, self.spellings.keys(), scorer=Levenshtein.distance, score_cutoff=edits, limit=8)
        return [(spelling, int(distance)) for spelling, distance, _ in found]

    def _terms_like(self, word: str) -> list[TermNode]:
        """The terms of this word or, if it is unknown, of the nearest word that begins with the same letter."""
        table = self.terms
        numbers = range(bisect_left(table.words, word), bisect_left(table.words, word + "\0"))
        if not numbers and len(word) >= _SHORTEST_MISSPELLING and word.isalpha():
            choices = table.words[bisect_left(table.words, word[0]) : bisect_left(table.words, word[0] + "\U0010ffff")]
            nearest = process.extractOne(word, choices, scorer=Levenshtein.distance, score_cutoff=1 + len(word) // 9)
            return self._terms_like(nearest[0]) if nearest else []
        return [self._term(number) for number in numbers]

    def _term(self, number: int) -> TermNode:
        table = self.terms
        links = zip(table.link_targets[number].tolist(), table.link_weights[number].tolist(), strict=True)
        field, occurrences = int(table.fields[number]), int(table.occurrences[number])
        return TermNode(number, table.words[number], field, occurrences, tuple(link for link in links if link[1]))
