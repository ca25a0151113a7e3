"""Gives each venue of a report one name and its categories, for the counting and the filters of ``report``.

A venue is the journal, proceedings or book that a work appeared in, as the work's reference spells it.
"""

from collections.abc import Sequence

from stylegen._report.categories import CategoryTable
from stylegen._report.publications import ListedWork
from stylegen._text.folding import contains
from stylegen._text.journal_names.matching import JournalIndex, usual_names


class Venues:
    """The venues of some works, matched with each other and with the user's table of categories."""

    def __init__(self, works: Sequence[ListedWork], table: CategoryTable) -> None:
        self._table = table
        self._candidates: dict[tuple[str, str], list[str]] = {}
        """For each venue and ISSN, the journals of the table that it may be."""
        self._names: dict[tuple[str, str], str] = {}
        """For each venue and ISSN, the name that the report shows."""
        keys = dict.fromkeys(map(_key, works))
        usual = usual_names(venue for venue, _ in keys)
        for venue, issn in keys:
            candidates = table.journals(venue, issn) or table.journals(usual[venue])
            self._candidates[venue, issn] = candidates
            self._names[venue, issn] = candidates[0] if len(candidates) == 1 else usual[venue]
        self._name_of_venue = {work.venue: self.name_of(work) for work in works}

    def name_of(self, work: ListedWork) -> str:
        return self._names[_key(work)]

    def categories_of(self, work: ListedWork) -> list[str]:
        return self._table.of(self._candidates[_key(work)])

    def ambiguous(self) -> dict[str, list[str]]:
        """The names that fit several journals of the table, each with those journals."""
        return {self._names[key]: found for key, found in self._candidates.items() if len(found) > 1}

    def matching(self, journal: str) -> set[str]:
        """The venues that are the ``journal`` that a user names, in any of its spellings."""
        names = self._names_matching(journal)
        if not names and journal != journal.upper():  # it may be an acronym, typed in lower case
            names = self._names_matching(journal.upper())
        return {venue for venue, name in self._name_of_venue.items() if name in names}

    def _names_matching(self, journal: str) -> set[str]:
        """The shown names of that journal or, if no journal has that name, of all that contain its words."""
        shown = self._name_of_venue
        found = {*JournalIndex({*shown, *shown.values()}).find(journal), *self._table.journals(journal)}
        if found:
            return {name for venue, name in shown.items() if venue in found or name in found}
        return {name for venue, name in shown.items() if contains(venue, journal) or contains(name, journal)}


def _key(work: ListedWork) -> tuple[str, str]:
    return work.venue, work.fields.get("issn", "")
