"""Reads the paragraphs, notes and reference marks of an OpenDocument text into a flow document.

The reader of office files calls it for an .odt archive, and the XML reader for a flat .fodt file.
"""

from collections import Counter
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from stylegen._base.errors import StylegenError
from stylegen._read.documents.archive import ZipDocument
from stylegen._read.documents.equations import mathml_text
from stylegen._read.documents.symbol_font import as_printed
from stylegen._read.flow_document import (
    EMBEDDED_OBJECT,
    PICTURE,
    FlowDocument,
    FontRun,
    is_heading_style,
    is_list_style,
    paragraph_lines,
)
from stylegen._read.line import TextLine
from stylegen._read.stored_records.reference_managers import LIST_FIELD

_TEXT_OF_TAG = {"s": " ", "tab": " ", "line-break": "\n"}
_UNPRINTED_TAGS = (
    "tracked-changes",
    "annotation",
    "table-of-content",
    "bibliography-source",
    "frame",
    "note-citation",
    "ruby-text",
)
_DEEPEST_STYLE = 20
"""How many ancestors of a style are followed. A damaged file may have a circle of them."""


def flow_of(archive: ZipDocument) -> FlowDocument:
    if archive.optional_xml("META-INF/manifest.xml").find(".//encryption-data") is not None:
        raise StylegenError(f"{archive.name}: encrypted; save it without a password")
    return flow_of_xml(_with_formulas(archive.xml("content.xml"), archive), archive.optional_xml("styles.xml"))


def _with_formulas(content: Element, archive: ZipDocument) -> Element:
    """Put each formula where it is used, as in a flat file. An archive keeps it in a part of its own."""
    for embedded in list(content.iter("object")):
        part = f"{embedded.get('href', '').removeprefix('./').rstrip('/')}/content.xml"
        if (root := archive.optional_xml(part)).tag == "math":
            embedded.append(root)
    return content


def flow_of_xml(content: Element, *style_sheets: Element) -> FlowDocument:
    reader = _OdtReader(*style_sheets, content)
    for body in content.findall("body"):
        for lines, is_listed in reader.paragraphs(body):
            reader.flow.add(lines, is_listed=is_listed)
    return reader.flow


def _run_in(font: FontRun, font_name: str, text: str | None) -> FontRun:
    """A newline in the XML is only white space. A real line break is an element."""
    return as_printed(font._replace(text=(text or "").replace("\n", " ")), font_name)


def _printed_by_frame(frame: Element) -> FontRun:
    """Return a frame's formula, or say what is lost. A frame that floats beside the text adds nothing to it."""
    if (formula := frame.find("object/math")) is not None:
        return FontRun(mathml_text(formula))
    if frame.get("anchor-type") != "as-char" or frame.find("text-box") is not None:
        return FontRun("")
    return FontRun("", lost=EMBEDDED_OBJECT if any(part.tag.startswith("object") for part in frame) else PICTURE)


def _start_value(element: Element | None, default: int) -> int:
    """The number at which a list, or one of its items, says that the count begins."""
    stated = "" if element is None else element.get("start-value", "")
    return int(stated[:6]) if stated.isdecimal() else default


class _OdtReader:
    def __init__(self, *roots: Element) -> None:
        self.flow = FlowDocument()
        self._styles = {style.get("name"): style for root in roots for style in root.iter("style")}
        self._lists = {style.get("name"): style for root in roots for style in root.iter("list-style")}
        faces = (face for root in roots for face in root.iter("font-face"))
        self._font_families = {face.get("name"): face.get("font-family", "").strip("'") for face in faces}
        self._counts: Counter[str | None] = Counter()

    def paragraphs(self, parent: Element, is_listed: bool = False) -> Iterator[tuple[list[TextLine], bool]]:
        """The lines of each paragraph under ``parent``, and whether it is marked as part of the list."""
        for child in parent:
            if child.tag in ("p", "h"):
                yield self._paragraph(child, is_listed)
            elif child.tag == "list":
                yield from self._list_items(child, is_listed)
            elif child.tag == "table-row":
                yield from self._row(child, is_listed)
            elif child.tag not in _UNPRINTED_TAGS:
                is_list = child.tag == "bibliography" or bool(LIST_FIELD.match(child.get("name", "")))
                yield from self.paragraphs(child, is_listed or is_list)

    def _row(self, row: Element, is_listed: bool) -> Iterator[tuple[list[TextLine], bool]]:
        """Read a table row as one paragraph, since a list may have the marker in one cell and the text in the next."""
        cells = [(lines, is_marked) for lines, is_marked in self.paragraphs(row, is_listed) if lines]
        for index, (lines, is_marked) in enumerate(cells):
            yield [line._replace(gap=line.gap and index == 0, is_in_table=True) for line in lines], is_marked

    def _list_items(self, items: Element, is_listed: bool) -> Iterator[tuple[list[TextLine], bool]]:
        """Read a list. If it is numbered, the first paragraph of each item gets its number."""
        style = items.get("style-name")
        level = self._lists.get(style, Element("")).find("list-level-style-number[@level='1'][@num-format='1']")
        if not (items.get("continue-list") or items.get("continue-numbering") == "true"):
            self._counts[style] = _start_value(level, 1) - 1
        for item in items:
            self._counts[style] = _start_value(item, self._counts[style] + 1)
            if level is not None and len(item) and item[0].tag == "p":
                marker = f"{level.get('num-prefix', '')}{self._counts[style]}{level.get('num-suffix', '')}"
                yield self._paragraph(item[0], is_listed, marker)
                item.remove(item[0])
            yield from self.paragraphs(item, is_listed)

    def _paragraph(self, paragraph: Element, is_listed: bool, marker: str = "") -> tuple[list[TextLine], bool]:
        # An automatic style, such as P1, is based on the one that has a name of its own.
        names = [style.get("name", "").replace("_20_", " ") for style in self._styles_of(paragraph)]
        is_heading = paragraph.tag == "h" or any(map(is_heading_style, names))
        lines = paragraph_lines(self._text_runs(paragraph, FontRun(""), ""), marker, heading=is_heading)
        return lines, is_listed or any(map(is_list_style, names))

    def _text_runs(self, element: Element, outer_font: FontRun, font_name: str) -> Iterator[FontRun]:
        """Yield the text inside an element, and record the notes, text boxes and reference marks in it."""
        if self._property(element, "display") == "none":
            return
        font, font_name = self._font(element, outer_font), self._font_name(element) or font_name
        yield _run_in(font, font_name, element.text)
        for child in element:
            if child.tag == "note":
                self.flow.add_note(self._all_lines(child))
            elif child.tag == "frame":
                self.flow.asides += self._all_lines(child)
                yield _printed_by_frame(child)
            elif child.tag in ("reference-mark-start", "reference-mark", "fieldmark-start"):
                self.flow.codes += [child.get("name", ""), *(parameter.get("value", "") for parameter in child)]
            elif child.tag in _TEXT_OF_TAG:
                yield font._replace(text=_TEXT_OF_TAG[child.tag])
            elif child.tag not in _UNPRINTED_TAGS:
                yield from self._text_runs(child, font, font_name)
            yield _run_in(font, font_name, child.tail)

    def _all_lines(self, parent: Element) -> list[TextLine]:
        return [line for lines, _ in self.paragraphs(parent) for line in lines]

    def _font(self, element: Element, font: FontRun) -> FontRun:
        """Apply the element's style to ``font``, which is an empty run in the font of the text around it."""
        if slant := self._property(element, "font-style"):
            font = font._replace(is_italic=slant != "normal")
        if position := self._property(element, "text-position"):
            is_lowered = position.startswith(("-", "sub"))
            font = font._replace(is_raised=not (is_lowered or position.startswith("0")), is_lowered=is_lowered)
        return font

    def _font_name(self, element: Element) -> str:
        name = self._property(element, "font-name") or self._property(element, "font-family") or ""
        return self._font_families.get(name) or name

    def _property(self, element: Element, name: str) -> str | None:
        values = (
            properties.get(name) for style in self._styles_of(element) for properties in style.iter("text-properties")
        )
        return next(filter(None, values), None)

    def _styles_of(self, element: Element) -> Iterator[Element]:
        """Yield the element's style, that style's parent, and so on."""
        name = element.get("style-name")
        for _ in range(_DEEPEST_STYLE):
            if name is None or name not in self._styles:
                return
            yield self._styles[name]
            name = self._styles[name].get("parent-style-name")
