"""Looks up the ``FACTS`` that a built-in style's file states, for ``check``, ``convert``, the writers and training."""

from functools import cache
from importlib import import_module

from stylegen._render.style_names import BUILT_IN
from stylegen.styles import _facts

# The rest of the program takes these from here, since a type checker cannot follow an import into ``stylegen.styles``.
StyleFacts = _facts.StyleFacts
StyleManual = _facts.StyleManual
StyleConventions = _facts.StyleConventions
TitleCasing = _facts.TitleCasing
CitationForm = _facts.CitationForm
NameCitations = _facts.NameCitations
NoteCitations = _facts.NoteCitations
NumberCitations = _facts.NumberCitations
PageLayout = _facts.PageLayout
StyleUsage = _facts.StyleUsage

_DEFAULTS = StyleFacts()


@cache
def facts_of(style: str) -> StyleFacts:
    """The facts of the built-in style of this name. They are the defaults if it states none, and for any other name."""
    return getattr(import_module(f"stylegen.styles.{style}"), "FACTS", _DEFAULTS) if style in BUILT_IN else _DEFAULTS
