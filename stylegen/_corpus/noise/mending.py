"""Put right what records hold in the wrong field. Printed as it stands, it would teach that a city is a publisher."""

import re
from functools import lru_cache

from stylegen._corpus.noise.draft import Draft
from stylegen._text.folding import words
from stylegen._text.vocabulary import word_classes

_PLACES, _BODIES = ("city", "state", "country"), ("university", "institute", "body", "press", "company", "link")
_MAY_END_IN_PLACE = ("publisher", "school", "institution", "organization")
_LONGEST_PLACE = 3  # in words
_HAS_CAMPUSES = "University of California"
_VOLUME_AND_ISSUE = re.compile(r"(?P<volume>\d{1,3})[.(](?P<number>\d{1,2})\)?")
_NUMERAL = re.compile(r"\d|\A[IVXLC]+\Z")
_LINK = re.compile(r"doi|\d{4}\.\d{4}")
_EDITION = re.compile(r"(\d+)(?:st|nd|rd|th) [Ee]d(?:ition|n?\.?)")


def mend(draft: Draft) -> None:
    for name in _MAY_END_IN_PLACE:
        if ", " in draft.fields.get(name, ""):
            _separate_place(draft, name)
    _mend_numbers(draft)
    _mend_note(draft)


def _separate_place(draft: Draft, name: str) -> None:
    """ "MIT Press, Cambridge, MA" is a publisher and an address."""
    parts = draft.fields[name].split(", ")
    for cut in range(1, len(parts)):
        body, place = ", ".join(parts[:cut]), ", ".join(parts[cut:])
        is_whole = body.count("{") == body.count("}") and not body.endswith(_HAS_CAMPUSES)
        if is_whole and _is_place(place):
            draft.fields[name] = body
            draft.fields.setdefault("address", place)
            return


def _is_place(text: str) -> bool:
    """Whether it names a city, a state or a country, and no body such as "University of London"."""
    classes = _classes_in(text)
    is_short = all(len(part.split()) <= _LONGEST_PLACE for part in text.split(", "))
    return is_short and not classes.isdisjoint(_PLACES) and classes.isdisjoint(_BODIES)


@lru_cache(10_000)
def _classes_in(text: str) -> frozenset[str | None]:
    return frozenset(map(word_classes().get, words(text)))


def _mend_numbers(draft: Draft) -> None:
    """A volume of "25(5)" is two fields, and one of "In press" or a DOI is none."""
    if draft.type != "article":
        return
    if both := _VOLUME_AND_ISSUE.fullmatch(draft.fields.get("volume", "")):
        draft.fields |= both.groupdict()
    for name in ("volume", "number", "pages"):
        if name in draft.fields and (not _NUMERAL.search(draft.fields[name]) or _LINK.search(draft.fields[name])):
            draft.drop(name)


def _mend_note(draft: Draft) -> None:
    note = draft.fields.get("note", "")
    if edition := _EDITION.fullmatch(note):
        draft.fields.setdefault("edition", edition[1])
        draft.drop("note")
    elif note and "university" in _classes_in(note):
        draft.drop("note")
