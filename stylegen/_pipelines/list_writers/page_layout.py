"""Finds the page layout of a style, for the Word and HTML writers. A CSL style gets that of its built-in relative."""

from functools import cache

from stylegen._render.style_facts import PageLayout, facts_of
from stylegen._render.style_names import BUILT_IN

__all__ = ["PageLayout", "page_layout_of"]


def page_layout_of(style: str, variant: str) -> PageLayout:
    """The layout for a ``style`` and its ``variant``.

    >>> page_layout_of("mla", "9").heading, page_layout_of("csl:modern-language-association-8th-edition", "").heading
    ('Works Cited', 'Works Cited')
    """
    name = style.removeprefix("csl:")
    if name in BUILT_IN:
        facts = facts_of(name)
        return facts.variant_page_layouts.get(variant.partition("-")[0]) or facts.page_layout or PageLayout()
    layouts = _layouts_by_start_of_name()
    starts = [start for start in layouts if name.startswith(start)]
    return layouts[max(starts, key=len)] if starts else PageLayout()


@cache
def _layouts_by_start_of_name() -> dict[str, PageLayout]:
    layouts: dict[str, PageLayout] = {}
    for style in BUILT_IN:
        facts = facts_of(style)
        if facts.page_layout:
            layouts[f"{style}-"] = facts.page_layout
        layouts |= facts.csl_page_layouts
    return layouts
