"""Texts as the HMMs see them, and their paths as spans. Each distinct token is looked up once."""

from collections.abc import Iterable, Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from stylegen._base.reference import Span
from stylegen._engines.descriptions import Descriptions
from stylegen._engines.hmm import long_author_lists
from stylegen._engines.hmm.lexicon import Lexicon
from stylegen.hmm import Ints, Observations

NO_LABEL = -1


class Tokens(NamedTuple):
    observations: Observations
    starts: Ints
    ends: Ints
    """Each step's place in its own text."""

    def spans(self, labels: Ints, names: Sequence[str]) -> list[tuple[Span, ...]]:
        """For each text, the runs of one label. A step's label is an index into ``names``, or ``NO_LABEL``."""
        changes = np.flatnonzero(np.diff(labels)) + 1  # a boundary has no label, so no run leaves its text
        is_field = labels[changes[:-1]] != NO_LABEL
        firsts, lasts = changes[:-1][is_field], changes[1:][is_field] - 1
        named = [names[label] for label in labels[firsts].tolist()]
        spans = list(map(Span._make, zip(named, self.starts[firsts].tolist(), self.ends[lasts].tolist(), strict=True)))
        cuts = np.searchsorted(firsts, self.observations.starts).tolist()
        return [tuple(spans[first:end]) for first, end in pairwise(cuts)]


def _describe(lexicon: Lexicon, pieces: Sequence[str]) -> list[Ints]:
    """For tokens with their leading white space: the symbol, the row in the lexicon, and both lengths."""
    words = list(map(str.lstrip, pieces))
    whole, bare = (np.fromiter(map(len, texts), np.int64, len(texts)) for texts in (pieces, words))
    symbols, rows = lexicon.look_up(words)
    return [symbols + (whole > bare), rows, whole, bare]


def _distinct(rows: Ints) -> tuple[Ints, Ints]:
    """The distinct rows in order, and the place of each among them. Marking them is quicker than sorting."""
    is_met = np.zeros(rows.max(initial=0) + 2, bool)
    is_met[rows + 1] = True  # a literal's row is -1
    met = np.flatnonzero(is_met)
    places = np.empty(len(is_met), np.intp)
    places[met] = np.arange(len(met))
    return met - 1, places[rows + 1]


class TokenReader:
    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._pieces = Descriptions(partial(_describe, lexicon), ("symbol", "row", "length", "word length"))

    def read(self, texts: Iterable[str], longest: int | None = None) -> Tokens:
        """With ``longest``, no more than that many tokens of each text."""
        pieces: list[str] = []
        cuts = [0]
        for own in map(self._lexicon.alphabet.lexer.pieces, texts):
            pieces.append("")
            pieces += own if longest is None else own[:longest]
            pieces.append("")
            cuts.append(len(pieces))
        symbols, rows, lengths, word_lengths = self._pieces.columns(pieces)[0].values()
        distinct_rows, words = _distinct(rows)
        observations = Observations(symbols, words, self._lexicon.scores(distinct_rows), np.array(cuts))

        ends = lengths.cumsum()
        ends -= np.repeat(ends[cuts[:-1]], np.diff(cuts))
        return self._without_crowds(Tokens(observations, ends - word_lengths, ends))

    def _without_crowds(self, tokens: Tokens) -> Tokens:
        symbols, words, word_scores, cuts = tokens.observations
        is_kept = np.ones(len(symbols), bool)
        for index in np.flatnonzero(np.diff(cuts) > long_author_lists.SHORTEST):
            steps = slice(cuts[index], cuts[index + 1])
            is_kept[steps][long_author_lists.crowd(symbols[steps], self._lexicon.alphabet)] = False
        if is_kept.all():
            return tokens
        kept = np.flatnonzero(is_kept)
        observations = Observations(symbols[kept], words[kept], word_scores, np.searchsorted(kept, cuts))
        return Tokens(observations, tokens.starts[kept], tokens.ends[kept])
