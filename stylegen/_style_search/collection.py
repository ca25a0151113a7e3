"""The interface that the search needs of a collection of styles. ``csl_styles`` and ``bst_styles`` implement it."""

from typing import Protocol

from stylegen._comparison.printers import StylePrinter
from stylegen._style_search.index import StyleIndex


class StyleCollection(Protocol):
    """Styles in files, with an index of their features."""

    index: StyleIndex
    is_bst: bool
    dialects: tuple[str, ...]
    """The ways in which different programs print one style, the usual one first."""
    round_sizes: tuple[int, int, int]
    """How many styles are tried in each of the search's three rounds."""

    def open(self, name: str, dialect: str) -> StylePrinter:
        """The style that the index calls ``name``."""
        ...

    def public_name(self, name: str) -> str:
        """What ``render`` and ``convert`` call that style."""
        ...
