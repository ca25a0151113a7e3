"""Defines :class:`Work`, a record from a catalogue or a service, and the notices that publishers issue about works."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from stylegen._text.folding import comparable
from stylegen._verify.comparison.people import name_list
from stylegen._verify.comparison.titles import is_about_another_work
from stylegen._verify.identifiers import identifier_of_doi, identifiers_in

RETRACTION = "retraction"
REINSTATEMENT = "reinstatement"
PREPRINT = "article"
"""CSL's name for a preprint."""
ABOUT_ANOTHER = "review"
"""The kind of an erratum, a referee's report or another text about a work."""

VENUE_FIELDS = ("journal", "booktitle")


class PublisherNotice(NamedTuple):
    """What a publisher has announced about a work."""

    kind: str
    """Such as "retraction", "expression of concern", "withdrawal" or "correction"."""
    doi: str = ""
    """The notice's own DOI."""
    date: str = ""
    """In ISO's form, as far as it is known."""
    reason: str = ""


class PlacedNotice(NamedTuple):
    """A notice, and the identifier of the work that it is about."""

    identifier: str
    notice: PublisherNotice


@dataclass(frozen=True)
class Work:
    """One record of a work. A work that several sources know, or that has a preprint, has several."""

    id: str
    """Its DOI in lower case, or else the name that its source gives it."""
    kind: str
    """CSL's kind of work, or ``ABOUT_ANOTHER``."""
    fields: dict[str, str]
    """With BibTeX's names and Unicode values, as a parsed record has them."""
    source: str
    """The service or the file that it came from."""
    other_years: tuple[str, ...] = ()
    """Years by which it may also be cited, such as that in which it appeared online."""
    version_dois: tuple[str, ...] = ()
    """The DOIs that its source gives for its preprint, or for its published version."""
    notices: tuple[PublisherNotice, ...] = ()
    is_online: bool = False
    """Whether a service gave it, so that its notices are up to date."""

    @cached_property
    def own_identifiers(self) -> frozenset[str]:
        return frozenset(identifiers_in(self.fields))

    @cached_property
    def identifiers(self) -> frozenset[str]:
        """Its own, and those of its other versions."""
        return self.own_identifiers.union(map(identifier_of_doi, self.version_dois))

    @property
    def is_preprint(self) -> bool:
        return self.kind == PREPRINT

    @property
    def is_about_another(self) -> bool:
        """Whether it is an erratum, a comment or a review, which often repeats the title of the work itself."""
        return self.kind == ABOUT_ANOTHER or is_about_another_work(self.fields.get("title", ""))


def venue_in(fields: Mapping[str, str]) -> str:
    """The journal, proceedings or book that a work appeared in."""
    return fields.get("journal") or fields.get("booktitle", "")


def people_field(fields: Mapping[str, str]) -> str:
    """The field with the people by whom a work is cited. The editors of a chapter's book are not among them."""
    return "editor" if "author" not in fields and "booktitle" not in fields else "author"


def notice_kind(label: object) -> str:
    """A source's ``label`` for a notice, in plain words: "expression of concern" for "expression_of_concern"."""
    return comparable(str(label or ""))


def describe_work(work: Work) -> str:
    """A short citation for a message: Okafor et al., “Tides”, Ocean Letters, 2021, 10.1000/tide."""
    names = name_list(work.fields.get(people_field(work.fields), "")).names
    people = names[0].person.surname + (" et al." if len(names) > 1 else "") if names else ""
    title = f"“{work.fields['title']}”" if "title" in work.fields else ""
    parts = (people, title, venue_in(work.fields), work.fields.get("year"), work.fields.get("doi"))
    return ", ".join(filter(None, parts))
