"""Reads and writes the corpus format ``tagged``, which is Cora's.

Each line is one reference: ``<author> A. Okafor, </author> <title> Tides. </title>``.
"""

import re
import unicodedata
from collections.abc import Iterator

from stylegen._base.output import FileLayout, PathLike
from stylegen._base.reference import Reference
from stylegen._corpus.formats.line_input import numbered_lines, skip, without_nulls
from stylegen._corpus.formats.segments import Segment, assemble, covering_segments, renamed

# Fields that Cora does not know, such as doi, keep our names.
_CORA_LABELS = {
    "year": "date", "month": "date", "day": "date", "number": "volume",
    "address": "location", "school": "institution", "genre": "tech",
}  # fmt: skip
_TAG = re.compile(r"<(/?)([A-Za-z][\w-]*)>")
_AMBIGUOUS = re.compile(r"<(?=/?[A-Za-z][\w-]*>)|&(?=lt;|amp;)")
_ESCAPES = {"<": "&lt;", "&": "&amp;"}


def read(path: PathLike, encoding: str | None) -> Iterator[Reference]:
    for number, line in numbered_lines(path, encoding):
        if not line.strip():
            continue
        reference = assemble((label, unicodedata.normalize("NFC", _unescape(text))) for label, text in _segments(line))
        if reference.spans:
            yield reference
        else:
            skip(path, number, "no field such as <title> ... </title>")


def _segments(line: str) -> Iterator[Segment]:
    """A field ends at the next tag, so one that was left open or closed under another name still counts."""
    label, at = None, 0
    for tag in _TAG.finditer(line):
        yield label, line[at : tag.start()]
        is_closing, name = tag.groups()
        label = None if is_closing else name
        at = tag.end()
    yield label, line[at:]


def _unescape(text: str) -> str:
    return text.replace("&lt;", "<").replace("&amp;", "&")


def _line(reference: Reference) -> str:
    """Tags are padded with spaces, except where that would put a space into the text."""
    line, before = "", " "
    for label, text, spaced in covering_segments(without_nulls(reference.text), renamed(reference, _CORA_LABELS)):
        after = " " if spaced else ""
        line += f"<{label}>{before}{_escape(text)}{after}</{label}>{after}"
        before = after
    return line.rstrip() + "\n"


def _escape(text: str) -> str:
    return _AMBIGUOUS.sub(lambda match: _ESCAPES[match.group()], text)


LAYOUT = FileLayout(_line)
