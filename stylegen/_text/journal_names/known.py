"""Tells whether a text is the name of a known journal, in full or abbreviated.

Parsing uses this as evidence when it corrects spans and decides a work's kind.
"""

from functools import lru_cache

from stylegen._text.folding import words
from stylegen._text.hashed_models import shipped_name_models

_OFTEN_LEFT_OUT = frozenset({"the", "and"})


def journal_key(name: str) -> str:
    """A key that is the same for all spellings of a ``name``, such as "Acad Sci U S A" and "Acad. Sci. USA"."""
    return "".join([word for word in words(name) if word not in _OFTEN_LEFT_OUT])


@lru_cache(maxsize=8192)
def is_journal(name: str) -> bool:
    """Whether ``name`` is one of some 50,000 journals, whatever its case and punctuation."""
    return journal_key(name) in shipped_name_models().journals
