"""Chooses the BibTeX entry type for a kind of work, and renames a record's fields to suit that kind.

For example, a thesis's ``publisher`` becomes its ``school``. Extraction calls it after the kind is chosen, and so does
``convert`` when it considers another kind.
"""

import re

from stylegen._base.patterns import lazy_pattern
from stylegen._records.kinds.choice import Fields, field_with_genre, kind_of_site
from stylegen._text.kinds import KINDS, TYPE_OF_KIND
from stylegen._text.vocabulary import mentions

_MANUAL = lazy_pattern(r"\b(?:manual|user'?’?s'?’? guide|documentation)\b", re.IGNORECASE)
_ARXIV_AS_JOURNAL = lazy_pattern(r"(?:arxiv|corr)(?: preprint| e-?prints?)?(?: arxiv)?\.?|preprint", re.IGNORECASE)
# The genres that the entry type says already.
_USUAL_GENRE = lazy_pattern(r"ph\.? ?d\.? thesis|master['’]?s thesis|tech(?:nical|\.)? rep(?:ort|\.)?", re.IGNORECASE)
# GB/T 7714, GOST and SIST 02 give a part of a book its own title. Pages after a book's title are only those consulted.
_CYRILLIC_OR_EAST_ASIAN = lazy_pattern("[А-я\u3040-\ud7af]{2}")

# BibTeX's styles ignore the field ``type`` of these, or print it in place of the word "chapter".
_GENRE_IS_NOTE = frozenset({"article", "book", "inbook", "incollection", "inproceedings", "proceedings", "manual",
                            "booklet", "unpublished"})  # fmt: skip


def entry_type_of(kind: str, fields: Fields) -> str:
    """The entry type of a work of this ``kind`` with these ``fields``.

    >>> entry_type_of("thesis", {"type": "Dissertação (Mestrado)"})
    'mastersthesis'
    """
    if kind == "thesis":
        about = f"{fields.get('type', '')} {fields.get('note', '')}"
        return "mastersthesis" if mentions(about, "masters_thesis", "lower_degree") else "phdthesis"
    if kind not in ("book", "report", "document"):
        return TYPE_OF_KIND[kind]
    title = fields.get("title") or fields.get("booktitle", "")
    if fields.keys().isdisjoint(("publisher", "url", "type", "number")) and _MANUAL.search(title):
        return "manual"
    if kind != "book":
        return TYPE_OF_KIND[kind]
    return _type_of_book(title, fields)


def _type_of_book(title: str, fields: Fields) -> str:
    if "author" not in fields and "proceedings" in title.lower():
        return "proceedings"
    names_a_part = "--" in fields.get("pages", "") and not _CYRILLIC_OR_EAST_ASIAN.search(title)
    return "inbook" if "chapter" in fields or names_a_part else "book"


def fit_to_kind(fields: dict[str, str], kind: str, entry_type: str) -> None:
    """Rename the ``fields`` that styles would otherwise ignore or misplace in a work of this ``kind`` and type."""
    if entry_type == "article" and "journal" in fields and "title" in fields and "type" not in fields:
        return  # most references
    if "eprint" in fields and _ARXIV_AS_JOURNAL.fullmatch(fields.get("journal", "")):
        del fields["journal"]
    _move_special_sources(fields, kind, entry_type)
    for target, sources in KINDS[kind].moves_when_parsed.items():
        _move(fields, target, *sources)
    if "type" in fields:
        _fit_genre(fields, kind, entry_type)


def _move_special_sources(fields: dict[str, str], kind: str, entry_type: str) -> None:
    """The moves that depend on a field's value or on the entry type, and so are not in the table of kinds."""
    if kind in ("map", "musical_score", "interview"):
        _move(fields, "type", field_with_genre(fields))
    if kind == "motion_picture":
        _move(fields, "website", *(name for name in fields if kind_of_site(fields[name])))
    if kind == "broadcast" and not kind_of_site(fields.get("website", "")):
        _move(fields, "booktitle", "website")  # the name of the show
    if entry_type in ("manual", "proceedings"):
        _move(fields, "organization", "institution", "school")


def _fit_genre(fields: dict[str, str], kind: str, entry_type: str) -> None:
    """Drop the field ``type`` if the entry type says the same, or move it to the note if styles would not print it."""
    if kind in ("thesis", "report") and _USUAL_GENRE.fullmatch(fields["type"]):
        del fields["type"]
    elif entry_type in _GENRE_IS_NOTE:
        fields["note"] = ". ".join(filter(None, (fields.pop("type"), fields.get("note"))))


def _move(fields: dict[str, str], target: str, *sources: str) -> None:
    """Unless the field ``target`` has a value, rename to it the first of the ``sources`` that has one."""
    for source in sources:
        if source in fields and target not in fields:
            fields[target] = fields.pop(source)


def genre_of(entry_type: str, fields: Fields) -> str:
    """The ``type`` field, or what a thesis leaves unsaid because its entry type says it."""
    return fields.get("type") or {"phdthesis": "PhD thesis", "mastersthesis": "Master's thesis"}.get(entry_type, "")
