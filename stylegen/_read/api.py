"""``stylegen.read_references``: the one way in for every command that takes references."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from stylegen._read.text import read_text
from stylegen._reference import Reference

Source = str | Path | Iterable[str | Reference]


def read_references(source: Source, *, split: str = "auto", encoding: str | None = None) -> Iterator[Reference]:
    """Read unlabelled references.

    A ``str`` is the text of a reference list, a ``Path`` is a file, and any other iterable holds one reference an item.
    """
    if isinstance(source, Path):
        source = read_text(source, encoding)
    if isinstance(source, str):
        source = filter(None, map(str.strip, source.split("\n")))
    return (Reference(item) if isinstance(item, str) else item for item in source)
