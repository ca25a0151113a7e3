"""Reads the references in a word processor's file (.docx, .odt or .rtf) or an EPUB book, for ``read_references``.

The reader of CVs uses ``flow_of`` to get the whole text.
"""

from importlib import import_module

from stylegen._read.documents import rtf
from stylegen._read.documents.archive import ZipDocument
from stylegen._read.flow_document import FlowDocument, references_in_flow
from stylegen._read.line import DocumentContent


def read(data: bytes, name: str, encoding: str | None = None) -> DocumentContent:
    """Only RTF can need an ``encoding``."""
    return references_in_flow(flow_of(data, name, encoding), name)


def flow_of(data: bytes, name: str, encoding: str | None) -> FlowDocument:
    """Read the file with the module for its format. A zip archive begins with "PK", and anything else here is RTF."""
    if not data.startswith(b"PK"):
        return rtf.flow_of(data[data.index(b"{") :], name, encoding)
    archive = ZipDocument(data, name)
    flow: FlowDocument = import_module(f"stylegen._read.documents.{archive.reader_name()}").flow_of(archive)
    return flow
