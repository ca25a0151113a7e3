"""``Reference``, a text with labelled spans, which is the type that joins every stage.

Renderers make references, engines learn from them and predict their spans, and records are built from them.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

LABELS = (
    "marker", "author", "editor", "translator", "title", "journal", "booktitle", "series", "volume", "number",
    "pages", "chapter", "edition", "year", "month", "day", "publisher", "institution", "school", "address", "genre",
    "note", "doi", "url", "urldate", "eprint", "isbn", "issn", "pmid", "website", "version", "origyear", "citedpages",
)  # fmt: skip
PEOPLE_LABELS = ("author", "editor", "translator")


class Span(NamedTuple):
    """A field's place in a text, in code points."""

    label: str
    start: int
    end: int


class NamePart(NamedTuple):
    """A ``given``, ``family`` or ``suffix`` part of a name. ``person`` counts people from 0 across the reference."""

    label: str
    start: int
    end: int
    person: int


class StoredRecord(NamedTuple):
    """The fields that a document stores for a reference, as in a Zotero field of a Word file or the tags of JATS."""

    csl: str
    """An item of CSL-JSON."""
    is_whole: bool = True
    """Whether it has all the fields. If not, the others must be parsed from the text."""
    is_printed: bool = True
    """Whether the document prints the reference. If not, the reference's text was made from the fields."""


@dataclass(frozen=True, slots=True)
class Reference:
    """One reference. Spans are sorted, do not overlap, and leave out separators and cue words."""

    text: str
    spans: tuple[Span, ...] = ()
    names: tuple[NamePart, ...] = ()
    italics: tuple[tuple[int, int], ...] = ()
    style: str | None = None
    variant: str | None = None
    key: str | None = None
    type: str | None = None
    certainties: tuple[float, ...] = ()
    """An engine's belief in each span, from 0 to 1, where it has one."""
    kind: str | None = None
    """CSL's kind of the work, such as ``webpage``, in a generated reference."""
    organisations: tuple[int, ...] = ()
    """The ``person`` of each of its ``names`` that is an organisation."""
    stored: StoredRecord | None = None
    """The record that its document holds for it. Parsing gives this in place of a guess."""

    def to_json(self) -> dict[str, Any]:
        """The reference as one row of a JSON Lines corpus."""
        about = {"style": self.style, "variant": self.variant, "key": self.key, "type": self.type, "kind": self.kind}
        row: dict[str, Any] = {"text": self.text} | {name: value for name, value in about.items() if value is not None}
        row["spans"] = [{"label": label, "start": start, "end": end} for label, start, end in self.spans]
        if self.names:
            row["names"] = [
                {"label": label, "start": start, "end": end, "person": person}
                for label, start, end, person in self.names
            ]
        if self.organisations:
            row["organisations"] = list(self.organisations)
        if self.italics:
            row["italics"] = [{"start": start, "end": end} for start, end in self.italics]
        return row

    @classmethod
    def from_json(cls, row: Mapping[str, Any]) -> "Reference":
        """The inverse of :meth:`to_json`."""
        return cls(
            row["text"],
            tuple(Span(span["label"], span["start"], span["end"]) for span in row.get("spans", ())),
            tuple(NamePart(part["label"], part["start"], part["end"], part["person"]) for part in row.get("names", ())),
            tuple((run["start"], run["end"]) for run in row.get("italics", ())),
            row.get("style"),
            row.get("variant"),
            row.get("key"),
            row.get("type"),
            kind=row.get("kind"),
            organisations=tuple(row.get("organisations", ())),
        )
