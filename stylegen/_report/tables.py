"""Formats a report as text and as CSV, and makes the tables and sentences that its HTML page uses too."""

import csv
import io
from collections.abc import Iterator

from stylegen._base.errors import UsageError
from stylegen._base.patterns import lazy_pattern
from stylegen._base.text_tables import text_table
from stylegen._report.result import (
    NO_JOURNAL,
    UNCATEGORISED,
    LeftOut,
    PublicationCounts,
    Statistics,
    UncategorisedJournal,
)

GROUPINGS = ("year", "author", "journal")

_FORMULA_STARTS = ("=", "+", "-", "@")
_CONTROL = lazy_pattern(r"[\x00-\x1f\x7f-\x9f]")


def check_grouping(by: str) -> None:
    if by not in GROUPINGS:
        raise UsageError(f"cannot count by {by!r}; choose from {', '.join(GROUPINGS)}")


def uncategorised_heading(report: Statistics) -> str:
    """The heading of the column for journals with no category. With no table of categories, that is all journals."""
    return UNCATEGORISED if report.counts.categories or report.unmatched else "in a journal"


def table(report: Statistics, by: str) -> list[list[str]]:
    """A heading, a row for each year, author or journal, and a row for all publications."""
    check_grouping(by)
    groups = {"year": report.years, "author": report.authors, "journal": report.journals}[by]
    heading = [by, *report.counts.categories, uncategorised_heading(report), NO_JOURNAL, "total"]
    rows = [[name, *_cells(counts)] for name, counts in [*groups.items(), ("all", report.counts)]]
    return [[_CONTROL.sub(" ", cell) for cell in row] for row in [heading, *rows]]


def _cells(counts: PublicationCounts) -> Iterator[str]:
    return map(str, (*counts.categories.values(), counts.uncategorised, counts.no_journal, counts.total))


def _counted(number: int, noun: str) -> str:
    return f"1 {noun}" if number == 1 else f"{number:,} {noun}s"


def headline(report: Statistics) -> str:
    filters = "".join(f"; {name}: {value}" for name, value in report.filters.items())
    return _counted(report.counts.total, "publication") + filters


def notes(report: Statistics) -> Iterator[str]:
    """What a reader needs in order to trust the counts."""
    yield f"Read {_counted(report.read, 'reference')}, with {_counted(report.duplicates, 'duplicate')}."
    if report.spellings:
        yield f"Counted as {report.filters['author']}: {'; '.join(report.spellings)}"
    if any(len(publication.categories) > 1 for publication in report.publications):
        yield "A journal in several categories counts in each, and once in the total."


def omissions(report: Statistics) -> dict[str, list[str]]:
    """What was not counted, as lists of sentences by their headings."""
    lists = {"Left out, as not publications": list(map(describe_left_out, report.left_out))}
    lists["Files that could not be read"] = list(report.failures.values())
    return {heading: items for heading, items in lists.items() if items}


def describe_left_out(part: LeftOut) -> str:
    section = f"the section “{part.heading}”" if part.heading else "the opening"
    what = part.lines[0] if part.heading is None else f"{section}, {_counted(len(part.lines), 'line')}"
    file = f"{part.file}: " if part.file else ""
    return f"{file}{part.what}: {what}"


def describe_uncategorised(unmatched: UncategorisedJournal) -> str:
    rivals = f"; it may be {' or '.join(unmatched.candidates)}" if unmatched.candidates else ""
    return f"{unmatched.journal} ({unmatched.publications}){rivals}"


def csv_warnings(report: Statistics) -> Iterator[str]:
    """What the other formats list beneath the table, for which a CSV file has no place."""
    for journal in report.unmatched:
        yield f"no category: {describe_uncategorised(journal)}"
    for part in report.left_out:
        yield f"left out: {describe_left_out(part)}"


def as_text(report: Statistics, by: str) -> str:
    doubtful = [publication.text or "" for publication in report.publications if publication.doubtful]
    lists = {
        "Journals with no category:": list(map(describe_uncategorised, report.unmatched)),
        "Parsed with doubt:": doubtful,
    }
    lists |= {f"{heading}:": items for heading, items in omissions(report).items()}
    lines = list(notes(report))
    for heading, items in lists.items():
        if items:
            lines += ["", heading, *(f"  {item}" for item in items)]
    counts = text_table(_CONTROL.sub(" ", headline(report)) + "\n", table(report, by))
    return counts + "".join(f"\n{_CONTROL.sub(' ', line)}" for line in lines) + "\n"


def as_csv(report: Statistics, by: str) -> str:
    text = io.StringIO()
    # The apostrophe keeps a spreadsheet from running a cell.
    rows = ([f"'{cell}" if cell.startswith(_FORMULA_STARTS) else cell for cell in row] for row in table(report, by))
    csv.writer(text).writerows(rows)
    return text.getvalue()
