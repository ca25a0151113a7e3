"""One reference as the rules see it: the parser's spans, with what the text itself shows beyond doubt."""

import re
from dataclasses import replace
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import PEOPLE_LABELS, Reference, Span
from stylegen._check.anchors import HEAD_DATE, ROLES, anchored
from stylegen._records.gaps import MARKER
from stylegen._records.name_parts import find_name_parts
from stylegen._records.people import leading_dashes
from stylegen._records.record import Record
from stylegen._text.capitals import common_words
from stylegen._text.names.odds import family_odds
from stylegen._text.names.printed import read_people
from stylegen._text.years import YEAR, YEAR_DIGITS

ARTICLE, PERIODICAL, CHAPTER, BOOK, OTHER = "article", "periodical", "chapter", "book", "other"
ET_AL = lazy_pattern(r"(?P<before>,? ?(?:(?:&|and) )?)(?P<words>\b[Ee]t\.? ?[Aa]ll?\b\.?|(?:\band|…) others\b)")
UNDATED = lazy_pattern(r"\b[Nn]\. ?d\b\.?|(?<=\()(?i:n\.? ?d\.?)(?=\))|\b(?i:no date|undated)\b")
FORTHCOMING = lazy_pattern(r"\bin press\b|\bforthcoming\b|\bto appear\b|\bin prep|\bsubmitted\b", re.IGNORECASE)

# Below this belief in a span, a rule that read it would more often report the parser's error than the author's.
_BELIEVED = 0.6
_MANY_PEOPLE = 6
# The log odds that the first of two words is a family name, as in "Goldman Sachs".
_GIVEN_NAME_BELOW = {ARTICLE: 3.0, CHAPTER: 3.0, PERIODICAL: 2.0, BOOK: 1.0, OTHER: -0.5}
_LINK = lazy_pattern(
    r"(?P<prefix>(?i:\bdoi:? ?)?(?:(?:https?://)?(?:dx\.|www\.)?doi\.org/)?(?i:doi: ?)?)(?P<doi>\b10\.\d{4,9}/\S+)"
    r"|(?:https?://|ftp://|\bwww\.)\S+|\b(?:[a-z\d-]{1,60}\.){1,5}[a-z]{2,4}/\S+"
)
_CLOSERS = {")": "(", "]": "[", ">": "<"}
_LAW = lazy_pattern(r"[^,(“\"]{2,60} v\.? [A-Z][^,(“\"]{1,60}[,(]|[^,.(“\"]{2,80} Act,? (?:of )?\d{4}")
_OPENING = "“\"‘'"
_CLOSING = lazy_pattern(r"[.,?!]?[’']? ?[”\"]|[.,?!]?[’'](?!\w)")
_NOT_A_BOOK = ("journal", "booktitle", "school", "genre", "institution", "website", "version", "eprint")


class Name(NamedTuple):
    """A person's name, as printed."""

    start: int
    end: int
    family: str
    given: str
    is_family_first: bool
    has_suffix: bool


class Link(NamedTuple):
    start: int
    end: int
    doi_start: int | None
    """Where the DOI proper begins, after "doi:" or "https://doi.org/"."""


class Quotes(NamedTuple):
    """The places of the two marks round a title."""

    opening: int
    closing: int


def _marker(reference: Reference) -> str:
    if marker := MARKER.match(reference.text):
        return marker[0].rstrip()
    first = reference.spans[0] if reference.spans else None
    return reference.text[: first.end] if first and first.label == "marker" else ""


def _link(match: re.Match[str]) -> Link:
    """Without the signs of the sentence at its end."""
    address = match[0]
    while (last := address[-1]) in '.,;:”"' or address.count(_CLOSERS.get(last, last)) < address.count(last):
        address = address[:-1]
    return Link(match.start(), match.start() + len(address), match.start("doi") if match["doi"] else None)


class Item:
    """``number`` is its place in the list, from 1."""

    def __init__(self, number: int, record: Record) -> None:
        self.number, self.record, self.text = number, record, record.text
        reference = record.reference
        self.marker: str = _marker(reference)
        self.start = len(self.text) - len(self.text[len(self.marker) :].lstrip())
        """Where the text begins, after the marker."""
        self._beliefs = anchored(reference, self.start, record.confidence)
        self.spans = list(self._beliefs)
        self.reference = replace(reference, spans=tuple(self.spans))

    def has(self, *labels: str) -> bool:
        """Whether the parser saw any of these fields, however faintly."""
        return any(span.label in labels for span in self.spans)

    def span(self, label: str) -> Span | None:
        """The first span with this ``label``, if it can be believed."""
        span = next((span for span in self.spans if span.label == label), None)
        return span if span and self.believes(span) else None

    def believes(self, span: Span) -> bool:
        return self._beliefs.get(span, 1.0) >= _BELIEVED

    def value(self, span: Span) -> str:
        return self.text[span.start : span.end]

    def after(self, span: Span) -> Span:
        """The next span, or an empty one at the end."""
        return next((other for other in self.spans if other.start >= span.end), Span("", *[len(self.text)] * 2))

    def before(self, span: Span) -> Span:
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
            return ARTICLE if is_scholarly and (self.has("volume", "pages", "doi")) else PERIODICAL
        if self.span("booktitle") and self.record.kind in ("chapter", "paper-conference"):
            return CHAPTER if self.has("editor", "pages") and self.span("title") else OTHER
        is_printed = self.span("publisher") and self.span("title") and not self.has(*_NOT_A_BOOK, "url", "month")
        return BOOK if is_printed and self.record.kind == "book" and "[" not in self.text[self.start :] else OTHER

    @cached_property
    def is_law(self) -> bool:
        """Cases and statutes are cited in their own way, in every style."""
        return self.record.kind in ("legal_case", "legislation") or bool(_LAW.match(self.text, self.start))

    @cached_property
    def links(self) -> list[Link]:
        found = (match for match in _LINK.finditer(self.text) if not self.is_in_title(match.start()))
        return [_link(match) for match in found]

    @cached_property
    def dashes(self) -> tuple[int, int] | None:
        """The place of the dashes that stand for the previous reference's authors."""
        count, end = leading_dashes(self.text[self.start :])
        return (self.start, self.start + end) if count else None

    @cached_property
    def lead(self) -> Span | None:
        """The people or the body with whom the reference begins."""
        first = self.spans[0] if self.spans else None
        is_lead = first and first.label in PEOPLE_LABELS and first.start <= self.start + 1
        return first if first and is_lead and self.believes(first) else None

    @cached_property
    def et_al(self) -> re.Match[str] | None:
        """ "et al." in the lead, or straight after it."""
        if not self.lead:
            return None
        match = ET_AL.search(self.text, self.lead.start, self.lead.end + len(", and others"))
        return match if match and match.start() <= self.lead.end + 1 else None

    @cached_property
    def lead_end(self) -> int:
        """Where the lead ends, with its "et al."."""
        if not self.lead:
            return self.dashes[1] if self.dashes else self.start
        return max(self.lead.end, self.et_al.end() if self.et_al else 0)

    @cached_property
    def role_end(self) -> int:
        """Where the lead ends, with a role such as "(Ed.)"."""
        match = ROLES.match(self.text, self.lead_end)
        return match.end() if match else self.lead_end

    @cached_property
    def head_date(self) -> re.Match[str] | None:
        """A date straight after the lead, or after a title in its place. See ``anchors.HEAD_DATE`` for the groups."""
        if self.lead or self.dashes:
            return HEAD_DATE.match(self.text, self.lead_end)
        first = self.spans[0] if self.spans else None
        date = HEAD_DATE.match(self.text, first.end) if first and first.label == "title" else None
        return date if date and date["bracketed"] else None

    @cached_property
    def years(self) -> list[re.Match[str]]:
        """What may be the year of publication: any outside the links and the day of access."""
        skipped = [span for span in self.spans if span.label in ("urldate", "title") and self.believes(span)]
        return [
            year
            for year in YEAR.finditer(self.text)
            if not self.text.endswith("published ", 0, year.start())
            if not self.is_in_link(year.start()) and not any(span.start <= year.start() < span.end for span in skipped)
        ]

    @cached_property
    def dated(self) -> str:
        """The year as a citation gives it, with its letter: "2005a". Empty if there is none."""
        head = self.head_date
        year = next((span for span in self.spans if span.label == "year"), None)
        date = (head["bracketed"] or head["bare"]) if head else self.text[year.start : year.end + 2] if year else ""
        found = re.search(rf"{YEAR_DIGITS}(?:[a-z]\b)?", date)
        return found[0] if found else ""

    @cached_property
    def listed_as(self) -> int | None:
        """The number in its marker."""
        number = re.fullmatch(r"\W*(\d{1,4})\W*", self.marker)
        return int(number[1]) if number else None

    def names(self, span: Span) -> list[Name]:
        """The names in a ``span``, if all are surely people's. A body's name must not be inverted or shortened."""
        if re.search(r"[\[@\d]", self.value(span)):  # a user name, or a date that the parser took in
            return []
        # Names are found by their letters, and the "d" of "and" could pass for an initial.
        signed = Reference(re.sub(r"\band\b", " & ", self.text), (span,))
        inside = find_name_parts(signed)
        names = []
        for _, group in groupby(inside, key=lambda part: part.person):
            parts = {part.label: part for part in group}
            splits_word = any(self.text[part.start - 1 : part.start].islower() for part in parts.values())
            if "given" not in parts or "family" not in parts or splits_word:
                return []
            given, family = parts["given"], parts["family"]
            start, end = min(part.start for part in parts.values()), max(part.end for part in parts.values())
            printed = self.text[family.start : family.end], self.text[given.start : given.end]
            names.append(Name(start, end, *printed, family.start < given.start, "suffix" in parts))
        # "Alfred A." and "Stein’s" are pieces of something else.
        if any(re.fullmatch(r"\w\.?|.*['’]s", name.family) for name in names):
            return []
        if not names or re.search(r"\w", self.text[span.start : names[0].start]):
            return []
        is_body = any(person.organisation for person in read_people(self.value(span)))
        return names if not is_body and any(map(self._is_surely_person, names)) else []

    def _is_surely_person(self, name: Name) -> bool:
        if name.is_family_first:
            return "," in self.text[name.start : name.end] or len(name.family.split()) == 1 or self.form == ARTICLE
        if name.given.replace(" ", "") in ("U.S.", "U.K.", "U.N.", "US", "UK", "UN"):
            return False
        spelt = [word for word in name.given.split() if "." not in word]
        # "Ann Green" is a person, but "Red Bull" and "J. Paul Getty Museum" are not.
        is_plain_given = name.given.lower() in common_words() or len(spelt) > 1
        if is_plain_given and name.family.lower() in common_words():
            return False
        # Firms with names like a person's write web pages, but few books and fewer articles.
        return "." in name.given or not spelt or family_odds(spelt[0]) < _GIVEN_NAME_BELOW[self.form]

    @cached_property
    def authors(self) -> list[Name]:
        return self.names(self.lead) if self.lead else []

    @cached_property
    def quotes(self) -> Quotes | None:
        """The marks round the whole title."""
        title = self.span("title")
        if not title:
            return None
        opening = next((at for at in (title.start - 1, title.start) if at >= 0 and self.text[at] in _OPENING), None)
        closing = _CLOSING.match(self.text, title.end) or _CLOSING.match(self.text, title.end - 1)
        if opening is None or not closing:
            return None
        # “Yes” and “no” begins and ends with a mark, but is not enclosed.
        inner = self.text[opening + 1 : closing.end() - 1]
        is_enclosed = opening < title.start or not re.search('[”"]', inner)
        return Quotes(opening, closing.end() - 1) if is_enclosed else None

    @cached_property
    def scopes(self) -> set[str]:
        """The groups that the reference belongs to, within which a fault may be a habit. See ``codes.Code``."""
        people = len(self.authors)
        is_in = {
            "any": True,
            f"same form: {self.form}": True,
            f"same lead: {bool(people)}": bool(self.lead),
            f"same ending: {bool(self.links)}": True,
            "people": people > 0,
            "two people": people > 1 and not self.et_al,
            "three people": people > 2,
            "many people": bool(self.et_al) or people > _MANY_PEOPLE,
            "edited": self.has("editor"),
            "edition": self.has("edition"),
            "full date": self.has("month", "urldate"),
            "link": bool(self.links),
            "doi": any(link.doi_start is not None for link in self.links),
            "url": any(link.doi_start is None for link in self.links),
        }
        return {scope for scope, is_true in is_in.items() if is_true}
