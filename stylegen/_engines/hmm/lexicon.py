"""The HMMs' word statistics, shared by all styles: how probable a word is in each field, given its shape.

A state emits only a shape, such as ``<Xxxx>``. The lexicon adds that "Nature" is likelier in a journal's name and
"Smith" in an author's. Fields with the same vocabulary, such as author and editor, form one *group*. The background
model trains the lexicon, and the token reader looks words up in it.
"""

from bisect import bisect_left
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import repeat

import numpy as np

from stylegen._engines.hmm.alphabet import TokenAlphabet, is_shape
from stylegen.hmm import BOUNDARY, Counts, Floats, Ints

# Entries that stand for a class of rare words begin with this.
_RARE_PREFIX = "?"
# A dictionary of the words is quicker to search than their sorted list, but not worth building for fewer look-ups.
_LOOK_UPS_WORTH_A_DICTIONARY = 1500
# About this many renderings of one field's text count as one occurrence of its words.
_RENDERINGS_PER_OCCURRENCE = 4
# Words seen no more often than this are also counted in the entry for their class of rare words.
_MOST_RARE_COUNT = 2
# The words of a field are not independent. At full weight a few of them outvote the style's punctuation.
_WORD_WEIGHT = 0.75


def _rare_entry(word: str, shape: int) -> str:
    """The entry that rare words share if they have the same shape and, for longer words, the same last two letters."""
    ending = word[-2:] if len(word) > 4 and word.isalpha() else ""
    return f"{_RARE_PREFIX}{shape}{ending}"


def _count_words(
    alphabet: TokenAlphabet, groups: Sequence[str], fields: Mapping[tuple[str, str], int]
) -> tuple[Counter[tuple[str, int]], Counter[str]]:
    """How often each word occurs with each group's number, and how often in all."""
    columns = {group: column for column, group in enumerate(groups)}
    by_group: Counter[tuple[str, int]] = Counter()
    totals: Counter[str] = Counter()
    for (group, text), repeats in fields.items():
        # Twenty renderings of one title say little more about its words than one does. But a journal's name that
        # occurs a thousand times is truly common. The square root serves both.
        weight = max(1, round((repeats / _RENDERINGS_PER_OCCURRENCE) ** 0.5))
        for word in map(str.lstrip, alphabet.lexer.pieces(text)):
            by_group[word, columns[group]] += weight
            totals[word] += weight
    return by_group, totals


class HmmLexicon:
    """Counts of words by group.

    ``words`` is sorted, and ``shapes`` has the number of each one's shape. The alphabet has two symbols for shape n:
    2n without a space before it, and 2n + 1 with one. ``counts`` has a row for each word and a column for each of
    ``groups``.
    """

    def __init__(
        self, alphabet: TokenAlphabet, groups: Sequence[str], words: Sequence[str], shapes: Ints, counts: Counts
    ) -> None:
        self.alphabet = alphabet
        self.groups, self.words, self.shapes, self.counts = groups, words, shapes, counts
        self._rows: dict[str, int] = {}
        self._look_ups = 0

    @classmethod
    def count(
        cls, alphabet: TokenAlphabet, groups: Sequence[str], fields: Mapping[tuple[str, str], int]
    ) -> "HmmLexicon":
        """Count the words of (group, text) pairs. The rarest words also stand in for those never seen."""
        by_group, totals = _count_words(alphabet, groups, fields)
        # Every shape has an entry for the rare words whose ending is new.
        cells = Counter({(f"{_RARE_PREFIX}{shape}", shape, 0): 0 for shape in range(len(alphabet.symbol_names) // 2)})
        for (word, column), count in by_group.items():
            shape = alphabet.symbol_of(word) // 2
            if is_shape(alphabet.symbol_names[2 * shape]):  # a literal needs no entry
                if totals[word] > 1:
                    cells[word, shape, column] += count
                if totals[word] <= _MOST_RARE_COUNT:
                    cells[_rare_entry(word, shape), shape, column] += 1
        shapes = dict(sorted({word: shape for word, shape, _ in cells}.items()))
        rows = {word: row for row, word in enumerate(shapes)}
        counts = Counts.of({(rows[word], column): count for (word, _, column), count in cells.items()})
        return cls(alphabet, groups, list(shapes), np.array(list(shapes.values())), counts)

    def look_up(self, words: Sequence[str]) -> tuple[Ints, Ints]:
        """Return each word's symbol (the one without a space before it), and its row in the lexicon.

        The row is -1 for a word that is a symbol itself, such as "pp", and for the empty string that stands for the
        boundary between texts.
        """
        self._look_ups += len(words)
        if self._look_ups > _LOOK_UPS_WORTH_A_DICTIONARY and not self._rows:
            self._rows = dict(zip(self.words, range(len(self.words)), strict=True))
        found = map(self._rows.get, words, repeat(-1)) if self._rows else map(self._find, words)
        rows = np.fromiter(found, np.int64, len(words))
        symbols = 2 * self.shapes[rows]
        unlisted = np.flatnonzero(rows < 0)
        if len(unlisted):
            substitutes = [self._unlisted(words[index]) for index in unlisted.tolist()]
            symbols[unlisted], rows[unlisted] = zip(*substitutes, strict=True)
        return symbols, rows

    def _unlisted(self, word: str) -> tuple[int, int]:
        """The symbol and the row for a word with no entry of its own: those of its class of rare words."""
        symbol = self.alphabet.symbol_of(word) if word else BOUNDARY
        if not word or not is_shape(self.alphabet.symbol_names[symbol]):
            return symbol, -1
        row = self._find(_rare_entry(word, symbol // 2))
        return symbol, row if row >= 0 else self._find(f"{_RARE_PREFIX}{symbol // 2}")

    def _find(self, entry: str) -> int:
        """The row of an entry, or -1."""
        if self._rows:
            return self._rows.get(entry, -1)
        row = bisect_left(self.words, entry)
        return row if row < len(self.words) and self.words[row] == entry else -1

    def scores(self, rows: Ints) -> Floats:
        """log P(word | shape, group) for the given entries, smoothed towards P(word | shape)."""
        totals, variety, frequency = self._margins
        # Copy the wanted rows of the sparse table into a full one.
        counts = np.zeros((len(rows), len(self.groups)))
        starts, ends = self._cell_starts[rows.clip(0)], self._cell_starts[rows + 1]
        owners = np.repeat(np.arange(len(rows)), ends - starts)
        cells = np.arange(len(owners)) + (ends - np.cumsum(ends - starts))[owners]
        counts[owners, self.counts.columns[cells]] = self.counts.values[cells]
        shapes = self.shapes[rows]
        smoothed = (counts + variety[shapes] * frequency[rows, None]) / (totals[shapes] + variety[shapes])
        scores = _WORD_WEIGHT * np.log(smoothed) + (1 - _WORD_WEIGHT) * np.log(frequency[rows, None])
        return np.where(rows[:, None] < 0, 0.0, scores)

    @cached_property
    def _cell_starts(self) -> Ints:
        """Where each word's counts begin in the sparse table."""
        return np.append(0, np.bincount(self.counts.rows, minlength=len(self.words)).cumsum())

    @cached_property
    def _margins(self) -> tuple[Floats, Floats, Floats]:
        """For Witten-Bell smoothing: the words and the different words by ``[shape, group]``, and P(word | shape)."""
        size = len(self.alphabet.symbol_names) // 2, len(self.groups)
        by_shape = self.counts._replace(rows=self.shapes[self.counts.rows])
        variety = by_shape._replace(values=np.minimum(by_shape.values, 1)).dense(*size) + 1
        frequency = self.counts.totals(len(self.words)) + 0.5
        return by_shape.dense(*size), variety, frequency / np.bincount(self.shapes, frequency)[self.shapes]
