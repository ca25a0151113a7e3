"""Joins words that were hyphenated at the end of a line, for the cleaners of titles and sources."""

import re

from stylegen._base.patterns import lazy_pattern
from stylegen._records.values.punctuation import trim
from stylegen._text.capitalisation.protection import common_words

# Matches "oceano- graphy", but not the suspended hyphen of "pre- and post-war".
_BROKEN_WORD = lazy_pattern(r"\b([^\W\d_]++)- (?!(?:and|or|to|und|oder|bzw|u|en|of|versus|vs)\b)([a-z]++)")


def trim_and_join_words(text: str) -> str:
    """``text`` without the punctuation round it, and with its broken words joined."""
    text = trim(text)
    return _BROKEN_WORD.sub(_join_word, text) if "- " in text else text


def _join_word(match: re.Match[str]) -> str:
    """A word broken at the end of a line keeps its hyphen only if it is a compound."""
    head, tail = match.groups()
    is_compound = tail in common_words() and (head + tail).lower() not in common_words()
    return f"{head}-{tail}" if is_compound else head + tail
