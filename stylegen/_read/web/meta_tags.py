"""Reads the references that a web page declares for Google Scholar in ``citation_reference`` meta tags.

The HTML reader uses them when the page itself shows too few, as when a script loads its list.
"""

from html import unescape

from stylegen._base.patterns import lazy_pattern
from stylegen._bib.exports import CslJsonItem
from stylegen._read.line import TextLine, line_of_runs
from stylegen._read.stored_records.csl_items import compose_reference, csl_names
from stylegen._read.web.html_tree import HtmlNode

_KEY = lazy_pattern(r"(?:^|;)\s*citation_(\w+)\s*=")
_CSL_VARIABLE_OF_KEY = {
    "title": "title", "journal_title": "container-title", "journal_abbrev": "container-title",
    "conference_title": "container-title", "inbook_title": "container-title", "volume": "volume", "issue": "issue",
    "pages": "page", "firstpage": "page", "publisher": "publisher", "doi": "DOI", "pmid": "PMID", "isbn": "ISBN",
    "publication_date": "issued", "date": "issued", "year": "issued",
}  # fmt: skip
_KIND_OF_KEY = {
    "journal_title": "article-journal", "journal_abbrev": "article-journal", "conference_title": "paper-conference",
    "inbook_title": "chapter", "publisher": "book",
}  # fmt: skip


def references_in_meta(root: HtmlNode) -> list[TextLine]:
    tags = (node for node in root.descendants() if node.tag == "meta")
    declared = (tag for tag in tags if tag.attributes.get("name", "").lower() == "citation_reference")
    lines = (_reference(unescape(tag.attributes.get("content", "")))._replace(number=tag.line) for tag in declared)
    return [line for line in lines if line.text]


def _reference(content: str) -> TextLine:
    """Read a tag that has either a printed reference, or fields: ``citation_title=Tides; citation_author=J. Bell``."""
    printed, *parts = _KEY.split(content)
    if printed.strip() or not parts:
        return line_of_runs([(printed, False)])
    fields = [(key, value.strip("; \n")) for key, value in zip(parts[::2], parts[1::2], strict=True)]
    return compose_reference(_csl_item(fields))


def _csl_item(fields: list[tuple[str, str]]) -> CslJsonItem:
    # In reverse, so that the first field for a variable wins.
    item: CslJsonItem = {
        _CSL_VARIABLE_OF_KEY[key]: value for key, value in reversed(fields) if key in _CSL_VARIABLE_OF_KEY and value
    }
    if authors := _authors(fields):
        item["author"] = authors
    values = dict(fields)
    if values.get("firstpage") and values.get("lastpage"):
        item["page"] = f"{values['firstpage']}-{values['lastpage']}"
    item["type"] = next((kind for key, kind in _KIND_OF_KEY.items() if values.get(key)), "document")
    return item


def _authors(fields: list[tuple[str, str]]) -> list[dict[str, str] | str]:
    return [name for key, value in fields if key == "author" for name in csl_names(value)]
