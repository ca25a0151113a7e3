r"""Reads and expands LaTeX macros: the commands defined with ``\newcommand`` or ``\def``.

It serves the ``@preamble`` of a .bib file and the output of a .bst style.
"""

import re
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._text.latex.typesetter import group_end

_DEFINITION = lazy_pattern(
    r"\\(?:(?:provide|new|renew)command\*?\s*\{?\s*|g?def\s*)"
    r"\\(?P<name>[a-zA-Z@]+)\s*+\}?\s*+"
    r"(?:\[(?P<count>\d)\]\s*+(?:\[(?P<default>[^\]\n]{0,99})\])?"  # \newcommand's [2][default]
    r"|(?P<parameters>(?:#\d)*+))"  # \def's #1#2
    r"\s*+(?=\{)"
)
_COMMAND = lazy_pattern(r"\\(?:([a-zA-Z@]+)|.)")
_ARGUMENT = lazy_pattern(r"\s*+(\\[a-zA-Z@]+|\\.|[^}])")
_OPTION = lazy_pattern(r"\s*+\[([^\]]{0,999})\]")
_ENDS_IN_COMMAND = lazy_pattern(r"\\[a-zA-Z@]+\Z")
_LONGEST_COMMAND = 40
# A macro may call itself, so the work is bounded, in proportion to the source. What is left stays unexpanded.
_SPARE_EXPANSIONS = 500
_MOST_EXPANSIONS = 20_000
_SPARE_CHARACTERS = 20_000
_CHARACTERS_FOR_EACH = 50
_MOST_CHARACTERS = 1_000_000


class Macro(NamedTuple):
    """A command's definition. In its ``body``, #1 stands for the first of its ``arguments``, and so on."""

    body: str
    arguments: int = 0
    default: str | None = None
    """If this is set, the first argument is optional and has this value when it is left out."""


_IF_EQUAL = Macro("#4", 4)
"""etoolbox's ``\\ifstrequal{a}{b}{then}{else}``, the only conditional that is understood."""


def read_macros(source: str) -> dict[str, Macro]:
    """The commands that this LaTeX defines. The first definition of each counts."""
    macros: dict[str, Macro] = {}
    position = 0
    while found := _DEFINITION.search(source, position):
        position = group_end(source, found.end())
        arguments = int(found["count"] or found["parameters"].count("#"))
        macros.setdefault(found["name"], Macro(source[found.end() + 1 : position], arguments, found["default"]))
    return macros


def expand(source: str, macros: dict[str, Macro]) -> str:
    """Replace the macros by their definitions."""
    return expand_tagged(source, "\0" * len(source), macros)[0]


def expand_tagged(source: str, tags: str, macros: dict[str, Macro]) -> tuple[str, str]:
    """As :func:`expand`, where each character has a tag that moves with it. A definition takes its command's tag."""
    position = 0
    expansions_left = min(_SPARE_EXPANSIONS + len(source), _MOST_EXPANSIONS)
    characters_left = min(_SPARE_CHARACTERS + _CHARACTERS_FOR_EACH * len(source), _MOST_CHARACTERS)
    while expansions_left and (command := _COMMAND.search(source, position)):
        macro = _IF_EQUAL if command[1] == "ifstrequal" else macros.get(command[1])
        if macro is None:
            position = command.end()
            continue
        expansions_left -= 1
        position = command.start()
        arguments, end = _arguments(source, tags, command.end(), macro)
        characters_left -= len(macro.body) + (end - command.end()) * max(1, macro.body.count("#"))
        if characters_left < 0:
            break
        text, text_tags = _fill(_body(macro, arguments), tags[position], arguments)
        if _ENDS_IN_COMMAND.search(source, max(0, position - _LONGEST_COMMAND), position):
            text, text_tags = " " + text, tags[position] + text_tags
        source, tags = source[:position] + text + source[end:], tags[:position] + text_tags + tags[end:]
    return source, tags


def _body(macro: Macro, arguments: list[tuple[str, str]]) -> str:
    """The macro's body, or the "then" branch of a conditional whose first two arguments are equal."""
    is_true_condition = macro is _IF_EQUAL and len({text.strip() for text, _ in arguments[:2]}) == 1
    return "#3" if is_true_condition else macro.body


def _arguments(source: str, tags: str, position: int, macro: Macro) -> tuple[list[tuple[str, str]], int]:
    """Each argument's text and tags, and the place where they end."""
    arguments = []
    if macro.default is not None:
        if option := _OPTION.match(source, position):
            arguments.append((option[1], tags[option.start(1) : option.end(1)]))
            position = option.end()
        else:
            arguments.append((macro.default, "\0" * len(macro.default)))
    while len(arguments) < macro.arguments and (found := _ARGUMENT.match(source, position)):
        start, end = found.span(1)
        position = end
        if found[1] == "{":
            start, end = start + 1, group_end(source, start)
            position = end + 1
        arguments.append((source[start:end], tags[start:end]))
    if not macro.arguments:  # TeX drops the spaces after a command's name
        while source[position : position + 1].isspace():
            position += 1
    return arguments, position


def _fill(body: str, tag: str, arguments: list[tuple[str, str]]) -> tuple[str, str]:
    """Put the ``arguments`` into a macro's ``body``. Return the text and its tags; the body's own text gets ``tag``."""
    text = tags = ""
    for index, part in enumerate(re.split(r"(?<!\\)#([1-9])", body)):
        if index % 2 == 0:
            piece, piece_tags = part, tag * len(part)
        else:
            piece, piece_tags = arguments[int(part) - 1] if int(part) <= len(arguments) else ("", "")
        # A space keeps a command's name from running into the letters that come next.
        if _ENDS_IN_COMMAND.search(piece[-_LONGEST_COMMAND:]):
            piece, piece_tags = piece + " ", piece_tags + tag
        text, tags = text + piece, tags + piece_tags
    return text, tags
