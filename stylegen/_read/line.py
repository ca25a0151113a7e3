"""Defines the line of text that every reader returns, with its position and fonts, and helpers to build and join lines.

Before a list is split, a line is one line of the input. Afterwards it is one whole reference.
"""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import Reference, StoredRecord

ItalicRun = tuple[str, bool]
"""A stretch of text, and whether it is italic."""

_TERMINAL_COLOUR = lazy_pattern(r"\x1b\[[\d;]{0,20}m")
_OTHER_LINE_END = lazy_pattern("[\r\v\x85\u2028\u2029](?:(?<=\r)\n)?")  # one set is quicker to look for than two


class TextLine(NamedTuple):
    """A line of input, with single spaces between its words.

    ``indent`` and ``width`` are measured in characters of average width.
    """

    text: str
    number: int = 0
    """Its line number in the file, from 1, or 0 if that is unknown."""
    indent: float = 0
    gap: bool | None = False
    """Whether blank space or a new paragraph comes before it. None if that is unknown, as after a page break."""
    fonts: str = ""
    """A mask over ``text``: "i" for an italic character, "^" for a superscript, else a space. Empty if all is plain."""
    width: float = 0
    """Its printed width, or 0 if that is unknown."""
    heading: bool = False
    """Whether the document marks it as a heading. A heading with no text stands for a wide blank space."""
    page: int = 0
    """Its page, from 1, or 0 if the document has no pages."""
    begins: float | None = None
    """The log-odds that it begins a reference, according to the document model. None if that model was not run."""
    stored: StoredRecord | None = None
    """The record that the document embeds for this reference, such as a Zotero item."""
    key: str | None = None
    """The key by which the document cites this reference, as in LaTeX's ``\\bibitem{key}``."""
    is_in_table: bool = False
    """Whether a word processor's file has it in a cell of a table."""
    lost: tuple[str, ...] = ()
    """What the document has in this line that is not in ``text``, such as "a picture"."""

    def place_in(self, name: str) -> str:
        """Describe its position in the file called ``name``, for a message: "paper.pdf, page 3" or "list.txt:12"."""
        if self.page:
            return f"{name}, page {self.page}"
        return f"{name}:{self.number}" if self.number else name

    def raised(self) -> list[tuple[int, int]]:
        """Return the start and end of each superscript."""
        return [run.span() for run in re.finditer(r"\^+", self.fonts)]

    def cut(self, start: int, end: int | None = None) -> "TextLine":
        """Return the same line with only ``text[start:end]`` and the fonts of that slice."""
        return self._replace(text=self.text[start:end], fonts=self.fonts[start:end])

    def to_reference(self) -> Reference:
        if not self.fonts:
            return Reference(self.text, key=self.key, stored=self.stored)
        italics = tuple(run.span() for run in re.finditer("i+", self.fonts))
        return Reference(self.text, italics=italics, key=self.key, stored=self.stored)


@dataclass(frozen=True)
class DocumentContent:
    """What a reader found in a whole document. Iterating over it gives the references."""

    references: Sequence[TextLine]
    body: Sequence[TextLine] = ()
    """All the other text, with captions and notes, but without running heads or line numbers."""

    def __iter__(self) -> Iterator[TextLine]:
        return iter(self.references)


def concatenate(lines: list[TextLine], spaces: list[str]) -> TextLine:
    """Join ``lines`` into one that has the position of the first. ``spaces[n]`` goes between lines n and n + 1."""
    text = lines[0].text + "".join(space + line.text for space, line in zip(spaces, lines[1:], strict=True))
    lost = tuple(what for line in lines for what in line.lost)
    if not any(line.fonts for line in lines):
        return lines[0]._replace(text=text, lost=lost)
    fonts = [lines[0].fonts.ljust(len(lines[0].text))]
    for space, line in zip(spaces, lines[1:], strict=True):
        between = "i" if fonts[-1].endswith("i") and line.fonts.startswith("i") else " "
        fonts.append(between * len(space) + line.fonts.ljust(len(line.text)))
    return lines[0]._replace(text=text, fonts="".join(fonts), lost=lost)


def without_lines(lines: list[TextLine], dropped: set[int]) -> list[TextLine]:
    """Remove the lines whose indices are ``dropped``. The gap above each line that followed one becomes unknown."""
    return [
        line._replace(gap=None) if index - 1 in dropped else line
        for index, line in enumerate(lines)
        if index not in dropped
    ]


def line_of_runs(runs: Iterable[ItalicRun]) -> TextLine:
    """Join runs of italic and upright text into a line. A space is italic only if it is between italics."""
    parts: list[str] = []
    fonts: list[str] = []
    needs_space = False
    for run, italic in runs:
        words = unicodedata.normalize("NFC", " ".join(run.split()))
        needs_space = needs_space or run[:1].isspace()
        if words:
            if needs_space and parts:
                parts.append(" ")
                fonts.append("i" if italic and fonts[-1][-1] == "i" else " ")
            parts.append(words)
            fonts.append(("i" if italic else " ") * len(words))
            needs_space = run[-1].isspace()
    mask = "".join(fonts)
    return TextLine("".join(parts), fonts=mask if "i" in mask else "")


def lines_of_text(chunks: Iterable[str]) -> Iterator[TextLine]:
    """Yield the lines of plain text that are not blank. Each of the ``chunks`` must hold whole lines."""
    number = 0
    gap: bool | None = False
    for chunk in filter(None, chunks):
        cleaned = _OTHER_LINE_END.sub("\n", _TERMINAL_COLOUR.sub("", chunk))
        for raw in cleaned.removesuffix("\n").split("\n"):
            number += 1
            text = " ".join(raw.split())
            if "\f" in raw:  # a page break
                gap, raw = None, raw.replace("\f", "")
            if text.strip("\u200b"):  # zero-width spaces alone are a blank line
                indent = 0 if raw[0] == text[0] else len(raw[: raw.index(text[0])].expandtabs(4))
                yield TextLine(text, number, indent, gap)
                gap = False
            elif gap is not None:
                gap = True
