"""Typesets a generated document without making a PDF: the result is pages of rows of words, with their positions.

It is far quicker than a real typesetter, so the training recipe ``documents`` uses it for most of its documents. It
knows columns, floats, footnotes, line numbers and running heads. A *depth* is a distance from the top of the page, in
points.
"""

from collections import deque
from dataclasses import dataclass, field
from itertools import groupby
from random import Random
from typing import NamedTuple

from stylegen._corpus.documents.design import PageDesign, ParagraphFormat
from stylegen._corpus.documents.document import MARGIN, GeneratedDocument, GeneratedParagraph
from stylegen._corpus.documents.line_breaking import break_into_lines, moved
from stylegen._corpus.documents.markup import NOTE_CALL, RAISED, TAB, parse_markup
from stylegen._read.layout.page import PageRow, PageWord, PrintedPage

_GUTTER = 18
_SIDE_NOTE_WIDTH = 95
_TOP = 70
_FLOATING = ("float", "plate")


@dataclass
class _TypesetLine:
    words: list[PageWord]
    owner: int
    """The index of its paragraph."""
    height: float
    space_before: float = 0
    notes: list["_TypesetLine"] = field(default_factory=list)
    """The lines of the footnotes that it calls."""


class _Float(NamedTuple):
    """A figure or a table, which waits for the top of a column or for a page of its own."""

    lines: list[_TypesetLine]
    has_own_page: bool


def simulate(document: GeneratedDocument, rng: Random) -> tuple[list[PrintedPage], list[list[int]]]:
    """Typeset a document. Returns its pages, and for each row of each page the index of its paragraph."""
    typesetter = _PageFiller(document, rng)
    for columns, indices in _sections(document):
        typesetter.set_section(columns, indices)
    typesetter.finish()
    return typesetter.pages, typesetter.owners


def _sections(document: GeneratedDocument) -> list[tuple[int, list[int]]]:
    """Runs of paragraphs that have the same number of columns, as that number and their indices.

    A paragraph that begins a page begins a run too.
    """
    sections: list[tuple[int, list[int]]] = []
    current_columns = None
    for index, paragraph in enumerate(document.paragraphs):
        columns = _column_count(paragraph, document.design, current_columns)
        if columns != current_columns or paragraph.place == "page":
            sections.append((columns, []))
            current_columns = columns
        sections[-1][1].append(index)
    return sections


def _column_count(paragraph: GeneratedParagraph, design: PageDesign, current: int | None) -> int:
    if paragraph.place == "wide" or paragraph.kind == "title":
        return 1
    keeps_columns = paragraph.place in _FLOATING or paragraph.kind in ("note", "subheading", "matter", "apart")
    if keeps_columns and current is not None:
        return current
    return design.list_columns if paragraph.kind == "reference" else design.columns


def _height(lines: list[_TypesetLine]) -> float:
    return sum(line.height + line.space_before for line in lines)


class _PageFiller:
    """Fills pages from the top down, one section after another."""

    def __init__(self, document: GeneratedDocument, rng: Random) -> None:
        self.document, self.design, self.rng = document, document.design, rng
        self.pages: list[PrintedPage] = []
        self.owners: list[list[int]] = []
        self.rows: list[tuple[PageRow, int]] = []  # of the page being filled, each with its paragraph's index
        self.top: float = _TOP  # where the free part of that page begins
        self.bottom = self.design.height - rng.uniform(55, 85)
        self.text_width = self.design.width - 2 * self.design.margin
        if self.design.has_side_notes:
            self.text_width -= _SIDE_NOTE_WIDTH
        # The floats and the lines of notes that still wait for a place.
        self.floats: list[_Float] = []
        self.notes: list[_TypesetLine] = []
        self.line_number = 0
        # The rest are random choices that hold for the whole document.
        self.first_page_number = rng.choice((1, 1, rng.randint(2, 1500)))
        self.binding_offset = rng.choice((0, 0, 15))
        self.balances_columns = rng.random() < 0.6
        self.marker_separator = rng.choice((TAB, TAB, " ", ""))
        self.aligns_markers = rng.random() < 0.4
        self.running_align = rng.choice(("left", "center", "center", "right"))
        self.head_baseline, self.foot_distance = _TOP - rng.uniform(8, 35), rng.uniform(18, 42)
        self.note_distance, self.after_heading = rng.uniform(5, 22), rng.uniform(0, 12)

    def set_section(self, columns: int, indices: list[int]) -> None:
        """Set these paragraphs in so many columns, over as many pages as they need."""
        wants_new_page = self.document.paragraphs[indices[0]].place == "page" or self.top > self.bottom - 50
        if self.rows and wants_new_page:
            self._end_page()
        width = (self.text_width - (columns - 1) * _GUTTER) / columns
        waiting = deque(self._lines_and_floats(indices, width))
        while waiting:
            end = self._column_end(waiting, columns)
            ends = [self._fill_column(waiting, column * (width + _GUTTER), end) for column in range(columns - 1)]
            ends.append(self._fill_column(waiting, (columns - 1) * (width + _GUTTER), self.bottom))
            self.top = max(ends) + 6
            if waiting:
                self._end_page()

    def _column_end(self, waiting: deque[_TypesetLine | _Float], columns: int) -> float:
        """The depth at which all columns but the last end. Balanced columns share what is left about equally."""
        if columns == 1 or not self.balances_columns:
            return self.bottom
        height = _height([line for line in waiting if isinstance(line, _TypesetLine)]) / columns + 25
        return min(self.top + height, self.bottom)

    def finish(self) -> None:
        """End the last page, and give each float that still waits a page of its own."""
        self.floats = [waiting._replace(has_own_page=True) for waiting in self.floats]
        self._end_page()

    def _lines_and_floats(self, indices: list[int], width: float) -> list[_TypesetLine | _Float]:
        items: list[_TypesetLine | _Float] = []
        for place, run in groupby(indices, lambda index: self.document.paragraphs[index].place):
            lines = [line for index in run for line in self._lines_with_notes(index, width)]
            if place in _FLOATING and lines:
                lines[0].space_before = self.rng.choice((0, 80, 200))  # the picture
                items.append(_Float(lines, place == "plate"))
            else:
                items += lines
        return items

    def _lines_with_notes(self, index: int, width: float) -> list[_TypesetLine]:
        """A paragraph's lines, with each footnote attached to the line that calls it. A footnote itself gives none."""
        paragraph = self.document.paragraphs[index]
        if paragraph.kind == "note":
            return []
        calls = {}
        for note in self.document.footnotes_of(index):
            number = self.document.paragraphs[note].marker.strip(f"{RAISED}[]().")
            paragraph = paragraph._replace(text=paragraph.text.replace(NOTE_CALL, RAISED + number, 1))
            calls[note] = number
        lines = self._lines(paragraph, index, width)
        for note, number in calls.items():
            calling = (
                line for line in lines for word in line.words if "^" in word.fonts and word.text.endswith(number)
            )
            note_width = _SIDE_NOTE_WIDTH - 10 if self.design.has_side_notes else width
            next(calling, lines[-1]).notes += self._lines(self.document.paragraphs[note], note, note_width)
        return lines

    def _lines(self, paragraph: GeneratedParagraph, index: int, width: float) -> list[_TypesetLine]:
        paragraph_format, text = self.design.formats[paragraph.kind], paragraph.text
        if paragraph.marker:
            hangs = paragraph_format.indent > paragraph_format.first_indent
            text = paragraph.marker + self._after_marker(paragraph, hangs) + text
            if hangs and self.aligns_markers and paragraph.kind == "reference":  # so that [9] ends where [10] does
                paragraph_format = paragraph_format._replace(
                    first_indent=max(4 - len(paragraph.marker), 0) * paragraph_format.size / 2
                )
        rows = break_into_lines(parse_markup(text), paragraph_format, width, self.design.hyphenates, self.rng)
        lines = [_TypesetLine(words, index, paragraph_format.size * paragraph_format.leading) for words in rows]
        if lines:
            extra_space = self._extra_space_before(index)
            lines[0].space_before = paragraph_format.space_before * self.rng.uniform(0.95, 1.05) + extra_space
        return lines

    def _after_marker(self, paragraph: GeneratedParagraph, hangs: bool) -> str:
        """What separates a marker from its text: a tab, a space, or nothing after a raised number."""
        is_raised_number = paragraph.marker.startswith(RAISED) and not paragraph.marker[-1].isalpha()
        if is_raised_number and not self.marker_separator and paragraph.text[:1].isalpha():
            return ""
        return TAB if hangs and self.marker_separator == TAB else " "

    def _extra_space_before(self, index: int) -> float:
        """There is more space after a heading, and before the first paragraph of a list or a table."""
        previous, kind = self.document.paragraphs[index - 1].kind, self.document.paragraphs[index].kind
        if previous == "heading":
            return self.after_heading
        space = self.rng.uniform(0, 24)
        return space if kind != previous and kind in ("reference", "endnote", "table") else 0.0

    def _fill_column(self, waiting: deque[_TypesetLine | _Float], left: float, end: float) -> float:
        """Set a waiting float, then lines down to ``end``, then their notes. Returns the depth reached."""
        depth = self.top
        if self.floats and not self.floats[0].has_own_page and depth + _height(self.floats[0].lines) < self.bottom:
            depth = self._put(self.floats.pop(0).lines, left, depth) + 18
        start = depth
        while waiting:
            line = waiting[0]
            if isinstance(line, _Float):
                self.floats.append(line)
            else:
                if depth <= start:  # the first line of a column needs no space above, and is always set
                    line.space_before = 0
                elif depth + _height([line]) > min(end, self._top_of_notes(line)):
                    break
                depth = self._put([line], left, depth)
                self._add_line_number(left, depth)
                self.notes += line.notes
            waiting.popleft()
        return self._put_notes(left, depth) if self.notes else depth

    def _top_of_notes(self, line: _TypesetLine) -> float:
        """Where the text must end if this line is set. Two lines of its notes must fit, and the rest may run over."""
        notes_height = 0 if self.design.has_side_notes else _height(self.notes + line.notes[:2])
        return self.bottom - notes_height - self.note_distance

    def _put_notes(self, left: float, depth: float) -> float:
        """Set as many waiting lines of notes as fit, at the foot of the column or in the margin."""
        if self.design.has_side_notes:
            left, depth = self.text_width + 10, self.top
        count = len(self.notes)
        while count > 1 and depth + self.note_distance + _height(self.notes[:count]) > self.bottom:
            count -= 1
        lines, self.notes = self.notes[:count], self.notes[count:]
        return self._put(lines, left, max(self.bottom - _height(lines), depth + self.note_distance))

    def _put(self, lines: list[_TypesetLine], left: float, depth: float) -> float:
        """Add lines to the page, from ``depth`` down. Returns the depth of the last."""
        left += self.design.margin + self.binding_offset * (len(self.pages) % 2)
        for line in lines:
            depth += line.space_before + line.height
            self.rows.append((PageRow([moved(word, left) for word in line.words], depth), line.owner))
        return depth

    def _add_line_number(self, left: float, depth: float) -> None:
        """Count the row just set, and put its number in the margin if one is due and this is the first column."""
        self.line_number += 1
        if (step := self.design.line_number_step) and self.line_number % step == 0 and not left:
            text, right = str(self.line_number), self.design.margin - 12
            row, owner = self.rows.pop()
            self.rows.append((PageRow([PageWord(text, right - 3.5 * len(text), right, 7), *row.words], depth), owner))

    def _end_page(self) -> None:
        """Close the page, and then set each waiting float that has a page of its own."""
        self._close_page()
        for plate in [waiting for waiting in self.floats if waiting.has_own_page]:
            self.floats.remove(plate)
            self._put(plate.lines, 0, _TOP)
            self._close_page()

    def _close_page(self) -> None:
        """Add the running head and foot, and start an empty page."""
        number = self.first_page_number + len(self.pages)
        body, self.rows, self.top = self.rows, [], _TOP
        if self.pages or self.rng.random() < 0.4:
            self._put_running_text(self.document.heads[number % 2].replace("#", str(number)), self.head_baseline)
        self._put_running_text(
            self.document.feet[number % 2].replace("#", str(number)), self.bottom + self.foot_distance
        )
        # Some PDFs draw the running text before the body, and some after it.
        rows = [*self.rows, *body] if self.first_page_number % 2 else [*body, *self.rows]
        self.pages.append(PrintedPage([row for row, _ in rows], self.design.width, self.design.height))
        self.owners.append([owner for _, owner in rows])
        self.rows = []

    def _put_running_text(self, text: str, baseline: float) -> None:
        """Set a running head or foot. What follows its last tab goes to the right edge."""
        paragraph_format: ParagraphFormat = self.design.formats["running"]
        width = self.design.width - 2 * self.design.margin
        start, tab, end = text.rpartition(TAB)
        lines = break_into_lines(parse_markup(start), paragraph_format, width * 0.9, False, self.rng) or [[]]
        ending = break_into_lines(
            parse_markup(end),
            paragraph_format._replace(align="right" if tab else self.running_align),
            width,
            False,
            self.rng,
        )
        if ending and lines[-1] and ending[0][0].left > lines[-1][-1].right:
            lines[-1] += ending.pop(0)
        rows = [
            _TypesetLine(words, MARGIN, paragraph_format.size * paragraph_format.leading)
            for words in (*lines, *ending)
            if words
        ]
        self._put(rows, 0, baseline - (_height(rows) if baseline < _TOP else paragraph_format.size))
