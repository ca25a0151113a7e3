"""Answers questions about a name that punctuation cannot, with small trained classifiers.

Is it an organisation? Is this word a family name? Are these capitals initials? The readers of name lists ask these. The
functions that end in ``_features`` are also used to train the classifiers. "Odds" always means log odds.
"""

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

from stylegen._text.folding import fold, words
from stylegen._text.hashed_models import shipped_name_models

_FIRST_NOT_LATIN = "\u0370"
_MOST_COUNTED_WORDS = 6
# The log odds that a model must reach to overrule the usual reading: a person, whose last word is the family name.
FOR_ORGANISATION = 1.0
_SURE_ORGANISATION_ODDS = 4.0
_PERSON_ODDS = 2.0
_SURE_FAMILY_ODDS = 2.0
_FAMILY_FIRST_ODDS = 4.5
_SECOND_FAMILY_NAME_ODDS = 1.5
_INVERTED_ODDS = 4.0  # such a name is rare, and two people in a row are common


def is_latin(word: str) -> bool:
    """Whether ``word`` starts with a character that comes before Greek in Unicode, as Latin letters do."""
    return word < _FIRST_NOT_LATIN


def _spelling_features(word: str) -> list[str]:
    """Features of a folded word. Endings count only in Latin script, since the people in training had no other."""
    features = [f"word {word}", f"start {word[:5]}"]
    if is_latin(word):
        features += [f"end {word[-2:]}", f"end {word[-3:]}", f"end {word[-5:]}"]
    return features


def _shape(word: str) -> str:
    if not word[:1].isalpha():
        return "sign"
    if word.isupper():
        return "initial" if len(word) == 1 or "." in word else "capitals"
    return "lower" if word.islower() else "capital"


def organisation_features(name: str) -> list[str]:
    folded = words(name) or [""]
    features = [f"words {min(len(folded), _MOST_COUNTED_WORDS)}", f"first {folded[0]}", f"last {folded[-1]}"]
    for word in folded:
        features += _spelling_features(word)
    if not name.isupper():
        features += {f"shape {_shape(word)}" for word in name.split()}
    return features


def organisation_key(name: str) -> str:
    """The form under which the list of known organisations holds a ``name``."""
    return " ".join([word for word in words(name) if word not in ("the", "and")])


@lru_cache(maxsize=16384)
def is_organisation(name: str) -> bool:
    """Whether a ``name`` of several words is an organisation's: "Harbour Trust", "Ministério da Pesca"."""
    return shipped_name_models().organisation(organisation_features(name)) > FOR_ORGANISATION or is_known_organisation(
        name
    )


def is_surely_organisation(name: str) -> bool:
    return shipped_name_models().organisation(
        organisation_features(name)
    ) > _SURE_ORGANISATION_ODDS or is_known_organisation(name)


def is_known_organisation(name: str) -> bool:
    """Whether ``name`` is in the list of organisations whose names look like those of people, or like several."""
    return organisation_key(name) in shipped_name_models().organisations


def word_features(word: str) -> list[str]:
    folded = fold(word)
    return ["alone", *_spelling_features(folded), f"opening {folded[:3]}", f"hyphen {'-' in word}"]


@lru_cache(maxsize=16384)
def family_odds(word: str) -> float:
    """The log odds that a ``word`` is a family name and not a given one, wherever it stands."""
    return shipped_name_models().family_name(word_features(word))


def is_surely_family_name(word: str) -> bool:
    return family_odds(word) > _SURE_FAMILY_ODDS


def is_family_first(names: Sequence[Sequence[str]]) -> bool:
    """Whether ``names``, each a list of words, are all like "Zhang Xiaoming" and not like "Xiaoming Zhang"."""
    total = 0.0
    for name in names:
        odds = family_odds(name[0]) - family_odds(name[-1])
        if odds <= 0:
            return False
        total += odds
    return total > _FAMILY_FIRST_ODDS


def is_given_name_first(name: str) -> bool:
    """Whether a ``name`` of two words or more is clearly a person's, with the given name before the family name."""
    first, *_, last = name.split()
    is_person = shipped_name_models().organisation(organisation_features(name)) < -_PERSON_ODDS
    return is_person and family_odds(first) < family_odds(last)


def is_inverted(before: Sequence[str], after: Sequence[str]) -> bool:
    """Whether the words ``before`` and ``after`` a comma are one name, as in "Vargas Llosa, Mario Pedro"."""
    first, last = family_odds(before[0]), family_odds(after[-1])
    return first > 0 and first - last > _INVERTED_ODDS and family_odds(after[0]) < 0


def middle_word_features(name: Sequence[str], at: int) -> list[str]:
    """Features for whether the word ``name[at]``, which is neither the first nor the last, is a family name."""
    first, last = fold(name[0]), fold(name[-1])
    return [
        *word_features(name[at])[1:],
        f"middle {at} of {len(name)}",
        f"after {_shape(name[at - 1])}",
        f"first {first}",
        f"first ends {first[-2:]}",
        f"last {last}",
        f"last ends {last[-2:]}",
        f"accents {not ''.join(name).isascii()}",
    ]


def family_start(name: Sequence[str], earliest: int) -> int:
    """The index, from ``earliest`` on, at which a ``name``'s family names begin: 1 in "Gabriel García Márquez".

    The last word is always a family name. Words before it are added as far as gives the highest total of log odds.
    """
    last = len(name) - 1
    best_start, best_total, total = last, 0.0, 0.0
    for at in reversed(range(max(earliest, 1), last)):
        total += shipped_name_models().family_name(middle_word_features(name, at)) - _SECOND_FAMILY_NAME_ODDS
        if total > best_total:
            best_start, best_total = at, total
    return best_start


def initials_features(word: str) -> list[str]:
    letters = f"^{fold(word)}$"
    pairs = [f"pair {first}{second}" for first, second in pairwise(letters)]
    return [f"length {len(word)}", f"word {letters}", *pairs, *(letters[at : at + 3] for at in range(len(word)))]


@lru_cache(maxsize=4096)
def initials_odds(word: str) -> float:
    """The log odds that a ``word`` in capitals is initials run together, as "FDAGD" is, and no name such as "SMITH"."""
    return shipped_name_models().initials(initials_features(word))
