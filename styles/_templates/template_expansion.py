"""Builds the whole template for one type and kind of entry, by replacing each ``$name`` in a style's ``layout``.

``LabelledStyle`` calls :func:`assemble` and parses the result. A template that ``$name`` refers to is called a part.
"""

import re

from .template_choice import HOW_PUBLISHED_FIELDS, with_family

_PART = re.compile(r"\$([a-z_]+)")
_HOW_PUBLISHED = re.compile(r"\{howpublished(?::\w+)*\}")


def assemble(style: type, entry_type: str, kind: str) -> tuple[str, str]:
    """Return the whole template, and the name of the template that serves as its ``$body``.

    The candidates for the body are the templates of the kind ("newspaper"), of its family ("periodical") and of the
    BibTeX type ("article"). The one defined in the most derived class wins, and within a class the most specific. So a
    subclass that defines ``article`` has it used for newspapers too.
    """
    kinds = with_family(kind)
    body = min([*kinds, entry_type], key=lambda name: _inheritance_depth(style, name))
    if body != entry_type:
        template, parts = _expand(style, body, kinds)
        # If a user has changed a part that the kind's built-in template does not use, take the type's template.
        if _is_ours(style) or not (is_built_in(style, body) and _drops_users_part(style, entry_type, parts)):
            return template, body
    return _with_how_published_fields(_expand(style, entry_type, [])[0], [*kinds, entry_type]), entry_type


def _drops_users_part(style: type, entry_type: str, parts: set[str]) -> bool:
    return any(not is_built_in(style, part) for part in _expand(style, entry_type, [])[1] - parts)


def _is_ours(style: type) -> bool:
    return style.__module__.startswith("stylegen.styles.")


def is_built_in(style: type, name: str) -> bool:
    """Whether the template of this name comes from a built-in style, and not from a user's subclass."""
    return _is_ours(style.__mro__[_inheritance_depth(style, name)])


def _inheritance_depth(style: type, name: str) -> int:
    """The index in the style's ``__mro__`` of the class that defines a template. Past the end if none does."""
    for depth, parent in enumerate(style.__mro__):
        if isinstance(parent.__dict__.get(name), str):
            return depth
    return len(style.__mro__)


def _expand(style: type, body: str, kinds: list[str]) -> tuple[str, set[str]]:
    """Return the layout with each ``$part`` replaced, and the names of the parts that were used."""
    used = set()

    def expand(part: str, within: tuple[str, ...]) -> str:
        name = body if part == "body" else _name_for_kind(style, part, kinds, within)
        template = getattr(style, name, None)
        if not isinstance(template, str) or name in within:
            raise ValueError(f"the template ${name} is missing, or uses itself")
        used.add(name)
        if "$" not in template:
            return template
        return _PART.sub(lambda found: expand(found[1], (*within, name)), template)

    return expand("layout", ()), used


def _name_for_kind(style: type, part: str, kinds: list[str], within: tuple[str, ...]) -> str:
    """For a film, ``$who`` means ``film_who`` if the style has that, except ``within`` ``film_who`` itself."""
    for kind in kinds:
        name = f"{kind}_{part}"
        if hasattr(style, name) and name not in within:
            return name
    return part


def _with_how_published_fields(template: str, kinds: list[str]) -> str:
    """Add after ``{howpublished}`` those fields of the kind, such as a film's publisher, that the template lacks."""
    kind_fields = next((HOW_PUBLISHED_FIELDS[kind] for kind in kinds if kind in HOW_PUBLISHED_FIELDS), [])
    missing = [part for field, part in kind_fields if "{" + field not in template]
    if not missing:
        return template
    return _HOW_PUBLISHED.sub(lambda field: _comma_separated([field[0], *missing]), template)


def _comma_separated(parts: list[str]) -> str:
    """A group that prints those of the parts that it can, with commas between: "[a[, b][, c]|b[, c]|c]"."""
    choices = []
    for index, first in enumerate(parts):
        choices.append(first + "".join(f"[, {part}]" for part in parts[index + 1 :]))
    return "[" + "|".join(choices) + "]"
