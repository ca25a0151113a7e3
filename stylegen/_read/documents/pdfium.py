"""Wraps PDFium, the C library that gives the PDF reader each character's position and font, or a picture of a page.

The calls pass plain handles, not pypdfium2's objects. Those run Python code inside ctypes and in finalisers, where the
exception that a signal raises turns into a traceback.
"""

import ctypes
import math
import threading
from collections.abc import Callable, Iterator
from itertools import repeat
from typing import Any, NamedTuple, TypeVar

import numpy as np
from pypdfium2 import raw

from stylegen._base.errors import StylegenError
from stylegen._base.patterns import lazy_pattern
from stylegen._read.layout.glyphs import BOLD, ITALIC, TYPEWRITER, Array, Glyphs

Result = TypeVar("Result")

_LOCK = threading.Lock()
"""Only one thread at a time may use the library. The lock is held for one page, so a long file delays no other."""
_FONT_NAMES_OF_FACE = {
    ITALIC: lazy_pattern(
        r"(?i:ital|obli|slant|kursiv)|-(?:Bold)?It\b|(?:CM|SF|EC|cm)(?:BX|SS)?(?:TI|SL|SI|ti|sl)\d|\.B?I$|Lin\w+I$"
    ),
    BOLD: lazy_pattern(r"(?i:bold|demi|black|heavy)|-Medi|-Bd|(?:CM|SF|EC)(?:SS)?(?:BX|SX)|\.BI?$|Lin\w+[TO]BI?$"),
    TYPEWRITER: lazy_pattern(r"(?i:mono|cour|consol)|MonL|(?:CM|SF|EC)TT|txtt"),
}
"""What the names of italic, bold and typewriter fonts contain. "CMTI10", for one, is TeX's text italic."""
_ITALIC_FLAG = 1 << 6
_BOX_BYTES = 16
"""A character's box is four 32-bit floats."""
_SCAN_DPI = 300
_LARGEST_SCAN_PIXELS = 5000
_WHITE = 0xFFFFFFFF


def _unchecked(function: Any, result: Any) -> Any:
    """Rebind a C function so that a call neither checks its arguments nor releases the GIL.

    Either costs more than the call itself. A Python integer passes as a C ``int``, so a pointer must be a ctypes
    object.
    """
    unchecked: Any = ctypes.PYFUNCTYPE(result)(ctypes.cast(function, ctypes.c_void_p).value or 0)
    unchecked.argtypes = None
    return unchecked


_code_of = _unchecked(raw.FPDFText_GetUnicode, ctypes.c_uint)
_run_of = _unchecked(raw.FPDFText_GetTextObject, ctypes.c_size_t)
_write_box = _unchecked(raw.FPDFText_GetLooseCharBox, ctypes.c_int)


class _RunProperties(NamedTuple):
    """What the characters of one run (a PDF text object) share."""

    x: float
    y: float
    size: float
    quarter_turns: int
    faces: int


class PdfFile:
    """An open file. Pages count from 0."""

    def __init__(self, data: bytes, name: str) -> None:
        self._data, self._name = data, name  # PDFium reads from these bytes for as long as it is open
        with _LOCK:
            self._handle = raw.FPDF_LoadMemDocument64(data, len(data), None)
            if not self._handle:
                raise StylegenError(f"{name}: a damaged PDF, or one that needs a password")
            self.page_count: int = raw.FPDF_GetPageCount(self._handle)

    def close(self) -> None:
        with _LOCK:
            raw.FPDF_CloseDocument(self._handle)

    def glyphs(self, number: int) -> Glyphs:
        return self.read_page(number, _glyphs_of_page)

    def has_image(self, number: int) -> bool:
        return self.read_page(number, _has_image)

    def picture(self, number: int) -> tuple[tuple[int, int], bytes]:
        """The page's size in pixels, and a grey byte for each."""
        return self.read_page(number, _picture)

    def read_page(self, number: int, read: Callable[[Any], Result]) -> Result:
        """Open a page, call ``read`` with its handle, and close it again."""
        # Not a generator's context manager: a signal just after its yield would leave the lock held for ever.
        with _LOCK:
            page = raw.FPDF_LoadPage(self._handle, number)
            if not page:
                raise StylegenError(f"{self._name}: a damaged PDF: page {number + 1} cannot be read")
            try:
                return read(page)
            finally:
                raw.FPDF_ClosePage(page)


def _glyphs_of_page(page: Any) -> Glyphs:
    box = raw.FS_RECTF()
    raw.FPDF_GetPageBoundingBox(page, box)
    text_page = raw.FPDFText_LoadPage(page)
    try:
        return _glyphs(text_page, box)
    finally:
        raw.FPDFText_ClosePage(text_page)


def _has_image(page: Any) -> bool:
    parts = (raw.FPDFPage_GetObject(page, index) for index in range(raw.FPDFPage_CountObjects(page)))
    # A form may wrap the image.
    return any(raw.FPDFPageObj_GetType(part) in (raw.FPDF_PAGEOBJ_IMAGE, raw.FPDF_PAGEOBJ_FORM) for part in parts)


def _picture(page: Any) -> tuple[tuple[int, int], bytes]:
    points = raw.FPDF_GetPageWidthF(page), raw.FPDF_GetPageHeightF(page)
    scale = min(_SCAN_DPI / 72, _LARGEST_SCAN_PIXELS / max(points))
    width, height = (math.ceil(side * scale) for side in points)
    pixels = ctypes.create_string_buffer(width * height)
    bitmap = raw.FPDFBitmap_CreateEx(width, height, raw.FPDFBitmap_Gray, pixels, width)
    try:
        raw.FPDFBitmap_FillRect(bitmap, 0, 0, width, height, _WHITE)
        raw.FPDF_RenderPageBitmap(bitmap, page, 0, 0, width, height, 0, raw.FPDF_GRAYSCALE)
    finally:
        raw.FPDFBitmap_Destroy(bitmap)
    return (width, height), pixels.raw


def _glyphs(text_page: Any, page_box: Any) -> Glyphs:
    """Read the characters of a page. For speed it makes three calls for each character, and the rest once a run."""
    count = max(raw.FPDFText_CountChars(text_page), 0)
    handle = ctypes.cast(text_page, ctypes.c_void_p)
    codes = np.fromiter(map(_code_of, repeat(handle), range(count)), np.uint32, count)
    shown = np.flatnonzero(~np.isin(codes, (ord("\n"), ord("\r"), ord(" "))))
    indices = shown.tolist()
    runs = np.fromiter(map(_run_of, repeat(handle), indices), np.uint64, len(indices))
    left, top, right, bottom = _boxes(handle, indices).T

    begins_run = np.ones(len(runs), bool)
    begins_run[1:] = runs[1:] != runs[:-1]
    properties = list(_run_properties(text_page, shown[begins_run].tolist()))
    table = np.array(properties, float).reshape(-1, len(_RunProperties._fields))
    x, y, size, turns, faces = table[np.cumsum(begins_run) - 1].T
    spaces_before = np.cumsum(codes == ord(" "))[shown]
    spaced = np.diff(spaces_before, prepend=0) > 0

    # A page is read the way up that most of its text is. The rest is a stamp up the margin, or a chart's axis.
    turn = int(np.bincount(turns.astype(int), minlength=1).argmax())
    page_width, page_height = page_box.right - page_box.left, page_box.top - page_box.bottom
    # For 0 to 3 quarter turns: where each character starts and ends along its line, and its baseline from the top.
    starts, ends, baselines = (
        (left - page_box.left, right - page_box.left, page_box.top - y),
        (bottom - page_box.bottom, top - page_box.bottom, x - page_box.left),
        (page_box.right - right, page_box.right - left, y - page_box.bottom),
        (page_box.top - top, page_box.top - bottom, page_box.right - x),
    )[turn]
    width, height = (page_height, page_width) if turn % 2 else (page_width, page_height)
    glyphs = Glyphs(codes[shown], starts, ends, baselines, size, faces.astype(int), spaced, width or 1, height or 1)
    return glyphs.only(turns == turn)


def _boxes(handle: ctypes.c_void_p, indices: list[int]) -> Array:
    """Return a row for each of these characters, with its left, top, right and bottom."""
    memory = ctypes.create_string_buffer(_BOX_BYTES * len(indices))
    places = map(ctypes.byref, repeat(memory), range(0, len(memory), _BOX_BYTES))
    sum(map(_write_box, repeat(handle), indices, places))  # sum() only drives the calls, without a Python loop
    return np.frombuffer(memory.raw, np.float32).reshape(-1, 4)


def _run_properties(text_page: Any, first_characters: list[int]) -> Iterator[_RunProperties]:
    """Yield the properties of each run, given the index of its first character."""
    matrix, flags, font = raw.FS_MATRIX(), ctypes.c_int(), ctypes.create_string_buffer(128)
    x, y = ctypes.c_double(), ctypes.c_double()
    faces_of_font: dict[tuple[bytes, int], int] = {}
    for index in first_characters:
        raw.FPDFText_GetMatrix(text_page, index, matrix)
        raw.FPDFText_GetCharOrigin(text_page, index, x, y)
        font.value = b""
        raw.FPDFText_GetFontInfo(text_page, index, font, len(font), flags)
        key = font.value, flags.value
        if key not in faces_of_font:
            faces_of_font[key] = _faces(font.value.decode("latin-1"), flags.value)
        across, up = matrix.a, matrix.b  # the direction in which the text runs
        size = raw.FPDFText_GetFontSize(text_page, index) * math.hypot(across, up)
        if size < 0:
            across, up, size = -across, -up, -size
        if not 3 < size < 100:  # bitmap fonts have no meaningful size
            size = 10
        yield _RunProperties(x.value, y.value, size, _quarter_turns(across, up), faces_of_font[key])


def _faces(font_name: str, flags: int) -> int:
    faces = sum(face for face, names in _FONT_NAMES_OF_FACE.items() if names.search(font_name))
    return faces | ITALIC if flags & _ITALIC_FLAG else faces


def _quarter_turns(across: float, up: float) -> int:
    """Return by how many right angles text in this direction is turned to the left."""
    if abs(up) > abs(across):
        return 1 if up > 0 else 3
    return 0 if across >= 0 else 2
