"""Cuts a parsed reference into its fields and the gaps between them, which is the form in which examples vote.

Fields have the names of CSL's variables, roughly: a journal and a book's title are both the ``container``. What varies
with a field's value, such as "p." and "pp.", is moved out of the gaps and into the field.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from stylegen._base.reference import PEOPLE_LABELS, Span
from stylegen._records.record import Record
from stylegen._style_learning.cue_labels import CueLabel, label_after, label_before
from stylegen._text.names.person import Person

START, END = "start", "end"
UNUSABLE = "unusable"
"""The name of a field that the parser found twice, or of a marker in the middle of a reference."""
IDENTIFIERS = ("doi", "url", "eprint", "isbn", "issn", "pmid")
CLOSERS = {"(": ")", "[": "]", "<": ">", "（": "）"}

_FIELD_OF_LABEL = {
    "journal": "container", "booktitle": "container", "website": "container", "institution": "publisher",
    "school": "publisher", "year": "date", "month": "date", "day": "date",
}  # fmt: skip
_OPENING_QUOTE = re.compile(r"""(?:[“‘"'„‚]|« ?|»)$""")
_CLOSING_QUOTE = re.compile(r"""(?P<inside>[.,]?)(?P<mark>[”’"'“‘«]| ?»)""")
_BETWEEN_DATE_PARTS = re.compile(r"[\s.,/-]*")
_ENDS_IN_ET_AL = re.compile(r"\bal$")


class Quotation(NamedTuple):
    opening: str
    closing: str
    has_punctuation_inside: bool | None
    """None if no stop or comma follows the quoted text."""


@dataclass
class PrintedField:
    """One field of an example, with the ``gap`` before it."""

    name: str
    gap: str
    text: str
    spans: list[Span]
    is_italic: bool = False
    quotation: Quotation | None = None
    label: CueLabel | None = None
    bracket: str = ""
    """The opening bracket that it stands within, if any."""
    bracket_number: int = 0
    """Which of the reference's pairs of brackets that is."""

    @property
    def role(self) -> str:
        """The parser's label. Editors who stand in the authors' place are the field "author" with the role "editor"."""
        return self.spans[0].label if self.spans else ""


class Gap(NamedTuple):
    """The punctuation and cue words between two fields."""

    before: str
    after: str
    text: str
    hidden: str
    """Marks that may have been left out at its start, since the field before it ends with one of its own."""

    @property
    def readings(self) -> list[str]:
        """Each text that the style may have here. After "Smith, J." a space may stand for ". "."""
        return [self.text, *(mark + self.text for mark in self.hidden if not self.text.startswith(tuple(".,:;")))]


@dataclass(eq=False)
class Example:
    """A reference as fields. The last is ``END``, whose gap closes the reference."""

    record: Record
    kind: str
    marker: str
    fields: list[PrintedField]
    distrusted: set[tuple[str, str]] = field(default_factory=set)
    """The pairs of fields whose gap has no vote."""

    @cached_property
    def by_name(self) -> dict[str, PrintedField]:
        return {each.name: each for each in self.fields if each.name not in (END, UNUSABLE)}

    @cached_property
    def all_gaps(self) -> list[Gap]:
        pairs = pairwise([PrintedField(START, "", "", []), *self.fields])
        gaps = (Gap(before.name, after.name, after.gap, _hidden_marks(before)) for before, after in pairs)
        return [gap for gap in gaps if UNUSABLE not in gap[:2]]

    @property
    def gaps(self) -> list[Gap]:
        return [gap for gap in self.all_gaps if gap[:2] not in self.distrusted]

    def people(self, name: str) -> tuple[Person, ...]:
        return self.record.people(self.by_name[name].role) if name in self.by_name else ()


def _hidden_marks(printed: PrintedField) -> str:
    label = printed.label
    text = label.word + label.suffix if label and not label.leads else printed.text
    if text.endswith(("?", "!")):
        return ".," if printed.quotation else "."
    return "." if text.endswith(".") else ""


def example_of(record: Record, kind: str | None = None) -> Example:
    reference = record.reference
    text, spans = reference.text, list(reference.spans)
    position = spans.pop(0).end if spans and spans[0].label == "marker" else 0
    example = Example(record, kind or record.kind, text[:position].strip(), [])
    for span in (exact for parsed in spans for exact in _exact_spans(parsed, record)):
        _add_span(example, span, text[position : span.start])
        position = span.end
    example.fields.append(PrintedField(END, re.sub(r"\s+", " ", text[position:]).rstrip(), "", []))
    _name_fields(example)
    for printed, following in pairwise(example.fields):
        printed.is_italic = _is_italic(printed, reference.italics)
        _take_quotation(printed, following)
        _take_label(printed, following)
    _mark_brackets(example.fields)
    return example


def _exact_spans(span: Span, record: Record) -> Iterator[Span]:
    """The span with just its value: no "https://doi.org/" before a DOI, but with the stop of an abbreviation."""
    label, start, end = _without_unpaired_brackets(span, record.text)
    printed, value = record.text[start:end], record.fields.get(label, "")
    number = record.fields.get("number", "")
    if label in IDENTIFIERS and value and value in printed:
        start += printed.index(value)
        yield Span(label, start, start + len(value))
    elif label == "genre" and number and printed.endswith(number) and printed != number:  # "Technical Report 91-2"
        yield Span(label, start, start + len(printed.removesuffix(number).rstrip(" ,:")))
        yield Span("number", end - len(number), end)
    else:
        yield Span(label, start, end + _owns_next_stop(label, printed, value, record.text[end : end + 2]))


def _without_unpaired_brackets(span: Span, text: str) -> Span:
    label, start, end = span
    printed = text[start:end]
    start += printed[:1] in CLOSERS and CLOSERS[printed[0]] not in printed
    end -= any(printed.endswith(closer) and opener not in printed for opener, closer in CLOSERS.items())
    return Span(label, start, end)


def _owns_next_stop(label: str, printed: str, value: str, following: str) -> bool:
    if printed.endswith(".") or not following.startswith("."):
        return False
    if label == "journal" and ". " in printed:  # "J. Chem. Phys", whose last word is probably shortened too
        return True
    if following in (".,", ".;", ".:"):
        return label in (*PEOPLE_LABELS, "journal", "booktitle", "publisher", "address", "series", "month")
    return bool(_ENDS_IN_ET_AL.search(printed)) if label in PEOPLE_LABELS else value.endswith(printed + ".")


def _add_span(example: Example, span: Span, gap: str) -> None:
    """A span continues the field before it if it has the same name, as the parts of a date have."""
    name, text = _FIELD_OF_LABEL.get(span.label, span.label), example.record.text
    if span.label == "note" and "note" not in example.record.fields and "howpublished" in example.record.fields:
        name = "publisher"
    last = example.fields[-1] if example.fields else None
    if last and last.name == name and _BETWEEN_DATE_PARTS.fullmatch(gap) and not _repeats_year(last, span):
        last.spans.append(span)
        last.text = text[last.spans[0].start : span.end]
    else:
        gap = re.sub(r"\s+", " ", gap)
        example.fields.append(PrintedField(name, gap if last else gap.lstrip(), text[span.start : span.end], [span]))


def _repeats_year(printed: PrintedField, span: Span) -> bool:
    return span.label == "year" and any(each.label == "year" for each in printed.spans)


def _name_fields(example: Example) -> None:
    """Give each field a name of its own. Some styles print the year twice, or the month far from it."""
    seen: set[str] = set()
    for printed in example.fields:
        if printed.name == "editor" and not seen and "author" not in example.record.fields:
            printed.name = "author"
        elif printed.name == "date":
            printed.name = _name_of_date(printed, seen)
        if printed.name in seen or printed.name == "marker":
            printed.name = UNUSABLE
        seen.add(printed.name)


def _name_of_date(printed: PrintedField, seen: set[str]) -> str:
    if all(span.label != "year" for span in printed.spans):
        return "month"
    return "second date" if "date" in seen else "date"


def _is_italic(printed: PrintedField, italics: tuple[tuple[int, int], ...]) -> bool:
    start, end = printed.spans[0].start, printed.spans[-1].end
    return 2 * sum(max(min(end, high) - max(start, low), 0) for low, high in italics) > end - start


def _take_quotation(printed: PrintedField, following: PrintedField) -> None:
    """Move the quotation marks out of the gaps. A comma or stop inside them stays in the gap."""
    opening, closing = _OPENING_QUOTE.search(printed.gap), _CLOSING_QUOTE.match(following.gap)
    if opening and closing:
        rest = following.gap[closing.end() :]
        is_inside = True if closing["inside"] else (False if rest.startswith((".", ",")) else None)
        printed.quotation = Quotation(opening[0], closing["mark"], is_inside)
        printed.gap, following.gap = printed.gap[: opening.start()], closing["inside"] + rest


def _take_label(printed: PrintedField, following: PrintedField) -> None:
    if found := label_after(printed.role, following.gap):
        printed.label, following.gap = found
    elif found := label_before(printed.role, printed.gap):
        printed.label, printed.gap = found


def _mark_brackets(fields: list[PrintedField]) -> None:
    bracket, number = "", 0
    for place, printed in enumerate(fields):
        for character in printed.gap:
            if character in CLOSERS:
                bracket, number = character, number + 1
            elif character == CLOSERS.get(bracket):
                bracket = ""
        fields[place] = replace(printed, bracket=bracket, bracket_number=number)
