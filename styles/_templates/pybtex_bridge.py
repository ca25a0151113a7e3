"""Converts pybtex's entries to ours, and our labelled text to pybtex's rich text.

``LabelledStyle`` uses it when pybtex runs a built-in style as a plugin.
"""

from collections.abc import Iterable
from itertools import groupby
from typing import Any

from pybtex.richtext import BaseMultipartText, HRef, Tag, Text

from stylegen._bib.entry import Entry
from stylegen._bib.normalisation import to_entry

from .labelled_text import LabelledPiece


class Labelled(BaseMultipartText):  # type: ignore[misc]
    """Rich text that knows its field, or its part of a name. pybtex's backends print it as plain text."""

    def __init__(self, label: str, *parts: Any) -> None:
        self.label = label
        super().__init__(*parts)
        self.info = (label,)

    def __repr__(self) -> str:
        return f"Labelled({', '.join(map(repr, [self.label, *self.parts]))})"


def to_rich_text(pieces: Iterable[LabelledPiece]) -> Text:
    parts = []
    for label, group in groupby(pieces, lambda piece: piece.label):
        text = Text(*(Tag("em", piece.text) if piece.italic else piece.text for piece in group))
        if label == "url":
            text = HRef(str(text), text)
        parts.append(Labelled(label, text) if label else text)
    return Text(*parts)


def from_pybtex(entry: Any, bib_data: Any = None) -> Entry:
    """Our entry for one of pybtex's, with the fields that it inherits through ``crossref`` from ``bib_data``."""
    fields = {name.lower(): value for name, value in entry.fields.items() if value}
    fields |= {role.lower(): " and ".join(map(str, people)) for role, people in entry.persons.items() if people}
    if bib_data is not None and fields.get("crossref", "") in bib_data.entries:
        fields = {**from_pybtex(bib_data.entries[fields["crossref"]]).fields, **fields}
    return to_entry(entry.key, entry.type, fields)
