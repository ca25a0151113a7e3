"""Reads users' files and decodes them to text. The readers of bibliographies, documents and corpora all call it.

It is the one place that knows about encodings and line ends. A file in no stated encoding is read as UTF-8, and any
bytes that are not UTF-8 as Windows-1252 ("Western"), with a warning.
"""

import codecs
import io
import re
import sys
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, nullcontext, suppress
from itertools import chain
from pathlib import Path

from stylegen._base.errors import StylegenError, UsageError, log
from stylegen._base.limits import LARGEST_TEXT_FILE, LONGEST_LINE, check_size
from stylegen._base.output import PathLike
from stylegen._base.patterns import lazy_pattern

_CHUNK_BYTES = 1 << 18
_SAMPLE_BYTES = 4096  # how much of a file's start is examined to choose its encoding
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"), (codecs.BOM_UTF32_BE, "utf-32"), (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16"),
)  # fmt: skip
_DECLARATION = rb"(?i)(?:<\?xml[^>]*encoding|<meta[^>]*charset) ?= ?[\"']?([\w-]+)"
# Files often hold more than the encoding that they declare, so browsers read them with these wider ones.
_CODEC_FOR_DECLARED = {"iso8859-1": "cp1252", "ascii": None, "gb2312": "gbk"}
# Python's codecs for host names, mail and its own source. Some fail in ways of their own, or give half a character.
_NOT_FOR_FILES = ("idna", "punycode", "utf-7", "unicode-escape", "raw-unicode-escape")
_CONTROL = lazy_pattern("[\0-\x08\x0e-\x19\x1c-\x1f]")
# The error handler "surrogateescape" turns each byte that is not UTF-8 into one of these characters.
_UNDECODED_BYTE = lazy_pattern("[\udc80-\udcff]")
_UNDECODED_BYTES_AS_WESTERN = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}
# What other code pages look like when read as Western: whole words of accents, or signs and capitals inside words.
_NOT_WESTERN = lazy_pattern(
    r"[À-ÿ]{4}|[¡-ÿ]{6}|\ufffd|[a-zA-Z][‚ƒ„†‡ˆ‰˜ŠŒŽŸ¡-¬¯±³µ¶¸¹¼-¿÷][a-z]|[a-z][À-ÖØ-Þ][a-z]",
)
# UTF-8 that was once decoded as Windows-1252, such as "Ã©" for "é".
_MOJIBAKE = lazy_pattern("Ã[¡-¼][a-z]|â€[“”™œ]")


def decode_text(data: bytes, name: str, encoding: str | None = None) -> str:
    """Decode a user's file to NFC text with newline line ends. ``name`` is for messages."""
    return "".join(decode_chunks([data], name, encoding))


def read_text(path: PathLike, encoding: str | None = None) -> str:
    """Read and decode a file; ``-`` is standard input."""
    with open_chunks(path) as chunks:
        return decode_text(join_chunks(chunks, str(path), LARGEST_TEXT_FILE), str(path), encoding)


@contextmanager
def open_chunks(path: PathLike) -> Iterator[Iterator[bytes]]:
    """A file's bytes, a piece at a time; ``-`` is standard input."""
    try:
        with nullcontext(sys.stdin.buffer) if str(path) == "-" else Path(path).open("rb") as stream:
            yield iter(lambda: stream.read(_CHUNK_BYTES), b"")
    except OSError as error:
        if isinstance(error, IsADirectoryError) and Path(path).suffix == ".pages":
            raise StylegenError(f"{path}: an Apple Pages document; export it to Word or PDF") from error
        raise StylegenError(f"{path}: {error.strerror or error}") from error


def join_chunks(chunks: Iterable[bytes], name: str, limit: int) -> bytes:
    """All the bytes of the file ``name``. It is an error if there are more than ``limit``."""
    data = io.BytesIO()
    for chunk in chunks:
        data.write(chunk)
        check_size(name, data.tell(), limit)
    return data.getvalue()


def decode_chunks(chunks: Iterable[bytes], name: str, encoding: str | None = None) -> Iterator[str]:
    """As :func:`decode_text`, in bounded memory. Each piece of text holds whole lines."""
    chunks = iter(chunks)
    head = next(chunks, b"")
    encoding = _choose_encoding(head, encoding)
    _refuse_binary(head[:_SAMPLE_BYTES].decode(encoding or "latin-1", "replace"), name)
    warned_of_western = warned_of_mojibake = False
    for line, text in _decode_whole_lines(head, chunks, name, encoding):
        if not text.isascii():
            if _UNDECODED_BYTE.search(text):
                text = _as_western(text, name, line, warned_of_western)
                warned_of_western = True
            if not warned_of_mojibake:
                warned_of_mojibake = _warn_of_mojibake(text, name, line)
        # Joined files have byte order marks in the middle, and DOS ends a file with Ctrl-Z.
        yield unicodedata.normalize("NFC", text.replace("\ufeff", "").rstrip("\x1a"))


def _choose_encoding(head: bytes, requested: str | None) -> str | None:
    """The encoding of the file that begins with ``head``, from the best evidence that there is. None without any."""
    return marked_encoding(head) or codec_name(requested) or _unmarked_utf16(head) or _declared_encoding(head)


def _decode_whole_lines(
    head: bytes, chunks: Iterator[bytes], name: str, encoding: str | None
) -> Iterator[tuple[int, str]]:
    """Decode ``head`` and the ``chunks`` after it. Yields runs of whole lines, each with its first line's number."""
    codec = encoding or "utf-8"
    decoder = codecs.getincrementaldecoder(codec)("surrogateescape" if codec == "utf-8" else "strict")
    newline_decoder = io.IncrementalNewlineDecoder(decoder, translate=True)
    line, unfinished_line = 1, ""
    for chunk in chain([head], chunks, [b""]):  # the empty chunk flushes the decoder
        try:
            text = unfinished_line + newline_decoder.decode(chunk, final=not chunk)
        except UnicodeError as error:
            if isinstance(error, UnicodeDecodeError):
                line += error.object.count(b"\n", 0, error.start)
            raise StylegenError(f"{name}:{line}: not valid {encoding}; cut short, or in another encoding") from error
        end = text.rfind("\n") + 1 if chunk else len(text)
        text, unfinished_line = text[:end], text[end:]
        if len(unfinished_line) > LONGEST_LINE and chunk is not head:
            raise StylegenError(f"{name}:{line}: a line longer than the limit of {LONGEST_LINE:,} characters")
        yield line, text
        line += text.count("\n")


def _warn_of_mojibake(text: str, name: str, first_line: int) -> bool:
    """Warn if an earlier program has garbled ``text``, and return whether it has."""
    garbled = _MOJIBAKE.search(text)
    if garbled:
        log.warning(
            "%s is garbled: a program took this UTF-8 text for Windows-1252 and saved it; go back to the original",
            _excerpt_at(text, garbled.start(), name, first_line),
        )
    return garbled is not None


def is_garbled_as_western(text: str) -> bool:
    """Whether ``text``, which was decoded as Windows-1252, seems to have been in UTF-8 or another code page."""
    return bool(_NOT_WESTERN.search(text) or _MOJIBAKE.search(text))


def marked_encoding(head: bytes) -> str | None:
    """The encoding that a byte order mark at the start of ``head`` shows, if there is one."""
    return next((encoding for mark, encoding in _BYTE_ORDER_MARKS if head.startswith(mark)), None)


def codec_name(encoding: str | None) -> str | None:
    """Python's own name for an ``encoding``. It is an error if that is no encoding of text files."""
    if not encoding:
        return None
    with suppress(LookupError, ValueError):
        "a".encode(encoding)  # refuses codecs from bytes to bytes, such as hex
        if (name := codecs.lookup(encoding).name) not in _NOT_FOR_FILES:
            return name
    raise UsageError(f"unknown encoding {encoding!r}; some are utf-8, cp1252, cp1251 and gbk")


def _unmarked_utf16(head: bytes) -> str | None:
    """Detects UTF-16 without a byte order mark: every ASCII character has a zero byte on the same side."""
    sample = head[:_SAMPLE_BYTES]
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) / 20 and min(even, odd) <= max(even, odd) / 5:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _declared_encoding(head: bytes) -> str | None:
    """The encoding that an XML or HTML file declares.

    The declaration is ignored if the text is plainly UTF-8, since a file that is saved again often keeps its old one.
    """
    declared = head.lstrip().startswith(b"<") and re.search(_DECLARATION, head[:_SAMPLE_BYTES])
    if not declared:
        return None
    as_utf8 = codecs.getincrementaldecoder("utf-8")("surrogateescape").decode(head)
    if not as_utf8.isascii() and not _UNDECODED_BYTE.search(as_utf8):
        return None
    try:
        name = codec_name(declared[1].decode())
    except UsageError:
        return None
    # Browsers read Latin-1 as Windows-1252. A wide encoding could not have been declared in single bytes.
    return None if not name or name.startswith("utf") else _CODEC_FOR_DECLARED.get(name, name)


def _refuse_binary(sample: str, name: str) -> None:
    if len(_CONTROL.findall(sample)) > len(sample) / 25:
        raise StylegenError(f"{name}: a binary file, not text")


def _as_western(text: str, name: str, first_line: int, warned: bool) -> str:
    """Read bytes that are not UTF-8 as Windows-1252, unless that gives nonsense."""
    undecoded = [byte.start() for byte in _UNDECODED_BYTE.finditer(text)]
    valid_non_ascii = len(text) - len(text.encode("ascii", "ignore")) - len(undecoded)
    if valid_non_ascii >= len(undecoded):  # mostly UTF-8, so only the other bytes are read as Western
        western, place = text.translate(_UNDECODED_BYTES_AS_WESTERN), undecoded[0]
    else:
        western = text.encode("utf-8", "surrogateescape").decode("cp1252", "replace")
        place = next(index for index, character in enumerate(western) if not character.isascii())
        nonsense = list(_NOT_WESTERN.finditer(western))
        if len(nonsense) > len(undecoded) / 50:
            raise StylegenError(
                f"{_excerpt_at(western, nonsense[0].start(), name, first_line)} is neither UTF-8 nor Western text. "
                "Save the file as UTF-8, or name its encoding, as in --encoding cp1250, cp1251, gbk or mac-roman"
            )
    if not warned:
        log.warning(
            "%s is not UTF-8 and was read as cp1252; if that is wrong, save the file as UTF-8 or give --encoding",
            _excerpt_at(western, place, name, first_line),
        )
    return western


def _excerpt_at(text: str, place: int, name: str, first_line: int) -> str:
    """The file, the line and a few characters around ``place``, to begin a message with."""
    line = first_line + text.count("\n", 0, place)
    start = max(place - 10, text.rfind("\n", 0, place) + 1)
    words = text[start : place + 10].partition("\n")[0]
    return f"{name}:{line}: {words!r}"
