"""Finds the figures and tables that stand in a reference list or after it, so that the readers can leave them out.

Manuscripts for review put them at the end, often with no heading. Captions and rows have years and numbers enough to
pass for references. So a float is taken to run from its caption, or its first rows, to where the list surely resumes.
"""

from collections.abc import Sequence

from stylegen._base.patterns import lazy_pattern
from stylegen._read.line import TextLine
from stylegen._read.splitting.boundary_model import opening_shape
from stylegen._read.splitting.markers import ListMarker, marker_of
from stylegen._read.splitting.openings import end_of_authors_and_date, opens_with_person
from stylegen._text.years import YEAR

_QUALIFIER = r"(?:(?:supplement(?:ary|al)|supporting|extended data|appendix|online|list of) )?"
_FLOAT_WORD = r"(?:e?fig(?:ure|ura|\.)?|e?tab(?:le|la|ela|elle|leau)|abb(?:ildung|\.)|gr[aá]fico|quadro|cuadro)"
_FLOAT_NUMBER = r"(?:[A-Z]\.?)?\d{1,2}(?:[.-]\d{1,2})?[A-Za-z]?|[IVX]{1,4}"
_CAPTION = lazy_pattern(
    rf"[#*_\[ ]{{0,9}}(?=[A-Ze])(?i:{_QUALIFIER}{_FLOAT_WORD}) ?(?:{_FLOAT_NUMBER})"
    r"(?:[.:]?[*_\]]{0,3}$|[.:][*_]{0,3} ?\D| [-–—|] | [A-Z(])"
)
"""The start of "Figure 2. Tides" or "Table S1", but not of "Table 3, p. 12" or "Table 17-10-0005"."""
_FLOATS = r"(?:tables?|fig(?:ure)?s?|illustrations)"
_HEADING_OF_FLOATS = lazy_pattern(
    rf"[#*_ ]{{0,9}}(?:\d{{1,2}}\.? )?(?=[A-Z])(?i:{_QUALIFIER}(?:(?:legends?|captions?) (?:to|for|of) )?{_FLOATS}"
    rf"(?:(?: and| &|,) {_FLOATS})?(?: (?:legends?|captions?|titles))?(?: and (?:legends|captions))?)[*_:. ]{{0,5}}"
)
"""A heading such as "Tables and figures" or "Legends to figures"."""
_NUMBER_IN_CELL = lazy_pattern(r"(?<!\S)[(<>±+−-]?\d{1,6}(?:[.,]\d{1,4})?%?\)?\*{0,3}(?!\S)")
_FEWEST_ROWS = 4
_FEWEST_CELLS = 3
_LINES_OF_REFERENCE = 4
_SHORTEST_REFERENCE = 45


def lines_of_floats(lines: Sequence[TextLine]) -> set[int]:
    """Return the indices of the ``lines`` of a list that belong to figures and tables."""
    if not any(begins_float(lines, index) for index in range(len(lines))):
        return set()
    return _follow_floats(lines)


def _follow_floats(lines: Sequence[TextLine]) -> set[int]:
    """Go through a list that has floats, keeping what is needed to tell where it resumes."""
    floats: set[int] = set()
    last_marker: ListMarker | None = None
    shapes: set[str] = set()
    is_in_float = False
    is_numbered = _counting_marker(lines[0]) is not None
    for index, line in enumerate(lines):
        if begins_float(lines, index):
            is_in_float = True
        elif is_in_float:
            is_in_float = not _list_resumes(lines, index, last_marker, shapes)
        if is_in_float:
            floats.add(index)
        elif is_numbered:
            last_marker = _later_marker(last_marker, _counting_marker(line))
        elif opens_with_person(line.text) or end_of_authors_and_date(line.text):
            shapes.add(opening_shape(line.text))
    return floats


def is_heading_of_floats(text: str) -> bool:
    """Whether the text is a caption, or a heading such as "Tables"."""
    return bool(_CAPTION.match(text) or _HEADING_OF_FLOATS.fullmatch(text))


def _counting_marker(line: TextLine) -> ListMarker | None:
    marker = marker_of(line.text)
    return marker if marker and marker.number is not None else None


def _later_marker(last: ListMarker | None, marker: ListMarker | None) -> ListMarker | None:
    """A wrapped line may begin with a number too, so a ``marker`` counts only if it is near the ``last`` one."""
    if last is None or marker is None:
        return last or marker
    step = (marker.number or 0) - (last.number or 0)
    return marker if marker.form == last.form and (0 < step <= 5 or marker.number == 1) else last


def begins_float(lines: Sequence[TextLine], index: int) -> bool:
    """Whether the line at ``index`` is a caption, the first cell of a table, or the first of rows of numbers."""
    line = lines[index]
    if index == 0:
        return False
    if is_heading_of_floats(line.text):
        return line.gap is not False or _may_end_reference(lines[index - 1].text)
    if line.is_in_table and not lines[0].is_in_table:  # a list may itself be laid out as a table
        return not lines[index - 1].is_in_table and not _is_whole_reference(line.text)
    rows = lines[index : index + _FEWEST_ROWS]
    return len(rows) == _FEWEST_ROWS and all(map(_is_row_of_numbers, rows))


def _is_whole_reference(text: str) -> bool:
    """A reference that was pasted from a web page may bring a table with it."""
    return len(text) > 2 * _SHORTEST_REFERENCE and opens_with_person(text) and bool(YEAR.search(text))


def _may_end_reference(text: str) -> bool:
    """False after "Ocean Survey. (2020).", where "Table 3. Tides" would be the title of the work."""
    if text.endswith(")."):
        return len(text) > 2 * _SHORTEST_REFERENCE
    return text.endswith(".") or "/" in text.rpartition(" ")[2]


def _is_row_of_numbers(line: TextLine) -> bool:
    """The numbers of a reference have punctuation round them, and those of a table stand alone."""
    cells = len(_NUMBER_IN_CELL.findall(line.text))
    return cells >= max(_FEWEST_CELLS, (line.text.count(" ") + 1) / 3) and ", " not in line.text


def _list_resumes(lines: Sequence[TextLine], index: int, last_marker: ListMarker | None, shapes: set[str]) -> bool:
    """A numbered list resumes with its next number, and any other with a reference of one of its opening ``shapes``."""
    line = lines[index]
    if _is_row_of_numbers(line) or (line.is_in_table and not lines[0].is_in_table):
        return False
    if last_marker:
        return _has_next_number(line, last_marker) and _is_long_and_dated(lines, index)
    is_like_others = opening_shape(line.text) in shapes or (not shapes and opens_with_person(line.text))
    return is_like_others and _is_long_and_dated(lines, index)


def _has_next_number(line: TextLine, last: ListMarker) -> bool:
    return marker_of(line.text) == last._replace(number=(last.number or 0) + 1)


def _is_long_and_dated(lines: Sequence[TextLine], index: int) -> bool:
    text = " ".join(line.text for line in lines[index : index + _LINES_OF_REFERENCE])
    return len(lines[index].text) >= _SHORTEST_REFERENCE and bool(YEAR.search(text) or "://" in text)
