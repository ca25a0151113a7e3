"""The types in which ``check`` gets a text's citations matched with its list, and a filter for repeated findings."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

NO_REFERENCE = 0
"""The number in a finding about a citation that matches no reference."""


class CitationFinding(NamedTuple):
    """A mistake in a citation. It becomes a public ``Finding`` once its page and the words round it are added."""

    code: str
    number: int
    """The number of the reference in the list, or NO_REFERENCE."""
    message: str
    """It has {place} where words such as " on page 3" belong."""
    span: tuple[int, int]
    """The citation's place in the text."""


class MatchedCitation(NamedTuple):
    """A citation by author and year that names a work of the list."""

    span: tuple[int, int]
    """From the first name to the last year, or to the bracket after it. Works that share their names share it."""
    numbers: tuple[int, ...]
    """The work's number, or several if the citation cannot tell them apart."""
    setting: str
    """As in ``DatedMention``: ``narrative``, ``enclosed`` or ``bare``."""
    names_people: bool
    is_plain: bool
    """Whether it is only names and a date, as the manuals describe it, and not inside another citation's brackets."""


class CitationMatches(NamedTuple):
    cited: set[int]
    """The numbers of the references that the text cites."""
    findings: list[CitationFinding]
    citation_count: int
    cites_numbers: bool = False
    matched: Sequence[MatchedCitation] = ()
    """Each citation that fits a work, if the text cites by author and year."""


def once_each(findings: Iterable[CitationFinding]) -> list[CitationFinding]:
    """A mistake is reported once, however often it is made."""
    first: dict[tuple[str, str], CitationFinding] = {}
    for finding in findings:
        first.setdefault((finding.code, finding.message.replace(" & ", " and ")), finding)
    return list(first.values())
