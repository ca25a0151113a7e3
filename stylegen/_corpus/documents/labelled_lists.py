"""Gives a generated document references whose fields are known, for the ``documents`` command.

The documents that train our own model need only the role of each line, so their references are plain strings from many
sources. Those made for users have real lists: one style throughout, in its own order, with every span kept.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from random import Random

from stylegen._base.errors import Unrenderable
from stylegen._base.reference import Reference
from stylegen._bib.entry import Entry
from stylegen._corpus.documents.document import GeneratedParagraph
from stylegen._corpus.documents.markup import with_italics, without_markup
from stylegen._corpus.factory import with_complete_labels
from stylegen._corpus.noise.edits import TextEdit, apply_edits, tidy_spaces
from stylegen._corpus.noise.style_deviations import add_deviations
from stylegen._corpus.variation.borrowing_pool import BorrowingPool
from stylegen._corpus.variation.vary import vary
from stylegen._render.protocol import Renderer

_MOST_ENTRIES_TRIED = 300
_LONGEST_REFERENCE = 900


@dataclass(frozen=True)
class LabelledLists:
    """Draws the references of one document. Each method raises :class:`Unrenderable` if no entry can be printed."""

    entries: Sequence[Entry]
    pool: BorrowingPool
    renderer: Renderer
    variant: str | None
    is_for_notes: bool
    """Whether the style cites in notes, and not in a list."""
    noise: float
    can_typeset: Callable[[str], bool]
    rng: Random

    def references(self, count: int) -> list[Reference]:
        """A list of up to ``count`` works, in the style's order."""
        entries = {entry.key: entry for entry in islice(self._printable_entries(), count)}
        if not entries:
            raise Unrenderable(f"{self.renderer.name} can print no entry in characters that the typesetter has")
        listed = self.renderer.render_list(list(entries.values()), self.variant, sort=True)
        return [self._with_deviations(with_complete_labels(one, entries[one.key or ""])) for one in listed]

    def paragraphs(self, count: int) -> list[GeneratedParagraph]:
        """A list of up to ``count`` works, as paragraphs."""
        return [
            GeneratedParagraph("reference", with_italics(reference), _marker(reference), reference=reference)
            for reference in self.references(count)
        ]

    def for_note(self) -> Reference:
        """One work, without the number that its style gives a note. The document numbers its notes itself."""
        [reference] = self.references(1)
        return tidy_spaces(apply_edits(reference, [TextEdit(0, len(_marker(reference)), "")]))

    def is_numbered(self) -> bool:
        return _marker(self.references(1)[0]).strip("[]().") == "1"

    def _printable_entries(self) -> Iterator[Entry]:
        for entry in self.rng.sample(self.entries, min(len(self.entries), _MOST_ENTRIES_TRIED)):
            if self.noise:
                entry = replace(vary(entry, self.pool, self.renderer.name, self.noise, self.rng), key=entry.key)
            try:
                text = self.renderer.render(entry, 1, self.variant).text
            except Unrenderable:
                continue
            if len(text) < _LONGEST_REFERENCE and without_markup(text) == text and self.can_typeset(text):
                yield entry

    def _with_deviations(self, reference: Reference) -> Reference:
        changed = add_deviations(reference, self.noise, self.rng) if self.noise else reference
        return changed if self.can_typeset(changed.text) else reference


def _marker(reference: Reference) -> str:
    """What :func:`with_italics` leaves out at the start: the number or label, with any punctuation after it."""
    printed = without_markup(with_italics(reference))
    return reference.text.removesuffix(printed).strip()
