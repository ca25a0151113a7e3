"""The CRF's columns that describe a gap: the spaces and punctuation between two words.

The feature extractor calls this once for each distinct gap. Stored models depend on these values, so they must never
change. The columns are:

- ``gap``: the text, with its spaces, dashes and quotation marks normalised. ``marks`` is the same without spaces.
- ``first_mark`` and ``last_mark``: its first and last character.
- ``pause``: how strongly it divides the words. ``spaced`` and ``dash``: whether it has a space, or is a dash.
- ``brackets``: those opened, less those closed. ``quote``: 1 if it opens a quotation, -1 if it closes one, or 0.
- ``blanks``: a bit mask of the white space at its two ends.
"""

import re
import unicodedata
from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from stylegen._base.patterns import lazy_pattern
from stylegen._engines.crf.keys import Ints, text_key

GAP_COLUMNS = ("gap", "marks", "first_mark", "last_mark", "pause", "spaced", "brackets", "quote", "dash", "blanks")
WIDEST_EDGE = 8
"""The most characters of a gap that can belong to the field beside it."""

_SPACE = lazy_pattern(r"\s+")
_PLAIN_MARKS = str.maketrans("–—‐‑−‒„«»‹›‚`´", "------““”‘’‘‘’")


class GapMarks(NamedTuple):
    """What the marks in a gap mean. A model stores its own. The defaults are for the models that have none stored."""

    quotes: str = "“”‘’\"'《》「」"
    closing_quotes: str = "”’》」"
    lone_quotes: str = '“”"'
    """The quotation marks that count with no space or other mark beside them."""
    dashes: str = "-"
    clause_break: str = r"[,;:()\[\]]|\A - \Z"
    strong_break: str = "[?!]"


CURRENT_MARKS = GapMarks(
    quotes="“”‘’\"'《》「」『』〈〉",
    closing_quotes="”’》」』〉",
    lone_quotes='“”"《》「」『』〈〉',
    dashes="-~〜",
    clause_break=r"[,;:()\[\]、،؛〔〕【】]|\A - \Z| / ",
    # ISBD and GOST put ". –" between the areas of a description, and "//" before the source.
    strong_break=r"[?!∥]|\. - |(?<!:)//",
)


class Pause(IntEnum):
    """How strongly the punctuation in a gap divides the words around it."""

    NONE = 0
    STOP = 1
    """A full stop, which may only end an abbreviation."""
    CLAUSE = 2
    """A comma, a colon, a semicolon, a bracket or a spaced dash."""
    STRONG = 3
    """A quotation mark, "?", "!", or a full stop after another mark, as in "(2021). Tides"."""


def describe_gaps(gaps: Sequence[str], meanings: GapMarks) -> list[Ints]:
    """Compute the ``GAP_COLUMNS`` for these gaps."""
    return list(np.array([_describe_gap(gap, meanings) for gap in gaps], np.int64).T)


def _describe_gap(gap: str, meanings: GapMarks) -> tuple[int, ...]:
    plain = _normalised(gap)
    marks = plain.replace(" ", "") or plain
    quote = _quote_direction(plain, marks, meanings)
    brackets = sum(map(plain.count, "([{")) - sum(map(plain.count, ")]}"))
    keys = map(text_key, (plain, marks, plain[:1], plain[-1:]))
    is_dash = len(marks) == 1 and marks in meanings.dashes
    return *keys, _pause(plain, marks, quote, meanings), " " in plain, brackets, quote, is_dash, _blank_mask(gap)


def _normalised(gap: str) -> str:
    """The gap with single spaces, one kind of dash, and Unicode's quotation marks in place of TeX's."""
    plain = _SPACE.sub(" ", unicodedata.normalize("NFKC", gap.translate(_PLAIN_MARKS).replace("。", ". ")))
    return plain.replace("``", "“").replace("‘‘", "“").replace("''", "”").replace("’’", "”").replace("--", "-")


def _quote_direction(plain: str, marks: str, meanings: GapMarks) -> int:
    """1 if the gap's last quotation mark opens a quotation, -1 if it closes one, and 0 if there is none."""
    is_one_character = len(plain) == 1
    if is_one_character and marks not in meanings.lone_quotes:  # a bare apostrophe is inside a word, as in "O'Neil"
        return 0
    for index in reversed(range(len(plain))):
        if plain[index] in meanings.quotes:
            is_closing = plain[index] in meanings.closing_quotes or _stands_as_closing(
                plain[:index], plain[index + 1 :]
            )
            return -1 if is_closing else 1
    return 0


def _stands_as_closing(before: str, after: str) -> bool:
    clings_to_previous_word = " " not in before and " " in after
    precedes_punctuation = after.strip().startswith((",", ".", ";", ":"))
    return clings_to_previous_word or precedes_punctuation


def _pause(plain: str, marks: str, quote: int, meanings: GapMarks) -> Pause:
    is_stop_after_mark = len(marks) > 1 and marks[-1] == "."
    if quote or is_stop_after_mark or re.search(meanings.strong_break, plain):
        return Pause.STRONG
    if re.search(meanings.clause_break, plain):
        return Pause.CLAUSE
    return Pause.STOP if "." in marks else Pause.NONE


def _blank_mask(gap: str) -> int:
    """A bit for each of the first characters that is white space, then one for each of the last, counted from the end.

    Positions beyond the gap's length count as white space.
    """
    ends = gap[:WIDEST_EDGE].ljust(WIDEST_EDGE) + gap[::-1][:WIDEST_EDGE].ljust(WIDEST_EDGE)
    return sum(character.isspace() << index for index, character in enumerate(ends))
