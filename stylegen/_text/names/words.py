"""Recognises and normalises single words of a name: initials, particles such as "van", and suffixes such as "Jr.".

The readers of printed name lists and of bibliographies use this.
"""

from functools import lru_cache

from stylegen._base.patterns import lazy_pattern
from stylegen._text.folding import fold, word_set
from stylegen._text.names.classifiers import is_organisation, is_surely_organisation

PARTICLES = word_set(
    """van von vom der den de del della delle dei degli di da das dos do du des la le las los ter ten te zu zur zum
    af av al el bin ben ibn abu op 't ’t d' d’ st. mac v."""
)
# With a capital, at the start of a name, these are more often given names.
GIVEN_PARTICLES = frozenset({"al", "ben", "bin", "abu", "mac"})
_JUNIOR_OR_SENIOR = r"[JS]n?r|jr|jun|Jun(?=\.)"
_GENERATION = r"II|III|IV|2nd|3rd|[4-6]th|[23]d"
SUFFIX = lazy_pattern(rf"(?:{_JUNIOR_OR_SENIOR}|{_GENERATION})\.?")

# These follow a family name in Portuguese, and are part of it.
KINSHIP_WORDS = word_set("Filho Neto Netto Júnior Junior Sobrinho")

# Transliterated initials have more than one letter: "Yu. P. Pershin", "Th. Mann".
_LONG_INITIALS = frozenset({"Yu", "Ya", "Ye", "Zh", "Sh", "Ch", "Chr", "Kh", "Th", "Ph", "Ts", "Wm", "Md"})
_VOWELS = frozenset("aeiouy")
_NAMES_WITHOUT_VOWEL = ("Ng", "Lv")  # "Lv" is how "Lü" is typed
_INITIAL_PARTS = lazy_pattern(r"(-?)([^\W\d_]+)\.?")


def is_organisation_name(text: str) -> bool:
    """Whether ``text`` is an organisation's name: "Harbour Trust". One that may hold initials must clearly be one."""
    words = text.split()
    is_unclear = len(words) < 2 or any(is_initials(word) or may_be_initials(word) for word in words)
    return is_surely_organisation(text) if is_unclear else is_organisation(text)


@lru_cache(maxsize=8192)
def is_initials(word: str) -> bool:
    """Whether a word is written as nothing but initials: "K.", "K.J.", "M.-P.", "W-h", "Yu." or a lone capital."""
    if len(word) == 1:
        return word.isupper()
    if "." not in word and "-" not in word:
        return False
    parts = word.replace("-", ".").split(".")
    return word.lstrip("-")[:1].isupper() and all(len(part) < 2 or part in _LONG_INITIALS for part in parts)


def is_short_name(word: str) -> bool:
    """Whether a ``word`` of two letters can be a whole name, as "Xu", "Oh" and "Ng" can, and "Jr" and "Th" cannot."""
    is_pronounceable = not _VOWELS.isdisjoint(fold(word)) or word.title() in _NAMES_WITHOUT_VOWEL
    return len(word) == 2 and word[0].isupper() and is_pronounceable


def may_be_initials(word: str) -> bool:
    """Whether a word can be initials run together, as in "KJ" and "JF-X"."""
    if not word.isupper():
        return False
    letters = word.replace("-", "").replace(".", "")
    return len(letters) <= 4 and letters.isalpha() and (word.isascii() or len(word) < 4)


@lru_cache(maxsize=8192)
def spell_initials(word: str) -> str:
    """The initials of a ``word`` in BibTeX's form: "KJ" is "K. J.", and "M-P" is "M.-P."."""
    spelt = ""
    for hyphen, letters in _INITIAL_PARTS.findall(word):
        spelt += (hyphen or " ") + (". ".join(letters) if letters.isupper() else letters) + "."
    return spelt.lstrip(" ")


def capitals_to_name_case(name: str) -> str:
    """A ``name`` that a style printed in capitals, as it is normally written: "MCLEOD" is "McLeod"."""
    if name[2:].isupper() and name[:2] in ("Mc", "MC"):
        return "Mc" + name[2:].title()
    return name.title() if name.isupper() else name
