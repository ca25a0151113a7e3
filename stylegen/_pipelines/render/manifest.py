"""Writes the manifest that ``render`` puts beside a corpus, which says how to make the corpus again."""

import hashlib
import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from stylegen._base.output import text_output
from stylegen._base.version import __version__
from stylegen._corpus.factory import CorpusRecipe


def describe(inputs: Sequence[Path], recipe: CorpusRecipe, format: str, splits: str | None) -> dict[str, Any]:
    """The inputs and settings of a corpus. Time and output folder are left out, so that a rerun gives the same."""
    style_files = [Path(style) for style in recipe.styles if Path(style).suffix and Path(style).is_file()]
    return {
        "version": __version__,
        "inputs": [{"path": str(path), "sha256": _sha256(path)} for path in (*inputs, *style_files)],
        "styles": recipe.styles,
        "variants": recipe.variants,
        "count": recipe.count,
        "noise": recipe.variation,
        "seed": recipe.seed,
        "format": format,
        "splits": splits,
    }


def write_manifest(corpus: Path, description: dict[str, Any], parts: Mapping[Path, dict[str, Any]]) -> None:
    files = [{"name": path.name, "sha256": _sha256(path), **summary} for path, summary in parts.items()]
    with text_output(corpus.with_name(f"{corpus.name}.manifest.json")) as stream:
        stream.write(json.dumps(description | {"files": files}, indent=2, ensure_ascii=False) + "\n")


def _sha256(path: Path) -> str | None:
    """None for a pipe, which cannot be read again."""
    if not path.is_file():
        return None
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()
