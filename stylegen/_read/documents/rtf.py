"""Reads the paragraphs, notes and fields of an RTF file into a flow document.

The reader of office files calls it for a file's bytes, and ``read_references`` for pasted RTF. It has its own parser
because the libraries for RTF give neither italics nor notes.
"""

import codecs
import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import groupby

from stylegen._base.errors import StylegenError
from stylegen._read.flow_document import (
    FlowDocument,
    FontRun,
    is_heading_style,
    is_list_style,
    paragraph_lines,
    references_in_flow,
)
from stylegen._read.line import DocumentContent

_TOKEN = re.compile(
    rb"\\(?P<word>[a-zA-Z]{1,32})(?P<number>-?\d{1,10})? ?"  # a control word: \i0
    rb"|\\'(?P<byte>[\da-fA-F]{2})"  # a byte in hexadecimal: \'e9
    rb"|\\(?P<sign>.)"  # a control symbol: \~
    rb"|(?P<brace>[{}])"
    rb"|(?P<text>[^\\{}\r\n]+)",
    re.DOTALL,
)
_TEXT_OF_CONTROL_WORD = {
    "line": "\n", "tab": " ", "cell": " ", "~": " ", "emspace": " ", "enspace": " ", "_": "-", "emdash": "—",
    "endash": "–", "lquote": "‘", "rquote": "’", "ldblquote": "“", "rdblquote": "”", "bullet": "•",
    "\\": "\\", "{": "{", "}": "}",
}  # fmt: skip
_PARAGRAPH_ENDS = ("par", "row", "sect", "page", "\n", "\r")
_UNPRINTED_DESTINATIONS = frozenset({
    "colortbl", "info", "pict", "object", "shp", "nonshppict", "header", "headerl", "headerr", "headerf", "footer",
    "footerl", "footerr", "footerf", "xe", "tc", "listtable", "listoverridetable",
})  # fmt: skip
_SEPARATE_DESTINATIONS = ("footnote", "fldinst", "datafield")
"""Groups whose text is kept apart from the paragraph that they stand in."""
_TABLES = ("fonttbl", "stylesheet")
_ENCODING_OF_CHARSET = {
    77: "mac-roman", 128: "cp932", 129: "cp949", 134: "gbk", 136: "cp950", 161: "cp1253", 162: "cp1254",
    163: "cp1258", 177: "cp1255", 178: "cp1256", 186: "cp1257", 204: "cp1251", 222: "cp874", 238: "cp1250",
}  # fmt: skip
_BODY_TEXT_LEVEL = 9
_DEEPEST = 1000


@dataclass(slots=True)
class _RtfGroup:
    """The state between a pair of braces. An inner group begins as a copy of the outer one."""

    runs: list[FontRun] = field(default_factory=list)
    """Where its text goes. The list is shared with the outer group unless this one has its own destination."""
    destination: str = "body"
    """What its text is: "body", "unprinted", or the control word of a footnote, a field or a table."""
    is_italic: bool = False
    is_raised: bool = False
    is_hidden: bool = False
    is_heading: bool = False
    font: int = 0
    style: int = 0
    fallback_length: int = 1
    """How many characters follow each Unicode character as a substitute for old readers. They are skipped."""

    def set_format(self, word: str, number: int) -> None:
        """Apply a control word that formats characters or paragraphs. Any other is ignored."""
        match word:
            case "i":
                self.is_italic = bool(number)
            case "v" | "deleted":
                self.is_hidden = bool(number)
            case "plain":
                self.is_italic = self.is_raised = self.is_hidden = False
            case "super" | "sub" | "nosupersub":
                self.is_raised = word == "super"
            case "pard":
                self.style, self.is_heading = 0, False
            case "s":
                self.style = number
            case "outlinelevel":
                self.is_heading = number < _BODY_TEXT_LEVEL


def read(text: str, name: str) -> DocumentContent:
    """Read RTF that has already been decoded as text, because it was pasted or was saved again by an editor."""
    return references_in_flow(flow_of(re.sub("[^\0-\x7f]", _escaped, text.lstrip()).encode(), name), name)


def _escaped(character: re.Match[str]) -> str:
    """Write a character that is not ASCII as RTF's escapes, one for each UTF-16 code unit."""
    halves = memoryview(character[0].encode("utf-16", "surrogatepass")).cast("H")[1:]
    return "{\\uc0" + "".join(f"\\u{half}" for half in halves) + "}"


def flow_of(data: bytes, name: str) -> FlowDocument:
    reader = _RtfReader()
    for token in _tokens(data):
        reader.take(token)
        if len(reader.groups) > _DEEPEST:
            raise StylegenError(f"{name}: damaged RTF, nested more than {_DEEPEST} deep")
        if len(reader.groups) == 1:  # the document's outermost brace has closed
            return reader.flow
    raise StylegenError(f"{name}: the RTF is cut short")


def _tokens(data: bytes) -> Iterator[re.Match[bytes]]:
    position = 0
    while token := _TOKEN.search(data, position):
        yield token
        position = token.end()
        if token["word"] == b"bin":  # so many bytes of binary data follow
            position += max(0, int(token["number"] or 0))


class _RtfReader:
    def __init__(self) -> None:
        self.flow = FlowDocument()
        self.groups = [_RtfGroup()]
        self._encoding = "cp1252"
        self._font_encodings: dict[int, str] = {}
        self._style_names: dict[int, str] = {}
        self._bytes = bytearray()
        """Text yet to be decoded: a character may take two bytes."""
        self._to_skip = 0
        self._follows_asterisk = False
        """An asterisk marks a destination that a reader should skip if it does not know it."""

    def take(self, token: re.Match[bytes]) -> None:
        if token["text"] or token["byte"]:
            text = token["text"] or bytes([int(token["byte"], 16)])
            self._bytes += text[self._to_skip :]
            self._to_skip = max(0, self._to_skip - len(text))
            return
        self._flush()
        if token["brace"] == b"{":
            self.groups.append(replace(self.groups[-1]))
        elif token["brace"]:
            self._close_group()
        else:
            word = (token["word"] or token["sign"]).decode("latin-1")
            self._control_word(word, int(token["number"] or 1))
            self._follows_asterisk = word == "*"

    def _flush(self) -> None:
        """Decode and write the bytes that have been collected, in the encoding of the current font."""
        self._to_skip = 0
        if self._bytes:
            self._write(self._bytes.decode(self._font_encodings.get(self.groups[-1].font, self._encoding), "replace"))
            self._bytes.clear()

    def _write(self, text: str) -> None:
        group = self.groups[-1]
        if group.destination == "stylesheet":
            self._style_names[group.style] = self._style_names.get(group.style, "") + text.rstrip(";")
        elif group.destination in ("fldinst", "datafield") or (
            group.destination in ("body", "footnote") and not group.is_hidden
        ):
            group.runs.append(FontRun(text, group.is_italic, group.is_raised))

    def _control_word(self, word: str, number: int) -> None:
        group = self.groups[-1]
        if group.destination == "unprinted":
            return
        if word in _SEPARATE_DESTINATIONS or word in _TABLES:
            group.destination, group.runs = word, []
        elif word in _UNPRINTED_DESTINATIONS or self._follows_asterisk:
            group.destination = "unprinted"
        elif word in _TEXT_OF_CONTROL_WORD:
            self._write(_TEXT_OF_CONTROL_WORD[word])
        elif word == "u":
            self._write(chr(number % 0x10000))
            self._to_skip = group.fallback_length
        elif word in _PARAGRAPH_ENDS:
            self._end_paragraph(group)
        else:
            group.set_format(word, number)
            self._set_encoding(group, word, number)

    def _set_encoding(self, group: _RtfGroup, word: str, number: int) -> None:
        """Apply a control word that says how text is encoded. Any other is ignored."""
        match word:
            case "f" | "deff":
                group.font = number
            case "uc":
                group.fallback_length = max(number, 0)
            case "fcharset" if number in _ENCODING_OF_CHARSET:
                self._font_encodings[group.font] = _ENCODING_OF_CHARSET[number]
            case "ansicpg":
                self._encoding = _code_page(number)
            case "mac":
                self._encoding = "mac-roman"

    def _end_paragraph(self, group: _RtfGroup) -> None:
        if group.destination != "body":
            self._write(" ")
            return
        style = self._style_names.get(group.style, "").strip()
        lines = paragraph_lines(_merged_runs(group.runs), heading=group.is_heading or is_heading_style(style))
        self.flow.add(lines, is_listed=is_list_style(style))
        group.runs.clear()

    def _close_group(self) -> None:
        """End a group. If it collected its own text, that becomes a footnote or a field's code."""
        group = self.groups.pop()
        if len(self.groups) == 1:
            self._end_paragraph(group)
        elif group.runs is not self.groups[-1].runs:
            runs = _merged_runs(group.runs)
            text = "".join(run.text for run in runs)
            if group.destination == "footnote":
                self.flow.add_note(paragraph_lines(runs))
            elif group.destination in ("fldinst", "datafield"):
                self.flow.codes.append(text if group.destination == "fldinst" else _from_hexadecimal(text))


def _merged_runs(runs: list[FontRun]) -> list[FontRun]:
    """Merge neighbouring runs in the same font, which also joins the two halves of a UTF-16 surrogate pair."""
    joined = []
    for font_run, same in groupby(runs, key=lambda run: run._replace(text="")):
        halves = "".join(run.text for run in same)
        joined.append(font_run._replace(text=halves.encode("utf-16", "surrogatepass").decode("utf-16", "replace")))
    return joined


def _from_hexadecimal(text: str) -> str:
    try:
        return bytes.fromhex(text).decode("utf-8", "replace")
    except ValueError:
        return ""


def _code_page(number: int) -> str:
    try:
        return codecs.lookup(f"cp{number}").name
    except LookupError:
        return "mac-roman" if number == 10_000 else "cp1252"
