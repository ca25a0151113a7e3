"""Separates a document's references from its body, using the labels that the document model gives its lines.

The PDF and scan readers call ``read_printed_lines``. Text without page geometry comes in through ``read_plain_lines``.
"""

from collections.abc import Sequence
from itertools import groupby
from statistics import mode
from typing import NamedTuple

from stylegen._base.errors import log
from stylegen._read.finder.closing_tables import with_closing_tables_as_text
from stylegen._read.finder.line_labelling import DocumentPart, LineLabels, label_lines
from stylegen._read.finder.list_warnings import warn_if_incomplete
from stylegen._read.finder.note_citations import with_citations_of_notes, without_number
from stylegen._read.layout.line_spacing import gap_threshold, line_spacings
from stylegen._read.layout.monospace import typeset_in_monospace
from stylegen._read.layout.page import PrintedLine
from stylegen._read.line import DocumentContent, TextLine
from stylegen._read.sections import lines_outside, reference_sections
from stylegen._read.splitting.line_joining import LineJoiner
from stylegen._read.splitting.non_reference_lines import without_running_heads
from stylegen._read.splitting.split import split_labelled_list, split_list

_ALWAYS_A_GAP = 2.6
"""A line spacing that is wider than even double spacing."""
_DEEPEST_INDENT = 4.5
"""The widest hanging indent, as a multiple of the font size."""


def read_printed_lines(printed: Sequence[PrintedLine], name: str) -> DocumentContent:
    """Find the references among the lines of a PDF or a scan."""
    labels = label_lines(printed)
    document = _read_labelled(_text_lines(printed, labels.parts), labels, name)
    if not document.references and (section := reference_sections(document.body)):
        # The model found nothing under a heading such as "References", so the script or the layout is new to it.
        log.warning(
            "%s: cannot tell where the list ends; all that follows its heading is read", section[0].place_in(name)
        )
        unscored = [line._replace(begins=None) for line in section]
        return DocumentContent(list(split_list(unscored)), lines_outside(document.body, section))
    return document


def read_plain_lines(lines: Sequence[TextLine], name: str) -> DocumentContent:
    """Find the references in plain text.

    A long paragraph is wrapped for the model, and then gets the label that most of its wrapped lines have.
    """
    lines = without_running_heads(list(lines))
    printed, origins = typeset_in_monospace(lines)
    labels = label_lines(printed)
    representatives = []
    for _, group in groupby(range(len(printed)), origins.__getitem__):
        wrapped = list(group)
        part = mode(labels.parts[index] for index in wrapped)
        representatives.append(next(index for index in wrapped if labels.parts[index] == part))
    return _read_labelled([lines[origins[index]] for index in representatives], labels.of_lines(representatives), name)


def _read_labelled(lines: Sequence[TextLine], labels: LineLabels, name: str) -> DocumentContent:
    """Split the list, add the citations in notes, and warn if the result looks incomplete."""
    lines = [line._replace(begins=odds) for line, odds in zip(lines, labels.begins, strict=True)]
    labels = with_closing_tables_as_text(lines, labels)
    listed = split_labelled_list(_lines_of_part(lines, labels.parts, DocumentPart.LIST))
    references = with_citations_of_notes(
        listed, _joined_notes(_lines_of_part(lines, labels.parts, DocumentPart.NOTES)), name
    )
    if references:
        warn_if_incomplete(listed, lines, labels, name)
    body = [
        line for line, part in zip(lines, labels.parts, strict=True) if part in (DocumentPart.TEXT, DocumentPart.NOTES)
    ]
    return DocumentContent(references, body)


def _lines_of_part(lines: Sequence[TextLine], parts: Sequence[DocumentPart], wanted: DocumentPart) -> list[TextLine]:
    """Return the lines of one part. After an interruption by another part, the gap above a line is unknown."""
    return [
        line if index and parts[index - 1] == wanted else line._replace(gap=None)
        for index, line in enumerate(lines)
        if parts[index] == wanted
    ]


def _joined_notes(lines: Sequence[TextLine]) -> list[TextLine]:
    """Join the lines of each footnote, and drop its number."""
    groups: list[list[TextLine]] = []
    for line in lines:
        if not groups or (line.begins or 0) > 0:
            groups.append([])
        groups[-1].append(line)
    if not groups:
        return []
    joiner = LineJoiner(groups)
    return [without_number(joiner.join(group)) for group in groups]


class _ColumnRun(NamedTuple):
    """Consecutive lines in one column that belong to the same part of the document."""

    part: DocumentPart
    lines: list[PrintedLine]

    @property
    def left(self) -> float:
        return min(line.left for line in self.lines)

    @property
    def shows_margin(self) -> bool:
        """Whether it is too long to be only the indented lines of one reference."""
        return len(self.lines) > 3


def _text_lines(printed: Sequence[PrintedLine], parts: Sequence[DocumentPart]) -> list[TextLine]:
    """Convert printed lines to lines of text. Indents and gaps are measured within each run."""
    runs = _column_runs(printed, parts)
    list_margins = [(run.lines[0].page, run.left) for run in runs if run.part == DocumentPart.LIST and run.shows_margin]
    lines = []
    for run in runs:
        margin = _margin(run, list_margins)
        for line, gap in zip(run.lines, _gaps(run.lines), strict=True):
            spaced = line if run.part == DocumentPart.TEXT else line.with_marker_apart()
            lines.append(spaced.to_line(margin, gap))
    return lines


def _column_runs(printed: Sequence[PrintedLine], parts: Sequence[DocumentPart]) -> list[_ColumnRun]:
    groups = groupby(range(len(printed)), lambda index: (printed[index].column, parts[index]))
    return [_ColumnRun(part, [printed[index] for index in indices]) for (_, part), indices in groups]


def _margin(run: _ColumnRun, list_margins: list[tuple[int, float]]) -> float:
    """Return the run's left margin. A short run of the list borrows one of the ``list_margins`` (page, left)."""
    own, first = run.left, run.lines[0]
    if run.part != DocumentPart.LIST or run.shows_margin:
        return own
    near = [(page, left) for page, left in list_margins if 0 <= own - left < _DEEPEST_INDENT * first.size]
    # Left and right pages may have different margins, so a page on the same side is preferred.
    on_same_side = [left for page, left in near if page % 2 == first.page % 2]
    if on_same_side:
        return on_same_side[0]
    return near[0][1] if near else own


def _gaps(run: Sequence[PrintedLine]) -> list[bool | None]:
    """Whether each line has extra space above it. That is unknown for the first."""
    spacings = line_spacings(run)
    threshold = min(gap_threshold(spacings), _ALWAYS_A_GAP)
    return [None, *(spacing > threshold for spacing in spacings)]
