"""A manuscript's text as one string, in which citations can be found across the ends of lines."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from typing import NamedTuple

from stylegen._read.line import Line

RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
_RAISE = str.maketrans("0123456789-–−", RAISED + "⁻⁻")
_AROUND = 60


class Query(NamedTuple):
    """A finding before it has its passage."""

    code: str
    number: int
    """The reference's, or 0."""
    message: str
    """With {place} for " on page 3"."""
    span: tuple[int, int]
    """The citation's place in the text."""


class Matches(NamedTuple):
    """What one system of citing makes of a text."""

    cited: set[int]
    """The numbers of the references."""
    queries: list[Query]
    citations: int
    cites_numbers: bool = False


class Passage:
    def __init__(self, lines: Sequence[Line]) -> None:
        pieces: list[str] = []
        self._lines = [line for line in lines if line.text]
        self._starts: list[int] = []
        length = 0
        for line, following in zip(self._lines, [*self._lines[1:], None], strict=False):
            text = _with_raised_digits(line)
            if not (following and re.search(r"\w[-–]$", text[-2:])):
                text += "\n" if following and following.gap else " "
            elif following.text[0].islower() and text[-2].isalpha():
                text = text[:-1]  # a word that the line's end broke
            self._starts.append(length)
            pieces.append(text)
            length += len(text)
        self.text = "".join(pieces)

    def place(self, offset: int) -> str:
        """Words to follow a citation in a message, such as " on page 3"."""
        line = self._lines[bisect_right(self._starts, offset) - 1]
        return f" on page {line.page}" if line.page else f" on line {line.number}" if line.number else ""

    def around(self, start: int, end: int) -> tuple[str, int, int]:
        """A few words on each side of a place, and the place within them."""
        before = self.text[max(start - _AROUND, 0) : start]
        after = self.text[end : end + _AROUND]
        before = before.partition(" ")[2] if len(before) == _AROUND else before
        after = after.rpartition(" ")[0] if len(after) == _AROUND else after
        before, after = before.rpartition("\n")[2], after.partition("\n")[0].rstrip()
        cited = self.text[start:end].replace("\n", " ")
        return before + cited + after, len(before), len(before) + len(cited)


def _with_raised_digits(line: Line) -> str:
    text = line.text
    for start, end in line.raised():
        text = text[:start] + text[start:end].translate(_RAISE) + text[end:]
    return text
