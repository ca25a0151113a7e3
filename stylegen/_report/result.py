"""A publication report, as data."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass
from typing import Any

UNCATEGORISED, NO_JOURNAL, NO_YEAR = "no category", "not in a journal", "no year"


@dataclass(frozen=True)
class Publication:
    authors: list[str]
    """Each person under one spelling throughout the report."""
    title: str
    year: int | None
    journal: str | None
    """Each journal under one name: the category table's, or else the fullest in the list."""
    categories: list[str]
    text: str | None
    """The reference, if it came from a list."""
    doubtful: bool
    """Whether a person should check how it was parsed."""


@dataclass(frozen=True)
class Counts:
    """A publication counts in each of its journal's categories, and once in the total."""

    categories: dict[str, int]
    uncategorised: int
    no_journal: int
    total: int

    @classmethod
    def of(cls, publications: Sequence[Publication], categories: Iterable[str]) -> "Counts":
        counts = Counter(category for publication in publications for category in publication.categories)
        return cls(
            {category: counts[category] for category in categories},
            sum(bool(publication.journal) and not publication.categories for publication in publications),
            sum(not publication.journal for publication in publications),
            len(publications),
        )


@dataclass(frozen=True)
class Unmatched:
    """A journal with no category. ``candidates`` are the table's journals that its name fits, if they disagree."""

    journal: str
    publications: int
    candidates: list[str]


@dataclass(frozen=True)
class Report:
    filters: dict[str, str]
    spellings: list[str]
    """The names that were counted as the author of the filter."""
    read: int
    duplicates: int
    counts: Counts
    years: dict[str, Counts]
    authors: dict[str, Counts]
    journals: dict[str, Counts]
    unmatched: list[Unmatched]
    publications: list[Publication]

    def to_json(self) -> dict[str, Any]:
        return asdict(self)

    def to_text(self, *, by: str = "year") -> str:
        """A table by year, author or journal, and the journals that have no category."""
        from stylegen._report.tables import as_text

        return as_text(self, by)

    def to_csv(self, *, by: str = "year") -> str:
        from stylegen._report.tables import as_csv

        return as_csv(self, by)

    def to_html(self) -> str:
        """One page that needs no other file, with a chart and every table."""
        from stylegen._report.page import as_html

        return as_html(self)
