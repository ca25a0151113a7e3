"""Converts a record of DataCite's API to a CSL item, for the online services."""

from typing import Any

from stylegen._bib.exports import CslJsonItem
from stylegen._bib.exports.people import CslName, csl_name
from stylegen._verify.identifiers import ARXIV_DOI_START

_KIND_OF_RESOURCE = {"Preprint": "article", "Software": "software", "Dataset": "dataset"}
_SAME_WORK = ("IsVersionOf", "HasVersion", "IsIdenticalTo")


def datacite_item(record: dict[str, Any]) -> CslJsonItem:
    attributes = {name: value for name, value in record["attributes"].items() if value}
    publisher = attributes.get("publisher")
    related = [other for other in attributes.get("relatedIdentifiers", ()) if other.get("relationType") in _SAME_WORK]
    return {
        "type": _kind(attributes.get("types", {}), attributes["doi"]),
        "DOI": attributes["doi"],
        "author": list(map(_name, attributes.get("creators", ()))),
        "issued": attributes.get("publicationYear"),
        "publisher": publisher.get("name") if isinstance(publisher, dict) else publisher,
        "relation": {"is-same-as": [{"id": other.get("relatedIdentifier")} for other in related]},
        "other-years": [str(date.get("date"))[:4] for date in attributes.get("dates", ())],
        **_titles(attributes.get("titles", [])),
        **_place(attributes.get("container", {})),
    }


def _kind(types: dict[str, str], doi: str) -> str | None:
    """Older records of arXiv are called texts or journal articles."""
    if doi.lower().startswith(ARXIV_DOI_START):
        return "article"
    return _KIND_OF_RESOURCE.get(types.get("resourceTypeGeneral", ""), types.get("citeproc"))


def _titles(titles: list[dict[str, str]]) -> CslJsonItem:
    by_type = {title.get("titleType"): title.get("title") for title in reversed(titles)}
    return {"title": by_type.get(None) or next(iter(by_type.values()), None), "subtitle": by_type.get("Subtitle")}


def _place(container: dict[str, str]) -> CslJsonItem:
    pages = "-".join(filter(None, (container.get("firstPage"), container.get("lastPage"))))
    return {
        "container-title": container.get("title"),
        "volume": container.get("volume"),
        "issue": container.get("issue"),
        "page": pages,
    }


def _name(creator: dict[str, str]) -> CslName:
    if creator.get("familyName"):
        return {"family": creator["familyName"], "given": creator.get("givenName") or ""}
    name = creator.get("name") or ""
    return {"literal": name} if creator.get("nameType") == "Organizational" else csl_name(name)
