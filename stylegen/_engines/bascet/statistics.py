"""What each field usually looks like: its tokens' forms, its font, length and place, and how often its words are new.

BASCET counts these in training, and scores stretches of text with them. They are not in the paper. They let it
recognise a field whose words it has never seen.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from stylegen._engines.bascet.tokens import EDGE, WORD_FORMS, TokenizedReference

Counts = NDArray[np.uint32]
Floats = NDArray[np.float64]

LONGEST_FIELD = 40
"""Fields of more tokens than this are counted as this long."""
PLACES = 10
"""A field's place is the tenth of the reference in which it begins."""


@dataclass(frozen=True)
class FieldStatistics:
    """Counts, each with a row for each field."""

    form_pairs: Counts
    """``[field, form, next form]``"""
    fonts: Counts
    """Upright and italic tokens, in references that have any italics."""
    lengths: Counts
    places: Counts
    words: Counts
    """``[field, word form]``: the occurrences of terms."""
    distinct_words: Counts

    @classmethod
    def empty(cls, fields: int) -> Self:
        shapes = [(EDGE + 1, EDGE + 1), (2,), (LONGEST_FIELD + 1,), (PLACES,), (len(WORD_FORMS),), (len(WORD_FORMS),)]
        return cls(*(np.zeros((fields, *shape), np.uint32) for shape in shapes))

    def count(self, field: int, tokenized: TokenizedReference, start: int, end: int) -> None:
        """Count one field, from token ``start`` to ``end``. The space before its first token is ignored."""
        forms = [EDGE, tokenized.forms[start] & ~1, *tokenized.forms[start + 1 : end], EDGE]
        np.add.at(self.form_pairs[field], (forms[:-1], forms[1:]), 1)
        if tokenized.has_italics:
            italic = sum(tokenized.italic[start:end])
            self.fonts[field, 0] += end - start - italic
            self.fonts[field, 1] += italic
        self.lengths[field, min(end - start, LONGEST_FIELD)] += 1
        self.places[field, start * PLACES // tokenized.size] += 1

    @cached_property
    def occurrences(self) -> list[int]:
        """How often each field was seen, but at least once."""
        return [max(int(total), 1) for total in self.lengths.sum(axis=1)]

    @cached_property
    def log_shares(self) -> Floats:
        """Each field's share of all tokens."""
        return _log_shares(self.form_pairs.sum(axis=(1, 2)) + 1.0)

    @cached_property
    def form_scores(self) -> Floats:
        """Log-probabilities of the next form, smoothed as Witten and Bell do."""
        pairs = self.form_pairs.astype(np.float64)
        # A space before a form says little about what follows it.
        pairs[:, 0:EDGE:2] = pairs[:, 1:EDGE:2] = pairs[:, 0:EDGE:2] + pairs[:, 1:EDGE:2]
        alone = np.exp(_log_shares(pairs.sum(axis=1, keepdims=True) + 0.05))
        return _log_shares(pairs + alone * (1 + np.count_nonzero(pairs, axis=2, keepdims=True)))

    @cached_property
    def font_scores(self) -> Floats:
        return np.log(0.05 + 0.9 * np.exp(_log_shares(self.fonts + 1.0)))

    @cached_property
    def length_scores(self) -> Floats:
        """How a length compares with the field's commonest, as a log ratio."""
        counts = self.lengths + 0.3 + 0.002 * self.lengths.max(axis=1, keepdims=True)
        counts[:, LONGEST_FIELD] = counts[:, LONGEST_FIELD - 1]  # the last count is of all greater lengths too
        scores: Floats = np.log(counts / counts.max(axis=1, keepdims=True))
        return scores

    @cached_property
    def place_scores(self) -> Floats:
        return _log_shares(self.places + 0.5)


def _log_shares(counts: NDArray[np.floating[Any]]) -> Floats:
    shares: Floats = np.log(counts / counts.sum(axis=-1, keepdims=True))
    return shares
