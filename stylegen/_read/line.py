"""A line of input, with what is known of its place and its fonts."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import Reference, StoredRecord

Run = tuple[str, bool]
"""Text, and whether it is italic."""

_TERMINAL_COLOUR = lazy_pattern(r"\x1b\[[\d;]{0,20}m")
_OTHER_LINE_END = lazy_pattern("[\r\v\x85\u2028\u2029](?:(?<=\r)\n)?")  # one set is quicker to look for than two


class Line(NamedTuple):
    """Text with single spaces. Distances count average characters from the left margin."""

    text: str
    number: int = 0
    indent: float = 0
    gap: bool | None = False
    """Whether blank space or a new paragraph comes before it; None where a page break hides that."""
    fonts: str = ""
    """For each character, ``i`` if it is italic and ``^`` if it is raised. Empty if none is either."""
    width: float = 0
    """As printed, if known."""
    heading: bool = False
    """The document marks it as one. With no text, it stands for a wide blank space."""
    page: int = 0
    """From 1, if the document has pages."""
    begins: float | None = None
    """The log-odds that it begins a reference, if a model of the whole document has judged that."""
    stored: StoredRecord | None = None

    def place_in(self, name: str) -> str:
        """Where it stands in the file of that ``name``, for a message."""
        return f"{name}, page {self.page}" if self.page else f"{name}:{self.number}" if self.number else name

    def raised(self) -> list[tuple[int, int]]:
        """The places of its superscripts."""
        return [run.span() for run in re.finditer(r"\^+", self.fonts)]

    def cut(self, start: int, end: int | None = None) -> "Line":
        return self._replace(text=self.text[start:end], fonts=self.fonts[start:end])

    def to_reference(self) -> Reference:
        if not self.fonts:
            return Reference(self.text, stored=self.stored)
        italics = tuple(run.span() for run in re.finditer("i+", self.fonts))
        return Reference(self.text, italics=italics, stored=self.stored)


@dataclass(frozen=True)
class Document:
    """What a reader finds. To iterate over it gives the references."""

    references: Sequence[Line]
    body: Sequence[Line] = ()
    """All the other text, with captions and notes, but without running heads or line numbers."""

    def __iter__(self) -> Iterator[Line]:
        return iter(self.references)


def concatenate(lines: list[Line], spaces: list[str]) -> Line:
    """One line in the place of the first. Each of ``spaces`` stands before one of the later lines."""
    text = lines[0].text + "".join(space + line.text for space, line in zip(spaces, lines[1:], strict=True))
    if not any(line.fonts for line in lines):
        return lines[0]._replace(text=text)
    fonts = [lines[0].fonts.ljust(len(lines[0].text))]
    for space, line in zip(spaces, lines[1:], strict=True):
        between = "i" if fonts[-1].endswith("i") and line.fonts.startswith("i") else " "
        fonts.append(between * len(space) + line.fonts.ljust(len(line.text)))
    return lines[0]._replace(text=text, fonts="".join(fonts))


def without_lines(lines: list[Line], dropped: set[int]) -> list[Line]:
    """The space before a line that follows a dropped one no longer tells anything."""
    return [
        line._replace(gap=None) if index - 1 in dropped else line
        for index, line in enumerate(lines)
        if index not in dropped
    ]


def line_of_runs(runs: Iterable[Run]) -> Line:
    """Join text in several fonts. A space is italic only between italics."""
    parts: list[str] = []
    fonts: list[str] = []
    spaced = False
    for run, italic in runs:
        words = unicodedata.normalize("NFC", " ".join(run.split()))
        spaced = spaced or run[:1].isspace()
        if words:
            if spaced and parts:
                parts.append(" ")
                fonts.append("i" if italic and fonts[-1][-1] == "i" else " ")
            parts.append(words)
            fonts.append(("i" if italic else " ") * len(words))
            spaced = run[-1].isspace()
    mask = "".join(fonts)
    return Line("".join(parts), fonts=mask if "i" in mask else "")


def lines_of_text(pieces: Iterable[str]) -> Iterator[Line]:
    """The lines that are not blank. Each piece of text holds whole lines."""
    number = 0
    gap: bool | None = False
    for piece in filter(None, pieces):
        for raw in _OTHER_LINE_END.sub("\n", _TERMINAL_COLOUR.sub("", piece)).removesuffix("\n").split("\n"):
            number += 1
            text = " ".join(raw.split())
            if "\f" in raw:
                gap, raw = None, raw.replace("\f", "")
            if text.strip("\u200b"):
                indent = 0 if raw[0] == text[0] else len(raw[: raw.index(text[0])].expandtabs(4))
                yield Line(text, number, indent, gap)
                gap = False
            elif gap is not None:
                gap = True
