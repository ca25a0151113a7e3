"""The renderer for an ordinary pybtex style, which knows nothing of labels. ``load_style`` makes it.

pybtex itself is never patched, since other threads may be using it. Instead the style is given entries whose fields and
names carry their labels, in one of two ways. Each ``field`` node that can be reached in the style's templates is
replaced by one that returns labelled rich text. A node that the style only builds while it prints cannot be replaced,
so the text that it gets has marker characters inside it, which are read and removed afterwards.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from copy import copy
from functools import partial
from typing import Any

from pybtex import database, richtext
from pybtex.style import template

from stylegen._base.errors import StylegenError, Unrenderable
from stylegen._base.reference import LABELS, PEOPLE_LABELS, Reference
from stylegen._bib.entry import OTHERS, Entry, Person
from stylegen._render.label_checks import FIELD_LABELS
from stylegen._render.spans_from_tags import to_reference
from stylegen._text.tagged_text import (
    LITERAL,
    concatenate,
    cut,
    is_italic,
    italicised,
    labelled,
    make_tag,
    tagged,
    tags_of,
)
from stylegen.styles import Labelled

_SYMBOLS = {"ndash": "–", "nbsp": " ", "newblock": " "}
_TEMPLATE_METHOD = re.compile(r"get_\w+_template")

# The markers are private-use characters, which pybtex passes through. They stand after a value's first character and
# before its last ("T<opener>ide<closer>s"), so that a style can still capitalise it and see how it ends.
_FIRST_OPENER = 0xF0000  # plus the index of the label
_CLOSER = "\U000f0100"
_OPENERS = "\U000f0000-\U000f00ff"
_MARKED_VALUE = re.compile(
    f"(?P<first>.)(?P<opener>[{_OPENERS}])(?:(?P<middle>[^{_OPENERS}]*){_CLOSER}(?P<last>.))?", re.DOTALL
)
# Characters that pybtex would read as LaTeX are hidden from it in the same way.
_FIRST_ESCAPE = 0xF0200
_ESCAPES = {ord(sign): _FIRST_ESCAPE + ord(sign) for sign in "\\{}%~$`'\"#&_^"}
_UNESCAPES = {escape: code for code, escape in _ESCAPES.items()}


class PybtexRenderer:
    """Runs a pybtex style on entries whose fields and names come out as labelled rich text."""

    variants: tuple[str, ...] = ("default",)

    def __init__(self, name: str, style: type) -> None:
        self.name = name
        try:
            self._style = style()
        except Exception as error:
            raise StylegenError(f"{name}: cannot start this style: {type(error).__name__}: {error}") from error
        for method in filter(_TEMPLATE_METHOD.fullmatch, dir(self._style)):
            setattr(self._style, method, partial(_labelled_template, getattr(self._style, method)))

    def render(self, entry: Entry, number: int = 1, variant: str | None = None) -> Reference:
        with _failures_explained():
            source = _PybtexEntry(entry)
            (label,) = self._style.format_labels([source])
            return self._reference(source, str(number) if label == "1" else label)

    def render_list(
        self, entries: Sequence[Entry], variant: str | None = None, *, sort: bool = False
    ) -> list[Reference]:
        with _failures_explained():
            sources = [_PybtexEntry(entry) for entry in entries]
            sources = list(self._style.sort(sources)) if sort else sources
            return list(map(self._reference, sources, self._style.format_labels(sources)))

    def _reference(self, source: "_PybtexEntry", label: str) -> Reference:
        body = _with_markers_read(concatenate(*_tagged_parts(self._style.format_entry(label, source).text, LITERAL)))
        marker = labelled(f"[{label}]" if label else "", "marker")
        return to_reference(concatenate(marker, " ", body), source.entry, self.name)


class _PybtexEntry(database.Entry):  # type: ignore[misc]
    """Our entry in the form that a pybtex style expects."""

    def __init__(self, entry: Entry) -> None:
        fields = {name: entry.text(name) for name in entry.fields if name not in PEOPLE_LABELS}
        super().__init__("inproceedings" if entry.type == "conference" else entry.type, fields)
        self.key, self.entry = entry.key, entry
        for role in PEOPLE_LABELS:
            for place, person in enumerate(entry.people(role)):
                self.add_person(_PybtexPerson(person, role, place), role)

    def _find_field(self, name: str, bib_data: Any = None) -> str:
        """pybtex's own ``field`` node calls this for a field's LaTeX. We return it with the markers of its label."""
        if name not in self.fields:
            raise KeyError(name)
        letters = [
            f"{{{letter}}}" if run.protected else letter
            for run in self.entry.runs(name.lower())
            for letter in run.text.translate(_ESCAPES)
        ]
        if len(letters) > 1:
            letters.insert(-1, _CLOSER)
        if letters:
            letters.insert(1, chr(_FIRST_OPENER + LABELS.index(FIELD_LABELS.get(name.lower(), "note"))))
        return "".join(letters).replace("}{", "")

    def rich_field(self, name: str, apply_func: Any = None, raw: bool = False) -> Any:
        """What pybtex's ``field`` node prints, labelled, and with our own reading of its LaTeX."""
        name = name.lower()
        if name not in self.fields:
            raise template.FieldIsMissing(name, self)
        parts = []
        for text, protected, italic in self.entry.runs(name):
            part = richtext.Protected(text) if protected else richtext.String(text)
            parts.append(richtext.Tag("em", part) if italic else part)
        value = self.fields[name] if raw else richtext.Text(*parts)
        value = apply_func(value) if apply_func else value
        return richtext.Text(Labelled(make_tag(FIELD_LABELS.get(name, "note")), value))


class _PybtexPerson(database.Person):  # type: ignore[misc]
    """A person whose parts of the name are labelled. ``place`` is the position in the list of ``role``."""

    def __init__(self, person: Person, role: str, place: int) -> None:
        super().__init__(first=person.given, prelast=person.particle, last=person.family, lineage=person.suffix)
        self._tags = {
            part: make_tag(role, None if person == OTHERS else part, place) for part in ("given", "family", "suffix")
        }

    def _rich(self, words: list[str], part: str) -> list[Any]:
        return [Labelled(self._tags[part], word) for word in words]

    rich_first_names = property(lambda self: self._rich(self.first_names, "given"))
    rich_middle_names = property(lambda self: self._rich(self.middle_names, "given"))
    rich_prelast_names = property(lambda self: self._rich(self.prelast_names, "family"))
    rich_last_names = property(lambda self: self._rich(self.last_names, "family"))
    rich_lineage_names = property(lambda self: self._rich(self.lineage_names, "suffix"))


def _labelled_template(get_template: Callable[[Any], Any], entry: Any) -> Any:
    return _with_our_fields(get_template(entry))


def _with_our_fields(node: Any) -> Any:
    """A copy of a pybtex template in which each ``field`` node prints labelled text."""
    if not isinstance(node, template.Node):
        return node
    if node.f is template.optional_field.f:
        return template.optional[_with_our_fields(template.field(*node.args, **node.kwargs))]
    ours = copy(node)
    ours.children = list(map(_with_our_fields, node.children))
    if node.f is template.field.f:
        ours.f = _labelled_field
    return ours


def _labelled_field(children: Any, context: Any, *args: Any, **kwargs: Any) -> Any:
    return context["entry"].rich_field(*args, **kwargs)


def _with_markers_read(text: str) -> str:
    """Tag each value that has markers with its label, and remove the markers."""
    parts, position = [], 0
    for value in _MARKED_VALUE.finditer(text):
        first, opener, middle, last = value.groups("")
        parts.append(cut(text, position, value.start()))
        tags = make_tag(LABELS[ord(opener) - _FIRST_OPENER]) * len(first + middle + last)
        in_italics = is_italic(tags_of(text)[value.start()])
        parts.append(tagged((first + middle + last).translate(_UNESCAPES), italicised(tags) if in_italics else tags))
        position = value.end()
    whole = concatenate(*parts, cut(text, position, len(text)))
    if any(ord(character) >= _FIRST_OPENER for character in whole):
        raise Unrenderable("the style takes a field apart within a node of its own")
    return whole


@contextmanager
def _failures_explained() -> Iterator[None]:
    """Turn any error in the user's style into :class:`Unrenderable`, which skips only this entry."""
    try:
        yield
    except Unrenderable:
        raise
    except Exception as error:
        raise Unrenderable(f"the style fails: {error}") from error


def _tagged_parts(text: Any, tag: str, italic: bool = False) -> Iterator[str]:
    """Flatten pybtex's rich text into tagged strings. ``tag`` and ``italic`` come from the enclosing parts."""
    if isinstance(text, richtext.BaseMultipartText):
        tag = text.label if isinstance(text, Labelled) else tag
        italic |= isinstance(text, richtext.Tag) and text.name in ("em", "i", "emph")
        for part in text.parts:
            yield from _tagged_parts(part, tag, italic)
    else:
        plain = _SYMBOLS[text.name] if isinstance(text, richtext.Symbol) else str(text)
        yield tagged(plain, (italicised(tag) if italic else tag) * len(plain))
