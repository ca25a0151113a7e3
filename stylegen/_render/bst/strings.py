"""BibTeX's string functions, keeping each character's tag. pybtex computes the text."""

import re
from functools import lru_cache
from typing import Any

from pybtex.bibtex import utils
from pybtex.bibtex.names import NameFormat, NamePart
from pybtex.database import Person

from stylegen._bib.people import split_names
from stylegen._reference import PEOPLE_LABELS
from stylegen._render.tagged_text import (
    LITERAL,
    Tagged,
    concatenate,
    label_of,
    make_tag,
    part_of,
    person_of,
    tagged,
    tags_of,
)

_PARTS = {"f": "given", "v": "family", "l": "family", "j": "suffix"}
_KEEPS_CASE = re.compile(r"(^.|:\s+.)", re.DOTALL)
_IMPURE = re.compile(r"[^\w\s~-]|_")
_BLANK = re.compile(r"[\s~-]")
_FOREIGN_LETTER = re.compile(r"\{\\(oe|ae|aa|ss|o|l|i|j)\}", re.IGNORECASE)
_CACHED = 1 << 12


class Code(int):
    """A character's number, which remembers its tag in case it becomes a character again."""

    tag = LITERAL


def join(first: str, second: str) -> str:
    if type(first) is Tagged or type(second) is Tagged:
        return tagged(first + second, tags_of(first) + tags_of(second))
    return first + second


def substring(text: str, start: int, length: int) -> str:
    if length <= 0 or start == 0 or abs(start) > len(text):
        return ""
    if start > 0:
        begin, end = start - 1, start - 1 + length
    else:
        end = len(text) + start + 1
        begin = max(0, end - length)
    return tagged(text[begin:end], text.tags[begin:end]) if type(text) is Tagged else text[begin:end]


def add_period(text: str) -> str:
    return text if not text or text.rstrip("}").endswith((".", "?", "!")) else join(text, ".")


def change_case(text: str, mode: str) -> str:
    mode = mode[:1].lower()
    if mode not in ("l", "u", "t"):
        return text
    if "{" in text:
        return _retagged(text, _change_case_with_braces(text, mode))
    if mode == "t":
        parts = _KEEPS_CASE.split(text)
        return _retagged(text, "".join(part if index % 2 else part.lower() for index, part in enumerate(parts)))
    return _retagged(text, text.lower() if mode == "l" else text.upper())


@lru_cache(_CACHED)
def _change_case_with_braces(text: str, mode: str) -> str:
    def convert(letter: re.Match[str]) -> str:
        if mode == "u":
            return letter[0] if letter[1] in ("ss", "i", "j") else letter[0].upper()
        return letter[0] if mode == "t" and letter.start() == 0 else letter[0].lower()

    changed: str = utils.change_case(text, mode)
    return _FOREIGN_LETTER.sub(lambda letter: convert(letter) if _is_outermost(letter) else letter[0], changed)


def _is_outermost(match: re.Match[str]) -> bool:
    return match.string.count("{", 0, match.start()) == match.string.count("}", 0, match.start())


def purify(text: str) -> str:
    return _retagged(text, _purified(text))


@lru_cache(_CACHED)
def _purified(text: str) -> str:
    if "{\\" in text:
        return str(utils.bibtex_purify(_FOREIGN_LETTER.sub(r"\1", text)))
    return _BLANK.sub(" ", _IMPURE.sub("", text))


def text_length(text: str) -> int:
    return utils.bibtex_len(text) if "{\\" in text else len(text) - text.count("{") - text.count("}")


def text_prefix(text: str, length: int) -> str:
    if length <= 0:
        return ""
    prefix = utils.bibtex_prefix(text, length) if "{" in text else text[:length]
    prefix += "}" * (prefix.count("{") - prefix.count("}"))
    return tagged(prefix, text.tags[: len(prefix)].ljust(len(prefix), LITERAL)) if type(text) is Tagged else prefix


def character_code(text: str) -> int:
    code = Code(ord(text) if len(text) == 1 else 0)
    code.tag = tags_of(text)[:1] or LITERAL
    return code


def code_character(code: int) -> str:
    return tagged(chr(code), code.tag) if isinstance(code, Code) else chr(code)


def _retagged(source: str, result: str) -> str:
    """Give a changed copy of the source, perhaps with characters left out, the source's tags."""
    if type(source) is not Tagged:
        return result
    tags = source.tags
    if len(result) == len(source):
        return tagged(result, tags)
    if tags.count(tags[0]) == len(tags):
        return tagged(result, tags[0] * len(result))
    kept = []
    position = 0
    for character in result:
        found = source.find(character, position, position + 20) if character.isalnum() else -1
        kept.append(tags[found if found >= 0 else min(position, len(tags) - 1)])
        position = max(position, found + 1)
    return tagged(result, "".join(kept))


@lru_cache(_CACHED)
def _names(names: str) -> list[tuple[str, int]]:
    """Each name in a list, and where it starts."""
    found = []
    position = 0
    for name in split_names(names):
        position = names.index(name, position)
        found.append((name, position))
        position += len(name)
    return found


def count_names(names: str) -> int:
    return len(_names(names))


def format_name(names: str, number: int, pattern: str) -> str:
    listed = _names(names)
    if not listed:
        return ""
    name, start = listed[min(max(number, 1), len(listed)) - 1]
    tag = tags_of(names)[start : start + len(name)].lstrip(LITERAL)[:1] or LITERAL
    # A style may take one name out of the list first, and format it afterwards.
    return _formatted(name, pattern, label_of(tag), person_of(tag) if part_of(tag) else number)


@lru_cache(_CACHED)
def _formatted(name: str, pattern: str, label: str | None, number: int) -> str:
    person = _person(name)
    pieces: list[str] = []
    for part in _name_format(pattern).parts:
        text = part.format(person)
        if not (text and label and isinstance(part, NamePart) and part.format_char):
            pieces.append(text)
            continue
        before = len(part.pre_text)
        after = len(text.rstrip("~ ")) - len(part.post_text.rstrip("~ "))
        after += text.startswith(".", after) and part.abbreviate
        tag = make_tag(label, _PARTS[part.format_char] if label in PEOPLE_LABELS else None, number)
        pieces += text[:before], tagged(text[before:after], tag * len(text[before:after])), text[after:]
    return concatenate(*pieces)


@lru_cache(_CACHED)
def _person(name: str) -> Any:
    return Person(name)


@lru_cache(_CACHED)
def _name_format(pattern: str) -> Any:
    return NameFormat(pattern)
