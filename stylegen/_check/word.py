"""A Word manuscript, letter by letter: to edit its list in place."""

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
from stylegen._check.edits import Edit, is_set_in_italics, italic_mask, mask_after
from stylegen._records.gaps import MARKER

_PRINTED = {qn("w:tab"): " ", qn("w:br"): " ", qn("w:cr"): " ", qn("w:noBreakHyphen"): "-"}
_UNPRINTED = (qn("w:del"), qn("w:moveFrom"))
_LOOKS_OF_A_LINK = (qn("w:rStyle"), qn("w:u"), qn("w:color"))


@dataclass(eq=False)
class _Atom:
    """A letter of a run, or something else in it, such as a tab or a field's mark."""

    run: Any
    text: str
    element: Any = None
    """What it is, if not text."""
    italic: bool | None = None
    """None keeps the run's."""
    is_new: bool = False


class WordFile:
    def __init__(self, data: bytes, references: Sequence[Reference]) -> None:
        """``data`` is a file from which the ``references`` have been read."""
        self._data, self._references = data, references
        self._document = docx.Document(io.BytesIO(data))
        self._atoms = [atom for run in _runs(self._document.element.body) for atom in _atoms(run)]
        self._places = self._locate()
        self._added: dict[_Atom, list[_Atom]] = {}
        self._changed: set[Any] = set()

    def _locate(self) -> dict[int, list[int | None]]:
        """For each reference that is found, the atom at which each of its offsets lies."""
        owners = [place for place, atom in enumerate(self._atoms) for _ in _letters(atom.text)]
        letters = "".join(_letters(atom.text) for atom in self._atoms)
        places, limit = {}, len(letters)
        for number in range(len(self._references), 0, -1):
            text = self._references[number - 1].text
            marker = MARKER.match(text)
            # Word's automatic numbers are not in the text.
            for skipped in (0, marker.end()) if marker else (0,):
                if (at := letters.rfind(_letters(text[skipped:]), 0, limit)) >= 0:
                    limit = at
                    offsets: list[int | None] = [None] * skipped
                    for character in text[skipped:] + " ":
                        offsets.append(owners[at] if _letters(character) else owners[at - 1] + 1)
                        at += len(_letters(character))
                    places[number] = offsets
                    break
        return places

    def _paragraphs(self, number: int) -> list[Any]:
        offsets = [offset for offset in self._places[number] if offset is not None]
        return list(dict.fromkeys(_paragraph(atom.run) for atom in self._atoms[offsets[0] : offsets[-1]]))

    def can_edit(self, number: int, edits: Sequence[Edit]) -> bool:
        offsets = self._places.get(number)
        return offsets is not None and all(offsets[edit.start] is not None for edit in edits)

    def edit(self, number: int, edits: Sequence[Edit]) -> None:
        """Make ``edits`` of which :meth:`can_edit` approves."""
        reference = self._references[number - 1]
        mask, was_italic = mask_after(reference, edits), italic_mask(reference)
        for edit in sorted(edits, key=lambda edit: (edit.start, edit.end)):
            first, last = (self._places[number][offset] or 0 for offset in (edit.start, edit.end))
            covered = [atom for atom in self._atoms[first:last] if atom.text]
            self._changed.update(atom.run for atom in covered)
            if edit.replacement is None:
                for atom in covered:
                    atom.italic = edit.italic
                continue
            for atom in covered:
                atom.text, atom.element = "", None
            host = covered[0] if covered else self._atoms[first - bool(edit.start)]
            is_italic = is_set_in_italics(edit, mask)
            is_as_host = is_italic == was_italic[edit.start - (not covered and edit.start > 0)]
            added = _Atom(host.run, edit.replacement, italic=None if is_as_host else is_italic, is_new=not covered)
            self._added.setdefault(host, [host]).insert(len(self._added[host]) if edit.start else 0, added)
            self._changed.add(host.run)

    def can_move(self) -> bool:
        """Whether each reference has paragraphs of its own, side by side, that no field or section runs through."""
        if len(self._places) < len(self._references):
            return False
        paragraphs = [paragraph for number in sorted(self._places) for paragraph in self._paragraphs(number)]
        for paragraph in paragraphs:
            marks = [mark.get(qn("w:fldCharType")) for mark in paragraph.iter(qn("w:fldChar"))]
            if marks.count("begin") != marks.count("end") or paragraph.find(f".//{qn('w:sectPr')}") is not None:
                return False
        between = list(paragraphs[0].itersiblings())
        between = between[: between.index(paragraphs[-1])] if paragraphs[-1] in between else []
        has_headings = any(element not in paragraphs and _has_text(element) for element in between)
        is_apart = len(set(paragraphs)) == len(paragraphs)
        return is_apart and not has_headings and len({paragraph.getparent() for paragraph in paragraphs}) == 1

    def move(self, order: Sequence[int]) -> None:
        """Put the references in this ``order``, if :meth:`can_move`."""
        blocks = {number: self._paragraphs(number) for number in sorted(self._places)}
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
        for run, atoms in groupby(self._atoms, key=lambda atom: atom.run):
            if run in self._changed:
                _rebuild(run, [new for atom in atoms for new in self._added.get(atom, [atom])])
        name = self._document.part.partname.lstrip("/")
        xml = etree.tostring(self._document.element, encoding="UTF-8", standalone=True)
        stream = io.BytesIO()
        with zipfile.ZipFile(io.BytesIO(self._data)) as old, zipfile.ZipFile(stream, "w") as new:
            for member in old.infolist():
                new.writestr(member, xml if member.filename == name else old.read(member))
        return stream.getvalue()


def _letters(text: str) -> str:
    """What the reader leaves unchanged of a ``text``."""
    return "".join(unicodedata.normalize("NFKD", text).split())


def _paragraph(run: Any) -> Any:
    return next(run.iterancestors(qn("w:p")), None)


def _has(run: Any, name: str, *values: str | None) -> bool:
    found = run.find(f"{qn('w:rPr')}/{qn(name)}")
    return found is not None and found.get(qn("w:val")) in values


def _runs(element: Any) -> Iterator[Any]:
    for run in element.iter(qn("w:r")):
        if next(run.iterancestors(*_UNPRINTED), None) is None and not _has(run, "w:vanish", None, "1"):
            yield run


def _atoms(run: Any) -> Iterator[_Atom]:
    for child in run:
        if child.tag == qn("w:t"):
            yield from (_Atom(run, letter) for letter in child.text or "")
        elif child.tag != qn("w:rPr"):
            yield _Atom(run, _PRINTED.get(child.tag, ""), child)


def _has_text(element: Any) -> bool:
    return any(atom.text.strip() for run in _runs(element) for atom in _atoms(run))


def _rebuild(run: Any, atoms: list[_Atom]) -> None:
    """Put one run in the place of ``run`` for each stretch of its ``atoms`` that has one face."""
    atoms = [atom for atom in atoms if atom.text or atom.element is not None]
    link = run.getparent()
    # A full stop after a link is no part of it.
    if link.tag == qn("w:hyperlink") and run.getnext() is None and atoms and atoms[-1].is_new:
        after = _new_run(run, [atoms.pop()])
        for look in [look for tag in _LOOKS_OF_A_LINK for look in after.iter(tag)]:
            look.getparent().remove(look)
        link.addnext(after)
    for _, stretch in groupby(atoms, key=lambda atom: atom.italic):
        run.addprevious(_new_run(run, list(stretch)))
    link.remove(run)


def _new_run(model: Any, atoms: list[_Atom]) -> Any:
    run: Any = OxmlElement("w:r")
    if model.rPr is not None:
        run.append(copy.deepcopy(model.rPr))
    if atoms[0].italic is not None:
        run.get_or_add_rPr().get_or_add_i().val = atoms[0].italic
    for is_text, group in groupby(atoms, key=lambda atom: atom.element is None):
        if is_text:
            run.add_t("".join(atom.text for atom in group))
        else:
            run.extend(atom.element for atom in group)
    return run
