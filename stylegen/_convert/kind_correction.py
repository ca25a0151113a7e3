"""The reading of a record that adds the fewest words of its own to the reference."""

from dataclasses import replace

from stylegen._base.patterns import lazy_pattern
from stylegen._records.entry_type import type_of
from stylegen._records.kind import kind_of_site
from stylegen._records.record import Record
from stylegen._text.vocabulary import has_class, is_phrase, mentions

# Styles add "(Host)", "[Podcast]", "[Data set]" or "(blog)" to these kinds, so the text must say as much.
_MEANING_OF_KIND = {"broadcast": ("broadcast", "role"), "post-weblog": ("blog",), "dataset": ("dataset",)}
_OF_MORE_THAN_A_PAGE = ("number", "version", "doi")
_OF_PROCEEDINGS = ("pages", "publisher", "editor", "volume", "series", "doi", "isbn", "eid")
_PROCEEDINGS = lazy_pattern(r"(?i)\bproc|\bin\b:? (?-i:[A-Z\d])|anais|actas|actes")
_OF_ANY_WORK = {"author", "title", "year", "month"}
_OF_A_REPORT = _OF_ANY_WORK | {"publisher", "address", "url", "urldate"}
_SITES = ("booktitle", "publisher", "institution")


def plainly_read(record: Record) -> Record:
    """The ``record`` as the kind that its text bears out, and with the one source of a page as its site."""
    fields = record.fields
    if record.reference.stored is None and (kind := _plainer_kind(record)):
        entry_type = type_of(kind, fields)
        record = replace(record, type=entry_type, _extraction=record._extraction._replace(type=entry_type, kind=kind))
        if kind == "report":
            fields = {"institution" if name == "publisher" else name: text for name, text in fields.items()}
    if is_phrase(fields.get("note", ""), "presented_at", "blog"):  # the style has its own words for these
        fields = {name: text for name, text in fields.items() if name != "note"}
    sources = [name for name in _SITES if name in fields]
    is_page = record.kind in ("webpage", "post-weblog")
    if is_page and "website" not in fields and len(sources) == 1 and not kind_of_site(fields[sources[0]]):
        fields = {"website" if name in sources else name: text for name, text in fields.items()}
    return record if fields is record.fields else replace(record, fields=fields)


def _plainer_kind(record: Record) -> str | None:
    """Another kind, where the model's guess would cost the reference something that it has, or add what it has not."""
    fields = record.fields
    if "url" in fields and _is_only_a_page(record):
        return "webpage"
    if record.kind == "paper-conference" and fields.get("day", "").isdigit():  # in proceedings it would lose its day
        is_in_print = not fields.keys().isdisjoint(_OF_PROCEEDINGS) or _PROCEEDINGS.search(record.text)
        return None if is_in_print else "speech"
    if record.kind == "dataset" and "version" in fields and "doi" not in fields:
        return None if "data" in record.text.lower() or _is_on_a_data_site(record) else "software"
    if record.type == "book" and any(f"{mark}{fields.get('title')}" in record.text for mark in "“‘"):
        if fields.keys() <= _OF_ANY_WORK:
            return "document"
        return "report" if _is_a_body(fields.get("publisher", "")) and fields.keys() <= _OF_A_REPORT else None
    return None


def _is_a_body(name: str) -> bool:
    return has_class(name, "body", "institute") and not has_class(name, "press")


def _is_on_a_data_site(record: Record) -> bool:
    return any(kind_of_site(text) == "dataset" for text in record.fields.values())


def _is_only_a_page(record: Record) -> bool:
    """Whether nothing but a guess makes a work with a URL more than a web page."""
    fields = record.fields
    if not fields.keys().isdisjoint(_OF_MORE_THAN_A_PAGE):
        return False
    if record.kind == "report":  # as which it would lose its day
        return "day" in fields and fields.keys().isdisjoint(("type", "address", "pages", "series"))
    if record.kind not in _MEANING_OF_KIND or mentions(record.text, *_MEANING_OF_KIND[record.kind]):
        return False
    return "blog" not in fields["url"] and not _is_on_a_data_site(record)
