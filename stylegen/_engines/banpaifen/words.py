"""Splits a reference into the words that BanPaiFen's topic model sees, and gives the symbols that each word emits.

Training and parsing both use it. In the paper a word emits only itself. By default it emits two symbols, called its
*views*: "Tides," emits its core, "tides", and its shape, "Aa,".
"""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._text.lexer import LEXER, Token

_SPACED = lazy_pattern(r"\S+")
_CORE = lazy_pattern(r"\w(?:.*\w)?")
_DIGIT = lazy_pattern(r"\d")
_LONG_RUN = lazy_pattern(r"(a)a+|(AA)A+|(9999)9+")
_LONGEST_SHAPE = 8
# The places at which "2019;14(3):153-60" is cut into words.
_AFTER_NUMBER_AND_MARK = r"(?<=\d[;:,)])(?=\w)"
_AFTER_ISSUE_AND_MARK = r"(?<=\d\)[;:,])(?=\w)"
_BEFORE_ISSUE = r"(?<=\d)(?=\(\d)"


class WordRules(NamedTuple):
    """How words are cut and which are years. A model stores its own; the defaults are for new ones."""

    number_break: str = f"{_AFTER_NUMBER_AND_MARK}|{_AFTER_ISSUE_AND_MARK}|{_BEFORE_ISSUE}"
    years: range = LEXER.years


_DEFAULT_RULES = WordRules()


def split_words(text: str, paper: bool, word_rules: WordRules = _DEFAULT_RULES) -> list[Token]:
    """The paper splits at spaces. We also split ``2019;14(3):153-60``, but no URL or DOI."""
    words = []
    for match in _SPACED.finditer(text):
        word, start = match.group(), match.start()
        for part in [word] if paper or "/" in word else re.split(word_rules.number_break, word):
            words.append(Token(part, start, start + len(part)))
            start += len(part)
    return words


def core(word: str) -> str:
    """The word in lower case, without the punctuation around it."""
    match = _CORE.search(word)
    return match.group().lower() if match else word


def is_year(word: str, word_rules: WordRules = _DEFAULT_RULES) -> bool:
    return len(word) == 4 and word.isdecimal() and int(word) in word_rules.years


@lru_cache(maxsize=1 << 16)
def symbols_of(word: str, paper: bool, word_rules: WordRules = _DEFAULT_RULES) -> tuple[str, ...]:
    """One symbol for each view: the word itself in the paper; its core and its shape by default."""
    if paper:
        return (word,)
    bare = core(word)
    return "<year>" if is_year(bare, word_rules) else _DIGIT.sub("9", bare), _shape(word)


def _shape(word: str) -> str:
    """The word's character classes, with long runs shortened: "Tides," gives "Aa,"."""
    shape = _LONG_RUN.sub(r"\1\2\3", "".join(_classes(word)))
    return shape if len(shape) <= _LONGEST_SHAPE else f"{shape[:3]}…{shape[-1]}"


def _classes(word: str) -> Iterator[str]:
    for character in word:
        if character.isalpha():
            yield "A" if character.isupper() else "a"
        else:
            yield "9" if character.isdecimal() else character
