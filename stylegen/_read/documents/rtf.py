"""Reads the paragraphs, notes and fields of an RTF file into a flow document.

The reader of office files calls it for a file's bytes, and ``read_references`` for pasted RTF. It has its own parser
because the libraries for RTF give neither italics nor notes.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import groupby
from xml.etree.ElementTree import Element, SubElement

from stylegen._base.errors import StylegenError, log
from stylegen._read.documents.equations import OMML_SIGNS, OMML_TAGS, omml_text
from stylegen._read.documents.rtf_fonts import RtfFonts
from stylegen._read.documents.symbol_font import as_printed, symbol_of_field
from stylegen._read.flow_document import (
    EMBEDDED_OBJECT,
    PICTURE,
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
    rb"|(?P<text>[^\\{}\r\n\0]+)",
    re.DOTALL,
)
# The error handler "surrogateescape" keeps each byte that is not UTF-8 as a character of the second range.
_DECODED_NON_ASCII = re.compile("[^\0-\x7f\udc80-\udcff]")
_TEXT_OF_CONTROL_WORD = {
    "line": "\n", "tab": " ", "cell": " ", "~": " ", "emspace": " ", "enspace": " ", "_": "-", "emdash": "—",
    "endash": "–", "lquote": "‘", "rquote": "’", "ldblquote": "“", "rdblquote": "”", "bullet": "•",
    "nestcell": " ", "qmspace": " ", "zwj": "\u200d", "zwnj": "\u200c", "\\": "\\", "{": "{", "}": "}",
}  # fmt: skip
_PARAGRAPH_ENDS = ("par", "row", "sect", "page", "\n", "\r")
_UNPRINTED_DESTINATIONS = frozenset({
    "colortbl", "info", "pict", "object", "shp", "nonshppict", "header", "headerl", "headerr", "headerf", "footer",
    "footerl", "footerr", "footerf", "xe", "tc", "listtable", "listoverridetable", "mmathPict",
})  # fmt: skip
_SEPARATE_DESTINATIONS = ("footnote", "fldinst", "datafield")
"""Groups whose text is kept apart from the paragraph that they stand in."""
_TABLES = ("fonttbl", "stylesheet")
_LOSS_OF_DESTINATION = {"pict": PICTURE, "shppict": PICTURE, "object": EMBEDDED_OBJECT}
_BODY_TEXT_LEVEL = 9
_DEEPEST = 1000
_DEEPEST_EQUATION = 100


@dataclass(slots=True)
class _RtfGroup:
    """The state between a pair of braces. An inner group begins as a copy of the outer one."""

    runs: list[FontRun] = field(default_factory=list)
    """Where its text goes. The list is shared with the outer group unless this one has its own destination."""
    destination: str = "body"
    """What its text is: "body", "unprinted", or the control word of a footnote, a field or a table."""
    is_italic: bool = False
    is_raised: bool = False
    is_lowered: bool = False
    is_hidden: bool = False
    is_substitute: bool = False
    """Whether its text is a poorer copy, for old readers, of something that is read in another form."""
    is_heading: bool = False
    font: int = 0
    style: int = 0
    fallback_length: int = 1
    """How many characters follow each Unicode character as a substitute for old readers. They are skipped."""
    equation: Element | None = None
    """Inside an equation, the part that the text goes to. RTF's equations are Word's, with "m" before each tag."""
    equation_depth: int = 0

    def is_printed(self) -> bool:
        return self.destination in ("body", "footnote") and not (self.is_hidden or self.is_substitute)

    def add(self, run: FontRun) -> None:
        if self.equation is None:
            self.runs.append(run)
        elif self.equation.tag in OMML_SIGNS:
            self.equation.set("val", run.text)
        else:
            SubElement(self.equation, "t").text = run.text

    def begin_part_of_equation(self, word: str) -> bool:
        """If ``word`` begins an equation or a part of one, direct the text there and return True."""
        if self.equation is None:
            self.equation = Element("oMath") if word == "mmath" else None
            return self.equation is not None
        tag = word.removeprefix("m")
        is_part = word != tag and (tag in OMML_TAGS or tag.endswith("Pr") or tag.startswith("oMath"))
        if is_part and self.equation_depth < _DEEPEST_EQUATION:
            self.equation, self.equation_depth = SubElement(self.equation, tag), self.equation_depth + 1
        return is_part

    def set_format(self, word: str, number: int) -> None:
        """Apply a control word that formats characters or paragraphs. Any other is ignored."""
        match word:
            case "i":
                self.is_italic = bool(number)
            case "v" | "deleted":
                self.is_hidden = bool(number)
            case "plain":
                self.is_italic = self.is_raised = self.is_lowered = self.is_hidden = False
            case "super" | "sub" | "nosupersub":
                self.is_raised, self.is_lowered = word == "super", word == "sub"
            case "pard":
                self.style, self.is_heading = 0, False
            case "s":
                self.style = number
            case "outlinelevel":
                self.is_heading = number < _BODY_TEXT_LEVEL


def read(text: str, name: str) -> DocumentContent:
    """Read RTF that has already been decoded as text, because it was pasted or was saved again by an editor."""
    return references_in_flow(flow_of(text.lstrip().encode("utf-8", "replace"), name), name)


def _without_utf8(data: bytes, name: str) -> bytes:
    """RTF has no UTF-8, but scripts and editors write it, so it is turned into RTF's escapes.

    Text in a code page is hardly ever valid UTF-8. If most is, the file is a mix, and only the rest stays as bytes.
    """
    text = data.decode("utf-8", "surrogateescape")
    other_bytes = len(data) - len(data.decode("utf-8", "ignore").encode())
    escaped, in_utf8 = _DECODED_NON_ASCII.subn(_escaped, text)
    if in_utf8 < other_bytes:
        return data
    if other_bytes:
        log.warning("%s: the RTF mixes UTF-8 with another encoding; check its accented letters", name)
    return escaped.encode("utf-8", "surrogateescape")


def _escaped(character: re.Match[str]) -> str:
    """Write a character that is not ASCII as RTF's escapes, one for each UTF-16 code unit."""
    halves = memoryview(character[0].encode("utf-16", "surrogatepass")).cast("H")[1:]
    return "{\\uc0" + "".join(f"\\u{half}" for half in halves) + "}"


def flow_of(data: bytes, name: str, encoding: str | None = None) -> FlowDocument:
    fonts = RtfFonts(encoding)
    reader = _RtfReader(fonts)
    for token in _tokens(_without_utf8(data, name)):
        reader.take(token)
        if len(reader.groups) > _DEEPEST:
            raise StylegenError(f"{name}: damaged RTF, nested more than {_DEEPEST} deep")
        if len(reader.groups) == 1:  # the document's outermost brace has closed
            fonts.warn_of_doubts(name)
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
    def __init__(self, fonts: RtfFonts) -> None:
        self.flow = FlowDocument()
        self.groups = [_RtfGroup()]
        self._fonts = fonts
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
        elif token["brace"]:
            self._flush()
            if token["brace"] == b"{":
                self.groups.append(replace(self.groups[-1]))
            else:
                self._close_group()
        else:
            self._take_control_word((token["word"] or token["sign"]).decode("latin-1"), int(token["number"] or 1))

    def _take_control_word(self, word: str, number: int) -> None:
        if self._to_skip and word in _TEXT_OF_CONTROL_WORD:  # the substitute for a Unicode character
            self._to_skip -= 1
            return
        self._flush()
        self._control_word(word, number)
        self._follows_asterisk = word == "*"

    def _flush(self) -> None:
        """Decode and write the bytes that have been collected, in the encoding of the current font."""
        self._to_skip = 0
        if self._bytes:
            group = self.groups[-1]
            text = self._fonts.decode(bytes(self._bytes), group.font, is_printed=group.is_printed())
            self._write(text, is_in_font=True)
            self._bytes.clear()

    def _write(self, text: str, *, is_in_font: bool = False) -> None:
        """``is_in_font`` says that the text is made of the font's own codes, which matters in a symbol font."""
        group = self.groups[-1]
        if group.destination == "stylesheet":
            self._style_names[group.style] = self._style_names.get(group.style, "") + text.rstrip(";")
        elif group.destination == "fonttbl":
            self._fonts.add_to_name(group.font, text)
        elif group.destination in ("fldinst", "datafield"):
            group.runs.append(FontRun(text))
        elif group.is_printed():
            run = FontRun(text, group.is_italic, group.is_raised, group.is_lowered)
            group.add(as_printed(run, self._fonts.name(group.font)) if is_in_font else run)

    def _control_word(self, word: str, number: int) -> None:
        group = self.groups[-1]
        if group.destination == "unprinted" or self._begin_destination(group, word):
            return
        if word in _TEXT_OF_CONTROL_WORD:
            self._write(_TEXT_OF_CONTROL_WORD[word])
        elif word == "u":
            code = number % 0x10000
            self._write(chr(code), is_in_font=code > 0xFF)
            self._to_skip = group.fallback_length
        elif word in _PARAGRAPH_ENDS:
            if not (group.is_hidden and word == "par"):  # a deleted or hidden mark joins two paragraphs
                self._end_paragraph(group)
        else:
            self._set_property(group, word, number)

    def _begin_destination(self, group: _RtfGroup, word: str) -> bool:
        """If ``word`` says what the group's text is for, note that and return True."""
        if word in _SEPARATE_DESTINATIONS or word in _TABLES:
            group.destination, group.runs = word, []
        elif word == "upr":  # the text follows twice: in a code page, and then in Unicode after "ud"
            group.is_substitute = True
        elif word == "ud":
            group.is_substitute = False
        elif group.begin_part_of_equation(word):
            pass
        elif word in _UNPRINTED_DESTINATIONS or self._follows_asterisk:
            self._skip_destination(group, word)
        else:
            return False
        return True

    def _skip_destination(self, group: _RtfGroup, word: str) -> None:
        if word in _LOSS_OF_DESTINATION and group.is_printed() and group.equation is None:
            group.runs.append(FontRun("", lost=_LOSS_OF_DESTINATION[word]))
        group.destination = "unprinted"

    def _set_property(self, group: _RtfGroup, word: str, number: int) -> None:
        if word in ("f", "deff", "plain"):
            group.font = self._fonts.default if word == "plain" else number
        elif word == "uc":
            group.fallback_length = max(number, 0)
        group.set_format(word, number)
        self._fonts.apply(word, number, group.font)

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
        elif group.equation is not None and self.groups[-1].equation is None:
            self._write(omml_text(group.equation))
        elif group.runs is not self.groups[-1].runs:
            runs = _merged_runs(group.runs)
            text = "".join(run.text for run in runs)
            if group.destination == "footnote":
                self.flow.add_note(paragraph_lines(runs))
            elif group.destination == "datafield":
                self.flow.codes.append(_from_hexadecimal(text))
            elif group.destination == "fldinst":
                self._read_field_code(text)

    def _read_field_code(self, code: str) -> None:
        self.flow.codes.append(code)
        whole_field = self.groups[-1]
        if whole_field.is_printed() and (symbol := symbol_of_field(code)):
            whole_field.add(symbol._replace(is_italic=whole_field.is_italic))
            whole_field.is_substitute = len(self.groups) > 2  # any result that follows only repeats the symbol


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
