"""Reads EndNote's XML, which Zotero and Mendeley write too, from a file or from a citation stored in a Word document.

Its elements are RIS's tags under other names, so each record is turned into RIS tags and read as RIS is.
"""

from xml.etree import ElementTree

from stylegen._base.xml import parse_xml
from stylegen._bib.exports import LOST, CslJsonItem, PlacedItems, ReportProblem, unknown_type
from stylegen._bib.exports.ris_tags import RisTags, to_csl
from stylegen._text.kinds import KINDS
from stylegen._text.symbol_encoding import from_symbol_font

# The RIS type for each of EndNote's names and numbers.
_TYPE_OF_NAME = {
    key: ris for kind in KINDS.values() for name, number, ris in kind.endnote for key in (name.lower(), str(number))
}
# The XML path that holds the value of each RIS tag.
_PATHS = {
    "AU": "contributors/authors/*", "A2": "contributors/secondary-authors/*", "A3": "contributors/tertiary-authors/*",
    "A4": "contributors/subsidiary-authors/*", "TI": "titles/title", "T2": "titles/secondary-title",
    "T3": "titles/tertiary-title", "ST": "titles/short-title", "J2": "titles/alt-title", "JO": "periodical/full-title",
    "JA": "periodical/abbr-1", "PY": "dates/year", "DA": "dates/pub-dates/date", "Y2": "access-date", "VL": "volume",
    "M1": "number", "IS": "issue", "SP": "pages", "ET": "edition", "SE": "section", "NV": "num-vols", "PB": "publisher",
    "CY": "pub-location", "M3": "work-type", "SN": "isbn", "DO": "electronic-resource-num", "AN": "accession-num",
    "UR": "urls/related-urls/url", "LA": "language", "N1": "notes", "C1": "custom1", "C2": "custom2", "C3": "custom3",
    "C7": "custom7", "DB": "remote-database-name", "DP": "remote-database-provider", "ID": "label",
}  # fmt: skip
_TAG_OF_FACE = {"italic": "i", "superscript": "sup", "subscript": "sub"}


def items(text: str, name: str, report: ReportProblem) -> PlacedItems:
    records = parse_xml(text, name).iter("record")
    for number, record in enumerate(records, 1):
        tags = {tag: [_text(found, tag) for found in record.findall(path)] for tag, path in _PATHS.items()}
        tags["TY"] = [_type(record)]
        tags["UR"] += [_text(found, "UR") for found in record.findall("urls/web-urls/url")]
        tags["ID"].append(f"RN{(record.findtext('rec-number') or '').strip() or number}")
        yield f"{name}: record {number}", item_of_tags(tags)


def item_of_tags(tags: RisTags) -> CslJsonItem:
    item = to_csl(tags)
    if item["type"] == "document" and tags["TY"] != ["GEN"]:
        item[LOST] = [unknown_type(tags["TY"][0])]
    return item


def _type(record: ElementTree.Element) -> str:
    stated = record.find("ref-type")
    return "GEN" if stated is None else ris_type(stated.get("name", ""), (stated.text or "").strip())


def ris_type(name: str, number: str = "") -> str:
    """RIS's type for one of EndNote's. Its ``name`` counts before its ``number``, since Mendeley uses other numbers.

    A type that RIS lacks, such as "Interview", keeps EndNote's name.
    """
    return _TYPE_OF_NAME.get(name.lower()) or _TYPE_OF_NAME.get(number) or name or "GEN"


def _text(element: ElementTree.Element, tag: str) -> str:
    """An element's text. In a title, fonts become CSL's tags."""
    parts = [element.text or ""]
    for child in element:
        text = "".join(child.itertext())
        if child.get("font") == "Symbol":
            text = from_symbol_font(text)
        faces = child.get("face", "").split() if tag in ("TI", "T2") else []
        for face in faces:
            if font := _TAG_OF_FACE.get(face):
                text = f"<{font}>{text}</{font}>"
        parts += text, child.tail or ""
    return " ".join("".join(parts).split())
