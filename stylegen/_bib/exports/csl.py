"""Converts CSL items to raw records with BibTeX's fields and LaTeX values.

Every format other than BibTeX passes through here, as do the records that reference managers store in documents.
"""

import math
import re
import unicodedata
from collections.abc import Iterator
from itertools import takewhile
from typing import Any

from stylegen._base.losses import Losses
from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import PEOPLE_LABELS
from stylegen._bib.bibtex import RawRecord
from stylegen._bib.case_protection import keep_capitals
from stylegen._bib.export_cleanup import without_controls
from stylegen._bib.exports import LOST, CslJsonItem, PlacedItems, ReportProblem, crossref, openalex, unknown_type
from stylegen._text.kinds import KINDS, TYPE_OF_KIND, kinds_by
from stylegen._text.latex.convert import to_latex

_KIND_OF_OTHER_NAME = kinds_by(lambda kind: f"{kind.csl} {kind.crossref}")
# The field for each CSL variable. If several variables share a field, the first that the item has is used.
_FIELDS = {
    "title": "title", "collection-title": "series", "volume": "volume", "issue": "number", "number": "number",
    "collection-number": "number", "page": "pages", "chapter-number": "chapter", "edition": "edition",
    "publisher": "publisher", "publisher-place": "address", "genre": "type", "ISBN": "isbn",
    "ISSN": "issn", "PMID": "pmid", "PMCID": "pmcid", "version": "version", "language": "langid",
    "container-title": "website", "event-title": "eventtitle", "event": "eventtitle", "event-place": "venue",
    "number-of-pages": "pagetotal", "article-number": "pages", "number-of-volumes": "volumes",
    "container-title-short": "shortjournal", "journalAbbreviation": "shortjournal", "title-short": "shorttitle",
    "shortTitle": "shorttitle", "subtitle": "subtitle", "page-first": "pages", "medium": "type",
}  # fmt: skip
_FURTHER_FIELDS_OF_KIND = {"legal_case": {"authority": "institution"}, "legislation": {"section": "chapter"}}
_DATES = {"issued": "date", "accessed": "urldate", "original-date": "origdate"}
_STAND_IN_AUTHORS = ("director", "host", "composer", "performer")
_DATE_PARTS = ("year", "month", "day")
_FIRST_YEAR_OF_FOUR_DIGITS = 1000
_SEASON_OFFSET = 20  # ISO 8601-2 numbers the seasons as months 21 to 24
# Keys from other services' JSON, which are not read, and the field that stays empty as a result.
_NON_CSL_KEYS = {
    "authors": "author", "creators": "author", "year": "date", "date": "date", "publicationYear": "date",
    "journal": "journal", "venue": "journal", "publicationTitle": "journal",
}  # fmt: skip
# CSL's variables that styles print and that have no field here. Catalogue data, such as ``source``, is not listed.
_UNREAD_VARIABLES = frozenset([
    "archive_location", "chair", "collection-editor", "compiler", "curator", "editorial-director", "illustrator",
    "narrator", "original-publisher", "original-title", "part-number", "part-title", "recipient",
    "reviewed-author", "reviewed-title", "supplement-number", "volume-title",
])  # fmt: skip
_DIVIDES_NAMES = lazy_pattern(r",| and |; | \\& ", re.IGNORECASE)
_NO_CASE = lazy_pattern(r'<span class="nocase">([^<]*)</span>')


def records(items: PlacedItems, report: ReportProblem, losses: Losses) -> Iterator[RawRecord]:
    """A record for each of the ``items`` that can be read. ``report`` is told of the others."""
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
        if unread := [key for key, name in _NON_CSL_KEYS.items() if item.get(key) and not record.fields.get(name)]:
            report(f"{place}: CSL has no variable {' or '.join(unread)}", "read without")
        losses.add(place, _lost(item, record))
        yield record


def _lost(item: CslJsonItem, record: RawRecord) -> Iterator[str]:
    """Describe what the ``item`` has and its ``record`` lacks."""
    yield from map(str, _as_list(item.get(LOST)))
    stated = _plain_text(item.get("type"))
    if "kind" not in record.fields and stated.lower() not in ("", "document", "other"):
        yield unknown_type(stated)
    for variable in sorted(_UNREAD_VARIABLES.intersection(item)):
        if item[variable] and not (variable == "archive_location" and "eprint" in record.fields):
            yield f"the CSL variable {variable}"


def _record(item: CslJsonItem, place: str) -> RawRecord:
    stated = _plain_text(item.get("type")).lower()
    kind = stated if stated in KINDS else _KIND_OF_OTHER_NAME.get(stated, "document")
    fields = _text_fields(item, kind) | _name_fields(item) | _link_fields(item)
    fields["note"] = ". ".join(filter(None, (_source(_plain_text(item.get("scale"))), _note(item.get("note")))))
    fields["pubstate"] = _plain_text(item.get("status")).lower().replace(" ", "")
    fields |= {name: _date(item.get(variable)) for variable, name in _DATES.items()}
    if any(map(_keeps_particle, _as_list(item.get("author")) + _as_list(item.get("editor")))):
        fields["options"] = "useprefix=true"
    if interviewers := _as_list(item.get("interviewer")):  # no field holds them, and styles print them after the genre
        names = " and ".join(map(_given_name_first, interviewers))
        fields["type"] = f"{fields.get('type', 'Interview')} by {names}"
    if "title" in fields:  # tells the styles not to assume title case, as they do for a .bib
        fields["titlecase"] = "kept"
    if kind != "document":
        fields["kind"] = kind
    key = _plain_text(item.get("citation-key") or item.get("id"))
    entry_type = "thesis" if kind == "thesis" else TYPE_OF_KIND[kind]  # a thesis's degree is decided later
    return RawRecord(key, entry_type, fields, place)


def _field_of_variable(kind: str) -> dict[str, str]:
    row = KINDS[kind]
    fields = _FIELDS | {"container-title": row.container_field, "publisher": row.publisher_field}
    if row.publisher_field == "institution":
        fields["authority"] = "institution"
    return fields | _FURTHER_FIELDS_OF_KIND.get(kind, {})


def _text_fields(item: CslJsonItem, kind: str) -> dict[str, str]:
    """The fields other than names, dates and links."""
    fields: dict[str, str] = {}
    for variable, name in _field_of_variable(kind).items():
        if value := _plain_text(item.get(variable)):
            fields.setdefault(name, _source(value))
    if fields.get("subtitle", "").lower() in fields.get("title", "").lower():
        fields.pop("subtitle", None)
    for name in fields.keys() & {"title", "subtitle", "booktitle", "series"}:
        fields[name] = keep_capitals(fields[name])
    if "pages" in fields:
        fields["pages"] = re.sub(r"(?:-\{\})*+[-‐‑–]", "--", fields["pages"])  # to_latex wrote "--" as "-{}-"
    return fields


def _link_fields(item: CslJsonItem) -> dict[str, str]:
    fields = {name: _plain_text(item.get(name.upper()) or item.get(name)) for name in ("doi", "url")}
    if str(item.get("archive")).lower() == "arxiv" and item.get("archive_location"):
        fields |= {"archiveprefix": "arXiv", "eprint": _plain_text(item["archive_location"])}
    return fields


def _source(text: str) -> str:
    """The LaTeX for a variable's ``text``. HTML entities are decoded later."""
    return _NO_CASE.sub(r"{\1}", to_latex(text)).replace(r"\&\#", "&#")


def _note(note: Any) -> str:
    """A note keeps its line breaks if it may be Zotero's Extra field, which is read line by line."""
    lines = note.splitlines() if isinstance(note, str) and ":" in note else [note]
    return "\n".join(_source(_plain_text(line)) for line in lines)


def _name_fields(item: CslJsonItem) -> dict[str, str]:
    fields = {role: _names(item.get(role)) for role in PEOPLE_LABELS}
    for role in ("editor", "translator"):
        fields[role] = fields[role] or _names(item.get("editor-translator"))
    fields["bookauthor"] = _names(item.get("container-author"))
    for role in _STAND_IN_AUTHORS:
        fields["author"] = fields["author"] or _names(item.get(role))
    return fields


def _names(people: Any) -> str:
    return " and ".join(filter(None, map(_name, _as_list(people))))


def _as_list(people: Any) -> list[Any]:
    if isinstance(people, list):
        return people
    return [people] if people else []


def _keeps_particle(person: Any) -> bool:
    """Whether the name is "van Dam, E." and not "Dam, E. van" when it is inverted."""
    if not isinstance(person, dict):
        return False
    return bool(person.get("non-dropping-particle")) or _plain_text(person.get("family"))[:1].islower()


def _plain_text(value: Any) -> str:
    """A JSON ``value`` as one clean line of text. Of a list, only the first item counts."""
    if isinstance(value, dict | list):
        value = _single_value(value)
    if isinstance(value, float):  # pandas writes a missing value as NaN, and 14 as 14.0
        if not math.isfinite(value):
            return ""
        value = int(value) if value.is_integer() else value
    if value is None:
        return ""
    return unicodedata.normalize("NFC", without_controls(" ".join(str(value).split())))


def _single_value(value: Any) -> Any:
    """The first item of a list, or the name in an object. DataCite gives a publisher as {"name": "Zenodo"}."""
    if isinstance(value, list):
        value = value[0] if value else None
    if isinstance(value, dict):
        value = next((value[key] for key in ("name", "literal", "value") if key in value), value or None)
    if isinstance(value, dict | list):
        raise TypeError(f"expected text, found {'an object' if isinstance(value, dict) else 'a list'}")
    return value


def _name(person: Any) -> str:
    """A CSL name in BibTeX's form: "Family, Suffix, Given", or in braces if it has only one part."""
    if isinstance(person, str):  # not valid CSL, but scripts write it
        return to_latex(_plain_text(person))
    if not isinstance(person, dict):
        raise TypeError(f"expected a name, found {'a list' if isinstance(person, list) else person}")
    family = _name_part(person, "dropping-particle", "non-dropping-particle", "family")
    given = _name_part(person, "given")
    if family and given:
        return ", ".join(filter(None, (family, _name_part(person, "suffix"), given)))
    return _braced(_name_part(person, "literal") or _name_part(person, "name") or family or given)


def _given_name_first(person: Any) -> str:
    if not isinstance(person, dict):
        return _name(person)
    return _name_part(person, "literal", "given", "dropping-particle", "non-dropping-particle", "family", "suffix")


def _name_part(person: dict[str, Any], *keys: str) -> str:
    """The LaTeX for the values of these ``keys``, in braces if BibTeX would otherwise divide it."""
    text = to_latex(" ".join(filter(None, (_plain_text(person.get(key)) for key in keys))))
    return f"{{{text}}}" if _DIVIDES_NAMES.search(text) else text


def _braced(name: str) -> str:
    return f"{{{name}}}" if name and not name.startswith("{") else name


def _date(date: Any) -> str:
    """A date in any of CSL's shapes, as text for :func:`stylegen._bib.dates.read_date`."""
    if isinstance(date, list) and date and isinstance(date[0], dict):  # CSL-YAML lists the two ends of a range
        date = {"date-parts": list(map(_year_month_day, date[:2]))} | date[0]
    if not isinstance(date, dict):
        return to_latex(_plain_text(date))
    ends = _date_numbers(date)
    if not ends[0]:
        return to_latex(_plain_text(date.get("raw") or date.get("literal")))
    year = ends[0][0]
    if year < _FIRST_YEAR_OF_FOUR_DIGITS:
        return str(year) if year > 0 else f"{-year} BCE"
    return "/".join(map(_iso_date, filter(None, ends)))


def _year_month_day(date: Any) -> list[Any]:
    return [date.get(part) for part in _DATE_PARTS]


def _date_numbers(date: dict[str, Any]) -> list[list[int]]:
    """The year, month and day, as far as they are known, of a date or of each end of a range."""
    ends = date.get("date-parts") or [_year_month_day(date)]
    if not isinstance(ends[0], list):
        ends = [ends]
    numbers = [list(map(int, takewhile(bool, end[:3]))) for end in ends[:2]]
    if len(numbers[0]) == 1 and (season := _plain_text(date.get("season"))) in ("1", "2", "3", "4"):
        numbers[0].append(_SEASON_OFFSET + int(season))
    return numbers


def _iso_date(numbers: list[int]) -> str:
    return "-".join(f"{number:02}" for number in numbers)
