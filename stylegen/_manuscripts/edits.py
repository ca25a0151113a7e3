"""Small changes to a reference's own text. The rules of ``check`` offer them as corrections, and ``--fix`` makes them.

A correction changes as little as it can, so that the rest of the reference keeps its wording and its italics.
"""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from difflib import SequenceMatcher

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import Reference

_TOKEN = lazy_pattern(r"[^\W\d_]+|\d+|.", re.DOTALL)


@dataclass(frozen=True)
class Edit:
    """A change to ``text[start:end]``, counted in code points. Where ``start == end`` it is an insertion."""

    start: int
    end: int
    replacement: str | None
    """The new text. None keeps the text, and only sets its italics."""
    italic: bool | None = None
    """Whether the text is to be italic. None leaves that as it is."""

    def collides(self, other: "Edit") -> bool:
        """Whether the two cannot both be made. A change of italics never collides with anything."""
        if self.replacement is None or other.replacement is None:
            return False
        is_same_place = (self.start, self.end) == (other.start, other.end)
        return is_same_place or (self.start < other.end and other.start < self.end)


def edits_between(old: str, new: str, offset: int = 0, same: Callable[[str], str] = str) -> list[Edit]:
    """The fewest words and marks to change in ``old``, which begins at ``offset``, to make it ``new``.

    Two words or marks for which ``same`` gives one value are left as ``old`` has them.

    >>> edits_between("9, pp. 5", "9, 5", 10)
    [Edit(start=13, end=17, replacement='', italic=None)]
    """
    old_tokens, new_tokens = _TOKEN.findall(old), _TOKEN.findall(new)
    starts = [offset]
    for token in old_tokens:
        starts.append(starts[-1] + len(token))
    matcher = SequenceMatcher(None, list(map(same, old_tokens)), list(map(same, new_tokens)), autojunk=False)
    return [
        Edit(starts[first], starts[last], "".join(new_tokens[new_first:new_last]))
        for change, first, last, new_first, new_last in matcher.get_opcodes()
        if change != "equal"
    ]


def italic_mask(reference: Reference) -> list[bool]:
    """For each character, whether it is italic."""
    mask = [False] * len(reference.text)
    for start, end in reference.italics:
        mask[start:end] = [True] * (end - start)
    return mask


def is_set_in_italics(edit: Edit, mask: list[bool]) -> bool:
    """Whether an edit's new text is italic.

    If the edit does not say, a replacement follows the text that it replaces, and an insertion is italic only between
    two italic characters.
    """
    if edit.italic is not None:
        return edit.italic
    if edit.start < edit.end:
        return all(mask[edit.start : edit.end])
    return 0 < edit.start < len(mask) and mask[edit.start - 1] and mask[edit.start]


def italic_mask_after(reference: Reference, edits: Iterable[Edit]) -> list[bool]:
    """The italic mask of the unchanged text, once the edits that only set italics are made."""
    mask = italic_mask(reference)
    for edit in edits:
        if edit.replacement is None:
            mask[edit.start : edit.end] = [bool(edit.italic)] * (edit.end - edit.start)
    return mask


def apply_edits(reference: Reference, edits: Iterable[Edit]) -> Reference:
    """The ``reference`` after ``edits``, which must not collide. It keeps its italics, and loses its spans."""
    edits = sorted(edits, key=lambda edit: (edit.start, edit.end))
    mask = italic_mask_after(reference, edits)
    text, new_mask, position = "", [], 0
    for edit in edits:
        if edit.replacement is not None:
            text += reference.text[position : edit.start] + edit.replacement
            new_mask += mask[position : edit.start] + [is_set_in_italics(edit, mask)] * len(edit.replacement)
            position = edit.end
    return Reference(text + reference.text[position:], italics=_italic_ranges(new_mask + mask[position:]))


def _italic_ranges(mask: list[bool]) -> tuple[tuple[int, int], ...]:
    fonts = "".join("i" if is_italic else " " for is_italic in mask)
    return tuple(run.span() for run in re.finditer("i+", fonts))
