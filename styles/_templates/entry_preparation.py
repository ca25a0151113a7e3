"""Adjusts an entry before a template prints it, and answers questions about it.

``LabelledStyle`` and the field printers call these functions. They return a new entry and never change the one given.
"""

from collections.abc import Collection

from stylegen._bib.biblatex import with_main_title
from stylegen._bib.entry import Entry
from stylegen._text.kinds import KINDS
from stylegen._text.vocabulary import phrases

_LINK_LABELS = frozenset(["url", "doi", "eprint"])
_SOURCE_LABELS = frozenset(["booktitle", "publisher", "school", "institution", "address", "series", "genre"])


def is_part_of_book(entry: Entry) -> bool:
    """Whether the entry is a chapter or a paper in a book. Its editors then cannot take the place of its authors."""
    return "booktitle" in entry.fields and entry.type in ("inbook", "incollection", "inproceedings", "conference")


def with_author_substitute(entry: Entry, template: str) -> Entry:
    """Give a work without authors or editors something to begin with, if the template has a place for it.

    Its ``organization`` becomes ``group``, or else its ``title`` becomes ``heading``. Also, a news article that names
    no paper gets its site or publisher as its ``journal``.
    """
    if "journal" not in entry.fields and KINDS[entry.kind].is_news:
        entry = _with_field_renamed(entry, "website" if "website" in entry.fields else "publisher", "journal")
    if "author" in entry.fields or ("editor" in entry.fields and not is_part_of_book(entry)):
        return entry
    for name, substitute in (("organization", "group"), ("title", "heading")):
        if name in entry.fields and "{" + substitute in template:
            return _with_field_renamed(entry, name, substitute)
    return entry


def with_place_for_main_title(entry: Entry, template: str) -> Entry:
    """Keep the title of a work in several volumes, which is printed as the series if the template has one."""
    if "maintitle" not in entry.fields:
        return entry
    is_printed_as_series = "{series" in template and entry.fields.get("series") == entry.fields["maintitle"]
    return entry if is_printed_as_series else with_main_title(entry)


def has_chapter_title(entry: Entry) -> bool:
    """Whether an ``inbook`` has its book in ``title``, and in ``chapter`` a title and not a number."""
    if entry.type != "inbook" or "booktitle" in entry.fields or "title" not in entry.fields:
        return False
    words = [word for word in entry.text("chapter").split() if word.isalpha() and not word.isupper()]
    return len(words) > 1


def as_part_of_book(entry: Entry) -> Entry:
    """Turn an entry that :func:`has_chapter_title` into one with the usual ``title`` and ``booktitle``."""
    return _with_field_renamed(_with_field_renamed(entry, "title", "booktitle"), "chapter", "title")


def with_title_of_whole_book(entry: Entry) -> Entry:
    """A whole book that is named only in ``booktitle`` gets that as its ``title``, which would else be lost."""
    if "title" in entry.fields or entry.type not in ("book", "proceedings"):
        return entry
    return _with_field_renamed(entry, "booktitle", "title")


def without_no_date(entry: Entry) -> Entry:
    """Drop a year that only says "n.d." or "undated", so that the style can say it in its own way."""
    if entry.fields.get("year", "").lower() not in phrases("no_date", language="en"):
        return entry
    return Entry(entry.key, entry.type, {name: value for name, value in entry.fields.items() if name != "year"})


def _with_field_renamed(entry: Entry, old: str, new: str) -> Entry:
    return Entry(entry.key, entry.type, {new if name == old else name: value for name, value in entry.fields.items()})


def repeats_another_field(entry: Entry, name: str) -> bool:
    """Whether a site or publisher only repeats the author, or a publisher the site."""
    others = {"author", "group", "website" if name == "publisher" else "author"} - {name}
    return entry.text(name).casefold() in {entry.text(other).casefold() for other in others}


def is_findable(entry: Entry, labels: Collection[str | None]) -> bool:
    """Whether a reader could find the work from a reference that prints the fields with these labels."""
    if not _LINK_LABELS.isdisjoint(labels):
        return True
    if entry.type == "misc":
        return "journal" in labels or (entry.kind == "patent" and "number" in entry.fields)
    if entry.type == "article":
        return _is_article_findable(entry, labels)
    if KINDS[entry.kind].is_reference_entry:
        return "publisher" in labels or "pages" in labels
    return not _SOURCE_LABELS.isdisjoint(labels)


def _is_article_findable(entry: Entry, labels: Collection[str | None]) -> bool:
    """A scholarly journal's name is enough. A newspaper or a preprint also needs a volume or pages."""
    if "journal" not in labels:
        return False
    is_published_in_journal = entry.kind == "article-journal" and "eprint" not in entry.fields
    return is_published_in_journal or "volume" in labels or "pages" in labels
