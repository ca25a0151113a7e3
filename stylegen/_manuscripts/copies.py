"""What ``convert`` needs of a copy of a manuscript, be it a Word file or text: its words, and ways to change them."""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

from stylegen._base.errors import StylegenError
from stylegen._pipelines.list_writers import ListItem


class NewText(NamedTuple):
    """A piece of what replaces a citation."""

    text: str
    is_italic: bool = False
    is_raised: bool = False
    is_markup: bool = False
    """Whether it is pandoc's own syntax, which must not be escaped."""


class NewReference(NamedTuple):
    item: ListItem
    replaces: int
    """The index of the old reference that it stands for, whose bookmarks and comments it takes over."""


class ManuscriptCopy(Protocol):
    """All places are offsets in ``text``, which does not change as replacements are made."""

    text: str
    """All but the list. Paragraphs end with a line break, and raised digits are Unicode superscripts."""
    list_start: int
    """Where the list would stand in the ``text``."""

    def reading_order(self, offset: int) -> tuple[int, int]:
        """A key that sorts places as a reader meets them: a footnote at its mark, and a table of contents last."""
        ...

    def place(self, offset: int) -> str:
        """Words for a message, such as "line 12" or "a footnote". Empty if there are none."""
        ...

    def replace(self, start: int, end: int, pieces: Sequence[NewText]) -> None:
        """Replace ``text[start:end]``, which must not be empty."""
        ...

    def flag(self, start: int, end: int, message: str) -> None:
        """Attach a ``message`` to a place, if the format has comments."""
        ...

    def replace_list(self, references: Sequence[NewReference]) -> None: ...

    def finish(self) -> tuple[bytes, list[str]]:
        """The changed file, and what the user should know about it. Call it once."""
        ...


TEXT_AMONG_REFERENCES = "other text stood among the references, such as a subheading; it now follows the list"


def reference_not_found(number: int, text: str) -> StylegenError:
    return StylegenError(
        f"reference {number} (“{text[:40]}…”) is not in the text of the file as it was read, so the list cannot be "
        "replaced; a list in footnotes can be converted only without --manuscript"
    )
