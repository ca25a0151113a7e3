"""The CRF's columns that depend on one word alone: its spelling, its shape, and whether it is a cue word.

The feature extractor calls this once for each distinct word. Stored models depend on these values, so they must never
change. The columns are:

- ``word``: the word in lower case and without accents. A number above 31 is replaced by its shape.
- ``prefix``, ``suffix`` and ``ending``: its first four, last four and last two characters (half as many in a script
  without capitals).
- ``shape``: such as "Aaaaa" or "999". ``kind`` is the same, except that a cue word has its class.
- ``case``, ``length``, ``value`` (of a number, or else 0) and ``signs`` (its landmark flags).
"""

import unicodedata
from collections.abc import Mapping, Sequence
from enum import IntEnum, IntFlag
from typing import Any, NamedTuple

import numpy as np

from stylegen._base.patterns import lazy_pattern
from stylegen._engines.column_cache import numbering
from stylegen._engines.crf.gap_features import CURRENT_MARKS, GapMarks, describe_gaps
from stylegen._engines.crf.keys import Ints, text_key, text_keys
from stylegen._engines.crf.word_batch import WORDS
from stylegen._text.folding import fold_word
from stylegen._text.lexer import Lexer

WORD_COLUMNS = ("word", "prefix", "suffix", "ending", "shape", "kind", "case", "length", "value", "signs")

# Roman numerals of two letters or more: "XIV", or loosely "CLXII".
_ROMAN = lazy_pattern(r"(?=..)X{0,3}(?:IX|IV|V?I{0,3})|[LC][LXVI]{1,6}")
_LAST_DAY_OF_MONTH = 31


class WordCase(IntEnum):
    """How a word is written. ``INITIAL`` is a single capital."""

    LOWER = 1
    CAPITALISED = 2
    INITIAL = 3
    UPPER = 4
    NUMBER = 5
    YEAR = 6
    OTHER = 7


class Landmark(IntFlag):
    """Kinds of word that help to label the rest of a reference: after "In" or "eds", say, a title is a book's.

    Model files hold the members' names, and features hold their values.
    """

    IN = 1
    EDITOR = 2
    MEETING = 4
    JOURNAL = 8
    PUBLISHER = 16
    PLACE = 32
    ACADEMIC = 64
    LINK = 128
    VOLUME = 256
    YEAR = 512
    RANGE = 1024
    QUOTE = 2048


# Made once, because most words have one of these shapes.
_LOWER_SHAPES = [("a" * size, WordCase.LOWER) for size in range(5)]
_CAPITALISED_SHAPES = [("A" + "a" * size, WordCase.CAPITALISED) for size in range(5)]

_CUE_LANDMARKS = {
    "in": Landmark.IN,
    "editor": Landmark.EDITOR, "ed": Landmark.EDITOR,
    "proceedings": Landmark.MEETING, "meeting": Landmark.MEETING, "acronym": Landmark.MEETING,
    "journal": Landmark.JOURNAL, "discipline": Landmark.JOURNAL,
    "press": Landmark.PUBLISHER, "publisher": Landmark.PUBLISHER,
    "city": Landmark.PLACE, "country": Landmark.PLACE,
    "thesis": Landmark.ACADEMIC, "report": Landmark.ACADEMIC,
    "url": Landmark.LINK, "doi": Landmark.LINK,
    "volume": Landmark.VOLUME, "number": Landmark.VOLUME,
}  # fmt: skip


def _shape(word: str, lexer: Lexer) -> tuple[str, WordCase]:
    """A word's shape, such as "Aaaa" for "Tide", and its case."""
    size = len(word)
    if word.islower():
        return _LOWER_SHAPES[min(size, 4)]
    if word.isupper():
        shape = "roman" if _ROMAN.fullmatch(word) else "A" * min(size, 5)
        return shape, WordCase.INITIAL if size == 1 else WordCase.UPPER
    if word.istitle():
        return _CAPITALISED_SHAPES[min(size - 1, 4)]
    if word.isdecimal():
        return _number_shape(word, lexer)
    if word.lower() != word:  # mixed case, as in "McKay" and "arXiv"
        return "AaA" if word[0].isupper() else "aA", WordCase.CAPITALISED
    script = unicodedata.name(word[0], "?").split()[0] if word[0].isalpha() else "dash"
    return f"{script}{min(size, 5)}", WordCase.OTHER


def _number_shape(number: str, lexer: Lexer) -> tuple[str, WordCase]:
    if lexer.is_year(number):
        return "year" if int(number) >= 1900 else "old year", WordCase.YEAR
    digit = "0" if number[0] == "0" else "9"
    return digit * min(len(number), 7), WordCase.NUMBER


def _affix_keys(words: Sequence[str], cases: Ints) -> list[Ints]:
    """The columns ``prefix``, ``suffix`` and ``ending``. They are shorter in scripts without capitals."""
    sizes = np.where(cases == WordCase.OTHER, 1, 2).tolist()
    prefixes = [word[: 2 * size] for word, size in zip(words, sizes, strict=True)]
    suffixes = [word[-2 * size :] for word, size in zip(words, sizes, strict=True)]
    endings = [word[-size:] for word, size in zip(words, sizes, strict=True)]
    return [text_keys(prefixes), text_keys(suffixes), text_keys(endings)]


class CrfVocabulary(NamedTuple):
    """The lexer, the cue words and the marks that a model was trained with. They are stored with it."""

    lexer: Lexer
    cues: Mapping[str, str]
    """The class of each cue word."""
    signs: Mapping[str, Landmark]
    """The landmark that each class of cue words is."""
    marks: GapMarks

    @classmethod
    def current(cls) -> "CrfVocabulary":
        """This release's vocabulary, for a new model."""
        from stylegen._text.vocabulary import word_classes

        return cls(WORDS, word_classes(), _CUE_LANDMARKS, CURRENT_MARKS)

    def to_json(self) -> dict[str, Any]:
        signs = {cue: sign.name for cue, sign in self.signs.items()}
        return {"lexer": self.lexer.to_json(), "cues": self.cues, "signs": signs, "marks": self.marks._asdict()}

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> "CrfVocabulary":
        signs = {cue: Landmark[name] for cue, name in stored["signs"].items()}
        return cls(Lexer.from_json(stored["lexer"]), stored["cues"], signs, GapMarks(**stored.get("marks", {})))

    def describe_gaps(self, gaps: Sequence[str]) -> list[Ints]:
        """Compute the ``GAP_COLUMNS`` for these gaps."""
        return describe_gaps(gaps, self.marks)

    def describe_words(self, words: Sequence[str]) -> list[Ints]:
        """Compute the ``WORD_COLUMNS`` for these words."""
        folded = [word.lower() if word.isascii() else fold_word(word) for word in words]
        shapes = [_shape(word, self.lexer) for word in words]
        values = [int(word[:9]) if word.isdecimal() else 0 for word in words]

        # Four columns depend only on the pair of shape and cue class, so they are computed once for each such pair.
        pairs = numbering()
        pair_of_each = np.fromiter(map(pairs.__getitem__, zip(shapes, map(self.cues.get, folded), strict=True)), int)
        shape, kind, case, signs = np.array([self._describe_pair(*pair) for pair in pairs])[pair_of_each].T

        # A number that cannot be a day of a month matters only by its shape.
        spellings = [
            shape_name if value > _LAST_DAY_OF_MONTH else word
            for word, (shape_name, _), value in zip(folded, shapes, values, strict=True)
        ]
        lengths = np.fromiter(map(len, words), np.int64).clip(max=12)
        return [
            text_keys(spellings),
            *_affix_keys(spellings, case),
            shape,
            kind,
            case,
            lengths,
            np.array(values),
            signs,
        ]

    def _describe_pair(self, shaped: tuple[str, WordCase], cue: str | None) -> tuple[int, int, int, int]:
        """The columns that a shape and a class of cue words determine: shape, kind, case and signs."""
        shape, case = shaped
        kind = f"{cue} {case}" if cue else shape
        sign = Landmark.YEAR if case is WordCase.YEAR else self.signs.get(cue or "", 0)
        return text_key(shape), text_key(kind), int(case), int(sign)
