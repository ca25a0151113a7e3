"""Selects the works that ``report`` counts, by author, years, title and journal."""

from collections.abc import Iterable, Sequence

from stylegen._base.errors import UsageError, log
from stylegen._base.patterns import lazy_pattern
from stylegen._report.author_names import spellings_of
from stylegen._report.publications import ListedWork
from stylegen._report.venues import Venues
from stylegen._text.folding import contains, words
from stylegen._text.names.person import Person

# A first year, a dash or "to", and a last year, any of which may be missing: "2003", "2001-2005", "2001-".
_YEARS = lazy_pattern(r"(\d{4})?(?: ?(-{1,2}|[–—:]|\.\.|to) ?(\d{4})?)?")
_LAST_YEAR = 9999


class Filters:
    """The filters that the user has given. A work must pass all of them."""

    def __init__(self, author: str | None, years: str | int | None, title: str | None, journal: str | None) -> None:
        given = {"author": author, "years": years, "title": title, "journal": journal}
        self.as_text = {name: str(value).strip() for name, value in given.items() if value is not None}
        for name, value in self.as_text.items():
            if not words(value):
                raise UsageError(f"the {name} to filter by is empty")
        self.period = _period(self.as_text["years"]) if "years" in self.as_text else None
        self._author, self._title, self._journal = self.as_text.get("author"), title, journal

    def author_spellings(self, people: Iterable[Person]) -> set[Person]:
        """The spellings among ``people`` that stand for the author of the filter, if there is one."""
        return spellings_of(self._author, set(people)) if self._author else set()

    def select(self, works: Sequence[ListedWork], author_spellings: set[Person], venues: Venues) -> list[ListedWork]:
        wanted_venues = venues.matching(self._journal) if self._journal else set()
        selected = [work for work in works if self._passes(work, author_spellings, wanted_venues)]
        return _within(self.period, selected) if self.period else selected

    def _passes(self, work: ListedWork, author_spellings: set[Person], wanted_venues: set[str]) -> bool:
        if self._author and author_spellings.isdisjoint(work.authors):
            return False
        if self._title and not contains(work.fields.get("title", ""), self._title):
            return False
        return not self._journal or work.venue in wanted_venues


def _within(period: range, works: Sequence[ListedWork]) -> list[ListedWork]:
    if undated := sum(work.year is None for work in works):
        log.warning("left out %d with no year", undated)
    return [work for work in works if work.year is not None and work.year in period]


def _period(years: str) -> range:
    if match := _YEARS.fullmatch(years):
        first, dash, last = match.groups()
        if not last:
            last = str(_LAST_YEAR) if dash else first
        if period := range(int(first or 0), int(last) + 1):
            return period
    raise UsageError(f"years must be such as 2003, 2001-2005, 2001- or -2005, not {years!r}")
