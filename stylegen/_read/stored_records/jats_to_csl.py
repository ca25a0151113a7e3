"""Converts the tags of a JATS citation, such as ``<source>`` and ``<fpage>``, to a CSL-JSON item.

The JATS reader stores that item with the reference.
"""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from stylegen._base.patterns import lazy_pattern
from stylegen._bib.dates import read_date
from stylegen._bib.exports import CslJsonItem
from stylegen._read.stored_records.csl_items import csl_names, names_of
from stylegen._text.dois import DOI, DOI_HOST
from stylegen._text.kinds import kinds_by
from stylegen._text.names.words import spell_initials
from stylegen._text.vocabulary import month_number
from stylegen._text.years import YEAR

_KIND_OF_PUBLICATION_TYPE = kinds_by(lambda kind: f"{kind.name} {kind.jats}")
_CSL_VARIABLE_OF_TAG = {
    "article-title": "title", "chapter-title": "title", "part-title": "title", "data-title": "title",
    "source": "container-title", "series": "collection-title", "volume": "volume", "issue": "issue",
    "supplement": "issue", "edition": "edition", "version": "version", "publisher-name": "publisher",
    "institution": "publisher", "publisher-loc": "publisher-place", "conf-name": "event-title",
    "conf-loc": "event-place", "patent": "number", "isbn": "ISBN", "issn": "ISSN", "size": "number-of-pages",
    "gov": "number", "std-organization": "publisher",
}  # fmt: skip
_CSL_VARIABLE_OF_ID_TYPE = {
    "doi": "DOI",
    "pmid": "PMID",
    "pmcid": "PMCID",
    "pmc": "PMCID",
    "isbn": "ISBN",
    "uri": "URL",
    "arxiv": "archive_location",
}
_ROLES = {
    **dict.fromkeys(["editor", "guest-editor", "compiler", "transed"], "editor"),
    "translator": "translator",
    "assignee": "authority",
}
_OTHER_READ_TAGS = frozenset([
    "person-group", "name", "string-name", "collab", "etal", "anonymous", "fpage", "lpage", "page-range",
    "elocation-id", "year", "month", "day", "season", "date", "string-date", "date-in-citation", "access-date",
    "pub-id", "object-id", "ext-link", "uri", "comment", "label", "role",
])  # fmt: skip
_FONT_TAGS = ("italic", "bold", "sc", "underline", "x")
_DOI_HOST = lazy_pattern(DOI_HOST)
_DOI = lazy_pattern(DOI)
_LINK_CUE = lazy_pattern(r"(?i)(?:doi|pmid|available\b.*|retrieved\b.*|accessed\b.*)?\W*")
_UNTAGGED_FACT = lazy_pattern(
    r"\d|\b(?!(?i:eds?|edn|editors?|edition|in|vol|no|pp?|doi|pmid|available|et)\b)[A-Z]\w{2,}"
)
"""A digit, or a capitalised word that is not a cue word such as "Vol" or "Available"."""


def text_of(element: Element | None) -> str:
    """Return all the text inside an element, with single spaces."""
    return "" if element is None else " ".join("".join(element.itertext()).split())


def _variables(citation: Element) -> CslJsonItem:
    """The variables that have a tag of their own, and the people."""
    item: CslJsonItem = {}
    for child in citation.iterfind(".//*"):
        if child.tag in _CSL_VARIABLE_OF_TAG and text_of(child):
            item.setdefault(_CSL_VARIABLE_OF_TAG[child.tag], text_of(child))
    for role, person in _people(citation, "author"):
        item.setdefault(role, []).append(person)
    if "authority" in item:  # whoever holds a patent, which CSL has as text
        item["authority"] = "; ".join(" ".join(reversed(name)).strip() for name in names_of(item, "authority"))
    if (supplement := text_of(citation.find("supplement"))) and (issue := text_of(citation.find("issue"))):
        item["issue"] = f"{issue} {supplement}"
    return item


def csl_item(citation: Element) -> CslJsonItem:
    item = _variables(citation)
    found = {"page": _pages(citation), "issued": _issued(citation), "accessed": _accessed(citation)}
    item |= found | dict(_identifiers(citation)) | {"note": _comments(citation)}
    item = {variable: value for variable, value in item.items() if value}
    return _with_kind(item, (citation.get("publication-type") or citation.get("citation-type") or "").lower())


def unread_tags(citation: Element) -> list[str]:
    """Describe the citation's elements that have text and no place in its item, such as a translated title."""
    read = {*_CSL_VARIABLE_OF_TAG, *_OTHER_READ_TAGS, *_FONT_TAGS}
    unread = (child for child in citation if child.tag not in read and text_of(child))
    return [f"the JATS element <{child.tag}>" for child in unread]


def is_fully_tagged(citation: Element) -> bool:
    """Whether the text between its tags is only punctuation and cue words."""
    between = [citation.text, *(child.tail for child in citation)]
    between += [text_of(child) for child in citation if child.tag in _FONT_TAGS and not len(child)]
    has_title = any(citation.find(f".//{tag}") is not None for tag in ("source", "article-title", "data-title"))
    return has_title and not _UNTAGGED_FACT.search(" ".join(filter(None, between)))


def _with_kind(item: CslJsonItem, publication_type: str) -> CslJsonItem:
    """Add the item's ``type``. JATS calls a whole work's title its ``source``, so that may become the title."""
    kind = _kind(item, publication_type)
    is_part_of_work = kind.startswith(("article-", "chapter"))
    if "title" not in item and "container-title" in item and not is_part_of_work:
        item["title"] = item.pop("container-title")
    return item | {"type": kind} if kind else item


def _kind(item: CslJsonItem, publication_type: str) -> str:
    """Return the CSL type that the citation states, or else one guessed from its fields, or else ""."""
    kind = _KIND_OF_PUBLICATION_TYPE.get(publication_type, "")
    if not kind and "container-title" in item:
        if "publisher" in item:
            kind = "book"
        elif "volume" in item:
            kind = "article-journal"
    has_both_titles = "title" in item and "container-title" in item
    return "chapter" if kind == "book" and has_both_titles else kind  # JATS calls a chapter a book


def _people(parent: Element, role: str) -> Iterator[tuple[str, dict[str, str] | str]]:
    """Yield the role and the CSL name of each person. ``role`` is for those outside a ``person-group``."""
    for child in parent:
        if child.tag == "person-group":
            yield from _people_of_group(child)
        else:
            yield from ((role, name) for name in _names_in(child))
        if child.tag in ("name", "string-name", "person-group") and re.match(r"\W*et al\b", child.tail or ""):
            yield role, "others"


def _people_of_group(group: Element) -> Iterator[tuple[str, dict[str, str] | str]]:
    role = _ROLES.get(group.get("person-group-type", ""), "author")
    if len(group):
        return _people(group, role)
    return ((role, name) for name in csl_names(text_of(group)))


def _names_in(element: Element) -> list[dict[str, str] | str]:
    """Return the names that one element gives, or none if it is not about people."""
    if element.tag == "etal":
        return ["others"]
    if element.tag == "collab":
        return [{"literal": text_of(element)}]
    if element.tag in ("name", "string-name") and element.find("surname") is not None:
        return [_tagged_name(element)]
    if element.tag == "name":  # a person with only one name
        return [{"literal": text_of(element)}]
    return csl_names(text_of(element)) if element.tag == "string-name" else []


def _tagged_name(name: Element) -> dict[str, str]:
    family, given, suffix = (text_of(name.find(tag)) for tag in ("surname", "given-names", "suffix"))
    is_initials = given.isupper() and given.isalpha() and len(given) <= 4
    return {"family": family, "given": spell_initials(given) if is_initials else given, "suffix": suffix}


def _pages(citation: Element) -> str:
    first, last, page_range, article_number = (
        text_of(citation.find(f".//{tag}")) for tag in ("fpage", "lpage", "page-range", "elocation-id")
    )
    return page_range or _page_range(first, last) or article_number


def _page_range(first: str, last: str) -> str:
    if first.isdecimal() and last.isdecimal() and len(last) < len(first):  # 153-60 becomes 153-160
        last = first[: -len(last)] + last
    return f"{first}-{last}" if first and last and last != first else first


def _issued(citation: Element) -> CslJsonItem | None:
    date = _publication_date(citation)
    year = text_of(date.find("year"))
    if not year and date is not citation:
        year = text_of(citation.find("year")) or text_of(date)
    found = YEAR.search(year)
    if not found:
        return {"literal": year} if year else None
    return _date_in_year(found[0][:4], date)


def _date_in_year(year: str, date: Element) -> CslJsonItem:
    season, month, day = (text_of(date.find(tag)) for tag in ("season", "month", "day"))
    if season and not month and read_date(f"{season} {year}"):  # "Spring", or months such as "Jul-Aug"
        return {"raw": f"{season} {year}"}
    number = month if month.isdecimal() else month_number(month.rstrip("."))
    return {"date-parts": [[year, number, day if day.isdecimal() else None]]}


def _publication_date(citation: Element) -> Element:
    """Return the element that holds the year, month and day: a date element, or else the citation itself."""
    dates = (child for child in citation if child.tag in ("date", "string-date") and not _is_access_date(child))
    return next(dates, citation)


def _is_access_date(date: Element) -> bool:
    return "access" in date.get("content-type", "") + date.get("date-type", "")


def _accessed(citation: Element) -> str:
    dates = [
        element
        for element in citation.iter()
        if element.tag in ("date-in-citation", "access-date") or _is_access_date(element)
    ]
    return next((date.get("iso-8601-date") or " ".join(date.itertext()) for date in dates), "")


def _identifiers(citation: Element) -> Iterator[tuple[str, str]]:
    """Yield the CSL variable and the value of each DOI, PubMed number, ISBN or address."""
    for element in citation.iter():
        if element.tag in ("pub-id", "object-id", "ext-link", "uri") and (identifier := _identifier(element)):
            yield identifier
            if identifier[0] == "archive_location":
                yield "archive", "arXiv"


def _identifier(element: Element) -> tuple[str, str] | None:
    id_type = element.get("pub-id-type") or element.get("ext-link-type") or "uri"
    text = text_of(element)
    address = element.get("href") or text
    may_be_doi = id_type == "doi" or _DOI_HOST.search(address)
    if may_be_doi and (doi := _DOI.search(f"{text} {address}")):
        return "DOI", doi[0]
    if id_type not in _CSL_VARIABLE_OF_ID_TYPE:
        return None
    return _CSL_VARIABLE_OF_ID_TYPE[id_type], address if id_type == "uri" else text or address


def _comments(citation: Element) -> str:
    """Join the citation's comments, leaving out those that only introduce a link, such as "Available from:"."""
    comments = (text_of(comment) for comment in citation.findall("comment") if not len(comment))
    return ". ".join(comment for comment in comments if not _LINK_CUE.fullmatch(comment))
