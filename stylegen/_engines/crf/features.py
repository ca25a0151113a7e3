"""The CRF's default features, and their extraction from a batch of references. Training and labelling both use it.

A *column* is one fact about every word of a batch, such as its shape or the punctuation before it. A feature combines
the values of some columns: ``"word@-1 marks"`` is the previous word together with the punctuation before this one. Each
combination of values is hashed to a key, which has its own weights.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from stylegen._base.errors import StylegenError
from stylegen._engines.column_cache import ColumnCache
from stylegen._engines.crf.context import Columns, clauses_of, context_columns
from stylegen._engines.crf.gap_features import GAP_COLUMNS
from stylegen._engines.crf.keys import Ints, Keys, KeyTable, combine, distinct
from stylegen._engines.crf.lexicon import lexicon_columns, name_columns
from stylegen._engines.crf.word_batch import WordBatch
from stylegen._engines.crf.word_features import WORD_COLUMNS, CrfVocabulary

# The columns are defined in word_features.py, gap_features.py, context.py and lexicon.py. "@n" reads a column n words
# further on. The gap columns describe the gap before the word, and those that begin with "next_" the gap after it.
# Stored weights are found by these names, so a column never changes its meaning: a new meaning takes a new name.
FEATURES = (
    "word", "prefix", "suffix", "ending", "shape", "kind", "case length",
    "word@-1", "kind@-1", "word@1", "kind@1", "word@-2", "kind@-2", "word@2", "kind@2",
    "gap", "next_gap", "marks@-1", "next_marks@1", "marks next_marks", "marks kind", "kind next_marks",
    "kind@-1 marks", "word@-1 marks", "marks word", "word next_marks", "next_marks kind@1", "word@-1 word",
    "shape@-1 marks shape", "shape next_marks shape@1", "marks shape next_marks", "kind@-1 kind",
    "case@-2 marks@-1 case@-1 marks case", "case next_marks case@1 next_marks@1 case@2",
    "case@-1 marks case next_marks case@1", "case@1 case@2 case@3",
    "position", "remaining", "progress", "italic", "quoted bracketed", "quoted marks", "shape rises rises@1",
    "case years", "case numbers", "prose", "seen", "seen_venue", "ahead", "ahead_venue", "last_sign", "next_sign",
    "last_sign next_sign case", "chunk", "chunk_first", "clause_count", "clause_size clause_cases",
    "clause_place clause_size", "clause_signs", "clause_first", "clause_last", "clause_opener clause_closer",
    "before_clause clause_opener", "clause_closer after_clause", "sentence_count sentences_left", "sentence_first",
    "sentence_signs", "marks seen", "marks prose", "marks sentence_count sentences_left", "marks vote",
    "opening case@-1 marks case prose", "opening marks case next_marks case@1",
    "known", "known_classes case", "known@-1", "known@1", "known_pair", "known_pair@1", "known_clause", "vote",
    "known_class@-1 pause known_class", "previous_vote vote_class clause_place", "vote_class next_vote",
    "previous_vote marks vote_class", "known_name name_extent", "name_class name_extent marks",
    "name_class@-1 name_extent@-1 pause", "quote_opener marks", "bracketed@-1 marks",
    "sentences_since_in seen",
    "sentences_since_in case@-1 marks case",
)  # fmt: skip


Cell = tuple[str, int]
"""A column's name, and the offset in words at which it is read."""


def _cell(part: str) -> Cell:
    column, _, offset = part.partition("@")
    return column, int(offset or 0)


class CellBundle(NamedTuple):
    """Cells whose values come in few combinations, such as all that depends on a word's spelling.

    Features that read only these cells are scored once for each combination, and not at every position.
    """

    determined_by: tuple[Cell, ...]
    """The cells whose values determine all the others."""
    covers: frozenset[Cell]


def _bundle(determined_by: str, dependent: str = "") -> CellBundle:
    """Make a bundle from two lists of cells. The values of the first must determine those of the second."""
    cells = tuple(map(_cell, determined_by.split()))
    return CellBundle(cells, frozenset([*cells, *map(_cell, dependent.split())]))


_DETERMINED_BY_SPELLING = (*WORD_COLUMNS, "known", "known_classes", "known_class")
# Bundles only save time, and change no result. A feature belongs to the first bundle that covers all its cells.
_BUNDLES = (
    *(
        _bundle(f"spelling@{at}", " ".join(f"{column}@{at}" for column in _DETERMINED_BY_SPELLING))
        for at in range(-2, 3)
    ),
    _bundle("gap next_gap kind shape", "marks next_marks"),
    _bundle("position remaining progress italic"),
    _bundle("case years numbers prose quoted bracketed"),
    _bundle("seen seen_venue ahead ahead_venue last_sign next_sign"),
    _bundle(
        "clause",
        "clause_count clause_size clause_cases clause_signs clause_first clause_last clause_opener clause_closer "
        "before_clause after_clause known_clause vote vote_class next_vote",
    ),
    _bundle("sentence_count sentences_left sentence_first sentence_signs"),
    _bundle("marks seen prose quoted bracketed@-1 quote_opener sentences_since_in"),
    _bundle("known_name name_extent marks pause name_class@-1 name_extent@-1", "name_class"),
    _bundle("previous_vote vote marks clause_place", "vote_class"),
    _bundle("kind@-1 shape@-1 marks kind shape"),
    _bundle("shape rises next_marks kind@1 shape@1 rises@1"),
    _bundle("case@-2 marks@-1 case@-1 marks case sentences_since_in"),
    _bundle("case next_marks case@1 next_marks@1 case@2 case@3"),
    _bundle("chunk chunk_first"),
)


class FeatureGroup(NamedTuple):
    """The keys of some features: an array for each feature.

    If ``rows`` is None, the arrays have a key for each position. Otherwise they have one for each distinct combination
    of values, and ``rows`` gives each position's index in them.
    """

    keys: list[Keys]
    rows: Ints | None = None


class WordDescriber:
    """Computes and caches the columns that depend on one word or one gap alone."""

    def __init__(self, vocabulary: CrfVocabulary) -> None:
        self.vocabulary = vocabulary
        self._words = ColumnCache(vocabulary.describe_words, WORD_COLUMNS)
        self._gaps = ColumnCache(vocabulary.describe_gaps, GAP_COLUMNS)

    def describe(self, batch: WordBatch) -> Columns:
        """The columns of each position's word and gaps. ``spelling`` numbers the distinct words."""
        columns, spellings = self._words.columns(batch.words)
        columns["spelling"] = spellings
        gaps, _ = self._gaps.columns(batch.gaps)
        before, after = batch.gap_before, batch.gap_before + 1
        columns |= {name: column.take(before) for name, column in gaps.items()}
        columns |= {f"next_{name}": gaps[name].take(after) for name in ("gap", "marks", "first_mark", "blanks")}
        return columns


class FeatureExtractor:
    """Extracts the features with these ``names`` from a batch."""

    def __init__(self, names: Sequence[str], words: WordDescriber, lexicon: KeyTable) -> None:
        self.names, self.words, self.lexicon = names, words, lexicon
        self.lexer = words.vocabulary.lexer
        self.cells = {name: [_cell(part) for part in name.split()] for name in names}
        self._needed = {column for cells in self.cells.values() for column, _ in cells}
        self._bundles: dict[CellBundle | None, list[str]] = {}
        for name, cells in self.cells.items():
            bundle = next((bundle for bundle in _BUNDLES if bundle.covers.issuperset(cells)), None)
            self._bundles.setdefault(bundle, []).append(name)

    def extract(self, batch: WordBatch) -> tuple[Columns, list[FeatureGroup]]:
        """Return all the columns, and the features' keys."""
        columns = self.words.describe(batch)
        clauses = clauses_of(batch, columns)
        columns |= context_columns(batch, columns, clauses) | lexicon_columns(self.lexicon, batch, columns, clauses)
        if "name_class" in self._needed:
            columns |= name_columns(self.lexicon, batch, columns)
        if unknown := self._needed - columns.keys():
            raise StylegenError(f"the CRF model reads the column {min(unknown)!r}, which needs a newer stylegen")
        return columns, list(self._groups(batch, columns | {"clause": clauses.run_number}))

    def _groups(self, batch: WordBatch, columns: Columns) -> Iterator[FeatureGroup]:
        shifted = cache(lambda column, offset: batch.shifted(columns[column], offset))
        for bundle, names in self._bundles.items():
            cells = {cell: shifted(*cell) for name in names for cell in self.cells[name]}
            rows = None
            if bundle:
                samples, rows = distinct([shifted(*cell) for cell in bundle.determined_by])
                cells = {cell: column.take(samples) for cell, column in cells.items()}
            yield FeatureGroup([combine(name, *map(cells.__getitem__, self.cells[name])) for name in names], rows)
