"""Opens the files that are given to ``index`` or ``--catalogue``, and calls the reader that each one's content needs.

JSON Lines, dblp's XML and Retraction Watch's CSV are read as streams, also from gzip and tar files. Any other
bibliography is read whole, one file at a time.
"""

import gzip
import io
import json
import re
import sys
import tarfile
import zlib
from collections import deque
from collections.abc import Iterable, Iterator
from contextlib import nullcontext
from itertools import chain
from pathlib import Path
from typing import IO, Any, cast

from stylegen._base.errors import StylegenError, log
from stylegen._base.input import decode_chunks, join_chunks
from stylegen._base.limits import LARGEST_TEXT_FILE
from stylegen._base.progress import track
from stylegen._bib.exports import PlacedItems
from stylegen._bib.exports import json as json_reader
from stylegen._bib.files import decode_source
from stylegen._bib.format_detection import (
    ENDINGS,
    GZIP_SIGNATURE,
    HEAD_LENGTH,
    ending_of,
    format_of,
    is_bibliography,
    text_of_head,
)
from stylegen._bib.reader import entries_of_texts
from stylegen._verify.catalogue.database import is_database
from stylegen._verify.dumps import retractions
from stylegen._verify.dumps.dblp import DBLP, DBLP_SIGNATURE, dblp_items
from stylegen._verify.dumps.items import notices_in_item, work_of_entry, work_of_item
from stylegen._verify.work import PlacedNotice, Work

Indexed = Iterator[Work | PlacedNotice]

_CHUNK_BYTES = 1 << 20
_JSON_LINES = re.compile(rb'\A(?:\xef\xbb\xbf)?\s*\{".*\}[ \t\r]*\n\s*\{"')
_TAR_SIGNATURE, _TAR_SIGNATURE_START = b"ustar", 257
_DUMP_ENDINGS = (*ENDINGS, ".csv", ".tar", ".tgz", ".xml")


def dump_files(paths: Iterable[Path]) -> list[Path]:
    """The ``paths``, with each folder replaced by the files of records under it."""
    files = []
    for path in paths:
        found = [file for file in sorted(path.rglob("*")) if _is_dump(file, path)] if path.is_dir() else [path]
        if not found:
            raise StylegenError(f"{path}: the folder has no bibliographies or dumps")
        files += found
    return files


def _is_dump(file: Path, folder: Path) -> bool:
    if not file.is_file() or any(part.startswith(".") for part in file.relative_to(folder).parts):
        return False
    return _has_name_of_dump(file.name) or (ending_of(file) == ".txt" and is_bibliography(file))


def _has_name_of_dump(name: str) -> bool:
    """OpenAlex calls its files "part_000.gz", and puts a manifest beside them."""
    is_hidden_or_manifest = Path(name).name.startswith((".", "manifest"))
    return not is_hidden_or_manifest and (name.endswith(".gz") or ending_of(name) in _DUMP_ENDINGS)


def read_dump(path: Path, activity: str, encoding: str | None = None) -> Indexed:
    """The works and notices in the file at ``path``; ``-`` is standard input. ``activity`` labels the progress bar."""
    if is_database(path):
        raise StylegenError(f"{path}: a database; to add to a catalogue, name it with -o")
    try:
        with nullcontext(sys.stdin.buffer) if str(path) == "-" else path.open("rb") as stream:
            items = _read_stream(stream, str(path), encoding)
            size = path.stat().st_size if path.is_file() else 0
            yield from _with_progress(items, stream, size, activity) if size else track(items, activity)
    except (EOFError, gzip.BadGzipFile, tarfile.TarError, zlib.error) as error:
        raise StylegenError(f"{path}: a damaged archive: {error}") from error
    except OSError as error:
        raise StylegenError(f"{path}: {error.strerror or error}") from error


def _with_progress(items: Indexed, stream: IO[bytes], size: int, activity: str) -> Indexed:
    """The number of items is not known, so the bar shows how much of the file has been read."""
    percents = track(range(1, 101), activity, 100)
    shown = next(percents)
    try:
        for item in items:
            yield item
            while shown < min(100 * stream.tell() // size, 100):
                shown = next(percents)
    finally:
        deque(percents, maxlen=0)  # running it to its end removes the bar


def _read_stream(stream: IO[bytes], name: str, encoding: str | None) -> Indexed:
    if cast(io.BufferedReader, stream).peek(2).startswith(GZIP_SIGNATURE):
        stream = cast(IO[bytes], gzip.GzipFile(fileobj=stream))
    if cast(io.BufferedReader, stream).peek(tarfile.BLOCKSIZE).startswith(_TAR_SIGNATURE, _TAR_SIGNATURE_START):
        return _read_archive(stream, name, encoding)
    return _read_chunks(iter(lambda: stream.read(_CHUNK_BYTES), b""), name, encoding)


def _read_archive(stream: IO[bytes], name: str, encoding: str | None) -> Indexed:
    with tarfile.open(fileobj=stream, mode="r|") as archive:
        for member in archive:
            if member.isfile() and _has_name_of_dump(member.name) and (content := archive.extractfile(member)):
                yield from _read_stream(content, f"{name}/{member.name}", encoding)


def _read_chunks(chunks: Iterator[bytes], name: str, encoding: str | None) -> Indexed:
    first = next(chunks, b"")
    head, chunks = text_of_head(first[:HEAD_LENGTH]), chain([first], chunks)
    if DBLP_SIGNATURE.match(head):
        return _read_items(((f"{name}: {item['id']}", item) for item in dblp_items(chunks, name)), DBLP)
    if _JSON_LINES.match(first):
        return _read_items(_json_lines(_lines(chunks, name, encoding), name), Path(name).name)
    format = format_of(head, name)
    if not format and (header := retractions.RETRACTION_WATCH_HEADER.search(head)):
        return retractions.read_retraction_watch(_lines(chunks, name, encoding), name, header["delimiter"], _warn)
    text = decode_source(join_chunks(chunks, name, LARGEST_TEXT_FILE), name, encoding)
    if format and format.module == "json":
        return _read_items(json_reader.items(text, name, _warn), Path(name).name)
    return (work_of_entry(entry, Path(name).name) for entry in entries_of_texts([(name, text)], name))


def _lines(chunks: Iterator[bytes], name: str, encoding: str | None) -> Iterator[str]:
    for text in decode_chunks(chunks, name, encoding):
        yield from io.StringIO(text, newline="\n")


def _json_lines(lines: Iterable[str], name: str) -> PlacedItems:
    for number, line in enumerate(lines, 1):
        try:
            value = json.loads(line) if line.strip() else []
        except (RecursionError, ValueError) as error:
            _warn(f"{name}:{number}: not valid JSON: {getattr(error, 'msg', error)}", "skipped")
            continue
        for item in json_reader.unwrapped(value):
            yield f"{name}:{number}", item


def _read_items(items: Iterable[tuple[str, Any]], source: str) -> Indexed:
    for place, item in items:
        if retractions.is_retraction_row(item):
            yield from retractions.read_retraction_row(item, place, source, _warn)
        elif work := work_of_item(item, place, source, _warn):
            yield work
            yield from notices_in_item(item)


def _warn(problem: str, outcome: str) -> None:
    log.warning("%s; %s", problem, outcome)
