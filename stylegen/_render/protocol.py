"""The interface that built-in, pybtex, .bst and CSL styles share. Code that prints references depends only on this."""

from collections.abc import Sequence
from typing import Protocol

from stylegen._base.reference import Reference
from stylegen._bib.entry import Entry


class Renderer(Protocol):
    """A style. ``variants`` names the forms that it takes in print; the first is canonical."""

    name: str
    variants: tuple[str, ...]

    def render(self, entry: Entry, number: int = 1, variant: str | None = None) -> Reference:
        """The entry as item ``number`` of a list. Raises :class:`Unrenderable`."""
        ...

    def render_list(
        self, entries: Sequence[Entry], variant: str | None = None, *, sort: bool = False
    ) -> list[Reference]:
        """A finished bibliography, in the order given or, with ``sort``, in the style's own."""
        ...
