"""The document model: its labels, its two networks, the encoding of their input, and its file format.

The document finder loads the shipped model with ``document_model``, and the training recipe builds and stores it. The
file carries its own features, word classes and heading patterns, so later changes to the code do not affect it.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import cache
from pathlib import Path

import numpy as np

from stylegen._base.errors import StylegenError
from stylegen._base.model_file import ModelData, pack_strings, read_model_file, unpack_strings
from stylegen._read.finder.layout_features import line_layout_features
from stylegen._read.finder.network import Array, ConvolutionalNetwork, NetworkInput
from stylegen._read.finder.word_features import NOTHING, WordEncoder, words_of
from stylegen._read.layout.page import PrintedLine

NAME = "documents"
VERSION = 1
"""Rises when a model needs something that older code lacks, or the labels or slots below change."""
PATH = Path(__file__).parents[2] / "models" / f"{NAME}.npz"


class LineRole(IntEnum):
    """The label of a line. ``FIRST`` is the first line of a reference or a note, and ``MORE`` is any later one."""

    TEXT = 0
    MARGIN = 1
    """A running head or foot, or a page's number."""
    REFERENCE_FIRST = 2
    REFERENCE_MORE = 3
    NOTE_FIRST = 4
    NOTE_MORE = 5


class NoteWordRole(IntEnum):
    """The label of a word in a note: commentary, or the first or a later word of a full or a short citation."""

    COMMENT = 0
    FULL_FIRST = 1
    FULL_MORE = 2
    SHORT_FIRST = 3
    """A short citation depends on another one: "Ibid., 45", or "Bell 2010: 12"."""
    SHORT_MORE = 4


NoteWord = tuple[str, bool]
"""A word, and whether it is italic."""


@dataclass
class DocumentEncoder:
    """Turns lines and notes into the networks' input."""

    reader: WordEncoder
    headings: Mapping[str, re.Pattern[str]]
    measure_names: Sequence[str]

    def lines(self, lines: Sequence[PrintedLine]) -> NetworkInput:
        """Encode a document. A line has six slots: its first three words, its last two, and all its words."""
        words: list[str] = []
        slot_starts: list[int] = []
        for line in lines:
            all_words = words_of(line.with_marker_apart().text) or [NOTHING]
            padded = [NOTHING, *all_words, NOTHING, NOTHING]
            first_three, last_two = padded[1:4], padded[-4:-2]
            slot_starts += range(len(words), len(words) + 6)
            words += [*first_three, *last_two, *all_words]
        measures = line_layout_features(lines, self.headings)
        table = np.column_stack([measures[name] for name in self.measure_names]).astype(np.float32)
        return NetworkInput(self.reader.table(words), np.array(slot_starts), table)

    def notes(self, notes: Sequence[Sequence[NoteWord]]) -> NetworkInput:
        """Encode all the notes as one sequence of words, with an empty word before each note."""
        words = [word for note in notes for word in ((NOTHING, False), *note)]
        italics = np.array([[is_italic] for _, is_italic in words], np.float32)
        return NetworkInput(self.reader.table([text for text, _ in words]), np.arange(len(words)), italics)


@dataclass
class DocumentModel:
    encoder: DocumentEncoder
    line_network: ConvolutionalNetwork
    note_network: ConvolutionalNetwork

    def roles(self, lines: Sequence[PrintedLine]) -> Array:
        """For each line, the log probability of each :class:`LineRole`."""
        return self.line_network.log_probabilities(self.encoder.lines(lines))

    def uses(self, notes: Sequence[Sequence[NoteWord]]) -> list[Array]:
        """For each word of each note, the log probability of each :class:`NoteWordRole`."""
        scores = self.note_network.log_probabilities(self.encoder.notes(notes))
        ends = np.cumsum([len(note) + 1 for note in notes])
        return [of_note[1:] for of_note in np.split(scores, ends[:-1])]

    def to_stored(self, seed: int) -> ModelData:
        reader, networks = self.encoder.reader, {"lines": self.line_network, "notes": self.note_network}
        class_names = sorted(set(reader.classes.values()))
        class_numbers = {name: number for number, name in enumerate(class_names)}
        meta = {
            "version": VERSION,
            "seed": seed,
            "years": [reader.years[0], reader.years[-1]],
            "headings": {kind: pattern.pattern for kind, pattern in self.encoder.headings.items()},
            "measures": list(self.encoder.measure_names),
            "reaches": {name: list(network.reaches) for name, network in networks.items()},
        }
        arrays: dict[str, Array] = {
            "features": pack_strings(sorted(reader.numbers, key=reader.numbers.__getitem__)),
            "class_names": pack_strings(class_names),
            "word_keys": np.array(list(reader.classes), np.uint32),
            "word_classes": np.array([class_numbers[name] for name in reader.classes.values()], np.uint16),
        }
        for name, network in networks.items():
            arrays |= {f"{name}.{part}": weights.astype(np.float16) for part, weights in network.weights.items()}
        return ModelData(meta, arrays)

    @classmethod
    def from_stored(cls, stored: ModelData) -> "DocumentModel":
        meta, arrays = stored.meta, stored.arrays
        numbers = {feature: number for number, feature in enumerate(unpack_strings(arrays["features"]))}
        class_names = np.array(unpack_strings(arrays["class_names"]), object)
        classes = dict(zip(arrays["word_keys"].tolist(), class_names[arrays["word_classes"]].tolist(), strict=True))
        headings = {kind: re.compile(pattern) for kind, pattern in meta["headings"].items()}
        weights: dict[str, dict[str, Array]] = {"lines": {}, "notes": {}}
        for name, array in arrays.items():
            network, _, part = name.partition(".")  # only weights have a dot in their names, as "lines.input" does
            if part:
                weights[network][part] = array.astype(np.float32)
        lines, notes = (ConvolutionalNetwork(weights[name], meta["reaches"][name]) for name in ("lines", "notes"))
        return cls(
            DocumentEncoder(WordEncoder(numbers, classes, meta["years"]), headings, meta["measures"]), lines, notes
        )


@cache
def document_model() -> DocumentModel:
    """Load the shipped model."""
    name, stored = read_model_file(PATH)
    if (name, stored.meta.get("version")) != (NAME, VERSION):
        raise StylegenError(f"{PATH}: not the document model of this release; install stylegen again")
    return DocumentModel.from_stored(stored)
