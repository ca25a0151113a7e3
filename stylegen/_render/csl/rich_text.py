"""Converts a field's text to CSL pieces, when an entry becomes an item.

It keeps apart emphasis, text whose case is protected, and quotation marks, since a style may change each of them.
"""

import re
from collections.abc import Sequence

from stylegen._render.csl.output import (
    CLOSE_QUOTE,
    EMPHASIS,
    INHERITED,
    OPEN_QUOTE,
    PROTECTED_TEXT,
    TEXT,
    CslOutput,
    CslPiece,
)
from stylegen._text.latex.convert import Run

_MARK = re.compile("([\"'“”‘’])")
_CLOSER_OF = {'"': '"”', "“": '”"', "'": "'’", "‘": "’'"}


def rich_text(runs: Sequence[Run], tag: str, *, protects: bool) -> CslOutput:
    """With ``protects``, text in braces keeps its case."""
    quotes = _quotation_marks("".join(run.text for run in runs))
    pieces, place = [], 0
    for run in runs:
        font = EMPHASIS if run.italic else INHERITED
        category = PROTECTED_TEXT if run.protected and protects else TEXT
        for text in filter(None, _MARK.split(run.text)):
            pieces.append(CslPiece("’" if text == "'" else text, tag, font, quotes.get(place, category)))
            place += len(text)
    return pieces


def _quotation_marks(text: str) -> dict[int, int]:
    """By offset, whether each paired quotation mark opens or closes. Unpaired ones are apostrophes, or inches."""
    paired: dict[int, int] = {}
    unclosed: list[int] = []
    for found in _MARK.finditer(text):
        place = found.start()
        before, after = text[place - 1 : place], text[place + 1 : place + 2]
        if unclosed and found[0] in _CLOSER_OF[text[unclosed[-1]]] and before != " " and not after.isalnum():
            paired |= {unclosed.pop(): OPEN_QUOTE, place: CLOSE_QUOTE}
        elif found[0] in _CLOSER_OF and not before.isalnum() and after.strip():
            unclosed.append(place)
    return paired
