"""The ``styles`` command, and the lists of styles that the web page offers.

The public ``list_styles`` stays with the renderers, so that calling it does not load what the samples need.
"""

from typing import NamedTuple, cast

from stylegen._pipelines.style_samples import built_in_names, csl_names, is_built_in, style_samples, taught_names
from stylegen._render.registry import load_style
from stylegen._render.stored_styles import is_stored
from stylegen._render.template_renderer import TemplateRenderer

__all__ = ["built_in_names", "csl_names", "editions_of", "is_built_in", "is_stored", "style_samples", "taught_names"]


class StyleEdition(NamedTuple):
    """A variant of a built-in style, such as ``apa:6``, as the web page offers it."""

    name: str
    known_as: str
    has_rules: bool
    """Whether ``check`` knows its manual."""


def editions_of(style: str) -> list[StyleEdition]:
    """The variants of a built-in ``style``, its usual one first."""
    from stylegen._check.manuals import manuals_of  # only the server needs it

    renderer = cast(TemplateRenderer, load_style(style))
    return [
        StyleEdition(f"{style}:{variant}", renderer.known_as(variant), bool(manuals_of(style, variant)))
        for variant in renderer.variants
    ]
