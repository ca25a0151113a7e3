"""Makes a renderer for a user's style that is written in Python: a pybtex plugin, a file or a class.

``load_style`` calls it. The style may derive from our template styles, or be any pybtex style.
"""

import runpy
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from pybtex.plugin import PluginNotFound, find_plugin
from pybtex.style.formatting import BaseStyle

from stylegen._base.errors import StylegenError, UsageError
from stylegen._render.label_checks import TRIAL_ENTRIES
from stylegen._render.protocol import Renderer
from stylegen._render.pybtex_renderer import PybtexRenderer
from stylegen._render.stored_styles import is_stored, stored_names
from stylegen._render.style_names import BUILT_IN
from stylegen._render.template_renderer import TemplateRenderer
from stylegen.styles import LabelledStyle


def renderer_of_plugin(name: str) -> Renderer:
    """Find an installed pybtex style. ``pybtex:plain`` reaches one whose name a built-in style also has."""
    try:
        style = find_plugin("pybtex.style.formatting", name.removeprefix("pybtex:") or name)
    except PluginNotFound:
        raise UsageError(_why_unknown(name)) from None
    return renderer_of_class(name, style)


def _why_unknown(name: str) -> str:
    if is_stored(name, ".npz"):
        return (
            f"{name} was taught to `identify` alone, so nothing can print it; teach it again with `train --styles` and "
            f"its .bst or .csl file, or with `train EXAMPLES --name {name}`"
        )
    known = [*BUILT_IN, *stored_names()]
    close = get_close_matches(name.lower(), known, n=1)
    hint = f"did you mean {close[0]}? " if close else ""
    return (
        f"unknown style {name!r}; {hint}choose from {', '.join(known)}, or give a .bst, .csl or .py file, "
        "csl:NAME or a pybtex plugin"
    )


def renderer_of_file(path: Path) -> Renderer:
    """Run the file, and use its class ``Style`` or else the only pybtex style that it defines."""
    try:
        defined = runpy.run_path(str(path), run_name=path.stem)
    except Exception as error:
        raise StylegenError(f"{path}: cannot load this style: {type(error).__name__}: {error}") from error
    own = {name: value for name, value in defined.items() if _is_style(value) and value.__module__ == path.stem}
    if "Style" not in own and len(own) != 1:
        raise StylegenError(f"{path}: expected a pybtex style class named Style")
    return renderer_of_class(path.stem, own.get("Style") or own.popitem()[1])


def renderer_of_class(name: str, style: type) -> Renderer:
    """A template style is tried out at once, so that a mistake in it is reported when it is loaded."""
    if not _is_style(style):
        raise UsageError(f"{style.__name__} is not a pybtex style")
    if not issubclass(style, LabelledStyle):
        return PybtexRenderer(name, style)
    renderer = TemplateRenderer(name, style)
    try:
        for variant, form in style.variants.items():
            form.check_templates()
            renderer.render_list(TRIAL_ENTRIES, variant)
    except ValueError as error:
        raise StylegenError(f"{name}: {error}") from error
    except Exception as error:  # a user's settings can be of any type
        raise StylegenError(f"{name}: a setting of this style is wrong: {type(error).__name__}: {error}") from error
    return renderer


def _is_style(value: Any) -> bool:
    return isinstance(value, type) and issubclass(value, BaseStyle)
