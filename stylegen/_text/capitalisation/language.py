"""Guesses whether a title is in English, since the rules of title case and sentence case hold for no other language.

``convert`` asks this before it changes a title's capitals.
"""

from stylegen._base.patterns import lazy_pattern
from stylegen._text.capitalisation.model import TitleWord, capitals_model, is_everyday_word, split_words
from stylegen._text.capitalisation.protection import common_words
from stylegen._text.names.words import PARTICLES
from stylegen._text.vocabulary.small_words import english_small_words, small_words

_ENGLISH_SMALL_WORDS = english_small_words("function_word")
# English has "per" and the "v" of "Roe v. Wade" too.
_FOREIGN_SMALL_WORDS = small_words() - english_small_words() - {"per", "v"}
_ELISION = lazy_pattern(r"\b[dl]['’][a-zà-ÿ]")  # "l'eau", "d'une"


def is_english(title: str) -> bool:
    """Whether ``title`` seems to be English. Small words count most, then whether the longer words are known.

    >>> is_english("Tides"), is_english("Les marées du nord")
    (True, False)
    """
    words = [word for word in split_words(title) if word.key.isalpha()]
    if not _ELISION.search(title) and _is_english_apart_from_names(words):
        return True
    english, foreign = _count_small_words(words)
    foreign += 2 * len(_ELISION.findall(title))
    everyday, unknown, accented = _count_long_words(words)
    if foreign and not english and foreign + unknown > 1:
        return False
    return english + everyday / 2 > foreign / 2 + (unknown + accented) / 3


def _is_english_apart_from_names(words: list[TitleWord]) -> bool:
    """The particles of "Van der Waals Forces" and "Rio de Janeiro Housing" belong to names, and show no language."""
    in_names = _places_of_names_with_particles(words)
    others = [word for place, word in enumerate(words) if place not in in_names]
    if _has_foreign_sign(others):
        return False
    main = list(filter(_is_main_word, others))
    common = sum(map(_is_common_word, main))
    if in_names:  # one ordinary word is too little beside an article, as in "Le Mouvement social"
        fewest = 1 if words[min(in_names)].key in ("van", "von") else 2
        return common >= fewest and all(is_everyday_word(word.text) for word in main)
    _, unknown, _ = _count_long_words(main)
    return 2 * common >= len(main) > 0 and not unknown


def _has_foreign_sign(words: list[TitleWord]) -> bool:
    """Whether any is a small word of another language, or has a letter that English lacks."""
    _, foreign = _count_small_words(words)
    return foreign > 0 or not all(word.text.isascii() for word in words)


def _is_main_word(word: TitleWord) -> bool:
    return len(word.key) > 2 and word.key not in english_small_words()


def _is_common_word(word: TitleWord) -> bool:
    return word.key in common_words() or word.key.removesuffix("s") in common_words()


def _places_of_names_with_particles(words: list[TitleWord]) -> set[int]:
    """Such a name is its particles and the word after them, which is no ordinary one. A word before may belong too."""
    places: set[int] = set()
    for last, word in enumerate(words):
        first = last
        while first and words[first - 1].key in PARTICLES:
            first -= 1
        if first < last and word.text[0].isupper() and word.key not in PARTICLES and word.key not in common_words():
            places.update(range(first - (first > 0 and words[first].text.islower()), last + 1))
    return places


def _count_small_words(words: list[TitleWord]) -> tuple[int, int]:
    """How many are English, and how many foreign. One in capitals, such as "LA", is not counted as foreign."""
    english = sum(word.key in _ENGLISH_SMALL_WORDS for word in words)
    foreign = sum(word.text.lower() in _FOREIGN_SMALL_WORDS and not word.text.isupper() for word in words)
    return english, foreign


def _count_long_words(words: list[TitleWord]) -> tuple[int, int, int]:
    """How many words of four letters or more are everyday English, are unknown, and are unknown and have accents."""
    long_words = [word for word in words if len(word.key) > 3]
    not_everyday = [word for word in long_words if not is_everyday_word(word.text)]
    unknown = [word for word in not_everyday if not capitals_model().usage(word.key)]
    accented = sum(not word.text.isascii() for word in unknown)
    return len(long_words) - len(not_everyday), len(unknown), accented


def is_surely_foreign(title: str) -> bool:
    """Whether a ``title`` that does not seem English shows another language, and not just words that are unknown."""
    has_small_word = any(word.text.lower() in _FOREIGN_SMALL_WORDS for word in split_words(title))
    return has_small_word or not title.replace("’", "").isascii() or bool(_ELISION.search(title))


def has_capitalised_small_word(title: str) -> bool:
    """Whether English title case seems to have been applied to a ``title`` in another language: "Vie De La Mer"."""
    inner = [word for word in split_words(title) if not word.opens and word.is_plain]
    has_small_word = any(word.text.lower() in _FOREIGN_SMALL_WORDS and word.text.istitle() for word in inner)
    return has_small_word and not any(word.text.islower() and len(word.key) > 3 for word in inner)
