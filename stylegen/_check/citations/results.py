"""What ``check`` gets from matching a text with its list by one system of citing, such as numbers or author-year."""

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


class CitationMatches(NamedTuple):
    cited: set[int]
    """The numbers of the references that the text cites."""
    findings: list[CitationFinding]
    citation_count: int
    cites_numbers: bool = False
