"""A warning about a converted reference. The checks of ``convert`` make them, and each result carries its own."""

import re
from dataclasses import dataclass, replace
from typing import Literal

from stylegen._base.reference import Reference

WarningLevel = Literal["doubt", "note"]

FIELD_NAMES = {
    "address": "place of publication", "booktitle": "title of the book or meeting", "number": "number",
    "urldate": "day of access", "origyear": "year of first publication", "school": "university", "type": "genre",
    "website": "site’s name", "howpublished": "source", "eprint": "preprint’s number", "eid": "article number",
    "pagetotal": "number of pages", "organization": "organisation", "doi": "DOI", "url": "URL", "isbn": "ISBN",
    "issn": "ISSN", "pmid": "PMID", "pmcid": "PMCID",
}  # fmt: skip


@dataclass(frozen=True)
class ConversionWarning:
    """One warning. ``code`` is stable, and docs/convert.md lists the codes."""

    code: str
    level: WarningLevel
    """``doubt`` if the reference may be wrong as it stands, and ``note`` for what the two styles make unavoidable."""
    message: str
    field: str | None = None
    value: str | None = None
    """The text that it is about: what was left out, or a word to check."""
    start: int | None = None
    """With ``end``, its place in the new text, where it has one."""
    end: int | None = None


def field_name(field: str, entry_type: str) -> str:
    """What a message calls the ``field``."""
    return "issue number" if (field, entry_type) == ("number", "article") else FIELD_NAMES.get(field, field)


def with_position(warning: ConversionWarning, printed: Reference) -> ConversionWarning:
    """The ``warning`` with the position of its value in the ``printed`` reference, or else with that of its field."""
    for label, start, end in printed.spans:
        if label == warning.field:
            word = re.compile(rf"(?<!\w){re.escape(warning.value or '')}(?!\w)")
            found = word.search(printed.text, start + 1, end) if warning.value else None
            return replace(warning, start=found.start() if found else start, end=found.end() if found else end)
    return warning
