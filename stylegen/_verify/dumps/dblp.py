"""Reads dblp's XML dump as a stream of CSL items, for ``index``.

A paper there names its conference only by an acronym, and dblp's DTD names accented letters as HTML does.
"""

from collections.abc import Iterable, Iterator
from xml.etree.ElementTree import Element

from stylegen._base.patterns import lazy_pattern
from stylegen._base.xml import stream_children
from stylegen._bib.exports import CslJsonItem
from stylegen._text.latex.convert import to_latex
from stylegen._text.names.bibtex import parse_person
from stylegen._verify.identifiers import doi_in

DBLP = "dblp"
DBLP_SIGNATURE = lazy_pattern(r"\A\s*+(?:<[?!][^<]*+)*+<dblp[\s>]")

# "www" is not here: those elements are people's home pages.
_KINDS = {
    "article": "article-journal", "inproceedings": "paper-conference", "incollection": "chapter", "book": "book",
    "proceedings": "book", "phdthesis": "thesis", "mastersthesis": "thesis", "data": "dataset",
}  # fmt: skip
_VARIABLES = {
    "journal": "container-title", "booktitle": "container-title", "volume": "volume", "number": "issue",
    "pages": "page", "publisher": "publisher", "school": "publisher", "series": "collection-title", "isbn": "ISBN",
}  # fmt: skip
_NAMESAKE_NUMBER = lazy_pattern(r" \d{4}$")  # "Wei Wang 0001"


def dblp_items(chunks: Iterable[bytes], name: str) -> Iterator[CslJsonItem]:
    for element in stream_children(chunks, name):
        if element.tag in _KINDS:
            yield _item(element)


def _item(element: Element) -> CslJsonItem:
    item: CslJsonItem = {"id": f"dblp:{element.get('key', '')}", "type": _KINDS[element.tag]}
    for child in element:
        text = " ".join("".join(child.itertext()).split())
        if child.tag in ("author", "editor"):
            item.setdefault(child.tag, []).append(_name(text))
        else:
            item = _variable(child.tag, text) | item
    if item["type"] == "book":  # the booktitle of proceedings is their own acronym
        item.pop("container-title", None)
    return item


def _variable(tag: str, text: str) -> CslJsonItem:
    if tag == "title":
        return {"title": text.removesuffix(".")}  # dblp ends every title with a full stop
    if tag == "year" and text.isdecimal():
        return {"issued": {"date-parts": [[text]]}}
    if tag == "ee":
        return {"DOI": doi} if (doi := doi_in(text)) else {"URL": text}
    return {_VARIABLES[tag]: text} if tag in _VARIABLES else {}


def _name(text: str) -> dict[str, str]:
    text = _NAMESAKE_NUMBER.sub("", text)
    bare = text.removesuffix(" Jr.")
    given, _, family = bare.rpartition(" ")
    if not given.istitle():  # it may end in a particle
        person = parse_person(to_latex(bare))
        given, family = person.given, person.surname
    return {"given": given, "family": family} | ({"suffix": "Jr."} if bare != text else {})
