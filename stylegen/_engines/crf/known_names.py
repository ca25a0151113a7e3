"""Finds whole names of journals, publishers and institutions that the CRF's lexicon knows.

Punctuation cuts "Proc. Natl. Acad. Sci. USA" and "Brain, Behavior, and Immunity" into several clauses, but each is
found here as one name. The lexicon calls this module, both to learn names and to look them up.
"""

import numpy as np

from stylegen._engines.crf.context import Columns
from stylegen._engines.crf.gap_features import Pause
from stylegen._engines.crf.keys import Ints, Keys, KeyTable, combine, text_key
from stylegen._engines.crf.word_batch import WordBatch

LONGEST_NAME = 12  # words
_AND, _THE, _IN = map(text_key, ("and", "the", "in"))
_LARGEST_SIZE_FEATURE = 4
_CODE_BITS = 16


def name_keys(columns: Columns, firsts: Ints, lasts: Ints) -> Keys:
    """A key for the words from each of ``firsts`` to its last. "And" and "the", often dropped, are ignored."""
    word = columns["word"]
    keys = combine("name word", word)
    scrambled = (keys ^ keys >> np.uint64(29)) * ((word != _AND) & (word != _THE))
    sums = np.append(np.uint64(0), scrambled.cumsum())
    return combine("name", (sums[lasts + 1] - sums[firsts]).view(np.int64))


def longest_names(lexicon: KeyTable, batch: WordBatch, columns: Columns) -> tuple[Ints, Ints]:
    """For each word, find the longest known name that covers it.

    Return the lexicon's entry for that name, and one number for the name's length and whether the word is its first or
    its last. Both are 0 for a word in no known name.
    """
    firsts, sizes = _candidate_names(batch, columns)
    codes = lexicon.get(name_keys(columns, firsts, firsts + sizes - 1))
    firsts, sizes, codes = (column[codes > 0] for column in (firsts, sizes, codes))

    # One row for each word of each name.
    depths = np.arange(sizes.sum()) - np.repeat(sizes.cumsum() - sizes, sizes)
    firsts, sizes, codes = (np.repeat(column, sizes) for column in (firsts, sizes, codes))
    places = (depths == 0) + 2 * (depths == sizes - 1)
    # The size goes in the highest bits, so that the maximum is the longest name and brings its other values along.
    best = np.zeros(batch.size, np.int64)
    np.maximum.at(best, firsts + depths, (sizes * 4 + places) << _CODE_BITS | codes)
    best_sizes, best_places = np.divmod(best >> _CODE_BITS, 4)
    return best & (1 << _CODE_BITS) - 1, np.minimum(best_sizes, _LARGEST_SIZE_FEATURE) * 4 + best_places


def _candidate_names(batch: WordBatch, columns: Columns) -> tuple[Ints, Ints]:
    """The first word and the size of each stretch that could be a name: punctuation or a number is at both its ends."""
    is_number = columns["value"] > 0
    follows_break = (batch.position == 0) | (columns["pause"] > Pause.NONE) | np.roll(is_number, 1)
    may_open = (follows_break | (np.roll(columns["word"], 1) == _IN)) & ~is_number
    may_close = np.roll(follows_break | is_number, -1) & ~is_number
    openers = np.flatnonzero(may_open)
    steps = np.arange(LONGEST_NAME)
    fits = may_close.take(openers[:, None] + steps, mode="clip") & (steps <= batch.remaining[openers, None])
    rows, extra_words = np.nonzero(fits)
    return openers[rows], extra_words + 1
