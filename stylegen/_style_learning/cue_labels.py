"""Finds the cue words that CSL prints with a field's value: "pp." before pages, "(Eds.)" after editors, "2nd ed.".

``examples`` takes them out of the gaps, and ``layout`` asks for the singular and the plural.
"""

import re
from typing import NamedTuple

from stylegen._text.vocabulary import has_only

_WORD = r"(?P<word>[^\W\d_]+)(?P<stop>\.?)"
_AFTER = re.compile(rf"(?P<prefix>,? ?(?P<bracket>[(\[])?){_WORD}(?P<suffix>(?(bracket)[)\]]))")
_BEFORE = re.compile(rf"(?<![^\W\d_]){_WORD}(?P<suffix>:? ?)$")
_MEANING_AFTER = {"editor": "editor", "translator": "translator", "edition": "edition"}
_MEANING_BEFORE = {"editor": "editor", "pages": "pages"}
_LONGEST_ABBREVIATION = 5
# Words whose plural is regular. Others are printed as they were seen.
_SINGULAR = re.compile(r"(?i)(p|page|pg|[eé]d|[eé]dit(?:or|eur)|translator)(\.?)")
_PLURAL = re.compile(r"(?i)(?:(p)p|(page|pg|[eé]d|[eé]dit(?:or|eur)|translator)s)(\.?)")


class CueLabel(NamedTuple):
    """A cue word with the punctuation round it. It ``leads`` if it stands before the value."""

    prefix: str
    word: str
    suffix: str
    leads: bool


def label_after(role: str, gap: str) -> tuple[CueLabel, str] | None:
    """The label that opens the ``gap`` after a field, and the rest of the gap."""
    found = _AFTER.match(gap)
    if not found or role not in _MEANING_AFTER or not has_only(found["word"], _MEANING_AFTER[role]):
        return None
    # The stop of "editors." belongs to the gap.
    is_gaps_stop = len(found["word"]) > _LONGEST_ABBREVIATION and not found["bracket"]
    if is_gaps_stop:
        return CueLabel(found["prefix"], found["word"], "", False), gap[found.end("word") :]
    return CueLabel(found["prefix"], found["word"] + found["stop"], found["suffix"], False), gap[found.end() :]


def label_before(role: str, gap: str) -> tuple[CueLabel, str] | None:
    """The label that ends the ``gap`` before a field, and the rest of the gap."""
    found = _BEFORE.search(gap)
    if not found or role not in _MEANING_BEFORE or not has_only(found["word"], _MEANING_BEFORE[role]):
        return None
    return CueLabel("", found["word"] + found["stop"], found["suffix"], True), gap[: found.start()]


def singular_of(word: str) -> str:
    """A guess at a form that no example shows.

    >>> [singular_of(word) for word in ("pp.", "Eds.", "pages", "Hrsg.")]
    ['p.', 'Ed.', 'page', 'Hrsg.']
    """
    found = _PLURAL.fullmatch(word)
    return "".join(found.groups("")) if found else word


def plural_of(word: str) -> str:
    found = _SINGULAR.fullmatch(word)
    if not found:
        return word
    return found[1] + ("p" if found[1].lower() == "p" else "s") + found[2]
