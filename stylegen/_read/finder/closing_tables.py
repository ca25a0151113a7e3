"""Takes a table that follows a reference list out of it, where the document model read on into the rows.

A table of studies has names and years in every row, and the network sees too few lines to know that the list is over.
``extraction`` calls this before it splits the list.
"""

from collections.abc import Sequence

from stylegen._read.finder.line_labelling import DocumentPart, LineLabels
from stylegen._read.headings import is_list_heading
from stylegen._read.line import TextLine
from stylegen._read.splitting.boundary_model import opening_shape
from stylegen._read.splitting.floats import begins_float
from stylegen._read.splitting.openings import has_own_date

_FEWEST_REFERENCES = 3
_FEWEST_CELLS = 8
_WIDEST_CELL = 0.65
"""As a share of the widest line of the list."""
_LIKE_THE_LIST = 0.4
"""If this share of the items after a caption begin as the list's references do, they are more of the list."""


def with_closing_tables_as_text(lines: Sequence[TextLine], labels: LineLabels) -> LineLabels:
    """Relabel all that follows the start of a table, if after that no more references come."""
    listed = [index for index, part in enumerate(labels.parts) if part == DocumentPart.LIST]
    if not listed:
        return labels
    starts = [index for index in listed if labels.begins[index] > 0]
    for index in _possible_tables(lines, listed):
        if _is_end_of_list(lines, listed, starts, index):
            tail = [DocumentPart.TEXT if part == DocumentPart.LIST else part for part in labels.parts[index:]]
            return labels._replace(parts=[*labels.parts[:index], *tail])
    return labels


def _possible_tables(lines: Sequence[TextLine], listed: list[int]) -> list[int]:
    """The indices at which a table may begin, in the document's last list."""
    headings = [index for index in range(listed[0], listed[-1]) if is_list_heading(lines[index].text)]
    cells = _first_cells(lines, listed)
    last_list = range(max(headings, default=listed[0]), listed[-1])
    return [index for index in last_list if index in cells or begins_float(lines, index)]


def _first_cells(lines: Sequence[TextLine], listed: list[int]) -> set[int]:
    """Find where many narrow lines begin, after a space. A table with no caption is read so, cell by cell."""
    cells, widest = set(), 0
    for place, index in enumerate(listed):
        following = listed[place : place + _FEWEST_CELLS]
        is_apart = lines[index].gap is not False and len(following) == _FEWEST_CELLS
        if is_apart and all(len(lines[cell].text) < _WIDEST_CELL * widest for cell in following):
            cells.add(index)
        widest = max(widest, len(lines[index].text))
    return cells


def _is_end_of_list(lines: Sequence[TextLine], listed: list[int], starts: list[int], end: int) -> bool:
    """``listed`` has the indices of the lines that the model put in a list, and ``starts`` those that begin items."""
    before = [lines[start].text for start in starts if start < end]
    after = [lines[start].text for start in starts if start >= end]
    if len(before) < _FEWEST_REFERENCES:
        return False
    if not after:  # unless the last reference is finished, what follows the float is the rest of it
        return lines[max(index for index in listed if index < end)].text.endswith(".")
    return not _are_like_references(after, set(map(opening_shape, before)))


def _are_like_references(items: list[str], shapes: set[str]) -> bool:
    """Whether many of the ``items``, or several in a row, begin with one of the ``shapes`` of the list's references."""
    alike = [opening_shape(text) in shapes and (", " in text or ". " in text or has_own_date(text)) for text in items]
    has_run = any(all(alike[first : first + _FEWEST_REFERENCES]) for first in range(len(alike) - 2))
    return has_run or sum(alike) >= _LIKE_THE_LIST * len(alike)
