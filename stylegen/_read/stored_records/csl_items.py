"""Reads the values of a CSL-JSON item that a document stores, and writes a plain reference for it.

The readers need such a reference when a document has a record but prints no text for it. The items come from users'
files, so any value may be missing or of the wrong type.
"""

import json

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import StoredRecord
from stylegen._bib.exports import CslJsonItem
from stylegen._read.line import TextLine, line_of_runs
from stylegen._text.dois import DOI_LINK
from stylegen._text.names.person import OTHERS
from stylegen._text.names.printed_lists import read_people
from stylegen._text.years import YEAR

_FONT_TAG = lazy_pattern(r"</?(?:i|b|sup|sub|sc|span)\b[^<>]*>")
_FAMILY_PARTS = ("non-dropping-particle", "family", "literal")


def as_stored(item: CslJsonItem, *, is_whole: bool = True, is_printed: bool = True) -> StoredRecord:
    """Wrap an item for a ``Reference``.

    ``is_whole`` says that it has all the reference's fields, and ``is_printed`` that the document has a text for it.
    """
    return StoredRecord(json.dumps(item), is_whole, is_printed)


def value_of(item: CslJsonItem, variable: str) -> str:
    """Return a variable as plain text, or "" if it is missing or is neither text nor a number."""
    value = item.get(variable)
    return _FONT_TAG.sub("", str(value)).strip() if isinstance(value, str | int) else ""


def year_of(item: CslJsonItem) -> str:
    found = YEAR.search(str(item.get("issued", "")))
    return found[0][:4] if found else ""


def names_of(item: CslJsonItem, role: str) -> list[tuple[str, str]]:
    """Return the family name and the given name of each person in a ``role``, such as "author"."""
    people = item.get(role)
    names = []
    for person in people if isinstance(people, list) else ():
        parts = person if isinstance(person, dict) else {"literal": person}
        family = " ".join(filter(None, (value_of(parts, part) for part in _FAMILY_PARTS)))
        names.append((family, value_of(parts, "given")))
    return names


def csl_names(printed: str) -> list[dict[str, str] | str]:
    """Parse a ``printed`` list of names into CSL names. "Et al." becomes the string "others"."""
    return [
        "others" if person == OTHERS else {"family": person.surname, "given": person.given, "suffix": person.suffix}
        for person in read_people(printed)
    ]


def compose_reference(item: CslJsonItem, marker: str = "") -> TextLine:
    """Write a reference in a form like APA's, with the ``item`` stored in the line."""
    sentences = (
        _creators_and_year(item),
        value_of(item, "title"),
        _source(item),
        _joined(": ", value_of(item, "publisher-place"), value_of(item, "publisher")),
        value_of(item, "note"),
    )
    with_stops = (text if text[-1] in ".?!" else f"{text}." for text in sentences if text)
    doi = value_of(item, "DOI")
    text = _joined(" ", marker, *with_stops, f"{DOI_LINK}{doi}" if doi else value_of(item, "URL"))
    return line_of_runs([(text, False)])._replace(stored=as_stored(item, is_printed=False))


def _creators_and_year(item: CslJsonItem) -> str:
    year = year_of(item)
    return _joined(" ", _name_list(item, "author") or _editors(item), f"({year})" if year else "")


def _source(item: CslJsonItem) -> str:
    """Write where the work appeared: "Nature, 12(3), 45-67", or "In Roy, A. (Eds.), Mud, 45-67"."""
    issue = value_of(item, "issue")
    volume_and_issue = value_of(item, "volume") + (f"({issue})" if issue else "")
    source = _joined(", ", value_of(item, "container-title"), volume_and_issue, value_of(item, "page"))
    editors = _editors(item)
    return f"In {editors}, {source}" if editors and source and item.get("author") else source


def _editors(item: CslJsonItem) -> str:
    names = _name_list(item, "editor")
    return f"{names} (Eds.)" if names else ""


def _name_list(item: CslJsonItem, role: str) -> str:
    names = (_joined(", ", *name) for name in names_of(item, role))
    return "; ".join("et al." if name == "others" else name for name in names)


def _joined(separator: str, *parts: str) -> str:
    return separator.join(filter(None, parts))
