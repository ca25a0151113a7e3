"""Reads the input of ``check`` and ``convert``: a reference list, with the text that cites it if there is any.

The public function, the command line and the web API call ``read`` or ``read_bytes``.
"""

import os
from pathlib import Path
from typing import NamedTuple

from stylegen._base.input import join_chunks, open_chunks
from stylegen._base.limits import LARGEST_TEXT_FILE
from stylegen._base.reference import Reference
from stylegen._read.api import Source, manuscript_in_chunks, read_manuscript, read_references
from stylegen._read.line import TextLine

_WORD_PART = b"word/document"
_ZIP_SIGNATURE = b"PK"


class Manuscript(NamedTuple):
    references: list[Reference]
    body: list[TextLine]
    """The text outside the list, in which citations are looked for."""
    word_file: bytes | None = None
    """The whole file, if it is a Word document, so that a corrected copy can be made of it."""
    is_split_by_user: bool = False
    """Whether the user said where each reference begins, so that the splitting is not in doubt."""

    @property
    def word_ending(self) -> str | None:
        """The ending of a copy of the ``word_file``, such as ".docx" or ".docm"."""
        if not self.word_file:
            return None
        from stylegen._manuscripts.word.package import ending_of  # lxml is slow to import

        return ending_of(self.word_file)


def read(source: Source, split: str = "auto", encoding: str | None = None) -> Manuscript:
    """The list in a ``source``, and the text round it if there is any."""
    if isinstance(source, os.PathLike):
        name = "standard input" if str(source) == "-" else str(source)
        read_references("", split=split)  # refuses an unknown way to split
        with open_chunks(Path(source)) as chunks:
            return read_bytes(join_chunks(chunks, name, LARGEST_TEXT_FILE), name, split, encoding)
    if isinstance(source, str) and split == "auto":
        return Manuscript(*read_manuscript(source))
    return Manuscript(list(read_references(source, split=split)), [], is_split_by_user=True)


def read_bytes(data: bytes, name: str, split: str = "auto", encoding: str | None = None) -> Manuscript:
    """As :func:`read`, for a file that is held in memory."""
    references, body = manuscript_in_chunks(iter([data]), name, encoding, split)
    is_word = is_word_file(data)
    return Manuscript(references, body, data if is_word else None, split == "lines" and not body and not is_word)


def is_word_file(data: bytes) -> bool:
    return data.startswith(_ZIP_SIGNATURE) and _WORD_PART in data
