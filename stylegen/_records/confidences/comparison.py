"""Compares two records by the fields that identify a work, which are called its essentials.

``evaluate`` counts a record as right if no essential differs, and a record's confidence is fitted to predict that.
"""

import unicodedata
from collections.abc import Mapping, Sequence

from stylegen._base.patterns import lazy_pattern
from stylegen._text.names.person import OTHERS, people_of

Essentials = Mapping[str, str | Sequence[str]]
"""Any of :data:`ESSENTIALS`. ``authors`` are family names, and ``page`` is the first one."""

# Publishers' records tell only these few kinds apart.
_BROAD_KINDS = {
    "article": "article", "book": "book", "booklet": "book", "proceedings": "book", "manual": "book",
    "techreport": "book", "incollection": "chapter", "inbook": "chapter", "inproceedings": "conference",
    "phdthesis": "thesis", "mastersthesis": "thesis",
}  # fmt: skip
# Each essential is the first of its fields that has a value.
_FIELDS_OF_ESSENTIAL = {
    "title": ("title", "booktitle"), "container": ("journal", "booktitle"), "page": ("pages", "eid"),
    "publisher": ("publisher", "institution", "organization", "school"), "year": ("year",), "volume": ("volume",),
    "number": ("number",), "doi": ("doi",), "authors": ("author", "editor"),
}  # fmt: skip
ESSENTIALS = ("kind", "authors", "title", "container", "year", "volume", "number", "page", "publisher", "doi")
ESSENTIAL_FIELDS = frozenset(field for fields in _FIELDS_OF_ESSENTIAL.values() for field in fields)
# Particles and suffixes are ignored, because records disagree on which part of a name they belong to.
_NAME_AFFIXES = lazy_pattern(r"\b(?:v[ao]n|de[rnl]?|d[ao]s?|d[iu]|l[ae]|jr|junior|filho|neto|the)\b")
_END_OF_PAGE = lazy_pattern("[-–,]")


def essentials(entry_type: str, fields: Mapping[str, str]) -> Essentials:
    """What identifies the work of a record with this ``entry_type`` and these ``fields``."""
    values = {name: _first_value(fields, sources) for name, sources in _FIELDS_OF_ESSENTIAL.items()}
    families = [person.surname for person in people_of(values["authors"]) if person != OTHERS]
    first_page = _END_OF_PAGE.split(values["page"])[0]
    return {**values, "authors": families, "page": first_page, "kind": _BROAD_KINDS.get(entry_type, "other")}


def _first_value(fields: Mapping[str, str], names: Sequence[str]) -> str:
    return next(filter(None, map(fields.get, names)), "")


def differences(wanted: Essentials, got: Essentials) -> list[str]:
    """The names of the essentials in ``wanted`` that differ in ``got``. Only letters and digits are compared."""
    return [name for name, value in wanted.items() if _comparable(value) != _comparable(got[name])]


def _comparable(value: str | Sequence[str]) -> str | list[str]:
    if isinstance(value, str):
        return letters_and_digits(value)
    return [_letters(_NAME_AFFIXES.sub("", _decomposed(name).replace("\u0301", ""))) for name in value]


def letters_and_digits(text: str) -> str:
    """What is compared of a ``text``: no case, accents, punctuation or spaces."""
    return _letters(_decomposed(text))


def _decomposed(text: str) -> str:
    return unicodedata.normalize("NFKD", text.casefold())


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, text))
