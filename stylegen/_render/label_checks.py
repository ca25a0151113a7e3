"""Checks that the labels of a reference from a .bst, CSL or pybtex style can be trusted.

Those renderers call it. A reference that fails raises :class:`Unrenderable`, and is left out of the corpus.
"""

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
# An article and a book, on which a style is tried when it is loaded.
TRIAL_ENTRIES = [
    Entry("trial", kind, {"author": "Ada Okafor", "title": "Tides", "year": "2021"} | fields)
    for kind, fields in _TRIAL_FIELDS.items()
]
# A style may change the case and punctuation of these fields, but not their words.
_PRINTED_WHOLE = ("title", "journal", "booktitle", "series", "publisher", "institution", "school", "address", "doi")
_LEFTOVER_MARKUP = re.compile(
    r"[\\{}]"  # LaTeX
    r"|\?\?"  # a placeholder for a missing field
    r"|</?(?!URL )[a-zA-Z]+[ >]"  # an HTML or XML tag
    r"|\w ?= ?[\0\"]"  # "title = ...", from a style that writes a database
)
# A shorter title could be among the style's own words by chance.
_FEWEST_LETTERS_TO_RECOGNISE = 12
_DIGITS = re.compile(r"\d+")


def literal_text(text: str, spans: Iterable[Span]) -> str:
    """The style's own text: the reference with each character of a span replaced by NUL, so that offsets still hold."""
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
    if markup := _LEFTOVER_MARKUP.search(literal):
        raise Unrenderable(f"the style prints markup or a placeholder ({markup[0].strip(chr(0))})")


def check_labels(reference: Reference, entry: Entry) -> None:
    """Raise :class:`Unrenderable` if text is unlabelled that should not be, or a label differs from its field."""
    check_literal_text(reference, entry)
    labels = {span.label for span in reference.spans}
    _check_no_field_is_unlabelled(reference, entry, labels)
    for label in labels.intersection(_PRINTED_WHOLE):
        _check_printed_whole(reference, entry, label)
    _check_pages(reference, entry)
    for role in labels.intersection(PEOPLE_LABELS):
        _check_people(reference, entry, role)


def _check_no_field_is_unlabelled(reference: Reference, entry: Entry, labels: set[str]) -> None:
    literal = literal_text(reference.text, reference.spans)
    if digits := _DIGITS.search(literal):
        raise Unrenderable(f"the style prints a number that comes from no field ({digits[0]})")
    unlabelled = _comparable(literal)
    for name in ("title", "journal", "booktitle"):
        value = _comparable(entry.text(name))
        if name not in labels and len(value) >= _FEWEST_LETTERS_TO_RECOGNISE and value in unlabelled:
            raise Unrenderable(f"the style prints the {name} in a way that cannot be followed")


def _check_pages(reference: Reference, entry: Entry) -> None:
    """Only the first page is compared, since a style may shorten or drop the last."""
    first_page = _comparable(re.split("[-–—,+]", entry.text("pages"))[0])
    if not all(pages.startswith(first_page) for pages in _printed_values(reference, "pages")):
        raise Unrenderable("the style prints pages that differ from the entry's")


def _printed_values(reference: Reference, label: str) -> list[str]:
    return [_comparable(reference.text[span.start : span.end]) for span in reference.spans if span.label == label]


def _check_printed_whole(reference: Reference, entry: Entry, label: str) -> None:
    """Each span must be a whole field with this label, perhaps without "The", or two such fields side by side."""
    values = [_comparable(entry.text(name)) for name in entry.fields if FIELD_LABELS.get(name) == label]
    whole = {*values, *map("".join, permutations(values, 2))}
    whole |= {value.removeprefix("the") for value in values}
    if not whole.issuperset(_printed_values(reference, label)):
        raise Unrenderable(f"the style prints a {label} that differs from the entry's")


def _check_people(reference: Reference, entry: Entry, role: str) -> None:
    printed, people = _printed_values(reference, role), entry.people(role)
    # BibTeX and we may divide an unusual name differently, but its last word is always there.
    last_words = [_comparable(person.family.rpartition(" ")[2]) for person in people]
    if not all(any(word in text for word in last_words) for text in printed):
        raise Unrenderable(f"the style prints the {role}s in pieces")


def _comparable(text: str) -> str:
    """Only the letters and digits, without case or accents."""
    return "".join(words(text))
