"""The CRF's columns that describe a word's context: its clause and sentence, open quotes, what came and what comes.

The feature extractor calls it for each batch. A *column* has one whole number for each word of the batch. In the
columns made here the numbers only name cases, and their size means nothing.

Stored models depend on these columns, so a column must never change its values. Add one with a new name instead.
"""

import numpy as np
from numpy.typing import NDArray

from stylegen._engines.crf.gap_features import Pause
from stylegen._engines.crf.keys import Ints, combine
from stylegen._engines.crf.word_batch import WordBatch, WordRuns
from stylegen._engines.crf.word_features import Landmark, WordCase

Columns = dict[str, Ints]
Flags = NDArray[np.bool_]

_BUCKET_STARTS = (1, 2, 3, 4, 6, 8, 12, 18, 28)
_BUCKETS = np.searchsorted(_BUCKET_STARTS, np.arange(_BUCKET_STARTS[-1] + 1), side="right")

# The landmarks that each column takes note of. Splitting them among columns keeps the combinations few.
_SEEN = int(Landmark.IN | Landmark.EDITOR | Landmark.YEAR | Landmark.QUOTE | Landmark.RANGE)
_SEEN_VENUE = int(Landmark.MEETING | Landmark.JOURNAL | Landmark.PUBLISHER | Landmark.ACADEMIC | Landmark.LINK)
_AHEAD = int(Landmark.IN | Landmark.EDITOR | Landmark.YEAR | Landmark.RANGE | Landmark.VOLUME)
_AHEAD_VENUE = int(Landmark.MEETING | Landmark.JOURNAL | Landmark.PUBLISHER | Landmark.PLACE | Landmark.ACADEMIC)
_IN_SENTENCE = int(Landmark.IN | Landmark.EDITOR | Landmark.MEETING | Landmark.JOURNAL | Landmark.YEAR)


def clauses_of(batch: WordBatch, columns: Columns) -> WordRuns:
    """Split the references into clauses: runs of words with no punctuation but the full stops after initials."""
    follows_initial = batch.shifted(columns["case"], -1) == WordCase.INITIAL
    longest_pause = np.where(follows_initial, Pause.STOP, Pause.NONE)
    return _runs_starting_at(batch, columns["pause"] > longest_pause)


def context_columns(batch: WordBatch, columns: Columns, clauses: WordRuns) -> Columns:
    """Compute all the context columns from the columns of the words and gaps."""
    references = WordRuns(batch.position == 0)
    ends_range = _ends_range(batch, columns)
    signs = _landmarks(columns, ends_range)
    return {
        **_place_columns(batch),
        **_enclosure_columns(batch, columns, references),
        **_number_columns(batch, columns, references, ends_range),
        **_opening_columns(batch, columns, references),
        **_landmark_columns(batch, references, signs),
        **_chunk_columns(batch, columns),
        **_clause_columns(batch, columns, references, clauses, signs),
        **_sentence_columns(batch, columns, references, signs),
    }


def run_hash(runs: WordRuns, *columns: Ints) -> Ints:
    """For each word, a hash of the whole sequence of values in its run."""
    keys = combine("pattern", runs.depth, *columns)
    # Scrambled before they are added up, or runs that merely swap two values would have the same sum.
    scrambled = keys ^ keys >> np.uint64(29)
    return runs.total(scrambled.view(np.int64) * keys.view(np.int64))


def _bucket(counts: Ints) -> Ints:
    """Put counts into buckets: small ones stay apart, and larger ones are lumped together."""
    return _BUCKETS.take(counts, mode="clip")


def _runs_starting_at(batch: WordBatch, opens: Flags) -> WordRuns:
    """Runs that begin at these words, and at the start of each reference."""
    return WordRuns((batch.position == 0) | opens)


def _capped_pair(first: Ints, second: Ints, most: int) -> Ints:
    """One value for two counts, each of which stops at ``most``."""
    pair: Ints = np.minimum(first, most) * (most + 1) + np.minimum(second, most)
    return pair


def _ends_range(batch: WordBatch, columns: Columns) -> Flags:
    """Whether each word ends a range, as the 160 of "153-160" does."""
    is_number = columns["value"] > 0
    follows_number = batch.shifted(columns["value"], -1) > 0
    return (columns["dash"] > 0) & is_number & follows_number


def _landmarks(columns: Columns, ends_range: Flags) -> Ints:
    """Each word's ``Landmark`` flags, including those that depend on the punctuation before it."""
    # "in" is a landmark only where it opens a clause.
    is_mid_clause = columns["pause"] == Pause.NONE
    signs = np.where(is_mid_clause, columns["signs"] & ~int(Landmark.IN), columns["signs"])
    follows_quotation = columns["quote"] < 0
    signs |= ends_range * int(Landmark.RANGE) | follows_quotation * int(Landmark.QUOTE)
    return signs


def _place_columns(batch: WordBatch) -> Columns:
    """How far each word is from the start and from the end of its reference, and in which eighth it lies."""
    eighth = 8 * batch.position // batch.counts[batch.owner]
    return {"position": _bucket(batch.position), "remaining": _bucket(batch.remaining), "progress": eighth}


def _enclosure_columns(batch: WordBatch, columns: Columns, references: WordRuns) -> Columns:
    """Whether each word is in italics, in quotation marks or in brackets."""
    runs = [sorted(reference.italics) for reference in batch.references]
    is_italic = (batch.covering(runs) >= 0).astype(np.int64)
    follows_italic = batch.shifted(is_italic, -1).clip(0)
    openers = columns["marks"] * (columns["quote"] > 0)
    font = 1 + is_italic + 2 * follows_italic
    return {
        "italic": font * references.union(is_italic),  # 0 throughout a reference that has no fonts
        "quote_opener": np.where(columns["quote"] < 0, batch.shifted(references.latest(openers), -1), 0),
        "quoted": references.latest(columns["quote"]),
        "bracketed": references.latest(np.sign(columns["brackets"])),
    }


def _number_columns(batch: WordBatch, columns: Columns, references: WordRuns, ends_range: Flags) -> Columns:
    """Whether a number exceeds the one just before it, and how many years and numbers come before and after."""
    previous = batch.shifted(columns["value"], -1)
    rises = (columns["value"] > previous) & (previous > 0)
    is_year = (columns["case"] == WordCase.YEAR).astype(np.int64)
    is_number = (columns["case"] == WordCase.NUMBER).astype(np.int64)
    numbers_before = references.before(is_number)
    numbers_left = references.total(is_number) - numbers_before
    return {
        "rises": rises + 2 * ends_range,
        "years": _capped_pair(references.before(is_year), references.total(is_year), 2),
        "numbers": _capped_pair(numbers_before, numbers_left, 4),
    }


def _opening_columns(batch: WordBatch, columns: Columns, references: WordRuns) -> Columns:
    """How the reference begins, and how many long lower-case words have come.

    The form of the first name ("Okafor, A." or "A. Okafor") predicts that of the others, and lower-case words show that
    the names are over.
    """
    case = columns["case"]
    has_marker = columns["value"][references.first] > 0
    first_word = np.minimum(references.first + has_marker, references.last)
    pause_after_first = batch.shifted(columns["pause"], 1)[first_word]
    case_after_first = batch.shifted(case, 1)[first_word]
    is_prose = (case == WordCase.LOWER) & (columns["length"] > 3)
    return {
        "opening": combine("opening", case[first_word], pause_after_first, case_after_first).view(np.int64),
        "prose": _bucket(references.before(is_prose.astype(np.int64))) // 2,
    }


def _landmark_columns(batch: WordBatch, references: WordRuns, signs: Ints) -> Columns:
    """Which landmarks come before each word and which after it, and the nearest on each side."""
    seen, ahead = np.zeros_like(signs), np.zeros_like(signs)
    for sign in map(int, Landmark):
        here = signs & sign
        earlier = references.before(here)
        later = references.total(here) - earlier - here
        seen |= (earlier > 0) * sign
        ahead |= (later > 0) * sign
    return {
        "seen": seen & _SEEN,
        "seen_venue": seen & _SEEN_VENUE,
        "ahead": ahead & _AHEAD,
        "ahead_venue": ahead & _AHEAD_VENUE,
        "last_sign": batch.shifted(references.latest(signs), -1),
        "next_sign": batch.shifted(references.coming(signs), 1),
    }


def _chunk_columns(batch: WordBatch, columns: Columns) -> Columns:
    """A chunk is what stands between two spaces, such as "14(3):153-60"."""
    chunks = _runs_starting_at(batch, columns["spaced"] > 0)
    is_inner = chunks.depth > 0
    form = run_hash(chunks, columns["shape"], columns["marks"] * is_inner)
    return {"chunk": form + chunks.depth, "chunk_first": np.where(is_inner, columns["kind"][chunks.first], 0)}


def _clause_columns(
    batch: WordBatch, columns: Columns, references: WordRuns, clauses: WordRuns, signs: Ints
) -> Columns:
    """What each word's clause is like: its size, its first and last word, and what stands around it."""
    first, last = clauses.first, clauses.last
    is_first, is_last = clauses.depth == 0, np.arange(batch.size) == last
    return {
        "clause_count": _bucket(clauses.run_number - clauses.run_number[references.first]),
        "clause_size": _bucket(last - first + 1),
        "clause_place": is_first + 2 * is_last,
        "clause_cases": clauses.union(1 << columns["case"]),
        "clause_signs": clauses.union(signs),
        "clause_first": columns["word"][first],
        "clause_last": columns["word"][last],
        "clause_opener": columns["marks"][first],
        "clause_closer": columns["next_marks"][last],
        "before_clause": batch.shifted(columns["kind"], -1)[first],
        "after_clause": batch.shifted(columns["kind"], 1)[last],
    }


def _sentence_columns(batch: WordBatch, columns: Columns, references: WordRuns, signs: Ints) -> Columns:
    """A full stop ends a sentence, unless the word before it looks like an abbreviation."""
    follows_long_word = batch.shifted(columns["length"], -1) > 4
    follows_lower_case = batch.shifted(columns["case"], -1) == WordCase.LOWER
    follows_full_stop = (columns["pause"] == Pause.STOP) & (follows_long_word | follows_lower_case)
    sentences = _runs_starting_at(batch, follows_full_stop | (columns["pause"] == Pause.STRONG))
    latest_in = references.latest(np.where(signs & Landmark.IN, sentences.run_number + 1, 0))
    return {
        "sentences_since_in": np.where(latest_in > 0, np.minimum(sentences.run_number + 2 - latest_in, 4), 0),
        "sentence_count": np.minimum(sentences.run_number - sentences.run_number[references.first], 5),
        "sentences_left": np.minimum(sentences.run_number[references.last] - sentences.run_number, 4),
        "sentence_first": columns["kind"][sentences.first],
        "sentence_signs": sentences.union(signs) & _IN_SENTENCE,
    }
