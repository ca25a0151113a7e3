"""Spreading activation in BASCET's concept network, which decides what to look for in one reference.

The text stimulates the separators and terms that resemble parts of it. In each cycle, activation spreads from them
along the network's links, and the nodes that are active enough post agents. Activation runs from 0 to 100.
"""

from collections import defaultdict
from collections.abc import Iterator
from math import exp, log1p
from typing import NamedTuple

import numpy as np

from stylegen._base.reference import PEOPLE_LABELS
from stylegen._engines.bascet.construction import LONGEST_SEPARATOR
from stylegen._engines.bascet.network import PERSON, ROOT, ConceptNetwork, SeparatorMatch, SeparatorNode, TermNode
from stylegen._engines.bascet.tokens import TokenizedReference, with_font_tags, without_fonts

Node = int | SeparatorNode | TermNode
"""A node of the concept network: a field's number, a separator or a term."""

THRESHOLD = 50.0
"""A node this active has emerged: it posts its agents and passes activation on."""
_STIMULUS = 60.0
_STIMULUS_EXPONENT = 0.12
"""A node's stimulus grows with this power of its frequency. Usual nodes emerge at once, and rare ones after some
cycles.
"""
_SEPARATOR_IMPORTANCE = 60.0
_LEVEL_IMPORTANCE = {ROOT: 100.0, PERSON: 80.0}
_FIELD_IMPORTANCE = 90.0


class SeparatorPlaces(NamedTuple):
    """The ``(start, end)`` places where the text has one spelling, and how well that matches a separator."""

    match: SeparatorMatch
    places: list[tuple[int, int]]


class Activation:
    """The activation of the nodes that matter for one reference.

    They are all the fields, and the separators and terms that resemble part of the text. The agents of any other node
    could find nothing.
    """

    def __init__(self, network: ConceptNetwork, tokenized: TokenizedReference) -> None:
        self._network = network
        self.separator_places: dict[SeparatorNode, list[SeparatorPlaces]] = defaultdict(list)
        self.term_places: dict[TermNode, list[int]] = defaultdict(list)
        stimuli: dict[Node, float] = dict.fromkeys(range(len(network.fields)), 0.0)
        stimuli[ROOT] = 100.0
        for node, relative_frequency in [*self._match_separators(tokenized), *self._match_terms(tokenized)]:
            stimuli[node] = max(stimuli.get(node, 0.0), _STIMULUS * relative_frequency**_STIMULUS_EXPONENT)

        self.nodes = list(stimuli)
        self._numbers = {node: number for number, node in enumerate(self.nodes)}
        self._stimuli = np.array(list(stimuli.values()))
        self.values = np.zeros(len(self.nodes))
        links = np.array(list(self._links()))
        self._sources, self._targets = links[:, 0].astype(int), links[:, 1].astype(int)
        self._weights = links[:, 2] / 100
        self._conceptual_importance = np.array([self._importance_of(node) for node in self.nodes])
        # The activation rate: important nodes stay active longer, and each of many links counts for less.
        self._retention = self._conceptual_importance / 125
        self._influence = 1 / np.sqrt(np.maximum(np.bincount(self._targets, minlength=len(self.nodes)), 1))

    def _match_separators(self, tokenized: TokenizedReference) -> Iterator[tuple[Node, float]]:
        """Note where each separator may occur. Yield it with its frequency, relative to the text's best match."""
        for text, places in _possible_separators(self._network, tokenized).items():
            matches = self._network.separators_like(text, tokenized.has_italics)
            seen = [exp(match.log_probability) * self._occurrences(match.separator.left) for match in matches]
            most = max(seen, default=1.0)
            for match, count in zip(matches, seen, strict=True):
                self.separator_places[match.separator].append(SeparatorPlaces(match, places))
                yield match.separator, count / most

    def _match_terms(self, tokenized: TokenizedReference) -> Iterator[tuple[Node, float]]:
        """Note where each term may occur. Yield it with its frequency, relative to the best match for that word."""
        for position in filter(tokenized.is_word, range(tokenized.size)):
            terms = self._network.terms_like(tokenized.words[position])
            most = max((term.occurrences for term in terms), default=1)
            for term in terms:
                self.term_places[term].append(position)
                yield term, term.occurrences / most

    def _occurrences(self, field: int) -> int:
        return self._network.statistics.occurrences[field]

    def _links(self) -> Iterator[tuple[int, int, float]]:
        """Each link's source, target and weight: the percentage of the source's occurrences that have the target."""
        for field, label in enumerate(self._network.fields[PERSON + 1 :], PERSON + 1):
            yield ROOT, field, self._percentage(self._occurrences(field), ROOT)
            if label in PEOPLE_LABELS:
                yield field, PERSON, 100
        terms = {term.number: self._numbers[term] for term in self.term_places}
        for number, node in enumerate(self.nodes):
            if isinstance(node, SeparatorNode):
                yield from self._links_with_field(number, node, node.left)
                yield from self._links_with_field(number, node, node.right)
            elif isinstance(node, TermNode):
                yield from self._links_with_field(number, node, node.field)
                yield from ((number, terms[other], weight) for other, weight in node.links if other in terms)

    def _links_with_field(
        self, number: int, node: SeparatorNode | TermNode, field: int
    ) -> list[tuple[int, int, float]]:
        """The two links between the node with this number and a field, without which it never occurs."""
        return [(number, field, 100), (field, number, self._percentage(node.occurrences, field))]

    def _percentage(self, occurrences: int, field: int) -> float:
        return min(100 * occurrences / self._occurrences(field), 100)

    def _importance_of(self, node: Node) -> float:
        """A node's fixed importance. A term's grows with its frequency in its field."""
        if isinstance(node, SeparatorNode):
            return _SEPARATOR_IMPORTANCE
        if isinstance(node, TermNode):
            share = 0.6 + 0.4 * log1p(node.occurrences) / log1p(self._occurrences(node.field))
            return _FIELD_IMPORTANCE * min(share, 1)
        return _LEVEL_IMPORTANCE.get(node, _FIELD_IMPORTANCE)

    def spread(self) -> None:
        """Update every node once. It keeps part of its activation, and gains from the text and its neighbours."""
        firing = np.where(self.values >= THRESHOLD, self.values, 0.0)
        inflow = np.bincount(self._targets, firing[self._sources] * self._weights, len(self.nodes))
        self.values = np.minimum(self._retention * self.values + self._influence * inflow + self._stimuli, 100.0)

    def activate(self, node: Node) -> None:
        self.values[self._numbers[node]] = 100.0

    def emerged(self) -> list[tuple[Node, float]]:
        """The nodes that have reached the threshold, with their activation."""
        values = self.values.tolist()
        return [(self.nodes[number], values[number]) for number in np.flatnonzero(self.values >= THRESHOLD).tolist()]

    def importance(self, node: Node) -> float:
        """The importance of this node's objects: the mean of its fixed importance and its present activation."""
        number = self._numbers[node]
        return float(self._conceptual_importance[number] + self.values[number]) / 2


def node_name(network: ConceptNetwork, node: Node) -> str:
    """The name that ``--explain`` prints for a node, such as ``field:title`` or ``journal:nature``."""
    if isinstance(node, SeparatorNode):
        left, right = ("" if field == ROOT else network.fields[field] for field in (node.left, node.right))
        return f'sep:{left}-{right}:"{with_font_tags(node.text)}"'
    return (
        f"{network.fields[node.field]}:{node.word}" if isinstance(node, TermNode) else f"field:{network.fields[node]}"
    )


def _possible_separators(network: ConceptNetwork, tokenized: TokenizedReference) -> dict[str, list[tuple[int, int]]]:
    """The ``(start, end)`` places that might separate two fields, by their text."""
    places = {*_known_separators(network, tokenized), *_gaps_between_words(tokenized)}
    by_text = defaultdict(list)
    for start, end in sorted(places):
        if end - start <= LONGEST_SEPARATOR:
            by_text[tokenized.separator(start, end)].append((start, end))
    return by_text


def _known_separators(network: ConceptNetwork, tokenized: TokenizedReference) -> Iterator[tuple[int, int]]:
    """The places that are spelt exactly like a separator of the network."""
    for start in range(tokenized.size + 1):
        for end in range(start, min(start + LONGEST_SEPARATOR, tokenized.size) + 1):
            text = without_fonts(tokenized.separator(start, end))
            if text not in network.beginnings:
                break
            if text in network.spellings:
                yield start, end


def _gaps_between_words(tokenized: TokenizedReference) -> Iterator[tuple[int, int]]:
    """The punctuation between each two words, and each long word with its punctuation, which may be a misspelt cue."""
    words = [-1, *filter(tokenized.is_word, range(tokenized.size)), tokenized.size]
    for index in range(len(words) - 1):
        yield words[index] + 1, words[index + 1]
        if index and len(tokenized.words[words[index]]) > 3:
            yield words[index - 1] + 1, words[index + 1]
