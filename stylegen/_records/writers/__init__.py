"""Write records. Each format is a module here with a ``LAYOUT``."""

from collections.abc import Iterable, Iterator
from importlib import import_module
from pathlib import Path

from stylegen._errors import UsageError
from stylegen._output import Layout, PathLike
from stylegen._records.record import Record

FORMATS = ("bibtex", "biblatex", "csl-json", "ris", "csv", "jsonl", "sgml")
_ENDINGS = {".bib": "bibtex", ".json": "csl-json", ".ris": "ris", ".csv": "csv", ".jsonl": "jsonl", ".sgml": "sgml"}


def format_records(records: Iterable[Record], format: str = "bibtex") -> Iterator[str]:
    """The text of a file that holds the records, in pieces, as the records come.

    ``format`` is bibtex, biblatex, csl-json, ris, csv, jsonl or sgml.
    """
    layout = record_layout(format)
    if layout is None:
        raise UsageError(f"unknown record format {format!r}; choose from {', '.join(FORMATS)}")
    return layout.frame(map(layout.item, records))


def record_layout(format: str) -> Layout[Record] | None:
    """None for a format that is not one of records, such as a corpus format."""
    return import_module(f"{__name__}.{format.replace('-', '_')}").LAYOUT if format in FORMATS else None


def choose_format(format: str | None, path: PathLike | None) -> str:
    """The record or corpus format that was asked for, or else that the file's name implies, or else BibTeX."""
    format = format or (_ENDINGS.get(Path(path).suffix.lower()) if path else "bibtex")
    if format is not None and format in FORMATS:
        return format
    from stylegen._corpus import formats as corpus

    format = format or corpus.format_of_name(path) or "bibtex"
    known = dict.fromkeys(FORMATS + corpus.FORMATS)
    if format not in known:
        raise UsageError(f"unknown format {format!r}; choose from {', '.join(known)}")
    return format
