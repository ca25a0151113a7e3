"""Builds the model that finds references in documents, for ``python -m stylegen.models DATA documents``.

The model is two small convolutional networks: one labels lines, and one the words of notes. They see no real document.
They learn from generated ones, most with simulated geometry and some set by pdflatex or LibreOffice, whose prose
imitates English, German, Spanish, Portuguese, French and Italian. New kinds of text go in
``_corpus/documents/grammar/``.
"""

import os
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from pathlib import Path
from random import Random

import numpy as np

from stylegen._base.errors import log
from stylegen._base.model_file import write_model_file
from stylegen._bib.entry import Entry
from stylegen._corpus.documents import damage, text_sources
from stylegen._corpus.documents.compose import compose
from stylegen._corpus.documents.document import LabelledLines, label_lines
from stylegen._corpus.documents.external_typesetters import read_back, typeset
from stylegen._corpus.documents.labelled_notes import labelled_notes
from stylegen._corpus.documents.latex import latex_source
from stylegen._corpus.documents.opendocument import office_source
from stylegen._corpus.documents.simulated_typesetter import simulate
from stylegen._corpus.documents.text_sources import TextSources
from stylegen._corpus.variation.borrowing_pool import read_name_pairs
from stylegen._read.finder.layout_features import line_layout_features
from stylegen._read.finder.model import NAME, PATH, DocumentEncoder, DocumentModel, LineRole, NoteWordRole
from stylegen._read.finder.network import Array, NetworkInput
from stylegen._read.finder.word_features import UNKNOWN_WORD_CLASS, WordEncoder, word_key
from stylegen._read.headings import HEADINGS
from stylegen._read.layout.monospace import typeset_in_monospace
from stylegen._read.line import TextLine
from stylegen._text.vocabulary import phrases, word_classes
from stylegen._text.years import FIRST_YEAR, LAST_YEAR
from stylegen._training.networks import Augmentation, NetworkShape, SequenceExample, train_network
from stylegen._training.recipes.boundaries import real_references
from stylegen._training.recipes.data import training_entries

REFERENCES_PER_STYLE = 400
SIMULATED, BY_LATEX, BY_OFFICE, WITH_NOTES = 5000, 100, 80, 6000
"""How many documents are simulated, set by pdflatex, set by LibreOffice, and made of notes alone."""
LINE_EPOCHS, NOTE_EPOCHS = 4, 3

_COPIES_OF_TYPESET = 3
_NOTES_PER_DOCUMENT = 10
_MOST_FEATURES = 2600
_LEXICON_SIZE = 24_000
_WORD = re.compile(r"[^\W\d_]+")
_FIELD_CLASSES = {"title": "title word", "journal": "journal word", "address": "place", "publisher": "publisher word"}


class _FeatureCollector(WordEncoder):
    """A word reader for training, which gives a new number to each feature that it has not met before."""

    def __init__(self, classes: dict[int, str]) -> None:
        self.feature_numbers = {"unseen": 0, UNKNOWN_WORD_CLASS: 1}
        self._words: dict[str, list[int]] = {}
        super().__init__(self.feature_numbers, classes, (FIRST_YEAR, LAST_YEAR))

    def numbered(self, word: str) -> list[int]:
        if word not in self._words:
            self._words[word] = [
                self.feature_numbers.setdefault(feature, len(self.feature_numbers)) for feature in self.features(word)
            ]
        return self._words[word]


def rebuild(data: Path, seed: int = 0) -> None:
    """Rebuild the shipped model in place. It needs pdflatex and LibreOffice, and caches their PDFs."""
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "stylegen" / NAME
    entries = training_entries(data)
    organisations = [name for name, _ in read_name_pairs(data / "names" / "organisations.tsv")]
    sources = TextSources(entries, real_references(data, held_out=False), organisations, REFERENCES_PER_STYLE, seed)
    write_model_file(PATH, NAME, build(sources, lexicon(entries), cache, seed).to_stored(seed))


def build(sources: TextSources, classes: dict[int, str], cache: Path, seed: int) -> DocumentModel:
    """Generate the documents and train both networks. ``classes`` is the :func:`lexicon`."""
    reader = _FeatureCollector(classes)
    encoder = DocumentEncoder(
        reader, HEADINGS, list(line_layout_features(typeset_in_monospace([TextLine("Any line")])[0], HEADINGS))
    )
    lines = _line_examples(simulated_documents(sources, SIMULATED, seed), encoder)
    lines += _COPIES_OF_TYPESET * _line_examples(typeset_documents(sources, cache, seed), encoder)
    notes = list(_note_examples(sources, encoder, seed))

    # Only the commonest features are kept. The others count as unseen.
    counts = sum(
        np.bincount(example.steps.words.ravel(), minlength=len(reader.feature_numbers)) for example in (*lines, *notes)
    )
    commonest = 2 + np.argsort(-np.asarray(counts)[2:], kind="stable")[:_MOST_FEATURES]
    kept = [0, 1, *commonest.tolist()]  # 0 and 1 are reserved, for an unseen feature and an unknown word
    renumbered = np.zeros(len(reader.feature_numbers), np.int32)
    renumbered[kept] = np.arange(len(kept))
    names = list(reader.feature_numbers)
    numbers = {names[old]: new for new, old in enumerate(kept)}
    encoder.reader = WordEncoder(numbers, classes, (FIRST_YEAR, LAST_YEAR))
    hide_words = _word_dropout(renumbered, numbers)

    line_shape = NetworkShape(
        len(kept), embedding=24, width=64, reaches=(1, 1, 2, 4, 8, 16, 32, 1), labels=len(LineRole)
    )
    note_shape = NetworkShape(
        len(kept), embedding=24, width=56, reaches=(1, 1, 2, 4, 8, 16, 2, 1), labels=len(NoteWordRole)
    )
    line_network = train_network(lines, line_shape, LINE_EPOCHS, hide_words, seed)
    return DocumentModel(encoder, line_network, train_network(notes, note_shape, NOTE_EPOCHS, hide_words, seed))


def lexicon(entries: Sequence[Entry]) -> dict[int, str]:
    """The class of each word that the model knows, by the word's key.

    A word of the documents' grammar is a class of its own, unless it is a month. Any other is a cue word, or has the
    class of the field in which it is commonest.
    """
    classes = _classes_by_field(entries) | _classes_of_cue_words()
    for word in sorted(_grammar_words()):
        if word and classes.get(word) != "cue month":
            classes[word] = word
    return {word_key(word): name for word, name in classes.items()}


def _classes_by_field(entries: Sequence[Entry]) -> dict[str, str]:
    """For the commonest words of the entries, the class that each has most often, such as "family name"."""
    uses: dict[str, Counter[str]] = defaultdict(Counter)
    for entry in entries:
        texts = [(name, entry.text(field)) for field, name in _FIELD_CLASSES.items()]
        for person in entry.people("author"):
            texts += [("given name", person.given), ("family name", person.family)]
        for name, text in texts:
            for word in _WORD.findall(text.lower()):
                uses[word][name] += 1
    commonest = sorted(uses, key=lambda word: -uses[word].total())[:_LEXICON_SIZE]
    return {word: uses[word].most_common(1)[0][0] for word in commonest if len(word) > 1}


def _classes_of_cue_words() -> dict[str, str]:
    """The vocabulary's classes. Every language's "see" and "ibid." share the class of a word that the grammar uses."""
    classes = {word: f"cue {name}" for word, name in word_classes().items()}
    for meaning, shared_class in (("see", "cf"), ("ibid", "ibid")):
        classes |= {_letters(phrase): shared_class for phrase in phrases(meaning) if " " not in phrase}
    return classes


def _grammar_words() -> set[str]:
    words: set[str] = set()
    for rule in text_sources.grammar().values():
        for element in chain.from_iterable(rule.alternatives):
            if element.kind == "text":
                words.update(map(_letters, element.value.split()))
    return words


def _letters(word: str) -> str:
    return "".join(_WORD.findall(word.lower()))


def simulated_documents(sources: TextSources, count: int, seed: int) -> Iterator[LabelledLines]:
    """Documents set by the simulated typesetter, some of them damaged or turned into plain text."""
    for number in range(count):
        rng = Random(f"{seed}/simulated/{number}")
        document = compose(sources, rng)
        if rng.random() < 0.03:
            document = damage.in_ideographs(document)
        if rng.random() < 0.05:
            yield damage.as_paragraphs(document)
            continue
        pages, owners = simulate(document, rng)
        lines = label_lines(document, damage.damage_pages(pages, rng), owners)
        yield damage.as_copied_text(lines, rng) if rng.random() < 0.14 else lines


def typeset_documents(sources: TextSources, cache: Path, seed: int) -> Iterator[LabelledLines]:
    """Documents set by pdflatex and by LibreOffice, without those on which the program failed."""
    for ending, count, source_of in ((".tex", BY_LATEX, latex_source), (".fodt", BY_OFFICE, office_source)):
        rng = Random(f"{seed}/{ending}")
        documents = [compose(sources, rng) for _ in range(count)]
        paths = typeset([source_of(document, rng) for document in documents], ending, cache)
        log.info("typeset %d of %d %s files", sum(path.exists() for path in paths), count, ending)
        yield from (read_back(document, path) for document, path in zip(documents, paths, strict=True) if path.exists())


def _line_examples(documents: Iterable[LabelledLines], encoder: DocumentEncoder) -> list[SequenceExample]:
    return [SequenceExample(encoder.lines(lines), np.array(roles)) for lines, roles in documents if lines]


def _note_examples(sources: TextSources, encoder: DocumentEncoder, seed: int) -> Iterator[SequenceExample]:
    rng = Random(f"{seed}/notes")
    for _ in range(WITH_NOTES):
        notes = labelled_notes(sources, rng.randint(1, 2 * _NOTES_PER_DOCUMENT), rng)
        uses = []
        for note in notes:  # the encoder puts one extra step before each note
            uses += [NoteWordRole.COMMENT, *(use for _, use in note)]
        yield SequenceExample(encoder.notes([[word for word, _ in note] for note in notes]), np.array(uses))


def _word_dropout(renumbered: Array, numbers: dict[str, int]) -> Augmentation:
    """An augmentation that renumbers a sequence's features, and makes a random share of its words unknown.

    Real documents have many words that the lexicon lacks, and one in another language has hardly any that it knows.
    """
    is_class = np.array([feature.startswith("class ") for feature in numbers])

    def hide_words(steps: NetworkInput, rng: np.random.Generator) -> NetworkInput:
        words = renumbered[steps.words]
        share = rng.choice((0.05, 0.15, 0.3, 0.9), p=(0.3, 0.4, 0.22, 0.08))
        classes = words[:, -1]
        classes[is_class[classes] & (rng.random(len(words)) < share)] = numbers[UNKNOWN_WORD_CLASS]
        return steps._replace(words=words)

    return hide_words
