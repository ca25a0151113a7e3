"""Writes a generated document as flat OpenDocument text (``.fodt``), for LibreOffice to typeset.

Each paragraph gets a colour that encodes its index, so that its lines can be recognised in the PDF.
"""

from random import Random
from xml.sax.saxutils import escape

from stylegen._corpus.documents.design import PageDesign, ParagraphFormat
from stylegen._corpus.documents.document import GeneratedDocument
from stylegen._corpus.documents.markup import LINE_BREAK, NOTE_CALL, TAB, parse_markup

_OASIS = "urn:oasis:names:tc:opendocument:xmlns"
_NAMESPACES = {"office": "office", "style": "style", "text": "text", "fo": "xsl-fo-compatible"}
_FONTS = ("Liberation Serif", "Liberation Serif", "Liberation Sans", "DejaVu Serif")
_TEXT_STYLES = {"i": 'fo:font-style="italic"', "b": 'fo:font-weight="bold"', "r": 'style:text-position="super 58%"'}
_FIRST_COLOUR = 0x010000  # red is 1, and green and blue hold the paragraph's index
_SEPARATORS = {LINE_BREAK: "<text:line-break/>", TAB: "<text:tab/>", "": " "}


def office_source(document: GeneratedDocument, rng: Random) -> str:
    namespaces = " ".join(f'xmlns:{prefix}="{_OASIS}:{name}:1.0"' for prefix, name in _NAMESPACES.items())
    styles = _styles(document, rng.choice(_FONTS)) + _page_layout(document.design)
    numbering, margins = _line_numbering(document.design), _header_and_footer(document)
    body = (
        _paragraph(document, index) for index, paragraph in enumerate(document.paragraphs) if paragraph.kind != "note"
    )
    return (
        f'<?xml version="1.0" encoding="UTF-8"?>\n<office:document {namespaces} office:version="1.2" '
        f'office:mimetype="application/vnd.oasis.opendocument.text"><office:styles>{numbering}</office:styles>'
        f"<office:automatic-styles>{styles}</office:automatic-styles><office:master-styles>"
        f'<style:master-page style:name="Standard" style:page-layout-name="page">{margins}</style:master-page>'
        f"</office:master-styles><office:body><office:text>{''.join(body)}</office:text></office:body></office:document>"
    )


def _styles(document: GeneratedDocument, font: str) -> str:
    """A style for each paragraph, one for the running heads, and those of the text within paragraphs."""
    design = document.design
    styles = [
        _paragraph_style(
            f"p{index}", design.formats[paragraph.kind], font, _FIRST_COLOUR + index, paragraph.place == "page"
        )
        for index, paragraph in enumerate(document.paragraphs)
    ]
    styles.append(_paragraph_style("running", design.formats["running"]._replace(align="center"), font, 0, False))
    styles += [
        f'<style:style style:name="{name}" style:family="text"><style:text-properties {properties}/></style:style>'
        for name, properties in _TEXT_STYLES.items()
    ]
    return "".join(styles)


def _line_numbering(design: PageDesign) -> str:
    return (
        f'<text:linenumbering-configuration text:number-lines="{"true" if design.line_number_step else "false"}" '
        f'text:offset="0.4cm" text:number-position="outer" text:increment="{design.line_number_step or 1}"/>'
    )


def _page_layout(design: PageDesign) -> str:
    return (
        f'<style:page-layout style:name="page"><style:page-layout-properties fo:page-width="{design.width}pt" '
        f'fo:page-height="{design.height}pt" fo:margin="{design.margin:.0f}pt">'
        f'<style:columns fo:column-count="{design.columns}" fo:column-gap="20pt"/></style:page-layout-properties>'
        '<style:header-style><style:header-footer-properties fo:margin-bottom="14pt"/></style:header-style>'
        '<style:footer-style><style:header-footer-properties fo:margin-top="14pt"/></style:footer-style>'
        "</style:page-layout>"
    )


def _header_and_footer(document: GeneratedDocument) -> str:
    return "".join(
        f'<style:{part}><text:p text:style-name="running">{_markup_to_xml(text)}</text:p></style:{part}>'
        for part, text in (("header", document.heads[1]), ("footer", document.feet[1]))
    ).replace("#", "<text:page-number>1</text:page-number>")


def _paragraph_style(name: str, paragraph_format: ParagraphFormat, font: str, colour: int, begins_page: bool) -> str:
    bold = _TEXT_STYLES["b"] if paragraph_format.bold else ""
    italic = _TEXT_STYLES["i"] if paragraph_format.italic else ""
    return (
        f'<style:style style:name="{name}" style:family="paragraph"><style:paragraph-properties '
        f'fo:margin-left="{paragraph_format.indent:.1f}pt" '
        f'fo:text-indent="{paragraph_format.first_indent - paragraph_format.indent:.1f}pt" '
        f'fo:margin-top="{paragraph_format.space_before:.1f}pt" '
        f'fo:line-height="{paragraph_format.leading / 1.15:.0%}" '
        f'fo:text-align="{paragraph_format.align}" fo:break-before="{"page" if begins_page else "auto"}"/>'
        f'<style:text-properties fo:font-family="{font}" fo:font-size="{paragraph_format.size:.1f}pt" '
        f'fo:color="#{colour:06x}" {bold} {italic}/></style:style>'
    )


def _paragraph(document: GeneratedDocument, index: int) -> str:
    paragraph = document.paragraphs[index]
    has_marker = paragraph.marker and paragraph.kind != "note"
    text = _markup_to_xml(f"{paragraph.marker} {TAB}{paragraph.text}" if has_marker else paragraph.text)
    for note in document.footnotes_of(index):
        body = f"<text:note-citation/><text:note-body>{_paragraph(document, note)}</text:note-body>"
        text = text.replace(NOTE_CALL, f'<text:note text:id="n{note}" text:note-class="footnote">{body}</text:note>', 1)
    space = "<text:s/>" if paragraph.kind == "note" else ""
    return f'<text:p text:style-name="p{index}">{space}{text}</text:p>'


def _markup_to_xml(text: str) -> str:
    parts = []
    for token in parse_markup(text):
        parts.append(_SEPARATORS[token.break_before])
        for font, run in token.font_runs():
            letters = escape("".join(filter(str.isprintable, run)))
            style = _text_style(font, token.bold)
            parts.append(f'<text:span text:style-name="{style}">{letters}</text:span>' if style else letters)
    return "".join(parts)


def _text_style(font: str, is_bold: bool) -> str:
    """A key of ``_TEXT_STYLES`` (raised, bold or italic), or "" for plain text."""
    if font == "^":
        return "r"
    return "b" if is_bold else font.strip()
