"""The filters that change a field's case or its quotation marks, as in ``{title:sentence}``.

The field printers apply them. ``lower`` is BibTeX's; ``sentence`` and ``headline`` come from ``_text/capitalisation``.
Each keeps the length of the text, so that the parts which the entry protects with braces can be put back by position.
"""

import re
from functools import lru_cache

from stylegen._text.capitalisation.language import is_english
from stylegen._text.capitalisation.sentence_case import sentence_cased
from stylegen._text.capitalisation.title_case import headline as headline
from stylegen._text.capitalisation.title_case import with_opening_capitals

_BEYOND_LATIN = re.compile(r"([\u0370-\u052f])")  # Greek and Cyrillic
_SINGLE_QUOTATION = re.compile(r"‘([^‘]*?)’(?!\w)")
_AFTER_COLON = re.compile(r"(?:^|:\s+)(.)")


def lower(text: str) -> str:
    """BibTeX's change of a title's case: lower case, except at the start and after a colon. Greek and Cyrillic stay."""
    letters = list(all_lower(text))
    for match in (*_AFTER_COLON.finditer(text), *_BEYOND_LATIN.finditer(text)):
        letters[match.start(1)] = match[1]
    return "".join(letters)


def all_lower(text: str) -> str:
    """Lower case of the same length, although ``"İ".lower()`` has two characters."""
    small = text.lower()
    return small if len(small) == len(text) else "".join(letter.lower()[0] for letter in text)


@lru_cache(maxsize=1 << 14)  # a corpus prints each title in many styles
def sentence(text: str) -> str:
    """Sentence case as ``convert`` gives it, with a capital for a subtitle. A title all in capitals is left alone."""
    lowered = text if text[1:].islower() or text.isupper() else sentence_cased(text)
    return with_opening_capitals(lowered if lowered == text or is_english(text) else text)


def uncapital(text: str) -> str:
    return all_lower(text[:1]) + text[1:]


def quoted(text: str) -> str:
    """Single quotation marks, for text that stands within double ones."""
    return text.replace("“", "‘").replace("”", "’")


def double_quoted(text: str) -> str:
    """Double quotation marks, for text that stands alone or within single ones."""
    return _SINGLE_QUOTATION.sub(r"“\1”", text)
