"""Texts as the HMMs see them, and their paths as spans. Each distinct token is looked up once."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from stylegen._base.reference import Span
from stylegen._engines.hmm import crowds
from stylegen._engines.hmm.lexicon import Lexicon
from stylegen.hmm import BOUNDARY, Ints, Observations

NO_LABEL = -1
_CACHED_PIECES = 200_000
_BULK = 20_000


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


class _Codes(dict[str, int]):
    """For a token with its leading white space: its symbol, its row in the lexicon and that space's length, packed.

    Plain numbers go into an array many times faster than tuples do.
    """

    def __init__(self, lexicon: Lexicon) -> None:
        super().__init__({"": self._packed(BOUNDARY, -1, 0)})
        self._lexicon = lexicon

    def __missing__(self, piece: str) -> int:
        symbol, word = self._lexicon.alphabet.symbol_of(piece), piece.lstrip()
        code = self[piece] = self._packed(symbol, self._lexicon.row(word, symbol), len(piece) - len(word))
        return code

    @staticmethod
    def _packed(symbol: int, row: int, space: int) -> int:
        return symbol | (row + 1) << 12 | space << 36

    @staticmethod
    def unpacked(codes: Ints) -> tuple[Ints, Ints, Ints]:
        return codes & 0xFFF, (codes >> 12 & 0xFFFFFF) - 1, codes >> 36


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
        self._lexicon, self._codes = lexicon, _Codes(lexicon)

    def read(self, texts: Iterable[str], longest: int | None = None) -> Tokens:
        """With ``longest``, no more than that many tokens of each text."""
        if len(self._codes) > _CACHED_PIECES:
            self._codes = _Codes(self._lexicon)
        pieces: list[str] = []
        cuts = [0]
        for own in self._lexicon.alphabet.lexer.pieces_of_each(texts):
            pieces.append("")
            pieces += own if longest is None else own[:longest]
            pieces.append("")
            cuts.append(len(pieces))
        if len(pieces) > _BULK:
            self._lexicon.prepare_for_bulk()
        codes = np.fromiter(map(self._codes.__getitem__, pieces), np.int64, len(pieces))
        symbols, rows, spaces = _Codes.unpacked(codes)
        distinct_rows, words = _distinct(rows)
        observations = Observations(symbols, words, self._lexicon.scores(distinct_rows), np.array(cuts))

        lengths = np.fromiter(map(len, pieces), np.intp, len(pieces))
        ends = lengths.cumsum()
        ends -= np.repeat(ends[cuts[:-1]], np.diff(cuts))
        return self._without_crowds(Tokens(observations, ends - lengths + spaces, ends))

    def _without_crowds(self, tokens: Tokens) -> Tokens:
        symbols, words, word_scores, cuts = tokens.observations
        is_kept = np.ones(len(symbols), bool)
        for index in np.flatnonzero(np.diff(cuts) > crowds.SHORTEST):
            steps = slice(cuts[index], cuts[index + 1])
            is_kept[steps][crowds.crowd(symbols[steps], self._lexicon.alphabet)] = False
        if is_kept.all():
            return tokens
        kept = np.flatnonzero(is_kept)
        observations = Observations(symbols[kept], words[kept], word_scores, np.searchsorted(kept, cuts))
        return Tokens(observations, tokens.starts[kept], tokens.ends[kept])
