"""Removes differences of case, accents and punctuation from text, so that two spellings can be compared.

Nearly every package uses this. :func:`fold` removes the most; :func:`without_accents` and :func:`fold_word` are for
callers that must keep some differences.
"""

import unicodedata

from stylegen._base.patterns import lazy_pattern

LIGATURES = str.maketrans({"ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl", "ﬅ": "st", "ﬆ": "st"})
_WORD = lazy_pattern(r"[^\W_]+")
# Letters that Unicode does not decompose into a base letter and an accent.
_PLAIN_LETTERS = str.maketrans({"ø": "o", "ł": "l", "đ": "d", "ı": "i", "æ": "ae", "œ": "oe", "þ": "th"})


def word_set(words: str) -> frozenset[str]:
    """The set of ``words``, which are separated by white space. It keeps long lists of words short in the source."""
    return frozenset(words.split())


def without_accents(text: str) -> str:
    """``text`` with its case kept: "Émile" is "Emile". Letters of their own, such as ø and ß, stay."""
    if text.isascii():
        return text
    decomposed = unicodedata.normalize("NFKD", text)
    bare = "".join([character for character in decomposed if not unicodedata.combining(character)])
    return unicodedata.normalize("NFC", bare)  # puts Korean syllables together again


def fold_word(word: str) -> str:
    """``word`` in lower case and without accents, as the engines look it up: "Éd" is "ed"."""
    return without_accents(word).lower()


def fold(text: str) -> str:
    """``text`` without case, accents, special letters or apostrophes: "Bjørn O’Neíl" is "bjorn oneil"."""
    if text.isascii():
        return text.lower().replace("'", "")
    letters = without_accents(text).casefold().translate(_PLAIN_LETTERS)
    return letters.replace("'", "").replace("’", "")


def words(text: str) -> list[str]:
    """The folded words and numbers of ``text``."""
    return _WORD.findall(fold(text))


def comparable(text: str) -> str:
    """``text`` folded and without punctuation: "Phys. Rev. A" is "phys rev a"."""
    return " ".join(words(text))


def contains(text: str, part: str) -> bool:
    """Whether ``part`` occurs in ``text`` when both are made comparable."""
    return comparable(part) in comparable(text)
