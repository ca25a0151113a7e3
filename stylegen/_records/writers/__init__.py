"""Writes records as files, for ``parse`` and the public ``format_records``.

Each of ``FORMATS`` is the module of that name, whose ``LAYOUT`` says how to format a record and what goes round the
records. Read ``bibtex`` first. ``grobid_tei`` serves the GROBID-compatible routes, and the other modules are helpers.
"""

from collections.abc import Iterable, Iterator
from importlib import import_module
from itertools import chain, islice

from stylegen._base.errors import UsageError
from stylegen._base.output import FileLayout
from stylegen._records.record import Record

FORMATS = ("bibtex", "biblatex", "csl-json", "ris", "csv", "jsonl", "sgml")


def format_records(records: Iterable[Record], format: str = "bibtex") -> Iterator[str]:
    """The text of a file that holds the records, in pieces, as the records come.

    Args:
        records: What :func:`stylegen.parse` gave, edited or not.
        format: ``bibtex``, ``biblatex``, ``csl-json``, ``ris``, ``csv``, ``jsonl`` or ``sgml``.

    Example:
        >>> records = parse("Bell, J. (2010). Teaching by example. Harrow Press.")
        >>> "".join(format_records(records)).splitlines()[0]
        '@book{bell2010teaching,'
    """
    if format not in FORMATS:
        raise UsageError(f"unknown record format {format!r}; choose from {', '.join(FORMATS)}")
    return _framed(iter(records), format)


def _framed(records: Iterator[Record], format: str) -> Iterator[str]:
    """The pieces of the file. The first record shows whether the records name their source files."""
    head = list(islice(records, 1))
    if layout := record_layout(format, with_files=any(record.file for record in head)):
        yield from layout.frame(map(layout.item, chain(head, records)))


def record_layout(format: str, *, with_files: bool = False) -> FileLayout[Record] | None:
    """The layout of a ``format``, or None if it is not a format of records, such as a corpus format.

    ``with_files`` says that the records name their source files, for which a table needs one more column.
    """
    if format not in FORMATS:
        return None
    module = import_module(f"{__name__}.{format.replace('-', '_')}")
    layout: FileLayout[Record] = getattr(module, "LAYOUT_WITH_FILES", module.LAYOUT) if with_files else module.LAYOUT
    return layout
