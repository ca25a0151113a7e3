"""Finds the capitals in a title that belong to names and acronyms, so that they can be protected with braces.

It is used when a parsed title is written as BibTeX or rendered again. It needs only a list of common words, and not the
slower model of capitals.
"""

from functools import cache, lru_cache
from pathlib import Path

from stylegen._base.patterns import lazy_pattern
from stylegen._text.vocabulary.small_words import any_of, english_small_words

COMMON_WORDS_FILE = Path(__file__).with_name("common_words.txt")
# A word with a character other than a-z and digits, which may be a capital.
_MAY_HOLD_CAPITALS = lazy_pattern(r"(?<![^\W_])[a-z\d]*+[^\W_]++")
# A word of four letters or more that title case would have capitalised. Some styles leave these prepositions alone.
_PREPOSITIONS = english_small_words("preposition", "long_preposition", "sometimes_small")
_LOWER_CASE_WORD = lazy_pattern(rf" (?!{any_of(_PREPOSITIONS)} )[a-z]{{4}}")


def protected_capitals(title: str) -> list[tuple[int, int]]:
    """The start and end of each name and acronym in ``title``, whose capitals no style may lower.

    In sentence case, every capitalised word inside a sentence counts. In title case, common words do not.
    """
    if title[1:].islower():
        return []
    words = [word for word in _MAY_HOLD_CAPITALS.finditer(title) if word[0] != word[0].lower()]
    is_all_capitals = " " in title and title.isupper()
    if is_all_capitals:
        return [word.span() for word in words if not _is_common(word[0].lower())]
    is_sentence_case = _LOWER_CASE_WORD.search(title) is not None
    return [word.span() for word in words if _needs_protection(title, word[0], word.start(), is_sentence_case)]


def _needs_protection(title: str, word: str, start: int, is_sentence_case: bool) -> bool:
    if start == 0:
        return _has_inner_capital(word)
    before = title[max(start - 2, 0) : start]
    if before == ": ":
        return _is_name(word)
    starts_sentence = before in (". ", "? ", "! ")  # BibTeX would lower such a word too
    return is_sentence_case or starts_sentence or word == "A" or _is_name(word)


def _has_inner_capital(word: str) -> bool:
    return word[1:] != word[1:].lower()


@lru_cache(maxsize=16384)
def _is_name(word: str) -> bool:
    return _has_inner_capital(word) or not _is_common(word.lower())


def _is_common(word: str) -> bool:
    """Whether the lower-case ``word`` is a common word, or a long word made from one with an ending such as "ing"."""
    words = common_words()
    stems = (word.removesuffix(ending) for ending in ("s", "ed", "ing", "ly") if len(word) > 6)
    return word in words or any(stem in words or f"{stem}e" in words for stem in stems)


@cache
def common_words() -> frozenset[str]:
    """English words that titles in sentence case print in lower case. ``benchmarks/common_words.py`` lists them."""
    return frozenset(COMMON_WORDS_FILE.read_text(encoding="utf-8").split())
