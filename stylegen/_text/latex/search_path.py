"""Finds files in the user's TeX installation: the path of ``plainnat.bst``, or the folders of all .bst files."""

import os
import shutil
import subprocess
from pathlib import Path


def find_in_tex(name: str) -> Path | None:
    """The file of this name that TeX or BibTeX would read. None if there is none, or TeX is not installed."""
    path = Path(_ask_kpsewhich("--", name))
    return path if path.is_file() else None


def bst_folders() -> list[Path]:
    """Every folder of the installation in which BibTeX looks for a style, in its order. Empty without TeX."""
    search_path = _ask_kpsewhich("--show-path=bst")
    folders = _ask_kpsewhich(f"--expand-path={search_path}").split(os.pathsep) if search_path else []
    return [Path(folder) for folder in folders if folder not in ("", ".")]


def _ask_kpsewhich(*arguments: str) -> str:
    """The answer of TeX's program for finding files, or "" if it has none or is absent."""
    kpsewhich = shutil.which("kpsewhich")
    if kpsewhich is None:
        return ""
    try:
        return subprocess.check_output(
            [kpsewhich, *arguments], text=True, timeout=30, stderr=subprocess.DEVNULL
        ).strip()
    except (OSError, ValueError, subprocess.SubprocessError):
        return ""
