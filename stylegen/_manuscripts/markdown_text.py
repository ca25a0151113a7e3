"""Gives the words of a Markdown or plain text without its markup, and the place of each in the file, for ``text_copy``.

Code, mathematics, addresses and comments are hidden, so that the ``[1]`` of ``row[1]`` is never taken for a citation.
"""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._manuscripts.citations.body_text import as_raised

HIDDEN = "\ufffc"
FRONT_MATTER = lazy_pattern(r"(?s)\A\ufeff?---[ \t]*\r?\n(?=\S).*?\n(?P<closing>(?:---|\.\.\.)[ \t]*(?:\r?\n|\Z))")

_FENCED_CODE = r"^[ \t]*(?P<fence>```+|~~~+)(?s:.*?)(?:^[ \t]*(?P=fence)|\Z)"
_CODE = r"(?P<ticks>`+)[^`\n]+(?P=ticks)"
_MATHEMATICS = r"\$\$(?s:.{1,2000}?)\$\$|(?<![\\\w])\$[^\s$\d][^$\n]{0,200}(?<![\s\\])\$(?!\d)"
_ADDRESS = r"(?<=\])\((?:[^\s()]|\([^\s()]*\))*[#/.](?:[^\s()]|\([^\s()]*\))*(?: \"[^\"\n]*\")?\)"
_LINK_DEFINITION = r"^ {0,3}\[[^\]^\n]+\]:[ \t]*\S+[ \t\r]*$|(?<=[^\W\d]\])\[\d+\]"
_URL = r"https?://[^\s<>()]+"
_LINE_ENDS = (
    r"(?P<paragraph_end>[ \t]*\r?\n(?:[ \t]*\r?\n)+|\r?\n(?=[#|]|\[\^))|(?P<space>[ \t]*\r?\n[ \t]*|[\t\xa0\u202f])"
)
_ACCENTED = r"(?P<accented>\w[\u0300-\u036f]+)"
_IN_TEXT = lazy_pattern(rf"(?P<hidden>{_URL})|{_LINE_ENDS}|{_ACCENTED}")
_IN_MARKDOWN = lazy_pattern(
    rf"(?m)(?P<hidden>{_FENCED_CODE}|{_CODE}|{_MATHEMATICS}|<!--(?s:.*?)-->|{_LINK_DEFINITION}|{_URL})"
    rf"|(?P<address>{_ADDRESS})"
    r"|(?P<raised><sup>[^<>\n]{1,80}</sup>|(?<!\[)\^[\d\\\[(][\d,–\\\[\]() -]{0,80}\^)"
    r"|(?P<escaped>\\[^\w\s]|&amp;|(?<=\d)--(?=\d)|(?<=\])--(?=\\?\[))"
    r"|(?P<emphasis>\*{1,3}(?=\S)|(?<=\S)\*{1,3}|(?<!\w)_{1,2}(?=\w)|(?<=[\w.])_{1,2}(?!\w))"
    rf"|{_LINE_ENDS}|{_ACCENTED}"
)
_MEANING_OF_ESCAPE = {"&amp;": "&", "--": "–"}
_MEANING_OF_GROUP = {"hidden": HIDDEN, "paragraph_end": "\n", "space": " ", "emphasis": ""}


class SourceCharacter(NamedTuple):
    """A character that the reader sees, and the stretch of the file that prints it."""

    text: str
    start: int
    end: int


def visible_characters(source: str, skipped: Sequence[tuple[int, int]], *, is_markdown: bool) -> list[SourceCharacter]:
    """The characters of the ``source``. Each of the ``skipped`` stretches, which are in order, is one line break."""
    front_matter = FRONT_MATTER.match(source) if is_markdown else None
    position = front_matter.end() if front_matter else 0
    characters: list[SourceCharacter] = []
    for start, end in [*skipped, (len(source), len(source))]:
        for markup in (_IN_MARKDOWN if is_markdown else _IN_TEXT).finditer(source, position, start):
            characters += _as_typed(source, position, markup.start())
            if markup.lastgroup == "address" and characters:  # it goes when the link's text is replaced
                characters[-1] = characters[-1]._replace(end=markup.end())
            else:
                characters += _printed_by(markup)
            position = markup.end()
        characters += [*_as_typed(source, position, start), SourceCharacter("\n", start, end)]
        position = end
    return characters


def _as_typed(source: str, start: int, end: int) -> Iterator[SourceCharacter]:
    return (SourceCharacter(source[place], place, place + 1) for place in range(start, end))


def _printed_by(markup: re.Match[str]) -> list[SourceCharacter]:
    match markup.lastgroup:
        case "raised":
            text = as_raised(re.sub(r"</?sup>|[\\^]", "", markup[0]).replace("--", "–"))
        case "escaped":
            text = _MEANING_OF_ESCAPE.get(markup[0], markup[0][-1])
        case "accented":
            text = unicodedata.normalize("NFC", markup[0])
        case group:
            text = _MEANING_OF_GROUP.get(group or "", "")
    return [SourceCharacter(character, *markup.span()) for character in text]
