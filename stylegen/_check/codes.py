"""The codes of findings. People ignore findings by these names, so a code is never renamed or given a new meaning."""

from collections.abc import Iterable
from difflib import get_close_matches
from typing import NamedTuple

from stylegen._base.errors import UsageError


class Code(NamedTuple):
    about: str
    kind: str = "style"
    scope: str | None = None
    """The references that could have this fault, if a publisher may make it a habit. ``Item.scopes`` has the names."""


CODES = {
    "name-order": Code("family name first or last", scope="people"),
    "initials": Code("initials or full given names; their stops and spaces", scope="people"),
    "name-capitals": Code("a family name in capitals or in lower case", scope="people"),
    "name-separator": Code("the sign between authors", scope="three people"),
    "and-sign": Code("“and”, “&” or neither before the last author", scope="two people"),
    "comma-before-and": Code("the comma before “and” or “&”", scope="two people"),
    "et-al": Code("how many authors are named; the spelling of “et al.”", scope="many people"),
    "author-end": Code("the sign after the authors", scope="same lead"),
    "repeated-author": Code("dashes or the name, for an author’s later works"),
    "editors": Code("editors’ names and their label", scope="edited"),
    "date-place": Code("the date after the authors, or near the end", scope="any"),
    "date-punctuation": Code("brackets round the date, and the sign after it", scope="any"),
    "date-form": Code("the order of day, month and year; short months; “n.d.”", scope="full date"),
    "year-letter": Code("2005a without 2005b; two works that need letters", kind="order"),
    "title-case": Code("title case or sentence case", scope="same form"),
    "title-quotes": Code("quotation marks round a title", scope="same form"),
    "title-end": Code("the sign after a title", scope="same form"),
    "italics": Code("what is italic", scope="same form"),
    "journal-name": Code("a journal’s capitals; its name in full or abbreviated", scope="same form"),
    "journal-numbers": Code("the form of volume, issue and pages", scope="same form"),
    "page-label": Code("“p.” or “pp.”", scope="same form"),
    "page-range": Code("a range’s dash and digits", scope="same form"),
    "chapter-in": Code("“In” before a chapter’s book", scope="same form"),
    "edition": Code("the form of an edition", scope="edition"),
    "publisher-place": Code("the publisher’s city: unwanted, lacking or misplaced", scope="same form"),
    "publisher-name": Code("“Inc.”, “UP”, or a publisher who is the author", scope="same form"),
    "doi-form": Code("“doi:” or “https://doi.org/”", scope="doi"),
    "link-label": Code("“Retrieved from”, “Available at:” and angle brackets", scope="link"),
    "link-private": Code("a link that needs a library’s login"),
    "access-date": Code("the day of access: unwanted, lacking or mislabelled", scope="url"),
    "extra-words": Code("“Print.”, “n.p.”, “Dr.”, an ISBN, “Ibid.”", scope="any"),
    "final-stop": Code("the full stop at the end, or after a link", scope="same ending"),
    "punctuation": Code("doubled signs, wrong spaces, a bracket left open"),
    "other-style": Code("a reference in another style altogether"),
    "style-form": Code("a departure from a style that has no rules here, or from the list’s habits"),
    "missing-field": Code("a field that this kind of work needs", kind="missing"),
    "duplicate": Code("a work that is listed twice", kind="duplicate"),
    "list-order": Code("alphabetical order, and the order of one author’s works", kind="order"),
    "numbering": Code("numbers that skip or repeat", kind="order"),
    "marker": Code("“[1]”, “1.” or no number", scope="any"),
    "not-listed": Code("cited in the text, but not in the list", kind="citation"),
    "not-cited": Code("in the list, but never cited", kind="citation"),
    "cited-year": Code("cited with another year", kind="citation"),
    "cited-name": Code("cited with another spelling, or other authors", kind="citation"),
    "cited-order": Code("numbered in another order than that of first citation", kind="citation"),
}


def known_codes(names: str | Iterable[str]) -> frozenset[str]:
    """The codes that ``names`` stand for. Each is a code or a kind, or several with commas between."""
    codes: set[str] = set()
    for name in ",".join([names] if isinstance(names, str) else names).replace(",", " ").split():
        meant = {code for code, facts in CODES.items() if name in (code, facts.kind)}
        if not meant:
            hint = "".join(f"did you mean {close}? " for close in get_close_matches(name, CODES, 1))
            raise UsageError(f"unknown code {name!r}; {hint}choose from {', '.join(CODES)}")
        codes |= meant
    return frozenset(codes)
