"""BanPaiFen's trained topic model, and the search for the most probable segmentation of a new reference.

The sampler produces the model, and the engine stores it and parses with it. The search is a dynamic programme over the
set of topics placed so far and the word that they reach.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from stylegen._engines.banpaifen import mallows
from stylegen._engines.banpaifen.mallows import Floats
from stylegen._engines.banpaifen.words import WordRules, symbols_of

MOST_FIELDS = 10
"""Segmenting takes time in proportion to 2 ** fields."""
LONGEST_FIELD = 60
_UNPUNCTUATED_CUT = 4.0
"""The penalty, in log probability, for ending a field at a word with no punctuation after it."""
_CUTS_AT_EACH_END = 64
"""Fields begin only this near to an end of the reference, so that thousands of authors take linear time."""


@dataclass(frozen=True)
class TopicModel:
    """The counts of the sampler's last sample, from which all probabilities are derived."""

    fields: tuple[str, ...]
    """One for each topic, in the canonical order."""
    paper: bool
    beta: float
    symbols: list[tuple[int, str]]
    """Each symbol's *view* (0 for a word, 1 for a word's shape) and its text."""
    counts: NDArray[np.integer[Any]]
    """``[symbol, topic]``"""
    dispersions: Floats
    lengths: NDArray[np.int64]
    """``[topic, length]``: how many references have the field with so many words."""
    word_rules: WordRules = field(default_factory=WordRules)

    @cached_property
    def _rows(self) -> dict[tuple[int, str], int]:
        return {symbol: row for row, symbol in enumerate(self.symbols)}

    @cached_property
    def _emissions(self) -> Floats:
        """``[symbol, topic]`` log-probabilities. The last row is for unknown symbols."""
        views = np.array([view for view, _ in self.symbols])
        totals = self.counts[views == 0].sum(axis=0)
        known = (self.counts + self.beta) / (totals + self.beta * np.bincount(views)[views, None])
        # A topic meets new symbols about as often as it has met a symbol just once (Good and Turing).
        unknown = ((self.counts[self.counts.sum(axis=1) == 1]).sum(axis=0) + 1) / (totals + 1)
        emissions: Floats = np.log(np.vstack([known, unknown]))
        return emissions

    @cached_property
    def _placements(self) -> list[tuple[int, NDArray[np.int64], Floats]]:
        """The steps of the search, in order.

        Each has the topic to place next, the sets of topics of one size that it can follow (as bit masks), and the
        Mallows score of following each set.
        """
        scores = mallows.log_probabilities(self.dispersions)
        sets = np.arange(1 << len(self.fields))
        placements = []
        for size in range(len(self.fields)):
            for topic in range(len(self.fields)):
                placed = sets[(np.bitwise_count(sets) == size) & (sets >> topic & 1 == 0)]
                placements.append((topic, placed, scores[topic, np.bitwise_count(placed >> topic)]))
        return placements

    def word_scores(self, words: Sequence[str]) -> Floats:
        """``[word, topic]``: the log-probability of the word in the topic."""
        symbols = (symbols_of(word, self.paper, self.word_rules) for word in words)
        rows = [[self._rows.get(symbol, -1) for symbol in enumerate(views)] for views in symbols]
        scores: Floats = self._emissions[rows].sum(axis=1)
        return scores

    def segment(self, words: Sequence[str]) -> list[tuple[str, int, int]]:
        """The field, first word and end of each segment in the most probable order and lengths.

        A topic's inversion count depends only on the set of topics before it, so the search is exact.
        """
        if not words:
            return []
        cuts = np.arange(len(words) + 1)
        cuts = cuts[(cuts <= _CUTS_AT_EACH_END) | (cuts >= len(words) - _CUTS_AT_EACH_END)]
        segments = self._segment_scores(words, cuts)
        best = np.full((1 << len(self.fields), len(cuts)), -np.inf, np.float32)
        best[0, 0] = 0
        for topic, placed, order_scores in self._placements:
            reached = (best[placed].T[:, :, None] + segments[topic][:, None, :]).max(axis=0) + order_scores[:, None]
            best[placed | 1 << topic] = np.maximum(best[placed | 1 << topic], reached)
        path = self._trace_back(best, segments)
        return [(self.fields[topic], int(cuts[start]), int(cuts[end])) for topic, start, end in path if start < end]

    def _segment_scores(self, words: Sequence[str], cuts: NDArray[np.int64]) -> NDArray[np.float32]:
        """``[topic, start, end]``: the score of the words between two of the ``cuts`` as that topic."""
        scores = self.word_scores(words)
        sums = np.vstack([np.zeros(len(self.fields)), np.cumsum(scores - scores.max(axis=1)[:, None], axis=0)])[cuts].T
        lengths = cuts - cuts[:, None]
        segments = sums[:, None, :] - sums[:, :, None] + self._length_scores(len(words))[:, np.abs(lengths)]
        if not self.paper:
            unpunctuated = np.array([False, *(word[-1].isalpha() for word in words[:-1]), False])
            segments -= _UNPUNCTUATED_CUT * (unpunctuated[cuts] & (lengths > 0))
        return np.where(lengths >= 0, segments, -np.inf).astype(np.float32)

    def _length_scores(self, longest: int) -> Floats:
        """``[topic, length]``: the paper's multinomial of uniform draws or, by default, the lengths of the sample."""
        lengths = np.arange(longest + 1)
        if self.paper:
            return np.tile(-np.cumsum(np.log(np.maximum(lengths, 1))), (len(self.fields), 1))
        scores: Floats = np.log(self.lengths[:, np.minimum(lengths, LONGEST_FIELD)] + 0.1)
        return scores

    def _trace_back(self, best: NDArray[np.float32], segments: NDArray[np.float32]) -> list[tuple[int, int, int]]:
        """The best path as (topic, start, end). ``best`` has the best score by ``[set of topics, cut reached]``."""
        order_scores = mallows.log_probabilities(self.dispersions)
        placed, end = len(best) - 1, best.shape[1] - 1
        path = []
        while placed:
            options = []
            for topic in range(len(self.fields)):
                if placed >> topic & 1:
                    before = placed ^ 1 << topic
                    scores = best[before] + segments[topic, :, end] + order_scores[topic, (before >> topic).bit_count()]
                    options.append((scores.max(), topic, int(scores.argmax())))
            _, topic, start = max(options)
            path.append((topic, start, end))
            placed, end = placed ^ 1 << topic, start
        return path[::-1]
