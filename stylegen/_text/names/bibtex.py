"""Splits the ``author`` or ``editor`` field of a .bib file into people, and each name into parts, as BibTeX does.

Bibliography entries and the renderers use this.
"""

import re
from functools import lru_cache
from itertools import chain

from stylegen._base.patterns import lazy_pattern
from stylegen._text.latex.convert import to_unicode
from stylegen._text.names.east_asian_lists import is_family_first
from stylegen._text.names.person import OTHERS, Person, organisation_named

# Separators for _split. Each also matches braces, so that it can count the depth.
_AND = lazy_pattern(r"[{}]|(?<=\s)and(?=\s)", re.IGNORECASE)
_COMMA = lazy_pattern(r"[{}]|(?<!\\),")
_SPACE = lazy_pattern(r"[{}]|\\[a-zA-Z]\s+|(?<!\\)[\s~]+")

# These two serve the many names that have no markup, and no particle or suffix.
_PLAIN_AND = lazy_pattern(r"[aA](?<=\s.)[nN][dD](?=\s)")
_CAPITALISED_WORD = r"[A-ZÀ-ÖØ-Þ](?:[\w.’]|[-'](?![-']))*+"
_CAPITALISED_WORDS = rf"{_CAPITALISED_WORD}(?: {_CAPITALISED_WORD})*+"
_PLAIN_NAME = lazy_pattern(rf"({_CAPITALISED_WORDS})(?:, ({_CAPITALISED_WORDS}))?")


def split_names(source: str) -> list[str]:
    """The LaTeX of each name in the ``source`` of a list: two in "A. Lee and {Ash and Oak}"."""
    names = _split(source, _AND) if "{" in source or "}" in source else map(str.strip, _PLAIN_AND.split(source))
    return list(filter(None, names))


def split_parts(name: str) -> list[str]:
    """What stands between the commas of a ``name``, outside braces."""
    if "{" in name or "}" in name or "\\" in name:
        return _split(name, _COMMA)
    return list(map(str.strip, name.split(",")))


@lru_cache(maxsize=1 << 14)
def parse_person(source: str) -> Person:
    """Read the LaTeX ``source`` of "First von Last", "von Last, First", "von Last, Jr, First" or "{An Organisation}".

    >>> parse_person("Ilse van der Meer").particle
    'van der'
    """
    if plain := _PLAIN_NAME.fullmatch(source):
        given, family = (plain[2], plain[1]) if plain[2] else source.rpartition(" ")[::2]
        return Person(given, "", family, "")
    given, particle, family, suffix = (to_unicode(" ".join(words)) for words in name_words(source))
    person = Person(given, particle, family, suffix)
    is_braced = source.startswith("{") and source.endswith("}") and not source.startswith("{\\")
    is_alone = family and not (given or particle or suffix)
    return organisation_named(family) if is_braced and is_alone and person != OTHERS else person


def name_words(source: str) -> tuple[list[str], list[str], list[str], list[str]]:
    """The LaTeX words of a name's given names, particle, family name and suffix."""
    parts = [_words(part) for part in split_parts(source) if part]
    words, *after_comma = parts or [[]]
    particle_start, family_start = _particle_range(words)
    if after_comma:  # "von Last, First" or "von Last, Jr, First"
        suffix = after_comma.pop(0) if len(after_comma) > 1 else []
        given = list(chain.from_iterable(after_comma))
        return given, words[:family_start], words[family_start:], suffix
    if len(words) == 2 and is_family_first(*words):  # "山田 太郎"
        return words[1:], [], words[:1], []
    if family_start == 0:  # "First Last"
        return words[:-1], [], words[-1:], []
    return words[:particle_start], words[particle_start:family_start], words[family_start:], []


def _words(part: str) -> list[str]:
    return [word for word in _split(part, _SPACE) if word]


def _particle_range(words: list[str]) -> tuple[int, int]:
    """The range from the first lower-case word to the last, or (0, 0). The final word is never a particle."""
    lower = [index for index, word in enumerate(words[:-1]) if _is_lower(word)]
    return (lower[0], lower[-1] + 1) if lower else (0, 0)


def _is_lower(word: str) -> bool:
    """Whether the first letter is lower case. A word in braces has no case, unless they hold an accented letter."""
    if word.startswith("{") and not word.startswith("{\\"):
        return False
    return next((letter for letter in to_unicode(word) if letter.isalpha()), "").islower()


def _split(source: str, separator: re.Pattern[str]) -> list[str]:
    """Split outside braces. The pattern also finds the braces, and any command that hides a separator."""
    parts = []
    depth = start = 0
    for match in separator.finditer(source):
        if match[0] in ("{", "}"):
            depth += 1 if match[0] == "{" else -1
        elif depth <= 0 and not match[0].startswith("\\"):
            parts.append(source[start : match.start()].strip())
            start = match.end()
    return [*parts, source[start:].strip()]
