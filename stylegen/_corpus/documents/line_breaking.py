"""Breaks a paragraph into lines and places its words, for the simulated typesetter.

No real font is measured: all small letters have one width, and all capitals another.
"""

from random import Random

from stylegen._corpus.documents.design import ParagraphFormat
from stylegen._corpus.documents.markup import LINE_BREAK, TAB, MarkedWord
from stylegen._read.layout.page import PageWord

_SPACE_WIDTH, _LETTER_WIDTH, _CAPITAL_WIDTH = 0.26, 0.45, 0.66
"""Widths, as multiples of the font's size."""
_RAISED_SIZE = 0.7
_SHORTEST_BROKEN_WORD = 6
_TAB_STOPS_PER_LINE = 7


def break_into_lines(
    tokens: list[MarkedWord], paragraph_format: ParagraphFormat, width: float, hyphenates: bool, rng: Random
) -> list[list[PageWord]]:
    """Fill lines of this ``width`` greedily. Returns the words of each, measured from the column's left edge."""
    lines: list[list[PageWord]] = []
    words: list[PageWord] = []
    waiting, position = tokens[::-1], paragraph_format.first_indent
    while waiting:
        token = waiting.pop()
        word = _place_word(token, position, paragraph_format)
        is_full = word.right > width
        if is_full:
            room = (width - position) / paragraph_format.size / _LETTER_WIDTH
            if halves := _split_word(token, room, hyphenates or not words, rng):
                head, token = halves
                words.append(_place_word(head, position, paragraph_format))
        if words and (is_full or token.break_before == LINE_BREAK):
            lines.append(_align_line(words, paragraph_format, width, is_full))
            waiting.append(token._replace(break_before=""))  # it is placed again, on the next line
            words, position = [], paragraph_format.indent
        else:
            words.append(word)
            position = _next_position(word, waiting, paragraph_format, width)
    return [*lines, _align_line(words, paragraph_format, width, is_full=False)] if words else lines


def _next_position(word: PageWord, waiting: list[MarkedWord], paragraph_format: ParagraphFormat, width: float) -> float:
    """Where the word after this one begins: a space further on, or at a tab stop if a tab comes before it."""
    position = word.right + _SPACE_WIDTH * paragraph_format.size
    if waiting and waiting[-1].break_before == TAB:
        return _tab_stop(position, paragraph_format, width)
    return position


def _place_word(token: MarkedWord, left: float, paragraph_format: ParagraphFormat) -> PageWord:
    text, fonts, bold, _ = token
    size = paragraph_format.size * _RAISED_SIZE if fonts == "^" * len(text) else paragraph_format.size
    if text.isupper():
        width = len(text) * _CAPITAL_WIDTH
    else:
        width = len(text) * _LETTER_WIDTH + (0.2 if text[0].isupper() else 0)
    if paragraph_format.italic and not fonts:
        fonts = "i" * len(text)
    return PageWord(text, left, left + size * width, size, bold or paragraph_format.bold, fonts)


def _tab_stop(position: float, paragraph_format: ParagraphFormat, width: float) -> float:
    """A tab leads to the hanging indent if there is one, and otherwise to the next column of a table."""
    if paragraph_format.indent > paragraph_format.first_indent:
        return max(position, paragraph_format.indent)
    step = width / _TAB_STOPS_PER_LINE
    return (position + paragraph_format.size) // step * step + step


def _split_word(token: MarkedWord, room: float, hyphenates: bool, rng: Random) -> tuple[MarkedWord, MarkedWord] | None:
    """Split a word so that its head has at most ``room`` letters, or return None to leave it whole.

    A link is split after a slash, a stop or a hyphen, and a compound after its dash. Any other word needs a new hyphen.
    """
    text, most = token.text, min(int(room) - 1, len(token.text) - 3)
    if most < 2 or len(text) < _SHORTEST_BROKEN_WORD or token.break_before == LINE_BREAK:
        return None
    break_after = "/.-" if "/" in text else "-–"
    cut = max(text.rfind(mark, 0, most) for mark in break_after) + 1
    hyphen = ""
    if cut < 2:
        if not hyphenates or not text[:most].isalpha() or rng.random() < 0.4:
            return None
        cut, hyphen = most, "-"
    head = MarkedWord(text[:cut] + hyphen, token.fonts[:cut], token.bold)
    return head, MarkedWord(text[cut:], token.fonts[cut:], token.bold)


def _align_line(
    words: list[PageWord], paragraph_format: ParagraphFormat, width: float, is_full: bool
) -> list[PageWord]:
    """Centre, right-align or justify a line. Only a full line is justified."""
    room = max(width - words[-1].right, 0)
    shift = {"center": room / 2, "right": room}.get(paragraph_format.align, 0)
    stretch = room / (len(words) - 1) if paragraph_format.align == "justify" and is_full and len(words) > 1 else 0
    if not shift and not stretch:
        return words
    return [moved(word, shift + index * stretch) for index, word in enumerate(words)]


def moved(word: PageWord, distance: float) -> PageWord:
    text, left, right, size, bold, fonts = word
    return PageWord(text, left + distance, right + distance, size, bold, fonts)
