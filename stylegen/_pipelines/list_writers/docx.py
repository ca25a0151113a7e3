"""A Word document that is ready to hand in. Its layout is in named styles, so one change in Word alters all."""

import io
from collections.abc import Sequence
from typing import Any

from docx import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_COLOR_INDEX
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Inches, Mm, Pt, RGBColor

from stylegen._base.patterns import lazy_pattern
from stylegen._pipelines.list_writers.content import ListItem, ReferenceList, marker_length, stretches
from stylegen._pipelines.list_writers.page_layout import Look

_FONT, _POINTS = "Times New Roman", 12
_HANGING_POINTS = 36
_POINTS_A_CHARACTER = 7
_LINK_COLOUR = RGBColor(0x05, 0x63, 0xC1)
_WORD_2013 = "15"
_NOT_IN_XML = lazy_pattern("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def write(lists: Sequence[ReferenceList]) -> bytes:
    document = _blank_document(lists[0].look if lists else Look())
    for number, one in enumerate(lists, 1):
        heading = document.add_paragraph(_NOT_IN_XML.sub("", one.heading(with_style=len(lists) > 1)), "Heading 1")
        _set_heading(heading, one.look)
        heading.paragraph_format.page_break_before = number > 1 or None
        style = _add_list_style(document, "Bibliography" if number == 1 else f"Bibliography {number}", one)
        # python-docx searches the whole document to add a paragraph at its end, but not to add one before another.
        end = document.add_paragraph()
        for item in one.items:
            paragraph = end.insert_paragraph_before()
            paragraph._p.style = style.style_id
            _fill(paragraph, item, tabbed=one.look.hangs)
        end._p.getparent().remove(end._p)
    stream = io.BytesIO()
    document.save(stream)
    return stream.getvalue()


def _blank_document(look: Look) -> Any:
    document = Document()
    document.core_properties.author = document.core_properties.comments = ""
    document.core_properties.title = look.heading
    page = document.sections[0]
    page.page_width, page.page_height = (Inches(8.5), Inches(11)) if look.is_letter_size else (Mm(210), Mm(297))
    page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = Inches(1)
    for name in ("Normal", "Heading 1"):
        style = document.styles[name]
        style.element.get_or_add_rPr().clear()  # the template's theme fonts and colour would win
        style.font.name, style.font.size = _FONT, Pt(_POINTS)
    document.styles["Heading 1"].paragraph_format.space_before = Pt(0)
    link = document.styles.add_style("Hyperlink", WD_STYLE_TYPE.CHARACTER, builtin=True)
    link.font.underline, link.font.color.rgb = True, _LINK_COLOUR
    for setting in document.settings.element.iter(qn("w:compatSetting")):
        if setting.get(qn("w:name")) == "compatibilityMode":  # or Word opens it as an old file
            setting.set(qn("w:val"), _WORD_2013)
    return document


def _set_heading(heading: Any, look: Look) -> None:
    heading.alignment = WD_ALIGN_PARAGRAPH.CENTER if look.is_centred else WD_ALIGN_PARAGRAPH.LEFT
    heading.runs[0].bold = look.is_bold
    heading.paragraph_format.line_spacing = look.line_spacing
    heading.paragraph_format.space_after = Pt(_POINTS if look.gap else 0)


def _add_list_style(document: Any, name: str, one: ReferenceList) -> Any:
    style = document.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH, builtin=name == "Bibliography")
    style.base_style = document.styles["Normal"]
    layout, look = style.paragraph_format, one.look
    layout.line_spacing, layout.space_after, layout.widow_control = look.line_spacing, Pt(look.gap), True
    if look.hangs:
        # Numbers stand in a column of their own, as wide as the widest.
        widest = max((marker_length(item.reference) for item in one.items), default=0)
        indent = (widest + 1) * _POINTS_A_CHARACTER if widest else _HANGING_POINTS
        layout.left_indent, layout.first_line_indent = Pt(indent), Pt(-indent)
        layout.tab_stops.add_tab_stop(Pt(indent))
    return style


def _fill(paragraph: Any, item: ListItem, *, tabbed: bool) -> None:
    reference, start = item.reference, 0
    if tabbed and (length := marker_length(reference)):
        _add_run(paragraph, f"{reference.text[:length]}\t", item)
        start = len(reference.text) - len(reference.text[length:].lstrip())
    for address, runs in stretches(reference, start):
        link = _add_link(paragraph, address) if address else None
        for text, italic in runs:
            run = _add_run(paragraph, text, item)
            run.italic = italic or None
            if link is not None:
                run._r.style = "Hyperlink"
                link.append(run._r)


def _add_run(paragraph: Any, text: str, item: ListItem) -> Any:
    run = paragraph.add_run(_NOT_IN_XML.sub("", text))
    if item.doubt:
        run.font.highlight_color = WD_COLOR_INDEX.YELLOW
    return run


def _add_link(paragraph: Any, address: str) -> Any:
    """python-docx reads links, but cannot write them."""
    relations = paragraph.part.rels
    name = f"link{len(relations)}"
    relations.add_relationship(RELATIONSHIP_TYPE.HYPERLINK, address, name, is_external=True)
    link = OxmlElement("w:hyperlink", {qn("r:id"): name})
    paragraph._p.append(link)
    return link
