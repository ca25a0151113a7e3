"""Records in a shipped model's header how it was built: its recipe, its seed, and a digest of each part of its data.

The command that rebuilds the shipped models calls this after each recipe. Someone whose rebuild gives other weights can
then see whether their data differs, and in which part.
"""

import hashlib
from collections.abc import Iterable
from pathlib import Path

from stylegen._base.errors import StylegenError
from stylegen._base.model_file import ModelData, read_model_file, write_model_file
from stylegen._base.version import __version__
from stylegen._render.csl.files import styles_folder
from stylegen._training.recipes.capitals import scowl_path, wordnet_files
from stylegen._training.recipes.data import CATALOGUES, TRAINING_SETS
from stylegen.corpora import COLLECTION

_REAL = tuple(f"labelled/{name}.jsonl" for name in TRAINING_SETS)
_RECORDS = ("bib", "more-bib")
_NAMES = ("names/journals.tsv", "names/organisations.tsv")
_GENERATED = (*_RECORDS, *_NAMES, "bundled collection")
_RECENT = (*(f"{name}.jsonl.gz" for name in CATALOGUES), "CSL styles")
_ENGINE = (*_REAL, *_GENERATED)  # every engine's confidences are fitted on references from all of these

SOURCES = {
    "records": (*_RECORDS, *_NAMES),
    "kinds": (*_GENERATED, *_RECENT),
    "capitals": (*_REAL, *_RECORDS, "WordNet", "SCOWL"),
    "short_journals": ("names/journals.tsv",),
    "crf": (*_ENGINE, *_RECENT),
    "hmm": _ENGINE,
    "pfst": _ENGINE,
    "banpaifen": _ENGINE,
    "bascet": _ENGINE,
    "boundaries": (*_REAL, "bib"),
    "documents": (*_REAL, *_RECORDS, "names/organisations.tsv", "bundled collection"),
    "csl": ("CSL styles",),
}
"""What each shipped model's recipe reads: paths in the folder of data, and sources that are found elsewhere.

The models are in the order of building. An engine's confidences are fitted to records, which the first ones help to
make.
"""


def data_digests(model: str, data: Path) -> dict[str, str]:
    """The SHA-256 digest of each source of the ``model``. A source that is missing is an error."""
    return {source: _digest(_files_of(source, data)) for source in SOURCES[model]}


def record_provenance(path: Path, recipe: str, seed: int, digests: dict[str, str]) -> None:
    """Add ``built_from`` to the header of the model file at ``path``. ``recipe`` is the name of a module."""
    kind, stored = read_model_file(path)
    built_from = {"recipe": recipe, "stylegen": __version__, "seed": seed, "data": digests}
    write_model_file(path, kind, ModelData(stored.meta | {"built_from": built_from}, stored.arrays))


def _files_of(source: str, data: Path) -> list[Path]:
    match source:
        case "bundled collection":
            return [COLLECTION]
        case "CSL styles":
            return list(styles_folder().rglob("*.csl"))
        case "WordNet":
            return wordnet_files(data)
        case "SCOWL":
            return [scowl_path(data)]
    path = data / source
    if not path.exists():
        raise StylegenError(f"{path}: not found; the model card (docs/engines/README.md) says where to get it")
    return [file for file in path.rglob("*") if file.is_file()] if path.is_dir() else [path]


def _digest(files: Iterable[Path]) -> str:
    """One digest of the files' contents, whatever their place and the order in which the system lists them."""
    each = sorted(hashlib.sha256(file.read_bytes()).digest() for file in files)
    return hashlib.sha256(b"".join(each)).hexdigest()
