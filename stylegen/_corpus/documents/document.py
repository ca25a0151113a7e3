"""The data types of a generated document: its paragraphs before typesetting, and its labelled lines afterwards.

A typesetter reports the *owner* of each row that it prints, which is the index of the row's paragraph. The labels that
the model trains on follow from the owners.
"""

from typing import NamedTuple

from stylegen._base.reference import Reference
from stylegen._corpus.documents.design import PageDesign
from stylegen._corpus.documents.markup import NOTE_CALL
from stylegen._read.finder.model import LineRole
from stylegen._read.layout.page import PrintedLine, PrintedPage
from stylegen._read.layout.reading_order import printed_lines

MARGIN = -1
"""The owner of a row that is in no paragraph."""

# By the kind of paragraph, the role of its first line and of the others. All other kinds are plain text.
_ROLES = {
    "reference": (LineRole.REFERENCE_FIRST, LineRole.REFERENCE_MORE),
    "note": (LineRole.NOTE_FIRST, LineRole.NOTE_MORE),
    "endnote": (LineRole.NOTE_FIRST, LineRole.NOTE_MORE),
}


class GeneratedParagraph(NamedTuple):
    kind: str
    """A key of the design's formats. A ``note`` is a footnote, and follows the paragraph that calls it."""
    text: str
    """The text, in the markup of ``markup.py``."""
    marker: str = ""
    """The number or bullet before it."""
    place: str = ""
    """``page`` if it begins a page, ``wide`` if it spans the columns; ``float`` or ``plate`` if it belongs to a figure
    or table that moves to the top of a column, or to a page of its own."""
    reference: Reference | None = None
    """The labelled reference that it prints, in a document that is made for a user."""


class GeneratedDocument(NamedTuple):
    """A generated document that is ready to be typeset."""

    paragraphs: list[GeneratedParagraph]
    design: PageDesign
    heads: tuple[str, str]
    """The running heads of even and odd pages. ``#`` stands for the page's number."""
    feet: tuple[str, str]

    def footnotes_of(self, index: int) -> range:
        """The indices of the footnotes that a paragraph calls. They follow it directly."""
        return range(index + 1, index + 1 + self.paragraphs[index].text.count(NOTE_CALL))


class LabelledLines(NamedTuple):
    """A document's lines, and the true role of each."""

    lines: list[PrintedLine]
    roles: list[LineRole]


def label_lines(document: GeneratedDocument, pages: list[PrintedPage], owners: list[list[int]]) -> LabelledLines:
    """Put the pages' lines in reading order, as for a user's PDF, and label each by the owner of its middle word.

    ``owners`` has, for each row of each page, the index of its paragraph.
    """
    owner_of = {
        id(word): owner
        for page, of_page in zip(pages, owners, strict=True)
        for row, owner in zip(page.rows, of_page, strict=True)
        for word in row.words
    }
    lines = printed_lines(pages)
    return LabelledLines(lines, roles_of(document, [owner_of[id(line.words[len(line.words) // 2])] for line in lines]))


def roles_of(document: GeneratedDocument, owners: list[int]) -> list[LineRole]:
    """The role of each line, given the index of its paragraph."""
    roles, begun = [], set()
    for owner in owners:
        if owner == MARGIN:
            roles.append(LineRole.MARGIN)
            continue
        first, more = _ROLES.get(document.paragraphs[owner].kind, (LineRole.TEXT, LineRole.TEXT))
        roles.append(more if owner in begun else first)
        begun.add(owner)
    return roles
