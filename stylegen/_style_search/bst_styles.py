"""The .bst files of a TeX installation or of a folder, as a collection for ``identify --among``.

They differ from one machine to the next, so no index is shipped. The first search runs every file on a few invented
works, and keeps the index beside the taught styles. Later searches run only the files that are new or have changed.
"""

import hashlib
from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

from stylegen._base.errors import StylegenError, log
from stylegen._base.progress import track
from stylegen._base.version import __version__
from stylegen._comparison.printers import RendererPrinter, StylePrinter
from stylegen._comparison.probe_entries import features_of_style, make_probes
from stylegen._pipelines.taught_styles import taught_folder
from stylegen._render.bst.renderer import BstRenderer
from stylegen._style_search.index import StyleIndex, keep_index, read_index, styles_by_feature
from stylegen._text.latex.search_path import bst_folders

_SEED = 0
_PROBES_OF_A_KIND = 3
_FILES_WORTH_A_MESSAGE = 20
_MOST_NAMES_IN_WARNING = 5


class BstStyles:
    """The files in ``folder`` and its subfolders or, without one, those that BibTeX would find by name."""

    is_bst = True
    dialects: tuple[str, ...] = ("default",)
    round_sizes = (40, 16, 8)

    def __init__(self, folder: Path | None = None) -> None:
        self._is_installation = folder is None
        files = _files_in(folder) if folder else _installed_files()
        self._paths = {_stamped_name(path): path for path in files}
        self.index = self._updated_index(_index_path(folder))

    def open(self, name: str, dialect: str) -> StylePrinter:
        return _printer(self._paths[name], name)

    def public_name(self, name: str) -> str:
        return self._paths[name].name if self._is_installation else str(self._paths[name])

    def _updated_index(self, kept: Path) -> StyleIndex:
        names, features = list(self._paths), {}
        with suppress(StylegenError):
            earlier = read_index(kept)
            if earlier.names == names:
                return earlier
            features = earlier.features_by_name()
        new = [name for name in names if name not in features]
        if len(new) >= _FILES_WORTH_A_MESSAGE:
            log.info("indexing %d .bst files; this happens once", len(new))
        features |= {name: self._features(name) for name in track(new, "Indexing")}
        index = StyleIndex(__version__, _SEED, names, {}, styles_by_feature(map(features.__getitem__, names)))
        _report_unusable([self._paths[name].name for name in new if not features[name]])
        if not index.styles_with:
            raise StylegenError("none of the .bst files prints a reference list that can be compared")
        keep_index(index, kept)
        return index

    def _features(self, name: str) -> set[str]:
        try:
            return features_of_style(self.open(name, "default"), make_probes(_SEED, _PROBES_OF_A_KIND))
        except StylegenError:
            return set()


def _stamped_name(path: Path) -> str:
    """The index's name for a file. It begins with the file's own, and changes when the file does."""
    status = path.stat()
    return f"{path.stem} {_digest(path.resolve(), status.st_size, status.st_mtime_ns)}"


def _digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode("utf-8", "replace")).hexdigest()[:12]


@lru_cache(maxsize=256)
def _printer(path: Path, stamped_name: str) -> StylePrinter:
    """Compiling a .bst file takes far longer than printing a list in it, so the latest are kept."""
    return RendererPrinter(BstRenderer(path))


def _index_path(folder: Path | None) -> Path:
    place = _digest(folder.resolve()) if folder else "tex"
    return taught_folder().parent / f"bst-{place}-{__version__}.npz"


def _bst_files(folder: Path) -> list[Path]:
    return sorted(path for path in folder.rglob("*.[bB][sS][tT]") if path.is_file())


def _files_in(folder: Path) -> list[Path]:
    if files := _bst_files(folder):
        return files
    raise StylegenError(f"{folder}: no .bst files in this folder")


def _installed_files() -> list[Path]:
    """Of several files with one name, BibTeX takes that in the first folder."""
    files: dict[str, Path] = {}
    for folder in bst_folders():
        for path in sorted(folder.glob("*.bst")):
            if path.is_file():
                files.setdefault(path.name, path)
    if not files:
        raise StylegenError("found no TeX installation with .bst files; to search a folder, give it to --among")
    return sorted(files.values(), key=lambda path: path.name)


def _report_unusable(names: Sequence[str]) -> None:
    if names:
        shown = ", ".join(names[:_MOST_NAMES_IN_WARNING]) + (", ..." if len(names) > _MOST_NAMES_IN_WARNING else "")
        log.warning(
            "left out of the search, as they print no reference list that we can read: %s (%d)", shown, len(names)
        )
