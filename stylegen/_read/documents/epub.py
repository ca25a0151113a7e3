"""Reads the chapters of an EPUB book, which are web pages, into one flow document, for the reader of office files."""

import posixpath
from collections.abc import Iterator
from urllib.parse import unquote

from stylegen._base.errors import StylegenError
from stylegen._base.input import decode_text
from stylegen._read.documents.archive import ZipDocument
from stylegen._read.flow_document import FlowDocument
from stylegen._read.web.html_tree import parse_html
from stylegen._read.web.page_text import add_page


def flow_of(archive: ZipDocument) -> FlowDocument:
    encrypted = archive.optional_xml("META-INF/encryption.xml").iter("CipherReference")
    chapters = list(dict.fromkeys(_chapters(archive)))
    if any(unquote(part.get("URI", "")) in chapters for part in encrypted):
        raise StylegenError(f"{archive.name}: its text is encrypted (DRM); copy the references into a text file")
    flow = FlowDocument()
    for part in chapters:
        add_page(parse_html(decode_text(archive.read(part), f"{archive.name}, {part}")), flow)
    return flow


def _chapters(archive: ZipDocument) -> Iterator[str]:
    """Yield the paths of the archive's parts that hold the text, in reading order (the EPUB's spine)."""
    for package_file in archive.xml("META-INF/container.xml").findall(".//rootfile")[:1]:
        path = package_file.get("full-path", "")
        package = archive.xml(path)
        items = {item.get("id"): item for item in package.iter("item")}
        for spine_entry in package.iter("itemref"):
            item = items.get(spine_entry.get("idref"))
            if item is not None and "html" in item.get("media-type", ""):
                yield posixpath.normpath(posixpath.join(posixpath.dirname(path), unquote(item.get("href", ""))))
