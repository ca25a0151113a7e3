"""Typesets generated documents with pdflatex or LibreOffice, and labels the lines of the resulting PDFs.

The source gives each paragraph its own colour, so the colour of a line says which paragraph it belongs to. The training
recipe ``documents`` calls this for the few documents that it does not simulate, and ``placed_lines.py`` for
those that users get.
"""

import ctypes
import hashlib
import shutil
import subprocess
import tempfile
from collections import Counter
from collections.abc import Sequence
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import Any

from pypdfium2 import raw

from stylegen._base.errors import StylegenError
from stylegen._corpus.documents.document import MARGIN, GeneratedDocument, LabelledLines, label_lines
from stylegen._read.documents.pdf import pages_of
from stylegen._read.documents.pdfium import PdfFile
from stylegen._read.layout.page import PageWord, PrintedPage

_SECONDS_EACH = 300


def typeset(sources: Sequence[str], ending: str, cache: Path) -> list[Path]:
    """The path of a PDF in the ``cache`` for each ``.tex`` or ``.fodt`` source.

    Those that the cache lacks are made first. Where the program fails on a source, its path does not exist.
    """
    cache.mkdir(parents=True, exist_ok=True)
    paths = [cache / f"{hashlib.sha256(source.encode()).hexdigest()[:20]}.pdf" for source in sources]
    missing = {path.stem + ending: source for path, source in zip(paths, sources, strict=True) if not path.exists()}
    if missing:
        _make_pdfs(missing, ending, cache)
    return paths


def _make_pdfs(sources: dict[str, str], ending: str, cache: Path) -> None:
    """Typeset the sources, which are keyed by file name, in a temporary folder, and move the PDFs to the cache."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for file, source in sources.items():
            (folder / file).write_text(source, encoding="utf-8")
        if ending == ".tex":
            commands = [["pdflatex", "-interaction=batchmode", "-no-shell-escape", file] for file in sources]
        else:
            profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
            commands = [["soffice", profile, "--headless", "--convert-to", "pdf", *sources]]
        for command in commands:
            if not shutil.which(command[0]):
                raise StylegenError(f"generating documents needs the program {command[0]}, which is not on the PATH")
            subprocess.run(command, cwd=folder, capture_output=True, timeout=_SECONDS_EACH * len(sources), check=False)
        for made in folder.glob("*.pdf"):
            shutil.move(made, cache / made.name)


def read_back(document: GeneratedDocument, path: Path) -> LabelledLines:
    """Read the PDF of a document as a user's PDF is read, and label its lines."""
    pages, owners = read_word_owners(path)
    return label_lines(document, pages, [list(map(_owner_of_row, of_page)) for of_page in owners])


def read_word_owners(path: Path) -> tuple[list[PrintedPage], list[list[list[int]]]]:
    """The pages of a PDF, and for each word of each row of each page the index of its paragraph."""
    data = path.read_bytes()
    pages = pages_of(data, str(path))
    with closing(PdfFile(data, str(path))) as pdf:
        return pages, [pdf.read_page(number, partial(_owners, page)) for number, page in enumerate(pages)]


def _owner_of_row(owners_of_words: list[int]) -> int:
    owners = Counter(owner for owner in owners_of_words if owner != MARGIN)
    return owners.most_common(1)[0][0] if owners else MARGIN


def _owners(page: PrintedPage, handle: Any) -> list[list[int]]:
    text_page = raw.FPDFText_LoadPage(handle)
    try:
        return [[_owner(text_page, word, page.height - row.baseline) for word in row.words] for row in page.rows]
    finally:
        raw.FPDFText_ClosePage(text_page)


def _owner(text_page: Any, word: PageWord, height: float) -> int:
    """The index of a word's paragraph, by its colour. ``height`` is that of its baseline above the page's foot.

    Red is 1, and green and blue hold the index. What the program adds itself, such as a page number, is black.
    """
    red, green, blue, opacity = (ctypes.c_uint() for _ in range(4))
    x = word.right - min(word.right - word.left, word.size) / 2  # its start may be the number of a footnote
    index = raw.FPDFText_GetCharIndexAtPos(text_page, x, height + word.size / 4, word.size, word.size)
    is_coloured = raw.FPDFText_GetFillColor(text_page, index, red, green, blue, opacity) and red.value == 1
    return 256 * green.value + blue.value if is_coloured else MARGIN
