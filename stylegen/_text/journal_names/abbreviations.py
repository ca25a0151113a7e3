"""Abbreviates a journal's name by the rules of ISO 4, and tells whether a name is abbreviated already.

Styles such as Vancouver need this, as do ``convert`` and ``check``. The training recipe ``short_journals`` learns each
word's abbreviation from a list of journals, so the abbreviations are those that indexes use.
"""

import re
from functools import cache
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._text.folding import fold_word, word_set
from stylegen._text.hashed_models import MODELS_FILE, read_model
from stylegen._text.vocabulary.small_words import small_words

SHORT_JOURNALS_FILE = MODELS_FILE.with_name("short_journals.npz")
# "A" names a section, "No" a number, and "As" and "Na" elements.
OMITTED = (small_words() | {"its"}) - {"a", "as", "na", "no"}
"""The articles, conjunctions and prepositions that an abbreviated name leaves out."""

_ARTICLES = small_words("definite_article")
# Small words that stay, because they belong to a fixed phrase.
_SET_PHRASES = lazy_pattern(r"(?i)\b(?:in (?=vitro|vivo|situ|silico)|los (?=angeles|alamos))")
_SECTION = lazy_pattern(r"[.,:]? (?:Series|Part|Section) (?=[A-Z]\b)")
_NEW_PLACE = lazy_pattern(r"\bNew (?=York|England|Zealand|Jersey)")
_SHORT_NEW = lazy_pattern(r"\bN(?= (?:Engl|Y|Z|Am)\b)")
_ELIDED = lazy_pattern(r"(?i)\b(?:[dl]|dell)['’]")
_SUBTITLE = lazy_pattern(r" ?: (?:(?:the|an?) )?(?:official|international)? ?(?:journal|publication|organ)\b.*", re.I)
_WORD = lazy_pattern(r"[^\W\d_]+(?:['’]s)?\.?")
_KEPT_SPACE = "\0"  # stands for the space in a fixed phrase while a name is split into words
_SHORTEST_STEM = 5
_LONGEST_UNKNOWN_ABBREVIATION = 7
_ABBREVIATIONS_IF_CAPITALISED = ("Des", "For")  # Design and Forest, when they have a capital
_DOTTED_IN_FULL_NAMES = word_set("st ste mt dr")


class Abbreviations(NamedTuple):
    """What the training recipe learnt. Words are in lower case, without accents or a full stop."""

    of_word: dict[str, str]
    """For each known word, its abbreviation, or itself if it has none."""
    forms: frozenset[str]
    """The abbreviations that are seldom whole words."""


@cache
def _shipped() -> Abbreviations:
    meta = read_model(SHORT_JOURNALS_FILE).meta
    return Abbreviations(meta["words"], frozenset(meta["forms"]))


def is_abbreviated(name: str, known: Abbreviations | None = None) -> bool:
    """Whether a journal's ``name`` has an abbreviated word. ``known`` replaces the shipped abbreviations.

    >>> is_abbreviated("Ocean Lett"), is_abbreviated("Physical Review B")
    (True, False)
    """
    known = known or _shipped()
    words = _WORD.findall(name)
    abbreviations = [word for word in words if _is_known_abbreviation(word, known)]
    if _has_omitted_word(words):  # few abbreviated names keep "of" or "the", so ask for a full stop as well
        return any(word.endswith(".") and word != words[-1] for word in abbreviations)
    if len(words) < 2:
        return False
    return bool(abbreviations) or any(_looks_abbreviated(word, known) for word in words[:-1])


def _is_known_abbreviation(word: str, known: Abbreviations) -> bool:
    is_acronym = word.isupper() and word.rstrip(".") != "J"
    return not is_acronym and _key(word) in known.forms


def _has_omitted_word(words: list[str]) -> bool:
    return any(word.islower() and _key(word) in OMITTED for word in words)


def _looks_abbreviated(word: str, known: Abbreviations) -> bool:
    """Whether ``word`` is short, ends in a full stop, and is not a known whole word."""
    if not word.endswith(".") or not 2 < len(word) <= _LONGEST_UNKNOWN_ABBREVIATION:
        return False
    return _key(word) not in known.of_word and _key(word) not in _DOTTED_IN_FULL_NAMES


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
    main_words = [word for word in words if _key(word) not in OMITTED]
    if len(main_words) < 2 and "-" not in name:  # ISO 4 leaves a name of one word in full
        return " ".join(words) or name
    return _WORD.sub(lambda word: _shortened(word[0], known), _with_short_places(" ".join(words)))


def _with_short_places(name: str) -> str:
    return _NEW_PLACE.sub("N. ", name.replace("United States America", "USA"))


def kept_words(name: str) -> list[str]:
    """The words of a full ``name`` that appear, whole or abbreviated, in its short form."""
    name = _SECTION.sub(" ", _SUBTITLE.sub("", name))
    name = _SET_PHRASES.sub(lambda phrase: phrase[0].replace(" ", _KEPT_SPACE), name)
    words = [word.strip(",:;") for word in _ELIDED.sub("", name).split() if word not in ("&", ":", "-", "–")]
    kept = []
    for place, word in enumerate(words):
        omitted = OMITTED if place else _ARTICLES  # a preposition stays at the start
        is_acronym = word.isupper() and not name.isupper()
        if is_acronym or _key(word) not in omitted:
            kept.append(word.replace(_KEPT_SPACE, " "))
    return kept


def _key(word: str) -> str:
    return fold_word(word).removesuffix(".")


def _with_stop(word: str, known: Abbreviations) -> str:
    """Add a full stop to a ``word`` that is an abbreviation."""
    is_acronym = len(word) > 1 and word.isupper()
    if is_acronym or word.endswith("."):
        return word
    is_abbreviation = _key(word) in known.forms or word in _ABBREVIATIONS_IF_CAPITALISED
    return f"{word}." if is_abbreviation else word


def _shortened(word: str, known: Abbreviations) -> str:
    """Abbreviate one ``word``. An unknown word is cut to the longest known abbreviation that it starts with."""
    key = _key(word)
    if not word[1:].islower() or word == "New":  # an acronym, or a name such as "PLoS"
        return word
    stems = (key[:length] for length in range(len(key) - 2, _SHORTEST_STEM - 1, -1))
    short = known.of_word.get(key) or next((stem for stem in stems if stem in known.forms), key)
    if short == key:
        return word[0].upper() + word[1:]
    letters = word[: len(short)] if key.startswith(short) else short  # with its accents
    return f"{letters.capitalize()}."
