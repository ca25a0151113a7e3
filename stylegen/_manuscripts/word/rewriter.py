"""A copy of a Word file with other citations or other references, for ``convert`` and the page's check view.

Where the editor changes a reference by a few characters, this replaces whole citations and whole paragraphs.
"""

import copy
from collections.abc import Collection, Sequence
from functools import cached_property

from stylegen._manuscripts.copies import TEXT_AMONG_REFERENCES, NewReference, NewText, reference_not_found
from stylegen._manuscripts.word.characters import RunPart
from stylegen._manuscripts.word.comments import add_comment
from stylegen._manuscripts.word.editor import WordEditor
from stylegen._manuscripts.word.fields import WordField, fields_in
from stylegen._manuscripts.word.list_swap import ListSwap
from stylegen._manuscripts.word.package import Element, descendants
from stylegen._manuscripts.word.running_text import RunningText, by_paragraph
from stylegen._read.stored_records.reference_managers import LIST_FIELD

_UNLINKED = (
    "a reference manager kept the citations or the list; in the copy they are plain text, so that it cannot undo the "
    "change (to keep them live, change the style in the manager instead)"
)
_HAS_TRACKED_CHANGES = "the file’s tracked changes are kept, but the citations in deleted text are not converted"
_COMMENT_MARKS = ("commentRangeStart", "commentRangeEnd", "commentReference")


class WordRewriter(WordEditor):
    """A ``ManuscriptCopy`` of the file ``data``, in which the ``references`` were found."""

    def __init__(self, data: bytes, references: Sequence[str], *, track: bool = False) -> None:
        super().__init__(data, track=track)
        found = self.find_list(references)
        if None in found:
            raise reference_not_found(found.index(None) + 1, references[found.index(None)])
        self._passages = [passage for passage in found if passage]
        self._paragraphs = by_paragraph(self._body.parts)
        self._roots = [self._package.document, *self._package.notes]
        self._fields = [field for root in self._roots for field in fields_in(root)]
        self._swaps: list[tuple[ListSwap, Sequence[NewReference]]] = []
        has_changes = any(descendants(root, "ins", "del", "moveTo") for root in self._roots)
        self._warnings = [_HAS_TRACKED_CHANGES] if has_changes else []

        self._whole_list = ListSwap(self._passages, self._paragraphs)
        parts = [*self._body.parts, *self._notes.parts]
        self._running = RunningText(parts, self._whole_list.parts, self._package.raised_styles())
        self.text, self.list_start = self._running.text, self._running.first_omitted or 0

    @cached_property
    def _runs_of_contents(self) -> set[Element]:
        return {run for field in self._fields if field.is_table_of_contents for run in field.runs}

    def reading_order(self, offset: int) -> tuple[int, int]:
        part = self._running.parts[offset]
        if part and part.run in self._runs_of_contents:
            return len(self.text), offset
        mark = self._running.mark_of_note(offset)
        return (offset, 1) if mark is None else (mark, offset - len(self.text))

    def place(self, offset: int) -> str:
        return self._running.place(offset)

    def _parts(self, start: int, end: int) -> list[RunPart]:
        return [part for part in self._running.parts[start:end] if part]

    def replace(self, start: int, end: int, pieces: Sequence[NewText]) -> None:
        """The new text joins the run of the last character that it replaces."""
        parts = self._parts(start, end)
        self._delete(parts)
        host = next((part for part in reversed(parts) if part.text not in ".,;: "), parts[-1])
        is_host_raised = self._running.is_raised(host)
        for piece in filter(lambda piece: piece.text, pieces):
            raised = None if piece.is_raised == is_host_raised else piece.is_raised
            host.after.append(
                RunPart(host.run, piece.text, italic=piece.is_italic or None, raised=raised, change="ins")
            )

    def _delete(self, parts: Collection[RunPart]) -> None:
        for part in parts:
            part.change = "del"
        self._changed.update(parts)

    def flag(self, start: int, end: int, message: str) -> None:
        """Call it after :meth:`replace`. A note cannot hold a comment, so one about a note goes to that note's mark."""
        if (mark := self._running.mark_of_note(start)) is not None:
            message = f"In the note, “{self.text[start:end]}”: {message}"
            start, end = max(mark - 1, 0), mark
        if marked := self._parts(start, end):
            self._comment_on_parts(marked, message)

    def replace_list(self, references: Sequence[NewReference]) -> None:
        self._add_swap(self._whole_list, references)
        if self._whole_list.has_other_text:
            self._warnings.append(TEXT_AMONG_REFERENCES)

    def replace_references(self, first: int, end: int, references: Sequence[NewReference]) -> None:
        """Replace only those with the indices from ``first`` up to ``end``."""
        self._add_swap(ListSwap(self._passages[first:end], self._paragraphs), references)

    def _add_swap(self, swap: ListSwap, references: Sequence[NewReference]) -> None:
        self._delete(swap.shared_parts)
        self._swaps.append((swap, references))

    def finish(self) -> tuple[bytes, list[str]]:
        replaced, managed = self._wholly_replaced_fields(), self._managers_fields()
        if not self._is_tracking:
            for field in replaced:
                field.remove_link_formatting()
        boxes = self._changed_text_boxes()
        self._rebuild_changed_runs()
        for field in dict.fromkeys([*replaced, *managed]):
            field.unlink()
        for swap, references in self._swaps:
            self._make_swap(swap, references)
        for box in boxes:
            _update_fallback(box)
        for root in self._roots:
            self._package.note_change(root)
        return self._package.to_bytes(), self._warnings + [_UNLINKED] * bool(managed)

    def _managers_fields(self) -> list[WordField]:
        """Where only some references are replaced, the citations still hold, and may stay live."""
        is_whole = any(swap is self._whole_list for swap, _ in self._swaps)
        return [field for field in self._fields if field.is_managers and (is_whole or LIST_FIELD.match(field.code))]

    def _changed_text_boxes(self) -> set[Element]:
        return {box for part in self._changed for box in part.run.iterancestors("{*}AlternateContent")}

    def _wholly_replaced_fields(self) -> list[WordField]:
        """Such as the cross-reference that was the "3" of "[3]"."""
        changed_runs = {part.run for part in self._changed if part.change == "del"}
        parts = (*self._body.parts, *self._notes.parts)
        kept_runs = {part.run for part in parts if part.change != "del" and part.text.strip()}
        touched = (field for field in self._fields if not changed_runs.isdisjoint(field.runs))
        return [field for field in touched if kept_runs.isdisjoint(field.runs)]

    def _make_swap(self, swap: ListSwap, references: Sequence[NewReference]) -> None:
        tracker = self._tracker if self._is_tracking else None
        paragraphs = swap.insert(references, tracker)
        for reference, paragraph in zip(references, paragraphs, strict=True):
            if reference.item.warning:
                anchors = add_comment(self._package, reference.item.warning, self._tracker.date)
                paragraph.insert(1, anchors.start)
                paragraph.extend([anchors.end, anchors.reference])
        swap.remove_old({new.replaces: one for new, one in zip(references, paragraphs, strict=True)}, tracker)


def _update_fallback(box: Element) -> None:
    """Word stores a text box twice, the second time for older programs."""
    current, old = (box.findall(f"{{*}}{name}//{{*}}txbxContent") for name in ("Choice", "Fallback"))
    for content, stale in zip(current, old, strict=False) if len(current) == len(old) else ():
        fresh = copy.deepcopy(content)
        for mark in descendants(fresh, *_COMMENT_MARKS):
            mark.getparent().remove(mark)
        stale.getparent().replace(stale, fresh)
