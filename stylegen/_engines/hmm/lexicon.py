"""Word statistics, shared by all styles: how probable a word is in each group of fields, given its shape."""

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np

from stylegen._engines.hmm.symbols import SYMBOL_NAMES, symbol_of
from stylegen._lexer import pieces
from stylegen.hmm import Counts, Floats, Ints

_SAME_WORDS = {"editor": "author", "translator": "author", "school": "institution", "location": "address"}
_RARE = "?"


def word_group(label: str) -> str:
    return _SAME_WORDS.get(label, label)


def _keys(piece: str) -> tuple[int, str, str] | None:
    """A token's shape, its entry, and the entry for the rare words like it. Literals need none."""
    shape = symbol_of(piece) // 2
    name, word = SYMBOL_NAMES[2 * shape], piece.lstrip()
    if len(name) < 3 or name[0] != "<":
        return None
    return shape, word, f"{_RARE}{shape}{word[-2:] if len(word) > 4 and word.isalpha() else ''}"


class Lexicon:
    """``counts`` has a row for each of ``words``, and a column for each of ``groups``."""

    def __init__(self, groups: Sequence[str], words: Sequence[str], shapes: Ints, counts: Counts) -> None:
        self.groups, self.words, self.shapes, self.counts = groups, words, shapes, counts

    @classmethod
    def count(cls, groups: Sequence[str], fields: Iterable[tuple[str, str]]) -> "Lexicon":
        """Count the words of distinct (group, text) pairs. Those seen once stand in for the words never seen."""
        columns = {group: column for column, group in enumerate(groups)}
        seen = Counter((piece.lstrip(), columns[group]) for group, text in fields for piece in pieces(text))
        totals: Counter[str] = Counter()
        for (word, _), count in seen.items():
            totals[word] += count
        # Every shape has an entry for rare words with a rare ending.
        cells = Counter({(f"{_RARE}{shape}", shape, 0): 0 for shape in range(len(SYMBOL_NAMES) // 2)})
        for (word, column), count in seen.items():
            if keys := _keys(word):
                shape, _, rare = keys
                if totals[word] > 1:
                    cells[word, shape, column] += count
                if totals[word] <= 3:
                    cells[rare, shape, column] += 1
                    cells[f"{_RARE}{shape}", shape, column] += rare != f"{_RARE}{shape}" and totals[word] == 3
        shapes = dict(sorted({word: shape for word, shape, _ in cells}.items()))
        rows = {word: row for row, word in enumerate(shapes)}
        counts = Counts.of({(rows[word], column): count for (word, _, column), count in cells.items()})
        return cls(groups, list(shapes), np.array(list(shapes.values())), counts)

    def row(self, piece: str) -> int:
        """The token's entry, or -1 for a literal."""
        keys = _keys(piece)
        if keys is None:
            return -1
        shape, word, rare = keys
        return next(self._rows[key] for key in (word, rare, f"{_RARE}{shape}") if key in self._rows)

    def scores(self, rows: Ints) -> Floats:
        """log P(word | shape, group) for the given entries, smoothed towards P(word | shape)."""
        totals, variety, frequency = self._margins
        counts = np.zeros((len(rows), len(self.groups)))
        starts, ends = np.searchsorted(self.counts.rows, [rows, rows + 1])
        owners = np.repeat(np.arange(len(rows)), ends - starts)
        cells = np.arange(len(owners)) + (ends - np.cumsum(ends - starts))[owners]
        counts[owners, self.counts.columns[cells]] = self.counts.values[cells]
        shapes = self.shapes[rows]
        smoothed = (counts + variety[shapes] * frequency[rows, None]) / (totals[shapes] + variety[shapes])
        return np.where(rows[:, None] < 0, 0.0, np.log(smoothed))

    @cached_property
    def _rows(self) -> dict[str, int]:
        return dict(zip(self.words, range(len(self.words)), strict=True))

    @cached_property
    def _margins(self) -> tuple[Floats, Floats, Floats]:
        size = len(SYMBOL_NAMES) // 2, len(self.groups)
        by_shape = self.counts._replace(rows=self.shapes[self.counts.rows])
        variety = by_shape._replace(values=np.minimum(by_shape.values, 1)).dense(*size) + 1
        frequency = self.counts.totals(len(self.words)) + 0.5
        return by_shape.dense(*size), variety, frequency / np.bincount(self.shapes, frequency)[self.shapes]
