"""Replaces a guessed kind of work that the reference's text does not support, before ``convert`` prints it.

A style adds words such as "[Data set]" to some kinds, and drops fields from others. So where the kind is only the
model's guess, we prefer the kind that changes the reference least.
"""

from dataclasses import replace

from stylegen._base.patterns import lazy_pattern
from stylegen._records.kinds.choice import kind_of_site
from stylegen._records.kinds.entry_type import entry_type_of
from stylegen._records.record import Record
from stylegen._text.kinds import KINDS
from stylegen._text.vocabulary import has_class, is_phrase, mentions

_FIELDS_NOT_OF_WEB_PAGES = ("number", "version", "doi")
_FIELDS_OF_PROCEEDINGS = ("pages", "publisher", "editor", "volume", "series", "doi", "isbn", "eid")
_PROCEEDINGS = lazy_pattern(r"(?i)\bproc|\bin\b:? (?-i:[A-Z\d])|anais|actas|actes")
_FIELDS_OF_ANY_WORK = {"author", "title", "year", "month"}
_FIELDS_OF_A_REPORT = _FIELDS_OF_ANY_WORK | {"publisher", "address", "url", "urldate"}
_MAY_NAME_A_SITE = ("booktitle", "publisher", "institution")


def with_supported_kind(record: Record) -> Record:
    """The ``record`` as the kind of work that its text supports, with its fields named to suit that kind."""
    fields = record.fields
    if record.reference.stored is None and not record.changes and (kind := _better_supported_kind(record)):
        entry_type = entry_type_of(kind, fields)
        record = replace(record, type=entry_type, _extraction=record._extraction._replace(type=entry_type, kind=kind))
        if kind == "report":
            fields = _with_field_renamed(fields, "publisher", "institution")
    if is_phrase(fields.get("note", ""), "presented_at", "blog"):  # the style has its own words for these
        fields = {name: text for name, text in fields.items() if name != "note"}
    if KINDS[record.kind].is_web_page:
        fields = _with_source_as_website(fields)
    return record if fields is record.fields else replace(record, fields=fields)


def _with_field_renamed(fields: dict[str, str], old: str, new: str) -> dict[str, str]:
    return {new if name == old else name: text for name, text in fields.items()}


def _with_source_as_website(fields: dict[str, str]) -> dict[str, str]:
    """If a web page names just one source, such as a publisher, that is its site."""
    sources = [name for name in _MAY_NAME_A_SITE if name in fields]
    if "website" in fields or len(sources) != 1 or kind_of_site(fields[sources[0]]):
        return fields
    return _with_field_renamed(fields, sources[0], "website")


def _better_supported_kind(record: Record) -> str | None:
    """Another kind, if the guessed one would drop something that the reference has, or add something that it lacks."""
    if "url" in record.fields and _is_only_a_web_page(record):
        return "webpage"
    if _is_patent_without_sign(record):
        return "document"
    if record.kind == "paper-conference" and _is_only_a_talk(record):
        return "speech"
    if record.kind == "dataset" and _is_software(record):
        return "software"
    if record.type == "book" and _has_quoted_title(record):
        return _kind_of_quoted_book(record.fields)
    return None


def _is_patent_without_sign(record: Record) -> bool:
    return (
        record.kind == "patent" and record.fields.keys() <= _FIELDS_OF_ANY_WORK and "patent" not in record.text.lower()
    )


def _is_only_a_talk(record: Record) -> bool:
    """Whether a conference paper has a day, which it would lose in proceedings, and no sign of being in print."""
    if not record.fields.get("day", "").isdigit():
        return False
    return record.fields.keys().isdisjoint(_FIELDS_OF_PROCEEDINGS) and not _PROCEEDINGS.search(record.text)


def _is_software(record: Record) -> bool:
    """Whether a supposed data set has a version, and nothing that points to data."""
    if "version" not in record.fields or "doi" in record.fields:
        return False
    return "data" not in record.text.lower() and not _is_on_a_data_site(record)


def _has_quoted_title(record: Record) -> bool:
    return any(f"{mark}{record.fields.get('title')}" in record.text for mark in "“‘")


def _kind_of_quoted_book(fields: dict[str, str]) -> str | None:
    """Styles do not put the title of a book in quotation marks, so such a work is probably something else."""
    if fields.keys() <= _FIELDS_OF_ANY_WORK:
        return "document"
    if _is_an_organisation(fields.get("publisher", "")) and fields.keys() <= _FIELDS_OF_A_REPORT:
        return "report"
    return None


def _is_an_organisation(name: str) -> bool:
    return has_class(name, "body", "institute") and not has_class(name, "press")


def _is_on_a_data_site(record: Record) -> bool:
    return any(kind_of_site(text) == "dataset" for text in record.fields.values())


def _is_only_a_web_page(record: Record) -> bool:
    """Whether nothing but a guess makes a work with a URL more than a web page."""
    fields = record.fields
    if not fields.keys().isdisjoint(_FIELDS_NOT_OF_WEB_PAGES):
        return False
    if record.kind == "report":  # a report is printed without its day
        return "day" in fields and fields.keys().isdisjoint(("type", "address", "pages", "series"))
    meanings = KINDS[record.kind].supporting_meanings.split()
    if not meanings or mentions(record.text, *meanings):
        return False
    return "blog" not in fields["url"] and not _is_on_a_data_site(record)
