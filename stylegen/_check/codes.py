"""The codes of ``check``'s findings. Every rule reports one, and the front ends look up those given to ``--ignore``.

People ignore findings by these names, so a code is never renamed or given a new meaning.
"""

from collections.abc import Iterable
from difflib import get_close_matches
from typing import NamedTuple

from stylegen._base.errors import UsageError


class FindingCode(NamedTuple):
    about: str
    kind: str = "style"
    scope: str | None = None
    """The references that could have this finding, by a name from ``rules.conventions``.

    If most of them have it, it may be the publisher's own convention. None for what is always a mistake.
    """
    is_universal: bool = False
    """Whether every style would object to it. If not, its message names the manual that does."""


CODES = {
    "name-order": FindingCode("family name first or last", scope="people"),
    "initials": FindingCode("initials or full given names; their stops and spaces", scope="people"),
    "name-capitals": FindingCode("a family name in capitals or in lower case", scope="people"),
    "name-separator": FindingCode("the sign between authors", scope="three people"),
    "and-sign": FindingCode("“and”, “&” or neither before the last author", scope="two people"),
    "comma-before-and": FindingCode("the comma before “and” or “&”", scope="two people"),
    "et-al": FindingCode("how many authors are named; the spelling of “et al.”", scope="many people"),
    "author-end": FindingCode("the sign after the authors", scope="same kind of author"),
    "repeated-author": FindingCode("dashes or the name, for an author’s later works"),
    "editors": FindingCode("editors’ names and their label", scope="edited"),
    "date-place": FindingCode("the date after the authors, or near the end", scope="any"),
    "date-punctuation": FindingCode("brackets round the date, and the sign after it", scope="any"),
    "date-form": FindingCode("the order of day, month and year; short months; “n.d.”", scope="full date"),
    "year-letter": FindingCode("2005a without 2005b; two works that need letters", kind="order"),
    "title-case": FindingCode("title case or sentence case", scope="same form"),
    "title-quotes": FindingCode("quotation marks round a title", scope="same form"),
    "title-end": FindingCode("the sign after a title", scope="same form"),
    "italics": FindingCode("what is italic", scope="same form"),
    "journal-name": FindingCode("a journal’s capitals; its name in full or abbreviated", scope="same form"),
    "journal-numbers": FindingCode("the form of volume, issue and pages", scope="same form"),
    "page-label": FindingCode("“p.” or “pp.”", scope="same form"),
    "page-range": FindingCode("a range’s dash and digits", scope="same form"),
    "chapter-in": FindingCode("“In” before a chapter’s book", scope="same form"),
    "edition": FindingCode("the form of an edition", scope="edition"),
    "publisher-place": FindingCode("the publisher’s city: unwanted, lacking or misplaced", scope="same form"),
    "publisher-name": FindingCode("“Inc.”, “UP”, or a publisher who is the author", scope="same form"),
    "doi-form": FindingCode("“doi:” or “https://doi.org/”", scope="doi"),
    "link-label": FindingCode("“Retrieved from”, “Available at:” and angle brackets", scope="link"),
    "link-private": FindingCode("a link that needs a library’s login, or your own computer", is_universal=True),
    "doi-impossible": FindingCode("a DOI that cannot be one", kind="fact", is_universal=True),
    "doi-shared": FindingCode("two works with one DOI", kind="fact", is_universal=True),
    "future-year": FindingCode("a year that has not come", kind="fact", is_universal=True),
    "access-date": FindingCode("the day of access: unwanted, lacking or mislabelled", scope="url"),
    "extra-words": FindingCode("“Print.”, “n.p.”, “Dr.”, an ISBN, “Ibid.”", scope="any"),
    "final-stop": FindingCode("the full stop at the end, or after a link", scope="same ending"),
    "punctuation": FindingCode("doubled signs, wrong spaces, a bracket left open", is_universal=True),
    "paragraphs": FindingCode("a reference that may be half of another, or two", is_universal=True),
    "other-style": FindingCode("a reference in another style altogether"),
    "style-form": FindingCode("a departure from a style that has no rules here, or from the list’s habits"),
    "missing-field": FindingCode("a field that this kind of work needs", kind="missing"),
    "duplicate": FindingCode("a work that is listed twice", kind="duplicate", is_universal=True),
    "list-order": FindingCode("alphabetical order, and the order of one author’s works", kind="order"),
    "numbering": FindingCode("numbers that skip or repeat", kind="order", is_universal=True),
    "marker": FindingCode("“[1]”, “1.” or no number", scope="any"),
    "not-listed": FindingCode("cited in the text, but not in the list", kind="citation"),
    "not-cited": FindingCode("in the list, but never cited", kind="citation"),
    "cited-year": FindingCode("cited with another year", kind="citation"),
    "cited-name": FindingCode("cited with another spelling, or other authors", kind="citation"),
    "cited-form": FindingCode("the form of a citation: “and” or “&”, commas, “et al.”", kind="citation"),
    "cited-order": FindingCode("numbered in another order than that of first citation", kind="citation"),
}


def known_codes(names: str | Iterable[str]) -> frozenset[str]:
    """The codes that ``names`` stand for. Each is a code or a kind, or several with commas between."""
    joined = names if isinstance(names, str) else ",".join(names)
    codes: set[str] = set()
    for name in joined.replace(",", " ").split():
        meant = {code for code, facts in CODES.items() if name in (code, facts.kind)}
        if not meant:
            hint = "".join(f"did you mean {close}? " for close in get_close_matches(name, CODES, 1))
            raise UsageError(f"unknown code {name!r}; {hint}choose from {', '.join(CODES)}")
        codes |= meant
    return frozenset(codes)
