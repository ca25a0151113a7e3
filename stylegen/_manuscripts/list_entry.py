"""One entry of the reference list, as the rules of ``check`` and the matching of citations see it.

A ``ListEntry`` wraps a parsed record. It says where things stand in the text, since a finding points at a place, and
it hides the spans of which the parser was unsure.
"""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import PEOPLE_LABELS, Reference, Span
from stylegen._manuscripts.listed_names import ListedName, find_names, is_surely_person
from stylegen._manuscripts.spans_from_punctuation import DATE_AFTER_AUTHORS, ROLES, corrected_spans
from stylegen._records.record import Record
from stylegen._records.values.markers import MARKER
from stylegen._records.values.people import leading_dashes
from stylegen._text.dois import DOI, DOI_LABEL, DOI_RESOLVER
from stylegen._text.folding import comparable
from stylegen._text.kinds import KINDS
from stylegen._text.years import YEAR, YEAR_DIGITS

ARTICLE, PERIODICAL, CHAPTER, BOOK, OTHER = "article", "periodical", "chapter", "book", "other"
"""The values of ``ListEntry.form``. An ARTICLE is in a scholarly journal, a PERIODICAL in a magazine or newspaper."""
# "et al." in any spelling, right or wrong, with the comma or "and" before it.
ET_AL = lazy_pattern(r"(?P<before>,? ?(?:(?:&|and) )?)(?P<words>\b[Ee]t\.? ?[Aa]ll?\b\.?|(?:\band|…) others\b)")
UNDATED = lazy_pattern(r"\b[Nn]\. ?d\b\.?|(?<=\()(?i:n\.? ?d\.?)(?=\))|\b(?i:no date|undated)\b")
FORTHCOMING = lazy_pattern(r"\bin press\b|\bforthcoming\b|\bto appear\b|\bin prep|\bsubmitted\b", re.IGNORECASE)

# Below this certainty in a span, a rule that read it would more often report the parser's error than the author's.
_RELIABLE_CERTAINTY = 0.6
# The first of two words is a given name if the log odds that it is a family name, as in "Goldman Sachs", are below
# this. Firms with names like a person's write web pages, but few books and fewer articles.
_GIVEN_NAME_LIMITS = {ARTICLE: 3.0, CHAPTER: 3.0, PERIODICAL: 2.0, BOOK: 1.0, OTHER: -0.5}
_DOI_PREFIX = rf"(?i:\bdoi:? ?)?(?:{DOI_RESOLVER})?(?:{DOI_LABEL})?"
_URL = r"(?:https?://|ftp://|\bwww\.)\S+"
_BARE_URL = r"\b(?:[a-z\d-]{1,60}\.){1,5}[a-z]{2,4}/\S+"  # example.org/tides
_LINK = lazy_pattern(rf"{_DOI_PREFIX}(?P<doi>\b{DOI})|{_URL}|{_BARE_URL}")
_OPENING_BRACKETS = {")": "(", "]": "[", ">": "<"}
_COURT_CASE = r"[^,(“\"]{2,60} v\.? [A-Z][^,(“\"]{1,60}[,(]"  # Lind v. Okafor,
_STATUTE = r"[^,.(“\"]{2,80} Act,? (?:of )?\d{4}"  # Harbours Act 1964
_LAW = lazy_pattern(rf"{_COURT_CASE}|{_STATUTE}")
_OPENING_QUOTES = "“\"‘'"
_CLOSING_QUOTE = lazy_pattern(r"[.,?!]?[’']? ?[”\"]|[.,?!]?[’'](?!\w)")
_FIELDS_NOT_IN_BOOKS = (
    "journal", "booktitle", "school", "genre", "institution", "website", "version", "eprint", "url", "month",
)  # fmt: skip


class LinkPlace(NamedTuple):
    """The place of a URL or a DOI in a reference's text."""

    start: int
    end: int
    doi_start: int | None
    """Where the DOI proper begins, after "doi:" or "https://doi.org/". None for any other link."""


class QuotePlaces(NamedTuple):
    """The places of the two quotation marks round a title."""

    opening: int
    closing: int


class ListEntry:
    """A parsed reference. All places are offsets in ``text``."""

    def __init__(self, number: int, record: Record) -> None:
        self.number = number
        """Its place in the list, from 1."""
        self.record, self.text = record, record.text
        self.marker: str = _marker(record.reference)
        """The number or label before the reference, such as "[3]". Empty if there is none."""
        self.start = len(self.text) - len(self.text[len(self.marker) :].lstrip())
        """Where the text begins, after the marker."""
        self._certainties = corrected_spans(record.reference, self.start, record.confidence)
        self.spans = list(self._certainties)
        self.reference = replace(record.reference, spans=tuple(self.spans))

    def has(self, *labels: str) -> bool:
        """Whether the parser saw any of these fields, however unsure it was."""
        return any(span.label in labels for span in self.spans)

    def span(self, label: str) -> Span | None:
        """The first span with this ``label``, if it is reliable."""
        span = self._first_span(label)
        return span if span and self.is_reliable(span) else None

    def _first_span(self, label: str) -> Span | None:
        return next((span for span in self.spans if span.label == label), None)

    def is_reliable(self, span: Span) -> bool:
        return self._certainties.get(span, 1.0) >= _RELIABLE_CERTAINTY

    def text_of(self, span: Span) -> str:
        return self.text[span.start : span.end]

    def span_after(self, span: Span) -> Span:
        """The next span, or an empty one at the end."""
        later = (other for other in self.spans if other.start >= span.end)
        return next(later, Span("", len(self.text), len(self.text)))

    def span_before(self, span: Span) -> Span:
        """The previous span, or an empty one at the start."""
        earlier = (other for other in reversed(self.spans) if other.end <= span.start)
        return next(earlier, Span("", self.start, self.start))

    def is_in_title(self, place: int) -> bool:
        return any(span.start <= place < span.end for span in self.spans if span.label in ("title", "booktitle"))

    def is_in_link(self, place: int) -> bool:
        return any(link.start <= place < link.end for link in self.links)

    @cached_property
    def form(self) -> str:
        """The kind of work, as far as it decides the form of a reference. OTHER wherever that is unsure."""
        if self.span("journal"):
            is_scholarly = self.span("volume") or self.record.kind == "article-journal"
            return ARTICLE if is_scholarly and self.has("volume", "pages", "doi") else PERIODICAL
        if self.span("booktitle") and KINDS[self.record.kind].is_contribution:
            return CHAPTER if self.has("editor", "pages") and self.span("title") else OTHER
        return BOOK if self._is_printed_book() else OTHER

    def _is_printed_book(self) -> bool:
        if self.record.kind != "book" or not self.span("publisher") or not self.span("title"):
            return False
        has_description = "[" in self.text[self.start :]  # such as "[Audiobook]"
        return not has_description and not self.has(*_FIELDS_NOT_IN_BOOKS)

    @cached_property
    def is_law(self) -> bool:
        """Cases and statutes are cited in their own way, in every style."""
        return KINDS[self.record.kind].is_legal or bool(_LAW.match(self.text, self.start))

    @cached_property
    def links(self) -> list[LinkPlace]:
        """The URLs and DOIs outside the titles."""
        return [_link_place(match) for match in _LINK.finditer(self.text) if not self.is_in_title(match.start())]

    @cached_property
    def author_dashes(self) -> tuple[int, int] | None:
        """The place of the dashes (———) that stand for the previous reference's authors."""
        count, end = leading_dashes(self.text[self.start :])
        return (self.start, self.start + end) if count else None

    @cached_property
    def author_span(self) -> Span | None:
        """The people or the organisation with whom the reference begins. They may also be editors or translators."""
        if not self.spans:
            return None
        first = self.spans[0]
        begins_with_people = first.label in PEOPLE_LABELS and first.start <= self.start + 1
        return first if begins_with_people and self.is_reliable(first) else None

    @cached_property
    def et_al(self) -> re.Match[str] | None:
        """The words "et al." in the author span, or straight after it."""
        span = self.author_span
        if not span:
            return None
        match = ET_AL.search(self.text, span.start, span.end + len(", and others"))
        return match if match and match.start() <= span.end + 1 else None

    @cached_property
    def authors_end(self) -> int:
        """Where the authors end, with their "et al.". If there are none, where the text begins."""
        if not self.author_span:
            return self.author_dashes[1] if self.author_dashes else self.start
        return max(self.author_span.end, self.et_al.end() if self.et_al else 0)

    @cached_property
    def role_end(self) -> int:
        """As ``authors_end``, but after a role such as "(Ed.)"."""
        match = ROLES.match(self.text, self.authors_end)
        return match.end() if match else self.authors_end

    @cached_property
    def date_after_authors(self) -> re.Match[str] | None:
        """A date straight after the authors, or after a title in their place. See ``DATE_AFTER_AUTHORS`` for groups."""
        if self.author_span or self.author_dashes:
            return DATE_AFTER_AUTHORS.match(self.text, self.authors_end)
        if not self.spans or self.spans[0].label != "title":
            return None
        date = DATE_AFTER_AUTHORS.match(self.text, self.spans[0].end)
        return date if date and date["bracketed"] else None

    @cached_property
    def years(self) -> list[re.Match[str]]:
        """Each year in the text that may be the year of publication."""
        return [year for year in YEAR.finditer(self.text) if self._may_be_publication_year(year.start())]

    def _may_be_publication_year(self, place: int) -> bool:
        is_original_year = self.text.endswith("published ", 0, place)  # "(Original work published 1921)"
        if is_original_year or self.is_in_link(place):
            return False
        around = (span for span in self.spans if span.start <= place < span.end)
        return not any(span.label in ("urldate", "title") and self.is_reliable(span) for span in around)

    @cached_property
    def cited_year(self) -> str:
        """The year as a citation gives it, with its letter: "2005a". Empty if there is none."""
        if match := self.date_after_authors:
            date = match["bracketed"] or match["bare"]
        elif span := self._first_span("year"):
            date = self.text[span.start : span.end + 2]  # with room for a letter, and for what shows that it is one
        else:
            return ""
        year = re.search(rf"{YEAR_DIGITS}(?:[a-z]\b)?", date)
        return year[0] if year else ""

    @cached_property
    def marker_number(self) -> int | None:
        """The number in its marker."""
        number = re.fullmatch(r"\W*(\d{1,4})\W*", self.marker)
        return int(number[1]) if number else None

    def names(self, span: Span) -> list[ListedName]:
        """The names in a ``span``. Empty unless they are surely people's."""
        names = find_names(self.text, span)
        is_article, limit = self.form == ARTICLE, _GIVEN_NAME_LIMITS[self.form]
        has_person = any(
            is_surely_person(self.text, name, is_article=is_article, given_name_limit=limit) for name in names
        )
        return names if has_person else []

    @cached_property
    def authors(self) -> list[ListedName]:
        """The people in the author span. Empty if it names an organisation."""
        return self.names(self.author_span) if self.author_span else []

    @cached_property
    def surnames(self) -> tuple[str, ...]:
        """The surnames of the record's authors, or else of its editors, without case and accents."""
        people = self.record.people("author") or self.record.people("editor")
        return tuple(comparable(person.surname) for person in people)

    @cached_property
    def quotes(self) -> QuotePlaces | None:
        """The quotation marks round the whole title. The parser may have put them inside its span or outside."""
        title = self.span("title")
        if not title:
            return None
        places = (title.start - 1, title.start)
        opening = next((place for place in places if place >= 0 and self.text[place] in _OPENING_QUOTES), None)
        ending = _CLOSING_QUOTE.match(self.text, title.end) or _CLOSING_QUOTE.match(self.text, title.end - 1)
        if opening is None or not ending:
            return None
        closing = ending.end() - 1
        # The title “Yes” and “no” begins and ends with a mark, but is not enclosed.
        is_enclosed = opening < title.start or not re.search('[”"]', self.text[opening + 1 : closing])
        return QuotePlaces(opening, closing) if is_enclosed else None


def most_have_markers(entries: Sequence[ListEntry]) -> bool:
    """Whether more than half of the ``entries`` begin with a number or a label."""
    return 2 * sum(bool(entry.marker) for entry in entries) > len(entries)


def _marker(reference: Reference) -> str:
    if marker := MARKER.match(reference.text):
        return marker[0].rstrip()
    first = reference.spans[0] if reference.spans else None
    return reference.text[: first.end] if first and first.label == "marker" else ""


def _link_place(match: re.Match[str]) -> LinkPlace:
    link = match[0]
    while _ends_with_sentence_punctuation(link):
        link = link[:-1]
    return LinkPlace(match.start(), match.start() + len(link), match.start("doi") if match["doi"] else None)


def _ends_with_sentence_punctuation(link: str) -> bool:
    """A closing bracket belongs to the link only if the link also opens it."""
    last = link[-1]
    if last in _OPENING_BRACKETS:
        return link.count(_OPENING_BRACKETS[last]) < link.count(last)
    return last in '.,;:”"'
