"""Groups the characters that a PDF draws into words and rows. The PDF reader calls ``page_of`` for each page.

A page has thousands of characters, so the work is done on NumPy arrays. Most thresholds are shares of the font size.
"""

import unicodedata
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from stylegen._base.patterns import lazy_pattern
from stylegen._read.layout.page import PageRow, PageWord, PrintedPage
from stylegen._text.accents import COMBINING_MARKS
from stylegen._text.folding import LIGATURES

ITALIC, BOLD, TYPEWRITER = 1, 2, 4

Array = NDArray[Any]

_HYPHEN_CODES = {2: "-", 0xFFFE: "-", 0xAD: "-"}
"""The codes that PDFium gives for a hyphen at a line's end."""
_T1_CODES = {16: "“", 17: "”", 21: "–", 22: "—", 27: "ff", 28: "fi", 29: "fl", 30: "ffi", 31: "ffl"}
"""TeX's T1 encoding, which bitmap fonts leave unmapped."""
_SPELLINGS = _HYPHEN_CODES | _T1_CODES | LIGATURES
_TOUCHING_DISTANCE = 0.03
"""Two characters touch if they are closer than this share of the font size."""
_OTHER_SPACES = (0x85, 0xA0, 0x1680, *range(0x2000, 0x200C), 0x2028, 0x2029, 0x202F, 0x205F, 0x3000, 0xFEFF)
_NEEDS_SPELLING = lazy_pattern(
    f"[{''.join(COMBINING_MARKS)}{''.join(map(chr, _SPELLINGS))}\u0300-\u036f\u2126\u212a\u212b]"
)


class Glyphs(NamedTuple):
    """The characters of one page in the order of the file. Each array has one value for each character."""

    codes: Array
    """Unicode code points."""
    lefts: Array
    rights: Array
    baselines: Array
    sizes: Array
    faces: Array
    """The sum of ``ITALIC``, ``BOLD`` and ``TYPEWRITER``, as they apply."""
    spaced: Array
    """Whether a space comes before it."""
    width: float
    height: float

    def only(self, kept: Array) -> "Glyphs":
        """Return the characters for which the mask ``kept`` is true."""
        return Glyphs._make(part[kept] if isinstance(part, np.ndarray) else part for part in self)


def page_of(glyphs: Glyphs) -> PrintedPage:
    """Return the page's rows of words, in the order of the file."""
    glyphs = _printable(glyphs)
    if not len(glyphs.codes):
        return PrintedPage([], glyphs.width, glyphs.height)
    text = glyphs.codes.astype("<u4").tobytes().decode("utf-32-le")
    begins_row = _begins_row(glyphs)
    row_starts, row_of = np.flatnonzero(begins_row), np.cumsum(begins_row) - 1
    typical = _typical_characters(glyphs, row_starts, row_of)
    baselines, sizes = glyphs.baselines[typical], glyphs.sizes[typical]
    font_marks = _font_marks(glyphs, baselines[row_of], sizes[row_of])

    word_starts = np.flatnonzero(begins_row | _begins_word(glyphs, text))
    words = _words(glyphs, text, font_marks, word_starts)
    edges = pairwise([*np.searchsorted(word_starts, row_starts).tolist(), len(words)])
    rows = [
        PageRow(words[start:end], baseline) for (start, end), baseline in zip(edges, baselines.tolist(), strict=True)
    ]
    return PrintedPage(rows, glyphs.width, glyphs.height)


def _typical_characters(glyphs: Glyphs, row_starts: Array, row_of: Array) -> Array:
    """For each row, return the index of the full-size character with the median baseline. The row takes its metrics."""
    mean_sizes = np.add.reduceat(glyphs.sizes, row_starts) / np.bincount(row_of)
    is_small = glyphs.sizes < 0.9 * mean_sizes[row_of]
    by_height = np.lexsort((glyphs.baselines, is_small, row_of))  # by row, then full size first, then baseline
    full_size_counts = np.bincount(row_of, ~is_small).astype(int)
    return np.asarray(by_height[row_starts + full_size_counts // 2])


def _font_marks(glyphs: Glyphs, row_baselines: Array, row_sizes: Array) -> Array:
    """For each character, return the code of "^" if it is a superscript, of "i" if it is italic, or else of a space."""
    is_raised = (row_baselines - glyphs.baselines > 0.15 * row_sizes) & (glyphs.sizes < 0.95 * row_sizes)
    return np.where(is_raised, ord("^"), np.where(glyphs.faces & ITALIC, ord("i"), ord(" ")))


def _printable(glyphs: Glyphs) -> Glyphs:
    """Drop control characters, unusual spaces and characters without a position. Each counts as a space."""
    codes = glyphs.codes
    is_letter = ((codes > 32) & (codes < 0xD800)) | ((codes >= 0xE000) & (codes <= 0x10FFFF))
    kept = (is_letter & ~np.isin(codes, _OTHER_SPACES)) | np.isin(codes, list(_SPELLINGS))
    kept &= np.isfinite(glyphs.lefts + glyphs.rights + glyphs.baselines)
    spaced = glyphs.spaced.copy()
    spaced[1:] |= ~kept[:-1]
    return glyphs._replace(spaced=spaced).only(kept)


def _begins_row(glyphs: Glyphs) -> Array:
    """For each character, whether it begins a row: the baseline jumps, or the text goes back to the left."""
    size = np.maximum(glyphs.sizes[1:], glyphs.sizes[:-1])
    drop = np.abs(np.diff(glyphs.baselines))
    # After a superscript may come a subscript, which is near the character before both.
    drop[1:] = np.minimum(drop[1:], np.abs(glyphs.baselines[2:] - glyphs.baselines[:-2]))
    return np.append(True, (drop >= 0.6 * size) | (np.diff(glyphs.lefts) <= -2 * size))


def _begins_word(glyphs: Glyphs, text: str) -> Array:
    """For each character, whether it begins a word: there is room before it, or the file has a space there."""
    right_edges = glyphs.rights[:-1].copy()
    # An accent that is drawn after its letter ends before the letter does, so the letter's right edge counts.
    right_edges[1:] = np.where(
        np.diff(glyphs.lefts[:-1]) > -glyphs.sizes[2:], np.maximum(right_edges[1:], right_edges[:-1]), right_edges[1:]
    )
    room = (glyphs.lefts[1:] - right_edges) / glyphs.sizes[1:]
    is_accent = np.isin(glyphs.codes, list(map(ord, COMBINING_MARKS)))
    beside_accent = is_accent[1:] | is_accent[:-1]
    begins = (room > 0.3) | (glyphs.spaced[1:] & ((room > 0.1) | ~beside_accent))
    # Some programs print a space with no width after a ligature, or where a word might be broken. On a page where
    # many words touch, it is their boxes that are wrong.
    touching = np.flatnonzero(begins & (np.abs(room) < _TOUCHING_DISTANCE))
    if len(touching) < 0.1 * begins.sum():
        begins[[index for index in touching.tolist() if _is_inside_word(glyphs, text, index)]] = False
    # TeX stretches a link in typewriter type at its punctuation, so only a wide space ends a word there.
    for index in np.flatnonzero(begins & (glyphs.faces[1:] & glyphs.faces[:-1] & TYPEWRITER > 0)).tolist():
        begins[index] = room[index] > 0.48 or text[index : index + 2].isalnum()
    return np.append(True, begins)


def _is_inside_word(glyphs: Glyphs, text: str, index: int) -> bool:
    """Whether a character and the next, which touch, are in one word. An f, a j or an italic may reach over a space."""
    before, after = text[max(index - 1, 0) : index + 1].translate(LIGATURES), text[index + 1]
    if not (before[-1].isalpha() and after.islower()):
        return False
    is_italic = (glyphs.faces[index] | glyphs.faces[index + 1]) & ITALIC
    return before.endswith(("fi", "fl")) or not (is_italic or before[-1] == "f" or after == "j")


def _words(glyphs: Glyphs, text: str, font_marks: Array, starts: Array) -> list[PageWord]:
    """Cut the text into words at the indices ``starts``."""
    ends = np.append(starts[1:], len(text))
    spans = list(zip(starts.tolist(), ends.tolist(), strict=True))
    fonts = font_marks.astype(np.uint8).tobytes().decode("ascii")
    columns = (  # one for each field of a word: text, left, right, size, bold, fonts
        [text[start:end] for start, end in spans],
        glyphs.lefts[starts].tolist(),
        glyphs.rights[ends - 1].tolist(),
        np.maximum.reduceat(glyphs.sizes, starts).tolist(),
        np.logical_and.reduceat(glyphs.faces & BOLD > 0, starts).tolist(),
        [fonts[start:end].rstrip() for start, end in spans],
    )
    words = list(map(PageWord._make, zip(*columns, strict=True)))
    special_places = [found.start() for found in _NEEDS_SPELLING.finditer(text)]
    for index in set((np.searchsorted(starts, special_places, "right") - 1).tolist()):
        place = slice(*spans[index])
        words[index] = _spelt_out(words[index], glyphs.lefts[place].tolist(), glyphs.rights[place].tolist())
    return words


def _spelt_out(word: PageWord, lefts: list[float], rights: list[float]) -> PageWord:
    """Spell ligatures out, and put accents on their letters: TeX's older fonts draw each as a character of its own."""
    letters = [letter.translate(_SPELLINGS) for letter in word.text]
    for index, character in enumerate(word.text):
        if character in COMBINING_MARKS:
            base = _letter_under_accent(index, letters, lefts, rights)
            if base is not None:
                letters[base], letters[index] = letters[base].replace("ı", "i") + COMBINING_MARKS[character], ""
        elif index and unicodedata.combining(character):
            letters[index - 1], letters[index] = "", letters[index - 1] + character
    letters = [unicodedata.normalize("NFC", letter) for letter in letters]
    fonts = "".join(font * len(letter) for font, letter in zip(word.fonts, letters, strict=False))
    return word._replace(text="".join(letters), fonts=fonts)


def _letter_under_accent(accent: int, letters: list[str], lefts: list[float], rights: list[float]) -> int | None:
    """Return the index of the neighbouring letter whose box holds the middle of the accent, if there is one."""
    middle = (lefts[accent] + rights[accent]) / 2
    for index in (accent + 1, accent - 1):
        if 0 <= index < len(letters) and letters[index].isalpha() and lefts[index] < middle < rights[index]:
            return index
    return None
