"""From a CSL item to a record with BibTeX's fields."""

import math
import re
import unicodedata
from collections.abc import Iterator
from itertools import takewhile
from typing import Any

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import PEOPLE_LABELS
from stylegen._bib.bibtex import RawRecord
from stylegen._bib.export_cleanup import without_controls
from stylegen._bib.exports import Item, PlacedItems, Report, crossref, openalex
from stylegen._bib.titles import keep_capitals
from stylegen._text.kinds import TYPE_OF_KIND
from stylegen._text.latex.convert import to_latex

# Kinds that are read as a near one, and Crossref's names.
_KINDS = {
    **dict.fromkeys(["journal-article", "review", "review-book"], "article-journal"),
    **dict.fromkeys(["monograph", "edited-book", "reference-book", "classic"], "book"),
    **dict.fromkeys(["book-chapter", "book-section", "book-part"], "chapter"),
    **dict.fromkeys(["entry", "reference-entry"], "entry-encyclopedia"),
    **dict.fromkeys(["bill", "regulation", "treaty"], "legislation"),
    **dict.fromkeys(["posted-content", "preprint"], "article"),
    "proceedings-article": "paper-conference",
    "dissertation": "thesis",
}
_FIELDS = {
    "title": "title", "collection-title": "series", "volume": "volume", "issue": "number", "number": "number",
    "collection-number": "number", "page": "pages", "chapter-number": "chapter", "edition": "edition",
    "publisher": "publisher", "publisher-place": "address", "genre": "type", "note": "note", "ISBN": "isbn",
    "ISSN": "issn", "PMID": "pmid", "PMCID": "pmcid", "version": "version", "language": "langid",
    "container-title": "website", "event-title": "eventtitle", "event": "eventtitle", "event-place": "venue",
    "number-of-pages": "pagetotal", "article-number": "pages", "number-of-volumes": "volumes",
    "container-title-short": "shortjournal", "journalAbbreviation": "shortjournal", "title-short": "shorttitle",
    "shortTitle": "shorttitle", "subtitle": "subtitle",
}  # fmt: skip
_IN_PERIODICAL = {"container-title": "journal"}
_IN_BOOK = {"container-title": "booktitle"}
_ISSUED = {"publisher": "institution", "authority": "institution"}
_FIELDS_OF_KIND = {
    **dict.fromkeys(["article-journal", "article-magazine", "article-newspaper"], _IN_PERIODICAL),
    **dict.fromkeys(["chapter", "paper-conference", "entry-encyclopedia", "entry-dictionary"], _IN_BOOK),
    **dict.fromkeys(["broadcast", "song", "speech"], _IN_BOOK),
    **dict.fromkeys(["report", "standard", "patent"], _ISSUED),
    "book": {"container-title": "series"},
    "thesis": {"publisher": "school"},
    "document": {"container-title": "howpublished"},
    "legal_case": {"container-title": "journal", "authority": "institution"},
    "legislation": {"container-title": "journal", "section": "chapter"},
}
_DATES = {"issued": "date", "accessed": "urldate", "original-date": "origdate"}
_STAND_IN_AUTHORS = ("director", "host", "composer", "performer")
_DATE_PARTS = ("year", "month", "day")
_FIRST_YEAR_OF_FOUR_DIGITS = 1000
# What other services' JSON calls things, and the field that would then stay empty.
_FOREIGN_KEYS = {
    "authors": "author", "creators": "author", "year": "date", "date": "date", "publicationYear": "date",
    "journal": "journal", "venue": "journal", "publicationTitle": "journal",
}  # fmt: skip
_DIVIDES_NAMES = lazy_pattern(r",| and |; | \\& ", re.IGNORECASE)
_NO_CASE = lazy_pattern(r'<span class="nocase">([^<]*)</span>')


def records(items: PlacedItems, report: Report) -> Iterator[RawRecord]:
    """A record for each of the ``items`` that is sound. ``report`` is told of the others."""
    for place, item in items:
        try:
            if not isinstance(item, dict):
                raise TypeError("expected an object")
            if openalex.is_openalex(item):
                item = openalex.to_csl(item)
            elif crossref.is_crossref(item):
                item = crossref.to_csl(item)
            record = _record(item, place)
        except (ArithmeticError, AttributeError, LookupError, TypeError, ValueError) as error:
            report(f"{place}: not a CSL item ({error})", "skipped")
            continue
        if foreign := [key for key, name in _FOREIGN_KEYS.items() if item.get(key) and not record.fields.get(name)]:
            report(f"{place}: CSL has no variable {' or '.join(foreign)}", "read without")
        yield record


def _record(item: Item, place: str) -> RawRecord:
    stated = _string(item.get("type")).lower()
    kind = stated if stated in TYPE_OF_KIND else _KINDS.get(stated, "document")
    fields: dict[str, str] = {}
    for variable, name in (_FIELDS | _FIELDS_OF_KIND.get(kind, {})).items():
        if value := _string(item.get(variable)):
            fields.setdefault(name, _NO_CASE.sub(r"{\1}", to_latex(value)).replace(r"\&\#", "&#"))
    if fields.get("subtitle", "").lower() in fields.get("title", "").lower():
        fields.pop("subtitle", None)
    for name in fields.keys() & {"title", "subtitle", "booktitle", "series"}:
        fields[name] = keep_capitals(fields[name])
    if "pages" in fields:
        fields["pages"] = re.sub(r"(?:-\{\})*+[-–]", "--", fields["pages"])
    fields |= {role: _names(item.get(role)) for role in PEOPLE_LABELS}
    fields["bookauthor"] = _names(item.get("container-author"))
    for role in _STAND_IN_AUTHORS:
        fields["author"] = fields["author"] or _names(item.get(role))
    fields |= {"doi": _string(item.get("DOI") or item.get("doi")), "url": _string(item.get("URL") or item.get("url"))}
    fields |= {name: _date(item.get(variable)) for variable, name in _DATES.items()}
    if any(map(_keeps_particle, _listed(item.get("author")) + _listed(item.get("editor")))):
        fields["options"] = "useprefix=true"
    if "title" in fields:  # and so is not in the headline case that a .bib's titles are taken to be in
        fields["titlecase"] = "kept"
    if kind != "document":
        fields["kind"] = kind
    key = _string(item.get("citation-key") or item.get("id"))
    return RawRecord(key, "thesis" if kind == "thesis" else TYPE_OF_KIND[kind], fields, place)


def _names(people: Any) -> str:
    return " and ".join(filter(None, map(_name, _listed(people))))


def _listed(people: Any) -> list[Any]:
    return people if isinstance(people, list) else [people] if people else []


def _keeps_particle(person: Any) -> bool:
    """Whether the name is "van Dam, E." and not "Dam, E. van" when it is inverted."""
    if not isinstance(person, dict):
        return False
    return bool(person.get("non-dropping-particle")) or _string(person.get("family"))[:1].islower()


def _string(value: Any) -> str:
    if isinstance(value, list):
        value = value[0] if value else None
    if isinstance(value, dict | list):
        raise TypeError(f"expected text, found {'an object' if isinstance(value, dict) else 'a list'}")
    if isinstance(value, float):  # pandas writes 14 as 14.0, and nothing as NaN
        value = int(value) if value.is_integer() else value if math.isfinite(value) else None
    return "" if value is None else unicodedata.normalize("NFC", without_controls(" ".join(str(value).split())))


def _name(person: Any) -> str:
    if isinstance(person, str):  # not valid CSL, but scripts write it
        return to_latex(_string(person))
    if not isinstance(person, dict):
        raise TypeError(f"expected a name, found {'a list' if isinstance(person, list) else person}")

    def part(*names: str) -> str:
        text = to_latex(" ".join(filter(None, (_string(person.get(name)) for name in names))))
        return f"{{{text}}}" if _DIVIDES_NAMES.search(text) else text

    family, given = part("dropping-particle", "non-dropping-particle", "family"), part("given")
    if family and given:
        return ", ".join(filter(None, (family, part("suffix"), given)))
    whole = part("literal") or part("name") or family or given
    return f"{{{whole}}}" if whole and not whole.startswith("{") else whole


def _date(date: Any) -> str:
    """A date in any of CSL's shapes, as text for :func:`stylegen._bib.dates.read_date`."""
    if isinstance(date, list) and date and isinstance(date[0], dict):  # CSL-YAML's ends of a range
        date = {"date-parts": [[end.get(part) for part in _DATE_PARTS] for end in date[:2]]} | date[0]
    if not isinstance(date, dict):
        return to_latex(_string(date))
    ends = date.get("date-parts") or [[date.get(part) for part in _DATE_PARTS]]
    if not isinstance(ends[0], list):
        ends = [ends]
    numbers = [[int(part) for part in takewhile(bool, end[:3])] for end in ends[:2]]
    if len(numbers[0]) == 1 and (season := _string(date.get("season"))) in ("1", "2", "3", "4"):
        numbers[0].append(20 + int(season))
    if numbers[0] and numbers[0][0] < _FIRST_YEAR_OF_FOUR_DIGITS:
        return str(numbers[0][0]) if numbers[0][0] > 0 else f"{-numbers[0][0]} BCE"
    iso = "/".join("-".join(f"{part:02}" for part in end) for end in numbers if end and numbers[0])
    return iso or to_latex(_string(date.get("raw") or date.get("literal")))
