"""Reads references and bibliographies from bytes in memory, as the web server receives them."""

from collections.abc import Iterator

from stylegen._base.limits import LARGEST_DOCUMENT
from stylegen._base.reference import Reference
from stylegen._bib import format_detection
from stylegen._bib.entry import Entry
from stylegen._bib.files import decode_source
from stylegen._bib.reader import entries_of_texts
from stylegen._read.api import read_chunks


def references_in(content: bytes, name: str, split: str, encoding: str | None) -> Iterator[Reference]:
    return read_chunks(iter([content]), name, split, encoding)


def is_bibliography(content: bytes, name: str) -> bool:
    return format_detection.starts_bibliography(
        lambda: format_detection.text_of_head(content[: format_detection.HEAD_LENGTH]), name
    )


def entries_in(content: bytes, name: str, encoding: str | None) -> list[Entry]:
    return entries_of_texts([(name, decode_source(content, name, encoding, LARGEST_DOCUMENT))], name)
