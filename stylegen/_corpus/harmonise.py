"""Converts the labels of Cora, AnyStyle and GROBID to ours, so that an engine can train on any mix of them.

Labels are renamed ("location" is ``address``), spans lose their punctuation and cue words, and compound fields such as
a date are split. ``read_corpus`` and ``evaluate`` call this.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from difflib import get_close_matches
from functools import lru_cache
from itertools import pairwise

from stylegen._base.reference import LABELS, Reference, Span
from stylegen._corpus.compound_fields import MONTH, split_date, split_volume
from stylegen._corpus.relabelling import with_access_date, with_one_label_a_value, with_original_year, with_sites
from stylegen._text.dois import SPACED_DOI_RESOLVER, SPACED_DOI_START
from stylegen._text.span_trimming import trim
from stylegen._text.vocabulary import THESES, has_only, mentions, pattern

_RENAMED = {
    "collaboration": "author",
    "citation-number": "marker", "container-title": "booktitle", "collection-title": "series",
    "location": "address", "tech": "genre", "issue": "number",
    "organization": "institution", "biblscope": "volume",
    "biblstruct": "note", "director": "note", "producer": "note", "medium": "note", "source": "note",
}  # fmt: skip
_KNOWN = {*LABELS, "date", "idno"}  # the last two are not ours, and are split into labels that are

# These allow stray spaces, since the corpora's text often comes from PDFs. An eprint is 2101.01234 or hep-th/9901001.
_IDENTIFIERS = re.compile(
    rf"(?P<doi>\b{SPACED_DOI_START}\S+)"
    r"|(?P<url>(?:https?://|www\.)\S+)"
    r"|(?P<eprint>(?<![\d.])\d\d[01]\d ?\. ?\d{4,5}(?:v\d)?|(?:\b|(?<=arXiv))[a-z-]{2,10}(?:\.[A-Z]{2})? ?/ ?\d{7})\b"
    r"|(?:PMC?ID ?:? ?|(?=PMC\d))(?P<pmid>(?:PMC ?)?\d+)"
    r"|ISBN ?:? ?(?P<isbn>\d[\d-]{8,15}[\dX])"
    r"|ISSN ?:? ?(?P<issn>\d{4}-\d{3}[\dX])"
)
_DATE_WORD = rf"(?:\d{{1,4}}(?:st|nd|rd|th|er)?|{MONTH})"
_ACCESS_DATE = re.compile(rf"{pattern('accessed')} ?:? ?(?P<urldate>{_DATE_WORD}(?:[-/., ]{{1,3}}{_DATE_WORD}){{1,2}})")
_LINK_CUES = ("available", "accessed", "online", "medium", "identifier", "in", "filler")
_EDITION = re.compile(rf"\w{{1,7}}(?:\.? ?{pattern('edition')}|[Ee]dition)\.?")
_REVIEW_NUMBER = re.compile(r"MR ?\d|Zbl|UCI|Article", re.IGNORECASE)  # unlike other idno, not a report's number
_DOI_LINK = re.compile(SPACED_DOI_RESOLVER)
_CHAPTER = re.compile(r"(?i:chapter|chap\.|ch\.) ?\d")
_SECTION_LETTER = re.compile(r"[A-G]\d")
_CHAPTER_AND_BOOK = re.compile(r'["“](?P<title>[^"“”]+)(?:["”]\.|\.["”]) (?P<booktitle>[A-Z][^"“”]+)')
_FIRST_DIGIT = re.compile(r"\d")
_REPEATED_AUTHOR_DASH = re.compile(r"[—―─_]{2,}|[-–]{3,}")
_TRANSLATED = re.compile(r"(?i:translated by|trans\.) (?=[A-Z][^,;:()\d]{3,40}\Z)")
_LONGEST_GENRE = 50


def is_foreign(reference: Reference) -> bool:
    """Whether a reference has a label that is not ours."""
    return any(span.label not in LABELS for span in reference.spans)


def unknown_labels(reference: Reference) -> set[str]:
    """Labels that neither we nor the corpora that we know use. They become ``note``."""
    return {label for label, _, _ in reference.spans if _our_label(label) is None}


@lru_cache(maxsize=256)
def _our_label(label: str) -> str | None:
    """The nearest known label, since corpora have misspelt ones such as "publishe"."""
    nearest = get_close_matches(label.lower(), [*_KNOWN, *_RENAMED], n=1, cutoff=0.85)
    return _RENAMED.get(nearest[0], nearest[0]) if nearest else None


def harmonise(reference: Reference) -> Reference:
    """The same text, with our labels and with spans that begin and end where ours do."""
    text = reference.text
    has_container = any(_our_label(span.label) in ("journal", "booktitle") for span in reference.spans)
    spans = [part for span in reference.spans for part in _convert(text, span, has_container)]
    spans = _with_section_letters(text, spans)
    spans = _with_organisation_as_author(spans)
    spans = _with_issuer(text, spans)
    spans = with_sites(text, spans)
    spans = with_original_year(text, spans)
    spans = with_access_date(text, spans)
    return with_one_label_a_value(replace(reference, spans=tuple(spans)))


def _convert(text: str, source: Span, has_container: bool = True) -> Iterator[Span]:
    """Rename, trim and split one span. ``has_container`` says whether the reference has a journal or a book title."""
    label = _our_label(source.label) or "note"
    if label == "url" and _DOI_LINK.search(text, source.start, source.end):
        label = "doi"
    renamed = source._replace(label=label)
    if label == "marker":
        yield renamed
    elif (span := trim(text, renamed)) is None:
        # Only punctuation is left. That is a field only if it stands for a repeated author (———).
        if label == "author" and (dash := _REPEATED_AUTHOR_DASH.search(text, source.start, source.end)):
            yield Span(label, *dash.span())
    elif span.label == "title" and not has_container:
        yield from _split_title(text, span)
    else:
        yield from _split_by_label(text, span)


def _split_title(text: str, span: Span) -> list[Span]:
    """Split a title that holds both a chapter in quotation marks and its book."""
    both = _CHAPTER_AND_BOOK.fullmatch(text, span.start, span.end)
    if not both:
        return [span]
    parts = (trim(text, Span(label, *both.span(label))) for label in ("title", "booktitle"))
    return [part for part in parts if part]


def _split_by_label(text: str, span: Span) -> Iterable[Span]:
    """The fields of ours that a trimmed span holds. Most spans hold just one."""
    match span.label:
        case "date":
            return split_date(text, span)
        case "volume":
            return split_volume(text, span)
        case "pages" if _CHAPTER.match(text, span.start):
            return split_volume(text, span)
        case "note" | "idno":
            return _split_note(text, span)
        case "isbn" if "ISSN" in text[span.start : span.end]:
            return _split_note(text, span._replace(label="note"))
        case "genre":
            return _label_remark(text, span)
        case "version" | "origyear" if digit := _FIRST_DIGIT.search(text, span.start, span.end):
            return [span._replace(start=digit.start())]
    return [span]


def _split_note(text: str, span: Span) -> Iterator[Span]:
    """The identifiers and access dates in a note, and what lies between them."""
    matches = [
        match for pattern in (_IDENTIFIERS, _ACCESS_DATE) for match in pattern.finditer(text, span.start, span.end)
    ]
    at = span.start
    for match in sorted(matches, key=re.Match.start):
        label = str(match.lastgroup)
        if match.start() >= at and (found := trim(text, Span(label, *match.span(label)))):
            yield from _label_remark(text, Span(span.label, at, match.start()))
            yield from _convert(text, found)
            at = match.end()
    yield from _label_remark(text, Span(span.label, at, span.end))


def _label_remark(text: str, span: Span) -> Iterator[Span]:
    """Label free text as an edition, a translator or a genre if it reads as one. Mere cue words get no span."""
    value = text[span.start : span.end]
    if has_only(value, *_LINK_CUES):
        return
    if _EDITION.fullmatch(value):
        label = "edition"
    elif _TRANSLATED.match(value):
        label = "translator"
    elif span.label == "idno":
        label = "note" if _REVIEW_NUMBER.match(value) else "genre"
    elif len(value) <= _LONGEST_GENRE and _issuer_label(value):
        label = "genre"
    else:
        label = span.label
    if trimmed := trim(text, span._replace(label=label)):
        yield trimmed


def _issuer_label(genre: str) -> str | None:
    """The label of whoever issues a thesis, a report or a patent. None for any other work."""
    if mentions(genre, *THESES):
        return "school"
    return "institution" if mentions(genre, "report", "patent") else None


def _with_section_letters(text: str, spans: list[Span]) -> list[Span]:
    """Move the letter in "Phys. Rev. D59" from the volume to the journal's name."""
    for index, (journal, volume) in enumerate(pairwise(spans)):
        if (journal.label, volume.label) == ("journal", "volume") and _SECTION_LETTER.match(
            text, volume.start, volume.end
        ):
            letter_end = volume.start + 1
            spans[index : index + 2] = journal._replace(end=letter_end), volume._replace(start=letter_end)
    return spans


def _with_organisation_as_author(spans: list[Span]) -> list[Span]:
    """An institution or a publisher that opens a reference with a title and no author is its author."""
    fields = [span for span in spans if span.label != "marker"]
    labels = {span.label for span in fields}
    if "title" in labels and "author" not in labels and fields[0].label in ("institution", "publisher"):
        return [span._replace(label="author") if span is fields[0] else span for span in spans]
    return spans


def _with_issuer(text: str, spans: list[Span]) -> list[Span]:
    """The publisher of a thesis is labelled ``school``, and that of a report or a patent ``institution``."""
    genre = " ".join(text[start:end] for label, start, end in spans if label == "genre")
    issuer = _issuer_label(genre)
    if not issuer:
        return spans
    return [span._replace(label=issuer) if span.label in ("publisher", "institution") else span for span in spans]
