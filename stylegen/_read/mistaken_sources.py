"""Notices what a caller in Python may give as references by mistake: a file's name as a ``str``, or a whole table.

Either could be read, as one odd reference or as the names of the columns, so the mistake would pass in silence. A
``str`` is never opened as a file, since it may be a stranger's text.
"""

import os

from stylegen._base.errors import UsageError, log
from stylegen._read.documents import ENDINGS

_FEWEST_SPACES_IN_A_REFERENCE = 4


def is_table(source: object) -> bool:
    """Whether this is a table of pandas, Polars, Arrow or ``datasets``."""
    return hasattr(source, "columns") or hasattr(source, "column_names")


def refuse_table(source: object) -> None:
    if is_table(source):
        raise UsageError('references cannot be read from a whole table: give its column of texts, as in table["text"]')


def refuse_name_of_file(source: object) -> None:
    """Refuse a ``str`` that names an existing file. The server must not call this: it would tell what exists."""
    if isinstance(source, str) and os.path.isfile(os.path.expanduser(source)):  # noqa: PTH111, PTH113
        raise UsageError(f"a str is the text of references; to read the file, give pathlib.Path({source!r})")


def warn_if_like_file_name(text: str, *, is_file: bool = False) -> None:
    """A reference may end in a link that has lost its "http://", but it has several words before that."""
    if (is_file or text.count(" ") < _FEWEST_SPACES_IN_A_REFERENCE) and looks_like_file_name(text):
        log.warning("%r is read as a reference; give a file as a pathlib.Path", text)


def looks_like_file_name(text: str) -> bool:
    return text.lower().endswith(ENDINGS) and "://" not in text and "www." not in text and "\n" not in text
