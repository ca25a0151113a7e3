"""Converts the value of a field from LaTeX to Unicode and back.

Bibliography entries, the styles and the writers of BibTeX all use these functions. None of them fails on bad LaTeX.
"""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._text.latex.typesetter import typeset

_MARKUP = lazy_pattern(r"[\\{}$~`]|--|''")
# Most LaTeX in a bibliography is only braces round some words, and needs no typesetter.
_PLAIN = r"(?:[^\\{}$~`'-]++|-(?!-)|'(?!'))*+"
_ONLY_PROTECTION = lazy_pattern(rf"{_PLAIN}(?:\{{{_PLAIN}\}}{_PLAIN})*+")
_SPACES = lazy_pattern(r"\s+")
_BRACE = lazy_pattern(r"[{}]")
_NUMBER_RANGE = lazy_pattern(r"\w+--\w+")
_WRAPPER = lazy_pattern(r"\\(?:url|path|doi)\b|[{}]|\\(?=[_%&#~$])")
_SPELT_SIGN = lazy_pattern(r"\\text(underscore|asciitilde) ?")
_COMMAND = lazy_pattern(r"\\(?:[a-zA-Z]+|.?)", re.DOTALL)
_ESCAPES = {
    **{character: "\\" + character for character in "&%$#_"},
    "\\": r"{\textbackslash}", "{": r"{\textbraceleft}", "}": r"{\textbraceright}", "~": r"{\textasciitilde}",
    "^": r"{\textasciicircum}", "`": r"{\textasciigrave}", "-": "-{}", "'": "'{}",
}  # fmt: skip
_NEEDS_ESCAPE = lazy_pattern(r"[&%$#_\\{}~^`]|-(?=-)|'(?=')")


class Run(NamedTuple):
    """A stretch of text in one font. If it stood in braces it is ``protected``, and no style may change its case."""

    text: str
    protected: bool = False
    italic: bool = False


def to_unicode(source: str) -> str:
    """The text that LaTeX prints, with single spaces."""
    if _MARKUP.search(source):
        source = _typeset_text(source)
    return " ".join(source.split())


@lru_cache(maxsize=1 << 14)
def _typeset_text(source: str) -> str:
    if _NUMBER_RANGE.fullmatch(source):
        return source.replace("--", "–")
    if _ONLY_PROTECTION.fullmatch(source):
        return _BRACE.sub("", source)
    return "".join([fragment.text for fragment in typeset(source)])


def to_runs(source: str) -> tuple[Run, ...]:
    """As :func:`to_unicode`, keeping case protection and emphasis."""
    if not _MARKUP.search(source) or _NUMBER_RANGE.fullmatch(source):
        text = to_unicode(source)
        return (Run(text),) if text else ()
    runs: list[Run] = []
    for stretch, protected, italic in _stretches(source):
        text = _SPACES.sub(" ", stretch)
        if not runs or runs[-1].text.endswith(" "):
            text = text.lstrip()
        if text:
            runs.append(Run(text, protected, italic))
    return _without_final_space(runs)


def _stretches(source: str) -> Iterator[tuple[str, bool, bool]]:
    """The text between each two changes of font, whether it is protected, and whether it is in italics."""
    if _ONLY_PROTECTION.fullmatch(source) and "{}" not in source:
        for place, text in enumerate(_BRACE.split(source.replace("}{", ""))):
            yield text, place % 2 == 1, False
        return
    for font, fragments in groupby(typeset(source), lambda fragment: (fragment.protected, fragment.italic)):
        yield "".join([fragment.text for fragment in fragments]), *font


def _without_final_space(runs: list[Run]) -> tuple[Run, ...]:
    if runs:
        last = runs.pop()
        if last.text != " ":
            runs.append(last._replace(text=last.text.rstrip()))
    return tuple(runs)


def to_latex(text: str) -> str:
    """LaTeX, with balanced braces, that prints this text. Letters outside ASCII stay as they are."""
    return text if text.isalnum() else _NEEDS_ESCAPE.sub(lambda match: _ESCAPES[match[0]], text)


def verbatim(source: str) -> str:
    """A URL or an identifier, without the escapes and wrappers that people put in it."""
    if "\\" in source or _BRACE.search(source):
        source = _WRAPPER.sub("", source)
        source = _SPELT_SIGN.sub(lambda match: "_" if match[1] == "underscore" else "~", source)
    return " ".join(source.split())


def unknown_commands(source: str) -> list[str]:
    r"""The commands in ``source`` that have no known meaning, and so print as their name or their argument.

    >>> unknown_commands(r"\emph{Tides} in \pkg{mgcv}")
    ['\\pkg']
    """
    if all(map(_is_known, _COMMAND.findall(source))):
        return []
    found = (_COMMAND.search(source, fragment.position) for fragment in typeset(source) if fragment.unknown)
    return [command[0] for command in found if command]


@lru_cache(maxsize=1 << 10)
def _is_known(command: str) -> bool:
    return not any(fragment.unknown for fragment in typeset(command + "{x}"))
