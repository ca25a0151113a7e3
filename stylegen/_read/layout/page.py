"""Defines the words, rows and lines of a printed page, which the PDF and scan readers make and the document model
reads.

Distances are in the page's own unit (points or pixels), from its top left corner.
"""

from typing import NamedTuple

from stylegen._read.line import TextLine

_CHARACTER_WIDTH = 0.47
"""The width of an average character, as a share of the font size."""


class PageWord(NamedTuple):
    """A word on a page. ``size`` is its font size."""

    text: str
    left: float
    right: float
    size: float
    bold: bool = False
    fonts: str = ""
    """A mask over ``text``: "i" for an italic character, "^" for a superscript. It may be shorter than the text."""


class PageRow(NamedTuple):
    """Words on one baseline, from left to right."""

    words: list[PageWord]
    baseline: float

    @property
    def left(self) -> float:
        return self.words[0].left

    @property
    def right(self) -> float:
        return self.words[-1].right

    @property
    def size(self) -> float:
        """The median font size of its words."""
        return sorted([word.size for word in self.words])[len(self.words) // 2]


class PrintedPage(NamedTuple):
    rows: list[PageRow]
    """In the order in which the file draws them, which need not be the reading order."""
    width: float
    height: float


class PrintedLine(NamedTuple):
    """A row whose place in the reading order is known."""

    text: str
    words: list[PageWord]
    left: float
    right: float
    baseline: float
    size: float
    page: int
    """From 1."""
    column: int
    """A number shared by consecutive lines that stand one under another. It rises through the document."""

    @classmethod
    def of_row(cls, row: PageRow, page: int, column: int) -> "PrintedLine":
        text = " ".join([word.text for word in row.words])
        return cls(text, row.words, row.left, row.right, row.baseline, row.size, page, column)

    def with_marker_apart(self) -> "PrintedLine":
        """Put a space after a raised number at the start of the line. A footnote's number often has none."""
        first = self.words[0]
        length = len(first.fonts) - len(first.fonts.lstrip("^"))
        if not 0 < length < len(first.text):
            return self
        marker = first._replace(text=first.text[:length], fonts=first.fonts[:length])
        rest = first._replace(text=first.text[length:], fonts=first.fonts[length:])
        return self._replace(text=f"{marker.text} {self.text[length:]}", words=[marker, rest, *self.words[1:]])

    def to_line(self, margin: float, gap: bool | None) -> TextLine:
        """Convert to a line of text, indented from ``margin``. ``gap`` says whether there is extra space above it."""
        unit = _CHARACTER_WIDTH * self.size
        indent, width = max(self.left - margin, 0) / unit, (self.right - self.left) / unit
        return TextLine(self.text, 0, indent, gap, self._fonts(), width, page=self.page)

    def _fonts(self) -> str:
        """Join the words' font masks. A space is italic only between italics."""
        if not any(word.fonts for word in self.words):
            return ""
        parts = [""]
        for word in self.words:
            between_italics = parts[-1].endswith("i") and word.fonts.startswith("i")
            parts += ["i" if between_italics else " ", word.fonts.ljust(len(word.text))]
        return "".join(parts)[1:]
