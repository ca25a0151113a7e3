"""The last pass over a reference that a CSL style has printed.

It merges punctuation that collides where two pieces meet, such as a title's "?" and the style's ".", and gives each
quotation mark the locale's character.
"""

from stylegen._render.csl.locale import CslLocale
from stylegen._render.csl.output import CLOSE_QUOTE, OPEN_QUOTE, CslOutput, CslPiece
from stylegen._text.tagged_text import LITERAL

# Where one piece ends with the first sign and the next begins with the second, only one of the two is printed.
_FIRST_STAYS = frozenset(["!.", "!:", "?.", "?:", ":.", ";:", ";.", "!!", "??", "..", "::", ";;", ",,"])
_SECOND_STAYS = frozenset([":!", ":?", ";!", ";?", "  ", " ,", " ."])


def finished(output: CslOutput, locale: CslLocale) -> CslOutput:
    done: CslOutput = []
    for piece in output:
        if done and piece.text[0] in " .,:;!?":
            _append_punctuated(done, piece, locale.punctuation_in_quote)
        else:
            done.append(piece)
    return _with_quotation_marks(done, locale)


def _append_punctuated(done: CslOutput, piece: CslPiece, moves_into_quotes: bool) -> None:
    """Append a piece that begins with punctuation or a space, which may collide with the end of the text so far."""
    last = done[-1]
    if last.category == CLOSE_QUOTE and len(done) > 1:
        _append_after_quotation(done, piece, moves_into_quotes)
        return
    pair = last.text[-1] + piece.text[0]
    if pair in _FIRST_STAYS:
        _append_without_first_character(done, piece)
        return
    if pair in _SECOND_STAYS:
        done.pop()
        if len(last.text) > 1:
            done.append(last.with_text(last.text[:-1]))
        if done:  # the piece now meets the character before the one that was dropped
            _append_punctuated(done, piece, moves_into_quotes)
            return
    done.append(piece)


def _append_after_quotation(done: CslOutput, piece: CslPiece, moves_into_quotes: bool) -> None:
    """Here the piece meets the last character inside the quotation marks, and its comma or stop may move there."""
    inside = len(done)
    while inside > 1 and done[inside - 1].category == CLOSE_QUOTE:
        inside -= 1
    last, mark = done[inside - 1], piece.text[0]
    if piece.tag == last.tag != LITERAL:  # a title's own punctuation, after a quotation within it
        done.append(piece)
    elif last.text[-1] + mark in _FIRST_STAYS:
        _append_without_first_character(done, piece)
    elif moves_into_quotes and mark in ".," and piece.tag == LITERAL:
        if last.text[-1] not in "?!":
            done.insert(inside, CslPiece(mark))
        _append_without_first_character(done, piece)
    else:
        done.append(piece)


def _append_without_first_character(done: CslOutput, piece: CslPiece) -> None:
    if len(piece.text) > 1:
        done.append(piece.with_text(piece.text[1:]))


def _with_quotation_marks(output: CslOutput, locale: CslLocale) -> CslOutput:
    """Nested quotations take the locale's outer and inner marks in turn."""
    marks = locale.outer_quotes, locale.inner_quotes
    depth = 0
    for place, piece in enumerate(output):
        if piece.category == OPEN_QUOTE:
            opening, _ = marks[depth % 2]
            output[place] = piece.with_text(opening)
            depth += 1
        elif piece.category == CLOSE_QUOTE:
            depth -= 1
            _, closing = marks[depth % 2]
            output[place] = piece.with_text(closing)
    return output
