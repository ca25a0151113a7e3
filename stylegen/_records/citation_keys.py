"""Makes a record's citation key, such as ``okafor2021tides``, from the first family name, the year and the title.

The key depends on that record alone. Repeated keys are numbered later, when the list is linked.
"""

import zlib
from functools import lru_cache

from stylegen._base.patterns import lazy_pattern
from stylegen._text.folding import fold

# Not from the vocabulary: users' documents cite these keys, so a new language must not change them.
_SMALL_WORDS = "a|an|the|on|of|in|to|for|and|is|are|der|die|das|ein|eine|le|la|les|l|un|une|el|los|il"
# The first word that is not a small word.
_FIRST_WORD = lazy_pattern(rf"[\W_]*+(?:(?:{_SMALL_WORDS})(?:[\W_]++|$))*+([^\W_]+)")
_NOT_IN_KEY = lazy_pattern(r"[^a-z0-9]+")
_LONGEST_PART = 24


def make_key(fields: dict[str, str], text: str) -> str:
    """The key for ``fields``, or for the reference's ``text`` if they name nobody and nothing.

    It has only a-z and 0-9, which leaves the hyphen to tell repeated keys apart.
    """
    people = fields.get("author") or fields.get("editor") or ""
    family = _key_part(people[:100].partition(",")[0].partition(" and ")[0])
    first = _FIRST_WORD.match((fields.get("title") or fields.get("journal") or "")[:100].lower())
    word = _key_part(first[1]) if first else ""
    year = fields.get("year", "")[:4]
    year = year if year.isascii() and year.isdecimal() else ""
    if family or word:
        return family + year + word
    return f"ref{year}{zlib.crc32(text.encode('utf-8', 'replace')):08x}"


@lru_cache(maxsize=16384)
def _key_part(text: str) -> str:
    """``text`` as lower-case ASCII letters and digits."""
    if text.isascii() and text.isalnum():
        return text[:_LONGEST_PART].lower()
    return _NOT_IN_KEY.sub("", fold(text))[:_LONGEST_PART]
