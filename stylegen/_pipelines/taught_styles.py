"""Stores the styles that the user teaches with ``stylegen train``, and loads them for ``identify``.

Each taught style is a model file in the user's data folder. The files are joined to the shipped HMMs when those load.
"""

from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path
from typing import cast

from stylegen._base.errors import StylegenError, UsageError, log
from stylegen._engines.hmm.engine import StyleHmms
from stylegen._engines.protocol import Engine
from stylegen._engines.registry import load_model, save_model, shipped_model
from stylegen._render.stored_styles import LANGUAGES, store_style, taught_file, taught_folder

__all__ = ["default_hmms", "remember_new_styles", "remember_style_files", "taught_folder"]


def remember_new_styles(trained: Engine) -> None:
    """Keep the styles in which ``trained`` differs from the default HMMs."""
    model, known = cast(StyleHmms, trained), default_hmms().styles
    new = {name: member for name, member in model.styles.items() if member is not known.get(name)}
    if not new:
        raise UsageError("these references name no style, so they make a model of their own: name its file with -o")
    taught_folder().mkdir(parents=True, exist_ok=True)
    for name, member in new.items():
        path = taught_file(name, ".npz")
        save_model(StyleHmms(model.background, {name: member}), path)
        log.info("identify has learnt %s; to undo this, delete %s", name, path)


def remember_style_files(styles: Iterable[str]) -> None:
    """Keep a copy of each .bst and .csl file among the ``styles``, so that its name works in every command."""
    from stylegen._render.registry import find_bst, load_style  # identify starts without them
    from stylegen._render.style_names import BUILT_IN

    for style in styles:
        language = Path(style).suffix.lower().removeprefix(".")
        if language not in LANGUAGES or style.startswith("csl:"):
            continue
        original = load_style(style)
        if original.name in BUILT_IN:
            log.warning("%s still names the built-in style in other commands; rename %s", original.name, style)
            continue
        source = find_bst(style) if language == "bst" else Path(style)
        stored = store_style(original.name, language, source.read_bytes())
        if _prints_alike(style, str(stored)):
            log.info("the name %s now works in every command; to undo this, delete %s", original.name, stored)
        else:
            stored.unlink()
            log.warning("%s needs other files from its folder, so other commands need its path, not its name", style)


def _prints_alike(original: str, copy: str) -> bool:
    from stylegen._render.label_checks import TRIAL_ENTRIES
    from stylegen._render.registry import load_style

    def texts(style: str) -> list[str] | None:
        try:
            return [reference.text for reference in load_style(style).render_list(TRIAL_ENTRIES)]
        except StylegenError:
            return None

    return texts(original) == texts(copy)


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
