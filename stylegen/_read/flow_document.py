"""Finds the references in a flow document: one that is made of paragraphs and notes, with no fixed pages.

The readers of Word, OpenDocument, RTF, EPUB, HTML and LaTeX each fill a ``FlowDocument`` and pass it to
``references_in_flow``.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import dropwhile, groupby, zip_longest
from typing import NamedTuple

from stylegen._base.errors import NoReferences, log
from stylegen._base.losses import Losses
from stylegen._read.line import DocumentContent, TextLine, concatenate, line_of_runs
from stylegen._read.plain_text import read_paper
from stylegen._read.reference_paragraphs import find_titled_lists, find_untitled_list, is_prose
from stylegen._read.splitting.link_labels import without_link_labels
from stylegen._read.splitting.markup import without_markup
from stylegen._read.splitting.split import split_paragraphs
from stylegen._read.stored_records.matching import with_stored_records
from stylegen._read.stored_records.reference_managers import stored_items
from stylegen._text.latex.superscripts import lowered, raised_in_text

_LIST_STYLES = ("bibliograph", "endnote bibliography", "literaturverzeichnis")
"""How the names of the paragraph styles for a bibliography begin, in lower case."""
PICTURE = "a picture"
EMBEDDED_OBJECT = "an embedded object, such as an equation from MathType"


class FontRun(NamedTuple):
    """A stretch of text in one font."""

    text: str
    is_italic: bool = False
    is_raised: bool = False
    is_lowered: bool = False
    lost: str = ""
    """What stands here and cannot be read as text, such as "a picture"."""


@dataclass
class FlowDocument:
    """A document's text, in reading order."""

    lines: list[TextLine] = field(default_factory=list)
    listed: set[int] = field(default_factory=set)
    """The indices of the ``lines`` that a paragraph style or a field marks as references."""
    items: list[TextLine] = field(default_factory=list)
    """References that the markup already separates, such as HTML list items. They are not among the ``lines``."""
    notes: list[TextLine] = field(default_factory=list)
    """Footnotes and endnotes, each on one line and without its number."""
    asides: list[TextLine] = field(default_factory=list)
    """The lines of text boxes, which may cite works but are never part of the reference list."""
    codes: list[str] = field(default_factory=list)
    """The hidden code of each word-processor field. Reference managers keep their records there."""
    lost: list[str] = field(default_factory=list)
    """Whole parts of the document that cannot be read, and that might hold references."""

    def add(self, lines: Iterable[TextLine], *, is_listed: bool = False) -> None:
        for line in lines:
            if is_listed and not line.heading:
                self.listed.add(len(self.lines))
            self.lines.append(line)

    def add_note(self, lines: Sequence[TextLine]) -> None:
        if lines:
            self.notes.append(concatenate(list(lines), [" "] * (len(lines) - 1)))


def paragraph_lines(runs: Iterable[FontRun], marker: str = "", *, heading: bool = False) -> list[TextLine]:
    """Split a paragraph into lines at the newlines in its ``runs``.

    ``marker`` is the paragraph's automatic number, such as "[3]". It is put before the first line.
    """
    runs_by_line: list[list[FontRun]] = [[]]
    for run in runs:
        first, *others = run.text.split("\n")
        runs_by_line[-1].append(run._replace(text=first))
        runs_by_line += [[run._replace(text=other)] for other in others]
    runs_by_line = list(filter(has_text, runs_by_line))
    if runs_by_line and marker and not heading:
        runs_by_line[0].insert(0, FontRun(f"{marker} "))
    lines = map(line_of_text_runs, runs_by_line)
    return [line._replace(gap=index == 0, heading=heading) for index, line in enumerate(lines)]


def has_text(runs: Iterable[FontRun]) -> bool:
    return any(run.text.strip() for run in runs)


def line_of_text_runs(runs: Sequence[FontRun]) -> TextLine:
    """Join runs into a line that marks their italics and superscripts. Text that is both counts as italic."""
    runs = _with_scripts_in_unicode(runs)
    # What stands before the text is a bullet, or a figure that is anchored to the paragraph.
    from_first_text = dropwhile(lambda run: not run.text.strip(), runs)
    lost = tuple(run.lost for run in from_first_text if run.lost)
    line = line_of_runs((run.text, run.is_italic) for run in runs)._replace(lost=lost)
    if not any(run.is_raised for run in runs):
        return line
    # Joining again with superscripts in the place of italics gives a mask that has "i" for each raised character.
    raised_mask = line_of_runs((run.text, run.is_raised) for run in runs).fonts
    masks = zip_longest(line.fonts, raised_mask, fillvalue=" ")
    return line._replace(fonts="".join("^" if raised == "i" and font != "i" else font for font, raised in masks))


def _with_scripts_in_unicode(runs: Sequence[FontRun]) -> Sequence[FontRun]:
    """Use Unicode's characters for the scripts that a line's mask cannot mark: subscripts, and italic superscripts."""
    if not any(run.is_lowered or (run.is_raised and run.is_italic) for run in runs):
        return runs
    written: list[FontRun] = []
    for font, same in groupby(runs, key=lambda run: run._replace(text="")):
        text = "".join(run.text for run in same)
        if font.is_lowered:
            text = lowered(text)
        elif font.is_raised and font.is_italic and has_text(written):
            text = raised_in_text(text, written[-1].text)
        written.append(font._replace(text=text))
    return written


def _with_superscripts_in_unicode(reference: TextLine) -> TextLine:
    """Write 10⁵ so that it cannot be read as 105. A superscript at the very start is the reference's number."""
    text, fonts = reference.text, reference.fonts
    for start, end in reversed(reference.raised()):
        if start:
            script = raised_in_text(text[start:end], text[start - 1])
            text, fonts = text[:start] + script + text[end:], fonts[:start] + "^" * len(script) + fonts[end:]
    return reference._replace(text=text, fonts=fonts)


def is_heading_style(name: str) -> bool:
    """Whether a paragraph style is for headings, like "Heading 1" or "Bibliography Title"."""
    name = name.lower()
    return name.startswith(("heading", "title")) or (is_list_style(name) and name.endswith(("heading", "title")))


def is_list_style(name: str) -> bool:
    return name.lower().startswith(_LIST_STYLES)


def references_in_flow(flow: FlowDocument, name: str) -> DocumentContent:
    """Find the references in the document's lists or its notes, and attach the records that its fields store."""
    losses = Losses()
    losses.add(name, flow.lost)
    losses.warn()
    items = stored_items(flow.codes, name)
    listed, body = _list_and_body(flow, name)
    references = listed
    if flow.notes:
        from stylegen._read.finder.note_citations import with_citations_of_notes

        references = with_citations_of_notes(listed, flow.notes, name)
    references = list(map(_with_superscripts_in_unicode, references))
    references = with_stored_records(references, items, name, is_list=bool(listed))
    if not references and flow.lines:
        raise NoReferences(f"{name}: found no list of references, and no notes that cite a work in full")
    return DocumentContent(references, [*body, *flow.asides, *flow.notes])


def _list_and_body(flow: FlowDocument, name: str) -> tuple[list[TextLine], list[TextLine]]:
    """Return the listed references and the other lines. Markup and headings decide, or else the document model."""
    if flow.items:
        return without_markup(without_link_labels(flow.items)), flow.lines
    in_list = (find_titled_lists(flow.lines) | flow.listed) or find_untitled_list(flow.lines)
    if not in_list and flow.lines:
        paper = read_paper(flow.lines, name)
        return list(paper.references), list(paper.body)
    _warn_of_skipped_prose(flow.lines, in_list, name)
    references = split_paragraphs([flow.lines[index] for index in sorted(in_list)], name)
    return references, [line for index, line in enumerate(flow.lines) if index not in in_list]


def _warn_of_skipped_prose(lines: Sequence[TextLine], in_list: set[int], name: str) -> None:
    """Tell the user of paragraphs that were left out although they stand between two references."""
    between = [line for index, line in enumerate(lines) if {index - 1, index + 1} <= in_list and index not in in_list]
    if remarks := list(filter(is_prose, between)):
        log.warning(
            "%s: left out %d of the list's paragraphs as prose, such as “%.60s”", name, len(remarks), remarks[0].text
        )
