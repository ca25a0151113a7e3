"""Writes records as the TEI ``biblStruct`` that GROBID's service returns, for the GROBID-compatible web routes."""

from collections.abc import Mapping
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from stylegen._base.patterns import lazy_pattern
from stylegen._bib.entry import MONTHS
from stylegen._records.record import Record
from stylegen._text.names.person import OTHERS

_NAMESPACE = "http://www.tei-c.org/ns/1.0"
_NOT_IN_XML = lazy_pattern("[^\t\n\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")
_IDENTIFIERS = {"doi": "DOI", "eprint": "arXiv", "pmid": "PMID", "pmcid": "PMCID", "isbn": "ISBN", "issn": "ISSN"}


def tei_fragment(record: Record, *, include_raw: bool) -> str:
    """One ``biblStruct``. With ``include_raw``, it has the reference's text as a note."""
    return _serialise(_structure(record, include_raw))


def tei_document(records: list[Record], *, include_raw: bool) -> str:
    """A whole TEI document that lists the ``records``."""
    root = Element("TEI", xmlns=_NAMESPACE)
    SubElement(root, "teiHeader")
    text = SubElement(root, "text")
    SubElement(text, "front")
    SubElement(text, "body")
    listing = SubElement(SubElement(SubElement(text, "back"), "div"), "listBibl")
    for number, record in enumerate(records):
        listing.append(_structure(record, include_raw))
        listing[-1].set("xml:id", f"b{number}")
    return _serialise(root)


def _serialise(root: Element) -> str:
    indent(root, "\t")
    return _NOT_IN_XML.sub("", tostring(root, encoding="unicode")) + "\n"


def _add(parent: Element, tag: str, text: str | None, **attributes: str) -> None:
    """Add an element to ``parent``, unless it would have no ``text``."""
    if text:
        SubElement(parent, tag, attributes).text = text


def _structure(record: Record, include_raw: bool) -> Element:
    """TEI describes a part, such as an article, in ``analytic`` and the whole in ``monogr``. A book has only that."""
    fields = record.fields
    root = Element("biblStruct")
    is_part = not fields.keys().isdisjoint(("journal", "booktitle", "website"))
    work = SubElement(root, "analytic" if is_part else "monogr")
    _describe_work(work, record, level="a" if is_part else "m")
    _describe_whole(SubElement(root, "monogr") if is_part else work, record)
    _add(root, "note", fields.get("type"), type="report_type")
    _add(root, "note", fields.get("note") or fields.get("howpublished"))
    if include_raw:
        _add(root, "note", record.text, type="raw_reference")
    return root


def _describe_work(work: Element, record: Record, level: str) -> None:
    """Add the cited work's own title, authors and identifiers."""
    fields = record.fields
    title_attributes = {"level": level, "type": "main"} if "title" in fields else {}
    SubElement(work, "title", title_attributes).text = fields.get("title")
    _add_people(work, "author", record)
    for name, kind in _IDENTIFIERS.items():
        if name in fields:
            prefix = "arXiv:" if name == "eprint" else ""
            _add(work, "idno", prefix + fields[name], type=kind)
    if "url" in fields:
        SubElement(work, "ptr", target=fields["url"])


def _describe_whole(whole: Element, record: Record) -> None:
    """Add what belongs to the journal or book: its titles, editors, edition, imprint and issuing organisation."""
    fields = record.fields
    _add(whole, "title", fields.get("journal"), level="j")
    _add(whole, "title", fields.get("booktitle") or fields.get("website"), level="m")
    _add(whole, "title", fields.get("series"), level="s")
    _add_people(whole, "editor", record)
    _add(whole, "edition", fields.get("edition") or fields.get("version"))
    _add_imprint(SubElement(whole, "imprint"), fields)
    if organisation := fields.get("institution") or fields.get("school") or fields.get("organization"):
        _add(SubElement(whole, "respStmt"), "orgName", organisation)


def _add_people(parent: Element, role: str, record: Record) -> None:
    for person in record.people(role):
        if person.organisation:
            _add(SubElement(parent, role), "orgName", person.family, type="collaboration")
        elif person != OTHERS:
            name = SubElement(SubElement(parent, role), "persName")
            for index, given in enumerate(person.given.split()):
                _add(name, "forename", given.replace(".", ""), type="middle" if index else "first")
            _add(name, "surname", person.surname)
            _add(name, "genName", person.suffix)


def _add_imprint(imprint: Element, fields: Mapping[str, str]) -> None:
    _add(imprint, "publisher", fields.get("publisher"))
    _add(imprint, "pubPlace", fields.get("address"))
    _add(imprint, "biblScope", fields.get("volume"), unit="volume")
    _add(imprint, "biblScope", fields.get("number"), unit="issue")
    pages = fields.get("pages", "").split("--")
    if len(pages) == 2:
        SubElement(imprint, "biblScope", {"unit": "page", "from": pages[0], "to": pages[1]})
    else:
        _add(imprint, "biblScope", fields.get("pages") or fields.get("eid"), unit="page")
    year, month, day = (fields.get(name, "") for name in ("year", "month", "day"))
    when = {"when": year} if year.isdecimal() else {}
    if when and month in MONTHS:
        when["when"] += f"-{MONTHS.index(month) + 1:02}" + (f"-{day:0>2}" if day.isdecimal() else "")
    _add(imprint, "date", " ".join(filter(None, (day, month, year))), type="published", **when)
