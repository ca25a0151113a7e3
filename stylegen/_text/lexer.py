"""Cuts a reference into tokens, in any script and without losing a character.

The engines label these tokens, and the corpus formats and the evaluator count in them.
"""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from stylegen._base.reference import Span
from stylegen._text.vocabulary.files import words_in_classes
from stylegen._text.years import FIRST_YEAR, LAST_YEAR

# Combining marks and vowel signs belong to their word, but are not \w.
_MARKS = (
    "\u0300-\u036f\u0483-\u0489\u0591-\u05bd\u05c1-\u05c7\u0610-\u061a\u064b-\u065f\u0670\u0900-\u0963"
    "\u0981-\u09e3\u0a01-\u0a51\u0a81-\u0ae3\u0b01-\u0b63\u0b82-\u0bd7\u0c00-\u0c63\u0c81-\u0ce3\u0d00-\u0d63"
    "\u0d81-\u0ddf\u0e31-\u0e3a\u0e47-\u0e4e\u0eb1-\u0ecd\u0f71-\u0fbc\u102b-\u103e\u17b4-\u17d3\u1ab0-\u1aff"
    "\u1dc0-\u1dff\u200c\u200d\u20d0-\u20ff\ufe00-\ufe0f\ufe20-\ufe2f"
)
# Scripts without spaces end a word where another script begins.
_UNSPACED = "\u3041-\u30fa\u30fc-\u30ff\u3400-\u9fff"
_LETTER = rf"[^\W\d_{_UNSPACED}]"
# They also end one at a cue word. Cues are cut only from the two ends of a run, as in 载|王宁|主编, since the same
# characters inside it are most often part of another word.
_JOINED_CUE = "|".join(sorted(words_in_classes("zh", "ja"), key=lambda word: (-len(word), word)))
_UNSPACED_WORD = rf"(?=[{_UNSPACED}])(?:{_JOINED_CUE}|.+?(?=(?:{_JOINED_CUE}){{0,5}}+(?![{_UNSPACED}])))"
WORD = (
    r"[A-Z]*+[a-z]{3,}+(?=[A-Z])"  # a lost space: "errorsCognitive"
    rf"|{_LETTER}++(?:[{_MARKS}]++{_LETTER}*+)*+"  # letters with their marks
    r"|\d++"
    rf"|{_UNSPACED_WORD}"
)


class Token(NamedTuple):
    """A run of letters, a run of digits or one other character. Only white space lies between tokens."""

    text: str
    start: int
    end: int


@dataclass(frozen=True)
class Lexer:
    """Defines a token and the range of years. Each model stores its own lexer, so the default one is free to change."""

    pattern: str
    years: range

    def tokenize(self, text: str) -> list[Token]:
        # Patterns are left to re's own cache: compiling takes milliseconds, and most runs need only one.
        return [Token(match.group(), *match.span()) for match in re.finditer(self.pattern, text)]

    def pieces(self, text: str) -> list[str]:
        """The same tokens, each with the white space before it, so that they join to ``text.rstrip()``.

        Several times faster than :meth:`tokenize`; offsets are the running sum of the lengths.
        """
        return self._token_with_space.findall(text.rstrip())

    @cached_property
    def _token_with_space(self) -> re.Pattern[str]:
        return re.compile(rf"\s*+(?:{self.pattern})")

    def split(self, text: str) -> list[str]:
        """The gaps and the tokens in turn, beginning and ending with a gap."""
        return re.split(f"({self.pattern})", text)

    def split_each(self, texts: Iterable[str]) -> Iterator[list[str]]:
        """:meth:`split` for many ``texts``."""
        return map(re.compile(f"({self.pattern})").split, texts)

    def is_year(self, token: str) -> bool:
        return len(token) == 4 and token.isdecimal() and int(token) in self.years

    def token_class(self, token: str) -> str:
        """The shape of a ``token``, such as YEAR or INITIAL. It fills the part-of-speech column of a CRF++ corpus."""
        if token.isdigit():
            return "YEAR" if self.is_year(token) else "NUMBER"
        if not token[:1].isalpha():
            return "PUNCT"
        if token.isupper():
            return "INITIAL" if len(token) == 1 else "UPPER"
        if token[0].isupper():
            return "CAPITAL"
        return "LOWER" if token.islower() else "WORD"

    def to_json(self) -> dict[str, Any]:
        return {"pattern": self.pattern, "years": [self.years[0], self.years[-1]]}

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> "Lexer":
        first, last = stored["years"]
        return cls(stored["pattern"], range(first, last + 1))


LEXER = Lexer(rf"{WORD}|\S", range(FIRST_YEAR, LAST_YEAR + 1))
tokenize, pieces, token_class = LEXER.tokenize, LEXER.pieces, LEXER.token_class


def span_indices(tokens: Iterable[Token], spans: Sequence[Span]) -> list[int]:
    """For each token, the index of the first span that overlaps it, or -1."""
    indices, at = [], 0
    for token in tokens:
        while at < len(spans) and spans[at].end <= token.start:
            at += 1
        indices.append(at if at < len(spans) and spans[at].start < token.end else -1)
    return indices
