"""Puts braces round the capitals in a title that no style may change, while a bibliography is read.

This is needed for formats that have no braces of their own, such as CSL-JSON, and for titles that are not in English.
"""

import re
from functools import lru_cache

from stylegen._base.patterns import lazy_pattern
from stylegen._bib.inheritance import PARENT_TITLE
from stylegen._text.vocabulary.small_words import english_small_words, small_words

_CASED_FIELDS = ("title", "booktitle", PARENT_TITLE, "journal")
_ENGLISH = lazy_pattern(
    r"en(?:g|[-_].*)?|.*english.*|american|british|canadian|australian|newzealand|und", re.IGNORECASE
)
# Tags, commands and entities are found only to be passed over.
_WORD = lazy_pattern(r"<[^<>]*>|\\?&[^\s;]{1,8};|\\(?:[a-zA-Z]+|.)|(\w+)")
_OTHER_SCRIPT = lazy_pattern("[\u0400-\u0e7f\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af]")  # Cyrillic to Thai, and CJK
_ENGLISH_WORDS = english_small_words("function_word")
# Without those that are also English or French, or parts of names.
_GERMAN_WORDS = small_words(language="de") - {"die", "den", "des", "fur", "von"}
_PARTICLE = lazy_pattern(r"\bv[ao]n der\b", re.IGNORECASE)


def keep_capitals(title: str) -> str:
    """Protect the capitals of a ``title`` from a format that has no braces, and so gives it as it should print.

    >>> keep_capitals("Crabs of the Baltic Sea")
    'Crabs of the {Baltic} {Sea}'
    """

    def protect(match: re.Match[str]) -> str:
        word = match[1] or ""
        letters = word[1:] if match.start() == 0 else word
        return f"{{{word}}}" if letters != letters.lower() else match[0]

    return _WORD.sub(protect, title)


def keep_foreign_case(fields: dict[str, str]) -> None:
    """Protect the whole titles of a work in another language, since only English has sentence case and title case."""
    language = (fields.get("langid") or fields.get("hyphenation") or fields.get("language", "")).strip("{}")
    is_foreign = language and not _ENGLISH.fullmatch(language)
    for name in _CASED_FIELDS:
        title = fields.get(name)
        if title and ((is_foreign and name != "journal") or _is_foreign(title)):
            # Braces that open with a command protect nothing.
            fields[name] = f"{{{{{title}}}}}" if title.startswith("\\") else f"{{{title}}}"


@lru_cache(maxsize=4096)
def _is_foreign(title: str) -> bool:
    return _is_german(title) or (not title.isascii() and _is_in_other_script(title))


def _is_in_other_script(title: str) -> bool:
    """Whether a title is mostly in another script, and has Latin capitals, which then belong to names and symbols."""
    other_letters = len(_OTHER_SCRIPT.findall(title))
    has_latin_capital = other_letters > 0 and any("A" <= letter <= "Z" for letter in title)
    return has_latin_capital and other_letters > sum("a" <= letter <= "z" for letter in title)


def _is_german(title: str) -> bool:
    """Guess from its small words whether a title is German, whose nouns need capitals. Few files state a language."""
    if _GERMAN_WORDS.isdisjoint(title.lower().split()):
        return False
    words = _PARTICLE.sub("", title).lower().split()
    return _ENGLISH_WORDS.isdisjoint(words) and not _GERMAN_WORDS.isdisjoint(words)
