"""Extracts the records that Zotero, Mendeley and EndNote keep in the hidden fields of a manuscript, as CSL-JSON items.

The readers of Word, OpenDocument and RTF collect the fields' codes, and the search for their references calls this.
"""

import base64
import json
import re
from collections.abc import Iterable, Iterator

from stylegen._base.errors import StylegenError, log
from stylegen._base.patterns import lazy_pattern
from stylegen._bib.exports import CslJsonItem

LIST_FIELD = lazy_pattern(
    r"\s*(?:ADDIN )?(?:ZOTERO_BIBL|EN\.REFLIST|Mendeley Bibliography|CSL_BIBLIOGRAPHY|(?:MENDELEY_)?BIBLIOGRAPHY)\b"
)
"""The code of a field whose text is the list of references."""

_MENDELEY_CITE = lazy_pattern(r"MENDELEY_CITATION_v\d+_(\S+)")
_CSL_CITATION = lazy_pattern(r"(?:CSL_CITATION|ZOTERO_ITEM)\s*(?=\{)")
_PUBMED_NUMBER = lazy_pattern(r"^(PMID|PMCID): ?(\w+)", re.MULTILINE)
# What its owner wrote about a work is no part of a reference to it.
_PRIVATE_VARIABLES = ("note", "abstract", "annote", "keyword")


def stored_items(codes: Iterable[str], name: str) -> list[CslJsonItem]:
    """Return the items in the ``codes`` of a document's fields. An item comes once for each time that it is cited."""
    items: list[CslJsonItem] = []
    damaged = 0
    for code in codes:
        try:
            items += map(_without_private_notes, _items_of(code, name))
        except (AttributeError, LookupError, RecursionError, StylegenError, TypeError, ValueError):
            damaged += 1
    if damaged:
        log.warning("%s: %d of a reference manager's fields are damaged; the printed text is read", name, damaged)
    return items


def decode_base64(data: str) -> str:
    """Decode a field's Base64 ``data``, where EndNote puts long records. Returns "" if it is not Base64."""
    try:
        return base64.b64decode(data + "==").decode("utf-8", "replace").rstrip("\0")
    except ValueError:
        return ""


def _items_of(code: str, name: str) -> Iterator[CslJsonItem]:
    if found := _MENDELEY_CITE.match(code):
        yield from _items_of_csl_citation(decode_base64(found[1]))
    elif found := _CSL_CITATION.search(code):
        yield from _items_of_csl_citation(code[found.end() :])
    elif "<EndNote>" in code:
        from stylegen._bib.exports import endnote

        xml = code[code.index("<EndNote>") : code.rindex("</EndNote>")] + "</EndNote>"
        yield from (item for _, item in endnote.items(xml, name, lambda *_: None))


def _items_of_csl_citation(citation: str) -> Iterator[CslJsonItem]:
    """Read the JSON at the start of ``citation``. Old versions of Zotero stored no ``itemData``, only a link."""
    cited = json.JSONDecoder(strict=False).raw_decode(citation)[0]["citationItems"]
    return (item["itemData"] for item in cited if item.get("itemData"))


def _without_private_notes(item: CslJsonItem) -> CslJsonItem:
    """Drop the owner's notes, but keep the PubMed numbers that Zotero stores among them."""
    numbers = dict(_PUBMED_NUMBER.findall(str(item.get("note", ""))))
    return numbers | {variable: value for variable, value in item.items() if variable not in _PRIVATE_VARIABLES}
