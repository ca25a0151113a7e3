"""A fast path that takes the fields straight from a plain CSL item, for ``index``.

The readers of bibliographies turn each value into LaTeX and back, which is most of the time that a record costs. A
paper with no markup and no unusual names comes out of that unchanged. A test compares the two ways.
"""

import unicodedata
from functools import lru_cache
from typing import Any

from stylegen._base.patterns import lazy_pattern
from stylegen._bib.export_cleanup import has_placeholders
from stylegen._bib.exports import CslJsonItem
from stylegen._text.years import is_year

_VENUE_FIELD_OF_KIND = {"article-journal": "journal", "paper-conference": "booktitle"}
_FIELDS = {"volume": "volume", "issue": "number", "page": "pages", "DOI": "doi", "URL": "url"}
_VARIABLES = frozenset([*_FIELDS, "id", "type", "title", "author", "container-title", "issued"])
_NEEDS_READING = lazy_pattern(r"[<\\{}]|&[^ ]|  ")  # HTML, LaTeX and untidy spaces
_PREPRINT_SERVER = lazy_pattern(r"(?i)rxiv|corr|print|research (?:square|repository)")
# Digits, brackets, commas and run-together initials are for the readers to repair.
_UNUSUAL_IN_NAMES = lazy_pattern(r"[\d()\[\],;&_\"]|[A-Z][A-Z]|\.[^ |-]|\b(?i:and|others|jr|sr)\b| \||\| |\|\|")
_PLAIN_PAGES = lazy_pattern(r"[\w:]+(?:-[\w:]+)?")


def plain_fields(item: Any) -> tuple[str, dict[str, str]] | None:
    """The kind and the fields of an ``item``, or None if it needs the readers."""
    if not isinstance(item, dict) or not _VARIABLES.issuperset(item):
        return None
    try:
        kind, venue = item["type"], item["container-title"]
        fields = {"author": _names(item["author"]), "title": item["title"], _VENUE_FIELD_OF_KIND[kind]: venue}
        fields |= {name: item[variable] for variable, name in _FIELDS.items() if variable in item}
        fields["year"] = _year(item)
        is_usual = fields.get("doi", "10.").startswith("10.") and not _may_be_preprint(venue)
        return (kind, fields) if is_usual and _are_plain(fields) and _with_page_range(fields) else None
    except (AttributeError, LookupError, TypeError, ValueError):
        return None


def _names(people: list[CslJsonItem]) -> str:
    parts = [person["family"] + "|" + person["given"] for person in people if len(person) == 2]
    if len(parts) < len(people) or _UNUSUAL_IN_NAMES.search(f"|{'|'.join(parts)}|"):
        raise ValueError("the names are not plain")
    return " and ".join(parts).replace("|", ", ")


@lru_cache(maxsize=1024)
def _may_be_preprint(venue: str) -> bool:
    return bool(_PREPRINT_SERVER.search(venue))


def _year(item: CslJsonItem) -> str:
    [[year]] = item["issued"]["date-parts"]
    if not is_year(str(year)):
        raise ValueError(year)
    return str(year)


def _are_plain(fields: dict[str, str]) -> bool:
    if has_placeholders(fields):
        return False
    text = f" {' '.join(fields.values())} "  # so an empty value, or a space at its end, gives two spaces
    return text.isprintable() and not _NEEDS_READING.search(text) and unicodedata.is_normalized("NFC", text)


def _with_page_range(fields: dict[str, str]) -> bool:
    """Write a range of pages as records do. False if the pages are anything but one page or one range."""
    if "pages" not in fields:
        return True
    is_plain = bool(_PLAIN_PAGES.fullmatch(fields["pages"]))
    fields["pages"] = fields["pages"].replace("-", "--")
    return is_plain
