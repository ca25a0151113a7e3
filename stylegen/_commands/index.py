"""The ``index`` command: ``stylegen.index``, which builds the catalogue that ``verify`` looks references up in."""

import os
from collections.abc import Iterable
from pathlib import Path

from stylegen._base.output import PathLike
from stylegen._verify.catalogue.building import IndexSummary
from stylegen._verify.indexing import index_files


def index(paths: PathLike | Iterable[PathLike], catalogue: PathLike, *, encoding: str | None = None) -> IndexSummary:
    """Make a catalogue of records, or add to one. If the call is stopped, the catalogue stays as it was.

    Args:
        paths: A file or a folder, or several: any bibliography that :func:`read_bib` reads, Crossref's and OpenAlex's
            dumps, dblp's XML, and lists of retractions. One that cannot be read is logged and goes to ``failures``.
        catalogue: The catalogue's file.
        encoding: The files' encoding, where it cannot be told.

    Example:
        >>> import tempfile
        >>> from stylegen.corpora import SAMPLE
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     index(SAMPLE, f"{folder}/works.db").added > 0
        True
    """
    given = [paths] if isinstance(paths, str | os.PathLike) else paths
    return index_files(map(Path, given), Path(catalogue), encoding)
