"""The small words of each language: its articles, conjunctions and prepositions.

Title case leaves them in lower case, abbreviated journals leave them out, sorting skips some, and they show a title's
language. Each of those users asks here for the classes that it needs. ``languages/en.txt`` explains the classes.
"""

from functools import cache

from stylegen._text.vocabulary.files import NEUTRAL, RECOGNISED, languages, lines_of

ARTICLES = ("definite_article", "indefinite_article")
_MAIN_CLASSES = (*ARTICLES, "conjunction", "preposition")


@cache
def small_words(*classes: str, language: str | None = None) -> frozenset[str]:
    """The words of these ``classes``, in one ``language`` or in all. By default: articles, conjunctions, prepositions.

    >>> sorted(small_words("definite_article", language="de"))
    ['das', 'der', 'die']
    """
    codes = (language,) if language else (*languages(), NEUTRAL)
    lists = (lines_of(code).get((name, RECOGNISED), "") for code in codes for name in classes or _MAIN_CLASSES)
    return frozenset(" ".join(lists).replace("|", " ").split())


def english_small_words(*classes: str) -> frozenset[str]:
    return small_words(*classes, language="en")


def without_english_article(words: str) -> str:
    """Lower-case ``words`` without a "the", "a" or "an" at their start, as a title is filed."""
    first, _, rest = words.partition(" ")
    return rest if rest and first in english_small_words(*ARTICLES) else words


def any_of(words: frozenset[str]) -> str:
    """A regular expression, without groups, for any one of these small ``words``."""
    return f"(?:{'|'.join(sorted(words))})"
