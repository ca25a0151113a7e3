"""Gives the text of a Word file, with its notes, tables and text boxes, as one string, for the rewriter.

Unlike a reader's lines, it is not tidied: each character is tied to its place in a run, so that it can be replaced.
"""

import re
import unicodedata
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import NamedTuple

from stylegen._manuscripts.citations.body_text import as_raised
from stylegen._manuscripts.markdown_text import HIDDEN
from stylegen._manuscripts.word.characters import RunPart
from stylegen._manuscripts.word.package import Element, attribute, qualified, tag_of

_NOTE_OF_MARK = {"footnoteReference": "footnote", "endnoteReference": "endnote"}
_PLACE_OF_TAG = {"footnote": "a footnote", "endnote": "an endnote", "tc": "a table", "txbxContent": "a text box"}


class _Paragraph(NamedTuple):
    start: int
    element: Element


class RunningText:
    def __init__(self, parts: Sequence[RunPart], omitted: set[RunPart], raised_styles: set[str]) -> None:
        """``omitted`` are those of the ``parts`` that belong to the list."""
        self._raised_styles = raised_styles
        self.parts: list[RunPart | None] = []
        """For each character of ``text``, where it comes from. None for an equation or the end of a paragraph."""
        self.first_omitted: int | None = None
        self._paragraphs: list[_Paragraph] = []
        self._note_marks: dict[tuple[str, str], int] = {}
        texts = []
        for paragraph, own_parts in by_paragraph(parts).items():
            self._paragraphs.append(_Paragraph(len(self.parts), paragraph))
            for is_raised, stretch in groupby(own_parts, key=self.is_raised):
                text = "".join(self._add(part, omitted) for part in stretch)
                texts.append(as_raised(text) if is_raised else text)
            self.parts.append(None)
            texts.append("\n")
        self.text = re.sub(r"[^\S\n]", " ", "".join(texts))

    def _add(self, part: RunPart, omitted: set[RunPart]) -> str:
        if part in omitted:
            self.first_omitted = len(self.parts) if self.first_omitted is None else self.first_omitted
            return ""
        if part.element is not None and (kind := _NOTE_OF_MARK.get(tag_of(part.element))):
            self._note_marks[kind, attribute(part.element, "id")] = len(self.parts)
        if part.printed and not part.text:  # an equation, which no replacement may reach across unseen
            self.parts.append(None)
            return HIDDEN
        text = unicodedata.normalize("NFC", part.text).replace("\n", " ").strip("\u200b\u2060\ufeff")
        self.parts += [part] * len(text)
        return text

    def is_raised(self, part: RunPart) -> bool:
        properties = part.run.find(qualified(part.run, "rPr"))
        if properties is None:
            return False
        values = {tag_of(one): attribute(one, "val") for one in properties if tag_of(one) in ("vertAlign", "rStyle")}
        if "vertAlign" in values:
            return values["vertAlign"] == "superscript"
        return values.get("rStyle") in self._raised_styles

    def _containers(self, offset: int) -> list[Element]:
        paragraph = self._paragraphs[bisect_right(self._paragraphs, offset, key=lambda one: one.start) - 1]
        return [] if paragraph.element is None else list(paragraph.element.iterancestors())

    def place(self, offset: int) -> str:
        return next(filter(None, (_PLACE_OF_TAG.get(tag_of(one)) for one in self._containers(offset))), "")

    def mark_of_note(self, offset: int) -> int | None:
        """If ``offset`` is in a note, the place of that note's mark."""
        keys = ((tag_of(one), attribute(one, "id")) for one in self._containers(offset))
        return next((self._note_marks[key] for key in keys if key in self._note_marks), None)


def by_paragraph(parts: Iterable[RunPart]) -> dict[Element, list[RunPart]]:
    """A text box, which stands in the middle of a paragraph, comes after it."""
    paragraphs: dict[Element, list[RunPart]] = {}
    for _, group in groupby(parts, key=lambda part: part.run):
        own = list(group)
        paragraphs.setdefault(own[0].paragraph, []).extend(own)
    return paragraphs
