"""What the target style asks for and the source does not give."""

from collections.abc import Iterator, Sequence

from stylegen._base.patterns import lazy_pattern
from stylegen._bib.entry import Entry
from stylegen._convert.target_style import Target
from stylegen._convert.warning import Caution, Level, field_name
from stylegen._records.record import Record
from stylegen._text.names.person import OTHERS, Person
from stylegen._text.vocabulary import mentions

_DAY = ("month", "day")
# For a kind of work: the fields that a reference is faulty without, and those that a style gives where they are known.
_NEEDS: dict[str, tuple[tuple[str, ...], tuple[str, ...]]] = {
    "article-journal": (("author", "title", "journal"), ("volume", "pages")),
    "article-magazine": (("title", "journal"), (*_DAY, "pages")),
    "article-newspaper": (("title", "journal", "month"), ("day", "pages")),
    "book": (("title", "publisher"), ("address",)),
    "chapter": (("title", "booktitle", "publisher"), ("editor", "pages", "address")),
    "paper-conference": (("title", "booktitle"), ("pages", "publisher", "address")),
    "thesis": (("title", "school"), ("address",)),
    "report": (("title",), ("institution", "address", "number")),
    "webpage": (("title", "url"), ("website", *_DAY)),
    "post-weblog": (("title", "url"), ("website", *_DAY)),
    "entry-encyclopedia": (("title",), ("publisher", "pages", "address")),
    "dataset": (("title",), ("doi",)),
    "article": (("title",), ("doi",)),
    "software": (("title",), ("version",)),
    "motion_picture": (("title",), ("author",)),
    "patent": (("number",), _DAY),
    "speech": (("title", "booktitle"), ("address", *_DAY)),
    "broadcast": (("title",), ("booktitle", *_DAY)),
}
# Many articles have none of these. If a whole list has none, its style probably left them out.
_OPTIONAL_IN_ARTICLES = ("number", "month", "doi")
_ISSUERS = ("organization", "institution", "school")
_FULL_NAME = lazy_pattern(r"[^\W\d_]{2}(?!\.)")


def needs(record: Record, entry: Entry, target: Target) -> Iterator[Caution]:
    """A warning for each thing that the ``target`` would print, had the ``record`` got it."""
    required, usual = _NEEDS.get(record.kind, (("title",), ()))
    if not mentions(record.text, "no_date", "forthcoming"):
        required += ("year",) if "url" not in record.fields else ()
        usual += ("year",) if "url" in record.fields else ()
    usual += ("urldate",) if "url" in record.fields else ()
    levels: dict[str, Level] = {**dict.fromkeys(usual, "note"), **dict.fromkeys(required, "doubt")}
    # What is online needs no pages, and what has an address needs no DOI.
    spared: tuple[str, ...] = ("pages", "doi") if "url" in record.fields and "volume" not in record.fields else ()
    spared += ("publisher",) if not entry.fields.keys().isdisjoint(_ISSUERS) else ()
    for field, level in levels.items():
        if field not in entry.fields and field not in spared and target.would_print(entry, field):
            message = f"the style gives the {field_name(field, record.type)}, which the source lacks"
            yield Caution("missing", level, message, field)
    for role in ("author", "editor"):
        people = record.people(role)
        if OTHERS in people[1:] and target.prints_more_people(entry, role):
            yield Caution("et-al", "doubt", f"the style names {role}s whom the source hides behind “et al.”", role)
        if any(map(_has_only_initials, people)) and target.prints_given_names(entry, role):
            yield Caution("initials", "note", "the style gives names in full, and the source has only initials", role)


def _has_only_initials(person: Person) -> bool:
    return bool(person.given) and not any(_FULL_NAME.match(word) and word.istitle() for word in person.given.split())


def absent_from_all(records: Sequence[Record]) -> list[str]:
    """The optional fields that no article among the ``records`` has."""
    present = {field for record in records if record.kind == "article-journal" for field in record.fields}
    return [field for field in _OPTIONAL_IN_ARTICLES if field not in present]


def optional_needs(entry: Entry, absent: Sequence[str], target: Target) -> Iterator[Caution]:
    for field in absent if entry.kind == "article-journal" else ():
        if target.would_print(entry, field):
            message = f"the style gives the {field_name(field, entry.type)} where there is one; the source has none"
            yield Caution("missing", "note", message, field)
