"""Converts a work from Crossref's REST API to a CSL item. The two differ only in some names and shapes.

It is applied to each item of a JSON file that :func:`is_crossref` recognises.
"""

import re
from typing import Any

from stylegen._bib.exports import CslJsonItem
from stylegen._text.dois import DOI_HOST

_DISTINCTIVE_KEYS = frozenset(["indexed", "deposited", "member", "published-print", "published-online", "posted"])
# An article is cited by its issue's date, though it was online before.
_DATES = ("published-print", "issued", "published", "published-online", "posted", "approved")


def is_crossref(item: CslJsonItem) -> bool:
    return not _DISTINCTIVE_KEYS.isdisjoint(item) or isinstance(item.get("title"), list)


def to_csl(work: CslJsonItem) -> CslJsonItem:
    item = dict(work)
    item["issued"] = _issued(work)
    item["container-title-short"] = work.get("short-container-title") or work.get("container-title-short")
    if str(work.get("edition-number")) not in ("None", "0", "1"):
        item["edition"] = work["edition-number"]
    if isinstance(version := work.get("version"), dict):
        item["version"] = version.get("version")
    if isinstance(event := work.get("event"), dict):
        item |= {"event": event.get("name"), "event-place": event.get("location")}
    item |= _series_and_book(work) | _institution_variables(work)
    item.setdefault("publisher-place", work.get("publisher-location"))
    item.setdefault("id", work.get("DOI"))
    if work.get("DOI") and re.search(DOI_HOST, str(work.get("URL"))):
        del item["URL"]
    return item


def _issued(work: CslJsonItem) -> Any:
    dates = (work.get(name) for name in _DATES)
    return next((date for date in dates if date and date.get("date-parts") != [[None]]), None)


def _series_and_book(work: CslJsonItem) -> CslJsonItem:
    """A chapter's two container titles are the series and the book."""
    containers = work.get("container-title")
    if isinstance(containers, list) and len(containers) == 2 and work.get("type") != "journal-article":
        return {"collection-title": containers[0], "container-title": containers[1]}
    return {}


def _institution_variables(work: CslJsonItem) -> CslJsonItem:
    """Crossref's institution is a preprint's server, or the publisher of a thesis or a report."""
    institutions = work.get("institution") or [{}]
    first = institutions[0] if isinstance(institutions, list) else institutions
    name = first.get("name")
    if work.get("type") == "posted-content":
        return {"container-title": work.get("container-title") or name}
    if work.get("type") in ("dissertation", "report"):
        return {"publisher": name or work.get("publisher"), "genre": work.get("degree")}
    return {}
