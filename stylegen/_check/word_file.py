"""Edits and reorders the reference list inside a Word file, for ``check --fix``. All else in the file stays as it is.

Word stores a paragraph as runs: stretches of text with one format. This splits the runs into single characters, finds
each reference among them, changes the characters, and then rebuilds only the runs that changed.
"""

import copy
import io
import re
import unicodedata
import zipfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any

import docx
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from lxml import etree

from stylegen._base.reference import Reference
from stylegen._check.edits import Edit, is_set_in_italics, italic_mask, italic_mask_after
from stylegen._records.values.markers import MARKER

_TEXT_OF_ELEMENTS = {qn("w:tab"): " ", qn("w:br"): " ", qn("w:cr"): " ", qn("w:noBreakHyphen"): "-"}
_TRACKED_DELETIONS = (qn("w:del"), qn("w:moveFrom"))
_LINK_FORMATTING = (qn("w:rStyle"), qn("w:u"), qn("w:color"))


@dataclass(eq=False)
class _RunPart:
    """One character of a run, an element in it such as a tab or a field's mark, or the text that an edit adds."""

    run: Any
    text: str
    element: Any = None
    """The XML element, if it is not plain text."""
    italic: bool | None = None
    """None keeps the run's format."""
    is_insertion: bool = False


class EditableWordFile:
    """References are named by their numbers in the list, from 1."""

    def __init__(self, data: bytes, references: Sequence[Reference]) -> None:
        """``data`` is a file from which the ``references`` have been read."""
        self._data, self._references = data, references
        self._document = docx.Document(io.BytesIO(data))
        self._parts = [part for run in _visible_runs(self._document.element.body) for part in _parts_of(run)]
        self._places = self._locate_references()
        self._expansions: dict[_RunPart, list[_RunPart]] = {}
        """For a part beside which text is added: the part itself and the added ones, in order."""
        self._changed_runs: set[Any] = set()

    def _locate_references(self) -> dict[int, list[int | None]]:
        """For each reference that is found, the index in ``_parts`` of each offset in its text.

        The search runs backwards from the end of the file, where the list usually is.
        """
        part_of_letter = [index for index, part in enumerate(self._parts) for _ in _letters(part.text)]
        letters = "".join(_letters(part.text) for part in self._parts)
        places: dict[int, list[int | None]] = {}
        limit = len(letters)
        for number in range(len(self._references), 0, -1):
            text = self._references[number - 1].text
            marker = MARKER.match(text)
            # Word's automatic numbers are not in the runs, so the second try is without the marker.
            for skipped in (0, marker.end()) if marker else (0,):
                start = letters.rfind(_letters(text[skipped:]), 0, limit)
                if start >= 0:
                    places[number] = [*[None] * skipped, *_part_indexes(text[skipped:], start, part_of_letter)]
                    limit = start
                    break
        return places

    def _paragraphs(self, number: int) -> list[Any]:
        indexes = [index for index in self._places[number] if index is not None]
        return list(dict.fromkeys(_paragraph(part.run) for part in self._parts[indexes[0] : indexes[-1]]))

    def can_edit(self, number: int, edits: Sequence[Edit]) -> bool:
        """False if the reference was not found, or if an edit begins in an automatic number."""
        places = self._places.get(number)
        return places is not None and all(places[edit.start] is not None for edit in edits)

    def edit(self, number: int, edits: Sequence[Edit]) -> None:
        """Make ``edits`` of which :meth:`can_edit` approves."""
        reference = self._references[number - 1]
        old_mask, new_mask = italic_mask(reference), italic_mask_after(reference, edits)
        for edit in sorted(edits, key=lambda edit: (edit.start, edit.end)):
            first, last = (self._places[number][offset] or 0 for offset in (edit.start, edit.end))
            covered = [part for part in self._parts[first:last] if part.text]
            self._changed_runs.update(part.run for part in covered)
            if edit.replacement is None:
                for part in covered:
                    part.italic = edit.italic
            else:
                self._replace(edit, covered, first, is_set_in_italics(edit, new_mask), old_mask)

    def _replace(self, edit: Edit, covered: list[_RunPart], first: int, is_italic: bool, old_mask: list[bool]) -> None:
        """Empty the ``covered`` parts, which begin at the index ``first``, and add the ``edit``'s text there."""
        assert edit.replacement is not None
        for part in covered:
            part.text, part.element = "", None
        # The new text joins the run of the first character that it replaces, or else of the one that it follows.
        if covered:
            host, is_host_italic = covered[0], old_mask[edit.start]
        elif edit.start:
            host, is_host_italic = self._parts[first - 1], old_mask[edit.start - 1]
        else:
            host, is_host_italic = self._parts[first], old_mask[0]
        italic = None if is_italic == is_host_italic else is_italic
        added = _RunPart(host.run, edit.replacement, italic=italic, is_insertion=not covered)
        expansion = self._expansions.setdefault(host, [host])
        expansion.insert(len(expansion) if edit.start else 0, added)
        self._changed_runs.add(host.run)

    def can_move(self) -> bool:
        """Whether each reference has paragraphs of its own, side by side, that no field or section runs through."""
        if len(self._places) < len(self._references):
            return False
        paragraphs = [paragraph for number in sorted(self._places) for paragraph in self._paragraphs(number)]
        if any(map(_is_tied_to_its_place, paragraphs)) or _has_text_between(paragraphs):
            return False
        none_is_shared = len(set(paragraphs)) == len(paragraphs)
        return none_is_shared and len({paragraph.getparent() for paragraph in paragraphs}) == 1

    def move(self, order: Sequence[int]) -> None:
        """Put the references in this ``order``, if :meth:`can_move`."""
        blocks = {number: self._paragraphs(number) for number in sorted(self._places)}
        # An empty paragraph holds each reference's place while the others move.
        slots = [OxmlElement("w:p") for _ in blocks]
        for slot, block in zip(slots, blocks.values(), strict=True):
            block[0].addprevious(slot)
        for slot, number in zip(slots, order, strict=True):
            for paragraph in blocks[number]:
                slot.addprevious(paragraph)
            slot.getparent().remove(slot)

    def is_managed(self) -> bool:
        """Whether a reference manager made the list, and will make it again."""
        codes = " ".join(code.text or "" for code in self._document.element.body.iter(qn("w:instrText")))
        return bool(re.search(r"BIBLIOGRAPHY|EN\.REFLIST|ZOTERO_BIBL", codes))

    def to_bytes(self) -> bytes:
        """The file with the changes. Its other parts are copied as they are."""
        for run, parts in groupby(self._parts, key=lambda part: part.run):
            if run in self._changed_runs:
                _rebuild(run, [new for part in parts for new in self._expansions.get(part, [part])])
        name = self._document.part.partname.lstrip("/")
        xml = etree.tostring(self._document.element, encoding="UTF-8", standalone=True)
        stream = io.BytesIO()
        with zipfile.ZipFile(io.BytesIO(self._data)) as old, zipfile.ZipFile(stream, "w") as new:
            for member in old.infolist():
                new.writestr(member, xml if member.filename == name else old.read(member))
        return stream.getvalue()


def _letters(text: str) -> str:
    """The ``text`` in a form that reading the file does not change: decomposed, and without white space."""
    return "".join(unicodedata.normalize("NFKD", text).split())


def _part_indexes(text: str, start: int, part_of_letter: list[int]) -> Iterator[int]:
    """The index of the part at each offset of a ``text`` that begins at the letter ``start``, and at its end."""
    position = start
    for character in text + " ":
        letters = _letters(character)
        # White space lies just after the previous letter.
        yield part_of_letter[position] if letters else part_of_letter[position - 1] + 1
        position += len(letters)


def _paragraph(run: Any) -> Any:
    return next(run.iterancestors(qn("w:p")), None)


def _is_tied_to_its_place(paragraph: Any) -> bool:
    """Whether it ends a section, or holds only one end of a field."""
    marks = [mark.get(qn("w:fldCharType")) for mark in paragraph.iter(qn("w:fldChar"))]
    return marks.count("begin") != marks.count("end") or paragraph.find(f".//{qn('w:sectPr')}") is not None


def _has_text_between(paragraphs: list[Any]) -> bool:
    """Whether other text, such as a subheading, stands among the ``paragraphs``."""
    following = list(paragraphs[0].itersiblings())
    if paragraphs[-1] not in following:
        return False
    between = following[: following.index(paragraphs[-1])]
    return any(element not in paragraphs and _has_text(element) for element in between)


def _visible_runs(element: Any) -> Iterator[Any]:
    for run in element.iter(qn("w:r")):
        is_deleted = next(run.iterancestors(*_TRACKED_DELETIONS), None) is not None
        if not is_deleted and not _is_hidden(run):
            yield run


def _is_hidden(run: Any) -> bool:
    vanish = run.find(f"{qn('w:rPr')}/{qn('w:vanish')}")
    return vanish is not None and vanish.get(qn("w:val")) in (None, "1")


def _parts_of(run: Any) -> Iterator[_RunPart]:
    for child in run:
        if child.tag == qn("w:t"):
            yield from (_RunPart(run, letter) for letter in child.text or "")
        elif child.tag != qn("w:rPr"):
            yield _RunPart(run, _TEXT_OF_ELEMENTS.get(child.tag, ""), child)


def _has_text(element: Any) -> bool:
    return any(part.text.strip() for run in _visible_runs(element) for part in _parts_of(run))


def _rebuild(run: Any, parts: list[_RunPart]) -> None:
    """Replace the ``run`` with new ones made of ``parts``. A new run begins wherever the italics change."""
    parts = [part for part in parts if part.text or part.element is not None]
    parent = run.getparent()
    ends_link = parent.tag == qn("w:hyperlink") and run.getnext() is None
    # A full stop that is added after a link is no part of it.
    if ends_link and parts and parts[-1].is_insertion:
        parent.addnext(_without_link_formatting(_new_run(run, [parts.pop()])))
    for _, stretch in groupby(parts, key=lambda part: part.italic):
        run.addprevious(_new_run(run, list(stretch)))
    parent.remove(run)


def _without_link_formatting(run: Any) -> Any:
    for element in list(run.iter(*_LINK_FORMATTING)):
        element.getparent().remove(element)
    return run


def _new_run(model: Any, parts: list[_RunPart]) -> Any:
    """A run of the ``parts``, in the format of the run ``model``."""
    run: Any = OxmlElement("w:r")
    if model.rPr is not None:
        run.append(copy.deepcopy(model.rPr))
    if parts[0].italic is not None:
        run.get_or_add_rPr().get_or_add_i().val = parts[0].italic
    for is_text, group in groupby(parts, key=lambda part: part.element is None):
        if is_text:
            run.add_t("".join(part.text for part in group))
        else:
            run.extend(part.element for part in group)
    return run
