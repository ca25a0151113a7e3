"""Reads and writes the corpus format ``anystyle``, the XML that AnyStyle trains on.

AnyStyle assumes a space after every field, so we mark those that had none with ``space="no"``.
"""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from stylegen._base.output import FileLayout, PathLike
from stylegen._base.reference import Reference
from stylegen._corpus.formats.segments import assemble, covering_segments, renamed
from stylegen._corpus.formats.xml_text import DECLARATION, escape, parse_xml

_ANYSTYLE_LABELS = {
    "marker": "citation-number", "booktitle": "container-title", "series": "collection-title", "number": "volume",
    "year": "date", "month": "date", "day": "date", "address": "location", "institution": "publisher",
    "school": "publisher", "chapter": "pages", "eprint": "note", "urldate": "note", "issn": "note", "pmid": "note",
    "citedpages": "pages",
}  # fmt: skip


def read(path: PathLike, encoding: str | None) -> Iterator[Reference]:
    for sequence in parse_xml(path, encoding).iter("sequence"):
        reference = assemble((field.tag, _text_with_space(field)) for field in sequence)
        if reference.text:
            yield reference


def _text_with_space(field: Element) -> str:
    text = "".join(field.itertext())
    return text if field.get("space") == "no" else text + " "


def _sequence(reference: Reference) -> str:
    fields = ""
    for label, text, spaced in covering_segments(reference.text, renamed(reference, _ANYSTYLE_LABELS)):
        attribute = "" if spaced else ' space="no"'
        fields += f"    <{label}{attribute}>{escape(text)}</{label}>\n"
    return f"  <sequence>\n{fields}  </sequence>\n"


LAYOUT = FileLayout(_sequence, opening=f"{DECLARATION}<dataset>\n", closing="</dataset>\n")
