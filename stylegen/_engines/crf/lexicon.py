"""The fields in which words, pairs of words and whole clauses were seen, in references and in .bib records."""

from collections.abc import Sequence

import numpy as np

from stylegen._engines.crf.context import Columns, pattern
from stylegen._engines.crf.grid import Grid, Runs
from stylegen._engines.crf.keys import Ints, Keys, KeyTable, combine, tally
from stylegen._engines.crf.vocabulary import Case

# Labels that draw on the same words, under the names of any corpus. All other labels share class 0.
CLASSES = {
    "author": 1, "editor": 1, "translator": 1, "title": 2, "journal": 3, "booktitle": 4, "container-title": 4,
    "series": 5, "publisher": 6, "institution": 7, "school": 7, "address": 8, "location": 8, "genre": 9, "tech": 9,
    "note": 10,
}  # fmt: skip
_CLASS_COUNT = 11
_BOUNDARY = _CLASS_COUNT  # the class of a pair of words that lie in two fields

Sightings = list[tuple[Keys, Ints]]


def _keys(grid: Grid, columns: Columns, clauses: Runs) -> tuple[Keys, Keys, Keys]:
    word = columns["word"]
    return (
        combine("word", word),
        combine("pair", grid.shifted(word, -1), word),
        combine("clause", pattern(clauses, word)),
    )


def sightings(grid: Grid, columns: Columns, clauses: Runs) -> Sightings:
    """The words, pairs and clauses of labelled references, each with the class of its field."""
    labels = [span.label for reference in grid.references for span in reference.spans]
    classes = np.array([*(CLASSES.get(label, 0) for label in labels), 0], np.int64)[grid.span_of]
    words, pairs, phrases = _keys(grid, columns, clauses)
    pair_classes = np.where(grid.span_of == grid.shifted(grid.span_of, -1), classes, _BOUNDARY)
    is_text = ~np.isin(columns["case"], (Case.NUMBER, Case.YEAR, Case.INITIAL))
    paired = (grid.position > 0) & is_text & np.roll(is_text, 1)
    short = clauses.firsts[(clauses.last - clauses.first)[clauses.firsts] < 8]
    return [(words, classes), (pairs[paired], pair_classes[paired]), (phrases[short], classes[short])]


def learn_lexicon(sources: Sequence[Sightings]) -> KeyTable:
    """For each key: its two likeliest classes, how sure the first is and how often it was seen, in four nibbles."""
    all_keys, all_codes = [], []
    for part, rare_classes in zip(zip(*sources, strict=True), ((), (1, 2, _BOUNDARY), (1, 2, 0)), strict=True):
        keys, counts = tally(*map(np.concatenate, zip(*part, strict=True)))
        # Titles and names hold most words; tempering that lets a word of a small class show it.
        shares = counts / (counts.sum(axis=0) + 100.0) ** 0.4
        order = np.argsort(-shares, axis=1, kind="stable")
        first, second = order[:, 0], order[:, 1]
        purity = np.digitize(shares.max(axis=1) / shares.sum(axis=1), (0.5, 0.7, 0.9))
        totals = counts.sum(axis=1)
        codes = (first + 1) | np.where(purity < 3, second + 1, 0) << 4 | purity << 8
        codes |= np.digitize(totals, (2, 4, 16)) << 12
        kept = (totals > 1) | ~np.isin(first, rare_classes)
        all_keys.append(keys[kept])
        all_codes.append(codes[kept])
    keys = np.concatenate(all_keys)
    order = keys.argsort()
    return KeyTable(keys[order], np.concatenate(all_codes)[order].astype(np.int32))


def lexicon_columns(lexicon: KeyTable, grid: Grid, columns: Columns, clauses: Runs) -> Columns:
    word, pair, clause = map(lexicon.get, _keys(grid, columns, clauses))
    vote = _vote(clauses, word, pair * (np.arange(grid.size) > clauses.first))
    likeliest = vote & 15
    return {
        "known": word & 0xFF0F,
        "known_classes": word & 0xFF,
        "known_class": word & 15,
        "known_pair": pair & 0xFF0F,
        "known_clause": clause & 0xFF0F,
        "vote": vote,
        "vote_class": likeliest,
        "previous_vote": grid.shifted(likeliest, -1)[clauses.first],
        "next_vote": grid.shifted(likeliest, 1)[clauses.last],
    }


def _vote(clauses: Runs, *columns: Ints) -> Ints:
    """The class that each clause's words and pairs speak for, and how clearly."""
    size = 16 * len(clauses.firsts)
    votes = np.zeros(size)
    for codes in columns:
        purity, frequency = codes >> 8 & 15, np.minimum(codes >> 12, 1) + 1
        votes += np.bincount(clauses.of * 16 + (codes & 15), (purity + 2) * frequency, size)
        votes += np.bincount(clauses.of * 16 + (codes >> 4 & 15), (3 - purity > 0) * frequency, size)
    table = votes.reshape(-1, 16)
    table[:, 0] = 1  # unknown words
    clarity = np.digitize(table.max(axis=1) / table.sum(axis=1), (0.5, 0.65, 0.8))
    winners: Ints = table.argmax(axis=1) | clarity << 4
    return winners.take(clauses.of)
