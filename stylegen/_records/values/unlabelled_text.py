"""Cleans the text that no span covers, while a record's fields are gathered.

Most of it is punctuation and cue words, which are dropped. Anything else is cleaned as a note.
"""

from functools import lru_cache

from stylegen._base.patterns import lazy_pattern
from stylegen._records.values.markers import MARKER
from stylegen._records.values.notes import clean_note
from stylegen._records.values.only_cues import has_only_cues
from stylegen._records.values.people import SAME_AUTHOR, leading_dashes
from stylegen._records.values.punctuation import Values, plain
from stylegen._records.values.type_codes import TYPE_CODE
from stylegen._text.vocabulary import is_phrase

_FIRST_WORD = lazy_pattern(r"\W*(\w*)")


@lru_cache(maxsize=4096)
def clean_gap(text: str) -> Values:
    """What the ``text`` between two spans holds beyond punctuation and cue words: nothing in ", vol. "."""
    text = plain(text)
    values: Values = ()
    if ("]" in text or "］" in text) and (code := TYPE_CODE.search(text)):
        values, text = (("code", code[1] or ""),), text[: code.start()] + text[code.end() :]
    return values if has_only_cues(text) else values + clean_note(text.lstrip(".,” "))


@lru_cache(maxsize=1024)
def clean_opening(text: str) -> Values:
    """As :func:`clean_gap`, for the ``text`` before the first field. It may hold a marker, or dashes for an author."""
    text = plain(text)
    if marker := MARKER.match(text):
        text = text[marker.end() :]
    count, end = leading_dashes(text)
    if not count:
        return clean_gap(text)
    rest = text[end:]
    role = "editor" if is_phrase(_FIRST_WORD.findall(rest)[0], "editor") else "author"
    return ((role, " and ".join([SAME_AUTHOR] * count)), *clean_gap(rest))
