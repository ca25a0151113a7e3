"""Joins a manuscript's lines into one string, so that ``check`` can find citations that run over the end of a line."""

import re
from bisect import bisect_right
from collections.abc import Sequence

from stylegen._read.line import TextLine

SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
_TO_SUPERSCRIPTS = str.maketrans("0123456789-–−", SUPERSCRIPTS + "⁻⁻")
_CONTEXT_LENGTH = 60


class BodyText:
    """In ``text``, paragraphs end with a line break, and raised digits are Unicode superscripts."""

    def __init__(self, lines: Sequence[TextLine]) -> None:
        self._lines = [line for line in lines if line.text]
        self._line_starts: list[int] = []
        texts: list[str] = []
        length = 0
        for line, following in zip(self._lines, [*self._lines[1:], None], strict=False):
            text = _ready_to_join(_with_superscripts(line), following)
            self._line_starts.append(length)
            texts.append(text)
            length += len(text)
        self.text = "".join(texts)

    def line_at(self, offset: int) -> TextLine:
        return self._lines[bisect_right(self._line_starts, offset) - 1]

    def is_italic(self, offset: int) -> bool:
        start = self._line_starts[bisect_right(self._line_starts, offset) - 1]
        return self.line_at(offset).fonts[offset - start : offset - start + 1] == "i"

    def place(self, offset: int) -> str:
        """Words to follow a citation in a message, such as " on page 3"."""
        line = self.line_at(offset)
        if line.page:
            return f" on page {line.page}"
        return f" on line {line.number}" if line.number else ""


def excerpt(text: str, start: int, end: int) -> tuple[str, int, int]:
    """A citation with a few whole words of its paragraph on each side, and its start and end in that excerpt."""
    before = text[max(start - _CONTEXT_LENGTH, 0) : start]
    after = text[end : end + _CONTEXT_LENGTH]
    before = before.partition(" ")[2] if len(before) == _CONTEXT_LENGTH else before
    after = after.rpartition(" ")[0] if len(after) == _CONTEXT_LENGTH else after
    before, after = before.rpartition("\n")[2], after.partition("\n")[0].rstrip()
    cited = text[start:end].replace("\n", " ")
    return before + cited + after, len(before), len(before) + len(cited)


def as_raised(text: str) -> str:
    """The ``text`` with Unicode's superscripts for its digits. A raised "[3]" is known by its brackets."""
    if re.search(r"\[\d", text):
        return text
    numbers, bracket, pages = text.partition("(p")  # AMA's 3(p12)
    return numbers.translate(_TO_SUPERSCRIPTS) + bracket + pages


def _ready_to_join(text: str, following: TextLine | None) -> str:
    """A line's ``text``, with the ending that joins it to the ``following`` line."""
    if following is None:
        return text + " "
    if not re.search(r"\w[-–]$", text[-2:]):
        return text + ("\n" if following.gap else " ")
    is_broken_word = following.text[0].islower() and text[-2].isalpha()
    return text[:-1] if is_broken_word else text


def _with_superscripts(line: TextLine) -> str:
    text = line.text
    for start, end in line.raised():
        text = text[:start] + as_raised(text[start:end]) + text[end:]
    return text
