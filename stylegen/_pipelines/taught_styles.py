"""Stores the styles that the user teaches with ``stylegen train``, and loads them for ``identify``.

Each taught style is a model file in the user's data folder. The files are joined to the shipped HMMs when those load.
"""

import os
import sys
from functools import lru_cache
from pathlib import Path
from typing import cast
from urllib.parse import quote

from stylegen._base.errors import StylegenError, UsageError, log
from stylegen._engines.hmm.engine import StyleHmms
from stylegen._engines.protocol import Engine
from stylegen._engines.registry import load_model, save_model, shipped_model


def taught_folder() -> Path:
    """The folder of taught styles: under ``STYLEGEN_HOME`` if that is set, or else in the user's data folder."""
    if home := os.environ.get("STYLEGEN_HOME"):
        return Path(home) / "styles"
    data = os.environ.get("LOCALAPPDATA" if sys.platform == "win32" else "XDG_DATA_HOME")
    return Path(data or Path.home() / ".local" / "share") / "stylegen" / "styles"


def remember_new_styles(trained: Engine) -> None:
    """Keep the styles in which ``trained`` differs from the default HMMs."""
    model, known = cast(StyleHmms, trained), default_hmms().styles
    new = {name: member for name, member in model.styles.items() if member is not known.get(name)}
    if not new:
        raise UsageError("these references name no style, so they make a model of their own: name its file with -o")
    taught_folder().mkdir(parents=True, exist_ok=True)
    for name, member in new.items():
        path = taught_folder() / f"{quote(name, safe='')}.npz"
        save_model(StyleHmms(model.background, {name: member}), path)
        log.info("identify has learnt %s; to undo this, delete %s", name, path)


def default_hmms() -> StyleHmms:
    """The shipped HMMs together with the taught styles."""
    return _joined(tuple((path, _changed_at(path)) for path in sorted(taught_folder().glob("*.npz"))))


def _changed_at(path: Path) -> int:
    return path.stat().st_mtime_ns if path.exists() else 0  # a link may lead nowhere


@lru_cache(maxsize=1)
def _joined(files: tuple[tuple[Path, int], ...]) -> StyleHmms:
    """``files`` has each path with its time of change, so that the cache notices a style that was taught again."""
    model = cast(StyleHmms, shipped_model("hmm"))
    for path, _ in files:
        try:
            model = model.with_styles_of(_read_taught(path))
        except StylegenError as error:
            log.warning("%s; this taught style is left out: teach it again, or delete the file", error)
    return model


def _read_taught(path: Path) -> StyleHmms:
    taught = load_model(path)
    if not isinstance(taught, StyleHmms):
        raise StylegenError(f"{path}: a {taught.name} model, where HMMs were expected")
    return taught
