"""Prints an edition as "2nd ed.", however the entry spells it.

The field printers use :func:`bare_edition` and :func:`ordinal`. ``LabelledStyle`` calls
:func:`without_second_edition_word` on the finished reference.
"""

import re
from itertools import takewhile

from stylegen._text.vocabulary import is_phrase, mentions, series

from .labelled_text import LabelledPiece

_EDITION_WORD = re.compile(r"[ ,](?:edition|edn?\.?)$", re.IGNORECASE)
_NUMERAL = re.compile(r"(\d{1,3})(\w{0,3}|\.)")
# The style's word after the edition. Its full stop is matched only where it does not also end a sentence.
_STYLES_EDITION_WORD = re.compile(r" (?:[Ee]dition|edn|ed)\b(?:\.(?=[),;]))?")


def bare_edition(edition: str) -> str:
    """Drop the word for "edition", which the style adds: "2nd ed." gives "2nd", and "2. Aufl." gives "2"."""
    numeral, _, word = edition.partition(" ")
    numeral = numeral.rstrip(".,")
    if _number(numeral) and is_phrase(word, "edition"):
        return numeral
    return _EDITION_WORD.sub("", edition)


def ordinal(edition: str) -> str:
    """2nd, from "2", "2nd" or "Second"."""
    words = series("ordinals")
    number = words.index(edition.lower()) + 1 if edition.lower() in words else _number(edition)
    if number is None:
        return edition
    ending = "th" if number % 100 in (11, 12, 13) else {1: "st", 2: "nd", 3: "rd"}.get(number % 10, "th")
    return f"{number}{ending}"


def _number(ordinal: str) -> int | None:
    """2, from "2", "2.", "2nd" or "2e"."""
    numeral = _NUMERAL.fullmatch(ordinal)
    is_ordinal = numeral and (numeral[2] in ("", ".") or is_phrase(numeral[2], "ordinal_ending"))
    return int(numeral[1]) if numeral and is_ordinal else None


def without_second_edition_word(pieces: list[LabelledPiece]) -> list[LabelledPiece]:
    """Drop the style's "ed." after an edition that has such a word of its own: "2., überarbeitete Auflage"."""
    last = max((place for place, piece in enumerate(pieces) if piece.label == "edition"), default=None)
    if last is None or not mentions(pieces[last].text, "edition"):
        return pieces
    unlabelled = list(takewhile(lambda piece: not piece.label, pieces[last + 1 :]))
    text = "".join(piece.text for piece in unlabelled)
    if not (word := _STYLES_EDITION_WORD.match(text)):
        return pieces
    rest = text[word.end() :].removeprefix("." if pieces[last].text.endswith(".") else "")
    before, after = pieces[: last + 1], pieces[last + 1 + len(unlabelled) :]
    return [*before, LabelledPiece(rest), *after] if rest else before + after
