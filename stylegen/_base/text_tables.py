"""Formats a table as plain text, for the commands that print figures to a terminal."""

from collections.abc import Sequence
from unicodedata import combining, east_asian_width


def text_table(title: str, rows: Sequence[Sequence[str]]) -> str:
    """A title over aligned rows: the first column to the left, the others to the right."""
    widths = [max(map(_width, column)) for column in zip(*rows, strict=True)]
    lines = [title]
    for first, *others in rows:
        cells = [" " * (width - _width(cell)) + cell for cell, width in zip(others, widths[1:], strict=True)]
        lines.append("  ".join([first + " " * (widths[0] - _width(first)), *cells]).rstrip())
    return "\n".join(lines) + "\n"


def _width(cell: str) -> int:
    """The columns that ``cell`` fills on a terminal: two for a wide East Asian character, none for a combining mark."""
    return sum(2 if east_asian_width(character) in "WF" else not combining(character) for character in cell)
