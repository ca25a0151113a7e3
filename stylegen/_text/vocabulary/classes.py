"""Sorts single cue words into classes, such as ``editor`` for "eds" and "Hrsg".

The engines use a token's class as a feature, and the parser asks whether a field has a word of some class.
"""

from collections.abc import Iterator, Mapping
from functools import cache

from stylegen._text.folding import fold_word, words
from stylegen._text.vocabulary.cues import phrases
from stylegen._text.vocabulary.files import WORDS, all_lines
from stylegen._text.vocabulary.numbered import series_words

# A one-word phrase with one of these meanings gets the class automatically, so the files need not list it twice.
_CLASS_OF_MEANING = {
    "in": "in", "and": "and", "et_al": "etal", "editor": "editor", "edited_by": "editor", "translator": "translator",
    "translated_by": "translator", "edition": "edition", "volume": "volume", "number": "number",
    "supplement": "number", "pages": "pages", "chapter": "chapter", "accessed": "access", "available": "access",
    "online": "access", "thesis": "thesis", "doctoral_thesis": "thesis", "masters_thesis": "thesis",
    "report": "report", "forthcoming": "unpublished", "unpublished": "unpublished", "see": "reprint",
    "same_author": "ibid", "ibid": "ibid", "no_date": "undated",
}  # fmt: skip
_CLASS_OF_SERIES = {"months": "month", "seasons": "season", "ordinals": "ordinal"}
# Shorter words, such as the months "set" and "out", mean too many things. They have a class only if it lists them.
_SHORTEST_WORD = 4


@cache
def word_classes() -> Mapping[str, str]:
    """The class of each cue word, which is folded by :func:`stylegen._text.folding.fold_word`.

    >>> word_classes()["hrsg"]
    'editor'
    """
    classes: dict[str, str] = {}
    for phrase, name in _phrases_with_class():
        word = fold_word(phrase.removesuffix("."))
        if _is_distinctive(word):
            classes.setdefault(word, name)
    # A word that a file lists under a class belongs to it, whatever else it means.
    for name, lines in all_lines().items():
        for _, sign, items in lines:
            if sign == WORDS:
                classes |= dict.fromkeys(items.split(), name)
    return classes


def _phrases_with_class() -> Iterator[tuple[str, str]]:
    """Each phrase whose meaning implies a class, and the name of that class."""
    for meaning, name in _CLASS_OF_MEANING.items():
        for phrase in phrases(meaning):
            yield phrase, name
    for meaning, name in _CLASS_OF_SERIES.items():
        for word, _ in series_words(meaning):
            yield word, name


def _is_distinctive(word: str) -> bool:
    """Whether ``word`` is one word and long enough. With a letter outside ASCII, two letters are enough."""
    return word.isalpha() and (len(word) >= _SHORTEST_WORD or (len(word) > 1 and not word.isascii()))


def has_class(text: str, *names: str) -> bool:
    """Whether a word of ``text`` is in one of the classes with these ``names``.

    >>> has_class("Linden Verlag", "press")
    True
    """
    return not _words_in(*names).isdisjoint(words(text))


@cache
def _words_in(*names: str) -> frozenset[str]:
    return frozenset(word for word, name in word_classes().items() if name in names)
