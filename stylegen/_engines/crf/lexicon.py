"""The CRF's lexicon, which remembers the fields in which words, pairs of words, clauses and whole names were seen.

It knows, say, that "Springer" is nearly always a publisher. Training builds it from references and .bib records, and
the feature extractor turns its entries into columns. An entry is four small numbers, packed into one *code*.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from stylegen._engines.crf.context import Columns, run_hash
from stylegen._engines.crf.keys import Ints, Keys, KeyTable, combine, count_by_key, shortened
from stylegen._engines.crf.known_names import LONGEST_NAME, longest_names, name_keys
from stylegen._engines.crf.word_batch import WordBatch, WordRuns
from stylegen._engines.crf.word_features import WordCase

# Labels that draw on the same words, under the names of any corpus. All other labels share class 0.
CLASSES = {
    "author": 1, "editor": 1, "translator": 1, "title": 2, "journal": 3, "booktitle": 4, "container-title": 4,
    "series": 5, "publisher": 6, "institution": 7, "school": 7, "address": 8, "location": 8, "genre": 9, "tech": 9,
    "note": 10,
}  # fmt: skip
_OTHER, _PEOPLE, _TITLE, _JOURNAL, _BOOK, _INSTITUTION = 0, 1, 2, 3, 4, 7
_NAMED = range(3, 9)  # the classes whose values are names
_BOUNDARY = 11  # the class of a pair of words that lie in two fields
_LONGEST_CLAUSE = 8

# For words, pairs, clauses and names in turn: the classes so varied that an entry seen once is not worth keeping.
_DROPPED_IF_SEEN_ONCE = (
    (_INSTITUTION,),
    (_PEOPLE, _TITLE, _BOUNDARY, _JOURNAL, _BOOK, _INSTITUTION),
    (_PEOPLE, _TITLE, _OTHER, _JOURNAL, _BOOK, _INSTITUTION),
    (_BOOK,),
)
# The boundaries at which shares and counts are cut into levels.
_PURITY_STEPS = (0.5, 0.7, 0.9)
_PUREST = len(_PURITY_STEPS)
_FREQUENCY_STEPS = (2, 4, 16)
_CLARITY_STEPS = (0.5, 0.65, 0.8)

_PART_BITS = 4
_PART_VALUES = 1 << _PART_BITS
_PART_MASK = _PART_VALUES - 1

Occurrences = list[tuple[Keys, Ints]]
"""For words, pairs, clauses and names in turn: the key of each occurrence, and the class of its field."""


class _LexiconEntries(NamedTuple):
    """The lexicon's entries for some keys. Every part is 0 for an unknown key."""

    likeliest: Ints
    """The likeliest class, plus one."""
    runner_up: Ints
    """The second likeliest class plus one, or 0 if the likeliest is nearly the only one."""
    purity: Ints
    """The level of the likeliest class's share."""
    frequency: Ints
    """The level of the number of occurrences."""

    @classmethod
    def unpacked(cls, codes: Ints) -> "_LexiconEntries":
        return cls._make((codes >> _PART_BITS * place) & _PART_MASK for place in range(len(cls._fields)))

    def summary(self) -> Ints:
        """Everything but the runner-up, as one value."""
        return _packed(self.likeliest, 0, self.purity, self.frequency)


def _packed(first: Ints, *others: Ints | int) -> Ints:
    """Small numbers as one, the first in its lowest bits."""
    for place, part in enumerate(others, 1):
        first = first | part << _PART_BITS * place
    return first


def _keys(batch: WordBatch, columns: Columns, clauses: WordRuns) -> tuple[Keys, Keys, Keys]:
    """For each word: its own key, that of the pair that it ends, and that of its clause."""
    word = columns["word"]
    return (
        combine("word", word),
        combine("pair", batch.shifted(word, -1), word),
        combine("clause", run_hash(clauses, word)),
    )


def labelled_occurrences(batch: WordBatch, columns: Columns, clauses: WordRuns) -> Occurrences:
    """The words, pairs, clauses and names of labelled references, each with the class of its field."""
    span_classes = [CLASSES.get(span.label, _OTHER) for reference in batch.references for span in reference.spans]
    classes = np.array([*span_classes, _OTHER], np.int64)[batch.span_of]  # a word in no span takes the last
    words, pairs, phrases = _keys(batch, columns, clauses)

    in_one_field = batch.span_of == batch.shifted(batch.span_of, -1)
    pair_classes = np.where(in_one_field, classes, _BOUNDARY)
    is_text = ~np.isin(columns["case"], (WordCase.NUMBER, WordCase.YEAR, WordCase.INITIAL))
    is_pair = (batch.position > 0) & is_text & np.roll(is_text, 1)

    clause_sizes = clauses.last[clauses.firsts] - clauses.firsts + 1
    short_clauses = clauses.firsts[clause_sizes <= _LONGEST_CLAUSE]

    fields = WordRuns(~in_one_field | (batch.position == 0))
    is_name = np.isin(classes, _NAMED) & (fields.depth == 0) & (fields.last - fields.first < LONGEST_NAME)
    names = name_keys(columns, fields.first[is_name], fields.last[is_name])
    return [
        (words, classes),
        (pairs[is_pair], pair_classes[is_pair]),
        (phrases[short_clauses], classes[short_clauses]),
        (names, classes[is_name]),
    ]


def learn_lexicon(sources: Sequence[Occurrences]) -> KeyTable:
    """Build the lexicon: for each key that is worth keeping, its packed entry."""
    kept_keys, kept_codes = [], []
    for unit, dropped_classes in enumerate(_DROPPED_IF_SEEN_ONCE):
        seen_keys, seen_classes = zip(*(source[unit] for source in sources), strict=True)
        keys, counts = count_by_key(np.concatenate(seen_keys), np.concatenate(seen_classes))
        entries = _entries_from_counts(counts)
        is_kept = (counts.sum(axis=1) > 1) | ~np.isin(entries.likeliest - 1, dropped_classes)
        kept_keys.append(keys[is_kept])
        kept_codes.append(_packed(*entries)[is_kept])
    keys, places = np.unique(shortened(np.concatenate(kept_keys)), return_index=True)
    return KeyTable(keys, np.concatenate(kept_codes)[places].astype(np.uint16))


def _entries_from_counts(counts: Ints) -> _LexiconEntries:
    """Make the entries from ``counts``, which has a row for each key and a column for each class."""
    # Most words are in titles and names. Dividing by a power of each class's size gives the small classes a chance.
    class_sizes = counts.sum(axis=0) + 100.0
    shares = counts / class_sizes**0.4
    ranked = np.argsort(-shares, axis=1, kind="stable") + 1
    purity = np.digitize(shares.max(axis=1) / shares.sum(axis=1), _PURITY_STEPS)
    runner_up = np.where(purity < _PUREST, ranked[:, 1], 0)
    return _LexiconEntries(ranked[:, 0], runner_up, purity, np.digitize(counts.sum(axis=1), _FREQUENCY_STEPS))


def lexicon_columns(lexicon: KeyTable, batch: WordBatch, columns: Columns, clauses: WordRuns) -> Columns:
    """The columns for what the lexicon knows of each word, of the pair that it ends, and of its clause."""
    word_codes, pair_codes, clause_codes = map(lexicon.get, _keys(batch, columns, clauses))
    word = _LexiconEntries.unpacked(word_codes)
    pair_within_clause = _LexiconEntries.unpacked(pair_codes * (clauses.depth > 0))
    winner, clarity = _vote(clauses, word, pair_within_clause)
    return {
        "known": word.summary(),
        "known_classes": _packed(word.likeliest, word.runner_up),
        "known_class": word.likeliest,
        "known_pair": _LexiconEntries.unpacked(pair_codes).summary(),
        "known_clause": _LexiconEntries.unpacked(clause_codes).summary(),
        "vote": _packed(winner, clarity),
        "vote_class": winner,
        "previous_vote": batch.shifted(winner, -1)[clauses.first],
        "next_vote": batch.shifted(winner, 1)[clauses.last],
    }


def name_columns(lexicon: KeyTable, batch: WordBatch, columns: Columns) -> Columns:
    """The columns for the longest known name, such as a journal's, that covers each word."""
    codes, extents = longest_names(lexicon, batch, columns)
    name = _LexiconEntries.unpacked(codes)
    return {"name_class": name.likeliest, "name_extent": extents, "known_name": name.summary()}


def _vote(clauses: WordRuns, *voters: _LexiconEntries) -> tuple[Ints, Ints]:
    """Let the words and pairs of each clause vote on its class. Return, for each word, the winner and its lead."""
    votes = np.zeros(len(clauses.firsts) * _PART_VALUES)
    rows = clauses.run_number * _PART_VALUES
    for voter in voters:
        weight = np.minimum(voter.frequency, 1) + 1  # a key that was seen only once counts half
        votes += np.bincount(rows + voter.likeliest, (voter.purity + 2) * weight, len(votes))
        votes += np.bincount(rows + voter.runner_up, (voter.purity < _PUREST) * weight, len(votes))
    table = votes.reshape(-1, _PART_VALUES)
    table[:, 0] = 1  # all unknown words together
    clarity = np.digitize(table.max(axis=1) / table.sum(axis=1), _CLARITY_STEPS)
    return table.argmax(axis=1).take(clauses.run_number), clarity.take(clauses.run_number)
