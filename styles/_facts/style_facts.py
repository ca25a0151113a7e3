"""All that the program knows of a built-in style besides its templates. ``_render/style_facts.py`` looks it up."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from .citations import CitationForm
from .conventions import StyleConventions
from .manual import StyleManual
from .page_layout import PageLayout
from .usage import StyleUsage


@dataclass(frozen=True)
class StyleFacts:
    """The ``FACTS`` of a style's file. Every one is optional, and a style that derives from another inherits none."""

    originals: Mapping[str, str] = field(default_factory=dict)
    """By variant, the .bst or .csl file whose text it must match. ``benchmarks/style_fidelity.py`` compares them."""

    # For ``check``
    manuals: Mapping[str, Sequence[StyleManual]] = field(default_factory=dict)
    """By variant, the manuals that it may mean, the likeliest first. Any other is compared with how it prints."""
    is_loosely_defined: bool = False
    """Whether no one body owns the style, so that its name alone demands little more than consistency."""
    variants_checked_apart: Sequence[str] = ()
    """A list that is identified as one of these variants is held to that one's manual, and to no other."""

    # For ``convert``
    conventions: StyleConventions = field(default_factory=StyleConventions)
    variant_conventions: Mapping[str, StyleConventions] = field(default_factory=dict)
    citations: Sequence[CitationForm] = ()
    """How its text cites: one form for the variants whose lists are numbered, and one for the others."""
    variant_citations: Mapping[str, CitationForm] = field(default_factory=dict)

    # For Word and HTML
    page_layout: PageLayout | None = None
    variant_page_layouts: Mapping[str, PageLayout] = field(default_factory=dict)
    """By the first word of a variant's name, so that "notes" also stands for "notes-18"."""
    csl_page_layouts: Mapping[str, PageLayout] = field(default_factory=dict)
    """By the start of their names, for CSL styles that follow the same manual.

    One that is named after the style, such as "apa-6th-edition", gets its ``page_layout`` without being listed.
    """

    # For training
    usage: StyleUsage = field(default_factory=StyleUsage)
    footnote_variants: Sequence[str] = ()
    """The variants in which the documents that are generated for training may have their footnotes."""
    prior: float = 0.0
    """The log odds that ``identify`` adds, so that a widely taught style wins where another fits just as well."""
