"""A batch of references as flat arrays, with one position for each word.

The CRF computes all its features on this form, so that each takes a few array operations for the whole batch. A *gap*
is the text between two words, or before the first or after the last: spaces and punctuation.
"""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from stylegen._base.reference import Reference
from stylegen._engines.crf.keys import Ints
from stylegen._text.lexer import LEXER, WORD, Lexer

_PLAIN_WORD = r"[A-Za-z][a-z]*+(?=[ .,])"  # most words; this only spares them the slower patterns
# PDFs often lose the space after "URL", and Google Scholar prints none after "In".
_RUN_ON_CUE = r"URL(?=http|www)|In(?=[A-Z][a-z]{2}|[A-Z]{3})"
# Dashes that stand for a repeated author (———) count as a word. Other punctuation is evidence, but takes no label.
_REPEATED_AUTHOR = r"[—―─_]{2,}+|[-–]{3,}+|^[—–]"
WORDS = Lexer(rf"(?![ .,])(?:{_PLAIN_WORD}|{_RUN_ON_CUE}|{WORD}|{_REPEATED_AUTHOR})", LEXER.years)


class WordBatch:
    """The words of many references, end to end, and the gaps around them.

    Attributes:
        size: The number of words in all.
        counts: For each reference, its number of words.
        origins: For each reference, the offset at which it begins. Offsets run on across the references.
        owner: For each word, the index of its reference.
        position, remaining: For each word, how many words of its reference come before it, and after it.
        gap_before: For each word, the index in ``gaps`` of the gap before it. The next gap follows the word.
        starts, ends: For each word, its offsets.
    """

    def __init__(self, references: Sequence[Reference], lexer: Lexer) -> None:
        self.references = references
        self.words: list[str] = []
        self.gaps: list[str] = []
        counts = []
        for parts in lexer.split_each(reference.text for reference in references):
            self.gaps += parts[::2]
            self.words += parts[1::2]
            counts.append(len(parts) // 2)
        self.size = len(self.words)
        self.counts = np.array(counts, np.int64)
        self.owner = np.repeat(np.arange(len(counts)), self.counts)
        self.position = np.arange(self.size) - (self.counts.cumsum() - self.counts)[self.owner]
        self.remaining = self.counts[self.owner] - self.position - 1
        self.gap_before = np.arange(self.size) + self.owner  # each reference has one gap more than it has words
        self.gap_sizes = _sizes(self.gaps)
        word_sizes, text_sizes = _sizes(self.words), _sizes([reference.text for reference in references])
        self.ends = word_sizes.cumsum() + self.gap_sizes.cumsum()[self.gap_before]
        self.starts = self.ends - word_sizes
        self.origins = text_sizes.cumsum() - text_sizes
        self._without_neighbour_cache: dict[int, Ints] = {}

    def _without_neighbour(self, offset: int) -> Ints:
        """The positions from which ``offset`` words on is past either end of the reference."""
        if offset not in self._without_neighbour_cache:
            self._without_neighbour_cache[offset] = np.flatnonzero(
                self.remaining < offset if offset > 0 else self.position < -offset
            )
        return self._without_neighbour_cache[offset]

    def shifted(self, column: Ints, offset: int) -> Ints:
        """For each word, the column's value ``offset`` words further on, or -1 past either end of the reference."""
        if not offset:
            return column
        moved = np.concatenate((column[offset:], column[:offset]), dtype=np.int64)
        moved[self._without_neighbour(offset)] = -1
        return moved

    def covering(self, runs: Sequence[Sequence[tuple[int, int]]]) -> Ints:
        """For each word, the index of the ``(start, end)`` range that overlaps it, or -1.

        ``runs`` has each reference's sorted ranges, and the index counts on across the references.
        """
        origins = np.repeat(self.origins, _sizes(runs))
        bounds = np.array([run for own in runs for run in own], np.int64).reshape(-1, 2) + origins[:, None]
        candidate = np.searchsorted(bounds[:, 1], self.starts, side="right")
        overlaps = np.append(bounds[:, 0], np.iinfo(np.int64).max)[candidate] < self.ends
        return np.where(overlaps, candidate, -1)

    @cached_property
    def span_of(self) -> Ints:
        """For each word, its labelled span, counted across the references, or -1."""
        return self.covering([[span[1:] for span in reference.spans] for reference in self.references])


def _sizes(items: Sequence[Sequence[object]]) -> Ints:
    return np.fromiter(map(len, items), np.int64, len(items))


class WordRuns:
    """A division of a batch's words into consecutive runs, such as references or clauses.

    Attributes:
        firsts: For each run, its first word.
        run_number: For each word, the number of its run.
        first, last: For each word, the first and the last word of its run.
        depth: For each word, how many words of its run come before it.
    """

    def __init__(self, opens: np.typing.NDArray[np.bool_]) -> None:
        self.firsts = np.flatnonzero(opens)
        self.run_number = opens.cumsum() - 1
        self.first = self.firsts[self.run_number]
        self.last = np.append(self.firsts[1:], len(opens))[self.run_number] - 1
        self.depth = np.arange(len(opens)) - self.first

    def total(self, values: Ints) -> Ints:
        """For each position, the sum over its run."""
        totals: Ints = np.add.reduceat(values, self.firsts).take(self.run_number)
        return totals

    def union(self, flags: Ints) -> Ints:
        """For each position, the bitwise or over its run."""
        unions: Ints = np.bitwise_or.reduceat(flags, self.firsts).take(self.run_number)
        return unions

    def before(self, values: Ints) -> Ints:
        """For each position, the sum over the earlier ones of its run."""
        sums = values.cumsum() - values
        return np.asarray(sums - sums[self.first])

    def latest(self, values: Ints) -> Ints:
        """For each position, the last value other than 0 in its run so far."""
        places = np.maximum.accumulate(np.where(values != 0, np.arange(len(values)), -1))
        return np.where(places >= self.first, values[places], 0)

    def coming(self, values: Ints) -> Ints:
        """For each position, the first value other than 0 from there to the end of its run."""
        size = len(values)
        places = np.minimum.accumulate(np.where(values != 0, np.arange(size), size)[::-1])[::-1]
        return np.where(places <= self.last, values.take(places, mode="clip"), 0)
