"""Writes reference lists as a Word document that is ready to hand in, for ``format_lists``.

The layout is kept in named Word styles, so that one change in Word alters every reference.
"""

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
from stylegen._pipelines.list_writers.content import ListItem, ReferenceList, marker_length, runs_by_link
from stylegen._pipelines.list_writers.page_layout import PageLayout

_FONT, _POINTS = "Times New Roman", 12
_HANGING_POINTS = 36
_POINTS_A_CHARACTER = 7
_LINK_COLOUR = RGBColor(0x05, 0x63, 0xC1)
_WORD_2013 = "15"
_NOT_IN_XML = lazy_pattern("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def write(lists: Sequence[ReferenceList]) -> bytes:
    document = _blank_document(lists[0].layout if lists else PageLayout())
    for number, reference_list in enumerate(lists, 1):
        heading = document.add_paragraph(
            _NOT_IN_XML.sub("", reference_list.heading(with_style=len(lists) > 1)), "Heading 1"
        )
        _set_heading(heading, reference_list.layout)
        heading.paragraph_format.page_break_before = True if number > 1 else None  # None inherits the setting
        style = _add_list_style(document, "Bibliography" if number == 1 else f"Bibliography {number}", reference_list)
        # python-docx searches the whole document to add a paragraph at its end, but not to add one before another.
        end = document.add_paragraph()
        for item in reference_list.items:
            paragraph = end.insert_paragraph_before()
            paragraph._p.style = style.style_id
            _fill(paragraph, item, tabbed=reference_list.layout.has_hanging_indent)
        end._p.getparent().remove(end._p)
    stream = io.BytesIO()
    document.save(stream)
    return stream.getvalue()


def _blank_document(layout: PageLayout) -> Any:
    document = Document()
    document.core_properties.author = document.core_properties.comments = ""
    document.core_properties.title = layout.heading
    page = document.sections[0]
    page.page_width, page.page_height = (Inches(8.5), Inches(11)) if layout.is_letter_size else (Mm(210), Mm(297))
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


def _set_heading(heading: Any, layout: PageLayout) -> None:
    heading.alignment = WD_ALIGN_PARAGRAPH.CENTER if layout.is_centred else WD_ALIGN_PARAGRAPH.LEFT
    heading.runs[0].bold = layout.is_bold
    heading.paragraph_format.line_spacing = layout.line_spacing
    heading.paragraph_format.space_after = Pt(_POINTS if layout.gap else 0)


def _add_list_style(document: Any, name: str, reference_list: ReferenceList) -> Any:
    style = document.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH, builtin=name == "Bibliography")
    style.base_style = document.styles["Normal"]
    paragraphs, layout = style.paragraph_format, reference_list.layout
    paragraphs.line_spacing = layout.line_spacing
    paragraphs.space_after = Pt(layout.gap)
    paragraphs.widow_control = True
    if layout.has_hanging_indent:
        # Numbers stand in a column of their own, as wide as the widest.
        widest = max((marker_length(item.reference) for item in reference_list.items), default=0)
        indent = (widest + 1) * _POINTS_A_CHARACTER if widest else _HANGING_POINTS
        paragraphs.left_indent, paragraphs.first_line_indent = Pt(indent), Pt(-indent)
        paragraphs.tab_stops.add_tab_stop(Pt(indent))
    return style


def _fill(paragraph: Any, item: ListItem, *, tabbed: bool) -> None:
    """Put a reference into its paragraph. If ``tabbed``, a tab follows its marker, such as "[1]"."""
    reference, start = item.reference, 0
    if tabbed and (length := marker_length(reference)):
        _add_run(paragraph, f"{reference.text[:length]}\t", item)
        start = len(reference.text) - len(reference.text[length:].lstrip())
    for address, runs in runs_by_link(reference, start):
        link = _add_link(paragraph, address) if address else None
        for text, italic in runs:
            run = _add_run(paragraph, text, item)
            run.italic = italic or None
            if link is not None:
                run._r.style = "Hyperlink"
                link.append(run._r)


def _add_run(paragraph: Any, text: str, item: ListItem) -> Any:
    run = paragraph.add_run(_NOT_IN_XML.sub("", text))
    if item.warning:
        run.font.highlight_color = WD_COLOR_INDEX.YELLOW
    return run


def _add_link(paragraph: Any, address: str) -> Any:
    """Add an empty hyperlink element by hand, since python-docx reads links but cannot write them."""
    relations = paragraph.part.rels
    name = f"link{len(relations)}"
    relations.add_relationship(RELATIONSHIP_TYPE.HYPERLINK, address, name, is_external=True)
    link = OxmlElement("w:hyperlink", {qn("r:id"): name})
    paragraph._p.append(link)
    return link
