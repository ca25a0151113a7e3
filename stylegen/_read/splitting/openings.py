"""Tells how a text begins and ends: as a reference does, or as a part of one.

The splitter uses this to mend lists that were typed by hand, and ``check`` to tell whether a list was split rightly.
"""

import re

from stylegen._base.patterns import lazy_pattern
from stylegen._text.dois import DOI_START
from stylegen._text.folding import word_set
from stylegen._text.names.words import PARTICLES
from stylegen._text.years import YEAR, YEAR_DIGITS

_CAPITAL = r"[A-ZÀ-ÞĀ-Ž]"
_SURNAME = rf"(?:[a-z]{{2,3}} ){{0,2}}{_CAPITAL}[^\W\d_]*(?:[-'’ ]{_CAPITAL}?[^\W\d_]+)?"
_INITIALS = rf"{_CAPITAL}\.(?:[ -]?{_CAPITAL}\.){{0,3}}"
_INVERTED = rf"{_SURNAME}, (?:{_INITIALS}|{_CAPITAL}{{1,3}}\b|{_CAPITAL}[a-zß-ÿ]+(?: {_CAPITAL}[a-zß-ÿ]*)?[.,])"
_COMPACT = rf"{_SURNAME} {_CAPITAL}{{1,3}}(?:[,.]| \()"
_PERSON = lazy_pattern(rf"{_INVERTED}|{_COMPACT}|{_INITIALS} {_SURNAME}(?:,| and )")
"""The first name of a reference: "Bell, J.", "Bell, Judith.", "Bell JR," or "J. Bell,"."""

_DATE = rf"(?:{YEAR_DIGITS}[a-z]?|n\. ?d\.?|no date|in press)"
_BRACKETED_DATE = rf" ?\((?:\w{{1,9}},? ){{0,2}}{_DATE}(?:[,/][^()]{{1,25}})?\)"
_BARE_DATE = rf"[.,]? {_DATE}[.,:] "
_AUTHORS = r"[^\d:“”\"/()]{2,700}?(?:\([^\d()]{2,30}\)\.?)?"
_AUTHORS_AND_DATE = lazy_pattern(rf"(?P<authors>{_AUTHORS})(?:{_BRACKETED_DATE}|{_BARE_DATE})")
_MOST_SMALL_WORDS_IN_AUTHORS = 0.45

_LINK = rf"(?:https?://|www\.|{DOI_START})\S+"
_LINKS = lazy_pattern(_LINK)
_ENDS_WITH_LINK = lazy_pattern(rf"{_LINK}$")
_DAY_OF_ACCESS = lazy_pattern(rf"(?i:accessed|retrieved|viewed|cited|visited)\b.{{0,30}}?{YEAR_DIGITS}")
_NO_DATE = lazy_pattern(r"(?i:\bn\. ?d\b|no date|in press|forthcoming)")
_ACCESS_WORDS = r"(?i:(?:last )?accessed|retrieved|available(?: online)?(?: at| from|:)|viewed|cited \d|online\])"
_LATER_FIELD = lazy_pattern(
    rf"[(\[]?{_ACCESS_WORDS}|(?i:doi|url|isbn|pmid|pmcid)(?::| ?\d| http)|(?:https?://(?:dx\.)?doi\.org/)?{DOI_START}"
    r"|(?:pp?|[Vv]ol|[Nn]o)\. ?\d|\d{1,4} ?\(\d{1,3}\)[,:.]|\d{1,5} ?[-–] ?\d{1,5}\.|In:? [A-Z]\. "
)
"""What begins a later part of a reference and never the whole: "Retrieved from", "doi:", "pp. 5" or "12(3),"."""
_LEADING_DATE = lazy_pattern(rf"(?:\({_DATE}\)\.?|{_DATE}\.) (?!{_ACCESS_WORDS}|https?:)\w+.{{20}}")
_LEADING_WORDS = word_set(
    "a an and at by for from in of on the to with & pp. p. vol. no. at: from: doi: in: available:"
)
"""No reference ends with one of these."""


def opens_with_person(text: str) -> bool:
    return bool(_PERSON.match(text))


def end_of_authors_and_date(text: str, start: int = 0) -> int | None:
    """Where the opening of an author-date reference ends, if ``text`` has one at ``start``: "Bell, J. (2010)"."""
    opening = _AUTHORS_AND_DATE.match(text, start)
    if not opening or _LATER_FIELD.match(text, start):
        return None
    words = opening["authors"].split()
    small_words = sum(word.islower() and word not in PARTICLES and word not in ("et", "al.", "and") for word in words)
    return opening.end() if small_words <= _MOST_SMALL_WORDS_IN_AUTHORS * len(words) else None


def opens_as_continuation(text: str) -> bool:
    """Whether it begins with a plain word in lower case, or with a field that never comes first."""
    first_word = text.partition(" ")[0].rstrip(",.:;")
    is_small_word = first_word.isalpha() and first_word.islower() and first_word not in PARTICLES
    return (is_small_word and not opens_with_person(text.capitalize()[:1] + text[1:])) or opens_with_later_field(text)


def opens_with_later_field(text: str) -> bool:
    return bool(_LATER_FIELD.match(text))


def breaks_off(text: str) -> bool:
    """Whether it ends with a word such as "and" or "from", which needs more to follow."""
    last_word = text.rpartition(" ")[2]
    return last_word in _LEADING_WORDS or last_word in ("In", "In:", "Available:", "DOI:")


def stops_among_authors(text: str) -> bool:
    """Whether it begins with a person and ends, before any date, with a comma or "and"."""
    return text.endswith((",", " &", " and")) and opens_with_person(text) and not has_own_date(text)


def opens_with_date(text: str) -> bool:
    """As a work with no author does in some author-date lists: "2017. Tides."."""
    return bool(_LEADING_DATE.match(text))


def is_terminated(text: str) -> bool:
    """Whether it ends as a reference may: with a stop, a closing bracket, a number or a link."""
    return bool(re.search(r"[.?!)\]>\d][”\"’']?$", text[-2:])) or ends_with_link(text)


def ends_with_link(text: str) -> bool:
    return bool(_ENDS_WITH_LINK.search(text.rpartition(" ")[2]))


def has_link(text: str) -> bool:
    return bool(_LINKS.search(text))


def has_own_date(text: str) -> bool:
    """Whether it has a year of publication or "n.d.". The years in links and in a day of access do not count."""
    rest = _DAY_OF_ACCESS.sub("", _LINKS.sub("", text))
    return bool(YEAR.search(rest) or _NO_DATE.search(rest))
