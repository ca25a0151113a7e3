"""Settles the punctuation between the fields of a reference. A style calls :func:`punctuate` as its last step.

A template such as ``{title}. {journal}, {year}.`` writes all its separators, even round a field that the entry lacks.
Here neighbouring separators become one, so that an entry with no journal reads "Tides. 2021." and not "Tides. , 2021."
"""

from collections.abc import Iterable
from functools import lru_cache, reduce
from typing import NamedTuple

from .labelled_text import LabelledPiece


class TemplateSeparator(NamedTuple):
    """Punctuation that is printed only if there is something before it, and nothing stronger beside it."""

    text: str


CAPITAL = TemplateSeparator("^")
"""Asks for a capital letter if a sentence starts here."""
FORCED_SPACE = TemplateSeparator("_")
"""A space that the punctuation of missing fields after it does not replace."""

_STRENGTH = {".": 4, ";": 3, ",": 2, ":": 1}
_FIXED_CASE = ("doi:", "arXiv", "http://", "https://", "www.")
"""These keep their small letter at the start of a sentence."""
_CLOSING_QUOTES = ("”", "’", '"')


class _MergedSeparators(NamedTuple):
    """What remains of all the separators that stand between two pieces of text."""

    marks: str
    marks_before_bracket: str
    """What to print instead if the next piece opens a bracket."""
    wants_capital: bool
    has_full_stop: bool


def separator(marks: str) -> TemplateSeparator:
    """The separator for the punctuation and spaces that a template has in one place: ",. " gives ". "."""
    return TemplateSeparator(reduce(_stronger, marks) if marks else "")


def punctuate(
    output: Iterable[LabelledPiece | TemplateSeparator], *, inside_quotes: bool, after_question: str
) -> list[LabelledPiece]:
    """Replace each run of separators by the punctuation that is printed there.

    With ``inside_quotes``, a comma or full stop moves inside a closing quotation mark. The marks in ``after_question``
    are dropped after "?", "!" or a quoted title's own full stop.
    """
    pieces: list[LabelledPiece] = []
    waiting: tuple[TemplateSeparator, ...] = ()
    for piece in output:
        if isinstance(piece, TemplateSeparator):
            waiting += (piece,)
        elif piece.text and waiting:
            _append_after_separators(pieces, piece, _merge(waiting), inside_quotes, after_question)
            waiting = ()
        elif piece.text:
            pieces.append(piece)
    # Only a full stop may end the reference.
    if pieces and _merge(waiting).has_full_stop:
        _append_marks(pieces, ".", inside_quotes, after_question)
    return pieces


@lru_cache(maxsize=1 << 12)
def _merge(separators: tuple[TemplateSeparator, ...]) -> _MergedSeparators:
    texts = [each.text for each in separators if each.text and each not in (CAPITAL, FORCED_SPACE)]
    strongest = reduce(_stronger, texts) if texts else ""
    marks = " " if FORCED_SPACE in separators else strongest
    # With "{journal}, {volume} ({year})" and no volume, the comma must not come before the bracket: "Nature (2021)".
    marks_before_bracket = " " if texts[-1:] == [" "] else marks
    return _MergedSeparators(marks, marks_before_bracket, CAPITAL in separators, strongest.startswith("."))


def _stronger(first: str, second: str) -> str:
    """The stronger of two separators, followed by a space if either was."""
    if first == " ":
        return second
    winner = second if _STRENGTH.get(second[0], 0) > _STRENGTH.get(first[0], 0) else first
    return winner + " " if winner[-1] != " " and " " in (first[-1], second[-1]) else winner


def _append_after_separators(
    pieces: list[LabelledPiece],
    piece: LabelledPiece,
    separators: _MergedSeparators,
    inside_quotes: bool,
    after_question: str,
) -> None:
    opens_bracket = piece.label is None and piece.text[0] == "("
    marks = separators.marks_before_bracket if opens_bracket else separators.marks
    if separators.wants_capital and (not pieces or marks.startswith(".")) and not piece.text.startswith(_FIXED_CASE):
        piece = piece._replace(text=piece.text[0].upper() + piece.text[1:])
    if marks and pieces and not _is_just_inside_bracket(pieces[-1], piece):
        _append_marks(pieces, marks, inside_quotes, after_question)
    pieces.append(piece)


def _is_just_inside_bracket(before: LabelledPiece, after: LabelledPiece) -> bool:
    """Whether the place between two pieces follows the style's opening bracket or precedes its closing one."""
    return (before.label is None and before.text[-1] in "([") or (after.label is None and after.text[0] in ")]")


def _append_marks(pieces: list[LabelledPiece], marks: str, inside_quotes: bool, after_question: str) -> None:
    """Append a separator such as ", ". Its mark may be dropped, or may move inside a closing quotation mark."""
    mark = marks[0]
    if mark != " ":
        follows_quote = pieces[-1].label is None and pieces[-1].text in _CLOSING_QUOTES and len(pieces) > 1
        if _is_redundant(mark, pieces, follows_quote, inside_quotes, after_question):
            marks = marks[1:]
        elif follows_quote and inside_quotes and mark in ".,":
            pieces.insert(-1, LabelledPiece(mark))
            marks = marks[1:]
    if marks:
        pieces.append(LabelledPiece(marks))


def _is_redundant(
    mark: str, pieces: list[LabelledPiece], follows_quote: bool, inside_quotes: bool, after_question: str
) -> bool:
    """Whether the text so far ends with punctuation that does the work of ``mark``."""
    looks_inside_quote = follows_quote and (inside_quotes or mark == ".")
    ending = pieces[-2 if looks_inside_quote else -1].text
    if ending[-1] == mark:
        return True
    if ending.endswith((").", "].", ".”")):
        # A quotation's full stop only replaces another full stop. The style's own, after a bracket, replaces any mark.
        return mark == "." if ending[-1] == "”" else pieces[-1].label is None
    has_own_mark = ending[-1] in "?!" or (follows_quote and ending == ".")
    return has_own_mark and mark in after_question
