"""Finds the built-in styles, which are the files in ``styles/``, and the other names that people know them by.

It imports no style, so commands can list the names and ``identify`` can run without loading pybtex. For that reason a
style's ``ALIASES``, ``BST_FILES`` and ``ALSO_PRINTED_BY`` are read from the text of its file, and must be written as
plain literals.
"""

import ast
import re
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

# A style's place decides the random draws of a seeded corpus, so these keep theirs. All others follow, by name.
_FIRST_STYLES = (
    "ieee", "acm", "aaai", "apa", "mla", "chicago", "harvard", "vancouver", "nature", "splncs", "elsevier", "acs",
    "aps", "plain", "abbrv", "alpha", "apalike", "named", "misq", "jmis", "isr", "wikipedia", "cse", "abnt", "gost",
    "gb7714", "oscola", "bluebook", "aas",
)  # fmt: skip

# "APA 7", "apa-7th" and "GB/T 7714" are read as "apa7", "apa7" and "gbt7714".
_IGNORED_IN_NAME = re.compile(
    r"[\s_-]"
    r"|(?<=^gb)/(?=t)"  # the slash of "gb/t"
    r"|(?<=\d)th(?: ed(?:ition|\.)?)?$"  # "th" or "th edition" after a number
)


def _styles_folder() -> Path:
    package = find_spec("stylegen.styles")
    assert package and package.origin
    return Path(package.origin).parent


_FOLDER = _styles_folder()
_STYLE_FILES = {path.stem for path in _FOLDER.iterdir() if path.suffix == ".py" and path.name[0].isalpha()}
BUILT_IN = (*_FIRST_STYLES, *sorted(_STYLE_FILES.difference(_FIRST_STYLES)))


def resolve_built_in(spec: str) -> tuple[str, str | None] | None:
    """The built-in style that a name stands for, and its variant if it names one. None for any other name or a file.

    >>> [resolve_built_in(name) for name in ("AMA", "lncs:03", "ieee", "IEEEtran", "IEEEtran.bst")]
    [('vancouver', 'ama'), ('splncs', '03'), ('ieee', None), ('ieee', 'ieeetran'), None]
    """
    name, _, variant = (part.strip() for part in spec.lower().partition(":"))
    name = _IGNORED_IN_NAME.sub("", name)
    target = name if name in BUILT_IN else all_aliases().get(name) or _equal_of_bst(name, spec)
    style, _, alias_variant = target.partition(":")
    return (style, variant or alias_variant or None) if style else None


@cache
def all_aliases() -> dict[str, str]:
    """The ``style`` or ``style:variant`` that each alias stands for."""
    return {alias: target for style in BUILT_IN for alias, target in aliases_of(style).items()}


def aliases_of(style: str) -> dict[str, str]:
    """As :func:`all_aliases`, for one built-in ``style``."""
    variants = _literal_in_file(style, "ALIASES") or {}
    return {alias: f"{style}:{variant}" if variant else style for alias, variant in variants.items()}


def bst_files_of(style: str) -> dict[str, tuple[str, ...]]:
    """By variant, the .bst files that print it, the likeliest first and without ".bst". Empty unless it is built in.

    >>> bst_files_of("ams")["alpha"]
    ('amsalpha',)
    """
    return dict(_literal_in_file(style, "BST_FILES") or {}) if style in BUILT_IN else {}


def _equal_of_bst(name: str, spec: str) -> str:
    """The first ``style:variant`` that the .bst file of this ``name`` prints, or ""."""
    for style in BUILT_IN:
        for variant, files in bst_files_of(style).items():
            if name in (_IGNORED_IN_NAME.sub("", file.lower()) for file in files):
                return "" if _is_pybtex_plugin(spec) else f"{style}:{variant}"
    return ""


def _is_pybtex_plugin(name: str) -> bool:
    """An installed pybtex style keeps its name, as pybtex's own ``unsrt`` does, though a .bst file has it too."""
    from importlib.metadata import entry_points

    return bool(entry_points(group="pybtex.style.formatting", name=name))


def also_printed_by(style: str) -> tuple[str, ...]:
    """The styles that can print whatever this one does. There are none unless it is built in and says so."""
    return tuple(_literal_in_file(style, "ALSO_PRINTED_BY") or ()) if style in BUILT_IN else ()


@cache
def _literal_in_file(style: str, name: str) -> Any:
    """The value of ``name = {...}`` or ``name = (...)`` at the top level of a style's file, or None if it has none."""
    path = _FOLDER / f"{style}.py"
    # The statement goes on for as long as its lines are indented or close a bracket.
    statement = re.search(rf"\n{name} = (.*(?:\n[ )}}].*)*)", path.read_text(encoding="utf-8"))
    try:
        return ast.literal_eval(statement[1]) if statement else None
    except (SyntaxError, ValueError) as error:
        raise ValueError(f"{path}: {name} must be a plain literal, as it is read without running the file") from error
