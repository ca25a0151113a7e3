"""The rules of ``check`` for what cannot be right in any style: a private link, a malformed DOI, a year to come.

They need no catalogue. Whether a possible fact is true is a question for ``verify``.
"""

from collections.abc import Iterator
from datetime import date

from stylegen._base.patterns import lazy_pattern
from stylegen._check.manuals import StyleManual
from stylegen._check.rules.reporting import RuleFinding, quoted
from stylegen._manuscripts.list_entry import ListEntry
from stylegen._text.dois import DOI_HOST, DOI_START
from stylegen._text.years import YEAR

_PRIVATE_LINKS = {
    "needs a library’s login": lazy_pattern(
        r"(?<!\S)\S*(?:ezproxy|libproxy|[.-]proxy\d*\.|\.idm\.oclc\.org|login\?q?url=)\S*"
    ),
    "opens only on your own computer": lazy_pattern(
        r"(?i)\b(?:file:/|(?:chrome|moz)-extension://|blob:http|[C-H]:\\\w"
        r"|https?://(?:localhost\b|127\.0\.0\.1\b|192\.168\.\d))\S+"
    ),
}
# "doi:" or a link to doi.org, however often it is repeated, and what follows.
_ANNOUNCED_DOI = lazy_pattern(rf"(?i)(?:\bdoi: ?|(?:https?://)?\b{DOI_HOST} ?)++(?P<value>[^\s>]*)")
_SHORT_DOI = r"(?:10/)?(?=[a-z]*\d|[b-df-hj-np-tv-xz]{4})[a-z\d]{4,6}"  # from shortdoi.org
_POSSIBLE_DOI = lazy_pattern(rf"(?i)(?:{DOI_START}|10\.\d{{4,9}}%2F)(?!x+\W*$)\W*\w\S*|{_SHORT_DOI}\W?")
_DOUBLED_RESOLVER = lazy_pattern(rf"{DOI_HOST} ?(?:https?://|(?i:doi:))")
_YEARS_AHEAD = 1
"""Journals and publishers often date a work by the next year."""


def check_private_links(entry: ListEntry, manual: StyleManual) -> Iterator[RuleFinding]:
    for reason, pattern in _PRIVATE_LINKS.items():
        for link in pattern.finditer(entry.text):
            if not entry.is_in_title(link.start()) or "/" in link[0]:
                yield RuleFinding("link-private", f"Give a public link or a DOI; this link {reason}", *link.span())


def check_possible_dois(entry: ListEntry, manual: StyleManual) -> Iterator[RuleFinding]:
    for doi in _ANNOUNCED_DOI.finditer(entry.text):
        if entry.is_in_title(doi.start()):
            continue
        if not _POSSIBLE_DOI.fullmatch(doi["value"]):
            message = f"Correct the DOI; {quoted(doi[0])} cannot be one, since a DOI has the form 10.1234/abc"
            yield RuleFinding("doi-impossible", message, *doi.span())
        elif _DOUBLED_RESOLVER.search(doi[0]):
            message = f"Remove the second prefix from {quoted(entry.text[doi.start() : doi.start('value')])}"
            yield RuleFinding("doi-impossible", message, doi.start(), doi.start("value"))


def check_future_years(entry: ListEntry, manual: StyleManual) -> Iterator[RuleFinding]:
    this_year = date.today().year
    for span, latest in (entry.span("year"), this_year + _YEARS_AHEAD), (entry.span("urldate"), this_year):
        year = YEAR.search(entry.text, span.start, span.end) if span else None
        # With an earlier year in the text too, the parser may have taken a page or a volume for the year.
        is_only_year = latest == this_year or bool(entry.date_after_authors) or len(entry.years) == 1
        if year and int(year[0]) > latest and is_only_year:
            yield RuleFinding("future-year", f"Correct the year; {year[0]} has not come yet", *year.span())
