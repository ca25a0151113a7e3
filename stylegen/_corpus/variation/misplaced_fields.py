"""Corrects entries that hold a value in the wrong field, as the first step of ``vary``.

Labels come from fields. So a publisher of "MIT Press, Cambridge, MA" would teach a model that a city is a publisher.
"""

import re
from functools import lru_cache

from stylegen._corpus.variation.entry_draft import EntryDraft
from stylegen._text.folding import words
from stylegen._text.vocabulary import word_classes

# Classes of words in the vocabulary.
_PLACE_CLASSES = ("city", "state", "country")
_ORGANISATION_CLASSES = ("university", "institute", "body", "press", "company", "link")
_MAY_END_IN_PLACE = ("publisher", "school", "institution", "organization")
_LONGEST_PLACE = 3  # in words
_HAS_CAMPUSES = "University of California"  # in "University of California, Berkeley" the city is part of the name
_VOLUME_AND_ISSUE = re.compile(r"(?P<volume>\d{1,3})[.(](?P<number>\d{1,2})\)?")
_NUMERAL = re.compile(r"\d|\A[IVXLC]+\Z")
_LINK = re.compile(r"doi|\d{4}\.\d{4}")
_EDITION = re.compile(r"(\d+)(?:st|nd|rd|th) [Ee]d(?:ition|n?\.?)")


def correct_misplaced_fields(draft: EntryDraft) -> None:
    for name in _MAY_END_IN_PLACE:
        if ", " in draft.fields.get(name, ""):
            _separate_place(draft, name)
    _correct_numbers(draft)
    _correct_note(draft)


def _separate_place(draft: EntryDraft, name: str) -> None:
    """Move a place at the end of this field, as in "MIT Press, Cambridge, MA", to the address."""
    parts = draft.fields[name].split(", ")
    for cut in range(1, len(parts)):
        organisation, place = ", ".join(parts[:cut]), ", ".join(parts[cut:])
        is_whole = organisation.count("{") == organisation.count("}") and not organisation.endswith(_HAS_CAMPUSES)
        if is_whole and _is_place(place):
            draft.fields[name] = organisation
            draft.fields.setdefault("address", place)
            return


def _is_place(text: str) -> bool:
    """Whether it names a city, a state or a country, and no body such as "University of London"."""
    classes = _classes_in(text)
    is_short = all(len(part.split()) <= _LONGEST_PLACE for part in text.split(", "))
    return is_short and not classes.isdisjoint(_PLACE_CLASSES) and classes.isdisjoint(_ORGANISATION_CLASSES)


@lru_cache(10_000)
def _classes_in(text: str) -> frozenset[str | None]:
    return frozenset(map(word_classes().get, words(text)))


def _correct_numbers(draft: EntryDraft) -> None:
    """Split a volume of "25(5)" into two fields, and drop a volume, number or pages of "In press" or a DOI."""
    if draft.type != "article":
        return
    if both := _VOLUME_AND_ISSUE.fullmatch(draft.fields.get("volume", "")):
        draft.fields |= both.groupdict()
    for name in ("volume", "number", "pages"):
        if name in draft.fields and (not _NUMERAL.search(draft.fields[name]) or _LINK.search(draft.fields[name])):
            draft.drop(name)


def _correct_note(draft: EntryDraft) -> None:
    """Move "2nd edition" from the note to its own field, and drop a note that names a university."""
    note = draft.fields.get("note", "")
    if edition := _EDITION.fullmatch(note):
        draft.fields.setdefault("edition", edition[1])
        draft.drop("note")
    elif note and "university" in _classes_in(note):
        draft.drop("note")
