"""Passes an XML file to the reader for JATS or for flat OpenDocument, and refuses other XML with advice.

``read_references`` calls it for any text that looks like XML.
"""

from stylegen._base.errors import StylegenError
from stylegen._base.xml import parse_xml
from stylegen._read.documents import jats, odt
from stylegen._read.flow_document import references_in_flow
from stylegen._read.line import DocumentContent

_JATS_TAGS = frozenset({"ref-list", "mixed-citation", "element-citation", "article-meta", "book-meta"})


def read(text: str, name: str) -> DocumentContent:
    root = parse_xml(text, name)
    if any(element.tag in _JATS_TAGS for element in root.iter()):
        return jats.read(root, name)
    if root.get("mimetype", "").endswith("opendocument.text"):
        return references_in_flow(odt.flow_of_xml(root), name)
    if root.tag in ("TEI", "dataset"):
        raise StylegenError(f"{name}: XML of labelled references, which `train` and `evaluate` read as a corpus")
    raise StylegenError(f"{name}: XML, but not JATS (its root is <{root.tag}>); give the document as PDF, Word or HTML")
