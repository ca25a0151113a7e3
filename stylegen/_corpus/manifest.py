"""The file beside a corpus that says how to make it again."""

import hashlib
import json
from collections.abc import Mapping, Sequence
from pathlib import Path

from stylegen import __version__
from stylegen._corpus.factory import Factory, Recipe
from stylegen._output import text_output


def write_manifest(
    corpus: Path, inputs: Sequence[Path], recipe: Recipe, format: str, splits: str | None, parts: Mapping[Path, Factory]
) -> None:
    """It holds no time and no output folder, so that it too is the same for the same seed."""
    style_files = [Path(style) for style in recipe.styles if Path(style).suffix and Path(style).is_file()]
    manifest = {
        "version": __version__,
        "inputs": [{"path": str(path), "sha256": _sha256(path)} for path in (*inputs, *style_files)],
        "styles": recipe.styles,
        "variants": recipe.variants,
        "count": recipe.count,
        "noise": recipe.variation,
        "seed": recipe.seed,
        "format": format,
        "splits": splits,
        "files": [
            {
                "name": path.name,
                "sha256": _sha256(path),
                "entries": len(factory.entries),
                "references": len(factory) - (factory.dropped.total() if recipe.count is None else 0),
                "dropped": dict(factory.dropped),
            }
            for path, factory in parts.items()
        ],
    }
    with text_output(corpus.with_name(f"{corpus.name}.manifest.json")) as stream:
        stream.write(json.dumps(manifest, indent=2, ensure_ascii=False) + "\n")


def _sha256(path: Path) -> str | None:
    """None for a pipe, which cannot be read again."""
    if not path.is_file():
        return None
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()
