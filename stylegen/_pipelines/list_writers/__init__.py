"""Writes finished reference lists as text, Markdown, HTML or Word, for ``render``, ``convert`` and ``check --fix``.

Read ``content`` (what a writer is given) and ``page_layout`` first, and then the module of any one format.
"""

from collections.abc import Sequence
from importlib import import_module
from pathlib import Path

from stylegen._base.errors import UsageError
from stylegen._base.output import PathLike
from stylegen._pipelines.list_writers.content import ListItem, ReferenceList

__all__ = ["FORMATS", "ListItem", "ReferenceList", "choose_format", "format_lists", "list_format_of_name"]

FORMATS = ("text", "markdown", "html", "docx")
"""Each but text is a module here with ``write(lists)``."""

_ENDINGS = {".md": "markdown", ".markdown": "markdown", ".html": "html", ".htm": "html", ".docx": "docx"}
_UNSUPPORTED_ENDINGS = (".pdf", ".doc", ".odt", ".rtf", ".bib", ".ris")


def list_format_of_name(path: PathLike | None) -> str | None:
    """The format that the ending of ``path`` implies. An ending that we cannot write, such as .pdf, is an error."""
    ending = Path(path or "").suffix.lower()
    if ending in _UNSUPPORTED_ENDINGS:
        raise UsageError(f"{path}: cannot write {ending} files; choose .txt, .md, .html or .docx")
    return _ENDINGS.get(ending)


def choose_format(format: str | None, path: PathLike | None) -> str:
    """The ``format`` that was asked for, or else that the name ``path`` implies, or else text."""
    format = format or list_format_of_name(path) or "text"
    if format not in FORMATS:
        raise UsageError(f"unknown format {format!r}; choose from {', '.join(FORMATS)}")
    return format


def format_lists(lists: Sequence[ReferenceList], format: str) -> bytes:
    """The ``lists`` as one file in a ``format``. All formats but text mark the doubtful references.

    >>> from stylegen import Reference
    >>> format_lists([ReferenceList([ListItem(Reference("Tides.", italics=((0, 5),)))])], "markdown")
    b'*Tides*.\\n'
    """
    written: str | bytes
    if choose_format(format, None) == "text":
        written = "".join(f"{item.reference.text}\n" for reference_list in lists for item in reference_list.items)
    else:
        written = import_module(f"{__name__}.{format}").write(lists)
    return written.encode("utf-8", "replace") if isinstance(written, str) else written
