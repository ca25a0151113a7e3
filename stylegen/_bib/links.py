"""Links, access dates and arXiv numbers, taken out of the fields where BibTeX's users must put them."""

import re
from functools import cache, lru_cache

from stylegen._base.patterns import lazy_pattern
from stylegen._bib.dates import iso_day
from stylegen._text.latex.convert import to_unicode, verbatim
from stylegen._text.vocabulary import has_only, pattern

_ARXIV_NUMBER = r"(?P<number>\d{4}\.\d{4,5}(?:v\d+)?|[a-z-]{2,8}(?:\.[a-z]{2})?/ ?\d{7}(?:v\d+)?)"
_ARXIV_CUE = r"(?:arxiv(?:\.org)?|corr|e-?prints?|pre-?prints?|computing research repository)"
# "arXiv preprint arXiv:2101.01234", "CoRR", "arXiv e-prints", "arXiv:2101.01234 [cs]"
_ARXIV_VENUE = lazy_pattern(
    rf"(?:{_ARXIV_CUE}[\s:,.()]*+){{1,4}}(?:(?:abs/)?{_ARXIV_NUMBER})?(?: ?\[(?P<subject>[\w., -]+)\])?\.?",
    re.IGNORECASE,
)
_ARXIV_ID = lazy_pattern(
    rf"(?:(?:https?://)?(?:www\.)?arxiv\.org/(?:abs|pdf)/|10\.48550/arxiv\.|arxiv: ?|abs/)?{_ARXIV_NUMBER}"
    r"(?:\.pdf)?(?: ?\[(?P<subject>[\w., -]+)\])?",
    re.IGNORECASE,
)
_NAMES_ARXIV = lazy_pattern("arxiv|corr|computing", re.IGNORECASE)
_SERVERS = {
    name.lower(): name
    for name in (
        "bioRxiv", "medRxiv", "ChemRxiv", "PsyArXiv", "SocArXiv", "EarthArXiv", "EdArXiv", "engrXiv", "TechRxiv",
        "Research Square", "OSF Preprints", "Preprints.org",
    )
}  # fmt: skip
_SERVER = lazy_pattern(r"(.+?)(?: preprints?| ?: the preprint server.*| \(Cold Spring.*)?", re.IGNORECASE)
_SCHOLARS_PAGES = lazy_pattern(r"\d{4}--\d\d")  # Google Scholar takes bioRxiv's "2021.03.09" for pages
_LINK = lazy_pattern(
    r"\\url\s*\{([^{}]+)\}|\\href\s*\{([^{}]+)\}\s*\{\2\}|(?<![^\s<(])(https?://[^\s{}<>]*[^\s{}<>.,;])"
)
_FREE_FIELDS = ("howpublished", "note")
_VENUES = ("journal", "website", "publisher", *_FREE_FIELDS)


def take_links(fields: dict[str, str]) -> None:
    """Where ``howpublished`` or ``note`` says only where a work is and when it was seen, make fields of that."""
    for name in _FREE_FIELDS:
        if name not in fields:
            continue
        rest, found = fields[name], {}
        if link := _LINK.search(rest):
            found["url"] = verbatim(link[link.lastindex or 0])
            rest = f"{rest[: link.start()]} {rest[link.end() :]}"
        rest = to_unicode(rest)
        if (seen := _access_date().search(rest)) and (day := iso_day(seen[1].strip(" .,"))):
            found["urldate"] = day
            rest = rest[: seen.start()] + rest[seen.end() :]
        agrees = all(verbatim(fields.get(field, value)) == value for field, value in found.items())
        if found and agrees and has_only(rest, "available", "online"):
            del fields[name]
            fields |= found


@cache
def _access_date() -> re.Pattern[str]:
    return re.compile(rf"{pattern('accessed')}[\s:]*+([^\])\[(;]{{6,30}})")


def take_preprint(fields: dict[str, str], *, is_published: bool) -> bool:
    """Give an arXiv number one place, ``eprint``, and say whether the work is a preprint and no more.

    A work that ``is_published`` by its type, such as a conference paper, only has its number moved.
    """
    venue = fields.get("journal", "")
    if not is_published and (server := _server(venue or fields.get("website") or fields.get("publisher", ""))):
        fields.pop("journal", None)
        fields["website"] = server
        if _server(fields.get("publisher", "")) or fields.get("publisher", "").startswith("Cold Spring"):
            del fields["publisher"]
        if _SCHOLARS_PAGES.fullmatch(fields.get("pages", "")):
            del fields["pages"]
        return True
    if "archiveprefix" in fields and verbatim(fields["archiveprefix"]).lower() != "arxiv":
        return False
    venues = {name: found for name in _VENUES if name in fields and (found := _venue(fields[name]))}
    is_alone = not is_published and ("journal" in venues or not venue)
    # Only where arXiv is the whole venue is a number among the volume, the pages or the links surely its own.
    places = ("eprint", "volume", "number", "pages", "eid", "doi", "url") if is_alone else ("eprint",)
    numbers = {name: found for name in places if name in fields and (found := _arxiv_id(fields[name]))}
    stated = [found for found in (*numbers.values(), *venues.values()) if found["number"]]
    if not stated or ("eprint" in fields and "eprint" not in numbers):
        return False
    for name in {*venues, *numbers} - {"doi", "url"}:
        if is_alone or (name in _FREE_FIELDS and venues[name]["number"]):
            del fields[name]
    fields |= {"eprint": stated[0]["number"].replace(" ", ""), "archiveprefix": "arXiv"}
    if subject := next((found["subject"] for found in stated if found["subject"]), None):
        fields.setdefault("primaryclass", subject)
    return is_alone


def _arxiv_id(source: str) -> re.Match[str] | None:
    return _ARXIV_ID.fullmatch(verbatim(source))


@lru_cache(maxsize=4096)
def _venue(source: str) -> re.Match[str] | None:
    return _ARXIV_VENUE.fullmatch(to_unicode(source)) if _NAMES_ARXIV.search(source) else None


@lru_cache(maxsize=4096)
def _server(venue: str) -> str | None:
    found = _SERVER.fullmatch(venue.replace("{", "").replace("}", ""))
    return _SERVERS.get(found[1].lower()) if found else None
