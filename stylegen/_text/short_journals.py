"""Journals' names in ISO 4's short form.

The rules are the standard's. The words' abbreviations are learnt from a list of journals by the recipe
``short_journals``, so they are those that indexes use.
"""

import re
from functools import cache
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._text.folding import fold_word, word_set
from stylegen._text.learned import MODELS_FILE, read_model

SHORT_JOURNALS_FILE = MODELS_FILE.with_name("short_journals.npz")
OMITTED = word_set(
    """the of and on in for to at from with an its de la le les du des et en pour sur aux der die das dem und fur zur
    zum im del los las el y para da do dos em di della delle dei per van voor het och og e i v"""
)
"""Articles, conjunctions and prepositions."""

_ARTICLES = word_set("the la le les der die das el los las il het")
_SET_PHRASES = lazy_pattern(r"(?i)\b(?:in (?=vitro|vivo|situ|silico)|los (?=angeles|alamos))")
_SECTION = lazy_pattern(r"[.,:]? (?:Series|Part|Section) (?=[A-Z]\b)")
_NEW_PLACE = lazy_pattern(r"\bNew (?=York|England|Zealand|Jersey)")
_SHORT_NEW = lazy_pattern(r"\bN(?= (?:Engl|Y|Z|Am)\b)")
_ELIDED = lazy_pattern(r"(?i)\b(?:[dl]|dell)['’]")
_SUBTITLE = lazy_pattern(r" ?: (?:(?:the|an?) )?(?:official|international)? ?(?:journal|publication|organ)\b.*", re.I)
_WORD = lazy_pattern(r"[^\W\d_]+(?:['’]s)?\.?")
_SHORTEST_STEM = 5
_LONGEST_UNKNOWN = 7
_ALSO_SHORT = ("Des", "For")  # Design and Forest, when they have a capital
_NO_ABBREVIATIONS = word_set("st ste mt dr")


class Abbreviations(NamedTuple):
    of_word: dict[str, str]
    """For each known word, its abbreviation, or itself if it has none."""
    forms: frozenset[str]
    """The abbreviations that are seldom whole words."""


@cache
def _shipped() -> Abbreviations:
    meta = read_model(SHORT_JOURNALS_FILE).meta
    return Abbreviations(meta["words"], frozenset(meta["forms"]))


def is_abbreviated(name: str, known: Abbreviations | None = None) -> bool:
    """Whether a journal's ``name`` has a word that is cut short.

    >>> is_abbreviated("Ocean Lett"), is_abbreviated("Physical Review B")
    (True, False)
    """
    of_word, forms = known or _shipped()
    words = _WORD.findall(name)
    cut = [word for word in words if _key(word) in forms and (word.rstrip(".") == "J" or not word.isupper())]
    if any(word.islower() and _key(word) in OMITTED for word in words):  # few short names keep these
        return any(word.endswith(".") and word != words[-1] for word in cut)
    dotted = [_key(word) for word in words[:-1] if word.endswith(".") and 2 < len(word) <= _LONGEST_UNKNOWN]
    return len(words) > 1 and bool(cut or any(key not in of_word and key not in _NO_ABBREVIATIONS for key in dotted))


def abbreviate(name: str, known: Abbreviations | None = None) -> str:
    """The short form of a journal's ``name``, with full stops. One that is short already only gains the stops.

    >>> abbreviate("The Journal of Applied Physics"), abbreviate("The Lancet"), abbreviate("Ocean Lett")
    ('J. Appl. Phys.', 'Lancet', 'Ocean Lett.')
    """
    known = known or _shipped()
    if is_abbreviated(name, known):
        if "." in name[:-1]:
            return name
        return _WORD.sub(lambda word: _with_stop(word[0], known), _SHORT_NEW.sub("N.", name))
    words = kept_words(name)
    if len([word for word in words if _key(word) not in OMITTED]) < 2 and "-" not in name:
        return " ".join(words) or name
    return _WORD.sub(lambda word: _shortened(word[0], known), _with_short_places(" ".join(words)))


def _with_short_places(name: str) -> str:
    return _NEW_PLACE.sub("N. ", name.replace("United States America", "USA"))


def kept_words(name: str) -> list[str]:
    """The words of a full ``name`` that its short form stands for. A preposition stays at the start."""
    name = _SET_PHRASES.sub(lambda found: found[0].replace(" ", "\0"), _SECTION.sub(" ", _SUBTITLE.sub("", name)))
    words = [word.strip(",:;") for word in _ELIDED.sub("", name).split() if word not in ("&", ":", "-", "–")]
    return [
        word.replace("\0", " ")
        for place, word in enumerate(words)
        if _key(word) not in (OMITTED if place else _ARTICLES) or (word.isupper() and not name.isupper())
    ]


def _key(word: str) -> str:
    return fold_word(word).removesuffix(".")


def _with_stop(word: str, known: Abbreviations) -> str:
    is_acronym = len(word) > 1 and word.isupper()
    return (
        f"{word}."
        if (_key(word) in known.forms or word in _ALSO_SHORT) and not is_acronym and not word.endswith(".")
        else word
    )


def _shortened(word: str, known: Abbreviations) -> str:
    key = _key(word)
    if not word[1:].islower() or word == "New":  # an acronym, or a name such as "PLoS"
        return word
    stems = (key[:length] for length in range(len(key) - 2, _SHORTEST_STEM - 1, -1))
    short = known.of_word.get(key) or next((stem for stem in stems if stem in known.forms), key)
    if short == key:
        return word[0].upper() + word[1:]
    letters = word[: len(short)] if key.startswith(short) else short  # with its accents
    return f"{letters.capitalize()}."
