"""Measures how far a style's rendering of a reference is from the text that was given, in edits.

A PDF or a keyboard changes spaces, hyphens, accents and the shapes of quotation marks, and a style changes the case of
titles by rules that depend on the record. Such differences break ties, but all of them together count for little.
"""

import math
import re
import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from stylegen._base.patterns import lazy_pattern
from stylegen._text.folding import fold_word

_PLAIN_MARKS = str.maketrans("“”„«»‘’–—‑‐−", '"""""\'\'-----')
# The last ones are accents that a PDF has set beside their letters.
_SPACES_HYPHENS_AND_LOOSE_ACCENTS = lazy_pattern("[ \u00ad`´¨ˆ˜ˇ¸-]+")
_SPACING_WEIGHT = 0.5
_CASE_WEIGHT = 0.3
_LINK_PLACEHOLDER = "\0" * 4
"""A link counts as this many characters, so that one that a style leaves out does not outweigh all the rest."""


def with_plain_marks(text: str) -> str:
    """The ``text`` with typewriter quotation marks and hyphens."""
    return text.translate(_PLAIN_MARKS).replace("''", '"').replace("``", '"')


class ComparableText(NamedTuple):
    """A text in three forms, each of which shows less than the one before."""

    typed: str
    folded: str
    """Without case, accents and typography."""
    bare: str
    """Without spaces and hyphens too, and with its links shortened."""
    links: tuple[str, ...]

    @classmethod
    def of(cls, text: str, links: Iterable[str]) -> "ComparableText":
        typed, links = " ".join(text.split()), tuple(links)
        folded = fold_word(with_plain_marks(typed))
        bare = _SPACES_HYPHENS_AND_LOOSE_ACCENTS.sub("", folded)
        for link in links:
            if bare_link := _SPACES_HYPHENS_AND_LOOSE_ACCENTS.sub("", link.lower()):
                bare = bare.replace(bare_link, _LINK_PLACEHOLDER)
        return cls(typed, folded, bare, links)


class Distance(NamedTuple):
    edits: float
    """0 only for the very same text."""
    is_slight: bool
    """Whether the texts differ at most in case, spaces, hyphens, accents and typography."""


def distance_to(given: ComparableText, printed_text: str) -> Distance:
    if given.typed == printed_text:
        return Distance(0.0, True)
    printed = ComparableText.of(printed_text, given.links)
    bare = Levenshtein.distance(given.bare, printed.bare)
    folded = Levenshtein.distance(given.folded, printed.folded)
    typed = Levenshtein.distance(given.typed, printed.typed)
    slight = _SPACING_WEIGHT * math.log1p(max(folded - bare, 0)) + _CASE_WEIGHT * math.log1p(max(typed - folded, 0))
    return Distance(bare + slight, bare == 0)


def closeness(given: str, edits: float) -> float:
    """1 for the same text, down to 0 if a fifth of it differs, since most of a reference is the same in any style."""
    return max(0, 1 - 5 * edits / max(len(given), 60))


def marker_shape(marker: str) -> str:
    """The ``marker`` with 1 for its number, or Abc for its label: "[12]" is "[1]", and "[Oka21]" is "[Abc]"."""
    plain = "".join(unicodedata.normalize("NFKC", marker).split())
    return re.sub(r"\w(?:.*\w)?", lambda label: "1" if label[0].isdigit() else "Abc", plain)
