"""Describes the style of one labelled reference as traits, which are compared between references.

A trait is a subject with a value, both in words for a message: "the date" is "in brackets". Traits leave out what
depends on the record, such as case, abbreviations and notes, and what copying changes, such as the forms of dashes and
quotation marks. So two references in one style agree on every trait that both show.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby, pairwise
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import Reference, Span
from stylegen._records.name_positions import find_name_parts

Traits = dict[str, str]
"""Values by subject. A subject may end with "|" and a qualifier, which tells traits apart and is never printed."""
_Trait = tuple[str, str]

LEFT_OUT = "left out"
"""The value of a trait whose subject a style does not print at all."""
FIELD_OF_SUBJECT = {
    "the first author": "names", "later authors": "names", "given names": "names", "the last author": "names",
    "authors": "names", "the authors": "author", "the title": "title", "the year": "year", "the date": "year",
    "the journal": "source", "the book's title": "source", "the volume": "volume", "the issue": "number",
    "the pages": "pages", "the editors": "editor", "the city": "address",
}  # fmt: skip
"""What each trait is about, under the names that ``fine_traits`` uses."""

_QUOTES = lazy_pattern("[\"“”„‘’'`«»]")
_MARK_NAMES = {",": "a comma", ":": "a colon", ";": "a semicolon", ".": "a full stop"}
_CONJUNCTION = lazy_pattern(r"&|\b(?:and|und|et)\b(?! al)", re.IGNORECASE)
_OMITTED_AUTHORS = lazy_pattern(r"et al|…|\. ?\. ?\.|others")
_CUE_WORD = lazy_pattern(r"[^\W\d_]+[.:]?")
_NUMBER_CUE = lazy_pattern(r"\b(?:volume|vols?|v|number|nos?|nr?|issue|pages?|pp?|s|heft|jg|bd)\b\.?")
# Whether a cue word is singular or plural depends on the record, and not on the style.
_USUAL_CUE_FORMS = {"p.": "pp.", "page": "pages", "nos.": "no.", "vols.": "vol."}
_REACH_OF_CLOSING_BRACKET = 20


class TraitDifference(NamedTuple):
    trait: str
    found: str
    expected: str

    @property
    def subject(self) -> str:
        return self.trait.partition("|")[0]

    def described(self, style_name: str) -> str:
        """Words that follow "Reference 3": "has the date in brackets, where acm has it without brackets"."""
        if self.expected == LEFT_OUT:
            return f"has {self.subject}, which {style_name} leaves out"
        pronoun = "them" if self.subject.endswith("s") or " and " in self.subject else "it"
        return f"has {self.subject} {self.found}, where {style_name} has {pronoun} {self.expected}"


class AuthorName(NamedTuple):
    start: int
    end: int
    order: str
    """In words, such as "with the given name first"."""
    given: str
    family: str


class _FieldLayout:
    """A reference's first span of each label, with the text on both sides of it and the label of the next span."""

    def __init__(self, reference: Reference) -> None:
        self.text = text = reference.text
        self.spans: dict[str, Span] = {}
        self.before: dict[str, str] = {}
        self.after: dict[str, str] = {}
        self.next_label: dict[str, str] = {}
        padded = [Span("", 0, 0), *reference.spans, Span("", len(text), len(text))]
        for previous, span, following in zip(padded, padded[1:-1], padded[2:], strict=False):
            self.spans.setdefault(span.label, span)
            self.before.setdefault(span.label, text[previous.end : span.start])
            self.after.setdefault(span.label, text[span.end : following.start])
            self.next_label.setdefault(span.label, following.label)

    def value(self, label: str) -> str:
        _, start, end = self.spans[label]
        return self.text[start:end]

    def is_before(self, first: str, second: str) -> bool:
        return self.spans[first].start < self.spans[second].start

    def has_all(self, *labels: str) -> bool:
        return all(label in self.spans for label in labels)

    def side(self, first: str, second: str) -> str:
        """Where the ``first`` field stands in relation to the ``second``, as a word."""
        return "before" if self.is_before(first, second) else "after"


def traits_of(reference: Reference) -> Traits:
    """Each trait that the ``reference`` shows."""
    layout = _FieldLayout(reference)
    traits = dict(_author_traits(reference, layout))
    if layout.has_all("author", "title", "year"):
        traits["the year"] = f"{layout.side('year', 'title')} the title"
    # A style may treat the same field differently in each kind of work.
    if kind := kind_of_work(reference):
        for describe in _title_traits, _year_traits, _journal_traits, _page_traits, _chapter_traits, _city_traits:
            traits |= {f"{subject}|{kind}": value for subject, value in describe(layout)}
    return traits


def with_found_names(reprint: Reference) -> Reference:
    """A ``reprint`` whose names are found as a parsed reference's are, since not every kind of style labels them."""
    return replace(reprint, names=find_name_parts(reprint))


def kind_of_work(reference: Reference) -> str | None:
    """The kind that the labels show, if it is one whose fields every style treats alike."""
    labels = {span.label for span in reference.spans}
    if "journal" in labels:
        return "an article"
    if "booktitle" in labels:
        return "a chapter or paper"
    return "a book" if "publisher" in labels else None


def _author_traits(reference: Reference, layout: _FieldLayout) -> Iterator[_Trait]:
    names = author_names(reference)
    if not names:
        return
    yield "the first author", names[0].order
    given_forms = [_form_of_given_names(name.given) for name in names]
    if known_forms := list(filter(None, given_forms)):
        yield "given names", _commonest(known_forms)
    if len(names) > 1:
        yield from _coauthor_traits(names, layout)
    if layout.next_label["author"] in ("title", "year") and not layout.value("author").endswith("al."):
        mark = _closing_punctuation(layout.after["author"])
        # An initial's stop may or may not end the list as well.
        if mark in ("a full stop", "no sign"):
            mark = "a full stop or no sign"
        yield "the authors", f"followed by {mark}"


def _coauthor_traits(names: list[AuthorName], layout: _FieldLayout) -> Iterator[_Trait]:
    separators = [layout.text[left.end : right.start] for left, right in pairwise(names)]
    yield "later authors", _commonest([name.order for name in names[1:]])
    if not _OMITTED_AUTHORS.search(layout.value("author") + layout.after["author"]):
        conjunction = _CONJUNCTION.search(separators[-1])
        yield "the last author", f"after “{conjunction[0].lower()}”" if conjunction else "without “and” or “&”"
    if len(separators) > 1:
        yield "authors", "between semicolons" if ";" in separators[0] else "between commas"


def _commonest(values: list[str]) -> str:
    return max(values, key=values.count)


def author_names(reference: Reference) -> list[AuthorName]:
    """The authors who have both a given and a family name."""
    authors = next((span for span in reference.spans if span.label == "author"), None)
    return list(_names_in(reference, authors)) if authors else []


def _names_in(reference: Reference, authors: Span) -> Iterator[AuthorName]:
    text = reference.text
    inside = (part for part in reference.names if authors.start <= part.start < authors.end)
    for _, group in groupby(inside, key=lambda part: part.person):
        parts = {part.label: part for part in group}
        if "given" not in parts or "family" not in parts:
            continue
        given, family = parts["given"], parts["family"]
        if family.start >= given.start:
            order = "with the given name first"
        elif "," in text[family.end : given.start]:
            order = "with the family name first and a comma"
        else:
            order = "with the family name first and no comma"
        start, end = min(given.start, family.start), max(given.end, family.end)
        # The next character shows whether an initial has a stop. After the last name, a stop may be the list's own.
        given_end = given.end + 1 if end < authors.end - 1 else given.end
        yield AuthorName(start, end, order, text[given.start : given_end], text[family.start : family.end])


def _form_of_given_names(given: str) -> str | None:
    """``given`` may include the character that follows it. None where the form is unclear, as for a last "A."."""
    if re.search(r"[^\W\d_][a-zß-ÿ]{2}", given):
        return "in full"
    if "." in given[:-1]:
        return "as initials with stops"
    has_several_letters = len(given) > 2 and given[-1] != "."
    return "as initials without stops" if has_several_letters or given[-1] in ",; " else None


def _title_traits(layout: _FieldLayout) -> Iterator[_Trait]:
    if not layout.has_all("title"):
        return
    title = layout.value("title")
    has_quotes_outside = _QUOTES.search(layout.before["title"]) and _QUOTES.search(layout.after["title"])
    has_quotes_inside = _QUOTES.match(title) and _QUOTES.match(title[-1])
    yield "the title", "in quotation marks" if has_quotes_outside or has_quotes_inside else "without quotation marks"
    if layout.next_label["title"] in ("journal", "booktitle", "editor") and title[-1].isalnum():
        yield "the title|end", f"followed by {_closing_punctuation(layout.after['title'])}"


def _year_traits(layout: _FieldLayout) -> Iterator[_Trait]:
    if not layout.has_all("year"):
        return
    _, start, end = layout.spans["year"]
    is_opened = layout.text.rfind("(", 0, start) > layout.text.rfind(")", 0, start)
    is_closed = ")" in layout.text[end : end + _REACH_OF_CLOSING_BRACKET]
    yield "the date", "in brackets" if is_opened and is_closed else "without brackets"
    if layout.has_all("journal", "volume") and layout.is_before("journal", "year"):
        yield "the year", f"{layout.side('year', 'volume')} the volume"
        if layout.has_all("pages") and not layout.is_before("year", "volume"):
            yield "the year|pages", f"{layout.side('year', 'pages')} the pages"
    elif layout.next_label["year"] == "title":
        yield "the date|end", f"followed by {_closing_punctuation(layout.after['year'])}"


def _journal_traits(layout: _FieldLayout) -> Iterator[_Trait]:
    if not layout.has_all("journal", "volume"):
        return
    yield "the volume", _after_cue(layout.before["volume"]) or "with no label"
    if layout.next_label["journal"] == "volume":
        yield "the journal", "followed by a comma" if "," in layout.after["journal"] else "without a comma after it"
    if layout.next_label["volume"] == "number":
        gap = layout.before["number"]
        if gap.rstrip().endswith("(") and not _CUE_WORD.search(gap):
            yield "the issue", "in brackets"
        else:
            yield "the issue", _after_cue(gap) or "with no label"


def _page_traits(layout: _FieldLayout) -> Iterator[_Trait]:
    if layout.has_all("pages", "journal", "volume") or layout.has_all("pages", "booktitle"):
        gap = layout.before["pages"]
        without_cue = "after a colon" if ":" in gap else "with no label"
        yield "the pages", _after_cue(gap) or without_cue


def _chapter_traits(layout: _FieldLayout) -> Iterator[_Trait]:
    if not layout.has_all("booktitle", "title"):
        return
    if layout.next_label["title"] in ("booktitle", "editor"):
        word_in = re.search(r"\b[Ii]n\b:?", layout.after["title"])
        yield "the book's title", f"after “{word_in[0]}”" if word_in else "without “In”"
    if layout.has_all("editor"):
        yield "the editors", f"{layout.side('editor', 'booktitle')} the book's title"


def _city_traits(layout: _FieldLayout) -> Iterator[_Trait]:
    if layout.next_label.get("address") == "publisher" or layout.next_label.get("publisher") == "address":
        yield "the city", f"{layout.side('address', 'publisher')} the publisher"


def _closing_punctuation(gap: str) -> str:
    """The name of the mark that ends a field. A full stop beside another mark belongs to an abbreviation."""
    before_any_word = _CUE_WORD.split(gap, maxsplit=1)[0]
    return next((name for mark, name in _MARK_NAMES.items() if mark in before_any_word), "no sign")


def _after_cue(gap: str) -> str | None:
    """Words such as "after “vol.”", for the last cue word in the ``gap`` before a number."""
    cues = _NUMBER_CUE.findall(gap.lower())
    return f"after “{_USUAL_CUE_FORMS.get(cues[-1], cues[-1])}”" if cues else None
