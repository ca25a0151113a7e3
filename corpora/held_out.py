"""Finds the entries whose works are cited in the sets that we measure on, so that ``collect.py`` can leave them out.

A line cites a work if it has the start of the title, or the first author with the year, the volume and the first page.
"""

import gzip
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from stylegen._bib.entry import Entry

_TITLE_WORDS = 8  # the rest of a title is often cut or changed
_FEWEST_TELLING_WORDS = 4  # a shorter title counts only beside its author's name
# Keeps ASCII letters and digits, in lower case, and turns every other byte into a space.
_ONLY_WORDS = bytes(byte if bytes([byte]).isalnum() else ord(" ") for byte in bytes(range(256)).lower())


class _SignOfWork(NamedTuple):
    """What a line must have to cite the entry with this index: all the ``words``, and the ``phrase``."""

    entry_index: int
    words: frozenset[bytes]
    phrase: bytes


def without_works_in(paths: Iterable[Path], entries: Sequence[Entry]) -> list[Entry]:
    """The ``entries`` that no line of these files cites. The files may be compressed with gzip."""
    signs: dict[bytes, list[_SignOfWork]] = defaultdict(list)
    for index, entry in enumerate(entries):
        for word, sign in _signs_of(index, entry):
            signs[word].append(sign)
    cited: set[int] = set()
    for path in paths:
        content = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
        for line in content.splitlines():
            cited.update(_cited_in(line.translate(_ONLY_WORDS).split(), signs))
    return [entry for index, entry in enumerate(entries) if index not in cited]


def _cited_in(line: list[bytes], signs: dict[bytes, list[_SignOfWork]]) -> list[int]:
    words = set(line)
    candidates = [sign for word in signs.keys() & words for sign in signs[word] if sign.words <= words]
    return [sign.entry_index for sign in candidates if sign.phrase in b" ".join(line)]


def _signs_of(index: int, entry: Entry) -> Iterator[tuple[bytes, _SignOfWork]]:
    """Each sign of the work, after a rare word of it under which it can be looked up."""
    title = _words(entry.text("title"))[:_TITLE_WORDS]
    family = _words((entry.people("author") or entry.people("editor"))[0].family)
    needed = title if len(title) >= _FEWEST_TELLING_WORDS else title + family
    if title:
        yield max(needed, key=len), _SignOfWork(index, frozenset(needed), b" ".join(title))
    year, volume, pages = (_words(entry.text(name))[:1] for name in ("year", "volume", "pages"))
    if family and volume and pages:
        yield max(family + pages, key=len), _SignOfWork(index, frozenset(family + year + volume + pages), b"")


def _words(text: str) -> list[bytes]:
    return text.encode().translate(_ONLY_WORDS).split()
