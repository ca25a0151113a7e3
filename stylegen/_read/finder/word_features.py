"""Computes the features of a word for the document model: its shape and its class, but seldom the word itself.

Both the model and its training use it. A shape has one character for each run of letters or digits, so "Bell," is "W,".
"""

import unicodedata
import zlib
from collections.abc import Mapping, Sequence

import numpy as np

from stylegen._base.patterns import lazy_pattern
from stylegen._read.finder.network import Array

UNKNOWN_WORD_CLASS = "class ?"
"""The class feature of a word that the model's lexicon lacks."""
NOTHING = ""
"""The empty word. It pads a line that has too few words, and separates one note from the next."""

_IDEOGRAPHS = "\u3040-\u30ff\u3400-\u9fff"
_HAS_IDEOGRAPH = lazy_pattern(f"[{_IDEOGRAPHS}]")
_UNSPACED_WORD = lazy_pattern(rf"[{_IDEOGRAPHS}]{{1,4}}[，。、：；.,:;]?|[^\s{_IDEOGRAPHS}]+")
_TOKEN = lazy_pattern(r"[^\W\d_]+|\d+|.")
_LETTERS = lazy_pattern(r"[^\W\d_]+")
# Not built from _text/dois.py, since it gives a feature of the stored network its meaning.
_LINK = lazy_pattern(r"://|www\.|10\.\d{4}.*/|\.[a-z]{2,4}/")
_PLAIN_FORM_OF_SIGN = {
    sign: group[0] for group in ("-–—‐‑−_", "\"“”„«»‘’'‚‹›`", "•◦▪■●○·∙►", "=+×±≤≥≈∈→", ".。", ",、") for sign in group
}
"""Maps each dash, quotation mark, bullet and so on to the first of its group."""
_LONGEST_SHAPE = 7
_LONGEST_WORD = 200


def words_of(text: str) -> list[str]:
    """Split a text at its spaces. Chinese and Japanese have none, so up to four of their characters count as a word."""
    return text.split() if text.isascii() or not _HAS_IDEOGRAPH.search(text) else _UNSPACED_WORD.findall(text)


def word_key(letters: str) -> int:
    """Return the hash under which the model's lexicon keeps a word."""
    return zlib.crc32(letters.lower().encode("utf-8", "replace"))


class WordEncoder:
    """Gives each word four features, and looks up their numbers.

    The arguments come from the model's file: the number of each feature, the class of each ``word_key``, and the first
    and last number that count as a year.
    """

    def __init__(self, numbers: Mapping[str, int], classes: Mapping[int, str], years: Sequence[int]) -> None:
        self.numbers, self.classes = numbers, classes
        self.years = range(years[0], years[1] + 1)

    def table(self, words: Sequence[str]) -> Array:
        """A row for each word, with the numbers of its features; 0 for one that the model does not know."""
        distinct: dict[str, int] = {}  # the features of a repeated word are computed once
        rows = [distinct.setdefault(word, len(distinct)) for word in words]
        return np.array([self.numbered(word) for word in distinct], np.int32)[rows]

    def numbered(self, word: str) -> list[int]:
        return [self.numbers.get(feature, 0) for feature in self.features(word)]

    def features(self, word: str) -> tuple[str, str, str, str]:
        """Name the word's whole shape, the start and the end of that shape, and its class."""
        if word.isalpha():
            shape, letters = _shape_of_letters(word), word
        else:
            word = unicodedata.normalize("NFKC", word[:_LONGEST_WORD])
            shape = "".join(map(self._shape_of_token, _TOKEN.findall(word)))
            letters = "".join(_LETTERS.findall(word))
        whole = _summary_of_shape(shape, word) if len(shape) > _LONGEST_SHAPE or "/" in shape else shape
        word_class = f"class {self.classes.get(word_key(letters), '?')}" if letters else "no letters"
        return f"shape {whole}", f"opens {shape[:2]}", f"closes {shape[-2:]}", word_class

    def _shape_of_token(self, token: str) -> str:
        if token.isdecimal():
            if len(token) == 4 and int(token) in self.years:
                return "Y"
            return "9" if len(token) < 3 else "N"
        if token.isalpha():
            return _shape_of_letters(token)
        return _PLAIN_FORM_OF_SIGN.get(token) or (token if token.isascii() or token in "©§¶†" else "~")


def _summary_of_shape(shape: str, word: str) -> str:
    """Long shapes are too varied to learn, so they are reduced to a kind of word, or to their two ends."""
    if _LINK.search(word):
        return "link"
    if "@" in word:
        return "mail"
    return shape if len(shape) <= _LONGEST_SHAPE else f"{shape[:3]}…{shape[-2:]}"


def _shape_of_letters(letters: str) -> str:
    """Return a code for case and length: I "J", U "JRR", C "BELL", V "Roy", W "Bell", i "a", v "and", w "tides"."""
    is_short = len(letters) < 4
    if letters.isupper():
        if len(letters) == 1:
            return "I"
        return "U" if is_short else "C"
    if letters[0].isupper():
        return "V" if is_short else "W"
    if not letters[0].islower():
        return "x"  # a script without case
    if len(letters) == 1:
        return "i"
    return "v" if is_short else "w"
