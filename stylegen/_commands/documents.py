"""The ``documents`` command: ``stylegen.documents``, which writes whole papers whose references are known."""

import json
import shutil
from collections.abc import Iterable
from pathlib import Path

from stylegen._base.errors import StylegenError, UsageError, log
from stylegen._base.output import PathLike, binary_output, text_output
from stylegen._base.progress import track
from stylegen._base.workers import Workers
from stylegen._bib.reader import read_bib
from stylegen._corpus.documents.factory import DocumentFactory, DocumentRecipe, FinishedDocument
from stylegen._corpus.factory import make_recipe
from stylegen._corpus.house_styles.render import HOUSE
from stylegen._pipelines.render.run import Bibliographies, gather_entries
from stylegen.corpora import COLLECTION

_ENDING_OF_FORMAT = {"pdf": ".pdf", "text": ".txt"}


def documents(
    folder: PathLike,
    bib: "Bibliographies | None" = None,
    *,
    count: int = 10,
    styles: PathLike | Iterable[PathLike] = "all",
    format: str | None = None,
    noise: float = 0.0,
    seed: int = 0,
    encoding: str | None = None,
    jobs: int = 1,
) -> list[Path]:
    """Write generated papers and CVs, each beside a .json with its references, their spans, and every line's box.

    Args:
        folder: Where to write them. It is made if it does not exist.
        bib: The works that they cite, as for :func:`render`. By default the bundled collection.
        count: How many documents to write.
        styles: As for :func:`render`, but not ``house``. Each document is in one variant of one style.
        format: ``pdf``, which needs pdflatex, or ``text``. By default it is ``pdf`` if pdflatex is installed.
        noise: From 0 to 1. It varies the works, and makes the writer break the style.
        seed: The same seed gives the same documents.
        encoding: The bibliographies' encoding, where it cannot be told.
        jobs: Processes to share the work between.

    Returns:
        The path of each document. Its truth has the same name, with the ending .json.

    Example:
        >>> documents("papers", "refs.bib", count=2)[0].name  # doctest: +SKIP
        'document-00001.pdf'
    """
    names = make_recipe(styles, count, noise, seed, variants=True, strict=False).styles  # it checks the numbers too
    if HOUSE in names:
        raise UsageError("a document's list is in one style, and house gives each reference another; leave it out")
    recipe, workers = DocumentRecipe(names, _choose_format(format), noise, seed), Workers(jobs)
    collection = read_bib(COLLECTION)
    entries = collection if bib is None else gather_entries(bib, strict=False, encoding=encoding)
    factory = DocumentFactory(entries, collection, recipe)
    _make_folder(Path(folder))
    numbers = range(1, count + 1)
    paths = [Path(folder, f"document-{number:05}{_ENDING_OF_FORMAT[recipe.format]}") for number in numbers]
    for path, document in zip(paths, track(workers.map(factory.document, numbers), "Typesetting", count), strict=True):
        _write(path, document)
    _warn_of_earlier_files(Path(folder), paths)
    return paths


def _choose_format(format: str | None) -> str:
    if format is not None and format not in _ENDING_OF_FORMAT:
        raise UsageError(f"unknown format {format!r}; choose from {', '.join(_ENDING_OF_FORMAT)}")
    if format == "text" or shutil.which("pdflatex"):
        return format or "pdf"
    if format == "pdf":
        raise StylegenError("PDFs need pdflatex, which is not on the PATH; install TeX, or choose the format text")
    log.warning("pdflatex is not on the PATH, so the documents are plain text")
    return "text"


def _make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise StylegenError(f"{folder}: cannot make this folder: {error.strerror}") from error


def _write(path: Path, document: FinishedDocument) -> None:
    with binary_output(path) as data, text_output(path.with_suffix(".json")) as truth:
        data.write(document.data)
        truth.write(json.dumps({"file": path.name} | document.truth, ensure_ascii=False) + "\n")


def _warn_of_earlier_files(folder: Path, written: list[Path]) -> None:
    found = {path for ending in _ENDING_OF_FORMAT.values() for path in folder.glob(f"document-*{ending}")}
    if earlier := found.difference(written):
        log.warning("%s also holds %d documents of an earlier run, such as %s", folder, len(earlier), min(earlier).name)
