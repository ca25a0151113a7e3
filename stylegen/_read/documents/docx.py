"""Reads the paragraphs, notes and fields of a Word (.docx) file into a flow document, for the reader of office files.

Tag names are those of WordprocessingML without their namespace: ``p`` is a paragraph, ``r`` a run, ``t`` its text, and
``pPr`` and ``rPr`` hold their properties.
"""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element

from stylegen._base.patterns import lazy_pattern
from stylegen._read.documents.archive import ZipDocument
from stylegen._read.documents.equations import omml_text
from stylegen._read.documents.symbol_font import as_printed, character_of, symbol_of_field
from stylegen._read.flow_document import (
    EMBEDDED_OBJECT,
    PICTURE,
    FlowDocument,
    FontRun,
    has_text,
    is_heading_style,
    is_list_style,
    paragraph_lines,
)
from stylegen._read.line import TextLine
from stylegen._read.stored_records.reference_managers import LIST_FIELD, decode_base64

_MAIN_PART = lazy_pattern(r"word/document\d*\.xml")
_TEXT_OF_TAG = {"tab": " ", "ptab": " ", "noBreakHyphen": "-", "br": "\n", "cr": "\n"}
_NOTE_OF_MARK = {"footnoteReference": "footnote", "endnoteReference": "endnote"}
_UNPRINTED_TAGS = ("del", "moveFrom", "pPr", "Fallback")
_BLOCK_TAGS = ("p", "tbl", "sdt")
_INSERTED_FILE = "a file that is embedded in the document; open the document in Word and save it again"
_TRUE_VALUES = ("1", "true", "on")
_BODY_TEXT_LEVEL = "9"
_DEEPEST_STYLE = 20
"""How many ancestors of a style are followed. A damaged file may have a circle of them."""
_BOOKMARK_PIECE = lazy_pattern(r"((?:ZOTERO_BREF|Mendeley_Bookmark)_\w+)_(\d{1,6})")


def main_part_of(archive: ZipDocument) -> str:
    """The name of the part that has the document's text."""
    return next(filter(_MAIN_PART.fullmatch, archive.parts), "word/document.xml")


def flow_of(archive: ZipDocument) -> FlowDocument:
    reader = _DocxReader(archive)
    for lines, is_listed in reader.paragraphs(archive.xml(main_part_of(archive))):
        reader.flow.add(lines, is_listed=is_listed)
    reader.read_notes(archive)
    reader.flow.codes += _bookmark_codes(archive.optional_xml("docProps/custom.xml"))
    return reader.flow


def _value(element: Element, path: str, attribute: str = "val") -> str | None:
    """Return the ``val`` of the property at ``path``, or None if it is absent. One without a ``val`` is switched on."""
    found = element.find(path)
    return None if found is None else found.get(attribute, "1")


def _with_paragraphs_joined(parent: Element) -> Iterator[Element]:
    """Yield the children. A paragraph whose mark was deleted, with changes tracked, becomes the start of the next."""
    carried = Element("p")
    for child in parent:
        if _has_deleted_mark(child):
            carried.extend([part for part in child if part.tag != "pPr"])
            continue
        if len(carried) and child.tag in _BLOCK_TAGS:
            if child.tag == "p":
                child[:0] = list(carried)
            else:
                yield carried
            carried = Element("p")
        yield child
    if len(carried):
        yield carried


def _has_deleted_mark(element: Element) -> bool:
    return element.tag == "p" and any(element.find(f"pPr/rPr/{change}") is not None for change in ("del", "moveFrom"))


def _printed_by(part: Element, font: FontRun, font_name: str) -> FontRun:
    """Return what one child of a run prints. ``font`` is an empty run in that run's font."""
    if part.tag == "t":
        return as_printed(font._replace(text=(part.text or "").replace("\n", " ")), font_name)
    if part.tag == "sym":
        code = int(part.get("char", ""), 16) if re.fullmatch(r"[\da-fA-F]{1,4}", part.get("char", "")) else 0
        return as_printed(font._replace(text=character_of(code)), part.get("font", font_name))
    if part.tag == "object":
        return FontRun("", lost=EMBEDDED_OBJECT)
    if part.tag == "pict" or part.find("inline") is not None:  # a drawing that is not inline floats beside the text
        return FontRun("", lost=PICTURE)
    return font._replace(text=_TEXT_OF_TAG.get(part.tag, ""))


@dataclass
class _OpenField:
    code: list[str] = field(default_factory=list)
    is_list: bool = False
    """Whether the text that the field shows is the reference list."""
    has_result: bool = False
    """Whether the file stores the text that the field shows."""


class _DocxReader:
    def __init__(self, archive: ZipDocument) -> None:
        self.flow = FlowDocument()
        styles = archive.optional_xml("word/styles.xml").iter("style")
        self._styles = {style.get("styleId"): style for style in styles}
        self._lists = dict(_numbered_lists(archive.optional_xml("word/numbering.xml")))
        self._counts: Counter[str] = Counter()
        self._fields: list[_OpenField] = []
        """The fields that have begun and not ended, innermost last. A field may run over many paragraphs."""
        self._note_references: list[tuple[str, str | None]] = []
        """The kind and id of each note, in the order of the text."""

    def paragraphs(self, parent: Element, is_listed: bool = False) -> Iterator[tuple[list[TextLine], bool]]:
        """The lines of each paragraph under ``parent``, and whether it is marked as part of the list."""
        for child in _with_paragraphs_joined(parent):
            if child.tag == "p":
                yield self._paragraph(child, is_listed)
            elif child.tag == "tr":
                yield from self._row(child, is_listed)
            elif child.tag == "altChunk":
                self.flow.lost.append(_INSERTED_FILE)
            elif child.tag not in _UNPRINTED_TAGS:
                tag = self._keep_field_code(child)
                yield from self.paragraphs(child, is_listed or bool(LIST_FIELD.match(tag)))

    def read_notes(self, archive: ZipDocument) -> None:
        """Add the footnotes and endnotes that the text refers to, in the order of the text."""
        notes = {
            (kind, note.get("id")): note
            for kind in _NOTE_OF_MARK.values()
            for note in archive.optional_xml(f"word/{kind}s.xml")
        }
        for mark in filter(notes.__contains__, dict.fromkeys(self._note_references)):
            self.flow.add_note(self._all_lines(notes[mark]))

    def _row(self, row: Element, is_listed: bool) -> Iterator[tuple[list[TextLine], bool]]:
        """Read a table row as one paragraph.

        Word's own bibliography has the marker in one cell and the text in the next.
        """
        is_first = True
        for lines, is_marked in self.paragraphs(row, is_listed):
            yield [line._replace(gap=line.gap and is_first, is_in_table=True) for line in lines], is_marked
            is_first = is_first and not lines

    def _paragraph(self, paragraph: Element, is_listed: bool) -> tuple[list[TextLine], bool]:
        style = _value(paragraph, "pPr/pStyle")
        style_name = self._property(paragraph, "name", style) or ""
        level = self._property(paragraph, "pPr/outlineLvl", style)
        runs: list[FontRun] = []
        for run in self._runs(paragraph):
            runs.append(run)
            if run.text.strip() and any(field.is_list for field in self._fields):
                is_listed = True
        is_heading = is_heading_style(style_name) or level not in (None, _BODY_TEXT_LEVEL)
        marker = self._marker(paragraph, style) if has_text(runs) else ""
        lines = paragraph_lines(runs, marker, heading=is_heading)
        return lines, is_listed or is_list_style(style_name)

    def _runs(self, parent: Element) -> Iterator[FontRun]:
        for child in parent:
            if child.tag == "r":
                yield from self._read_run(child)
            elif child.tag == "oMath":
                yield FontRun(omml_text(child))
            elif symbol := symbol_of_field(child.get("instr", "")):
                yield symbol
            elif child.tag not in _UNPRINTED_TAGS:
                self._keep_field_code(child)
                yield from self._runs(child)

    def _keep_field_code(self, element: Element) -> str:
        """Keep and return the code of a simple field, or the tag of a content control, which Mendeley Cite uses."""
        code = element.get("instr") or _value(element, "sdtPr/tag") or ""
        if code:
            self.flow.codes += [code, *(decode_base64(data.text or "") for data in element.findall("fldData"))]
        return code

    def _read_run(self, run: Element) -> Iterator[FontRun]:
        """Yield the run's visible text, and record the fields, note references and text boxes in it."""
        style = _value(run, "rPr/rStyle")
        position = self._property(run, "rPr/vertAlign", style)
        is_italic = self._property(run, "rPr/i", style) in _TRUE_VALUES
        font = FontRun("", is_italic, is_raised=position == "superscript", is_lowered=position == "subscript")
        font_name = self._property(run, "rPr/rFonts[@ascii]", style, "ascii") or ""
        is_hidden = _value(run, "rPr/vanish") in _TRUE_VALUES
        for part in run:
            if part.tag in ("fldChar", "instrText"):
                yield from self._read_field_part(part)
            elif part.tag in _NOTE_OF_MARK:
                self._note_references.append((_NOTE_OF_MARK[part.tag], part.get("id")))
            elif (text_box := part.find(".//txbxContent")) is not None:
                self.flow.asides += self._all_lines(text_box)
            elif (base := part.find("rubyBase")) is not None:  # text with a guide to its pronunciation above it
                yield from self._runs(base)
            elif not is_hidden:
                yield _printed_by(part, font, font_name)

    def _all_lines(self, parent: Element) -> list[TextLine]:
        return [line for lines, _ in self.paragraphs(parent) for line in lines]

    def _read_field_part(self, part: Element) -> Iterator[FontRun]:
        """Follow a field through its stages: "begin", its code, "separate", the text that it shows, and "end".

        A field that stands for a symbol stores no such text, so the symbol is yielded at its end.
        """
        step = part.get("fldCharType")
        self.flow.codes += [decode_base64(data.text or "") for data in part.findall("fldData")]
        if step == "begin":
            self._fields.append(_OpenField())
        elif not self._fields:
            return
        elif part.tag == "instrText":
            self._fields[-1].code.append(part.text or "")
        elif step == "separate":
            self._fields[-1].is_list = bool(LIST_FIELD.match("".join(self._fields[-1].code)))
            self._fields[-1].has_result = True
        else:
            yield from self._end_field(self._fields.pop())

    def _end_field(self, ended: _OpenField) -> Iterator[FontRun]:
        code = "".join(ended.code)
        self.flow.codes.append(code)
        if not ended.has_result and (symbol := symbol_of_field(code)):
            yield symbol

    def _property(self, element: Element, path: str, style: str | None, attribute: str = "val") -> str | None:
        """Return a property as it is set on the element, or else on its style or that style's ancestors."""
        value = _value(element, path, attribute)
        for _ in range(_DEEPEST_STYLE):
            if value is not None or style not in self._styles:
                break
            value, style = _value(self._styles[style], path, attribute), _value(self._styles[style], "basedOn")
        return value

    def _marker(self, paragraph: Element, style: str | None) -> str:
        """Return the paragraph's automatic number, if any. It is not in the text, but is part of the citation style."""
        numbering = self._property(paragraph, "pPr/numPr/numId", style) or ""
        if numbering not in self._lists:
            return ""
        pattern, first = self._lists[numbering]
        self._counts[numbering] += 1
        return pattern.replace("%1", str(first + self._counts[numbering] - 1))


def _numbered_lists(root: Element) -> Iterator[tuple[str, tuple[str, int]]]:
    """Each numbered list's id, the pattern of its markers, such as ``[%1]``, and its first number."""
    kinds = {kind.get("abstractNumId"): kind for kind in root.iter("abstractNum")}
    for numbering in root.iter("num"):
        kind = kinds.get(_value(numbering, "abstractNumId"))
        if kind is not None and _value(kind, "lvl/numFmt") == "decimal":
            first = _value(numbering, "lvlOverride/startOverride") or _value(kind, "lvl/start") or ""
            pattern = _value(kind, "lvl/lvlText") or ""
            yield numbering.get("numId", ""), (pattern, int(first[:6]) if first.isdecimal() else 1)


def _bookmark_codes(properties: Element) -> list[str]:
    """Return the codes that reference managers in bookmark mode keep, in numbered pieces, as document properties."""
    pieces: dict[str, dict[int, str]] = {}
    for custom_property in properties:
        if found := _BOOKMARK_PIECE.fullmatch(custom_property.get("name", "")):
            pieces.setdefault(found[1], {})[int(found[2])] = "".join(custom_property.itertext())
    return ["".join(code[number] for number in sorted(code)) for code in pieces.values()]
