"""The unit in which styles print: a piece of text that knows which field it came from.

Templates produce lists of these, and the template renderer turns such a list into a reference with spans.
"""

from typing import NamedTuple


class LabelledPiece(NamedTuple):
    """A run of text that has one label and one font."""

    text: str
    label: str | None = None
    """The field, such as "title". None for the style's own words and punctuation."""
    italic: bool = False
    part: str | None = None
    """For a part of a person's name, "given", "family" or "suffix"."""
    person: int = 0
    """The place of that person in the list of names, from 0."""


Piece = LabelledPiece
"""The public name, which users' styles import."""
