"""The kinds of fact that a built-in style states about itself, as ``FACTS`` at the end of its file.

Read ``style_facts`` first. It gathers the others, each of which serves one part of the program:

    manual        what ``check`` requires of a reference
    conventions   what ``convert`` does to titles and to the names of journals
    citations     how the text cites a work, for ``convert --manuscript``
    page_layout   how a list is set out in Word and HTML
    usage         what the style's users cite, for the training corpus
"""

from . import manual
from .citations import CitationForm, NameCitations, NoteCitations, NumberCitations
from .conventions import StyleConventions, TitleCasing
from .manual import StyleManual, manual_from_templates
from .page_layout import PageLayout
from .style_facts import StyleFacts
from .usage import StyleUsage

__all__ = [
    "CitationForm",
    "NameCitations",
    "NoteCitations",
    "NumberCitations",
    "PageLayout",
    "StyleConventions",
    "StyleFacts",
    "StyleManual",
    "StyleUsage",
    "TitleCasing",
    "manual",
    "manual_from_templates",
]
