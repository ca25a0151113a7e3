"""Finds the manuals that ``check`` holds a style to. Each style's file in ``styles/`` states its own.

The rules take ``StyleManual`` and its constants from here. ``styles/_facts/manual.py`` explains each requirement.
"""

from stylegen._render.style_facts import StyleManual, facts_of
from stylegen.styles import _facts

__all__ = ["COMPACT", "INVERTED", "IN_FULL", "NATURAL", "TITLE_CASE", "StyleManual", "manuals_of", "name_in_brackets"]

INVERTED, NATURAL, COMPACT = _facts.manual.INVERTED, _facts.manual.NATURAL, _facts.manual.COMPACT
IN_FULL, TITLE_CASE = _facts.manual.IN_FULL, _facts.manual.TITLE_CASE


def manuals_of(style: str, variant: str | None) -> list[StyleManual]:
    """The manuals that a style's name may mean, the likeliest first. There are none for most styles.

    >>> [manual.name for manual in manuals_of("apa", None)]
    ['APA 7', 'APA 6']
    """
    by_variant = facts_of(style).manuals
    groups = [by_variant.get(variant, ())] if variant else by_variant.values()
    return list(dict.fromkeys(manual for group in groups for manual in group))


def name_in_brackets(manual: StyleManual) -> str:
    """Its name as a message gives it in brackets, where it can have none of its own: "Harvard, Cite Them Right"."""
    return manual.name.replace(" (", ", ").replace(")", "")
