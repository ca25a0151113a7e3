"""Turns labelled references into the CRF's training examples: the feature keys and the right state of each word.

The engine calls it before fitting the weights. For the default features it also builds the lexicon, from the references
and from any .bib records.
"""

from collections.abc import Iterator, Sequence
from random import Random
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from stylegen._base.reference import PEOPLE_LABELS, Reference, Span
from stylegen._engines.crf.context import clauses_of
from stylegen._engines.crf.features import FEATURES, FeatureExtractor, FeatureGroup, WordDescriber
from stylegen._engines.crf.keys import Ints, Keys, text_key
from stylegen._engines.crf.lexicon import CLASSES, Occurrences, labelled_occurrences, learn_lexicon
from stylegen._engines.crf.states import gold_states
from stylegen._engines.crf.template import FeatureTemplate
from stylegen._engines.crf.word_batch import WORDS, WordBatch
from stylegen._engines.crf.word_features import CrfVocabulary
from stylegen._engines.protocol import Settings

if TYPE_CHECKING:
    from stylegen._bib.entry import Entry

_FOLDS = 5


class TrainingExamples(NamedTuple):
    """Sequences of lengths ``counts``, end to end: each feature's key at each position, and each position's state."""

    keys: Sequence[Keys]
    states: Sequence[str]
    counts: Ints


def _folds(references: Sequence[Reference]) -> list[list[Reference]]:
    """Split references into folds, so that everything that comes from one work falls in the same fold."""
    folds: list[list[Reference]] = [[] for _ in range(_FOLDS)]
    for reference in references:
        folds[text_key(reference.key or reference.text) % _FOLDS].append(reference)
    return folds


def _fields(entry: "Entry") -> Iterator[Reference]:
    """Each field of a .bib record that the lexicon learns from, as a reference with one span."""
    for label in CLASSES:
        text = entry.text(label)
        if label in PEOPLE_LABELS:
            text = text.replace(" and ", "; ")
        if text:
            yield Reference(text, (Span(label, 0, len(text)),), key=entry.key)


def _occurrences_in(references: Sequence[Reference], words: WordDescriber) -> Occurrences:
    batch = WordBatch(references, WORDS)
    if not batch.size:
        return [(np.zeros(0, np.uint64), np.zeros(0, np.int64))] * 4
    columns = words.describe(batch)
    return labelled_occurrences(batch, columns, clauses_of(batch, columns))


def key_columns(groups: Sequence[FeatureGroup]) -> list[Keys]:
    """For each feature, its key at every position."""
    return [column if rows is None else column[rows] for keys, rows in groups for column in keys]


def template_examples(corpus: Sequence[Reference], template: FeatureTemplate) -> TrainingExamples:
    batch = WordBatch(corpus, template.lexer)
    counts = batch.counts if template.has_transitions else np.ones(batch.size, np.int64)
    return TrainingExamples(key_columns(template.extract(batch)[1]), gold_states(batch, cues=False), counts)


def default_examples(corpus: Sequence[Reference], settings: Settings) -> tuple[FeatureExtractor, TrainingExamples]:
    """Return the default features with their lexicon, and the corpus as examples.

    Each fold of the corpus sees a lexicon made from the other folds. With its own words in the lexicon, the CRF would
    learn to trust the lexicon far more than it should on new references.
    """
    words, rng = WordDescriber(CrfVocabulary.current()), Random(settings.seed)
    seen = [_occurrences_in(references, words) for references in _folds(_lexicon_sources(corpus, settings.entries))]
    columns, examples = [], []
    for fold, references in enumerate(_folds(corpus)):
        references += settings.augment([reference for reference in references if not reference.style], rng)
        examples += references
        batch = WordBatch(references, WORDS)
        if batch.size:
            features = FeatureExtractor(FEATURES, words, learn_lexicon(seen[:fold] + seen[fold + 1 :]))
            columns.append(key_columns(features.extract(batch)[1]))
    batch = WordBatch(examples, WORDS)
    keys = [np.concatenate(parts) for parts in zip(*columns, strict=True)]
    return FeatureExtractor(FEATURES, words, learn_lexicon(seen)), TrainingExamples(
        keys, gold_states(batch, cues=True), batch.counts
    )


def _lexicon_sources(corpus: Sequence[Reference], entries: Sequence["Entry"]) -> list[Reference]:
    """The records' fields, and the references that were not rendered from those records."""
    entry_keys = {entry.key for entry in entries}
    sources = [reference for reference in corpus if reference.key not in entry_keys]
    return sources + [field for entry in entries for field in _fields(entry)]
