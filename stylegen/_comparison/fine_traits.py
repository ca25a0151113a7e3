"""Compares the details of a reference and of its reprint: separators, the order of fields, and the form of names.

``traits`` has the differences that a reader notices first, in the best words. These catch the rest, such as a colon
for a comma. One reference proves nothing by them, since the parser may be at fault, so ``check`` does not use them.
"""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import Reference, Span
from stylegen._comparison.distance import marker_shape, with_plain_marks
from stylegen._comparison.features import case_of, is_spelt_out, trimmed_spans
from stylegen._comparison.reprints import Reprint
from stylegen._comparison.traits import LEFT_OUT, AuthorName, author_names, kind_of_work
from stylegen._text.dois import DOI_START

FIELDS_IN_WORDS = {
    "author": "the authors", "editor": "the editors", "title": "the title", "source": "the source",
    "year": "the year", "volume": "the volume", "number": "the issue", "pages": "the pages",
    "publisher": "the publisher", "address": "the city", "month": "the month", "doi": "the DOI", "url": "the URL",
    "edition": "the edition", "pmid": "the PubMed number",
}  # fmt: skip
"""The fields whose surroundings are compared. The source is the journal, or the book that holds the work."""
MARKERS = "reference numbers"

_SOURCE_LABELS = ("journal", "booktitle")
# What these fields look like depends much on how the record was typed, or on the edition of the style.
_MINOR_FIELDS = {"address", "month", "doi", "url", "edition", "pmid", "editor"}
# In a web page, a preprint or a thesis, the parser cannot tell which other fields the record had.
_FIELDS_OF_ANY_WORK = {"author", "year", "title"}
_SPACE_OF_A_PDF = lazy_pattern(r" (?=[.,;:)\]])|(?<=[(\[]) ")
_WORD = lazy_pattern(r"[^\W\d_]{3}")
_DOI_START = lazy_pattern(DOI_START)
_TWO_INITIALS = lazy_pattern(r"([^\W\d_])(\.? ?)([^\W\d_])")
_PAGE_RANGE = lazy_pattern(r"(\d+)\W+(\d+)")
_ET_AL = lazy_pattern(r"(?i)\bet\.? al\b|\bothers\b|…|\. ?\. ?\.")
_MOST_NAMES_BEFORE_A_STYLES_ET_AL = 6  # Google Scholar cuts its records short after ten
_REFERENCES_REMEMBERED = 128  # a sample is compared with several styles, which often print it alike


class Observation(NamedTuple):
    """The value of one trait in a reference, and in its reprint."""

    trait: str
    """Its subject in words, perhaps with "|" and a qualifier, as in :data:`Traits`."""
    found: str
    expected: str
    fields: frozenset[str]
    """The fields that it concerns."""
    is_minor: bool = False
    """Whether the records or the typesetting may be the cause of a difference, even of one throughout a list."""


class _Fields:
    """A reference's fields without the punctuation at their ends, and the separator after each."""

    def __init__(self, reference: Reference) -> None:
        text = reference.text
        spans = [_from_start_of_value(text, span) for span in trimmed_spans(reference) if span.label != "marker"]
        self.values = {label: text[start:end] for label, start, end in reversed(spans)}
        self.following: dict[str, tuple[str, str]] = {}
        """For each label, the label of the next span and the separator before that."""
        for span, after in pairwise([*spans, Span("", len(text), len(text))]):
            self.following.setdefault(span.label, (after.label, _plain_separator(text[span.end : after.start])))


_fields_of = lru_cache(_REFERENCES_REMEMBERED)(_Fields)


def _from_start_of_value(text: str, span: Span) -> Span:
    """The span, under the label that it is compared by. What announces a DOI belongs to the separator."""
    if span.label in ("doi", "url") and (doi := _DOI_START.search(text, span.start, span.end)):
        return Span("doi", doi.start(), span.end)
    return span._replace(label="source") if span.label in _SOURCE_LABELS else span


def _plain_separator(text: str) -> str:
    return _SPACE_OF_A_PDF.sub("", re.sub(r"\s+", " ", with_plain_marks(text)))


def fine_observations(reprint: Reprint, printed: Reference) -> Iterator[Observation]:
    """Each detail that both the sample and its reprint show. ``printed`` is the reprint with its labels and names."""
    given = reprint.sample.reference
    own, theirs, kind = _fields_of(given), _fields_of(printed), kind_of_work(given)
    compared = FIELDS_IN_WORDS.keys() if kind else _FIELDS_OF_ANY_WORK
    for label in sorted(own.values.keys() & compared):
        if kind:
            yield _presence(label, theirs, kind)
        if label in theirs.values:
            yield from _surroundings(label, own, theirs, kind or "")
    if kind:
        yield from _values(own, theirs)
    if "author" in own.values.keys() & theirs.values.keys():
        yield from _names(given, printed)
        yield from _long_lists(reprint, printed)
    if shape := reprint.sample.marker_shape:
        yield _markers(shape, marker_shape(reprint.printed.marker))


def _markers(shape: str, its_shape: str) -> Observation:
    return Observation(MARKERS, f"like “{shape}”", f"like “{its_shape}”" if its_shape else LEFT_OUT, frozenset())


def _presence(label: str, theirs: _Fields, kind: str) -> Observation:
    trait, expected = f"{FIELDS_IN_WORDS[label]}|{kind}|presence", "printed" if label in theirs.values else LEFT_OUT
    return Observation(trait, "printed", expected, frozenset([label]), label in _MINOR_FIELDS)


def _surroundings(label: str, own: _Fields, theirs: _Fields, kind: str) -> Iterator[Observation]:
    """What comes after a field that both print, and what stands between the two."""
    subject, is_minor = FIELDS_IN_WORDS[label], label in _MINOR_FIELDS
    (after, separator), (its_after, its_separator) = own.following[label], theirs.following[label]
    if after == label or not {after, its_after} <= ({"", *FIELDS_IN_WORDS} if kind else _FIELDS_OF_ANY_WORK):
        return
    fields, is_minor = frozenset({label, after} - {""}), is_minor or not _MINOR_FIELDS.isdisjoint((after, its_after))
    if {after, its_after} <= {"", *own.values.keys() & theirs.values.keys()}:
        yield Observation(f"{subject}|{kind}|order", _before(after), _before(its_after), fields, is_minor)
    # Words between the fields of another kind of work are more likely a source that the parser has left unlabelled.
    if after == its_after and (kind or not _WORD.search(separator)):
        yield _separator(label, after, kind, separator, its_separator)._replace(fields=fields)


def _before(label: str) -> str:
    return f"just before {FIELDS_IN_WORDS[label]}" if label else "at the end"


def _separator(label: str, after: str, kind: str, found: str, expected: str) -> Observation:
    is_only_spacing = found.replace(" ", "").lower() == expected.replace(" ", "").lower()
    is_minor = is_only_spacing or not _MINOR_FIELDS.isdisjoint((label, after))
    if after:
        trait, verb = f"{FIELDS_IN_WORDS[label]} and {FIELDS_IN_WORDS[after]}|{kind}", "joined by"
    else:
        trait, verb = f"{FIELDS_IN_WORDS[label]}|{kind}|last", "followed by"
    return Observation(trait, f"{verb} {_quoted(found)}", f"{verb} {_quoted(expected)}", frozenset(), is_minor)


def _quoted(separator: str) -> str:
    return {"": "nothing", " ": "a space"}.get(separator, f"“{separator}”")


def _values(own: _Fields, theirs: _Fields) -> Iterator[Observation]:
    """What a style does inside a field."""
    describers = (
        ("pages", "page ranges", _form_of_range, False),
        ("source", "the names of journals", _form_of_abbreviation, False),
        ("title", "titles", _form_of_title, True),
    )
    for label, subject, describe, is_minor in describers:
        found, expected = describe(own.values.get(label, "")), describe(theirs.values.get(label, ""))
        if found and expected:
            yield Observation(subject, found, expected, frozenset(), is_minor)


def _form_of_range(pages: str) -> str | None:
    """None for a range such as 98–103, which no style could shorten."""
    if pages.isdigit():
        return "as the first page alone"
    found = _PAGE_RANGE.fullmatch(pages)
    if found and len(found[2]) < len(found[1]):
        return "shortened"
    return "in full" if found and len(found[1]) == len(found[2]) > 2 and found[1][0] == found[2][0] else None


def _form_of_abbreviation(source: str) -> str | None:
    return None if " " not in source else "with full stops" if "." in source else "without full stops"


def _form_of_title(title: str) -> str | None:
    case = case_of(title)
    return case and f"in {case}"


def _names(given: Reference, printed: Reference) -> Iterator[Observation]:
    own, theirs = _name_traits(given), _name_traits(printed)
    for trait in sorted(own.keys() & theirs.keys()):
        yield Observation(trait, own[trait], theirs[trait], frozenset(["names"]), is_minor=trait == "initials")


@lru_cache(_REFERENCES_REMEMBERED)
def _name_traits(reference: Reference) -> dict[str, str]:
    return dict(_each_name_trait(reference))


def _each_name_trait(reference: Reference) -> Iterator[tuple[str, str]]:
    text, names = reference.text, author_names(reference)
    if names:
        yield "family names", "in capitals" if names[0].family.isupper() else "in small letters"
    for name in names:
        if not is_spelt_out(name.given) and (initials := _TWO_INITIALS.match(name.given)) and initials[0].isupper():
            yield "initials", f"as in “A{initials[2]}B”"
    yield from _separators_of_names(text, names)


def _separators_of_names(text: str, names: list[AuthorName]) -> Iterator[tuple[str, str]]:
    # A stop before a separator belongs to an initial.
    separators = [_plain_separator(text[left.end : right.start]).lstrip(".") for left, right in pairwise(names)]
    if len(separators) > 1:
        yield "the first two authors", f"joined by {_quoted(separators[0])}"
    if separators and not _ET_AL.search(text):
        subject = "the last two of several authors" if len(separators) > 1 else "two authors"
        yield subject, f"joined by {_quoted(separators[-1])}"


def _long_lists(reprint: Reprint, printed: Reference) -> Iterator[Observation]:
    """Where a list of authors is cut short with "et al."."""
    subject, fields = "long lists of authors", frozenset(["long lists"])
    is_cut_short, is_reprint_cut_short = (_ET_AL.search(text) for text in (reprint.sample.text, printed.text))
    if not (is_cut_short or is_reprint_cut_short):
        return
    count, its_count = len(author_names(reprint.sample.reference)), len(author_names(printed))
    if is_reprint_cut_short and its_count < count:
        yield Observation(subject, f"with more than {its_count} named", f"cut short after {its_count}", fields)
    elif is_cut_short and 0 < count <= _MOST_NAMES_BEFORE_A_STYLES_ET_AL:
        found = f"cut short after {count}"
        is_the_styles_doing = its_count == count and not reprint.interpretation.has_et_al
        yield Observation(subject, found, found if is_the_styles_doing else "with more named", fields, is_minor=True)
