"""Reads the text of a bibliography's file, which may be compressed with gzip. Uploaded files are decoded here too."""

import gzip
import io
import re
import zlib
from collections.abc import Iterator

from stylegen._base.errors import StylegenError
from stylegen._base.input import decode_text, join_chunks, open_chunks
from stylegen._base.limits import LARGEST_TEXT_FILE, check_expansion
from stylegen._base.output import PathLike
from stylegen._bib.format_detection import GZIP_SIGNATURE

# An XML declaration is believed only if it names a code page. Files that claim UTF-8 or UTF-16 are often neither.
_DECLARED_CODE_PAGE = re.compile(rb"<\?xml[^>]{0,40}encoding=[\"'](ISO-8859-[2-9]|windows-125\d|GBK|GB2312)[\"']", re.I)
_CHUNK_BYTES = 1 << 20


def read_source(path: PathLike, encoding: str | None = None) -> str:
    """The text of the file at ``path`` (``-`` is standard input), in the ``encoding`` given or else detected."""
    with open_chunks(path) as chunks:
        return decode_source(join_chunks(chunks, str(path), LARGEST_TEXT_FILE), str(path), encoding)


def decode_source(data: bytes, name: str, encoding: str | None, limit: int = LARGEST_TEXT_FILE) -> str:
    """As :func:`read_source`, for a file's bytes. They may unpack to no more than ``limit``."""
    if data.startswith(GZIP_SIGNATURE):
        data = _unpacked(data, name, limit)
    if not encoding and (declared := _DECLARED_CODE_PAGE.match(data)):
        encoding = declared[1].decode()
    return decode_text(data, name, encoding)


def _unpacked(data: bytes, name: str, limit: int) -> bytes:
    try:
        return join_chunks(_unpacked_chunks(data, name), name, limit)
    except (EOFError, OSError, zlib.error) as error:
        raise StylegenError(f"{name}: a damaged gzip file: {error}") from error


def _unpacked_chunks(data: bytes, name: str) -> Iterator[bytes]:
    with gzip.GzipFile(fileobj=io.BytesIO(data)) as stream:
        while chunk := stream.read(_CHUNK_BYTES):
            check_expansion(name, stream.tell(), len(data))
            yield chunk
