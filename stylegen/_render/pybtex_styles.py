"""Labelled references from a user's own pybtex style, which need know nothing of labels."""

import runpy
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from pybtex import database, richtext
from pybtex.plugin import PluginNotFound, find_plugin
from pybtex.style import template
from pybtex.style.formatting import BaseStyle

from stylegen._bib.entry import OTHERS, Entry, Person
from stylegen._errors import StylegenError, UsageError
from stylegen._reference import PEOPLE_LABELS, Reference
from stylegen._render.built_in import TemplateRenderer
from stylegen._render.protocol import Renderer, Unrenderable
from stylegen._render.registry import BUILT_IN
from stylegen._render.tagged_checks import FIELD_LABELS, TRIAL_ENTRIES
from stylegen._render.tagged_spans import to_reference
from stylegen._render.tagged_text import LITERAL, concatenate, italicised, labelled, make_tag, tagged
from stylegen.styles import Labelled, LabelledStyle

_SYMBOLS = {"ndash": "–", "nbsp": " ", "newblock": " "}
_PATCHING = threading.RLock()


def renderer_of_plugin(name: str) -> Renderer:
    """``pybtex:plain`` reaches a plugin whose name a built-in style has taken."""
    try:
        style = find_plugin("pybtex.style.formatting", name.removeprefix("pybtex:") or name)
    except PluginNotFound:
        close = get_close_matches(name.lower(), BUILT_IN, n=1)
        hint = f"did you mean {close[0]}? " if close else ""
        raise UsageError(
            f"unknown style {name!r}; {hint}choose from {', '.join(BUILT_IN)}, or give a .bst, .csl or .py file, "
            "csl:NAME or a pybtex plugin"
        ) from None
    return renderer_of_class(name, style)


def renderer_of_file(path: Path) -> Renderer:
    """The file's class ``Style``, or its only pybtex style."""
    try:
        defined = runpy.run_path(str(path), run_name=path.stem)
    except Exception as error:
        raise StylegenError(f"{path}: cannot load this style: {type(error).__name__}: {error}") from error
    own = {name: value for name, value in defined.items() if _is_style(value) and value.__module__ == path.stem}
    if "Style" not in own and len(own) != 1:
        raise StylegenError(f"{path}: expected a pybtex style class named Style")
    return renderer_of_class(path.stem, own.get("Style") or own.popitem()[1])


def renderer_of_class(name: str, style: type) -> Renderer:
    if not _is_style(style):
        raise UsageError(f"{style.__name__} is not a pybtex style")
    if not issubclass(style, LabelledStyle):
        return PybtexRenderer(name, style)
    renderer = TemplateRenderer(name, style)
    try:
        for variant, form in style.variants.items():
            form.check_templates()
            renderer.render_list(TRIAL_ENTRIES, variant)
    except ValueError as error:
        raise StylegenError(f"{name}: {error}") from error
    except Exception as error:  # a user's settings can be of any type
        raise StylegenError(f"{name}: a setting of this style is wrong: {type(error).__name__}: {error}") from error
    return renderer


def _is_style(value: Any) -> bool:
    return isinstance(value, type) and issubclass(value, BaseStyle)


class PybtexRenderer:
    """Runs a pybtex style on entries whose fields and names come out as labelled rich text."""

    variants: tuple[str, ...] = ("default",)

    def __init__(self, name: str, style: type) -> None:
        self.name = name
        try:
            self._style = style()
        except Exception as error:
            raise StylegenError(f"{name}: cannot start this style: {type(error).__name__}: {error}") from error

    def render(self, entry: Entry, number: int = 1, variant: str | None = None) -> Reference:
        with _running():
            source = _PybtexEntry(entry)
            (label,) = self._style.format_labels([source])
            return self._reference(source, str(number) if label == "1" else label)

    def render_list(
        self, entries: Sequence[Entry], variant: str | None = None, *, sort: bool = False
    ) -> list[Reference]:
        with _running():
            sources = [_PybtexEntry(entry) for entry in entries]
            sources = list(self._style.sort(sources)) if sort else sources
            return list(map(self._reference, sources, self._style.format_labels(sources)))

    def _reference(self, source: "_PybtexEntry", label: str) -> Reference:
        body = _tagged_parts(self._style.format_entry(label, source).text, LITERAL)
        marker = labelled(f"[{label}]" if label else "", "marker")
        return to_reference(concatenate(marker, " ", *body), source.entry, self.name)


class _PybtexEntry(database.Entry):  # type: ignore[misc]
    def __init__(self, entry: Entry) -> None:
        fields = {name: entry.text(name) for name in entry.fields if name not in PEOPLE_LABELS}
        super().__init__("inproceedings" if entry.type == "conference" else entry.type, fields)
        self.key, self.entry = entry.key, entry
        for role in PEOPLE_LABELS:
            for place, person in enumerate(entry.people(role)):
                self.add_person(_PybtexPerson(person, role, place), role)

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


@contextmanager
def _running() -> Iterator[None]:
    """Make ``field`` nodes label our entries' text.

    A style may build and format nodes anywhere, even within nodes of its own, so there is no tree to rewrite.
    """
    with _PATCHING:
        original = template.Node.format_data

        def format_data(node: Any, data: Any) -> Any:
            if node.f is template.field.f and isinstance(data["entry"], _PybtexEntry):
                return data["entry"].rich_field(*node.args, **node.kwargs)
            return original(node, data)

        template.Node.format_data = format_data
        try:
            yield
        except Unrenderable:
            raise
        except Exception as error:
            raise Unrenderable(f"the style fails: {error}") from error
        finally:
            template.Node.format_data = original


def _tagged_parts(text: Any, tag: str, italic: bool = False) -> Iterator[str]:
    if isinstance(text, richtext.BaseMultipartText):
        tag = text.label if isinstance(text, Labelled) else tag
        italic |= isinstance(text, richtext.Tag) and text.name in ("em", "i", "emph")
        for part in text.parts:
            yield from _tagged_parts(part, tag, italic)
    else:
        plain = _SYMBOLS[text.name] if isinstance(text, richtext.Symbol) else str(text)
        yield tagged(plain, (italicised(tag) if italic else tag) * len(plain))
