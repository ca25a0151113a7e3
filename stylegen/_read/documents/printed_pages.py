"""Finds the references on printed pages. The PDF and scan readers call it once they have the words on each page."""

from collections.abc import Sequence

from stylegen._base.errors import NoReferences
from stylegen._read.finder.extraction import read_printed_lines
from stylegen._read.layout.page import PrintedPage
from stylegen._read.layout.reading_order import printed_lines
from stylegen._read.line import DocumentContent


def references_on(pages: Sequence[PrintedPage], name: str) -> DocumentContent:
    document = read_printed_lines(printed_lines(pages), name)
    if document.body and not document.references:
        raise NoReferences(f"{name}: found no list of references, and no notes that cite a work in full")
    return document
