"""Labelled pieces of text, and how the punctuation between them is settled."""

from collections.abc import Iterable
from functools import reduce
from typing import NamedTuple


class Piece(NamedTuple):
    """Text with one label and font. ``part`` is "given", "family" or "suffix" for a part of the ``person``-th name."""

    text: str
    label: str | None = None
    italic: bool = False
    part: str | None = None
    person: int = 0


class Separator(NamedTuple):
    """Punctuation that is printed only if there is something before it, and nothing stronger beside it."""

    text: str


CAPITAL = Separator("^")
"""Asks for a capital letter if a sentence starts here."""
FIRM_SPACE = Separator("_")
"""A space that the punctuation of missing fields after it does not replace."""

_STRENGTH = {".": 4, ";": 3, ",": 2, ":": 1}
_CLOSING_QUOTES = ("”", "’", '"')


def separator(marks: str) -> Separator:
    """The strongest of several marks."""
    return Separator(reduce(_stronger, marks) if marks else "")


def punctuate(output: Iterable[Piece | Separator], *, inside_quotes: bool, after_question: str) -> list[Piece]:
    """Settle the separators. Those in ``after_question`` are dropped after "?", "!" or a quoted title's stop."""
    pieces: list[Piece] = []
    marks = last_marks = ""
    capital = firm = False
    for piece in output:
        if piece is CAPITAL:
            capital = True
        elif piece is FIRM_SPACE:
            firm = True
        elif isinstance(piece, Separator):
            marks, last_marks = _stronger(marks, piece.text) if marks else piece.text, piece.text
        elif piece.text:
            if firm or (marks and last_marks == " " and piece.text[0] == "(" and piece.label is None):
                # The punctuation of missing fields does not come between a bracket and what it belongs to.
                marks = " "
            if capital and (not pieces or marks.startswith(".")):
                piece = piece._replace(text=piece.text[0].upper() + piece.text[1:])
            if marks and pieces and not _at_bracket(pieces[-1], piece):
                _separate(pieces, marks, inside_quotes, after_question)
            pieces.append(piece)
            marks, capital, firm = "", False, False
    if pieces and marks.startswith("."):
        _separate(pieces, ".", inside_quotes, after_question)
    return pieces


def _at_bracket(before: Piece, after: Piece) -> bool:
    return (before.label is None and before.text[-1] in "([") or (after.label is None and after.text[0] in ")]")


def _stronger(first: str, second: str) -> str:
    if first == " ":
        return second
    winner = second if _STRENGTH.get(second[0], 0) > _STRENGTH.get(first[0], 0) else first
    return winner + " " if winner[-1] != " " and " " in (first[-1], second[-1]) else winner


def _separate(pieces: list[Piece], marks: str, inside_quotes: bool, after_question: str) -> None:
    mark = marks[0]
    if mark != " ":
        in_quotes = pieces[-1].label is None and pieces[-1].text in _CLOSING_QUOTES and len(pieces) > 1
        last = pieces[-2 if in_quotes and (inside_quotes or mark == ".") else -1].text
        closes_sentence = pieces[-1].label is None and last.endswith((").", "]."))
        closes_sentence |= mark == "." and last.endswith(".”")
        has_own_mark = last[-1] in "?!" or (in_quotes and last == ".")
        if last[-1] == mark or closes_sentence or (has_own_mark and mark in after_question):
            marks = marks[1:]
        elif in_quotes and inside_quotes and mark in ".,":
            pieces.insert(-1, Piece(mark))
            marks = marks[1:]
    if marks:
        pieces.append(Piece(marks))
