"""What a style asks about an entry before it prints it."""

from collections.abc import Collection

from stylegen._bib.entry import Entry
from stylegen._text.vocabulary import phrases

_SOURCES = frozenset(["booktitle", "publisher", "school", "institution", "address", "series", "genre"])


def is_part_of_book(entry: Entry) -> bool:
    """Then its editors are the book's, and do not stand in for its authors."""
    return "booktitle" in entry.fields and entry.type in ("inbook", "incollection", "inproceedings", "conference")


def with_stand_in(entry: Entry, template: str) -> Entry:
    """Where nobody heads the entry, its organisation becomes ``group`` or else its title ``heading``.

    News whose paper is not named is from its site or publisher.
    """
    if "journal" not in entry.fields and entry.kind in ("article-newspaper", "article-magazine"):
        entry = _renamed(entry, "website" if "website" in entry.fields else "publisher", "journal")
    if "author" in entry.fields or ("editor" in entry.fields and not is_part_of_book(entry)):
        return entry
    for name, stand_in in (("organization", "group"), ("title", "heading")):
        if name in entry.fields and "{" + stand_in in template:
            return _renamed(entry, name, stand_in)
    return entry


def has_chapter_title(entry: Entry) -> bool:
    """Whether an ``inbook`` has its book in ``title``, and in ``chapter`` a title and not a number."""
    if entry.type != "inbook" or "booktitle" in entry.fields or "title" not in entry.fields:
        return False
    words = [word for word in entry.text("chapter").split() if word.isalpha() and not word.isupper()]
    return len(words) > 1


def as_part_of_book(entry: Entry) -> Entry:
    """An entry that :func:`has_chapter_title`, for a style that prints no chapters' numbers."""
    return _renamed(_renamed(entry, "title", "booktitle"), "chapter", "title")


def without_no_date(entry: Entry) -> Entry:
    """Without a year that only says "n.d." or "undated", for a style that has its own way to say so."""
    if entry.fields.get("year", "").lower() not in phrases("no_date", language="en"):
        return entry
    return Entry(entry.key, entry.type, {name: value for name, value in entry.fields.items() if name != "year"})


def _renamed(entry: Entry, old: str, new: str) -> Entry:
    return Entry(entry.key, entry.type, {new if name == old else name: value for name, value in entry.fields.items()})


def is_said_elsewhere(entry: Entry, name: str) -> bool:
    """Whether a site or publisher only repeats the author, or a publisher the site."""
    others = {"author", "group", "website" if name == "publisher" else "author"} - {name}
    return entry.text(name).casefold() in {entry.text(other).casefold() for other in others}


def is_located(entry: Entry, labels: Collection[str | None]) -> bool:
    """Whether a reader could find the work from a reference with these labels."""
    if any(label in labels for label in ("url", "doi", "eprint")):
        return True
    if entry.type == "misc":
        return "journal" in labels or (entry.kind == "patent" and "number" in entry.fields)
    if entry.type == "article":
        is_placed = "volume" in labels or "pages" in labels
        is_in_journal = entry.kind == "article-journal" and "eprint" not in entry.fields
        return "journal" in labels and (is_placed or is_in_journal)
    if entry.kind in ("entry-encyclopedia", "entry-dictionary"):
        return "publisher" in labels or "pages" in labels
    return not _SOURCES.isdisjoint(labels)
