"""Looks up the vocabulary's phrases by meaning, and finds them in text.

The corpus generator takes the phrases to print from here. The parser and the readers use the tests, such as
:func:`mentions`, or build their own regular expressions with :func:`pattern`.
"""

import re
from functools import cache

from stylegen._base.patterns import lazy_pattern
from stylegen._text.folding import without_accents
from stylegen._text.vocabulary.files import PRINTED, WORDS, all_lines

THESES = ("thesis", "doctoral_thesis", "masters_thesis")
"""The meanings that name a thesis of any degree."""

# The generator's weights, conditions and values, such as "3*" and "<?range>", which are no part of a phrase.
_GRAMMAR_NOTATION = lazy_pattern(r"[\d.]+\*|<[?!]?\w+>\.?")
_UNSPACED = "\u3041-\u30fa\u30fc-\u30ff\u3400-\u9fff"
# In Chinese and Japanese each character counts as a word, since cues such as 年 and 第 are joined to each other.
_WORD = lazy_pattern(rf"[^\W_{_UNSPACED}]+|[{_UNSPACED}]")
_REST_OF_WORD = "…"
_MOST_WORDS = 6
_SHORTEST_RESPELT = 7  # "thèse" needs its accent, or it is English
_LETTER = r"[^\W\d_]"
_FIRST_EAST_ASIAN = "\u3040"


def printed_rules() -> dict[tuple[str, str], str]:
    """For each meaning and language, the weighted phrases to print, as the body of a grammar's rule."""
    return {
        (meaning, language): items
        for meaning, lines in all_lines().items()
        for language, sign, items in lines
        if sign == PRINTED
    }


@cache
def phrases(*meanings: str, language: str | None = None) -> tuple[str, ...]:
    """The phrases with any of these ``meanings``, in one ``language`` or in all. Printed ones come first.

    >>> phrases("volume", language="de")[:3]
    ('Jg.', 'Bd.', 'Band')
    """
    lists = [
        items
        for meaning in meanings
        for code, sign, items in all_lines()[meaning]
        if sign != WORDS and language in (None, code)
    ]
    text = _GRAMMAR_NOTATION.sub("", "|".join(lists)).replace("_", " ")
    found = (phrase.strip(" ,:") for phrase in text.split("|"))
    return tuple(dict.fromkeys(filter(None, found)))


def is_phrase(text: str, *meanings: str) -> bool:
    """Whether ``text`` is a phrase with one of these ``meanings``, whatever its case and punctuation.

    >>> is_phrase("O. J.", "no_date")
    True
    """
    return "".join(_words(text)) in _phrases_without_spaces(*meanings)


@cache
def _phrases_without_spaces(*meanings: str) -> frozenset[str]:
    return frozenset(phrase.replace(" ", "") for phrase in _normalised_phrases(*meanings) if phrase)


def mentions(text: str, *meanings: str) -> bool:
    """Whether a phrase with one of these ``meanings`` occurs in ``text``, whatever its case and punctuation.

    >>> mentions("Tese (Doutorado em Física)", "doctoral_thesis")
    True
    """
    if not text:
        return False
    padded = f" {' '.join(_words(text))} "
    return any(map(padded.__contains__, _search_strings(*meanings)))


@cache
def _search_strings(*meanings: str) -> tuple[str, ...]:
    """The substrings that :func:`mentions` looks for: each phrase's words, with a space wherever a word must end."""
    strings = []
    for phrase in _spellings(phrases(*meanings)):
        before = "" if _may_touch_letters(phrase[0]) else " "
        after = "" if _may_touch_letters(phrase[-1]) else " "
        if words := _words(phrase):
            strings.append(before + " ".join(words) + after)
    # "thesis" finds every "PhD thesis" too.
    shortest: list[str] = []
    for string in sorted(strings, key=len):
        if not any(map(string.__contains__, shortest)):
            shortest.append(string)
    return tuple(shortest)


def has_only(text: str, *meanings: str) -> bool:
    """Whether ``text`` holds nothing but punctuation and whole phrases with these ``meanings``.

    >>> has_only(". [Online]. Disponível em: <", "online", "available")
    True
    """
    words = _words(text)
    ends = {0}  # each n for which the first n words can be divided into whole phrases
    for end in range(1, len(words) + 1):
        starts = range(max(0, end - _MOST_WORDS), end)
        if any(start in ends and " ".join(words[start:end]) in _normalised_phrases(*meanings) for start in starts):
            ends.add(end)
    return len(words) in ends


def ends_with(text: str, *meanings: str) -> bool:
    """Whether the last words of ``text`` are a phrase with one of these ``meanings``.

    >>> ends_with(">. Acesso em: ", "accessed")
    True
    """
    words = _words(text)[-_MOST_WORDS:]
    return any(" ".join(words[start:]) in _normalised_phrases(*meanings) for start in range(len(words)))


@cache
def _normalised_phrases(*meanings: str) -> frozenset[str]:
    return frozenset(" ".join(_words(phrase)) for phrase in _spellings(phrases(*meanings)))


def _words(text: str) -> list[str]:
    return _WORD.findall(_lower(text))


def _lower(text: str) -> str:
    return text.replace("İ", "I").lower()  # Python would leave the Turkish dot behind as a sign of its own


def _spellings(written: tuple[str, ...]) -> list[str]:
    """Phrases in lower case, and long ones also as damaged text has them: without accents, or without spaces."""
    lower = list(map(_lower, written))
    long = [phrase for phrase in lower if len(phrase) >= _SHORTEST_RESPELT]
    glued = [phrase.replace(" ", "") for phrase in long if "." not in phrase]
    return list(dict.fromkeys([*lower, *map(without_accents, long), *glued]))


def _may_touch_letters(edge: str) -> bool:
    """Whether letters may touch a phrase at this character. Chinese, Japanese and Korean join their words."""
    return edge == _REST_OF_WORD or edge >= _FIRST_EAST_ASIAN


@cache
def pattern(*meanings: str, language: str | None = None) -> str:
    """A regular expression, without groups, for the phrases with these ``meanings`` in one ``language`` or in all.

    It ignores case, takes the longest phrase, and matches whole words. A full stop may be missing, except after a
    lone letter. Compiling it takes a millisecond or two, so compile on first use and not on import.

    >>> re.match(pattern("volume"), "Bd 12")[0]
    'Bd'
    """
    spellings = _spellings(phrases(*meanings, language=language))
    whole_words, others = [], []
    for phrase in sorted(spellings, key=lambda phrase: (-len(phrase), phrase)):
        if _is_whole_words(_without_optional_stop(phrase)):
            whole_words.append(phrase)
        else:
            others.append(_open_ended_pattern(phrase))
    alternatives = [_whole_words_pattern(whole_words)] if whole_words else []
    alternatives += dict.fromkeys(others)
    never_matches = "(?!)"
    return f"(?i:{'|'.join(alternatives) or never_matches})"


def _without_optional_stop(phrase: str) -> str:
    return phrase.removesuffix(".") if len(phrase) > 2 else phrase


def _is_whole_words(phrase: str) -> bool:
    return phrase[0].isalpha() and phrase[-1].isalpha() and not _may_touch_letters(phrase[-1])


def _whole_words_pattern(written: list[str]) -> str:
    """One pattern for phrases that no letter may touch at either end. They share the tests of those ends."""
    may_have_stop: dict[str, bool] = {}
    for phrase in written:
        stem = _without_optional_stop(phrase)
        loose = _loose_pattern(stem)
        may_have_stop[loose] = stem != phrase or may_have_stop.get(loose, False)
    words = "|".join(rf"{word}\.?" if has_stop else word for word, has_stop in may_have_stop.items())
    word_end = rf"(?:(?<=\.)|(?!{_LETTER}))"
    return rf"(?<!{_LETTER})(?:{words}){word_end}"


def _open_ended_pattern(phrase: str) -> str:
    """The pattern for a phrase that anything may follow, such as "p.", "№" or "dissert…"."""
    starts_word = phrase[0].isalpha() and not _may_touch_letters(phrase[0])
    return (rf"(?<!{_LETTER})" if starts_word else "") + _loose_pattern(phrase)


def _loose_pattern(phrase: str) -> str:
    """A pattern for a phrase in which spacing after stops and the shape of apostrophes are free."""
    escaped = re.escape(phrase.replace("’", "'")).replace("\\ ", " ").replace("'", "['’]?")
    return re.sub(r"\\\. ?(?=.)", r"(?:\\. ?| )", escaped).replace(_REST_OF_WORD, rf"{_LETTER}{{0,20}}")
