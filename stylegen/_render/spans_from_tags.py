"""Turns tagged text, in which each character carries its field, into a reference with spans.

The .bst, CSL and pybtex renderers call it. The spans follow the same conventions as those of the built-in styles: they
leave out separators and cue words, and take in what the style adds to a field, such as "et al.".
"""

import re
from collections.abc import Iterator

from stylegen._base.reference import PEOPLE_LABELS, NamePart, Reference, Span
from stylegen._bib.entry import Entry
from stylegen._render import phrase_patterns
from stylegen._render.label_checks import check_labels, literal_text
from stylegen._text.dois import DOI_URL_START
from stylegen._text.tagged_text import is_italic, label_of, part_of, person_of, substitute, tag_runs
from stylegen._text.vocabulary import month_number

_SPARE_SPACE = re.compile(r"^ +| +$|(?<= ) +")
_OTHER_WHITESPACE = re.compile(r"[^\S ]")
# Two equal names or page numbers in a row are one field. Any other text that comes twice is two spans.
_LABELS_THAT_MAY_REPEAT = (*PEOPLE_LABELS, "pages")
_FIELD_GAP = re.compile(r"[\W_]{0,4}")
_MARKER_ENDING = re.compile(r"[\])]?\.?")
_YEAR_LETTER = re.compile(r"[a-z](?!\w)")
_IDENTIFIER_PREFIX = re.compile(rf"(?:{DOI_URL_START}|doi:|arxiv:) ?", re.IGNORECASE)
_LINK = re.compile(rf"(?:(?P<doi>{DOI_URL_START})|(?:https?|ftp)://|www\.)\S*[^\s.,;)]")


def to_reference(source: str, entry: Entry, style: str) -> Reference:
    """Raises :class:`Unrenderable` unless the labels agree with the entry."""
    reference = unchecked_reference(source, entry, style)
    check_labels(reference, entry)
    return reference


def unchecked_reference(source: str, entry: Entry, style: str) -> Reference:
    """As :func:`to_reference`, without comparing the labels with the entry."""
    source = substitute(_SPARE_SPACE, "", substitute(_OTHER_WHITESPACE, " ", source))
    text = str(source)
    spans = []
    for run in _field_runs(source):
        for part in _with_links_apart(text, run):
            if span := _trimmed(text, part):
                spans.append(span)
    spans = _with_endings(text, spans)
    spans = _with_literal_fields(text, spans, entry)
    spans = _with_report_number(text, spans, entry)
    names = tuple(_name_parts(source))
    return Reference(text, tuple(spans), names, _italics(source), style, None, entry.key, entry.type)


def _field_runs(source: str) -> list[Span]:
    """Stretches of one field, joined across the punctuation that a style puts inside it."""
    spans: list[Span] = []
    for tag, start, end in tag_runs(source):
        label = label_of(tag)
        if label is None:
            continue
        if spans and spans[-1].label == label:
            gap = phrase_patterns.name_gap() if label in PEOPLE_LABELS else _FIELD_GAP
            last = spans[-1]
            is_repeat = (
                label not in _LABELS_THAT_MAY_REPEAT
                and end - start > 1
                and source[last.start : last.end] == source[start:end]
            )
            if gap.fullmatch(source, last.end, start) and not is_repeat:
                start = spans.pop().start
        spans.append(Span(label, start, end))
    return spans


def _with_links_apart(text: str, span: Span) -> Iterator[Span]:
    """Split the URLs and DOIs out of a note. Old styles have no fields for them, so people put them there."""
    label, start, end = span
    if label == "note":
        for link in _LINK.finditer(text, start, end):
            cue = phrase_patterns.link_cue().search(text, start, link.start())
            yield Span(label, start, cue.start() if cue else link.start())
            yield Span("doi" if link["doi"] else "url", *link.span())
            start = link.end()
    yield Span(label, start, end)


def _trimmed(text: str, span: Span) -> Span | None:
    """The span without punctuation at its ends or a prefix such as "doi:". None if no letter or digit is left."""
    label, start, end = span
    if label in ("doi", "eprint") and (prefix := _IDENTIFIER_PREFIX.match(text, start, end)):
        start = prefix.end()
    value = text[start:end].lstrip(" ,;:.)" if label == "note" else " ,;:")
    start = end - len(value)
    value = value.rstrip(" ,;:(")
    if label in ("title", "note") and not value.endswith(".."):
        value = value.removesuffix(".")
    return Span(label, start, start + len(value)) if any(map(str.isalnum, value)) else None


def _with_endings(text: str, spans: list[Span]) -> list[Span]:
    """Take in what a style adds to a field: "et al.", the "nd" of "2nd", the "b" of "2003b"."""
    endings = dict.fromkeys(PEOPLE_LABELS, phrase_patterns.et_al())
    endings |= dict.fromkeys(("edition", "day"), phrase_patterns.ordinal_ending())
    endings |= {"year": _YEAR_LETTER, "marker": _MARKER_ENDING}
    if spans and spans[0].label == "marker" and text[: spans[0].start] in ("[", "("):
        spans = [spans[0]._replace(start=0), *spans[1:]]
    limits = [span.start for span in spans[1:]] + [len(text)]
    extended = []
    for span, limit in zip(spans, limits, strict=False):
        ending = endings[span.label].match(text, span.end) if span.label in endings else None
        extended.append(span._replace(end=ending.end()) if ending and ending.end() <= limit else span)
    return extended


def _with_literal_fields(text: str, spans: list[Span], entry: Entry) -> list[Span]:
    """Add spans for fields that the style printed in its own words: "PhD thesis", "n.d.", "2nd", "Sept."."""
    patterns = {"genre": phrase_patterns.genre(entry.type), "year": phrase_patterns.no_date()}
    if "edition" in entry.fields:
        patterns["edition"] = phrase_patterns.edition()
    if month := month_number(entry.text("month")):
        patterns["month"] = phrase_patterns.month(month)
    for label, pattern in patterns.items():
        if pattern is None or any(span.label == label for span in spans):
            continue
        if found := pattern.search(literal_text(text, spans)):
            spans = sorted([*spans, Span(label, *found.span())], key=lambda span: span.start)
    return spans


def _with_report_number(text: str, spans: list[Span], entry: Entry) -> list[Span]:
    """A report's number is part of its genre: "Technical Report 91-2"."""
    joined: list[Span] = []
    for span in spans:
        follows_genre = span.label == "number" and joined and joined[-1].label == "genre" and entry.type != "article"
        if follows_genre and phrase_patterns.before_number().fullmatch(text, joined[-1].end, span.start):
            span = joined.pop()._replace(end=span.end)
        joined.append(span)
    return joined


def _name_parts(source: str) -> Iterator[NamePart]:
    """The given names, family names and suffixes, without separators at their ends."""
    for name in _name_runs(source):
        text = source[name.start : name.end].lstrip(" ,;:")
        start = name.end - len(text)
        if any(map(str.isalnum, text)):
            yield name._replace(start=start, end=start + len(text.rstrip(" ,;:")))


def _name_runs(source: str) -> list[NamePart]:
    """Stretches of one part of one person's name, joined across the spaces, stops and hyphens of "J.-P. A."."""
    runs: list[NamePart] = []
    last_person, person_number = None, -1
    for tag, start, end in tag_runs(source):
        if part := part_of(tag):
            person = label_of(tag), person_of(tag)
            if person != last_person:
                last_person, person_number = person, person_number + 1
            is_same_part = runs and (runs[-1].label, runs[-1].person) == (part, person_number)
            if is_same_part and not source[runs[-1].end : start].strip(" .-"):
                start = runs.pop().start
            runs.append(NamePart(part, start, end, person_number))
    return runs


def _italics(source: str) -> tuple[tuple[int, int], ...]:
    """The stretches in italics, joined across spaces."""
    runs: list[tuple[int, int]] = []
    for tag, start, end in tag_runs(source):
        text = source[start:end]
        if is_italic(tag) and text.strip():
            start, end = end - len(text.lstrip()), start + len(text.rstrip())
            if runs and not source[runs[-1][1] : start].strip():
                start = runs.pop()[0]
            runs.append((start, end))
    return tuple(runs)
