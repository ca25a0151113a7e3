"""Finds the names of species in a title. In "Escherichia coli" the genus has a capital and the epithet never does.

Code that changes or checks a title's case uses this to keep the epithet in lower case.
"""

from itertools import pairwise

from stylegen._base.patterns import lazy_pattern
from stylegen._text.capitalisation.model import TitleWord, capitals_model, split_words, word_usage
from stylegen._text.vocabulary.small_words import english_small_words

GENUS, EPITHET = "genus:", "epithet:"
"""The model of capitals lists WordNet's species under keys with these prefixes, such as "epithet:coli"."""

_ENGLISH_SMALL_WORDS = english_small_words("telltale")
_LATIN_ENDING = lazy_pattern(r"(?:us|um|ae|i|a|ens|ans|[^s]is|ensis)$")
_LATIN_GENUS = lazy_pattern(r"\w{2}(?:us|um|a|[^s]is|[^aeiou]o|io|des|ces|ter|x|on|as)$")
# A quick test for a capitalised word or an initial, followed by a lower-case word with a Latin ending.
_MAY_NAME_SPECIES = lazy_pattern(r"\b[A-Z](?:\.|[a-z]{2,}[saomrxn]) [a-z]{2,}(?:us|um|ae|i|a|[ae]ns|is|aster)\b")


def species_names(title: str) -> list[TitleWord]:
    """The second words of what may be names such as "Escherichia coli".

    >>> [word.text for word in species_names("Growth of Escherichia coli in Danish lakes")]
    ['coli']
    """
    pairs = ((genus, word) for genus, word in pairwise(split_words(title)) if word.text.islower())
    return [word for genus, word in pairs if _looks_latin(genus, word) or _is_listed(genus, word)]


def sure_species_names(title: str) -> list[TitleWord]:
    """The epithets that are certain. :func:`species_names` also gives doubtful ones, as in "Toronto campus"."""
    if not _MAY_NAME_SPECIES.search(title):  # most titles then need not load the model
        return []
    words = split_words(title)
    is_english = any(word.key in _ENGLISH_SMALL_WORDS for word in words)
    return [
        word
        for genus, word in pairwise(words)
        if word.text.islower()
        if _is_listed(genus, word) or (is_english and _looks_latin(genus, word) and _is_rare_word(genus))
    ]


def _is_listed(genus: TitleWord, word: TitleWord) -> bool:
    """Whether the model's list of species supports reading the two words as a genus and its epithet."""
    if not genus.text.istitle() or len(word.key) < 4 or not word.is_plain:
        return False
    is_known_epithet = capitals_model().usage(EPITHET + word.key) is not None
    if len(genus.key) == 1:  # "E. coli"
        return word.before == ". " and is_known_epithet and bool(_LATIN_ENDING.search(word.key))
    return word.before == " " and _is_known_genus(genus) and (is_known_epithet or _is_rare_latin_word(word))


def _is_known_genus(word: TitleWord) -> bool:
    return capitals_model().usage(GENUS + word.key) is not None and bool(_LATIN_GENUS.search(word.key))


def _is_rare_latin_word(word: TitleWord) -> bool:
    usage = word_usage(word.key, capitals_model().usage)
    return bool(_LATIN_ENDING.search(word.key)) and (usage is None or usage.frequency == 0)


def _looks_latin(genus: TitleWord, word: TitleWord) -> bool:
    """Whether the two words are spelt like a genus and an epithet, and are not frequent in English."""
    if not (genus.text.istitle() and len(word.key) > 3 and _LATIN_ENDING.search(word.key)):
        return False
    if len(genus.key) == 1:
        return word.before == ". "
    usage = capitals_model().usage(word.key)
    is_rare = usage is None or usage.frequency == 0
    return (
        word.before == " "
        and is_rare
        and bool(_LATIN_GENUS.search(genus.key))
        and not _is_frequent_lower_case_word(genus)
    )


def _is_rare_word(word: TitleWord) -> bool:
    usage = capitals_model().usage(word.key)
    return len(word.key) > 1 and (usage is None or usage.frequency == 0)


def _is_frequent_lower_case_word(word: TitleWord) -> bool:
    usage = capitals_model().usage(word.key)
    return usage is not None and usage.share == 0 and usage.frequency > 0
