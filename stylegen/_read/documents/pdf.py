"""Reads the references in a PDF, for ``read_references``. A PDF of scanned pages goes through OCR.

The reader of CVs and the generator of training documents use ``pages_of`` to get the words on each page.
"""

from contextlib import closing

from stylegen._base.errors import StylegenError, import_extra
from stylegen._base.limits import MOST_SCANNED_PAGES
from stylegen._read.documents.pdfium import PdfFile
from stylegen._read.documents.printed_pages import references_on
from stylegen._read.layout.glyphs import page_of
from stylegen._read.layout.page import PrintedPage
from stylegen._read.line import DocumentContent

_FEWEST_CHARACTERS = 100
"""A file with fewer characters a page, on average, is taken for a scan if it has an image."""


def read(data: bytes, name: str) -> DocumentContent:
    return references_on(pages_of(data, name), name)


def pages_of(data: bytes, name: str) -> list[PrintedPage]:
    with closing(PdfFile(data, name)) as pdf:
        numbers = range(pdf.page_count)
        pages = [page_of(pdf.glyphs(number)) for number in numbers]
        if _has_text(pages) or not any(map(pdf.has_image, numbers)):
            return pages
        if len(pages) > MOST_SCANNED_PAGES:
            raise StylegenError(f"{name}: a scan of more than {MOST_SCANNED_PAGES} pages; give the references' pages")
        from stylegen._read.documents.scan import recognise

        images = import_extra("PIL.Image", "ocr")
        return [recognise(images.frombytes("L", *pdf.picture(number)), name) for number in numbers]


def _has_text(pages: list[PrintedPage]) -> bool:
    characters = sum(len(word.text) + 1 for page in pages for row in page.rows for word in row.words)
    return characters >= _FEWEST_CHARACTERS * len(pages)
