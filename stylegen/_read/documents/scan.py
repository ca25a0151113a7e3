"""Reads the references in an image, with the OCR program Tesseract.

``read_references`` calls it for image files, and the PDF reader for pages that have no text.
"""

import io
import os
from collections.abc import Iterable
from statistics import median
from typing import Any

from stylegen._base.errors import StylegenError, import_extra
from stylegen._base.limits import MOST_SCANNED_PAGES
from stylegen._read.documents.printed_pages import references_on
from stylegen._read.layout.page import PageRow, PageWord, PrintedPage
from stylegen._read.line import TextLine

_NARROWEST = 1600
"""In pixels. Tesseract misreads small print, so a narrower image, such as a screenshot, is enlarged."""
_LARGEST_PIXELS = 80_000_000
_LINE_LEVEL, _WORD_LEVEL = 4, 5
"""The values of "level" in Tesseract's table of boxes."""


def read(data: bytes, name: str) -> Iterable[TextLine]:
    """Return the references in an image file, each of whose frames is a page. ``name`` is for messages."""
    images, operations = import_extra("PIL.Image", "ocr"), import_extra("PIL.ImageOps", "ocr")
    pages = []
    try:
        image = images.open(io.BytesIO(data))
        count = getattr(image, "n_frames", 1)
        if count > MOST_SCANNED_PAGES or image.width * image.height > _LARGEST_PIXELS:
            raise StylegenError(f"{name}: past the limit of {MOST_SCANNED_PAGES} pages of {_LARGEST_PIXELS:,} pixels")
        for number in range(count):
            image.seek(number)
            upright = operations.exif_transpose(image).convert("RGBA")
            on_white = images.alpha_composite(images.new("RGBA", upright.size, "white"), upright)
            pages.append(recognise(on_white.convert("L"), name))
    except (OSError, SyntaxError, ValueError, EOFError, images.DecompressionBombError) as error:
        raise StylegenError(f"{name}: a damaged image, or one too large") from error
    return references_on(pages, name)


def recognise(image: Any, name: str) -> PrintedPage:
    """Return the words that Tesseract finds in a Pillow image."""
    if image.width < _NARROWEST and image.height < 3 * _NARROWEST:
        image = image.resize((image.width * 2, image.height * 2))
    lines = _boxes_by_line(_run_tesseract(image, name))
    # A word's height depends on its letters, so one font size stands for the whole page.
    line_heights = [max(box["height"] for box in line) for line in lines]
    size = median(line_heights) if lines else 1
    return PrintedPage([_row(line, size) for line in lines], image.width, image.height)


def _run_tesseract(image: Any, name: str) -> dict[str, list[Any]]:
    """Return Tesseract's table of boxes, as a list of values for each column."""
    tesseract = import_extra("pytesseract", "ocr")
    # On one page, Tesseract's threads cost more than they gain.
    os.environ.setdefault("OMP_THREAD_LIMIT", "1")
    language = os.environ.get("STYLEGEN_OCR_LANGUAGE")
    try:
        table: dict[str, list[Any]] = tesseract.image_to_data(image, language, output_type=tesseract.Output.DICT)
    except tesseract.TesseractNotFoundError as error:
        raise StylegenError(f"{name}: reading a scan needs the program tesseract, which is not on the PATH") from error
    except tesseract.TesseractError as error:
        raise StylegenError(f"{name}: Tesseract failed: {error.message}") from error
    return table


def _boxes_by_line(table: dict[str, list[Any]]) -> list[list[dict[str, Any]]]:
    """Group the boxes of words by line. In the table, each line's box comes before those of its words."""
    lines: list[list[dict[str, Any]]] = []
    for values in zip(*table.values(), strict=True):
        box = dict(zip(table, values, strict=True))
        if box["level"] == _LINE_LEVEL:
            lines.append([])
        elif box["level"] == _WORD_LEVEL and str(box["text"]).strip():
            lines[-1].append(box)
    return [line for line in lines if line]


def _row(boxes: list[dict[str, Any]], size: float) -> PageRow:
    words = [PageWord(str(box["text"]).strip(), box["left"], box["left"] + box["width"], size) for box in boxes]
    # The highest bottom edge is the baseline: commas and descenders hang below it in most words, but seldom in all.
    return PageRow(
        words, min(box["top"] + box["height"] for box in boxes if box["height"] > size / 3 or box is boxes[0])
    )
