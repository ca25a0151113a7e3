"""Turns texts into the observations that the HMMs decode, and a decoded path back into spans.

The engine uses it on every batch of references. Each text becomes a sequence with one step for each token, and a
boundary step at each end.
"""

from collections.abc import Iterable, Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from stylegen._base.reference import Span
from stylegen._engines.column_cache import ColumnCache
from stylegen._engines.hmm import long_author_lists
from stylegen._engines.hmm.lexicon import HmmLexicon
from stylegen.hmm import Ints, Observations

NO_LABEL = -1


class TokenizedTexts(NamedTuple):
    """The observations of some texts, with the offsets of each step's token in its own text."""

    observations: Observations
    starts: Ints
    ends: Ints

    def spans(self, labels: Ints, names: Sequence[str]) -> list[tuple[Span, ...]]:
        """For each text, the runs of one label. A step's label is an index into ``names``, or ``NO_LABEL``."""
        changes = np.flatnonzero(np.diff(labels)) + 1  # a boundary has no label, so no run leaves its text
        is_field = labels[changes[:-1]] != NO_LABEL
        firsts, lasts = changes[:-1][is_field], changes[1:][is_field] - 1
        named = [names[label] for label in labels[firsts].tolist()]
        spans = list(map(Span._make, zip(named, self.starts[firsts].tolist(), self.ends[lasts].tolist(), strict=True)))
        text_starts = np.searchsorted(firsts, self.observations.starts).tolist()
        return [tuple(spans[first:end]) for first, end in pairwise(text_starts)]


def _describe(lexicon: HmmLexicon, pieces: Sequence[str]) -> list[Ints]:
    """For tokens with their leading white space: the symbol, the lexicon's row, and the length with and without it."""
    words = list(map(str.lstrip, pieces))
    with_space, without_space = (np.fromiter(map(len, texts), np.int64, len(texts)) for texts in (pieces, words))
    symbols, rows = lexicon.look_up(words)
    return [symbols + (with_space > without_space), rows, with_space, without_space]


def _distinct(rows: Ints) -> tuple[Ints, Ints]:
    """The distinct rows in order, and each row's index among them. It is ``np.unique`` without the cost of sorting."""
    is_met = np.zeros(rows.max(initial=0) + 2, bool)
    is_met[rows + 1] = True  # a literal's row is -1
    met = np.flatnonzero(is_met)
    places = np.empty(len(is_met), np.intp)
    places[met] = np.arange(len(met))
    return met - 1, places[rows + 1]


class TokenReader:
    """Reads texts with one model's lexer and lexicon. Each distinct token is looked up only once."""

    def __init__(self, lexicon: HmmLexicon) -> None:
        self._lexicon = lexicon
        self._pieces = ColumnCache(partial(_describe, lexicon), ("symbol", "row", "length", "word length"))

    def read(self, texts: Iterable[str], longest: int | None = None) -> TokenizedTexts:
        """Tokenize the texts. With ``longest``, read no more than that many tokens of each."""
        pieces: list[str] = []
        text_starts = [0]
        for text_pieces in map(self._lexicon.alphabet.lexer.pieces, texts):
            pieces.append("")  # the boundary
            pieces += text_pieces if longest is None else text_pieces[:longest]
            pieces.append("")
            text_starts.append(len(pieces))
        symbols, rows, lengths, word_lengths = self._pieces.columns(pieces)[0].values()
        distinct_rows, words = _distinct(rows)
        observations = Observations(symbols, words, self._lexicon.scores(distinct_rows), np.array(text_starts))

        ends = lengths.cumsum()
        ends -= np.repeat(ends[text_starts[:-1]], np.diff(text_starts))
        return self._without_middles_of_long_lists(TokenizedTexts(observations, ends - word_lengths, ends))

    def _without_middles_of_long_lists(self, tokens: TokenizedTexts) -> TokenizedTexts:
        symbols, words, word_scores, text_starts = tokens.observations
        is_kept = np.ones(len(symbols), bool)
        for index in np.flatnonzero(np.diff(text_starts) > long_author_lists.SHORTEST):
            steps = slice(text_starts[index], text_starts[index + 1])
            is_kept[steps][long_author_lists.middle_of_list(symbols[steps], self._lexicon.alphabet)] = False
        if is_kept.all():
            return tokens
        kept = np.flatnonzero(is_kept)
        observations = Observations(symbols[kept], words[kept], word_scores, np.searchsorted(kept, text_starts))
        return TokenizedTexts(observations, tokens.starts[kept], tokens.ends[kept])
