"""Recognises a preprint among a bibliography's records, and puts its arXiv number or its server in one place.

Each exporter writes these differently: as the journal, the volume, a note or a link. This runs while a record's kind
of work is decided.
"""

import re
from functools import lru_cache

from stylegen._base.patterns import lazy_pattern
from stylegen._bib.links import FREE_TEXT_FIELDS
from stylegen._text.latex.convert import to_unicode, verbatim

# "2101.01234v2", or the older "hep-th/9901001"
_ARXIV_NUMBER = r"(?P<number>\d{4}\.\d{4,5}(?:v\d+)?|[a-z-]{2,8}(?:\.[a-z]{2})?/ ?\d{7}(?:v\d+)?)"
_ARXIV_CUE = r"(?:arxiv(?:\.org)?|corr|e-?prints?|pre-?prints?|computing research repository)"
_SUBJECT = r"(?: ?\[(?P<subject>[\w., -]+)\])?"
# "arXiv preprint arXiv:2101.01234", "CoRR", "arXiv e-prints", "arXiv:2101.01234 [cs]"
_ARXIV_VENUE = lazy_pattern(
    rf"(?:{_ARXIV_CUE}[\s:,.()]*+){{1,4}}(?:(?:abs/)?{_ARXIV_NUMBER})?{_SUBJECT}\.?", re.IGNORECASE
)
# The number alone, or in a URL or a DOI.
_ARXIV_ID = lazy_pattern(
    r"(?:(?:https?://)?(?:www\.)?arxiv\.org/(?:abs|pdf)/|10\.48550/arxiv\.|arxiv: ?|abs/)?"
    rf"{_ARXIV_NUMBER}(?:\.pdf)?{_SUBJECT}",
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
_GOOGLE_SCHOLAR_PAGES = lazy_pattern(r"\d{4}--\d\d")  # it takes bioRxiv's "2021.03.09" for pages
_VENUE_FIELDS = ("journal", "website", "publisher", *FREE_TEXT_FIELDS)
_NUMBER_FIELDS = ("eprint", "volume", "number", "pages", "eid", "doi", "url")

_MatchesByField = dict[str, re.Match[str]]


def normalise_preprint(fields: dict[str, str], *, is_published: bool) -> bool:
    """Move an arXiv number to ``eprint`` or another server to ``website``. Return whether the work is only a preprint.

    A work that ``is_published`` by its type, such as a conference paper, only has its number moved.
    """
    venue = fields.get("journal") or fields.get("website") or fields.get("publisher", "")
    if not is_published and (server := _server(venue)):
        _move_server(fields, server)
        return True
    if "archiveprefix" in fields and verbatim(fields["archiveprefix"]).lower() != "arxiv":
        return False
    return _normalise_arxiv(fields, is_published)


def _move_server(fields: dict[str, str], server: str) -> None:
    fields.pop("journal", None)
    fields["website"] = server
    publisher = fields.get("publisher", "")
    if _server(publisher) or publisher.startswith("Cold Spring"):  # Cold Spring Harbor Laboratory runs bioRxiv
        del fields["publisher"]
    if _GOOGLE_SCHOLAR_PAGES.fullmatch(fields.get("pages", "")):
        del fields["pages"]


def _normalise_arxiv(fields: dict[str, str], is_published: bool) -> bool:
    venues = _arxiv_venues(fields)
    is_only_on_arxiv = not is_published and ("journal" in venues or not fields.get("journal"))
    # In a published work, a volume or a link that looks like an arXiv number may be something else.
    numbers = _arxiv_numbers(fields, _NUMBER_FIELDS if is_only_on_arxiv else ("eprint",))
    with_number = [found for found in (*numbers.values(), *venues.values()) if found["number"]]
    has_other_eprint = "eprint" in fields and "eprint" not in numbers
    if not with_number or has_other_eprint:
        return False
    for name in _redundant_fields(venues, numbers, is_only_on_arxiv):
        del fields[name]
    _set_eprint(fields, with_number)
    return is_only_on_arxiv


def _arxiv_venues(fields: dict[str, str]) -> _MatchesByField:
    """The fields that name arXiv as the place of publication, with or without a number."""
    return {name: found for name in _VENUE_FIELDS if name in fields and (found := _arxiv_venue(fields[name]))}


def _arxiv_numbers(fields: dict[str, str], names: tuple[str, ...]) -> _MatchesByField:
    """Those of the fields ``names`` that hold just an arXiv number."""
    return {name: found for name in names if name in fields and (found := _ARXIV_ID.fullmatch(verbatim(fields[name])))}


def _redundant_fields(venues: _MatchesByField, numbers: _MatchesByField, is_only_on_arxiv: bool) -> set[str]:
    """The fields that say no more than ``eprint`` will. The DOI and the URL always stay."""
    if is_only_on_arxiv:
        return {*venues, *numbers} - {"doi", "url"}
    return {name for name, found in venues.items() if name in FREE_TEXT_FIELDS and found["number"]}


def _set_eprint(fields: dict[str, str], matches: list[re.Match[str]]) -> None:
    fields |= {"eprint": matches[0]["number"].replace(" ", ""), "archiveprefix": "arXiv"}
    if subject := next((found["subject"] for found in matches if found["subject"]), None):
        fields.setdefault("primaryclass", subject)


@lru_cache(maxsize=4096)
def _arxiv_venue(source: str) -> re.Match[str] | None:
    return _ARXIV_VENUE.fullmatch(to_unicode(source)) if _NAMES_ARXIV.search(source) else None


@lru_cache(maxsize=4096)
def _server(venue: str) -> str | None:
    """The usual spelling of the preprint server that ``venue`` names, if it names one other than arXiv."""
    found = _SERVER.fullmatch(venue.replace("{", "").replace("}", ""))
    return _SERVERS.get(found[1].lower()) if found else None
