"""The format of a catalogue's file, and how it is opened, for the modules that build and search it.

Users keep their catalogues, so every release must open those of earlier ones. Raise ``FORMAT_VERSION`` if the tables,
the JSON of a work or the ``terms`` change, and convert the older files when they are opened. ``works`` has all that is
needed to make the index again.
"""

import json
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from stylegen._base.errors import StylegenError
from stylegen._verify.work import PublisherNotice, Work

FORMAT_VERSION = 1

_APPLICATION_ID = int.from_bytes(b"stgn")
_SQLITE_SIGNATURE = b"SQLite format 3\0"
_TABLES = f"""
PRAGMA application_id = {_APPLICATION_ID};
PRAGMA user_version = {FORMAT_VERSION};
-- A record that is indexed again gets a new number, and its old terms then lead nowhere.
CREATE TABLE works (number INTEGER PRIMARY KEY AUTOINCREMENT, identity INTEGER NOT NULL UNIQUE, json TEXT NOT NULL);
CREATE VIRTUAL TABLE terms USING fts5(text, content='', detail=none, columnsize=0, tokenize=ascii);
CREATE TABLE word_counts (word TEXT PRIMARY KEY, works INTEGER NOT NULL) WITHOUT ROWID;
CREATE TABLE notices (
    identifier TEXT, kind TEXT, doi TEXT, date TEXT, reason TEXT, PRIMARY KEY (identifier, kind, doi, date)
) WITHOUT ROWID;
"""

_encode = json.JSONEncoder(ensure_ascii=False, check_circular=False, separators=(",", ":")).encode


def is_database(path: Path) -> bool:
    if not path.is_file():
        return False
    with reported_errors(str(path)), path.open("rb") as stream:
        return stream.read(len(_SQLITE_SIGNATURE)) == _SQLITE_SIGNATURE


def create_database(path: Path | None) -> sqlite3.Connection:
    """A new catalogue in the empty file at ``path``. With None, it lasts only until it is closed."""
    connection = sqlite3.connect(path or "", isolation_level=None, check_same_thread=False)
    connection.execute("PRAGMA journal_mode = OFF")  # an unfinished file is thrown away, so nothing need be undone
    connection.executescript(_TABLES)
    return connection


def open_database(path: Path) -> sqlite3.Connection:
    """The catalogue at ``path``. Even a reader asks to write, in order to undo what a killed ``index`` left."""
    if not is_database(path):
        raise StylegenError(f"{path}: not a catalogue from `stylegen index`")
    with reported_errors(str(path)):
        address = f"{path.resolve().as_uri()}?mode=rw"
        connection = sqlite3.connect(address, uri=True, isolation_level=None, check_same_thread=False)
        try:
            _check_format(connection, path)
        except BaseException:
            connection.close()
            raise
    return connection


def _check_format(connection: sqlite3.Connection, path: Path) -> None:
    if connection.execute("PRAGMA application_id").fetchone()[0] != _APPLICATION_ID:
        raise StylegenError(f"{path}: a database, but not a catalogue from `stylegen index`")
    version = connection.execute("PRAGMA user_version").fetchone()[0]
    if version > FORMAT_VERSION:
        raise StylegenError(f"{path}: a catalogue in format {version}, which needs a later release of stylegen")


@contextmanager
def reported_errors(name: str) -> Iterator[None]:
    """Turn a failure of the database called ``name`` into an error for the user."""
    try:
        yield
    except sqlite3.Error as error:
        is_busy = "locked" in str(error)
        cause = "another program is writing to this catalogue" if is_busy else f"the catalogue cannot be used: {error}"
        raise StylegenError(f"{name}: {cause}") from error
    except PermissionError as error:
        raise StylegenError(f"{name}: {error.strerror}") from error


def work_to_json(work: Work) -> str:
    return _encode([work.id, work.kind, work.fields, work.source, work.other_years, work.version_dois, work.notices])


def work_from_json(text: str) -> Work:
    id, kind, fields, source, years, dois, notices = json.loads(text)
    return Work(id, kind, fields, source, tuple(years), tuple(dois), tuple(PublisherNotice(*row) for row in notices))
