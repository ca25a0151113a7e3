"""BibTeX's built-in string functions, such as ``substring$`` and ``format.name$``, for the .bst interpreter.

Each keeps the tag of every character, so that a field can be followed through whatever the style does to it.
"""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import Any

from pybtex.bibtex import utils
from pybtex.bibtex.names import NameFormat, NamePart
from pybtex.database import Person

from stylegen._base.reference import PEOPLE_LABELS
from stylegen._text.latex.typesetter import group_end
from stylegen._text.names.bibtex import split_names
from stylegen._text.tagged_text import (
    LITERAL,
    TaggedText,
    concatenate,
    label_of,
    make_tag,
    part_of,
    person_of,
    tagged,
    tags_of,
)

# The letters of a name pattern such as "{ff }{vv }{ll}{, jj}": first, von, last and junior.
_NAME_PART_OF_LETTER = {"f": "given", "v": "family", "l": "family", "j": "suffix"}
_PHRASE_START = re.compile(r"^|:\s+")
_UP_TO_BRACE_OR_PHRASE = re.compile(r"[^{:]*(?::\s*)?")
_COMMAND_OR_LETTERS = re.compile(r"\\([a-zA-Z]+)|\w+")
# LaTeX commands that are letters and have an upper-case form, such as \oe and \OE.
_CASED_COMMANDS = ("oe", "ae", "aa", "o", "l")
_PUNCTUATION = re.compile(r"[^\w\s~-]|_")
_BLANK = re.compile(r"[\s~-]")
_FOREIGN_LETTER = re.compile(r"\{\\(oe|ae|aa|ss|o|l|i|j)\}", re.IGNORECASE)
_CACHE_SIZE = 1 << 12
_LOOKAHEAD = 20
"""How many characters ahead in the source a character of a changed copy is looked for."""


class CharacterCode(int):
    """A character's number, which remembers its tag in case it becomes a character again."""

    tag = LITERAL


def join(first: str, second: str) -> str:
    if type(first) is TaggedText or type(second) is TaggedText:
        return tagged(first + second, tags_of(first) + tags_of(second))
    return first + second


def substring(text: str, start: int, length: int) -> str:
    """``start`` counts from 1. A negative one counts from the end, and the substring then ends there."""
    if length <= 0 or start == 0 or abs(start) > len(text):
        return ""
    if start > 0:
        begin, end = start - 1, start - 1 + length
    else:
        end = len(text) + start + 1
        begin = max(0, end - length)
    return tagged(text[begin:end], text.tags[begin:end]) if type(text) is TaggedText else text[begin:end]


def add_period(text: str) -> str:
    return text if not text or text.rstrip("}").endswith((".", "?", "!")) else join(text, ".")


def change_case(text: str, mode: str) -> str:
    """``mode`` is "l" for lower case, "u" for upper case, or "t" for lower case except where a phrase starts."""
    mode = mode[:1].lower()
    return _retagged(text, _in_case(text, mode)) if mode in ("l", "u", "t") else text


@lru_cache(_CACHE_SIZE)
def _in_case(text: str, mode: str) -> str:
    convert = str.upper if mode == "u" else str.lower
    phrase_starts = {match.end() for match in _PHRASE_START.finditer(text)} if mode == "t" else set()
    pieces = []
    position = 0
    while position < len(text):
        keeps_first = position in phrase_starts
        if text[position] == "{":
            piece = text[position : group_end(text, position) + 1]
            pieces.append(piece if keeps_first else _group_in_case(piece, convert))
        else:
            piece = _UP_TO_BRACE_OR_PHRASE.match(text, position)[0]  # type: ignore[index]
            pieces.append(piece[0] + convert(piece[1:]) if keeps_first else convert(piece))
        position += len(piece)
    return "".join(pieces)


def _group_in_case(group: str, convert: Callable[[str], str]) -> str:
    r"""Braces protect their text, unless they hold a special character such as {\"O}. pybtex would leave that too."""
    if not group.startswith("{\\"):
        return group

    def convert_letters(match: re.Match[str]) -> str:
        is_other_command = match[1] and match[1].lower() not in _CASED_COMMANDS
        return match[0] if is_other_command else convert(match[0])

    return _COMMAND_OR_LETTERS.sub(convert_letters, group)


def purify(text: str) -> str:
    """Keep only letters, digits and spaces, as styles do to make a sort key."""
    return _retagged(text, _purified(text))


@lru_cache(_CACHE_SIZE)
def _purified(text: str) -> str:
    if "{\\" in text:
        return str(utils.bibtex_purify(_FOREIGN_LETTER.sub(r"\1", text)))
    return _BLANK.sub(" ", _PUNCTUATION.sub("", text))


def text_length(text: str) -> int:
    return utils.bibtex_len(text) if "{\\" in text else len(text) - text.count("{") - text.count("}")


def text_prefix(text: str, length: int) -> str:
    if length <= 0:
        return ""
    prefix = utils.bibtex_prefix(text, length) if "{" in text else text[:length]
    prefix += "}" * (prefix.count("{") - prefix.count("}"))
    return tagged(prefix, text.tags[: len(prefix)].ljust(len(prefix), LITERAL)) if type(text) is TaggedText else prefix


def character_code(text: str) -> int:
    code = CharacterCode(ord(text) if len(text) == 1 else 0)
    code.tag = tags_of(text)[:1] or LITERAL
    return code


def code_character(code: int) -> str:
    return tagged(chr(code), code.tag) if isinstance(code, CharacterCode) else chr(code)


def _retagged(source: str, result: str) -> str:
    """Give a changed copy of the source, perhaps with characters left out, the source's tags."""
    if type(source) is not TaggedText:
        return result
    tags = source.tags
    if len(result) == len(source):
        return tagged(result, tags)
    if tags.count(tags[0]) == len(tags):
        return tagged(result, tags[0] * len(result))
    kept = []
    position = 0
    for character in result:
        found = source.find(character, position, position + _LOOKAHEAD) if character.isalnum() else -1
        kept.append(tags[found if found >= 0 else min(position, len(tags) - 1)])
        position = max(position, found + 1)
    return tagged(result, "".join(kept))


@lru_cache(_CACHE_SIZE)
def _names_with_offsets(names: str) -> list[tuple[str, int]]:
    """Each name in a list, and where it starts."""
    found = []
    position = 0
    for name in split_names(names):
        position = names.index(name, position)
        found.append((name, position))
        position += len(name)
    return found


def count_names(names: str) -> int:
    return len(_names_with_offsets(names))


def format_name(names: str, number: int, pattern: str) -> str:
    """Print the ``number``-th name of the list, counted from 1, by a pattern. Each part gets its own tag."""
    listed = _names_with_offsets(names)
    if not listed:
        return ""
    name, start = listed[min(max(number, 1), len(listed)) - 1]
    tag = tags_of(names)[start : start + len(name)].lstrip(LITERAL)[:1] or LITERAL
    # A style may take one name out of the list first, and format it afterwards.
    return _formatted_name(name, pattern, label_of(tag), person_of(tag) if part_of(tag) else number)


@lru_cache(_CACHE_SIZE)
def _formatted_name(name: str, pattern: str, label: str | None, number: int) -> str:
    person = _person(name)
    pieces: list[str] = []
    for part in _name_format(pattern).parts:
        text = part.format(person)
        if not (text and label and isinstance(part, NamePart) and part.format_char):
            pieces.append(text)
            continue
        # Only the name is tagged, and not the pattern's own text round it. An initial keeps its full stop.
        start = len(part.pre_text)
        end = len(text.rstrip("~ ")) - len(part.post_text.rstrip("~ "))
        if part.abbreviate and text.startswith(".", end):
            end += 1
        tag = make_tag(label, _NAME_PART_OF_LETTER[part.format_char] if label in PEOPLE_LABELS else None, number)
        pieces += text[:start], tagged(text[start:end], tag * len(text[start:end])), text[end:]
    return concatenate(*pieces)


@lru_cache(_CACHE_SIZE)
def _person(name: str) -> Any:
    return Person(name)


@lru_cache(_CACHE_SIZE)
def _name_format(pattern: str) -> Any:
    return NameFormat(pattern)
