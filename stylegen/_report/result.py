"""The data of a publication report, which the ``report`` command counts and then formats."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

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
    files: list[str] = field(default_factory=list)
    """Those that list it, where a call reads several or a folder."""


@dataclass(frozen=True)
class LeftOut:
    """A section of a CV, or one entry of a list, that is no publication."""

    what: str
    """``degrees``, ``posts``, ``awards``, ``grants``, ``talks``, ``teaching``, ``unpublished`` or ``other``."""
    heading: str | None
    """The section's; empty for what stands before the first. None for one entry."""
    lines: list[str]
    file: str | None = None


@dataclass(frozen=True)
class PublicationCounts:
    """A publication counts in each of its journal's categories, and once in the total."""

    categories: dict[str, int]
    uncategorised: int
    no_journal: int
    total: int

    @classmethod
    def of(cls, publications: Sequence[Publication], categories: Iterable[str]) -> "PublicationCounts":
        counts = Counter(category for publication in publications for category in publication.categories)
        return cls(
            {category: counts[category] for category in categories},
            sum(bool(publication.journal) and not publication.categories for publication in publications),
            sum(not publication.journal for publication in publications),
            len(publications),
        )


@dataclass(frozen=True)
class UncategorisedJournal:
    """A journal with no category. ``candidates`` are the table's journals that its name fits, if they disagree."""

    journal: str
    publications: int
    candidates: list[str]


@dataclass(frozen=True)
class Statistics:
    """All the figures of a report. ``read`` counts the publications that were listed, with their ``duplicates``."""

    filters: dict[str, str]
    spellings: list[str]
    """The names that were counted as the author of the filter."""
    read: int
    duplicates: int
    counts: PublicationCounts
    years: dict[str, PublicationCounts]
    authors: dict[str, PublicationCounts]
    journals: dict[str, PublicationCounts]
    unmatched: list[UncategorisedJournal]
    publications: list[Publication]
    left_out: list[LeftOut] = field(default_factory=list)
    failures: dict[str, str] = field(default_factory=dict)
    """Each file of several that could not be read, and why."""
