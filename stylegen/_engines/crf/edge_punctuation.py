"""Decides how much of the punctuation beside a field's words belongs to the field.

The CRF labels only words. But the last full stop of "Phys. Rev." belongs to the journal, and a title keeps its "?". So
training fills a table with the usual *width* of each kind of edge, in characters, and the engine widens each decoded
span by it.
"""

from collections.abc import Iterator

import numpy as np

from stylegen._engines.crf.context import Columns
from stylegen._engines.crf.gap_features import WIDEST_EDGE
from stylegen._engines.crf.keys import Ints, Keys, KeyTable, combine, count_by_key, text_key, text_keys
from stylegen._engines.crf.word_batch import WordBatch
from stylegen._engines.crf.word_features import WordCase

_LEAST_LEAD = 2
_STOP = text_key(".")


def _edge_keys(columns: Columns, labels: Ints, firsts: Ints, lasts: Ints) -> tuple[list[Keys], list[Keys]]:
    """Keys that describe the left and the right edge of each span, each list from most specific to most general."""

    def inside(values: Ints) -> Ints:
        sums = values.cumsum()
        return np.asarray(sums[lasts] - sums[firsts])

    # Whether the span leaves a bracket or a quotation open, and whether it has full stops inside, as abbreviations do.
    unclosed = np.sign(inside(columns["brackets"])) * 3 + np.sign(inside(columns["quote"]))
    dotted = np.minimum(inside((columns["marks"] == _STOP) * 1), 1)
    before, opener = columns["gap"][firsts], columns["last_mark"][firsts]
    after, closer = columns["next_gap"][lasts], columns["next_first_mark"][lasts]
    word, shape = columns["word"][lasts], columns["shape"][lasts]
    # "Okafor, A." keeps its stop and "Okafor A." does not.
    dotted += 2 * (columns["pause"][lasts] > 0) * (columns["case"][lasts] == WordCase.INITIAL)
    left = [combine("left", labels, before, unclosed), combine("any left", opener, unclosed)]
    right = [
        combine("word", labels, after, unclosed, dotted, word, shape),
        combine("shape", labels, after, unclosed, dotted, shape),
        combine("gap", labels, after, unclosed),
        combine("mark", labels, closer, unclosed, shape),
        combine("any right", closer, unclosed),
    ]
    return left, right


def _widths(table: KeyTable, candidates: list[Keys], blanks: Ints) -> Ints:
    """The width given by the most specific key that is in the table, unless it would end the span on white space.

    ``blanks`` has a bit for each character of the gap, counted from the word, that is white space.
    """
    widths = np.zeros_like(blanks)
    for keys in reversed(candidates):
        known = table.get(keys) - 1
        on_blank = (blanks << 1 >> known.clip(0)) & 1  # the bit of the last character taken; 0 if none is
        widths = np.where((known >= 0) & (on_blank == 0), known, widths)
    return widths


def learn_edges(batch: WordBatch, columns: Columns) -> KeyTable:
    """A table of the commonest width of each kind of edge. It holds the width plus one, since 0 means unknown."""
    spans = [span for reference in batch.references for span in reference.spans]
    inside = batch.span_of >= 0
    firsts = np.flatnonzero(inside & (batch.span_of != batch.shifted(batch.span_of, -1)))
    lasts = np.flatnonzero(inside & (batch.span_of != batch.shifted(batch.span_of, 1)))
    with_words = [spans[index] for index in batch.span_of[firsts]]
    origins = batch.origins[batch.owner[firsts]]
    left = batch.starts[firsts] - origins - np.array([span.start for span in with_words], np.int64)
    right = np.array([span.end for span in with_words], np.int64) + origins - batch.ends[lasts]
    sides = _edge_keys(columns, text_keys(span.label for span in with_words), firsts, lasts)

    def observed_widths() -> Iterator[tuple[Keys, Ints]]:
        for candidates, widths in zip(sides, (left, right), strict=True):
            for keys in candidates:
                yield keys, widths.clip(0, WIDEST_EDGE)

    keys, counts = count_by_key(*map(np.concatenate, zip(*observed_widths(), strict=True)))
    # Keep a key only if its commonest width leads all the others together.
    kept = 2 * counts.max(axis=1) - counts.sum(axis=1) >= _LEAST_LEAD
    return KeyTable(keys[kept], counts[kept].argmax(axis=1).astype(np.uint8) + np.uint8(1))


def widen(
    table: KeyTable, batch: WordBatch, columns: Columns, labels: Ints, firsts: Ints, lasts: Ints
) -> tuple[Ints, Ints]:
    """The offsets of the spans that run from the words ``firsts`` to ``lasts``."""
    left, right = _edge_keys(columns, labels, firsts, lasts)
    ends = batch.ends[lasts] + _widths(table, right, columns["next_blanks"][lasts])
    starts = batch.starts[firsts] - _widths(table, left, columns["blanks"][firsts] >> WIDEST_EDGE)
    starts[1:] = np.maximum(starts[1:], ends[:-1])  # two spans may not claim the same mark
    return starts, ends
