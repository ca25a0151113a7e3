"""Reads the references in an HTML file, for ``read_references``."""

from stylegen._base.errors import StylegenError, log
from stylegen._read.flow_document import FlowDocument, references_in_flow
from stylegen._read.line import DocumentContent
from stylegen._read.web.html_tree import HtmlNode, parse_html
from stylegen._read.web.meta_tags import references_in_meta
from stylegen._read.web.page_text import add_page

_MOSTLY_SHOWN = 0.8
"""The page's own list is preferred if it has at least this share of the references that its meta tags declare."""


def flow_of(root: HtmlNode) -> FlowDocument:
    flow = FlowDocument()
    add_page(root, flow)
    return flow


def read(text: str, name: str) -> DocumentContent:
    """Return the references that the page shows, or those in its ``meta`` tags if it shows too few of them."""
    root = parse_html(text)
    flow, declared = flow_of(root), references_in_meta(root)
    try:
        shown = references_in_flow(flow, name)
    except StylegenError:
        if not declared:
            raise
        return DocumentContent(declared, flow.lines)
    if len(shown.references) >= len(declared):
        return shown
    is_enough = len(shown.references) >= _MOSTLY_SHOWN * len(declared)
    log.warning(
        "%s: the page shows %d references and its meta tags name %d; the %s are read",
        name,
        len(shown.references),
        len(declared),
        "former" if is_enough else "latter",
    )
    return shown if is_enough else DocumentContent(declared, shown.body)
