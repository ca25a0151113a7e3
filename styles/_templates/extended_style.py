"""A base class with further fields, such as identifiers and a work's length.

Chicago, Wikipedia, the legal styles and the national standards are among those that derive from it.
"""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import ClassVar

from stylegen._bib.entry import Entry
from stylegen._text.kinds import KINDS

from .entry_preparation import is_part_of_book
from .extended_filters import FILTERS, is_page_count
from .labelled_style import LabelledStyle
from .labelled_text import LabelledPiece
from .languages import foreign_language
from .names import Names
from .template_parser import ListedEntry, Printer

WHOLE_BOOKS = ("book", "inbook", "proceedings", "manual")
"""The templates of the types whose title is a book's."""
_HOST = re.compile(r"https?://([\w-]+(?:\.[\w-]+)+)")
_PDF = re.compile(r"\.pdf(?:$|[?#])", re.IGNORECASE)


class ExtendedStyle(LabelledStyle):
    """A style whose templates may also use these fields, and the filters in ``extended_filters.py``.

    ``{medium}`` and ``{serial}`` are the two halves of a ``{genre}`` such as "RFC 8991". ``{length}`` is the number of
    pages in a whole work, and ``{pages:within}`` any other pages. ``{language}`` is "in French". The rest are in
    ``_FIELDS``, at the end of this file.
    """

    imprint = "[{address}: $publisher|$publisher|{address}]"
    name_forms: ClassVar[Mapping[str, Names]] = {}
    """Further ways to print people, each under the name of its filter: ``{author:given_first}``."""
    mends_containers = True
    """Whether a chapter's book is looked for in ``journal``, and an article with only a ``booktitle`` is a chapter."""

    @classmethod
    def pieces(cls, item: ListedEntry) -> list[LabelledPiece]:
        if cls.mends_containers:
            item = item._replace(entry=_with_container_corrected(item.entry))
        return _with_letter_on_first_year(super().pieces(item), item.letter)

    @classmethod
    def printer(cls, name: str, filters: Sequence[str]) -> Printer:
        if filters and (names := cls.name_forms.get(filters[-1])):
            return lambda item: names.pieces(item.entry.people(name), name)
        if filters and filters[-1] in FILTERS:
            change, inner = FILTERS[filters[-1]], cls.printer(name, filters[:-1])
            return lambda item: (pieces := inner(item)) and change(pieces, item.entry)
        if name == "medium":
            genre = cls.printer("genre", filters)
            return lambda item: genre(item._replace(entry=_without_number(item.entry)))
        if name in _FIELDS and not filters:
            label, text_of = _FIELDS[name]
            return lambda item: [LabelledPiece(text, label)] if (text := text_of(item.entry).strip(" ,;:")) else ()
        return super().printer(name, filters)


def _with_container_corrected(entry: Entry) -> Entry:
    """Make the type agree with the field that names the containing work, which would otherwise not be printed.

    An article with only a ``booktitle`` becomes a chapter, and a chapter's ``journal`` becomes its ``booktitle``.
    """
    fields = entry.fields
    if entry.kind == "article-journal" and "journal" not in fields and "booktitle" in fields:
        return Entry(entry.key, "incollection", {**fields, "kind": "chapter"})
    if KINDS[entry.kind].is_contribution and "booktitle" not in fields and "journal" in fields:
        renamed = {"booktitle" if name == "journal" else name: value for name, value in fields.items()}
        return Entry(entry.key, entry.type, renamed)
    return entry


def _with_letter_on_first_year(pieces: list[LabelledPiece], letter: str) -> list[LabelledPiece]:
    """Take the letter off any later year, which is part of a date: "2021a. Tides. March 9, 2021"."""
    years = [index for index, piece in enumerate(pieces) if piece.label == "year"] if letter else []
    for index in years[1:]:
        pieces[index] = pieces[index]._replace(text=pieces[index].text.removesuffix(letter).removesuffix("-"))
    return pieces


def _without_number(entry: Entry) -> Entry:
    if "number" not in entry.fields:
        return entry
    return Entry(entry.key, entry.type, {name: value for name, value in entry.fields.items() if name != "number"})


def _page_count(entry: Entry) -> str:
    if is_part_of_book(entry):
        return ""
    return entry.text("pages") if is_page_count(entry) else entry.text("pagetotal") or entry.text("numpages")


def _identifier(prefix: str, *fields: str) -> Callable[[Entry], str]:
    """Make a function that gives the first of these fields after the identifier's name: "OCLC 12345"."""

    def text_of(entry: Entry) -> str:
        for field in fields:
            if value := entry.text(field):
                return prefix + value
        return ""

    return text_of


def _language(entry: Entry) -> str:
    name = foreign_language(entry)
    return name and f"in {name}"


def _host(entry: Entry) -> str:
    """The domain in the address, which tools give as the name of a site."""
    host = _HOST.match(entry.text("url"))
    return host[1] if host else ""


def _pmc(entry: Entry) -> str:
    number = (entry.text("pmcid") or entry.text("pmc")).removeprefix("PMC").strip()
    return number and f"PMC {number}"


def _bibcode(entry: Entry) -> str:
    """The Astrophysics Data System's identifier. Its own exports have it only at the end of ``adsurl``."""
    in_address = entry.text("adsurl").partition("/abs/")[2].removesuffix("/abstract").replace("%26", "&")
    code = entry.text("bibcode") or in_address
    return code and f"Bibcode:{code}"


# Each further field, with its label and the function that gives its text.
_FIELDS: dict[str, tuple[str | None, Callable[[Entry], str]]] = {
    "serial": ("genre", lambda entry: entry.text("number")),
    "length": ("pages", _page_count),
    "language": ("note", _language),
    "file_format": (None, lambda entry: "PDF" if _PDF.search(entry.text("url")) else ""),
    "host": ("website", _host),
    "primaryclass": ("note", lambda entry: entry.text("primaryclass")),
    "bibcode": ("note", _bibcode),
    "hdl": ("note", _identifier("hdl:", "hdl", "handle")),
    "jstor": ("note", _identifier("JSTOR ", "jstor")),
    "lccn": ("note", _identifier("LCCN ", "lccn")),
    "mr": ("note", _identifier("MR ", "mrnumber")),
    "oclc": ("note", _identifier("OCLC ", "oclc")),
    "pmc": ("pmid", _pmc),
    "s2cid": ("note", _identifier("S2CID ", "s2cid")),
    "ssrn": ("note", _identifier("SSRN ", "ssrn")),
    "zbl": ("note", _identifier("Zbl ", "zbl")),
}
