"""Reorders blocks of paragraphs in a Word file, for the editor. A block is the paragraphs of one reference."""

import copy
from collections.abc import Iterator, Sequence
from itertools import chain, pairwise, takewhile

from stylegen._base.sequences import longest_sorted_subsequence
from stylegen._manuscripts.word.characters import EQUATION, has_text, visible_runs
from stylegen._manuscripts.word.package import Element, attribute, descendants, new_element, tag_of
from stylegen._manuscripts.word.ranges import RANGE_TAGS, Block, marked_ranges, tie_to_blocks
from stylegen._manuscripts.word.tracking import TRACKED_TAGS, ChangeTracker, free_last_mark

_UNIQUE_CONTENT = ("commentReference", "footnoteReference", "endnoteReference", "drawing", "pict", "object", "sdt")
"""A document may not have two of one of these, as it would while a move is tracked."""
_NOT_IN_GAPS = (*TRACKED_TAGS, *_UNIQUE_CONTENT, "sectPr", "fldChar")


def obstacle_to_moving(blocks: Sequence[Block]) -> str | None:
    """Why the ``blocks`` cannot change places, or None if they can."""
    paragraphs = list(chain.from_iterable(blocks))
    if len(set(paragraphs)) < len(paragraphs):
        return "some references share a paragraph"
    if len({paragraph.getparent() for paragraph in paragraphs}) > 1:
        return "the references are in tables or boxes"
    if any(map(_is_tied_to_its_place, paragraphs)):
        return "a field or a section runs through it"
    return "other text stands among the references" if _has_text_between(paragraphs) else None


def obstacle_to_tracking(blocks: Sequence[Block], order: Sequence[int]) -> str | None:
    """Why a move into ``order`` cannot be tracked. A tracked move has each block twice, in its old and new places."""
    moved = [blocks[index] for index in _moved(order)]
    if any(descendants(paragraph, *TRACKED_TAGS, *_UNIQUE_CONTENT) for paragraph in chain.from_iterable(moved)):
        return "a reference that must move has comments, notes or tracked changes of its own"
    if any(paragraph.find(f".//{EQUATION}") is not None for paragraph in chain.from_iterable(moved)):
        return "a reference that must move has an equation; without --track it can be moved"
    names = {attribute(marked.start, "name") for marked in marked_ranges(blocks) if marked.owner in moved}
    is_linked = not names.isdisjoint(_words_of_links(blocks[0][0].getroottree().getroot()))
    return "links in the text would lose their bookmarks" if is_linked else None


def _words_of_links(root: Element) -> list[str]:
    """The targets of links and the words of fields' codes, among which are the names of the bookmarks in use."""
    links = descendants(root, "hyperlink", "fldSimple", "instrText")
    codes = (f"{attribute(link, 'anchor')} {attribute(link, 'instr')} {link.text or ''}" for link in links)
    return " ".join(codes).replace('"', " ").split()


def _is_tied_to_its_place(paragraph: Element) -> bool:
    """Whether it ends a section, or holds only one end of a field."""
    marks = [attribute(mark, "fldCharType") for mark in descendants(paragraph, "fldChar")]
    return marks.count("begin") != marks.count("end") or bool(descendants(paragraph, "sectPr"))


def _has_text_between(paragraphs: list[Element]) -> bool:
    """Whether other text, such as a subheading, stands among the ``paragraphs``."""
    following = list(paragraphs[0].itersiblings("{*}*"))
    if paragraphs[-1] not in following:
        return False
    between, own = following[: following.index(paragraphs[-1])], set(paragraphs)
    return any(element not in own and any(map(has_text, visible_runs(element))) for element in between)


def _moved(order: Sequence[int]) -> list[int]:
    """The fewest blocks that must move."""
    staying = longest_sorted_subsequence([[index] for index in order])
    return [index for place, index in enumerate(order) if place not in staying]


def move(blocks: Sequence[Block], order: Sequence[int]) -> None:
    """Put the ``blocks`` in ``order``, which has their indices."""
    tie_to_blocks(blocks)
    # An empty paragraph holds each block's place while the others move.
    slots = [new_element(block[0], "p") for block in blocks]
    for slot, block in zip(slots, blocks, strict=True):
        block[0].addprevious(slot)
    for slot, index in zip(slots, order, strict=True):
        for paragraph in blocks[index]:
            slot.addprevious(paragraph)
        slot.getparent().remove(slot)


def move_tracked(blocks: Sequence[Block], order: Sequence[int], tracker: ChangeTracker) -> dict[Element, Element]:
    """Delete the blocks that must move, and insert copies. Returns the copy of each element that has one.

    Many lists have an empty paragraph between references. Each block that moves takes one such gap with it.
    """
    moved = set(_moved(order))
    copies: dict[Element, Element] = {}
    staying = [index for index in order if index not in moved]
    gaps = [_empty_paragraphs_after(block[-1], following[0]) for block, following in pairwise(blocks)]
    previous = None
    for index in order:
        if index not in moved:
            previous = blocks[index][-1]
            continue
        gap = gaps[index if index < staying[-1] else index - 1]
        if previous is None:
            for duplicate in _tracked_copies([*blocks[index], *gap], copies, tracker):
                blocks[staying[0]][0].addprevious(duplicate)
        else:
            for duplicate in _tracked_copies([*gap, *blocks[index]], copies, tracker):
                previous.addnext(duplicate)
                previous = duplicate
    _free_end_of(blocks[0][0].getparent())
    return copies


def _empty_paragraphs_after(paragraph: Element, end: Element) -> list[Element]:
    between = takewhile(lambda sibling: sibling is not end, paragraph.itersiblings())
    return [one for one in between if tag_of(one) == "p" and not descendants(one, *_NOT_IN_GAPS)]


def _tracked_copies(paragraphs: Block, copies: dict[Element, Element], tracker: ChangeTracker) -> Iterator[Element]:
    """Mark the ``paragraphs`` as deleted, and yield a copy of each that is marked as inserted. ``copies`` is filled."""
    for paragraph in paragraphs:
        duplicate = copy.deepcopy(paragraph)
        copies.update(zip(paragraph.iter(), duplicate.iter(), strict=True))
        _remove_identities(duplicate)
        tracker.mark_paragraph(duplicate, "ins")
        tracker.mark_paragraph(paragraph, "del")
        yield duplicate


def _remove_identities(paragraph: Element) -> None:
    """Take from a copy what only the original may have."""
    for mark in descendants(paragraph, *RANGE_TAGS):
        mark.getparent().remove(mark)
    for name in [name for name in paragraph.attrib if name.endswith(("}paraId", "}textId"))]:
        del paragraph.attrib[name]


def _free_end_of(container: Element) -> None:
    last = list(container.iterchildren("{*}p", "{*}tbl", "{*}sdt"))[-1]
    if tag_of(last) == "p":
        free_last_mark(last)
