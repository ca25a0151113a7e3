"""Reduces an item of CSL-JSON to the plain values that ``evaluate`` compares.

The measure ``csl`` compares every variable, and ``records`` only the essentials. The item may be a model's answer, so
any value may be of any JSON type, and none may raise an error.
"""

import json
from collections.abc import Mapping
from typing import Any

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import PEOPLE_LABELS
from stylegen._records.confidences.comparison import Essentials, essentials
from stylegen._text.kinds import TYPE_OF_KIND, kind_named
from stylegen._text.years import year_in_date

_DATE_VARIABLES = ("issued", "accessed", "original-date")
# These belong to the list or to the program that made the item, and not to the work.
_IGNORED_VARIABLES = frozenset(
    ["id", "citation-key", "citation-label", "citation-number", "year-suffix", "language", "custom"]
)
_FAMILY_PARTS = ("literal", "dropping-particle", "non-dropping-particle", "family")
_NOT_NAMES = ("", "others", "et al", "et al.")
_ISO_DATE = lazy_pattern(r"\d{4}(?:-\d\d?){0,2}")
# The CSL variables that may hold each field of the essentials.
_VARIABLES_OF_FIELD = {
    "title": ("title",), "journal": ("container-title", "event-title"), "volume": ("volume",), "pages": ("page",),
    "number": ("issue", "number"), "publisher": ("publisher", "authority"), "doi": ("DOI",),
}  # fmt: skip


def csl_values(item: Mapping[str, Any]) -> Essentials:
    """Each variable that has a value, as text or as a list of names. ``type`` is the broad kind of work."""
    values = {name: _value(name, value) for name, value in item.items() if name not in _IGNORED_VARIABLES}
    return {name: value for name, value in values.items() if value}


def csl_essentials(item: Mapping[str, Any]) -> Essentials:
    """The essentials of an ``item``. Those that it lacks are empty."""
    fields = {
        field: next(filter(None, (_text(item.get(variable)) for variable in variables)), "")
        for field, variables in _VARIABLES_OF_FIELD.items()
    }
    if year := year_in_date(_date(item.get("issued"))):
        fields["year"] = year[0]
    people = _people(item.get("author")) or _people(item.get("editor"))
    return {**essentials(_entry_type(item.get("type")), fields), "authors": list(map(_family, people))}


def known_essentials(record: Mapping[str, Any]) -> Essentials:
    """The essentials that a right ``record`` has. The name of a website is none, as in the records of ``parse``."""
    known = {name: value for name, value in csl_essentials(record).items() if value}
    if kind_named(_text(record.get("type"))).container_field == "website":
        known.pop("container", None)
    return known


def _value(name: str, value: object) -> str | list[str]:
    if name in PEOPLE_LABELS:
        return list(map(_full_name, _people(value)))
    if name in _DATE_VARIABLES:
        return _date(value)
    if name == "type" and value:  # a text seldom shows whether its work is a pamphlet or a document
        return str(essentials(_entry_type(value), {})["kind"])
    return _text(value)


def _entry_type(kind: object) -> str:
    return TYPE_OF_KIND.get(_text(kind), "misc")


def _text(value: object) -> str:
    """A value as text. Crossref, and models that imitate it, put a title in an array."""
    if isinstance(value, list) and len(value) == 1 and isinstance(value[0], str):
        return value[0]
    if isinstance(value, str):
        return value.strip()
    if isinstance(value, float) and value.is_integer():  # pandas writes 12 as 12.0
        return str(int(value))
    return "" if value in (None, [], {}) else json.dumps(value, ensure_ascii=False, default=str)


def _people(value: object) -> list[Mapping[str, Any]]:
    names = value if isinstance(value, list) else [value]
    people = [name if isinstance(name, Mapping) else {"literal": name} for name in names]
    return [person for person in people if _full_name(person) not in _NOT_NAMES]


def _family(person: Mapping[str, Any]) -> str:
    return " ".join(filter(None, (_text(person.get(part)) for part in _FAMILY_PARTS)))


def _full_name(person: Mapping[str, Any]) -> str:
    """A name such as "van der Meer | Ilse". Bars keep its parts apart, since a part may have a comma of its own."""
    parts = _family(person), _text(person.get("given")), _text(person.get("suffix"))
    return " | ".join(parts).rstrip(" |")


def _date(date: object) -> str:
    """A date in ISO form, with any season after it. One that is not in numbers stays as it is."""
    if not isinstance(date, Mapping):
        text = _text(date)
        return _iso_date(text.split("-")) if _ISO_DATE.fullmatch(text) else text
    ends = date.get("date-parts")
    if not ends or not isinstance(ends, list):
        return _date(_text(date.get("literal") or date.get("raw")))
    numbers = "/".join(_iso_date(end) if isinstance(end, list) else _text(end) for end in ends)
    return f"{numbers} {_text(date.get('season'))}".strip()


def _iso_date(parts: list[Any]) -> str:
    return "-".join(text.zfill(2) for text in map(_text, parts) if text)
