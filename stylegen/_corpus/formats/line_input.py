"""Reads a corpus file line by line, and warns of bad lines, for the formats jsonl, tagged and conll."""

import codecs
import io
import sys
from collections.abc import Iterator
from contextlib import nullcontext
from pathlib import Path

from stylegen._base.errors import StylegenError, log
from stylegen._base.input import decode_text
from stylegen._base.output import PathLike

_HEAD_BYTES = 1 << 16


def numbered_lines(path: PathLike, encoding: str | None) -> Iterator[tuple[int, str]]:
    """The lines of a file or of standard input, numbered from 1.

    UTF-8 is read as a stream, and is not normalised, since offsets count its code points. A file in another encoding is
    read whole.
    """
    try:
        with nullcontext(sys.stdin.buffer) if str(path) == "-" else Path(path).open("rb") as stream:
            head = stream.read(_HEAD_BYTES) + stream.readline()
            if not _is_utf8(head) or encoding not in (None, "utf-8"):
                yield from enumerate(decode_text(head + stream.read(), str(path), encoding).split("\n"), 1)
                return
            first_lines = io.BytesIO(head.removeprefix(codecs.BOM_UTF8))
            lines = (line for source in (first_lines, stream) for chunk in source for line in chunk.splitlines())
            for number, line in enumerate(lines, 1):
                yield number, line.decode() if _is_utf8(line) else decode_text(line, f"{path}:{number}")
    except OSError as error:
        raise StylegenError(f"{path}: {error.strerror}") from error


def _is_utf8(data: bytes) -> bool:
    try:
        return "\0" not in data.decode()
    except UnicodeDecodeError:
        return False


def skip(path: PathLike, number: int, cause: str) -> None:
    log.warning("%s:%d: skipped: %s", path, number, cause)


def without_nulls(text: str) -> str:
    """Replace zero bytes with spaces before writing, since they would make the file look like UTF-16."""
    return text.replace("\0", " ")
