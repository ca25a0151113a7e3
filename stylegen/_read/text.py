"""Bytes to text: the one place that knows about encodings and line ends."""

import sys
import unicodedata
from pathlib import Path

from stylegen._errors import StylegenError
from stylegen._output import PathLike


def decode_text(data: bytes, name: str, encoding: str | None = None) -> str:
    """Decode a user's file to NFC text with newline line ends. ``name`` is for messages."""
    try:
        text = data.decode(encoding or "utf-8-sig")
    except UnicodeDecodeError as error:
        raise StylegenError(f"{name}: byte {error.start} is not {error.encoding}") from error
    return unicodedata.normalize("NFC", text.replace("\r\n", "\n").replace("\r", "\n"))


def read_text(path: PathLike, encoding: str | None = None) -> str:
    """Read and decode a file; ``-`` is standard input."""
    try:
        data = sys.stdin.buffer.read() if str(path) == "-" else Path(path).read_bytes()
    except OSError as error:
        raise StylegenError(f"{path}: {error.strerror}") from error
    return decode_text(data, str(path), encoding)
