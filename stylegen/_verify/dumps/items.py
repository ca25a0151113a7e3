"""Converts an item of JSON from CSL, Crossref or OpenAlex, or an entry of a bibliography, to a work.

The readers of bibliographies give the fields. This adds what only ``verify`` needs: retractions, and the DOIs and years
of other versions.
"""

import unicodedata
from collections.abc import Iterator
from typing import Any

from stylegen._base.losses import Losses
from stylegen._base.patterns import lazy_pattern
from stylegen._bib.entry import Entry
from stylegen._bib.exports import CslJsonItem, ReportProblem, crossref, csl, openalex
from stylegen._bib.normalisation import to_entry
from stylegen._records.lists.stored_records import fields_of_entry
from stylegen._text.years import is_year
from stylegen._verify.comparison.titles import is_marked_retracted, without_marks
from stylegen._verify.dumps.plain_items import plain_fields
from stylegen._verify.identifiers import doi_in, identifier_of_doi
from stylegen._verify.work import ABOUT_ANOTHER, RETRACTION, PlacedNotice, PublisherNotice, Work, notice_kind

CROSSREF = "Crossref"
OPENALEX = "OpenAlex"

# A user's notes and the day of their visit say nothing about the work.
_PRIVATE_FIELDS = ("note", "urldate")
_TYPES_ABOUT_ANOTHER = ("peer-review", "erratum", "retraction", "book-review", "review-book")
_TYPES_OF_DATA = ("component", "database", "supplementary-materials")
_VERSION_RELATIONS = ("has-preprint", "is-preprint-of", "is-identical-to", "is-same-as")
_CROSSREF_DATES = ("published-print", "published-online", "issued", "published")
_NOT_NOTICES = ("new version", "new edition", "")
_HALF_CHARACTER = lazy_pattern("[\ud800-\udfff]")


def work_of_entry(entry: Entry, source: str) -> Work:
    fields = fields_of_entry(entry)
    return Work(_id(fields, entry.key), entry.kind, _public(fields), source, notices=_marked_notices(fields))


def work_of_item(item: Any, place: str, source: str, report: ReportProblem) -> Work | None:
    """The work that a JSON ``item`` describes. None if it cannot be read, and then ``report`` is told why."""
    read = plain_fields(item) or _read_fields(item, place, report)
    if read is None:
        return None
    kind, fields = read
    try:
        years, dois = _other_years(item, fields), _version_dois(item)
        notices = (*_marked_notices(fields), *_stated_notices(item))
        kind = _finer_kind(item, kind)
    except (AttributeError, LookupError, TypeError) as error:
        report(f"{place}: its dates, relations or updates have an unknown form ({error})", "skipped")
        return None
    id = _id(fields, str(item.get("id") or item.get("citation-key") or ""))
    return Work(id, kind, _public(fields), _source(item, source), years, dois, notices)


def notices_in_item(item: CslJsonItem) -> Iterator[PlacedNotice]:
    """What a Crossref record that is itself a notice says about other works."""
    for update in item.get("update-to") or ():
        subject, notice = doi_in(update.get("DOI")), _notice(update)._replace(doi=doi_in(item.get("DOI")))
        if subject and notice.kind not in _NOT_NOTICES:
            yield PlacedNotice(identifier_of_doi(subject), notice)


def _read_fields(item: Any, place: str, report: ReportProblem) -> tuple[str, dict[str, str]] | None:
    # A catalogue's records are compared and not printed, so nobody is warned of what they have no field for.
    raw = next(csl.records(iter([(place, item)]), report, Losses()), None)
    if raw is None:
        return None
    entry = to_entry(raw.key, raw.type, raw.fields)
    fields = fields_of_entry(entry)
    if not fields:
        report(f"{place}: it has no fields", "skipped")
        return None
    return entry.kind, fields


def _id(fields: dict[str, str], own_id: str) -> str:
    """The DOI, or else the source's own id. Without either, the fields themselves tell one record from another."""
    made_up = (fields.get(name, "") for name in ("title", "year", "volume", "pages"))
    id = doi_in(fields.get("doi")) or own_id or " ".join(filter(None, made_up))
    return id if id.isascii() else unicodedata.normalize("NFC", _HALF_CHARACTER.sub("", id))


def _public(fields: dict[str, str]) -> dict[str, str]:
    kept = {name: value for name, value in fields.items() if name not in _PRIVATE_FIELDS}
    if "doi" in kept and "doi.org/" in kept.get("url", ""):
        del kept["url"]
    if "title" in kept:
        kept["title"] = without_marks(kept["title"])
    return kept


def _source(item: CslJsonItem, file: str) -> str:
    if openalex.is_openalex(item):
        return OPENALEX
    return CROSSREF if crossref.is_crossref(item) else file


def _finer_kind(item: CslJsonItem, kind: str) -> str:
    """Tell errata, referees' reports and data from the work whose title they repeat."""
    own = doi_in(item.get("DOI"))
    updated = {
        doi_in(update.get("DOI")) for update in item.get("update-to") or () if _notice(update).kind not in _NOT_NOTICES
    }
    if item.get("type") in _TYPES_ABOUT_ANOTHER or (updated and own not in updated):
        return ABOUT_ANOTHER
    return "dataset" if item.get("type") in _TYPES_OF_DATA else kind


def _other_years(item: CslJsonItem, fields: dict[str, str]) -> tuple[str, ...]:
    """Crossref has a date for each form of publication. Our items for arXiv and DataCite have ``other-years``."""
    years = {_iso_date(item[name])[:4] for name in _CROSSREF_DATES if "published-online" in item and name in item}
    return tuple(sorted(filter(is_year, years.union(item.get("other-years", ())) - {fields.get("year", "")})))


def _version_dois(item: CslJsonItem) -> tuple[str, ...]:
    relations = item.get("relation")
    if not relations:
        return ()
    dois = (doi_in(other.get("id")) for name in _VERSION_RELATIONS for other in relations.get(name) or ())
    return tuple(dict.fromkeys(filter(None, dois)))


def _marked_notices(fields: dict[str, str]) -> tuple[PublisherNotice, ...]:
    return (PublisherNotice(RETRACTION),) if is_marked_retracted(fields.get("title", "")) else ()


def _stated_notices(item: CslJsonItem) -> list[PublisherNotice]:
    """Crossref lists the notices about a work, which may be the work's own record. OpenAlex only has a flag."""
    own = [update for update in item.get("update-to") or () if doi_in(update.get("DOI")) == doi_in(item.get("DOI"))]
    notices = [_notice(update) for update in (*(item.get("updated-by") or ()), *own)]
    if item.get("is_retracted") is True:
        notices.append(PublisherNotice(RETRACTION))
    return [notice for notice in notices if notice.kind not in _NOT_NOTICES]


def _notice(update: CslJsonItem) -> PublisherNotice:
    return PublisherNotice(notice_kind(update.get("type")), doi_in(update.get("DOI")), _iso_date(update.get("updated")))


def _iso_date(date: Any) -> str:
    parts = ((date or {}).get("date-parts") or [[]])[0]
    return "-".join(f"{part:0>2}" for part in parts if part)
