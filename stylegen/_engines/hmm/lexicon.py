"""Word statistics, shared by all styles: how probable a word is in each group of fields, given its shape."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import repeat

import numpy as np

from stylegen._engines.hmm.symbols import Alphabet, is_shape
from stylegen.hmm import BOUNDARY, Counts, Floats, Ints

_RARE = "?"
# A table of the words is quicker to search than their list, but not worth making for fewer new ones than this.
_BULK = 3000
_REPEATS = 4
_RAREST = 2
# The words of a field are not independent. At full weight a few of them outvote the style's punctuation.
_WORD_WEIGHT = 0.75


def _rare_entry(word: str, shape: int) -> str:
    """The entry for the rare words like this one."""
    return f"{_RARE}{shape}{word[-2:] if len(word) > 4 and word.isalpha() else ''}"


class Lexicon:
    """``counts`` has a row for each of ``words``, which are in order, and a column for each of ``groups``."""

    def __init__(
        self, alphabet: Alphabet, groups: Sequence[str], words: Sequence[str], shapes: Ints, counts: Counts
    ) -> None:
        self.alphabet = alphabet
        self.groups, self.words, self.shapes, self.counts = groups, words, shapes, counts
        self._rows: dict[str, int] = {}

    @classmethod
    def count(cls, alphabet: Alphabet, groups: Sequence[str], fields: Mapping[tuple[str, str], int]) -> "Lexicon":
        """Count the words of (group, text) pairs. The rarest words also stand in for those never seen."""
        columns = {group: column for column, group in enumerate(groups)}
        seen: Counter[tuple[str, int]] = Counter()
        totals: Counter[str] = Counter()
        for (group, text), repeats in fields.items():
            # Twenty renderings of a title say little more of its words than one; a thousand of a journal do.
            weight = max(1, round((repeats / _REPEATS) ** 0.5))
            for word in map(str.lstrip, alphabet.lexer.pieces(text)):
                seen[word, columns[group]] += weight
                totals[word] += weight
        # Every shape has an entry for the rare words whose ending is new.
        cells = Counter({(f"{_RARE}{shape}", shape, 0): 0 for shape in range(len(alphabet.symbol_names) // 2)})
        for (word, column), count in seen.items():
            shape = alphabet.symbol_of(word) // 2
            if is_shape(alphabet.symbol_names[2 * shape]):  # a literal needs no entry
                if totals[word] > 1:
                    cells[word, shape, column] += count
                if totals[word] <= _RAREST:
                    cells[_rare_entry(word, shape), shape, column] += 1
        shapes = dict(sorted({word: shape for word, shape, _ in cells}.items()))
        rows = {word: row for row, word in enumerate(shapes)}
        counts = Counts.of({(rows[word], column): count for (word, _, column), count in cells.items()})
        return cls(alphabet, groups, list(shapes), np.array(list(shapes.values())), counts)

    def look_up(self, words: Sequence[str]) -> tuple[Ints, Ints]:
        """Each word's symbol without a space, and its entry. A literal's is -1, as is that of the empty boundary."""
        if len(words) > _BULK and not self._rows:
            self._rows = dict(zip(self.words, range(len(self.words)), strict=True))
        found = map(self._rows.get, words, repeat(-1)) if self._rows else map(self._find, words)
        rows = np.fromiter(found, np.int64, len(words))
        symbols = 2 * self.shapes[rows]
        if len(others := np.flatnonzero(rows < 0)):
            symbols[others], rows[others] = zip(*[self._unlisted(words[at]) for at in others.tolist()], strict=True)
        return symbols, rows

    def _unlisted(self, word: str) -> tuple[int, int]:
        symbol = self.alphabet.symbol_of(word) if word else BOUNDARY
        if not word or not is_shape(self.alphabet.symbol_names[symbol]):
            return symbol, -1
        row = self._find(_rare_entry(word, symbol // 2))
        return symbol, row if row >= 0 else self._find(f"{_RARE}{symbol // 2}")

    def _find(self, entry: str) -> int:
        if self._rows:
            return self._rows.get(entry, -1)
        row = bisect_left(self.words, entry)
        return row if row < len(self.words) and self.words[row] == entry else -1

    def scores(self, rows: Ints) -> Floats:
        """log P(word | shape, group) for the given entries, smoothed towards P(word | shape)."""
        totals, variety, frequency = self._margins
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
        return np.append(0, np.bincount(self.counts.rows, minlength=len(self.words)).cumsum())

    @cached_property
    def _margins(self) -> tuple[Floats, Floats, Floats]:
        size = len(self.alphabet.symbol_names) // 2, len(self.groups)
        by_shape = self.counts._replace(rows=self.shapes[self.counts.rows])
        variety = by_shape._replace(values=np.minimum(by_shape.values, 1)).dense(*size) + 1
        frequency = self.counts.totals(len(self.words)) + 0.5
        return by_shape.dense(*size), variety, frequency / np.bincount(self.shapes, frequency)[self.shapes]
