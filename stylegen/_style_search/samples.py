"""A reference of the user's list, on which the style search tries each style.

The parser may be wrong about what the reference was printed from, so each has several interpretations as a CSL item.
"""

import re
import unicodedata
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import PEOPLE_LABELS, Reference
from stylegen._bib.entry import Entry
from stylegen._records.record import Record
from stylegen._render.csl.entry_to_item import to_item
from stylegen._render.csl.item import CslItem, NameVariable
from stylegen._style_search.features import features_of
from stylegen._text.dois import DOI_URL_START
from stylegen._text.names.person import Person

_CONTAINERS = ("journal", "booktitle", "website")
_KINDS_IN_CONTAINER = ("article-journal", "paper-conference", "chapter", "report")
_KINDS_ALONE = ("book", "report", "thesis", "document")
_TITLE_AND_MINOR_FIELDS = {"title", "year", "volume", "number", "pages", "note"}
_PLACEHOLDER_PEOPLE = (Person("N.", "", "N"),) * 30
_DOI_LINK = lazy_pattern(rf"{DOI_URL_START}\S*[^\s.,;>\])]")
_LETTERED_YEAR = lazy_pattern(r"\d{4}[a-z]")

# How much better another interpretation must fit than the parser's to be preferred, as log odds.
_OTHER_KIND_COST = 0.5
_DOI_AS_URL_COST = 1.5
_ET_AL_IN_THE_DATA_COST = 3.0


class Interpretation(NamedTuple):
    """A CSL item that the reference may have been printed from, and the cost of assuming so."""

    item: CslItem
    cost: float
    is_usual: bool = False
    """Whether it is worth trying on every style of the shortlist."""


@dataclass
class SampleReference:
    """A parsed reference, with what the search needs to know of it."""

    record: Record
    place: int
    """In the list, from 1."""

    @cached_property
    def reference(self) -> Reference:
        return self.record.reference

    @cached_property
    def text(self) -> str:
        return " ".join(self.record.text.split())

    @cached_property
    def features(self) -> set[str]:
        return features_of(self.reference, self.record.kind)

    @cached_property
    def can_show_a_style(self) -> bool:
        """False for a text with almost no fields, or with all its words in the title, which many styles print alike."""
        fields = self.record.fields
        return len(fields) > 2 and not fields.keys() <= _TITLE_AND_MINOR_FIELDS

    def printed(self, label: str) -> str:
        """The text of the first span with this label."""
        return next(
            (self.record.text[start:end] for its_label, start, end in self.reference.spans if its_label == label), ""
        )

    @cached_property
    def number(self) -> int:
        """The number that the reference is printed with, or else its place in the list."""
        digits = re.fullmatch(r"\W*(\d{1,6})\W*", unicodedata.normalize("NFKC", self.printed("marker")))
        return int(digits[1]) if digits else self.place

    @cached_property
    def has_marker(self) -> bool:
        return bool(self.printed("marker"))

    @cached_property
    def has_dash(self) -> bool:
        """Whether a dash stands for the authors of the reference before."""
        return re.match(r"[-–—_―⸺⸻]", self.text.removeprefix(self.printed("marker")).lstrip()) is not None

    @cached_property
    def interpretations(self) -> list[Interpretation]:
        """The parser's own interpretation first, then others, since it often cannot tell the kind of work."""
        fields = self._fields()
        items = [_item(fields, kind) for kind in self._possible_kinds(fields)]
        interpretations = [Interpretation(_with_hidden_people(items[0]), 0.0)]
        interpretations += [Interpretation(_with_hidden_people(item), _OTHER_KIND_COST) for item in items[1:]]
        if interpretations[0].item != items[0]:
            interpretations.append(Interpretation(items[0], _ET_AL_IN_THE_DATA_COST))
        if "doi" in fields and (link := _DOI_LINK.search(self.text)):  # it may have been the record's URL
            as_url = {name: value for name, value in fields.items() if name != "doi"} | {"url": link[0]}
            interpretations.append(
                Interpretation(_with_hidden_people(_item(as_url, self.record.kind)), _DOI_AS_URL_COST, is_usual=True)
            )
        return interpretations

    def _possible_kinds(self, fields: dict[str, str]) -> list[str]:
        others = _KINDS_IN_CONTAINER if fields.keys() & set(_CONTAINERS) else _KINDS_ALONE
        online = ["webpage"] if "url" in fields else []
        return list(dict.fromkeys([self.record.kind, *others, *online]))

    def _fields(self) -> dict[str, str]:
        fields = dict(self.record.fields)
        if _LETTERED_YEAR.fullmatch(self.printed("year")):
            fields["year"] = self.printed("year")
        if self.record.kind == "thesis":  # a record leaves out the usual words for one
            fields.setdefault("type", self.printed("genre") or "PhD thesis")
        if "eid" in fields:
            fields.setdefault("pages", fields["eid"])
        return fields


def _item(fields: dict[str, str], kind: str) -> CslItem:
    moved = dict(fields, kind=kind)
    if container := next((moved.pop(name) for name in _CONTAINERS if name in moved), None):
        moved["journal" if kind.startswith("article") else "booktitle"] = container
    # With no language given, titles stay in the case that they were printed in.
    return to_item(Entry.from_text("sample", "misc", moved), "")


def _with_hidden_people(item: CslItem) -> CslItem:
    """Replace "et al." by many people. Then only a style that shortens the list at that place prints it as given."""
    variables = dict(item.variables)
    for role in PEOPLE_LABELS:
        names = variables.get(role)
        if isinstance(names, NameVariable) and names.is_cut_short:
            variables[role] = names._replace(people=names.people + _PLACEHOLDER_PEOPLE, is_cut_short=False)
    return replace(item, variables=variables)
