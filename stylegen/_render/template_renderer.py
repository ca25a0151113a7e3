"""The renderer for template styles: the built-in ones, and users' styles that derive from them.

``load_style`` makes it. The style prints labelled pieces of text, and this file turns them into a reference with spans.
"""

from collections.abc import Sequence
from random import Random

from stylegen._base.errors import UsageError
from stylegen._base.reference import NamePart, Reference, Span
from stylegen._bib.entry import Entry
from stylegen.styles import Item as ListedEntry
from stylegen.styles import LabelledStyle
from stylegen.styles import Piece as LabelledPiece

# In a varied corpus, the chance of a dash for the authors, of each alternative form, and of a common deviation.
_REPEAT_SHARE = 0.05
_ALTERNATIVE_SHARE = 0.4
_HABIT_SHARE = 0.35
_varied_styles: dict[tuple[type, frozenset[tuple[str, str]]], type[LabelledStyle]] = {}


class TemplateRenderer:
    """Prints entries in a template style. A ``variant`` that is given becomes the only one in ``variants``."""

    def __init__(self, name: str, style: type[LabelledStyle], variant: str | None = None) -> None:
        self.name = name
        self._variant_classes = style.variants
        self.variants: tuple[str, ...] = tuple(style.variants) if variant is None else (self._checked_variant(variant),)

    def render(self, entry: Entry, number: int = 1, variant: str | None = None) -> Reference:
        variant = self._checked_variant(variant)
        return self._reference(self._variant_classes[variant], ListedEntry(entry), number, variant)

    def render_repeat(self, entry: Entry, number: int = 1) -> Reference:
        """As :meth:`render`, with the style's dash for the authors of the reference before."""
        variant = self.variants[0]
        return self._reference(self._variant_classes[variant], ListedEntry(entry, is_repeat=True), number, variant)

    def render_varied(self, entry: Entry, number: int, variant: str | None, rng: Random) -> Reference:
        """As :meth:`render`, with random variation for a training corpus.

        It may use some of the style's ``alternatives``, one of its ``habits``, and the dash for a repeated author.
        """
        variant = self._checked_variant(variant)
        style = self._variant_classes[variant]
        changes = {name: value for name, value in style.alternatives.items() if rng.random() < _ALTERNATIVE_SHARE}
        if style.habits and rng.random() < _HABIT_SHARE:
            changes.update(rng.choice(style.habits))
        item = ListedEntry(entry, is_repeat=rng.random() < _REPEAT_SHARE)
        return self._reference(_with_changes(style, changes) if changes else style, item, number, variant)

    def render_list(
        self, entries: Sequence[Entry], variant: str | None = None, *, sort: bool = False
    ) -> list[Reference]:
        variant = self._checked_variant(variant)
        style = self._variant_classes[variant]
        if sort and style.alphabetical:
            entries = sorted(entries, key=style.sort_key)
        return [self._reference(style, item, number, variant) for number, item in enumerate(style.items(entries), 1)]

    def known_as(self, variant: str | None = None) -> str:
        """What people call a variant, such as "APA 7". Empty for a style that does not say."""
        return self._variant_classes[self._checked_variant(variant)].known_as

    def _checked_variant(self, variant: str | None) -> str:
        if variant is not None and variant not in self._variant_classes:
            raise UsageError(f"{self.name} has no variant {variant!r}; choose from {', '.join(self._variant_classes)}")
        return variant or self.variants[0]

    def _reference(self, style: type[LabelledStyle], item: ListedEntry, number: int, variant: str) -> Reference:
        entry = item.entry
        pieces = style.pieces(item)
        if style.marker:
            pieces[:0] = LabelledPiece(style.marker_text(item, number), "marker"), LabelledPiece(" ")
        text = "".join([piece.text for piece in pieces])
        spans, names, italics = _offsets(pieces)
        return Reference(text, spans, names, italics, self.name, variant, entry.key, entry.type)


def _with_changes(style: type[LabelledStyle], changes: dict[str, str]) -> type[LabelledStyle]:
    """A subclass of the style with these attributes changed. It is kept, so that its templates are parsed only once."""
    key = style, frozenset(changes.items())
    if key not in _varied_styles:
        _varied_styles[key] = type(style.__name__, (style,), {"__module__": style.__module__, **changes})
    return _varied_styles[key]


def _offsets(pieces: list[LabelledPiece]) -> tuple[tuple[Span, ...], tuple[NamePart, ...], tuple[tuple[int, int], ...]]:
    """Where the fields, the parts of names and the italics are in the joined text of the pieces."""
    spans: list[Span] = []
    names: list[NamePart] = []
    italics: list[tuple[int, int]] = []
    start = 0
    person_number = -1  # counts through the whole reference, where a piece's ``person`` counts within one list
    last_label = last_person = None
    for text, label, italic, part, person in pieces:
        end = start + len(text)
        if label:
            span_start = spans.pop().start if label == last_label else start
            spans.append(Span(label, span_start, end))
        if part:
            if (label, person) != last_person:
                person_number += 1
                last_person = label, person
            names.append(NamePart(part, start, end, person_number))
        if italic:
            italic_start = italics.pop()[0] if italics and italics[-1][1] == start else start
            italics.append((italic_start, end))
        start, last_label = end, label
    return tuple(spans), tuple(names), tuple(italics)
