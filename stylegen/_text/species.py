"""The names of species, whose second word stays small in title case."""

from itertools import pairwise

from stylegen._base.patterns import lazy_pattern
from stylegen._text.title_words import Word, capitals_model, is_everyday_word, split_words, word_usage

GENUS, EPITHET = "genus:", "epithet:"
"""Before a word's key, these make the keys under which the model of capitals lists WordNet's species."""

_ENGLISH = ("the", "of", "and", "from", "with")
_LATIN_ENDING = lazy_pattern(r"(?:us|um|ae|i|a|ens|ans|[^s]is|ensis)$")
_SURELY_LATIN = lazy_pattern(r"(?:ensis|ae|ii|um|us|folia|oides)$")
_LATIN_GENUS = lazy_pattern(r"\w{2}(?:us|um|a|[^s]is|[^aeiou]o|io|des|ces|ter|x|on|as)$")
_MAY_NAME_SPECIES = lazy_pattern(r"\b[A-Z](?:\.|[a-z]{2,}[saomrxn]) [a-z]{2,}(?:us|um|ae|i|a|[ae]ns|is|aster)\b")


def species_names(title: str) -> list[Word]:
    """The second words of what may be names such as "Escherichia coli".

    >>> [word.text for word in species_names("Growth of Escherichia coli in Danish lakes")]
    ['coli']
    """
    pairs = ((genus, word) for genus, word in pairwise(split_words(title)) if word.text.islower())
    return [word for genus, word in pairs if _looks_latin(genus, word) or _is_listed(genus, word)]


def sure_species_names(title: str) -> list[Word]:
    """Those of :func:`species_names` that need no check, as "Toronto campus" would."""
    if not _MAY_NAME_SPECIES.search(title):  # spares most titles the model
        return []
    words = split_words(title)
    is_english = any(word.key in _ENGLISH for word in words)
    return [
        word
        for genus, word in pairwise(words)
        if word.text.islower()
        if _is_listed(genus, word) or (is_english and _looks_latin(genus, word) and _is_strange(genus))
    ]


def is_raised_species(genus: Word, word: Word) -> bool:
    """Whether a ``word`` with a capital is a species' second, as in "Aedes Sierrensis"."""
    is_known = capitals_model().usage(genus.key) is not None and not is_everyday_word(genus.text)
    is_latin = bool(_SURELY_LATIN.search(word.key)) and capitals_model().usage(word.key) is None
    return (is_known and is_latin and _looks_latin(genus, word)) or _is_listed(genus, word)


def _is_listed(genus: Word, word: Word) -> bool:
    """Whether a known genus has a known epithet, or a Latin word that English lacks. An initial needs the former."""
    table = capitals_model().usage
    if not genus.text.istitle() or len(word.key) < 4 or not word.is_plain:
        return False
    is_epithet = table(EPITHET + word.key) is not None
    if len(genus.key) == 1:
        return word.before == ". " and is_epithet and bool(_LATIN_ENDING.search(word.key))
    usage = word_usage(word.key, table)
    is_latin = bool(_LATIN_ENDING.search(word.key)) and (usage is None or usage.frequency == 0)
    is_genus = table(GENUS + genus.key) is not None and bool(_LATIN_GENUS.search(genus.key))
    return word.before == " " and is_genus and (is_epithet or is_latin)


def _looks_latin(genus: Word, word: Word) -> bool:
    if not (genus.text.istitle() and len(word.key) > 3 and _LATIN_ENDING.search(word.key)):
        return False
    if len(genus.key) == 1:
        return word.before == ". "
    usage = capitals_model().usage(word.key)
    is_rare = usage is None or usage.frequency == 0
    return word.before == " " and is_rare and bool(_LATIN_GENUS.search(genus.key)) and not _is_frequent_word(genus)


def _is_strange(word: Word) -> bool:
    usage = capitals_model().usage(word.key)
    return len(word.key) > 1 and (usage is None or usage.frequency == 0)


def _is_frequent_word(word: Word) -> bool:
    usage = capitals_model().usage(word.key)
    return usage is not None and usage.share == 0 and usage.frequency > 0
