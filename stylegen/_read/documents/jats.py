"""Reads the references in JATS, the XML format of journal articles, and in its relatives for books (BITS) and
standards.

The XML reader calls it. A JATS citation may be printed text, tagged fields, or both. Fields are kept as a stored
record, and a citation with no printed text gets a plain element written for it.
"""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from stylegen._base.errors import NoReferences, log
from stylegen._base.patterns import lazy_pattern
from stylegen._read.documents.jats_markup import FORMULA_TAG, simplify
from stylegen._read.flow_document import FlowDocument, FontRun, line_of_text_runs, references_in_flow
from stylegen._read.line import DocumentContent, TextLine
from stylegen._read.stored_records.csl_items import as_stored, compose_reference
from stylegen._read.stored_records.jats_to_csl import csl_item, is_fully_tagged, text_of, unread_tags

_CITATION_TAGS = ("mixed-citation", "element-citation", "nlm-citation", "citation")
_NAME_TAGS = ("name", "string-name", "collab", "etal")
_FONT_TAGS = (
    "italic", "bold", "roman", "sup", "sub", "sc", "underline", "monospace", "styled-content", "named-content",
    "inline-formula", FORMULA_TAG,
)  # fmt: skip
_LINK_AND_COMMENT_TAGS = ("comment", "ext-link", "uri", "pub-id")
_UNPRINTED_TAGS = ("annotation", "object-id", "tex-math")
_TAGS_OUTSIDE_BODY = ("ref-list", "fn", "sub-article", "response", "front")
_PUNCTUATION = lazy_pattern(r"[.,;:(]")


def read(root: Element, name: str) -> DocumentContent:
    """Read the reference list, or else the citations tagged in footnotes, or else search the text like any other."""
    _drop_appended_articles(root)
    references = [line for ref in root.iter("ref") for line in _lines_of_ref(ref, name)]
    body = [line for line in _paragraphs(root) if line.text]
    notes = list(map(_line, root.iter("fn")))
    if references := references or _citations_in_notes(root):
        return DocumentContent(references, [*body, *notes])
    if not body:
        raise NoReferences(f"{name}: JATS with no references; its publisher may give only the front matter")
    return references_in_flow(FlowDocument(body, notes=[note for note in notes if note.text]), name)


def _drop_appended_articles(root: Element) -> None:
    """Remove the reviews, replies and translations that follow an article. They have reference lists of their own."""
    for article in list(root.iter("article")):
        if article.find("back//ref") is not None:
            article[:] = [part for part in article if part.tag not in ("sub-article", "response")]


def _lines_of_ref(ref: Element, name: str) -> list[TextLine]:
    """Return the references in one ``ref``, which may cite several works or hold only a note."""
    label = text_of(ref.find("label"))
    lost = tuple(simplify(ref))
    marker = f"{label}." if label.isdecimal() else label
    lines = _citation_lines(ref, marker) or [_printed_reference(note, note, marker) for note in ref.findall("note")]
    lines = [line._replace(lost=line.lost + lost) for line in lines if line.text not in ("", marker)]
    if not lines:
        log.warning("%s: reference %s is empty; skipped", name, label or ref.get("id", ""))
    return lines


def _citations_in_notes(root: Element) -> list[TextLine]:
    references = []
    for note in root.iter("fn"):
        lost = tuple(simplify(note))
        references += [line._replace(lost=line.lost + lost) for line in _citation_lines(note, "") if line.text]
    return references


def _citation_lines(parent: Element, marker: str) -> list[TextLine]:
    """Return a line for each work that is cited inside ``parent``."""
    citations = [element for element in parent.iter() if element.tag in _CITATION_TAGS]
    printed = list(filter(_is_punctuated, citations))
    tagged = [citation for citation in citations if citation not in printed]
    if len(printed) == len(tagged):  # each work is given twice: as it is printed, and as fields
        return [_printed_reference(text, fields, marker) for text, fields in zip(printed, tagged, strict=True)]
    lines = []
    for citation in citations:
        if citation in printed:
            lines.append(_printed_reference(citation, citation, marker))
        else:
            lines.append(compose_reference(csl_item(citation), marker)._replace(lost=tuple(unread_tags(citation))))
        marker = ""  # only the first work has it
    return lines


def _is_punctuated(citation: Element) -> bool:
    """Whether a citation is printed text.

    Many a ``mixed-citation`` has only tags, and leaves punctuation to a style sheet.
    """
    between = [citation.text, *(child.tail for child in citation), *(x.text for x in citation.findall("x"))]
    text = "".join(filter(None, between))
    return bool(_PUNCTUATION.search(text)) or all(
        child.tag in (*_FONT_TAGS, *_LINK_AND_COMMENT_TAGS) for child in citation
    )


def _printed_reference(citation: Element, fields: Element, marker: str) -> TextLine:
    """Return the text of ``citation``, with the record that is tagged in ``fields``. They may be the same element."""
    line = _line(citation)
    if marker and not re.match(rf"[\[(]?{re.escape(marker.strip('[]().'))}\b", line.text):
        line = _line(citation, marker)
    item, is_whole = csl_item(fields), is_fully_tagged(fields)
    if not is_whole:
        item.pop("note", None)  # it may be most of the reference, which is yet to be parsed
    if item.keys() <= {"type"}:
        return line
    return line._replace(stored=as_stored(item, is_whole=is_whole))


def _line(element: Element, marker: str = "") -> TextLine:
    return line_of_text_runs([FontRun(f"{marker} "), *_text_runs(element, FontRun(""))])


def _text_runs(element: Element, font: FontRun) -> Iterator[FontRun]:
    """Yield the text inside an element. ``font`` is an empty run in the font of the text around it."""
    font = FontRun("", font.is_italic or element.tag == "italic", font.is_raised or element.tag == "sup")
    yield font._replace(text=element.text or ("et al." if element.tag == "etal" else ""))
    for child, following in zip(element, [*element[1:], None], strict=False):
        is_note_number = (element.tag, child.tag) == ("fn", "label") or child.get("ref-type") == "fn"
        if child.tag not in _UNPRINTED_TAGS and child.tag not in _TAGS_OUTSIDE_BODY and not is_note_number:
            yield from _text_runs(child, font)
        yield font._replace(text=_text_after(element, child, following))


def _text_after(parent: Element, child: Element, following: Element | None) -> str:
    """Return the text after a ``child``, supplying the comma, dash or space that JATS often leaves out between tags."""
    tail = child.tail or ""
    if following is None or tail.strip():
        return tail
    if child.tag in _NAME_TAGS and following.tag in _NAME_TAGS:
        return ", "
    if (child.tag, following.tag) == ("fpage", "lpage"):
        return "–"
    runs_on = parent.tag == "math" or any(element.tag in (*_FONT_TAGS, "x", "xref") for element in (child, following))
    return tail if runs_on else " "


def _paragraphs(parent: Element) -> Iterator[TextLine]:
    for child in parent:
        if child.tag in ("p", "title", "td"):
            yield _line(child)._replace(gap=True, heading=child.tag == "title")
        elif child.tag not in _TAGS_OUTSIDE_BODY:
            yield from _paragraphs(child)
