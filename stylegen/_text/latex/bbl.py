"""Reads a .bbl file, which is the LaTeX that a .bst style writes, and gives the text of each reference.

The .bst renderer calls this. The text is tagged, so every printed character still knows its field.
"""

import re
from typing import NamedTuple

from stylegen._base.errors import Unrenderable
from stylegen._base.patterns import lazy_pattern
from stylegen._text.latex.macros import Macro, expand_tagged
from stylegen._text.latex.typesetter import group_end, typeset
from stylegen._text.tagged_text import (
    LITERAL,
    TaggedText,
    concatenate,
    cut,
    italicised,
    label_of,
    substitute,
    tagged,
    tags_of,
)

_ITEM = lazy_pattern(r"\\(bibitem|harvarditem)(?![a-zA-Z])\s*")
_END = lazy_pattern(r"\\end\s*\{\w*(?:bibliography|references)\}")
_COMMENT = lazy_pattern(r"(?<!\\)%[^\n]*\n?[ \t]*")
_COMMAND = lazy_pattern(r"\\(?:[a-zA-Z@]+|.?)")
_OPTION_PART = lazy_pattern(r"[{}\]]")
_ARGUMENT_START = lazy_pattern(r"\s*\{")
_UNSKIP = lazy_pattern(r"(?<!\\)(?<![\s~])(?:\\ |[\s~])+(?=\\unskip)")
_URL_DEFINITION = lazy_pattern(r"\\urldef\s*(\\[a-zA-Z]+)\s*(\\url\{[^{}]*\})")


class BblItem(NamedTuple):
    r"""One ``\bibitem`` of a .bbl file."""

    key: str
    label: str | None
    """The LaTeX in ``\\bibitem[...]``."""
    body: TaggedText


def split_items(bbl: TaggedText) -> tuple[str, list[BblItem]]:
    """The preamble of a .bbl file, and its items."""
    source = _without_comments(bbl)
    starts = [start for start in _ITEM.finditer(source) if _is_item(start)]
    if not starts:
        raise Unrenderable("the style writes no \\bibitem")
    end = _END.search(source, starts[-1].end())
    limits = [start.start() for start in starts[1:]] + [end.start() if end else len(source)]
    items = [_read_item(source, start, limit) for start, limit in zip(starts, limits, strict=True)]
    return source[: starts[0].start()], items


def to_text(source: TaggedText, macros: dict[str, Macro]) -> TaggedText:
    """The text that LaTeX prints for ``source``, with its tags. An unknown command of the style's raises an error."""
    source = _with_urls_in_place(source)
    latex = substitute(_UNSKIP, "", tagged(*expand_tagged(source, source.tags, macros)))
    source_tags = tags_of(latex)
    texts, tags = [], []
    for text, position, _, italic, unknown in typeset(latex):
        if unknown and label_of(source_tags[position]) in (None, "month"):
            raise Unrenderable(f"the style needs the LaTeX command {_COMMAND.findall(latex, position)[0]}")
        is_copy = latex[position : position + len(text)].lower() == text.lower()
        fragment_tags = source_tags[position : position + len(text)] if is_copy else source_tags[position] * len(text)
        texts.append(text)
        tags.append(italicised(fragment_tags) if italic else fragment_tags)
    return tagged("".join(texts), "".join(tags))


def _without_comments(bbl: TaggedText) -> TaggedText:
    """A per cent sign starts a comment only if the style wrote it: one in a field is text."""
    kept = []
    start = position = 0
    while comment := _COMMENT.search(bbl, position):
        position = comment.start() + 1
        if bbl.tags[comment.start()] == LITERAL:
            kept.append(cut(bbl, start, comment.start()))
            start = position = comment.end()
    return concatenate(*kept, cut(bbl, start, len(bbl)))


def _with_urls_in_place(source: TaggedText) -> TaggedText:
    """Undo ``\\urldef``, which names a URL before it is printed."""
    while (named := _URL_DEFINITION.search(source)) and (use := source.find(named[1], named.end())) >= 0:
        before, between = cut(source, 0, named.start()), cut(source, named.end(), use)
        source = concatenate(
            before, between, cut(source, *named.span(2)), cut(source, use + len(named[1]), len(source))
        )
    return source


def _is_item(start: re.Match[str]) -> bool:
    r"""Whether this ``\bibitem`` starts a reference. Some styles also mention the command in their own definitions."""
    source = start.string
    return source.startswith(("[", "{"), start.end()) and "#" not in source[start.end() : start.end() + 3]


def _read_item(source: TaggedText, start: re.Match[str], limit: int) -> BblItem:
    position, label = start.end(), None
    if source.startswith("[", position):
        end = _option_end(source, position, limit)
        position, label = end + 1, source[position + 1 : end]
    is_harvard = start[1] == "harvarditem"  # \harvarditem{authors}{year}{key}, against \bibitem{key}
    key = ""
    for _ in range(3 if is_harvard else 1):
        if opening := _ARGUMENT_START.match(source, position):
            position = group_end(source, opening.end() - 1, limit) + 1
            key = source[opening.end() : position - 1].strip()
    # An author-year style's label has the form "Author(Year)", so "()" marks a \harvarditem as one.
    return BblItem(key, "()" if is_harvard else label, cut(source, position, limit))


def _option_end(source: str, start: int, limit: int) -> int:
    """The position of the "]" that closes the optional argument at ``start``, or else ``limit``."""
    depth = 0
    for part in _OPTION_PART.finditer(source, start, limit):
        if part[0] == "]" and depth <= 0:
            return part.start()
        depth += (part[0] == "{") - (part[0] == "}")
    return limit
