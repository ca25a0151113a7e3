"""Measures how well a record fits a reference, field by field, for the matching.

A value that the parser put in the wrong field still counts, because it is also sought in the printed text.
"""

from dataclasses import dataclass
from functools import cached_property

from stylegen._text.folding import words
from stylegen._verify.cited_work import CitedWork
from stylegen._verify.comparison import numbers
from stylegen._verify.comparison.people import NameList, name_list, pair_names
from stylegen._verify.comparison.titles import (
    WITHOUT_SUBTITLE,
    are_same_title,
    title_letters,
    title_similarity,
)
from stylegen._verify.comparison.venues import venues_agree
from stylegen._verify.work import Work, people_field, venue_in

_SHORTEST_PRINTED_TITLE = 12  # letters
_MOST_PRINTED_NAMES = 3
_IDENTIFIER_BONUS = 2.0
_SAME_STAGE_BONUS = 0.5
"""Puts the preprint first for a reference to a preprint, and the published version for any other."""


@dataclass(eq=False)
class MatchEvidence:
    """How one candidate ``work`` agrees with the reference. Each measure is worked out on first use.

    A measure is None where either lacks the field. So ``venue is False`` means that the venues differ, while
    ``not venue`` also holds if one is unknown; and ``authors == 0`` means that both name people and share none.
    """

    cited: CitedWork
    work: Work

    @cached_property
    def shares_identifier(self) -> bool:
        return not self.work.identifiers.isdisjoint(self.cited.identifiers)

    @cached_property
    def title(self) -> float | None:
        """The similarity of the titles, from 0 to 1."""
        given, found = self.cited.fields.get("title"), self.work.fields.get("title")
        if not found:
            return None
        parsed = title_similarity(given, found) if given else 0.0
        if parsed == 1 or not self.cited.is_parsed:
            return parsed if given else None
        printed = 1.0 if self.is_title_printed else self._similarity_in_text(given, found)
        return max(parsed, printed) if given or printed else None

    @cached_property
    def is_title_printed(self) -> bool:
        """Whether the record's title stands whole in the text, and is more than the start of the parsed title."""
        given, found = self.cited.fields.get("title", ""), self.work.fields.get("title", "")
        if len(title_letters(found)) < _SHORTEST_PRINTED_TITLE or are_same_title(found, venue_in(self.cited.fields)):
            return False
        if not self.cited.people.names and self.authors:  # the parsed title has run on from the people
            return title_letters(found) in self.cited.printed.letters
        has_subtitle = title_letters(found) in title_letters(given) and not self._has_other_field(given)
        return not has_subtitle and self.cited.printed.has_phrase(found)

    def _has_other_field(self, title: str) -> bool:
        """Whether the parsed ``title`` has probably run on into another field."""
        return self.cited.is_doubtful or not venue_in(self.cited.fields) or self.work.fields.get("year", "?") in title

    def _similarity_in_text(self, given: str | None, found: str) -> float:
        is_parse_unsure = not given or self.cited.is_doubtful
        return WITHOUT_SUBTITLE * self.cited.printed.similarity_within(found) if is_parse_unsure else 0.0

    @cached_property
    def found_people(self) -> NameList:
        return name_list(self.work.fields.get(people_field(self.work.fields), ""))

    @cached_property
    def name_pairs(self) -> list[int | None]:
        return pair_names(self.cited.people, self.found_people)

    @cached_property
    def authors(self) -> float | None:
        """The share of the cited people whose family name the record has."""
        found, given = self.found_people.names, self.cited.people.names
        if not found:
            return None
        paired = sum(place is not None for place in self.name_pairs) / min(len(given), len(found)) if given else 0.0
        # The parser may have missed the people, so the record's first names are also sought in the text.
        sought = found[: max(len(given), 1)][:_MOST_PRINTED_NAMES]
        printed = sum(name.family[-1] in self.cited.printed.words for name in sought) / len(sought)
        return max(paired, printed) if given or printed else None

    @cached_property
    def years_apart(self) -> int | None:
        years = (self.work.fields.get("year", ""), *self.work.other_years)
        apart = numbers.years_apart(self.cited.fields.get("year", ""), years)
        is_misparsed = (apart is None or self.cited.is_doubtful) and not self.cited.printed.words.isdisjoint(years)
        return 0 if is_misparsed else apart

    @property
    def same_year(self) -> bool | None:
        return None if self.years_apart is None else self.years_apart == 0

    @cached_property
    def venue(self) -> bool | None:
        given, fields = venue_in(self.cited.fields), self.work.fields
        agreement = venues_agree(given, venue_in(fields))
        if agreement is False and (venues_agree(given, fields.get("series", "")) or self._is_venue_printed()):
            return True
        return agreement

    def _is_venue_printed(self) -> bool:
        """Whether the venue is in the text, or in another field that the parser may have taken it for."""
        found = venue_in(self.work.fields)
        others = (self.cited.fields.get(name, "") for name in ("series", "note", "publisher", "booktitle"))
        phrases = (found, f"{found} {self.work.fields.get('volume', '')}")
        is_printed = any(map(self.cited.printed.has_phrase, phrases))
        return self.cited.is_parsed and (is_printed or any(venues_agree(other, found) for other in others))

    @cached_property
    def volume(self) -> bool | None:
        found = self.work.fields.get("volume", "")
        return self._or_printed(numbers.numbers_agree(self.cited.fields.get("volume", ""), found), found)

    @cached_property
    def first_page(self) -> bool | None:
        found = self.work.fields.get("pages", "")
        return self._or_printed(numbers.first_pages_agree(self.cited.fields.get("pages", ""), found), found)

    def _or_printed(self, agreement: bool | None, found: str) -> bool | None:
        is_misparsed = self.cited.is_doubtful and numbers.first_page(found) in self.cited.printed.words
        return True if is_misparsed else agreement

    @property
    def title_length(self) -> int:
        """The words in the record's title."""
        return len(words(self.work.fields.get("title", "")))

    @cached_property
    def score(self) -> float:
        """Ranks the records that fit. A field that agrees adds its weight, and one that differs takes it away."""
        # Titles that are half alike count as different, and only nearly equal ones get most of the weight.
        title = self.title and max(2 * self.title - 1, 0) ** 2
        weighted_agreements = [
            (6.0, title),
            (3.0, self.authors),
            (1.0, self.same_year),
            (1.5, self.venue),
            (0.5, self.volume),
            (1.5, self.first_page),
        ]
        total = sum(weight * (2 * agreement - 1) for weight, agreement in weighted_agreements if agreement is not None)
        is_same_stage = self.cited.is_preprint == self.work.is_preprint
        return total + _IDENTIFIER_BONUS * self.shares_identifier + _SAME_STAGE_BONUS * is_same_stage
