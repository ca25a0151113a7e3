"""The marks of a style that one labelled reference shows, in words.

Traits leave out what depends on the record, such as case, abbreviations and notes, and what copying changes, such as
the forms of dashes and quotation marks. So two references in one style agree on every trait that both show.
"""

import re
from collections.abc import Iterator
from itertools import groupby, pairwise
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import Reference, Span

Traits = dict[str, str]
_QUOTES = lazy_pattern("[\"“”„‘’'`«»]")
_SIGNS = {",": "a comma", ":": "a colon", ";": "a semicolon", ".": "a full stop"}
_CONJUNCTION = lazy_pattern(r"&|\b(?:and|und|et)\b(?! al)", re.IGNORECASE)
_CUE = lazy_pattern(r"[^\W\d_]+[.:]?")
_NUMBER_CUE = lazy_pattern(r"\b(?:volume|vols?|v|number|nos?|nr?|issue|pages?|pp?|s|heft|jg|bd)\b\.?")
_PLURALS = {"p.": "pp.", "page": "pages", "nos.": "no.", "vols.": "vol."}


class _Name(NamedTuple):
    start: int
    end: int
    order: str
    given: str


class _Layout:
    """A reference's first span of each label, with the text on both sides of it."""

    def __init__(self, reference: Reference) -> None:
        self.text = text = reference.text
        self.spans: dict[str, Span] = {}
        self.before: dict[str, str] = {}
        self.after: dict[str, str] = {}
        self.next: dict[str, str] = {}
        padded = [Span("", 0, 0), *reference.spans, Span("", len(text), len(text))]
        for previous, span, following in zip(padded, padded[1:-1], padded[2:], strict=False):
            self.spans.setdefault(span.label, span)
            self.before.setdefault(span.label, text[previous.end : span.start])
            self.after.setdefault(span.label, text[span.end : following.start])
            self.next.setdefault(span.label, following.label)

    def value(self, label: str) -> str:
        _, start, end = self.spans[label]
        return self.text[start:end]

    def is_before(self, first: str, second: str) -> bool:
        return self.spans[first].start < self.spans[second].start

    def has(self, *labels: str) -> bool:
        return all(label in self.spans for label in labels)


def traits_of(reference: Reference) -> Traits:
    """Each trait that the reference shows, in words that follow "has". What follows "|" only tells traits apart."""
    layout = _Layout(reference)
    kind = "an article" if layout.has("journal") else "a chapter or paper" if layout.has("booktitle") else "a book"
    traits = dict(_name_traits(reference, layout))
    if layout.has("author", "title", "year"):
        traits["the year"] = "before the title" if layout.is_before("year", "title") else "after the title"
    if kind != "a book" or layout.has("publisher"):
        traits |= {f"{name}|{kind}": value for name, value in _field_traits(layout)}
    return traits


def _name_traits(reference: Reference, layout: _Layout) -> Iterator[tuple[str, str]]:
    names = list(_names(reference, layout.spans["author"])) if layout.has("author") else []
    if not names:
        return
    yield "the first author", names[0].order
    if forms := [form for name in names if (form := _given_form(name.given))]:
        yield "given names", max(forms, key=forms.count)
    between = [reference.text[left.end : right.start] for left, right in pairwise(names)]
    if between:
        orders = [name.order for name in names[1:]]
        yield "later authors", max(orders, key=orders.count)
        if not re.search(r"et al|…|\. ?\. ?\.|others", layout.value("author") + layout.after["author"]):
            conjunction = _CONJUNCTION.search(between[-1])
            yield "the last author", f"after “{conjunction[0].lower()}”" if conjunction else "without “and” or “&”"
    if len(between) > 1:
        yield "authors", "between semicolons" if ";" in between[0] else "between commas"
    if layout.next["author"] in ("title", "year") and not layout.value("author").endswith("al."):
        # An initial's stop may or may not end the list as well.
        sign = _sign(layout.after["author"])
        yield "the authors", f"followed by {'a full stop or no sign' if sign in ('a full stop', 'no sign') else sign}"


def _names(reference: Reference, authors: Span) -> Iterator[_Name]:
    """The authors who have both a given and a family name."""
    text = reference.text
    inside = (part for part in reference.names if authors.start <= part.start < authors.end)
    for _, group in groupby(inside, key=lambda part: part.person):
        parts = {part.label: part for part in group}
        if "given" in parts and "family" in parts:
            given, family = parts["given"], parts["family"]
            order = "with the given name first"
            if family.start < given.start:
                order = f"with the family name first and {'a' if ',' in text[family.end : given.start] else 'no'} comma"
            start, end = min(given.start, family.start), max(given.end, family.end)
            # The stop after the last name of the list may be the list's own.
            yield _Name(start, end, order, text[given.start : given.end + (end < authors.end - 1)])


def _given_form(given: str) -> str | None:
    if re.search(r"[^\W\d_][a-zß-ÿ]{2}", given):
        return "in full"
    if "." in given[:-1] or (len(given) > 2 and given[-1] != "."):
        return "as initials with stops" if "." in given else "as initials without stops"
    return "as initials without stops" if given[-1] in ",; " else None


def _field_traits(layout: _Layout) -> Iterator[tuple[str, str]]:
    if layout.has("title"):
        is_quoted = _QUOTES.search(layout.before["title"]) and _QUOTES.search(layout.after["title"])
        is_quoted = is_quoted or (_QUOTES.match(layout.value("title")) and _QUOTES.match(layout.value("title")[-1]))
        yield "the title", "in quotation marks" if is_quoted else "without quotation marks"
        if layout.next["title"] in ("journal", "booktitle", "editor") and layout.value("title")[-1].isalnum():
            yield "the title|end", f"followed by {_sign(layout.after['title'])}"
    if layout.has("year"):
        yield from _year_traits(layout)
    if layout.has("journal", "volume"):
        yield "the volume", _cue(layout.before["volume"])
        if layout.next["journal"] == "volume":
            yield "the journal", "followed by a comma" if "," in layout.after["journal"] else "without a comma after it"
        if layout.next["volume"] == "number":
            is_bracketed = layout.before["number"].rstrip().endswith("(") and not _CUE.search(layout.before["number"])
            yield "the issue", "in brackets" if is_bracketed else _cue(layout.before["number"])
    if layout.has("pages") and (layout.has("journal", "volume") or layout.has("booktitle")):
        before = layout.before["pages"]
        cue = _cue(before)
        if cue.startswith("after"):
            yield "the pages", cue
        else:
            yield "the pages", "after a colon" if ":" in before else "with no label"
    if layout.has("booktitle", "title"):
        word_in = re.search(r"\b[Ii]n\b:?", layout.after["title"])
        if layout.next["title"] in ("booktitle", "editor"):
            yield "the book's title", f"after “{word_in[0]}”" if word_in else "without “In”"
        if layout.has("editor"):
            yield "the editors", f"{'before' if layout.is_before('editor', 'booktitle') else 'after'} the book's title"
    if layout.next.get("address") == "publisher" or layout.next.get("publisher") == "address":
        yield "the city", f"{'before' if layout.is_before('address', 'publisher') else 'after'} the publisher"


def _year_traits(layout: _Layout) -> Iterator[tuple[str, str]]:
    _, start, end = layout.spans["year"]
    opened = layout.text.rfind("(", 0, start) > layout.text.rfind(")", 0, start)
    closed = ")" in layout.text[end : end + 20]
    yield "the date", "in brackets" if opened and closed else "without brackets"
    if layout.has("journal", "volume") and layout.is_before("journal", "year"):
        place = "before the volume" if layout.is_before("year", "volume") else "after the volume"
        yield "the year", place
        if layout.has("pages") and place == "after the volume":
            yield "the year|pages", "before the pages" if layout.is_before("year", "pages") else "after the pages"
    elif layout.next["year"] == "title":
        yield "the date|end", f"followed by {_sign(layout.after['year'])}"


def _sign(gap: str) -> str:
    """The sign that ends a field. A full stop beside another sign belongs to an abbreviation."""
    gap = _CUE.split(gap, maxsplit=1)[0]
    return next((name for sign, name in _SIGNS.items() if sign in gap), "no sign")


def _cue(gap: str) -> str:
    words = _NUMBER_CUE.findall(gap.lower())
    return f"after “{_PLURALS.get(words[-1], words[-1])}”" if words else "with no label"
