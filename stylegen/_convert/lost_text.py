"""What the source said and the result does not."""

import re
from collections.abc import Iterator

from stylegen._base.reference import PEOPLE_LABELS, Reference
from stylegen._bib.entry import Entry
from stylegen._convert.entries import year_letter
from stylegen._convert.warning import Caution, Level, field_name
from stylegen._records.phrases import has_only_cues
from stylegen._records.record import Record
from stylegen._text.folding import words
from stylegen._text.names.person import OTHERS
from stylegen._text.vocabulary import is_phrase

# A style reshapes these, so it is their label that shows whether they were printed.
_RESHAPED = ("year", "month", "day", "urldate", "edition", "pages", "volume", "number", "chapter", "version")
_WORDED = ("title", "booktitle", "journal", "series", "website", "publisher", "institution", "school")
_HOLDERS = ("genre", "note", "series", "title", "booktitle")
_UNPRINTED = ("archiveprefix", "primaryclass", "language")
# Without one of these, a reader may fail to find the work or to credit its makers. Styles differ on all the others.
_NEEDED = frozenset([
    *PEOPLE_LABELS, "title", "journal", "booktitle", "year", "volume", "edition", "version", "school", "institution",
    "howpublished", "note", "chapter", "origyear",
])  # fmt: skip
_NEEDED_BY_KIND = {
    "article-newspaper": {"month", "day"}, "book": {"publisher"}, "article-journal": {"pages"},
    "dataset": {"doi"}, "article": {"doi"}, "webpage": {"url"}, "patent": {"number"},
    "broadcast": {"website"}, "post-weblog": {"website"},
}  # fmt: skip


def losses(record: Record, entry: Entry, printed: Reference) -> Iterator[Caution]:
    """A warning for each thing that the text of a parsed ``record`` said, and the ``printed`` reference does not."""
    yield from lost_fields(record, entry, printed)
    yield from _changed_letter(record, printed)
    yield from _lost_in_reading(record)


def lost_fields(record: Record, entry: Entry, printed: Reference) -> Iterator[Caution]:
    """A warning for each field of the ``record`` that is not in the ``printed`` reference, wholly or in part."""
    for field, value in record.fields.items():
        if field in PEOPLE_LABELS:
            yield from _lost_people(record, field, printed)
        elif field == "note" and is_phrase(value, "role"):  # as in "(Director)", which each style words itself
            if value.lower()[:3] not in printed.text.lower():
                yield Caution("left-out", "note", f"the style leaves out “{value}”", field, value)
        elif field not in _UNPRINTED and not _is_printed(field, entry, printed):
            what = f"“{value}”" if field == "note" else f"the {field_name(field, record.type)}"
            yield Caution("left-out", _level(field, record), f"the style leaves out {what}", field, value)
    first, _, last = record.fields.get("pages", "").partition("--")
    if last and first in _labelled(printed, "pages"):
        yield Caution("left-out", "note", "the style leaves out the last page", "pages", last)


def _lost_in_reading(record: Record) -> Iterator[Caution]:
    """Words of the source's titles and names that reached no field, so that no other check could miss them."""
    kept = "".join(words(" ".join(record.fields.values())))
    for value in _labelled(record.reference, *_WORDED) if record.reference.stored is None else ():
        lost = [word for word in re.findall(r"\w{4,}", value) if "".join(words(word)) not in kept]
        if lost := [word for word in lost if not has_only_cues(word) and not is_phrase(word, "preprint")]:
            yield Caution("left-out", "doubt", f"“{' '.join(lost)}” was lost in reading", None, " ".join(lost))


def _level(field: str, record: Record) -> Level:
    is_untitled_article = field == "title" and record.kind == "article-journal"  # as in physics
    is_needed = field in _NEEDED or field in _NEEDED_BY_KIND.get(record.kind, ())
    return "doubt" if is_needed and not is_untitled_article else "note"


def _labelled(printed: Reference, *labels: str) -> list[str]:
    return [printed.text[start:end] for label, start, end in printed.spans if label in labels]


def _has_words(text: str, value: str) -> bool:
    return f" {' '.join(words(value))} " in f" {' '.join(words(text))} "


def _is_printed(field: str, entry: Entry, printed: Reference) -> bool:
    value = entry.text(field)
    if not value:  # a usual genre, for which the style has words of its own
        return bool(_labelled(printed, "genre"))
    if field in _RESHAPED:
        is_undated = field == "year" and not any(map(str.isdigit, value))
        holders = " ".join(_labelled(printed, *_HOLDERS, *(["number"] if field == "pages" else [])))
        return bool(_labelled(printed, field)) or _has_words(printed.text if is_undated else holders, value)
    if field == "url":
        value = re.sub(r"^\w+://", "", value)
    forms = (value, entry.text("shortjournal")) if field == "journal" else (value,)
    # Spaces do not count, since a style that drops the stops of "U.S." makes one word of two.
    whole = "".join(words(printed.text))
    return any(form and "".join(words(form)) in whole for form in forms) and (
        field != "address" or bool(_labelled(printed, "address", "note"))  # not the Oxford of its University Press
    )


def _lost_people(record: Record, role: str, printed: Reference) -> Iterator[Caution]:
    people = [person for person in record.people(role) if person != OTHERS]
    lost = [person for person in people if not _has_words(printed.text, person.family)]
    names = "; ".join(map(str, lost))
    if lost and len(lost) == len(people):
        yield Caution("left-out", "doubt", f"the style leaves out the {role}", role, names)
    elif lost:
        yield Caution("left-out", "note", f"the style names only some of the {role}s", role, names)


def _changed_letter(record: Record, printed: Reference) -> Iterator[Caution]:
    year = record.fields.get("year", "")
    old = year + year_letter(record)
    found = year.isdigit() and re.search(rf"\b{year}[a-z]\b", " ".join(_labelled(printed, "year", "marker")))
    new = found[0] if found else year
    if new != old:
        message = f"{old} is now {new}; the citations in the text must follow"
        yield Caution("year-letter", "note", message, "year", new)
