"""Tells which references a Word file's bookmarks and comments mark, so that ``moving`` can take them along.

Word may keep the start and the end of such a range outside the paragraph that it marks, or in a neighbouring one.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from stylegen._manuscripts.word.characters import has_text
from stylegen._manuscripts.word.package import Element, attribute, child, descendants, tag_of

Block = list[Element]
"""The paragraphs of one reference."""

_STARTS = ("bookmarkStart", "commentRangeStart")
RANGE_TAGS = (*_STARTS, "bookmarkEnd", "commentRangeEnd")


class MarkedRange(NamedTuple):
    start: Element
    end: Element
    owner: Block | None
    """The block that it marks, if it marks one and nothing else."""


def marked_ranges(blocks: Sequence[Block]) -> Iterator[MarkedRange]:
    """Every range in the document that has the ``blocks``."""
    block_of = {paragraph: block for block in blocks for paragraph in block}

    def block_round(element: Element) -> Block | None:
        return next((block_of[parent] for parent in element.iterancestors() if parent in block_of), None)

    runs, ranges = _runs_and_ranges(blocks[0][0].getroottree().getroot())
    for start, end, first_run, end_run in ranges:
        marked = runs[first_run:end_run]
        if not marked:  # an empty range marks its own paragraph or, if it stands between two, the second
            is_between = start.getparent() is blocks[0][0].getparent()
            marked = runs[first_run : first_run + 1] if is_between else [start]
        first, last = (block_round(marked[0]), block_round(marked[-1])) if marked else (None, None)
        yield MarkedRange(start, end, first if first is last else None)


def _runs_and_ranges(root: Element) -> tuple[list[Element], list[tuple[Element, Element, int, int]]]:
    """The runs that have text, and each range's start and end with the slice of those runs that lies between them."""
    runs, ranges = [], []
    starts: dict[tuple[str, str], tuple[Element, int]] = {}
    for element in descendants(root, "r", *RANGE_TAGS):
        tag = tag_of(element)
        key = tag.removesuffix("Start").removesuffix("End"), attribute(element, "id")
        if tag == "r" and has_text(element):
            runs.append(element)
        elif tag in _STARTS:
            starts[key] = element, len(runs)
        elif key in starts:
            ranges.append((starts[key][0], element, starts[key][1], len(runs)))
    return runs, ranges


def tie_to_blocks(blocks: Sequence[Block]) -> None:
    """Put a range that marks one block inside it. Put any other, such as that of the whole list, outside them all."""
    paragraphs = {paragraph for block in blocks for paragraph in block}
    for start, end, owner in list(marked_ranges(blocks)):
        if owner is not None:
            _take_inside(start, end, owner)
            continue
        if (paragraph := _paragraph_round(start, paragraphs)) is not None:
            paragraph.addprevious(start)
        if (paragraph := _paragraph_round(end, paragraphs)) is not None:
            paragraph.addnext(end)


def _paragraph_round(element: Element, paragraphs: set[Element]) -> Element:
    return next((parent for parent in element.iterancestors() if parent in paragraphs), None)


def _take_inside(start: Element, end: Element, block: Block) -> None:
    if _paragraph_round(start, set(block)) is None:
        block[0].insert(0 if child(block[0], "pPr") is None else 1, start)
    if _paragraph_round(end, set(block)) is None:
        block[-1].append(end)
