"""Keeps an RTF file's table of fonts, for the RTF reader. The font decides which characters the bytes stand for."""

import codecs

from stylegen._base.errors import log
from stylegen._base.input import codec_name, is_garbled_as_western
from stylegen._read.documents.symbol_font import has_own_encoding

_ENCODING_OF_CHARSET = {
    0: "cp1252", 77: "mac-roman", 128: "cp932", 129: "cp949", 130: "johab", 134: "gbk", 136: "cp950", 161: "cp1253",
    162: "cp1254", 163: "cp1258", 177: "cp1255", 178: "cp1256", 186: "cp1257", 204: "cp1251", 222: "cp874",
    238: "cp1250", 254: "cp437", 255: "cp850",
}  # fmt: skip
_ENCODING_OF_PLATFORM = {"mac": "mac-roman", "pc": "cp437", "pca": "cp850"}
_WESTERN = "cp1252"
_UNDECLARED = f"is in no known, declared encoding, and was read as {_WESTERN}"


class RtfFonts:
    """Fonts are known by their numbers.

    A ``requested`` encoding replaces a missing one, and also Windows-1252, which many programs declare for any text.
    """

    def __init__(self, requested: str | None) -> None:
        self.default = 0
        self._requested = codec_name(requested)
        self._document_encoding: str | None = None
        self._encodings: dict[int, str | None] = {}
        self._doubts: dict[str, str] = {}
        """Each doubt about the decoding, with the first text that raised it."""
        self._names: dict[int, str] = {}

    def apply(self, word: str, number: int, font: int) -> None:
        """Apply a control word that says how the document or the ``font`` is encoded. Any other is ignored."""
        if word == "deff":
            self.default = number
        elif word == "fcharset" and number in _ENCODING_OF_CHARSET:
            self._encodings[font] = _ENCODING_OF_CHARSET[number]
        elif word == "cpg":
            self._encodings[font] = _code_page(number)
        elif word == "ansicpg":
            self._document_encoding = _code_page(number)
        elif word in _ENCODING_OF_PLATFORM:
            self._document_encoding = _ENCODING_OF_PLATFORM[word]

    def add_to_name(self, font: int, text: str) -> None:
        self._names[font] = self._names.get(font, "") + text

    def name(self, font: int) -> str:
        return self._names.get(font, "").partition(";")[0].strip()

    def decode(self, data: bytes, font: int, *, is_printed: bool) -> str:
        """Decode text. The bytes of a symbol font keep their codes, which are looked up later."""
        if has_own_encoding(self.name(font)):
            return data.decode("latin-1")
        declared = self._encodings.get(font) or self._document_encoding
        encoding = declared if declared and declared != _WESTERN else self._requested or _WESTERN
        text = data.decode(encoding, "replace")
        if is_printed and not data.isascii():
            self._note_doubt(text, declared, encoding)
        return text

    def _note_doubt(self, text: str, declared: str | None, used: str) -> None:
        if not declared and not self._requested:
            self._doubts.setdefault(_UNDECLARED, text)
        elif "\ufffd" in text or (used == _WESTERN and is_garbled_as_western(text)):
            self._doubts.setdefault(f"seems not to be in {used}, as which it was read", text)

    def warn_of_doubts(self, name: str) -> None:
        """``name`` is that of the file."""
        for doubt, text in self._doubts.items():
            first = next((place for place, character in enumerate(text) if not character.isascii()), 0)
            excerpt = text[max(first - 10, 0) : first + 10]
            log.warning("%s: %r %s; if that is wrong, give --encoding", name, excerpt, doubt)


def _code_page(number: int) -> str | None:
    try:
        return codecs.lookup(f"cp{number}").name
    except LookupError:
        return "mac-roman" if number == 10_000 else None
