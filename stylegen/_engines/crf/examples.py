"""From labelled references and .bib records to training examples."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np

from stylegen._engines.crf.context import clauses_of
from stylegen._engines.crf.features import FEATURES, Features, Words
from stylegen._engines.crf.grid import WORDS, Grid
from stylegen._engines.crf.keys import text_key
from stylegen._engines.crf.lexicon import CLASSES, Sightings, learn_lexicon, sightings
from stylegen._engines.crf.states import gold_states
from stylegen._engines.crf.training import Examples, key_matrix
from stylegen._engines.crf.vocabulary import read_cues
from stylegen._reference import PEOPLE_LABELS, Reference, Span

if TYPE_CHECKING:
    from stylegen._bib.entry import Entry

_FOLDS = 5


def _fold(reference: Reference) -> int:
    return text_key(reference.key or reference.text) % _FOLDS


def _fields(entry: "Entry") -> Iterator[Reference]:
    """Each field that the lexicon knows, as a reference of one span."""
    for label in CLASSES:
        text = entry.text(label)
        if label in PEOPLE_LABELS:
            text = text.replace(" and ", "; ")
        if text:
            yield Reference(text, (Span(label, 0, len(text)),), key=entry.key)


def _sightings(references: Sequence[Reference], words: Words) -> Sightings:
    grid = Grid(references, WORDS)
    if not grid.size:
        return [(np.zeros(0, np.uint64), np.zeros(0, np.int64))] * 3
    columns, _, _ = words.describe(grid)
    return sightings(grid, columns, clauses_of(grid, columns))


def prepare(corpus: Sequence[Reference], entries: Sequence["Entry"]) -> tuple[Features, Examples]:
    """The features with their lexicon, and the corpus as examples.

    Each fifth of the corpus sees a lexicon made from the other four. With its own words in the lexicon, the CRF
    would learn to trust it far more than new references deserve.
    """
    words = Words(read_cues())
    entry_keys = {entry.key for entry in entries}
    sources = [reference for reference in corpus if reference.key not in entry_keys]
    sources += [field for entry in entries for field in _fields(entry)]
    seen = [_sightings([source for source in sources if _fold(source) == fold], words) for fold in range(_FOLDS)]
    folds = [[reference for reference in corpus if _fold(reference) == fold] for fold in range(_FOLDS)]
    matrices = []
    for fold, references in enumerate(folds):
        grid = Grid(references, WORDS)
        if grid.size:
            features = Features(FEATURES, words, learn_lexicon(seen[:fold] + seen[fold + 1 :]))
            matrices.append(key_matrix(features.extract(grid)[1]))
    grid = Grid([reference for references in folds for reference in references], WORDS)
    examples = Examples(np.concatenate(matrices), gold_states(grid, cues=True), grid.counts)
    return Features(FEATURES, words, learn_lexicon(seen)), examples
