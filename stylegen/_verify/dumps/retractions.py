"""Reads lists of retractions, for ``index``: Retraction Watch's CSV, and JSON Lines with ``doi`` and ``retracted``.

Each row gives notices, and a work by which a reference that has no DOI can be recognised.
"""

import csv
from collections.abc import Iterable, Iterator
from typing import Any

from stylegen._base.errors import StylegenError
from stylegen._base.patterns import lazy_pattern
from stylegen._bib.exports import ReportProblem
from stylegen._verify.comparison.titles import title_of_subject
from stylegen._verify.dumps.items import work_of_item
from stylegen._verify.identifiers import doi_in, identifiers_in
from stylegen._verify.work import REINSTATEMENT, RETRACTION, PlacedNotice, PublisherNotice, Work, notice_kind

RETRACTION_WATCH = "Retraction Watch"
RETRACTION_WATCH_HEADER = lazy_pattern(r"(?i)\bOriginal ?Paper ?DOI\"? *(?P<delimiter>[,;\t|])")

_NEEDED_COLUMNS = ("Title", "OriginalPaperDOI", "RetractionNature")
_NATURES = (RETRACTION, REINSTATEMENT, "correction", "expression of concern")
_AMERICAN_DATE = lazy_pattern(r"(?P<month>\d\d?)/(?P<day>\d\d?)/(?P<year>\d{4})\b")
_ISO_DATE = lazy_pattern(r"(?P<year>\d{4})-(?P<month>\d\d)-(?P<day>\d\d)")
_YEAR = lazy_pattern(r"\b\d{4}\b")


def is_retraction_row(item: Any) -> bool:
    return isinstance(item, dict) and "retracted" in item and "type" not in item


def read_retraction_row(
    row: dict[str, Any], place: str, source: str, report: ReportProblem
) -> Iterator[Work | PlacedNotice]:
    """One row of JSON Lines."""
    doi, notices = doi_in(row.get("doi")), _listed_notices(row)
    if not doi or notices is None:
        report(f"{place}: expected a doi, retracted as true or false, and a list of notices", "skipped")
        return
    yield from (PlacedNotice(doi, notice) for notice in notices if notice.kind)
    item = {"DOI": doi, "title": title_of_subject(str(row.get("title") or ""))}
    if item["title"] and (work := work_of_item(item, place, source, report)):
        yield work


def _listed_notices(row: dict[str, Any]) -> list[PublisherNotice] | None:
    """The row's flag decides whether the work is retracted, whatever its notices are called. None for a bad row."""
    listed = row.get("notices") or [{}]
    is_list = isinstance(listed, list) and all(isinstance(notice, dict) for notice in listed)
    if not is_list or not isinstance(row["retracted"], bool):
        return None
    return [
        PublisherNotice(
            RETRACTION if row["retracted"] else notice_kind(notice.get("type")),
            doi_in(notice.get("doi")),
            _iso_date(str(notice.get("date"))),
        )
        for notice in listed
    ]


def read_retraction_watch(
    lines: Iterable[str], name: str, delimiter: str, report: ReportProblem
) -> Iterator[Work | PlacedNotice]:
    rows = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    try:
        columns = _header(rows, name)
        for cells in rows:
            place = f"{name}:{rows.line_num}"
            row = dict(zip(columns, map(str.strip, cells), strict=False))
            if row.get("retractionnature") and not any(cells[len(columns) :]):
                yield from _read_row(row, place, report)
            elif any(row.values()):
                report(f"{place}: the row has no RetractionNature, or does not fit the columns", "skipped")
    except csv.Error as error:
        raise StylegenError(f"{name}:{rows.line_num}: not valid CSV: {error}") from error


def _header(rows: Iterator[list[str]], name: str) -> list[str]:
    """The names of the columns in lower case. A spreadsheet may have put a title above them."""
    for cells in rows:
        columns = ["".join(cell.lower().split()) for cell in cells]
        if all(needed.lower() in columns for needed in _NEEDED_COLUMNS):
            return columns
    raise StylegenError(f"{name}: Retraction Watch's list needs the columns {', '.join(_NEEDED_COLUMNS)}")


def _read_row(row: dict[str, str], place: str, report: ReportProblem) -> Iterator[Work | PlacedNotice]:
    reasons = (reason.strip("+ ") for reason in row.get("reason", "").split(";"))
    notice = PublisherNotice(
        notice_kind(row["retractionnature"]),
        doi_in(row.get("retractiondoi")),
        _iso_date(row.get("retractiondate", "")),
        "; ".join(filter(None, reasons)),
    )
    if notice.kind not in _NATURES:
        report(f"{place}: the RetractionNature “{notice.kind}” is unknown", "kept as a notice, and not as a retraction")
    work = work_of_item(_item(row), place, RETRACTION_WATCH, report)
    if work:
        yield work
        # A work that has no DOI or PubMed number is known only by the id that it has here.
        yield from (PlacedNotice(identifier, notice) for identifier in identifiers_in(work.fields) or [work.id])


def _item(row: dict[str, str]) -> dict[str, Any]:
    year = _YEAR.search(row.get("originalpaperdate", ""))
    return {
        "id": f"retraction-watch:{row['recordid']}" if row.get("recordid") else "",
        "type": "article-journal",
        "title": row.get("title"),
        "author": [author for author in row.get("author", "").split(";") if author.strip()],
        "container-title": row.get("journal"),
        "issued": year and year[0],
        "DOI": doi_in(row.get("originalpaperdoi")),
        "PMID": row.get("originalpaperpubmedid", "").partition(".")[0].lstrip("0"),
    }


def _iso_date(text: str) -> str:
    """Retraction Watch puts the month first. Of a date in any other form, only the year is certain."""
    found = _ISO_DATE.match(text) or _AMERICAN_DATE.match(text)
    if found and int(found["month"]) <= 12:
        return f"{found['year']}-{found['month']:0>2}-{found['day']:0>2}"
    return year[0] if (year := _YEAR.search(text)) else ""
