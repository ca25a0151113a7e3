"""The default features: conjunctions of what is known of a word, its neighbours, the gaps and the context."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from stylegen._base.errors import StylegenError
from stylegen._engines.crf.context import Columns, clauses_of, context_columns
from stylegen._engines.crf.grid import Grid
from stylegen._engines.crf.keys import Ints, Keys, KeyTable, combine, distinct
from stylegen._engines.crf.lexicon import lexicon_columns, name_columns
from stylegen._engines.crf.vocabulary import GAP_COLUMNS, WORD_COLUMNS, Vocabulary, describe_gaps
from stylegen._engines.descriptions import Descriptions

# A feature is a list of columns; "@n" reads one n words on. The gap columns describe the gap before the word.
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
"""A column, and how many words on it is read."""


def _cell(part: str) -> Cell:
    column, _, offset = part.partition("@")
    return column, int(offset or 0)


class Bundle(NamedTuple):
    """Cells whose values come in few combinations. Their features are scored once for each, not at every position."""

    settled_by: tuple[Cell, ...]
    covers: frozenset[Cell]


def _bundle(settled_by: str, following: str = "") -> Bundle:
    """The ``following`` cells are the same wherever the first ones are."""
    cells = tuple(map(_cell, settled_by.split()))
    return Bundle(cells, frozenset([*cells, *map(_cell, following.split())]))


_OF_A_WORD = (*WORD_COLUMNS, "known", "known_classes", "known_class")
# These only save time. A feature belongs to the first that covers it.
_BUNDLES = (
    *(_bundle(f"spelling@{at}", " ".join(f"{column}@{at}" for column in _OF_A_WORD)) for at in range(-2, 3)),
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


class Group(NamedTuple):
    """Features with a key for each row. ``rows`` gives each position's row; without it, they are the same."""

    keys: list[Keys]
    rows: Ints | None = None


class Words:
    """Describes the words and gaps of a grid."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        self.vocabulary = vocabulary
        self._words = Descriptions(vocabulary.describe_words, WORD_COLUMNS)
        self._gaps = Descriptions(describe_gaps, GAP_COLUMNS)

    def describe(self, grid: Grid) -> Columns:
        """The columns of each position's word and gaps. ``spelling`` numbers the distinct words."""
        columns, spellings = self._words.columns(grid.words)
        columns["spelling"] = spellings
        gaps, _ = self._gaps.columns(grid.gaps)
        before, after = grid.gap_before, grid.gap_before + 1
        columns |= {name: column.take(before) for name, column in gaps.items()}
        columns |= {f"next_{name}": gaps[name].take(after) for name in ("gap", "marks", "first_mark", "blanks")}
        return columns


class Features:
    """Turns a grid into feature keys."""

    def __init__(self, names: Sequence[str], words: Words, lexicon: KeyTable) -> None:
        self.names, self.words, self.lexicon = names, words, lexicon
        self.lexer = words.vocabulary.lexer
        self.cells = {name: [_cell(part) for part in name.split()] for name in names}
        self._needed = {column for cells in self.cells.values() for column, _ in cells}
        self._bundles: dict[Bundle | None, list[str]] = {}
        for name, cells in self.cells.items():
            bundle = next((bundle for bundle in _BUNDLES if bundle.covers.issuperset(cells)), None)
            self._bundles.setdefault(bundle, []).append(name)

    def extract(self, grid: Grid) -> tuple[Columns, list[Group]]:
        columns = self.words.describe(grid)
        clauses = clauses_of(grid, columns)
        columns |= context_columns(grid, columns, clauses) | lexicon_columns(self.lexicon, grid, columns, clauses)
        if "name_class" in self._needed:
            columns |= name_columns(self.lexicon, grid, columns)
        if unknown := self._needed - columns.keys():
            raise StylegenError(f"the CRF model reads the column {min(unknown)!r}, which needs a newer stylegen")
        return columns, list(self._groups(grid, columns | {"clause": clauses.of}))

    def _groups(self, grid: Grid, columns: Columns) -> Iterator[Group]:
        shifted = cache(lambda column, offset: grid.shifted(columns[column], offset))
        for bundle, names in self._bundles.items():
            cells = {cell: shifted(*cell) for name in names for cell in self.cells[name]}
            rows = None
            if bundle:
                samples, rows = distinct([shifted(*cell) for cell in bundle.settled_by])
                cells = {cell: column.take(samples) for cell, column in cells.items()}
            yield Group([combine(name, *map(cells.__getitem__, self.cells[name])) for name in names], rows)
