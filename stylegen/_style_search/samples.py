"""A reference of the list as a test for styles: its text, and the items that it may have been printed from."""

import re
import unicodedata
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import PEOPLE_LABELS, Reference
from stylegen._bib.entry import Entry
from stylegen._records.record import Record
from stylegen._render.csl.item import Item, People
from stylegen._render.csl.variables import to_item
from stylegen._style_search.features import habits_of
from stylegen._text.names.person import Person

_CONTAINERS = ("journal", "booktitle", "website")
_KINDS_IN_CONTAINER = ("article-journal", "paper-conference", "chapter", "report")
_KINDS_ALONE = ("book", "report", "thesis", "document")
_TITLE_AND_SCRAPS = {"title", "year", "volume", "number", "pages", "note"}
_UNNAMED = (Person("N.", "", "N"),) * 30
_DOI_LINK = lazy_pattern(r"https?://(?:dx\.)?doi\.org/\S*[^\s.,;>\])]")
_LETTERED_YEAR = lazy_pattern(r"\d{4}[a-z]")

# What a reading must gain, in the units of comparison.cost, to be preferred to the parser's.
_OTHER_KIND = 0.5
_DOI_AS_URL = 1.5
_CUT_SHORT_IN_THE_DATA = 3.0


class Reading(NamedTuple):
    item: Item
    cost: float
    is_usual: bool = False
    """Whether it is worth trying on every style of the shortlist."""


@dataclass
class Sample:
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
    def habits(self) -> set[str]:
        return habits_of(self.reference, self.record.kind)

    @cached_property
    def can_show_a_style(self) -> bool:
        """A text with next to no fields, or with all its words in the title, comes out the same in many styles."""
        fields = self.record.fields
        return len(fields) > 2 and not fields.keys() <= _TITLE_AND_SCRAPS

    def printed(self, label: str) -> str:
        """The text of the first span with this label."""
        return next((self.record.text[start:end] for its, start, end in self.reference.spans if its == label), "")

    @cached_property
    def number(self) -> int:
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
    def readings(self) -> list[Reading]:
        """The parser's first. It often cannot tell the kind of work, and a style's choices turn on that."""
        fields = self._fields()
        others = _KINDS_IN_CONTAINER if fields.keys() & set(_CONTAINERS) else _KINDS_ALONE
        kinds = dict.fromkeys([self.record.kind, *others, *(["webpage"] if "url" in fields else [])])
        items = [_item(fields, kind) for kind in kinds]
        readings = [Reading(_with_whole_teams(item), _OTHER_KIND * bool(place)) for place, item in enumerate(items)]
        if readings[0].item != items[0]:
            readings.append(Reading(items[0], _CUT_SHORT_IN_THE_DATA))
        if "doi" in fields and (link := _DOI_LINK.search(self.text)):  # it may have been the record's URL
            as_url = {name: value for name, value in fields.items() if name != "doi"} | {"url": link[0]}
            readings.append(Reading(_with_whole_teams(_item(as_url, self.record.kind)), _DOI_AS_URL, is_usual=True))
        return readings

    def _fields(self) -> dict[str, str]:
        fields = dict(self.record.fields)
        if _LETTERED_YEAR.fullmatch(self.printed("year")):
            fields["year"] = self.printed("year")
        if self.record.kind == "thesis":  # a record leaves out the usual words for one
            fields.setdefault("type", self.printed("genre") or "PhD thesis")
        if "eid" in fields:
            fields.setdefault("pages", fields["eid"])
        return fields


def _item(fields: dict[str, str], kind: str) -> Item:
    moved = dict(fields, kind=kind)
    if container := next((moved.pop(name) for name in _CONTAINERS if name in moved), None):
        moved["journal" if kind.startswith("article") else "booktitle"] = container
    # With no language given, titles stay in the case that they were printed in.
    return to_item(Entry.from_text("sample", "misc", moved), "")


def _with_whole_teams(item: Item) -> Item:
    """ "et al." hides people. With them put back, only a style that cuts the list at that place prints it so."""
    variables = dict(item.variables)
    for role in PEOPLE_LABELS:
        names = variables.get(role)
        if isinstance(names, People) and names.is_cut_short:
            variables[role] = names._replace(people=names.people + _UNNAMED, is_cut_short=False)
    return replace(item, variables=variables)
