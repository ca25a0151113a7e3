"""Writes works and notices into a catalogue, for ``index`` and for a bibliography that is given as a catalogue."""

import sqlite3
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass, field
from hashlib import blake2b
from pathlib import Path

from stylegen._base.blocks import in_blocks
from stylegen._base.errors import UsageError
from stylegen._base.output import binary_output
from stylegen._verify.catalogue.database import create_database, open_database, reported_errors, work_to_json
from stylegen._verify.catalogue.terms import terms_of_work
from stylegen._verify.work import PlacedNotice, Work

_BLOCK_SIZE = 10_000
_CACHE_KILOBYTES = 32_000
_COUNT_WORD = "INSERT INTO word_counts VALUES (?, ?) ON CONFLICT (word) DO UPDATE SET works = works + excluded.works"


@dataclass
class IndexSummary:
    """What one call of :func:`stylegen.index` did."""

    added: int = 0
    updated: int = 0
    """Records that replaced an earlier one with the same id from the same source."""
    unchanged: int = 0
    notices: int = 0
    """Retractions and other notices that the catalogue did not have."""
    failures: dict[str, str] = field(default_factory=dict)
    """Each file that could not be read to its end, and why."""


@contextmanager
def catalogue_to_write(path: Path) -> Iterator[sqlite3.Connection]:
    """The catalogue at ``path``, or a new one. Unless the block ends without an error, the file stays as it was."""
    if str(path) == "-" or (path.exists() and not path.is_file()):
        raise UsageError(f"{path}: a catalogue must be an ordinary file")
    with reported_errors(str(path)):
        if path.exists() and path.stat().st_size:
            with closing(open_database(path)) as connection, transaction(connection):
                yield connection
        else:
            with binary_output(path) as partial, closing(create_database(Path(partial.name))) as connection:
                with transaction(connection):
                    yield connection
                connection.execute("INSERT INTO terms (terms) VALUES ('optimize')")


@contextmanager
def transaction(connection: sqlite3.Connection) -> Iterator[None]:
    connection.execute(f"PRAGMA cache_size = -{_CACHE_KILOBYTES}")
    connection.execute("BEGIN IMMEDIATE")
    with connection:  # commits, or rolls back
        yield


def add_all(connection: sqlite3.Connection, items: Iterable[Work | PlacedNotice], summary: IndexSummary) -> None:
    """Add the ``items`` a block at a time, and count them in the ``summary``."""
    for block in in_blocks(items, _BLOCK_SIZE):
        _add_works(connection, [item for item in block if isinstance(item, Work)], summary)
        notices = [(item.identifier, *item.notice) for item in block if isinstance(item, PlacedNotice)]
        if notices:
            added = connection.executemany("INSERT OR IGNORE INTO notices VALUES (?, ?, ?, ?, ?)", notices)
            summary.notices += added.rowcount


def _add_works(connection: sqlite3.Connection, works: list[Work], summary: IndexSummary) -> None:
    rows = []
    word_counts: Counter[str] = Counter()
    for work in works:
        if number := _store(connection, work, summary):
            keys, words = terms_of_work(work)
            rows.append((number, " ".join([*keys, *words])))
            word_counts.update(words)
    connection.executemany("INSERT INTO terms (rowid, text) VALUES (?, ?)", rows)
    connection.executemany(_COUNT_WORD, sorted(word_counts.items()))


def _store(connection: sqlite3.Connection, work: Work, summary: IndexSummary) -> int | None:
    """Store the ``work`` and give its number, or None if the catalogue has just this record already."""
    identity, text = _identity(work), work_to_json(work)
    earlier = connection.execute("SELECT json FROM works WHERE identity = ?", (identity,)).fetchone()
    if earlier is None:
        summary.added += 1
    elif earlier[0] == text:
        summary.unchanged += 1
        return None
    else:
        summary.updated += 1
    return connection.execute("REPLACE INTO works (identity, json) VALUES (?, ?)", (identity, text)).lastrowid


def _identity(work: Work) -> int:
    digest = blake2b(f"{work.source}|{work.id}".encode("utf-8", "replace"), digest_size=8).digest()
    return int.from_bytes(digest, signed=True)
