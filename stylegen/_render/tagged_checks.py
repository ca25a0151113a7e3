"""Reasons not to trust what someone else's style has printed."""

import re
from collections.abc import Iterable
from itertools import permutations

from stylegen._base.errors import StylegenError, Unrenderable
from stylegen._base.reference import PEOPLE_LABELS, Reference, Span
from stylegen._bib.entry import Entry
from stylegen._render.protocol import Renderer
from stylegen._text.folding import words

FIELD_LABELS = {
    **{name: name for name in (*PEOPLE_LABELS, "title", "journal", "booktitle", "series", "volume", "number")},
    **{name: name for name in ("pages", "chapter", "edition", "year", "month", "day", "publisher", "institution")},
    **{name: name for name in ("school", "address", "note", "doi", "url", "urldate", "eprint", "isbn", "issn", "pmid")},
    "type": "genre",
    "organization": "institution",
    "howpublished": "note",
}
"""The fields that a style is given, and their labels."""

_TRIAL_FIELDS = {
    "article": {"journal": "Ocean Science", "volume": "14", "number": "3", "pages": "153--160"},
    "book": {"publisher": "Harbour Press", "address": "Lagos"},
}
TRIAL_ENTRIES = [
    Entry("trial", kind, {"author": "Ada Okafor", "title": "Tides", "year": "2021"} | fields)
    for kind, fields in _TRIAL_FIELDS.items()
]
_PRINTED_WHOLE = ("title", "journal", "booktitle", "series", "publisher", "institution", "school", "address", "doi")
_DEBRIS = re.compile(r"[\\{}]|\?\?|</?(?!URL )[a-zA-Z]+[ >]|\w ?= ?[\0\"]")
_DIGITS = re.compile(r"\d+")


def literal_text(text: str, spans: Iterable[Span]) -> str:
    """The text with its spans blanked out."""
    pieces: list[str] = []
    position = 0
    for _, start, end in spans:
        pieces += text[position:start], "\0" * (end - start)
        position = end
    return "".join(pieces) + text[position:]


def require_usable(renderer: Renderer, source: str) -> None:
    """Raise :class:`StylegenError` if a style can label none of the commonest types of entry."""
    problems = []
    for entry in TRIAL_ENTRIES:
        try:
            renderer.render(entry)
        except Unrenderable as problem:
            problems.append(problem)
        else:
            return
    raise StylegenError(f"{source}: cannot label references in this style: {problems[0]}")


def check_literal_text(reference: Reference, entry: Entry) -> None:
    """Raise :class:`Unrenderable` if the style prints markup, or next to nothing but its own text."""
    labels = {span.label for span in reference.spans} - {"marker"}
    if len(labels) < min(2, len(entry.fields.keys() & {"author", "title", "year"})) or not labels:
        raise Unrenderable("the style prints too few of the entry's fields")
    literal = literal_text(reference.text, reference.spans)
    if debris := _DEBRIS.search(literal):
        raise Unrenderable(f"the style prints markup or a placeholder ({debris[0].strip(chr(0))})")


def check_labels(reference: Reference, entry: Entry) -> None:
    """Raise :class:`Unrenderable` if text is unlabelled that should not be, or a label differs from its field."""
    check_literal_text(reference, entry)
    labels = {span.label for span in reference.spans}
    literal = literal_text(reference.text, reference.spans)
    if digits := _DIGITS.search(literal):
        raise Unrenderable(f"the style prints a number that comes from no field ({digits[0]})")
    literal_letters = _letters(literal)
    for name in ("title", "journal", "booktitle"):
        value = _letters(entry.text(name))
        if name not in labels and len(value) > 11 and value in literal_letters:
            raise Unrenderable(f"the style prints the {name} in a way that cannot be followed")
    for label in labels.intersection(_PRINTED_WHOLE):
        _check_whole(reference, entry, label)
    first_page = _letters(re.split("[-–—,+]", entry.text("pages"))[0])
    if not all(pages.startswith(first_page) for pages in _printed(reference, "pages")):
        raise Unrenderable("the style prints pages that differ from the entry's")
    for role in labels.intersection(PEOPLE_LABELS):
        _check_people(reference, entry, role)


def _printed(reference: Reference, label: str) -> list[str]:
    return [_letters(reference.text[span.start : span.end]) for span in reference.spans if span.label == label]


def _check_whole(reference: Reference, entry: Entry, label: str) -> None:
    values = [_letters(entry.text(name)) for name in entry.fields if FIELD_LABELS.get(name) == label]
    whole = {*values, *map("".join, permutations(values, 2))}
    whole |= {value.removeprefix("the") for value in values}
    if not whole.issuperset(_printed(reference, label)):
        raise Unrenderable(f"the style prints a {label} that differs from the entry's")


def _check_people(reference: Reference, entry: Entry, role: str) -> None:
    printed, people = _printed(reference, role), entry.people(role)
    # BibTeX and we may divide an unusual name differently, but its last word is always there.
    last_words = [_letters(person.family.rpartition(" ")[2]) for person in people]
    if not all(any(word in text for word in last_words) for text in printed):
        raise Unrenderable(f"the style prints the {role}s in pieces")


def _letters(text: str) -> str:
    return "".join(words(text))
