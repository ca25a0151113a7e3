"""Builds a catalogue from files, for ``index``, and opens what is given as ``--catalogue``."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from stylegen._base.errors import StylegenError, log
from stylegen._verify.catalogue.building import IndexSummary, add_all, catalogue_to_write, transaction
from stylegen._verify.catalogue.database import create_database, is_database, open_database, reported_errors
from stylegen._verify.catalogue.search import CatalogueSearch
from stylegen._verify.dumps.files import dump_files, read_dump
from stylegen._verify.work import PlacedNotice, Work


def index_files(paths: Iterable[Path], catalogue: Path, encoding: str | None) -> IndexSummary:
    """Add the files and folders at ``paths`` to the ``catalogue``. One bad file does not stop the others."""
    files, summary = dump_files(paths), IndexSummary()
    with catalogue_to_write(catalogue) as connection:
        add_all(connection, _read_all(files, encoding, summary.failures), summary)
        if not (summary.added or summary.updated or summary.unchanged or summary.notices):
            raise StylegenError(f"{catalogue}: not written, since no record could be read")
    return summary


def _read_all(files: list[Path], encoding: str | None, failures: dict[str, str]) -> Iterator[Work | PlacedNotice]:
    for number, file in enumerate(files, 1):
        count = 0
        try:
            for item in read_dump(file, f"Indexing file {number:,} of {len(files):,}", encoding):
                count += 1
                yield item
        except StylegenError as error:
            failures[str(file)] = f"{error}; the {count:,} records before that are kept" if count else str(error)
            log.error("error: %s", failures[str(file)])


def open_catalogue(path: Path) -> CatalogueSearch:
    """The catalogue at ``path``. A bibliography or a dump in its place is indexed for this run alone."""
    if is_database(path):
        return CatalogueSearch(open_database(path), path.name)
    summary = IndexSummary()
    with reported_errors(str(path)):
        connection = create_database(None)
        with transaction(connection):
            for file in dump_files([path]):
                add_all(connection, read_dump(file, "Reading the catalogue"), summary)
    if not (summary.added or summary.notices):
        raise StylegenError(f"{path}: no records were found to compare references with")
    return CatalogueSearch(connection, path.name)
