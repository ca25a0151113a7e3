"""Turns the name or file of a style, as a user gives it, into a renderer. Every command that takes a style calls it.

Each renderer is imported only when it is needed, which keeps start-up quick.
"""

from importlib import import_module
from pathlib import Path

from stylegen._base.errors import StylegenError
from stylegen._base.output import PathLike
from stylegen._render.protocol import Renderer
from stylegen._render.stored_styles import SUFFIX, is_stored, taught_file
from stylegen._render.style_names import BUILT_IN, resolve_built_in


def list_styles() -> dict[str, tuple[str, ...]]:
    """The built-in styles, each with its variants. The first variant is canonical."""
    return {name: load_style(name).variants for name in BUILT_IN}


def load_style(spec: PathLike | type) -> Renderer:
    """A built-in ``name``, ``name:variant`` or alias; a taught name; a style file; ``csl:NAME``; a pybtex style."""
    if isinstance(spec, type):
        from stylegen._render.python_styles import renderer_of_class

        return renderer_of_class(spec.__name__.lower(), spec)
    text = str(spec)
    if stored := _stored_file(text):
        from stylegen._render.stored_renderer import StoredRenderer

        return StoredRenderer(stored)
    if built_in := resolve_built_in(text):
        from stylegen._render.template_renderer import TemplateRenderer

        name, variant = built_in
        return TemplateRenderer(name, import_module(f"stylegen.styles.{name}").Style, variant)
    return _other_style(text)


def _stored_file(spec: str) -> Path | None:
    """A taught name hides a built-in style's alias, such as the name of a .bst file, but never its own name."""
    if spec.endswith(SUFFIX):
        return Path(spec)
    return taught_file(spec, SUFFIX) if spec not in BUILT_IN and is_stored(spec) else None


def _other_style(text: str) -> Renderer:
    suffix = Path(text).suffix.lower()
    if suffix == ".bst":
        from stylegen._render.bst.renderer import BstRenderer

        return BstRenderer(find_bst(text))
    if suffix in (".csl", ".py") and not Path(text).is_file():
        raise StylegenError(f"{text}: no such style file")
    if suffix == ".csl" or text.partition(":")[0] == "csl":
        from stylegen._render.csl.renderer import CslRenderer

        return CslRenderer(text)
    from stylegen._render.python_styles import renderer_of_file, renderer_of_plugin

    return renderer_of_file(Path(text)) if suffix == ".py" else renderer_of_plugin(text)


def find_bst(name: str) -> Path:
    """The file itself or, for a name with no folder, the one that BibTeX would use."""
    if Path(name).is_file():
        return Path(name)
    if Path(name).name != name:
        raise StylegenError(f"{name}: no such style file")
    from stylegen._text.latex.search_path import find_in_tex

    if found := find_in_tex(name):
        return found
    raise StylegenError(f"{name}: no such style file, here or in a TeX installation")
