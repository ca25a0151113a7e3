"""The heading, spacing and indent that a style's manual wants for its list. The Word and HTML writers use them."""

from typing import NamedTuple


class PageLayout(NamedTuple):
    """How a reference list is set out. ``is_centred`` and ``is_bold`` describe its heading."""

    heading: str = "References"
    is_centred: bool = False
    is_bold: bool = True
    line_spacing: float = 1
    gap: int = 6
    """Points between references."""
    has_hanging_indent: bool = True
    """Whether the lines after a reference's first are indented."""
    language: str = "en"
    is_letter_size: bool = False
    """The American manuals want US Letter paper. The others get A4."""


AMERICAN_MANUSCRIPT = PageLayout(is_centred=True, line_spacing=2, gap=0, is_letter_size=True)
AMERICAN_NOTES = PageLayout("Notes", is_centred=True, gap=12, has_hanging_indent=False, is_letter_size=True)
