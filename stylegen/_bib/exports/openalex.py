"""Converts a work from OpenAlex's API to a CSL item.

It is applied to each item of a JSON file that :func:`is_openalex` recognises. In OpenAlex's terms, a *location* is one
copy of a work, and its *source* is the journal, repository or platform that hosts the copy.
"""

from stylegen._bib.exports import CslJsonItem
from stylegen._bib.exports.people import CslName, csl_name
from stylegen._text.kinds import kinds_by

_DISTINCTIVE_KEYS = frozenset(["authorships", "publication_year", "primary_location", "biblio"])
_KINDS = kinds_by(lambda kind: kind.openalex)
_PUBLISHERS_PLATFORMS = ("ebook platform", "book series")


def is_openalex(item: CslJsonItem) -> bool:
    return not _DISTINCTIVE_KEYS.isdisjoint(item)


def to_csl(work: CslJsonItem) -> CslJsonItem:
    location = work.get("primary_location") or {}
    source = location.get("source") or work.get("host_venue") or {}
    numbers = _volume_issue_and_pages(work.get("biblio") or {})
    kind = _kind(work, location, source)
    return {
        "type": kind,
        **_container_and_publisher(kind, location, source),
        "title": work.get("title") or work.get("display_name"),
        "author": _authors(work),
        "issued": _date(work),
        "ISSN": source.get("issn_l"),
        "language": work.get("language"),
        **numbers,
        **_identifiers(work, location),
    }


def _volume_issue_and_pages(biblio: CslJsonItem) -> CslJsonItem:
    pages = dict.fromkeys(str(page) for page in (biblio.get("first_page"), biblio.get("last_page")) if page)
    return {"volume": biblio.get("volume"), "issue": biblio.get("issue"), "page": "-".join(pages)}


def _authors(work: CslJsonItem) -> list[CslName]:
    names = map(_author, work.get("authorships") or ())
    authors = [csl_name(name) for name in names if name]
    return [*authors, "others"] if work.get("is_authors_truncated") else authors


def _container_and_publisher(kind: str, location: CslJsonItem, source: CslJsonItem) -> CslJsonItem:
    venue = source.get("display_name") or location.get("raw_source_name")
    item = {"container-title": venue, "publisher": source.get("host_organization_name") or source.get("publisher")}
    if source.get("type") in _PUBLISHERS_PLATFORMS:  # "Springer eBooks" is no book's title
        item["container-title"] = location.get("raw_source_name")
        item["collection-title"] = venue if source["type"] == "book series" else None
    if kind == "article":  # a preprint, whose server is named as in "arXiv (Cornell University)"
        item |= {"container-title": str(venue or "").partition(" (")[0], "publisher": None}
    return item


def _identifiers(work: CslJsonItem, location: CslJsonItem) -> CslJsonItem:
    return {
        "id": _end_of_url(work.get("id")),
        "DOI": work.get("doi"),
        "URL": None if work.get("doi") else location.get("landing_page_url"),
        "PMID": _end_of_url((work.get("ids") or {}).get("pmid")),
    }


def _end_of_url(url: object) -> str:
    """OpenAlex gives each identifier as a URL that ends in it."""
    return str(url or "").rpartition("/")[2]


def _kind(work: CslJsonItem, location: CslJsonItem, source: CslJsonItem) -> str:
    """OpenAlex calls a conference paper an article, and Crossref's type is finer where it is given."""
    stated = str(work.get("type") or "")
    if "proceedings-article" in (work.get("type_crossref"), location.get("raw_type")):
        return "paper-conference"
    if stated == "preprint" or (stated == "article" and str(source.get("display_name")).startswith("arXiv")):
        return "article"
    return "paper-conference" if source.get("type") == "conference" else _KINDS.get(stated, stated)


def _author(authorship: CslJsonItem) -> str:
    """The name that OpenAlex shows, or the publisher's if that is the same name with its family name marked."""
    raw = str(authorship.get("raw_author_name") or "")
    shown = str((authorship.get("author") or {}).get("display_name") or raw)
    family, _, given = raw.partition(", ")
    return raw if shown == f"{given} {family}" else shown


def _date(work: CslJsonItem) -> str:
    """OpenAlex fills an unknown month or day with 01."""
    date = str(work.get("publication_date") or work.get("publication_year") or "")
    return date.removesuffix("-01").removesuffix("-01")
