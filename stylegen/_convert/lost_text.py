"""Warns, for ``convert``, of whatever the original reference said and the converted one does not."""

import re
from collections.abc import Iterator

from stylegen._base.reference import PEOPLE_LABELS, Reference
from stylegen._bib.entry import Entry
from stylegen._convert.entries import year_letter
from stylegen._convert.warning import ConversionWarning, WarningLevel, field_name
from stylegen._records.record import Record
from stylegen._records.values.only_cues import has_only_cues
from stylegen._text.folding import words
from stylegen._text.kinds import KINDS
from stylegen._text.names.person import OTHERS
from stylegen._text.vocabulary import is_phrase

# A style may rewrite these ("2" as "2nd ed."), so we look for their label in the result, and not for their text.
_REFORMATTED = ("year", "month", "day", "urldate", "edition", "pages", "volume", "number", "chapter", "version")
_TITLES_AND_NAMES = ("title", "booktitle", "journal", "series", "website", "publisher", "institution", "school")
_MAY_HOLD_A_NUMBER = ("genre", "note", "series", "title", "booktitle")
_UNPRINTED = ("archiveprefix", "primaryclass", "language")
# Without one of these, a reader may fail to find the work or to credit its makers. Styles differ on all the others.
_NEEDED = frozenset([
    *PEOPLE_LABELS, "title", "journal", "booktitle", "year", "volume", "edition", "version", "school", "institution",
    "howpublished", "note", "chapter", "origyear",
])  # fmt: skip


def loss_warnings(record: Record, entry: Entry, printed: Reference) -> Iterator[ConversionWarning]:
    """A warning for each thing that the text of a parsed ``record`` said, and the ``printed`` reference does not."""
    yield from lost_fields(record, entry, printed)
    yield from _changed_letter(record, printed)
    yield from _lost_in_reading(record)


def lost_fields(record: Record, entry: Entry, printed: Reference) -> Iterator[ConversionWarning]:
    """A warning for each field of the ``record`` that is not in the ``printed`` reference, wholly or in part."""
    for field, value in record.fields.items():
        if field in PEOPLE_LABELS:
            yield from _lost_people(record, field, printed)
        elif warning := _lost_field(field, value, record, entry, printed):
            yield warning
    first, _, last = record.fields.get("pages", "").partition("--")
    if last and first in _texts_labelled(printed, "pages"):
        yield ConversionWarning("left-out", "note", "the style leaves out the last page", "pages", last)


def _lost_field(field: str, value: str, record: Record, entry: Entry, printed: Reference) -> ConversionWarning | None:
    if field == "note" and is_phrase(value, "role"):
        # Each style has its own form of a role such as "(Director)", so only the first letters are looked for.
        if value.lower()[:3] in printed.text.lower():
            return None
        return ConversionWarning("left-out", "note", f"the style leaves out “{value}”", field, value)
    if field in _UNPRINTED or _is_printed(field, entry, printed):
        return None
    what = f"“{value}”" if field == "note" else f"the {field_name(field, record.type)}"
    return ConversionWarning("left-out", _level(field, record), f"the style leaves out {what}", field, value)


def _lost_in_reading(record: Record) -> Iterator[ConversionWarning]:
    """Warn of words in the original's titles and names that reached no field. The check of fields cannot see those."""
    if record.reference.stored is not None or record.changes:  # its fields come from a record, not from the text
        return
    kept = "".join(words(" ".join(record.fields.values())))
    for value in _texts_labelled(record.reference, *_TITLES_AND_NAMES):
        lost = [word for word in re.findall(r"\w{4,}", value) if "".join(words(word)) not in kept]
        if lost := [word for word in lost if not has_only_cues(word) and not is_phrase(word, "preprint")]:
            yield ConversionWarning(
                "left-out", "doubt", f"“{' '.join(lost)}” was lost in reading", None, " ".join(lost)
            )


def _level(field: str, record: Record) -> WarningLevel:
    is_untitled_article = field == "title" and record.kind == "article-journal"  # as in physics
    is_needed = field in _NEEDED or field in KINDS[record.kind].identifying_fields.split()
    return "doubt" if is_needed and not is_untitled_article else "note"


def _texts_labelled(printed: Reference, *labels: str) -> list[str]:
    return [printed.text[start:end] for label, start, end in printed.spans if label in labels]


def _has_words(text: str, value: str) -> bool:
    return f" {' '.join(words(value))} " in f" {' '.join(words(text))} "


def _is_printed(field: str, entry: Entry, printed: Reference) -> bool:
    value = entry.text(field)
    if not value:  # a usual genre, for which the style has words of its own
        return bool(_texts_labelled(printed, "genre"))
    if field in _REFORMATTED:
        return _is_printed_in_any_form(field, value, printed)
    if field == "address" and not _texts_labelled(printed, "address", "note"):
        return False  # the "Oxford" of "Oxford University Press" is no address
    if field == "url":
        value = re.sub(r"^\w+://", "", value)
    forms = (value, entry.text("shortjournal")) if field == "journal" else (value,)
    # Spaces do not count, since a style that drops the stops of "U.S." makes one word of two.
    whole = "".join(words(printed.text))
    return any(form and "".join(words(form)) in whole for form in forms)


def _is_printed_in_any_form(field: str, value: str, printed: Reference) -> bool:
    """Whether a date or a number has a span of its own, or stands within another field, such as the title."""
    if _texts_labelled(printed, field):
        return True
    if field == "year" and not any(map(str.isdigit, value)):  # "in press" may stand anywhere
        return _has_words(printed.text, value)
    labels = (*_MAY_HOLD_A_NUMBER, "number") if field == "pages" else _MAY_HOLD_A_NUMBER
    return _has_words(" ".join(_texts_labelled(printed, *labels)), value)


def _lost_people(record: Record, role: str, printed: Reference) -> Iterator[ConversionWarning]:
    people = [person for person in record.people(role) if person != OTHERS]
    lost = [person for person in people if not _has_words(printed.text, person.family)]
    names = "; ".join(map(str, lost))
    if lost and len(lost) == len(people):
        yield ConversionWarning("left-out", "doubt", f"the style leaves out the {role}", role, names)
    elif lost:
        yield ConversionWarning("left-out", "note", f"the style names only some of the {role}s", role, names)


def _changed_letter(record: Record, printed: Reference) -> Iterator[ConversionWarning]:
    """Warn if the letter after the year has changed, as from "2005a" to "2005b" or to "2005"."""
    year = record.fields.get("year", "")
    old = year + year_letter(record)
    found = year.isdigit() and re.search(rf"\b{year}[a-z]\b", " ".join(_texts_labelled(printed, "year", "marker")))
    new = found[0] if found else year
    if new != old:
        message = f"{old} is now {new}; the citations in the text must follow"
        yield ConversionWarning("year-letter", "note", message, "year", new)
