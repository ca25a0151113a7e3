"""Keeps an RTF file's table of fonts, for the RTF reader. The font decides which characters the bytes stand for."""

import codecs

from stylegen._read.documents.symbol_font import has_own_encoding

_ENCODING_OF_CHARSET = {
    0: "cp1252", 77: "mac-roman", 128: "cp932", 129: "cp949", 130: "johab", 134: "gbk", 136: "cp950", 161: "cp1253",
    162: "cp1254", 163: "cp1258", 177: "cp1255", 178: "cp1256", 186: "cp1257", 204: "cp1251", 222: "cp874",
    238: "cp1250", 254: "cp437", 255: "cp850",
}  # fmt: skip
_ENCODING_OF_PLATFORM = {"mac": "mac-roman", "pc": "cp437", "pca": "cp850"}


class RtfFonts:
    """Fonts are known by their numbers."""

    def __init__(self) -> None:
        self.default = 0
        self._document_encoding = "cp1252"
        self._encodings: dict[int, str] = {}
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

    def decode(self, data: bytes, font: int) -> str:
        """Decode text. The bytes of a symbol font keep their codes, which are looked up later."""
        if has_own_encoding(self.name(font)):
            return data.decode("latin-1")
        return data.decode(self._encodings.get(font, self._document_encoding), "replace")


def _code_page(number: int) -> str:
    try:
        return codecs.lookup(f"cp{number}").name
    except LookupError:
        return "mac-roman" if number == 10_000 else "cp1252"
