"""Edits passages of a Word file, comments on them and reorders them, with tracked changes or without.

A passage is a text that a reader gave for the file: a reference, or a citation with the words round it. Places in it
are offsets into that text, so a caller never sees the XML.
"""

import copy
from collections.abc import Sequence
from functools import cached_property
from itertools import groupby

from stylegen._base.reference import Reference
from stylegen._manuscripts.edits import Edit, is_set_in_italics, italic_mask, italic_mask_after
from stylegen._manuscripts.letters import letters_of
from stylegen._manuscripts.word import moving
from stylegen._manuscripts.word.characters import CharacterIndex, RunPart, rebuild
from stylegen._manuscripts.word.comments import add_comment
from stylegen._manuscripts.word.package import Element, WordPackage, attribute, descendants, tag_of
from stylegen._manuscripts.word.tracking import ChangeTracker
from stylegen._read.stored_records.reference_managers import LIST_FIELD
from stylegen._records.values.markers import MARKER


class WordPassage:
    """A text that was found in the file."""

    def __init__(self, index: CharacterIndex, text: str, first_letter: int, skipped: int = 0) -> None:
        """The first ``skipped`` characters of ``text`` are not in the file. Word's automatic numbers are not."""
        self._index, self._text, self._skipped = index, text, skipped
        self.first_letter = first_letter
        self.end_letter = first_letter + len(letters_of(text[skipped:]))

    @cached_property
    def _places(self) -> list[int | None]:
        return [*[None] * self._skipped, *self._index.parts_at(self._text[self._skipped :], self.first_letter)]

    @property
    def has_automatic_number(self) -> bool:
        return bool(self._skipped)

    def part(self, offset: int) -> RunPart | None:
        """The character at an ``offset`` of the text. None if the reader added it."""
        place = self._places[offset] if 0 <= offset < len(self._places) else None
        return None if place is None else self._index.parts[place]

    def parts(self, start: int = 0, end: int | None = None) -> list[RunPart]:
        """The characters of ``text[start:end]``, with any spaces between them that the reader dropped."""
        places = [place for place in self._places[start:end] if place is not None]
        return [part for part in self._index.parts[places[0] : places[-1] + 1] if part.text] if places else []

    def paragraphs(self) -> list[Element]:
        return list(dict.fromkeys(part.paragraph for part in self.parts()))

    def closing_page_break(self) -> RunPart | None:
        """A page break after the passage, in its last paragraph."""
        last = max(place for place in self._places if place is not None)
        for part in self._index.parts[last + 1 :]:
            if part.paragraph is not self._index.parts[last].paragraph:
                return None
            if part.element is not None and tag_of(part.element) == "br" and attribute(part.element, "type") == "page":
                return part
        return None


class WordEditor:
    """Find the passages first. Then reorder, edit and comment, and take the result from :meth:`to_bytes`."""

    def __init__(self, data: bytes, *, track: bool = False) -> None:
        self._package = WordPackage(data)
        self._tracker = ChangeTracker(self._package)
        self._is_tracking = track
        self._body = CharacterIndex([self._package.document])
        self._notes = CharacterIndex(self._package.notes)
        self._changed: set[RunPart] = set()
        self._inserted: set[Element] = set()
        """The copies that a tracked move made. LibreOffice cannot accept a deletion inside them, so none is tracked."""
        self._page_breaks: list[tuple[RunPart, RunPart]] = []
        """Each break that moves, after the character that it is to follow."""

    def find_list(self, texts: Sequence[str]) -> list[WordPassage | None]:
        """Find the references of a list. The search runs backwards from the end, where a list usually is."""
        found: list[WordPassage | None] = []
        limit = len(self._body.letters)
        for text in reversed(texts):
            found.append(self._last_before(text, limit))
            limit = found[-1].first_letter if found[-1] else limit
        found.reverse()
        # An appendix may quote the last reference, so that is looked for again, from the one before it.
        if len(found) > 1 and found[-2] and found[-1]:
            found[-1] = self.find(texts[-1], after=found[-2]) or found[-1]
        return found

    def _last_before(self, text: str, limit: int) -> WordPassage | None:
        marker = MARKER.match(text)
        for skipped in (0, marker.end()) if marker else (0,):
            letters = letters_of(text[skipped:])
            start = self._body.letters.rfind(letters, 0, limit)
            if start >= 0 and self._body.is_text(start, len(letters)):
                passage = WordPassage(self._body, text, start, skipped)
                if skipped or not marker or _has_typed_marker(passage, marker.end()):
                    return passage
        return None

    def find(self, text: str, after: WordPassage | None = None) -> WordPassage | None:
        """The first place of ``text`` in the body, or else in the notes. ``after`` is a passage of the body."""
        letters = letters_of(text)
        for index, first in (self._body, after.end_letter if after else 0), (self._notes, 0):
            start = index.letters.find(letters, first)
            if start >= 0 and index.is_text(start, len(letters)):
                return WordPassage(index, text, start)
        return None

    def is_managed(self) -> bool:
        """Whether a reference manager made the list, and will make it again."""
        return any(LIST_FIELD.match(code.text or "") for code in descendants(self._package.document, "instrText"))

    def can_edit(self, passage: WordPassage, edits: Sequence[Edit]) -> bool:
        """False if an edit would change what is not in the file as text, such as an automatic number."""
        for edit in edits:
            if edit.replacement is None:
                is_found = bool(passage.parts(edit.start, edit.end))
            elif edit.start == edit.end:
                is_found = passage.part(max(edit.start - 1, 0)) is not None
            else:
                is_found = all(passage.part(offset) for offset in range(edit.start, edit.end))
            if not is_found:
                return False
        return True

    def edit(self, passage: WordPassage, original: Reference, edits: Sequence[Edit]) -> None:
        """Make ``edits`` of which :meth:`can_edit` approves. ``original`` has the passage's text and italics."""
        old_mask, new_mask = italic_mask(original), italic_mask_after(original, edits)
        for edit in sorted(edits, key=lambda edit: (edit.start, edit.end)):
            covered = passage.parts(edit.start, edit.end)
            self._changed.update(covered)
            for part in covered:
                if edit.replacement is None:
                    part.italic = edit.italic
                else:
                    part.change = "del"
            if edit.replacement:
                self._insert(passage, edit, is_set_in_italics(edit, new_mask), old_mask)

    def _insert(self, passage: WordPassage, edit: Edit, is_italic: bool, old_mask: list[bool]) -> None:
        """The new text joins the run of the last character that it replaces or follows."""
        offset = max(edit.end - 1, 0)
        host = passage.part(offset)
        assert host
        assert edit.replacement
        italic = None if is_italic == old_mask[offset] else is_italic
        added = RunPart(host.run, edit.replacement, italic=italic, change="ins")
        (host.after if edit.end else host.before).append(added)
        self._changed.add(host)

    def comment(self, passage: WordPassage, start: int, end: int, text: str) -> None:
        """Comment on ``text[start:end]`` of the ``passage``. If that is empty, the character before it serves."""
        marked = passage.parts(start, end) or passage.parts(max(start - 1, 0), start) or passage.parts()
        self._comment_on_parts(marked, text)

    def _comment_on_parts(self, marked: Sequence[RunPart], text: str) -> None:
        anchors = add_comment(self._package, text, self._tracker.date)
        first, last = marked[0], marked[-1]
        first.before.insert(0, RunPart(first.run, "", anchors.start, change="anchor"))
        last.after += [RunPart(last.run, "", anchor, change="anchor") for anchor in (anchors.end, anchors.reference)]
        self._changed |= {first, last}

    def obstacle_to_reordering(self, passages: Sequence[WordPassage], order: Sequence[int]) -> str | None:
        """Why :meth:`reorder` is not possible, or None if it is."""
        blocks = [passage.paragraphs() for passage in passages]
        obstacle = moving.obstacle_to_moving(blocks)
        return obstacle or (moving.obstacle_to_tracking(blocks, order) if self._is_tracking else None)

    def reorder(self, passages: Sequence[WordPassage], order: Sequence[int]) -> None:
        """Put the paragraphs of the ``passages`` in ``order``, which has their indices. Do it before any edit."""
        blocks = [passage.paragraphs() for passage in passages]
        page_break = passages[-1].closing_page_break()
        if self._is_tracking:
            copies = moving.move_tracked(blocks, order, self._tracker)
            self._inserted = set(copies.values())
            for part in self._body.parts:
                part.run, part.element = copies.get(part.run, part.run), copies.get(part.element, part.element)
        else:
            moving.move(blocks, order)
        self._package.note_change(self._package.document)
        if page_break and order[-1] != len(passages) - 1:
            self._move_page_break(page_break, passages[order[-1]].parts()[-1])

    def _move_page_break(self, page_break: RunPart, last: RunPart) -> None:
        """The break that ends the list goes after its new ``last`` character, and after whatever an edit adds there."""
        page_break.change = "del"
        self._page_breaks.append((last, RunPart(last.run, " ", copy.deepcopy(page_break.element), change="ins")))
        self._changed |= {page_break, last}

    def to_bytes(self) -> bytes:
        """The file with the changes. Call it once."""
        for host, page_break in self._page_breaks:
            host.after.append(page_break)
        self._rebuild_changed_runs()
        return self._package.to_bytes()

    def _rebuild_changed_runs(self) -> None:
        changed_runs = {part.run for part in self._changed}
        for run, parts in groupby([*self._body.parts, *self._notes.parts], key=lambda part: part.run):
            if run in changed_runs:
                self._package.note_change(run)
                is_tracked = self._is_tracking and run not in self._inserted
                rebuild(run, list(parts), self._tracker if is_tracked else None)


def _has_typed_marker(passage: WordPassage, marker_end: int) -> bool:
    """False if the digits of an automatic number only happen to end the paragraph above. A table may part the two."""
    parts = passage.parts(0, marker_end + 1)
    is_in_table = any(tag_of(parent) == "tc" for part in parts[:1] for parent in part.run.iterancestors())
    return is_in_table or len({part.paragraph for part in parts}) < 2
