"""Puts new references in the place of old ones in a Word file, for the rewriter.

The new ones stand together where the first old one stood. Whatever was anchored in an old one, such as a bookmark, a
co-author's comment or a picture, goes to its successor.
"""

import copy
import re
from collections.abc import Iterable, Sequence
from itertools import chain

from stylegen._base.patterns import lazy_pattern
from stylegen._manuscripts.copies import NewReference
from stylegen._manuscripts.letters import letters_of
from stylegen._manuscripts.word.characters import RunPart, has_text, visible_runs
from stylegen._manuscripts.word.editor import WordPassage
from stylegen._manuscripts.word.new_paragraphs import ParagraphMaker
from stylegen._manuscripts.word.package import Element, attribute, child, descendants, new_element, tag_of
from stylegen._manuscripts.word.ranges import RANGE_TAGS, tie_to_blocks
from stylegen._manuscripts.word.tracking import ChangeTracker, free_last_mark

_ANCHORED = ("commentReference", "footnoteReference", "endnoteReference", "drawing", "pict", "object")
# The letters that a reader leaves out of a reference: a bullet's, and the labels of links.
_LEFT_OVER = lazy_pattern(r"(?:[a-z]|[ivx]+|\d+)?(?:crossref|pubmed|googlescholar|pmcfreearticle|link|doi)*", re.I)


class ListSwap:
    """The swap of some neighbouring references, the ``passages``. ``paragraphs`` has each paragraph's characters."""

    def __init__(self, passages: Sequence[WordPassage], paragraphs: dict[Element, list[RunPart]]) -> None:
        self._passages = passages
        self._blocks = [passage.paragraphs() for passage in passages]
        own = {part for passage in passages for part in passage.parts()}
        self._old = list(dict.fromkeys(chain.from_iterable(self._blocks)))
        self._whole = [one for one in self._old if _has_only(own, paragraphs[one])]
        self.parts = own.union(*(paragraphs[one] for one in self._whole))
        """All the characters that go."""
        self.shared_parts = own.difference(*map(paragraphs.__getitem__, self._whole))
        """Those in paragraphs that have other text too, such as the heading. The caller deletes these."""
        between = _elements_between(self._old[0], self._old[-1], set(self._old))
        self._blank = list(filter(_is_blank, between))
        self.has_other_text = any(map(has_text, chain.from_iterable(map(visible_runs, between))))
        self._maker = ParagraphMaker(passages[len(passages) // 2])

    def insert(self, references: Sequence[NewReference], tracker: ChangeTracker | None) -> list[Element]:
        """Add the new paragraphs, and return them."""
        made = [self._maker.paragraph(reference.item.reference) for reference in references]
        table = self._own_table()
        anchor = self._old[0] if table is None else table
        for paragraph in self._with_gaps(made):
            if self._old[0] in self._whole:
                anchor.addprevious(paragraph)
            else:
                anchor.addnext(paragraph)
                anchor = paragraph
            if tracker:
                tracker.mark_paragraph(paragraph, "ins")
        return made

    def _with_gaps(self, paragraphs: list[Element]) -> list[Element]:
        """With an empty paragraph between each two, if the old list had them."""
        if 2 * len(self._blank) < len(self._passages):
            return paragraphs
        return [one for paragraph in paragraphs for one in (_emptied_copy(self._blank[0]), paragraph)][1:]

    def _own_table(self) -> Element:
        """The table that holds the list and nothing else, as Word's own numbered bibliography does. Or None."""
        table = next((one for one in self._old[0].iterancestors() if tag_of(one) == "tbl"), None)
        if table is None:
            return None
        others = (one for one in descendants(table, "p") if one not in self._whole)
        return None if any(letters_of("".join(one.itertext())).strip("0123456789") for one in others) else table

    def remove_old(self, successors: dict[int, Element], tracker: ChangeTracker | None) -> None:
        """``successors`` has the new paragraph for the index of an old reference."""
        table = self._own_table()
        if tracker:
            self._mark_deleted(table, tracker)
            return
        tie_to_blocks(self._blocks)
        for index, block in enumerate(self._blocks):
            for paragraph in block:
                if paragraph in self._whole and paragraph.getparent() is not None:
                    _hand_over(paragraph, successors.get(index), table)
        for paragraph in [*self._whole, *self._blank] if table is None else ():
            _remove(paragraph)
        if table is not None:
            table.getparent().remove(table)

    def _mark_deleted(self, table: Element, tracker: ChangeTracker) -> None:
        for paragraph in [*self._whole, *self._blank] if table is None else descendants(table, "p"):
            tracker.mark_paragraph(paragraph, "del")
        for row in [] if table is None else descendants(table, "tr"):
            tracker.mark_row_deleted(row)
        last = self._old[-1]
        if table is None and next(last.itersiblings("{*}p", "{*}tbl", "{*}sdt"), None) is None:
            free_last_mark(last)


def _has_only(own: set[RunPart], parts: Iterable[RunPart]) -> bool:
    return bool(_LEFT_OVER.fullmatch("".join(letters_of(part.text) for part in parts if part not in own)))


def _elements_between(first: Element, last: Element, own: set[Element]) -> list[Element]:
    following = list(first.itersiblings("{*}p", "{*}tbl"))
    return [one for one in following[: following.index(last)] if one not in own] if last in following else []


def _is_blank(element: Element) -> bool:
    is_empty = tag_of(element) == "p" and not "".join(element.itertext()).strip()
    return is_empty and not descendants(element, *_ANCHORED, *RANGE_TAGS, "sectPr", "fldChar", "del", "ins")


def _emptied_copy(paragraph: Element) -> Element:
    empty = new_element(paragraph, "p")
    if child(paragraph, "pPr") is not None:
        empty.append(copy.deepcopy(child(paragraph, "pPr")))
    return empty


def _anchored_in(paragraph: Element) -> list[Element]:
    """The ends of ranges, and the runs that hold more than text."""
    own = (one for one in descendants(paragraph, *RANGE_TAGS, "r") if next(one.iterancestors("{*}p")) is paragraph)
    return [one for one in own if tag_of(one) != "r" or descendants(one, *_ANCHORED)]


def _hand_over(paragraph: Element, successor: Element, table: Element) -> None:
    """Move what is anchored in a ``paragraph``. With no ``successor``, it gets a paragraph of its own."""
    anchored = _anchored_in(paragraph)
    if not anchored:
        return
    if successor is None:
        successor = new_element(paragraph, "p")
        (paragraph if table is None else table).addprevious(successor)
    for element in anchored:
        for text in element.findall("{*}t"):
            element.remove(text)
        if tag_of(element).endswith("Start"):
            successor.insert(int(child(successor, "pPr") is not None), element)
        else:
            successor.append(element)


def _remove(paragraph: Element) -> None:
    """A paragraph that ends a section, a cell or the list's last page stays, but empty."""
    parent = paragraph.getparent()
    is_last_in_cell = tag_of(parent) == "tc" and len(parent.findall("{*}p")) == 1
    breaks = [one for one in descendants(paragraph, "br") if attribute(one, "type") == "page"]
    if is_last_in_cell or breaks or descendants(paragraph, "sectPr"):
        _empty(paragraph, breaks[:1])
    else:
        parent.remove(paragraph)


def _empty(paragraph: Element, kept_breaks: list[Element]) -> None:
    for element in [one for one in paragraph if tag_of(one) != "pPr"]:
        paragraph.remove(element)
    for numbering in descendants(paragraph, "numPr"):
        numbering.getparent().remove(numbering)
    for page_break in kept_breaks:
        run = new_element(paragraph, "r")
        run.append(page_break)
        paragraph.append(run)
