"""Finds a file in the user's TeX installation. It is how ``bst:plainnat`` is turned into the path of a .bst file."""

import shutil
import subprocess
from pathlib import Path


def find_in_tex(name: str) -> Path | None:
    """The file of this name that TeX or BibTeX would read. None if there is none, or TeX is not installed."""
    kpsewhich = shutil.which("kpsewhich")
    if kpsewhich is None:
        return None
    try:
        found = subprocess.check_output([kpsewhich, "--", name], text=True, timeout=30, stderr=subprocess.DEVNULL)
    except (OSError, ValueError, subprocess.SubprocessError):
        return None
    path = Path(found.strip())
    return path if path.is_file() else None
