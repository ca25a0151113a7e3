"""Gives an English title the capitals of title case. This is the only code that does, besides the CSL processor.

The built-in styles and the generator call :func:`headline`. ``convert`` and ``check`` call :func:`to_title_case`, which
builds on it, but spares any word whose case may have a reason, and says which words are in doubt.
"""

import re

from stylegen._base.patterns import lazy_pattern
from stylegen._text.capitalisation.model import TitleWord, split_words
from stylegen._text.capitalisation.sentence_case import (
    LONG_PREPOSITIONS,
    PARTICLES,
    SMALL_WORDS,
    RecasedTitle,
    is_contraction,
    is_title_case,
)
from stylegen._text.capitalisation.species import species_names, sure_species_names
from stylegen._text.vocabulary.small_words import english_small_words

_SMALL_IN_HEADLINE = SMALL_WORDS | english_small_words("small_in_headline")
# A name that has its capitals already, such as "Biochimica et Biophysica Acta".
_FOREIGN_NAME = lazy_pattern(r"(?:[A-Z]\w+ )+(?:et|und)(?: [A-Z]\w+)+")
_WORD = lazy_pattern(
    r"""
    [^\W_]+
    (?:
        (?: ['’]                        # these do not end a word: an apostrophe,
          | [\u0300-\u036f]+            # combining accents,
          | (?<=\w\w)\.(?=[a-z]{2})     # and the stop in "Example.org"
        )
        [^\W_]+
    )*
    """,
    re.VERBOSE,
)
_CLAUSE_END = lazy_pattern(r"[.:,;)?!]|$")
_BRACKET_IN_WORD = lazy_pattern(r"\w\(")  # "Cu(ii)"
_NO_QUOTES = str.maketrans("", "", "“”‘’„«\"'([<¿¡")
_FIRST_GREEK_LETTER = "\u0370"


def to_title_case(title: str, *, small_prepositions: bool = False) -> RecasedTitle:
    """An English ``title`` in title case. A word that may or may not name a species stays small, and is in doubt.

    With ``small_prepositions``, even long ones such as "between" are in lower case.

    >>> to_title_case("Growth of Escherichia coli in lakes").text
    'Growth of Escherichia coli in Lakes'
    """
    letters = list(headline(title))
    for word in kept_in_title_case(title):
        letters[word.start : word.end] = word.text
    if small_prepositions:
        for word in split_words(title)[:-1]:
            if word.key in LONG_PREPOSITIONS and word.is_plain and word.before == title[word.end] == " ":
                letters[word.start] = word.text[0].lower()
    sure = sure_species_names(title)
    return RecasedTitle("".join(letters), tuple(word for word in species_names(title) if word not in sure))


def kept_in_title_case(text: str) -> list[TitleWord]:
    """The words that title case must not change: those with capitals, symbols, particles ("van") and species."""
    words = split_words(text)
    symbols = [word for word in words if not word.key.isalpha() and not is_contraction(word)]
    particles = [word for word in words if word.key in PARTICLES and not word.opens]
    return _words_with_own_capitals(text, words) + symbols + particles + species_names(text)


def _words_with_own_capitals(text: str, words: list[TitleWord]) -> list[TitleWord]:
    """The words that have capitals, but not the "Of" and "The" of a source that capitalises every word."""
    small = [word for word in words if _is_inner_small_word(word)]
    capitalised = [word for word in words if not word.text.islower()]
    if is_title_case(text) and not any(word.text.islower() for word in small):
        return [word for word in capitalised if word not in small]
    return capitalised


def _is_inner_small_word(word: TitleWord) -> bool:
    return word.key in SMALL_WORDS and not word.opens and word.key != "a"  # "A" may be a name, as in "Vitamin A"


def headline(text: str) -> str:
    """Capitals for all but articles, conjunctions and short prepositions, and the "coli" of "Escherichia coli"."""
    if _FOREIGN_NAME.fullmatch(text):
        return text
    species_starts = {word.start for word in sure_species_names(text)}

    def change(word: re.Match[str]) -> str:
        has_its_capital = word[0][0].isupper() and word[0].lower() not in _SMALL_IN_HEADLINE
        if has_its_capital or word.start() in species_starts:
            return word[0]
        if _starts_sentence(word):
            return _capitalised(word[0])
        if word[0].lower() in _SMALL_IN_HEADLINE and not word[0][1:].isupper():
            return _small_word_in_headline(word)
        is_in_formula = _BRACKET_IN_WORD.search(text[: word.start()][-2:])
        is_lone_letter = not word[0][1:2].isalnum()  # a symbol, or an elided word as in "l'eau"
        return word[0] if is_in_formula or is_lone_letter else _capitalised(word[0])

    return _WORD.sub(change, text)


def _small_word_in_headline(word: re.Match[str]) -> str:
    """A word such as "for" is in lower case, unless it ends the title ("What Is It For?") or is the letter A."""
    rest = word.string[word.end() :]
    if rest in (".", "?", "!"):
        return _capitalised(word[0])
    if not rest or (word[0] == "A" and _ends_clause(word)):
        return word[0]
    return word[0].lower()


def with_opening_capitals(text: str) -> str:
    """The ``text`` with a capital for the first word of its title and of its subtitle, as both cases have."""

    def change(word: re.Match[str]) -> str:
        before = text[: word.start()].translate(_NO_QUOTES)
        return _capitalised(word[0]) if not before or before.endswith(": ") else word[0]

    has_only_one_opening = text[:1].isupper() and ":" not in text
    return text if has_only_one_opening else _WORD.sub(change, text)


def _capitalised(word: str) -> str:
    """The word with a capital, unless that would change its meaning, as with "mRNA" and "α"."""
    is_plain = word.islower() and word[0] < _FIRST_GREEK_LETTER and len(word[0].upper()) == 1
    return word[0].upper() + word[1:] if is_plain else word


def _starts_sentence(word: re.Match[str]) -> bool:
    before = word.string[max(0, word.start() - 5) : word.start()].translate(_NO_QUOTES)
    return not before or (before.endswith((": ", "? ", "! ", ". ")) and not before.endswith(" vs. "))


def _ends_clause(word: re.Match[str]) -> bool:
    """Whether punctuation or the end follows. An "A" there is a letter, not the article: "Physica A: Statistics"."""
    return bool(_CLAUSE_END.match(word.string, word.end()))
