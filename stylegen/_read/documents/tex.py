"""Reads the references in a .bbl file or a LaTeX document, for ``read_references``.

The reader of CVs uses ``paragraphs_of`` to get the whole text.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise
from pathlib import Path

from stylegen._base.errors import StylegenError, Unrenderable
from stylegen._base.patterns import lazy_pattern
from stylegen._read.flow_document import FlowDocument, references_in_flow
from stylegen._read.latex_lines import line_of_latex
from stylegen._read.line import TextLine
from stylegen._read.stored_records import biblatex
from stylegen._text.latex.bbl import BblItem, split_items
from stylegen._text.latex.definitions import definitions
from stylegen._text.latex.macros import Macro
from stylegen._text.tagged_text import LITERAL, tagged

_LINK = lazy_pattern(r"\\(?:url|href|doi)\s*\{[^{}\n]*\}")
_COMMENT = lazy_pattern(r"(?<!\\)%[^\n]*\n?[ \t]*")
_ANCHOR = lazy_pattern(r"\\(?:hypertarget|label)\{[^{}]*\}")
_LIST_END = lazy_pattern(r"\\end\s*\{\w*bibliography\}")
_ALPHABETIC_LABEL = lazy_pattern(r"[^\s,()]{1,12}")
_PARAGRAPH_BREAK = lazy_pattern(
    r"\\(?:chapter|(?:sub)*section)\*?\s*\{([^{}]*)\}|\n[ \t]*\n|\\(?:item|par)\b|\\(?:begin|end)\s*\{\w+\*?\}"
)
"""A section command, whose title is captured, or anything else that begins a paragraph."""


def read(text: str, name: str) -> Iterable[TextLine]:
    if "\\bibitem" not in text and biblatex.ENTRY_START.search(text):
        return biblatex.read_entries(text, name)
    text = _without_comments(text)
    if "\\bibitem" in text or "\\harvarditem" in text:
        return _bibitem_lines(text)
    if re.search(r"\\(?:bibliography\s*\{|printbibliography)", text):
        raise StylegenError(f"{name}: its references are in another file; give the .bbl or the PDF")
    return references_in_flow(FlowDocument(paragraphs_of(text)), name)


def paragraphs_of(text: str) -> list[TextLine]:
    preamble, _, body = _without_comments(text).rpartition("\\begin{document}")
    return list(_paragraphs(body, _macros(preamble)))


def _without_comments(text: str) -> str:
    """Remove the comments. A per cent sign inside a link begins none."""
    return _COMMENT.sub("", _LINK.sub(lambda link: re.sub(r"(?<!\\)%", r"\\%", link[0]), text))


def _macros(preamble: str) -> dict[str, Macro]:
    """Read the macros that a preamble defines. A document may be an upload, so it must not open other files."""
    return definitions(preamble.replace("\\input", " "), Path())


def _bibitem_lines(text: str) -> Iterator[TextLine]:
    macros = None
    for bibliography in _LIST_END.split(text):
        try:
            preamble, items = split_items(tagged(bibliography, LITERAL * len(bibliography)))
        except Unrenderable:
            continue
        macros = macros or _macros(preamble)
        for marker, item in zip(_markers(items, macros), items, strict=True):
            if (line := line_of_latex(item.body, macros)).text:
                yield (line_of_latex(item.body, macros, marker) if marker else line)._replace(key=item.key or None)


def _markers(items: list[BblItem], macros: dict[str, Macro]) -> list[str]:
    """Return the marker that LaTeX would print before each item: "[Knu97] ", "[1] ", or none for author and year."""
    labels = [line_of_latex(item.label or "", macros).text for item in items]
    if all(map(_is_printed_label, labels, items)):
        return [f"[{label}] " for label in labels]
    # A label such as "Knuth(1997)" is only for citations. Its list has numbers, unless it is sorted by author.
    if any(item.label for item in items) and _are_mostly_sorted(labels):
        return [""] * len(items)
    return [f"[{number}] " for number in range(1, len(items) + 1)]


def _is_printed_label(label: str, item: BblItem) -> bool:
    """Whether it is a short label such as "Knu97", and not data for a citation package's commands."""
    return bool(_ALPHABETIC_LABEL.fullmatch(label)) and "cite" not in (item.label or "")


def _are_mostly_sorted(labels: list[str]) -> bool:
    out_of_order = sum(first[:1].lower() > second[:1].lower() for first, second in pairwise(labels))
    return out_of_order <= len(labels) / 5


def _paragraphs(body: str, macros: dict[str, Macro]) -> Iterator[TextLine]:
    # After the split, every second part is a section's title, or None.
    for index, part in enumerate(_PARAGRAPH_BREAK.split(_ANCHOR.sub("", body))):
        if part and (line := line_of_latex(part, macros)).text:
            yield line._replace(gap=True, heading=index % 2 == 1)
