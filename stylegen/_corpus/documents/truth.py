"""Describes a typeset document as the JSON that the ``documents`` command writes beside it.

It finds each reference again in the lines that were really printed. If one is not there whole, or a line runs off the
page, the document is refused: what we write must be true of the file.
"""

import unicodedata
from collections import defaultdict
from collections.abc import Iterable
from functools import cache
from typing import Any

from stylegen._base.errors import Unrenderable
from stylegen._corpus.documents.document import MARGIN, GeneratedDocument
from stylegen._corpus.documents.placed_lines import PlacedLine, TypesetFile
from stylegen._corpus.formats.jsonl import corpus_row

_ACCENT_CATEGORIES = ("Mn", "Sk", "Lm")


def truth_of(document: GeneratedDocument, file: TypesetFile) -> dict[str, Any]:
    """The ``pages``, ``references`` and ``lines`` of a ``document``. Raises :class:`Unrenderable`."""
    lines = [_describe(line, document, file) for line in file.lines]
    indices_by_owner = defaultdict(list)
    for index, line in enumerate(file.lines):
        indices_by_owner[line.owner].append(index)
    references: list[dict[str, Any]] = []
    for owner, paragraph in enumerate(document.paragraphs):
        if paragraph.reference:
            indices = indices_by_owner[owner]
            ranges = _ranges_on_lines(paragraph.reference.text, [lines[index]["text"] for index in indices])
            for place, (start, end) in ranges.items():
                lines[indices[place]] |= {"reference": len(references), "start": start, "end": end}
            references.append(corpus_row(paragraph.reference) | {"lines": [indices[place] for place in ranges]})
    pages = [{"width": width, "height": height} for width, height in file.page_sizes]
    return {"pages": pages, "references": references, "lines": lines}


def _describe(line: PlacedLine, document: GeneratedDocument, file: TypesetFile) -> dict[str, Any]:
    (left, top, right, bottom), (width, height) = line.box, file.page_sizes[line.page - 1]
    if min(left, top) < 0 or right > width or bottom > height:
        raise Unrenderable(f"a line runs off the page: {line.text}")
    role = "margin" if line.owner == MARGIN else document.paragraphs[line.owner].kind
    words = [word._asdict() for word in line.words]
    return {"text": line.text, "page": line.page, "box": line.box, "role": role, "reference": None, "words": words}


def _ranges_on_lines(text: str, lines: list[str]) -> dict[int, tuple[int, int]]:
    """For each of the ``lines`` that prints some of a reference's ``text``, its index and the range that it prints."""
    wanted = _numbered_signs(text)
    printed = _numbered_signs(lines)
    first = "".join(sign for _, sign in printed).find("".join(sign for _, sign in wanted))
    if first < 0 or not wanted:
        raise Unrenderable(f"a reference was not printed as it is: {text}")
    starts: dict[int, int] = {}
    for (offset, _), (place, _) in zip(wanted, printed[first:], strict=False):
        starts.setdefault(place, offset if starts else 0)
    ends = [*list(starts.values())[1:], len(text)]
    return {place: (start, len(text[:end].rstrip())) for (place, start), end in zip(starts.items(), ends, strict=True)}


def _numbered_signs(pieces: Iterable[str]) -> list[tuple[int, str]]:
    """Each sign of the ``pieces``, which are characters or lines, with the index of its piece."""
    return [(index, sign) for index, piece in enumerate(pieces) for sign in "".join(map(_signs, piece))]


@cache
def _signs(character: str) -> str:
    """What must be found of a character. Breaking lines changes spaces and hyphens, and a PDF may set accents apart."""
    parts = unicodedata.normalize("NFKD", character).replace("ı", "i").replace("-", "")
    return "".join(
        part for part in parts if not part.isspace() and unicodedata.category(part) not in _ACCENT_CATEGORIES
    )
