"""Makes whole documents with their true references and lines, for the ``documents`` command.

Each document depends only on the entries, the recipe and its number, so any worker may make it.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from random import Random
from typing import Any, NamedTuple

from stylegen._base.errors import StylegenError, Unrenderable
from stylegen._bib.entry import Entry
from stylegen._corpus.documents.compose import compose, draw_kind
from stylegen._corpus.documents.labelled_lists import LabelledLists
from stylegen._corpus.documents.latex import can_print_exactly
from stylegen._corpus.documents.markup import without_markup
from stylegen._corpus.documents.placed_lines import as_pdf, as_text
from stylegen._corpus.documents.text_sources import TextSources
from stylegen._corpus.documents.truth import truth_of
from stylegen._corpus.variation.borrowing_pool import BorrowingPool
from stylegen._render.protocol import Renderer
from stylegen._render.registry import load_style
from stylegen._render.style_facts import facts_of

_MOST_ATTEMPTS = 12
_SHARE_CITED_IN_NOTES = 0.2
_REFERENCES_FOR_PROSE = 20
"""How many are rendered in each style for the text that only looks like a reference, such as "Cite this as"."""


@dataclass(frozen=True)
class DocumentRecipe:
    styles: tuple[str, ...]
    format: str
    """``pdf`` or ``text``."""
    noise: float
    seed: int


class FinishedDocument(NamedTuple):
    """The bytes of a file, and the JSON that describes it."""

    data: bytes
    truth: dict[str, Any]


class _StyleVariants(NamedTuple):
    renderer: Renderer
    variants: Sequence[str | None]


class DocumentFactory:
    """The references come from ``entries``. The prose takes its words and names from ``entries_for_prose``."""

    def __init__(self, entries: Sequence[Entry], entries_for_prose: Sequence[Entry], recipe: DocumentRecipe) -> None:
        self.entries, self.entries_for_prose, self.recipe = entries, entries_for_prose, recipe
        self._pool = BorrowingPool(entries)
        renderers = list(map(load_style, recipe.styles))
        self._list_styles = _styles_for(renderers, notes=False)
        self._note_styles = _styles_for(renderers, notes=True)

    def __reduce__(self) -> tuple[Any, ...]:
        """Renderers cannot be pickled, so each worker loads its own."""
        return DocumentFactory, (self.entries, self.entries_for_prose, self.recipe)

    def document(self, number: int) -> FinishedDocument:
        """The document with this ``number``. One that the typesetter does not print faithfully is drawn anew."""
        cause = ""
        for attempt in range(_MOST_ATTEMPTS):
            try:
                return self._draw(Random(f"{self.recipe.seed}/{number}/{attempt}"))
            except Unrenderable as error:
                cause = str(error)
        advice = "; the format text has every character" if self.recipe.format == "pdf" else ""
        raise StylegenError(f"document {number} failed {_MOST_ATTEMPTS} times; the last time, {cause}{advice}")

    def _draw(self, rng: Random) -> FinishedDocument:
        is_pdf = self.recipe.format == "pdf"
        in_notes = bool(self._note_styles) and (not self._list_styles or rng.random() < _SHARE_CITED_IN_NOTES)
        renderer, variants = rng.choice(self._note_styles if in_notes else self._list_styles)
        variant, kind = rng.choice(variants), draw_kind(in_notes, rng)
        can_typeset = can_print_exactly if is_pdf else bool
        lists = LabelledLists(
            self.entries, self._pool, renderer, variant, in_notes, self.recipe.noise, can_typeset, rng
        )
        document = compose(self._sources, rng, kind, lists)
        file = as_pdf(document, rng) if is_pdf else as_text(document, rng)
        about = {"kind": kind, "style": renderer.name, "variant": variant, "unit": "point" if is_pdf else "character"}
        return FinishedDocument(file.data, about | truth_of(document, file))

    @cached_property
    def _sources(self) -> TextSources:
        entries = self.entries_for_prose
        bodies = {without_markup(entry.text(field)) for entry in entries for field in ("institution", "school")}
        return TextSources(entries, [], sorted(bodies - {""}), _REFERENCES_FOR_PROSE, self.recipe.seed)


def _styles_for(renderers: Sequence[Renderer], *, notes: bool) -> list[_StyleVariants]:
    """The styles that have variants for notes, or else those that have variants for a list, with just those."""
    styles = [
        _StyleVariants(renderer, [one for one in renderer.variants or [None] if _is_for_notes(renderer, one) == notes])
        for renderer in renderers
    ]
    return [style for style in styles if style.variants]


def _is_for_notes(renderer: Renderer, variant: str | None) -> bool:
    return variant in facts_of(renderer.name).footnote_variants or variant == "short-notes"
