"""Trains BASCET: builds the concept network by counting the fields, separators and words of labelled references.

The engine calls it. A separator is whatever stands between two labelled fields, and a term is a word of a field.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from heapq import nlargest
from itertools import pairwise
from math import sqrt
from statistics import fmean
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from stylegen._base.errors import StylegenError
from stylegen._base.progress import track
from stylegen._base.reference import PEOPLE_LABELS, Reference
from stylegen._engines.bascet.network import GENERIC_FIELDS, PERSON, ROOT, ConceptNetwork, SeparatorNode, TermTable
from stylegen._engines.bascet.statistics import FieldStatistics
from stylegen._engines.bascet.tokens import TokenizedReference
from stylegen._text.lexer import Lexer

LONGEST_SEPARATOR = 10
"""In tokens."""
_RAREST_SEPARATOR = 1 / 15_000
"""As a share of the references. In a large corpus, rarer ones are mostly slips in the labels."""
_MOST_LABELS = 200
_LINKS_OF_A_TERM = 2
_TERMS_LINKED_IN_A_WORK = 60
_COMMON_TERM_SHARE = 0.02
_LEAST_SPREAD = 0.15

TermKey = tuple[str, int]
"""A word and its field."""


class _Zone(NamedTuple):
    """A field's number, and the tokens that it covers."""

    field: int
    start: int
    end: int


def build_network(corpus: Sequence[Reference], lexer: Lexer) -> ConceptNetwork:
    labelled = [reference for reference in corpus if reference.spans]
    labels = _labels_of(labelled)
    counts = _NetworkCounts(labels)
    for reference in track(labelled, "Building the concept network"):
        counts.add(reference, TokenizedReference(reference, lexer))

    works = list(counts.works.values())
    _count_words(works, counts.statistics)
    fewest = _RAREST_SEPARATOR * len(labelled)
    separators = [_separator(*key, places) for key, places in counts.separators.items() if len(places) >= fewest]
    return ConceptNetwork((*GENERIC_FIELDS, *labels), separators, _term_table(works), counts.statistics)


def _labels_of(labelled: Sequence[Reference]) -> list[str]:
    labels = sorted({span.label for reference in labelled for span in reference.spans})
    if not labels:
        raise StylegenError("bascet learns from a .bib file or a labelled corpus, and these references have no labels")
    if len(labels) > _MOST_LABELS:
        raise StylegenError(f"bascet takes at most {_MOST_LABELS} labels, and the corpus has {len(labels)}")
    return labels


class _NetworkCounts:
    """What one pass over the corpus collects."""

    def __init__(self, labels: Sequence[str]) -> None:
        self._field_numbers = {label: number for number, label in enumerate(labels, len(GENERIC_FIELDS))}
        self.statistics = FieldStatistics.empty(len(GENERIC_FIELDS) + len(labels))
        self.separators: dict[tuple[int, int, str], list[float]] = defaultdict(list)
        """By left field, right field and text: where each occurrence stood, as a share of its reference's length."""
        self.works: dict[str, dict[TermKey, int]] = defaultdict(dict)
        """Each work's terms, with their forms. The renderings of one record share their words, which count once."""

    def add(self, reference: Reference, tokenized: TokenizedReference) -> None:
        zones = _field_zones(reference, tokenized, self._field_numbers)
        if not zones:
            return
        self._add_fields([_Zone(ROOT, 0, tokenized.size), *zones], tokenized)
        self._add_separators([_Zone(ROOT, 0, 0), *zones, _Zone(ROOT, tokenized.size, tokenized.size)], tokenized)
        for people in _person_zones(reference, tokenized):
            self._add_fields(people, tokenized)
            self._add_separators(people, tokenized)
        for field, start, end in zones:
            terms = {
                (tokenized.words[at], field): tokenized.forms[at] // 2
                for at in range(start, end)
                if tokenized.is_word(at)
            }
            self.works[reference.key or reference.text].update(terms)

    def _add_fields(self, zones: list[_Zone], tokenized: TokenizedReference) -> None:
        for field, start, end in zones:
            if start < end:
                self.statistics.count(field, tokenized, start, end)

    def _add_separators(self, zones: list[_Zone], tokenized: TokenizedReference) -> None:
        for left, right in pairwise(zones):
            if 0 <= right.start - left.end <= LONGEST_SEPARATOR:
                text = tokenized.separator(left.end, right.start)
                self.separators[left.field, right.field, text].append(left.end / tokenized.size)


def _field_zones(reference: Reference, tokenized: TokenizedReference, numbers: dict[str, int]) -> list[_Zone]:
    """The tokens of each labelled span. A token that two spans share goes to the first."""
    zones: list[_Zone] = []
    for label, *offsets in reference.spans:
        start, end = tokenized.positions(*offsets)
        start = max(start, zones[-1].end if zones else 0)
        if start < end:
            zones.append(_Zone(numbers[label], start, end))
    return zones


def _person_zones(reference: Reference, tokenized: TokenizedReference) -> Iterator[list[_Zone]]:
    """The people of each list of names.

    If words such as "et al." follow the last person, an empty person is added after them, so that they become a
    separator.
    """
    for label, start, end in reference.spans:
        if label not in PEOPLE_LABELS:
            continue
        extents: dict[int, tuple[int, int]] = {}
        for part in reference.names:
            if start <= part.start < end:
                first, last = extents.get(part.person, (part.start, part.end))
                extents[part.person] = min(first, part.start), max(last, part.end)
        people = [_Zone(PERSON, *tokenized.positions(*extent)) for extent in sorted(extents.values())]
        list_end = tokenized.positions(start, end)[1]
        if people and people[-1].end + 1 < list_end:
            people.append(_Zone(PERSON, list_end, list_end))
        yield people


def _separator(left: int, right: int, text: str, places: list[float]) -> SeparatorNode:
    """A separator's node, with the mean and the standard deviation of the places where it stood."""
    place = fmean(places)
    spread = sqrt(fmean((each - place) ** 2 for each in places) + _LEAST_SPREAD**2)
    return SeparatorNode(left, right, text, len(places), round(place, 2), round(spread, 2))


def _count_words(works: list[dict[TermKey, int]], statistics: FieldStatistics) -> None:
    counts = Counter((word, field, form) for work in works for (word, field), form in work.items())
    for (_, field, form), count in counts.items():
        statistics.words[field, form] += count
        statistics.distinct_words[field, form] += 1


def _term_table(works: list[dict[TermKey, int]]) -> TermTable:
    """All terms, each with links to the terms that most often occur in the same work."""
    counts = Counter(term for work in works for term in work)
    terms = sorted(counts)
    occurrences = [counts[term] for term in terms]
    targets, weights = _strongest_links(_linkable_terms(works, terms, counts), occurrences)
    fields = np.array([field for _, field in terms], np.uint8)
    return TermTable([word for word, _ in terms], fields, np.array(occurrences, np.uint32), targets, weights)


def _linkable_terms(works: list[dict[TermKey, int]], terms: list[TermKey], counts: Counter[TermKey]) -> list[list[int]]:
    """For each work, the numbers of its terms that may get links. A term that occurs everywhere suggests nothing."""
    numbers = {term: number for number, term in enumerate(terms)}
    too_common = max(_COMMON_TERM_SHARE * len(works), 10)
    linkable = []
    for work in works:
        uncommon = [numbers[term] for term in work if counts[term] <= too_common]
        linkable.append(uncommon[:_TERMS_LINKED_IN_A_WORK])
    return linkable


def _strongest_links(works: list[list[int]], occurrences: list[int]) -> tuple[NDArray[np.uint32], NDArray[np.uint8]]:
    """The targets and the weights of each term's links. Of equally frequent companions, the rarer term is preferred."""
    works_by_term: dict[int, list[list[int]]] = defaultdict(list)
    for work in works:
        for term in work:
            works_by_term[term].append(work)

    targets = np.zeros((len(occurrences), _LINKS_OF_A_TERM), np.uint32)
    weights = np.zeros(targets.shape, np.uint8)
    for term, own_works in works_by_term.items():
        together = Counter(other for work in own_works for other in work if other != term)
        ranked = nlargest(_LINKS_OF_A_TERM, ((count, -occurrences[other], other) for other, count in together.items()))
        for link, (count, _, other) in enumerate(ranked):
            targets[term, link], weights[term, link] = other, round(100 * count / occurrences[term])
    return targets, weights
