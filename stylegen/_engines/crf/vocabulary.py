"""What a word, or the gap between two words, says of itself. Each distinct one is described once."""

import unicodedata
from collections.abc import Mapping, Sequence
from enum import IntEnum, IntFlag
from typing import Any, NamedTuple

import numpy as np

from stylegen._base.patterns import lazy_pattern
from stylegen._engines.crf.grid import WORDS
from stylegen._engines.crf.keys import Ints, text_key, text_keys
from stylegen._engines.descriptions import numbering
from stylegen._text.folding import fold_word
from stylegen._text.lexer import Lexer

WORD_COLUMNS = ("word", "prefix", "suffix", "ending", "shape", "kind", "case", "length", "value", "signs")
GAP_COLUMNS = ("gap", "marks", "first_mark", "last_mark", "pause", "spaced", "brackets", "quote", "dash", "blanks")
WIDEST_EDGE = 8

_ROMAN = lazy_pattern(r"(?=..)X{0,3}(?:IX|IV|V?I{0,3})|[LC][LXVI]{1,6}")
_SPACE = lazy_pattern(r"\s+")
_PLAIN_MARKS = str.maketrans("–—‐‑−‒„«»‹›‚`´", "------““”‘’‘‘’")


class Case(IntEnum):
    LOWER = 1
    CAPITALISED = 2
    INITIAL = 3
    UPPER = 4
    NUMBER = 5
    YEAR = 6
    OTHER = 7


class Sign(IntFlag):
    """Landmarks whose presence elsewhere in a reference matters."""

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


class Pause(IntEnum):
    NONE = 0
    STOP = 1
    CLAUSE = 2
    STRONG = 3


# Made once, because most words have one of these shapes.
_LOWER_SHAPES = [("a" * size, Case.LOWER) for size in range(5)]
_CAPITALISED_SHAPES = [("A" + "a" * size, Case.CAPITALISED) for size in range(5)]

_CUE_SIGNS = {
    "in": Sign.IN, "editor": Sign.EDITOR, "ed": Sign.EDITOR, "proceedings": Sign.MEETING, "meeting": Sign.MEETING,
    "acronym": Sign.MEETING, "journal": Sign.JOURNAL, "discipline": Sign.JOURNAL, "press": Sign.PUBLISHER,
    "publisher": Sign.PUBLISHER, "city": Sign.PLACE, "country": Sign.PLACE, "thesis": Sign.ACADEMIC,
    "report": Sign.ACADEMIC, "url": Sign.LINK, "doi": Sign.LINK, "volume": Sign.VOLUME, "number": Sign.VOLUME,
}  # fmt: skip


def _shape(word: str, lexer: Lexer) -> tuple[str, Case]:
    size = len(word)
    if word.islower():
        return _LOWER_SHAPES[min(size, 4)]
    if word.isupper():
        return "roman" if _ROMAN.fullmatch(word) else "A" * min(size, 5), Case.INITIAL if size == 1 else Case.UPPER
    if word.istitle():
        return _CAPITALISED_SHAPES[min(size - 1, 4)]
    if word.isdecimal():
        if lexer.is_year(word):
            return "year" if int(word) >= 1900 else "old year", Case.YEAR
        return ("0" if word[0] == "0" else "9") * min(size, 7), Case.NUMBER
    if word.lower() != word:
        return "AaA" if word[0].isupper() else "aA", Case.CAPITALISED
    script = unicodedata.name(word[0], "?").split()[0] if word[0].isalpha() else "dash"
    return f"{script}{min(size, 5)}", Case.OTHER


class Vocabulary(NamedTuple):
    """What a model knows of words, besides its weights."""

    lexer: Lexer
    cues: Mapping[str, str]
    """The class of each cue word."""
    signs: Mapping[str, Sign]
    """The landmark that each class of cue words is."""

    @classmethod
    def current(cls) -> "Vocabulary":
        from stylegen._text.vocabulary import word_classes

        return cls(WORDS, word_classes(), _CUE_SIGNS)

    def to_json(self) -> dict[str, Any]:
        signs = {cue: sign.name for cue, sign in self.signs.items()}
        return {"lexer": self.lexer.to_json(), "cues": self.cues, "signs": signs}

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> "Vocabulary":
        signs = {cue: Sign[name] for cue, name in stored["signs"].items()}
        return cls(Lexer.from_json(stored["lexer"]), stored["cues"], signs)

    def describe_words(self, words: Sequence[str]) -> list[Ints]:
        """The ``WORD_COLUMNS``."""
        folded = [word.lower() if word.isascii() else fold_word(word) for word in words]
        shapes = [_shape(word, self.lexer) for word in words]
        values = [int(word[:9]) if word.isdecimal() else 0 for word in words]
        sorts = numbering()
        sort_of_each = np.fromiter(map(sorts.__getitem__, zip(shapes, map(self.cues.get, folded), strict=True)), int)
        shape, kind, case, signs = np.array([self._describe_sort(*sort) for sort in sorts])[sort_of_each].T

        # A number that is no day of a month matters only by its shape.
        spelt = [name if value > 31 else word for word, (name, _), value in zip(folded, shapes, values, strict=True)]
        affixes = np.where(case == Case.OTHER, 1, 2).tolist()
        prefixes = [word[: 2 * affix] for word, affix in zip(spelt, affixes, strict=True)]
        suffixes = [word[-2 * affix :] for word, affix in zip(spelt, affixes, strict=True)]
        endings = [word[-affix:] for word, affix in zip(spelt, affixes, strict=True)]
        lengths = np.fromiter(map(len, words), np.int64).clip(max=12)
        keys = map(text_keys, (spelt, prefixes, suffixes, endings))
        return [*keys, shape, kind, case, lengths, np.array(values), signs]

    def _describe_sort(self, shaped: tuple[str, Case], cue: str | None) -> tuple[int, int, int, int]:
        """The columns that a shape and a class of cue words settle: shape, kind, case and signs."""
        shape, case = shaped
        kind = f"{cue} {case}" if cue else shape
        sign = Sign.YEAR if case is Case.YEAR else self.signs.get(cue or "", 0)
        return text_key(shape), text_key(kind), int(case), int(sign)


def describe_gaps(gaps: Sequence[str]) -> list[Ints]:
    """The ``GAP_COLUMNS``."""
    return list(np.array(list(map(_describe_gap, gaps)), np.int64).T)


def _describe_gap(gap: str) -> tuple[int, ...]:
    plain = _SPACE.sub(" ", unicodedata.normalize("NFKC", gap.translate(_PLAIN_MARKS).replace("。", ". ")))
    plain = plain.replace("``", "“").replace("‘‘", "“").replace("''", "”").replace("’’", "”").replace("--", "-")
    marks = plain.replace(" ", "") or plain
    quote = 0
    if marks != plain or len(marks) > 1 or marks in ("“", "”", '"'):  # a bare apostrophe is inside a word
        for at, mark in enumerate(plain):
            if mark in "“”‘’\"'《》「」":
                spaced_after = " " in plain[at:] and " " not in plain[:at]
                closes = spaced_after or mark in "”’》」" or plain[at + 1 :].strip()[:1] in tuple(",.;:")
                quote = -1 if closes else 1
    brackets = sum(map(plain.count, "([{")) - sum(map(plain.count, ")]}"))
    pause = Pause.NONE
    if quote or any(mark in marks for mark in "?!") or (len(marks) > 1 and marks[-1] == "."):
        pause = Pause.STRONG
    elif any(mark in marks for mark in ",;:()[]") or plain == " - ":
        pause = Pause.CLAUSE
    elif "." in marks:
        pause = Pause.STOP
    texts = plain, marks, plain[:1], plain[-1:]
    # A bit for each of the first characters that is white space, then one for each of the last, from the end.
    ends = gap[:WIDEST_EDGE].ljust(WIDEST_EDGE) + gap[::-1][:WIDEST_EDGE].ljust(WIDEST_EDGE)
    blanks = sum(mark.isspace() << at for at, mark in enumerate(ends))
    return *map(text_key, texts), pause, " " in plain, brackets, quote, marks == "-", blanks
