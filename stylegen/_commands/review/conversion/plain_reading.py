"""The reading of a record that adds the fewest words of its own to the reference."""

from dataclasses import replace

from stylegen._records.kind import kind_of_site
from stylegen._records.record import Record
from stylegen._text.vocabulary import is_phrase, mentions

# Styles add "(Host)", "[Podcast]", "[Data set]" or "(blog)" to these kinds, so the text must say as much.
_MEANING_OF_KIND = {"broadcast": ("broadcast", "role"), "post-weblog": ("blog",), "dataset": ("dataset",)}
_OF_MORE_THAN_A_PAGE = ("number", "version", "doi")
_SITES = ("booktitle", "publisher", "institution")


def plainly_read(record: Record) -> Record:
    """The ``record`` as a web page, unless it says that it is more, and with the one source of a page as its site."""
    fields = record.fields
    if "url" in fields and record.reference.stored is None and _is_only_a_page(record):
        record = replace(record, type="misc", _extraction=record._extraction._replace(type="misc", kind="webpage"))
    if is_phrase(fields.get("note", ""), "presented_at", "blog"):  # the style has its own words for these
        fields = {name: text for name, text in fields.items() if name != "note"}
    sources = [name for name in _SITES if name in fields]
    is_page = record.kind in ("webpage", "post-weblog")
    if is_page and "website" not in fields and len(sources) == 1 and not kind_of_site(fields[sources[0]]):
        fields = {"website" if name in sources else name: text for name, text in fields.items()}
    return record if fields is record.fields else replace(record, fields=fields)


def _is_only_a_page(record: Record) -> bool:
    """Whether nothing but a guess makes a work with a URL more than a web page."""
    fields = record.fields
    if not fields.keys().isdisjoint(_OF_MORE_THAN_A_PAGE):
        return False
    if record.kind == "report":  # as which it would lose its day
        return "day" in fields and fields.keys().isdisjoint(("type", "address", "pages", "series"))
    if record.kind not in _MEANING_OF_KIND or mentions(record.text, *_MEANING_OF_KIND[record.kind]):
        return False
    return "blog" not in fields["url"] and not any(kind_of_site(text) == "dataset" for text in fields.values())
