"""A citation that was found in a manuscript's text. All places are offsets in that text."""

from typing import Literal, NamedTuple

from stylegen._convert.source_citations.locators import Locator
from stylegen._convert.warning import WarningLevel

CitationSetting = Literal["alone", "inside", "narrative"]


class WorkInCitation(NamedTuple):
    number: int
    """Its place in the old list, from 1."""
    locator: Locator | None = None


class TextCitation(NamedTuple):
    """A citation whose works are known, and which can therefore be written anew."""

    start: int
    end: int
    works: tuple[WorkInCitation, ...]
    setting: CitationSetting
    """``alone`` is (Bell, 2010) or [3], with the brackets. ``inside`` shares its brackets with other words, which are
    no part of it. ``narrative`` is the part after the name in Bell (2010) or Bell [3], with the space."""
    names: tuple[int, int] | None = None
    """For a narrative citation, the place of the names, without any "’s"."""
    lead_in: str = ""
    """The words in "[see 3]"."""
    tail: str = ""
    """The ", " of "Bell (2010, my italics)". It ends the citation, and the brackets go on."""
    is_numeric: bool = False
    doubt: str | None = None
    """Why a person should look at it, if its works are only a guess."""

    @property
    def first(self) -> int:
        """Where it begins, with its names."""
        return self.names[0] if self.names else self.start


class LeftCitation(NamedTuple):
    """What is or may be a citation, but stays as it is."""

    start: int
    end: int
    reason: str
    level: WarningLevel = "doubt"


class FoundCitations(NamedTuple):
    matched: list[TextCitation]
    left: list[LeftCitation]

    @property
    def cited(self) -> set[int]:
        return {work.number for citation in self.matched for work in citation.works}

    def covers(self, start: int, end: int) -> bool:
        """Whether any citation overlaps this stretch."""
        is_matched = any(one.first < end and start < one.end for one in self.matched)
        return is_matched or any(one.start < end and start < one.end for one in self.left)
