"""Finds the names of people in a reference's authors or editors, for ``ListEntry``.

The rules invert and shorten people's names, which would ruin "Goldman Sachs". So this gives no names at all where it
cannot be sure that they are people's.
"""

import re
from itertools import groupby
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import Reference, Span
from stylegen._records.name_positions import find_name_parts
from stylegen._text.capitalisation.protection import common_words
from stylegen._text.names.classifiers import family_odds
from stylegen._text.names.printed_lists import read_people

# A user name, a date that the parser took in, or the name of a site: "Birdwatch.com", "Gov.UK".
_NOT_IN_NAMES = lazy_pattern(r"[\[@\d|]|[^\W\d_]{2}\.[a-z]{2}|\w{3}\.(?:UK|COM|ORG|NET|GOV|EDU)\b")
_PUBLISHER = lazy_pattern(r"\bU of\b|, [A-Z]\w+ (?:UP|Press)$")  # the parser ran on into it
_NOT_A_FAMILY_NAME = lazy_pattern(r"\w\.?|.*['’]s")  # "Alfred A." and "Stein’s" are fragments of longer names
_NOT_INITIALS = ("U.S.", "U.K.", "U.N.", "US", "UK", "UN")


class ListedName(NamedTuple):
    """A person's name as the reference prints it, and its place in the text."""

    start: int
    end: int
    family: str
    given: str
    is_family_first: bool
    has_suffix: bool


def find_names(text: str, span: Span) -> list[ListedName]:
    """The names in a ``span`` of a reference's ``text``. Empty unless each has both a given and a family name."""
    printed = text[span.start : span.end]
    if _NOT_IN_NAMES.search(printed) or _PUBLISHER.search(printed):
        return []
    names = _split_into_names(text, span)
    if not names or any(_NOT_A_FAMILY_NAME.fullmatch(name.family) for name in names):
        return []
    has_other_words_first = re.search(r"\w", text[span.start : names[0].start])
    if has_other_words_first or any(person.organisation for person in read_people(printed)):
        return []
    return names


def _split_into_names(text: str, span: Span) -> list[ListedName]:
    # Names are found by their letters, and the "d" of "and" could pass for an initial. " & " is just as long.
    without_and = Reference(re.sub(r"\band\b", " & ", text), (span,))
    names = []
    for _, group in groupby(find_name_parts(without_and), key=lambda part: part.person):
        parts = {part.label: part for part in group}
        splits_word = any(text[part.start - 1 : part.start].islower() for part in parts.values())
        if "given" not in parts or "family" not in parts or splits_word:
            return []
        given, family = parts["given"], parts["family"]
        name = ListedName(
            start=min(part.start for part in parts.values()),
            end=max(part.end for part in parts.values()),
            family=text[family.start : family.end],
            given=text[given.start : given.end],
            is_family_first=family.start < given.start,
            has_suffix="suffix" in parts,
        )
        names.append(name)
    return names


def is_surely_person(text: str, name: ListedName, *, is_article: bool, given_name_limit: float) -> bool:
    """Whether a ``name`` in a reference's ``text`` cannot be an organisation's.

    A first word counts as a given name if the log odds that it is a family name are below ``given_name_limit``.
    """
    if name.is_family_first:
        return "," in text[name.start : name.end] or len(name.family.split()) == 1 or is_article
    full_words = [word for word in name.given.split() if "." not in word]
    if name.given.replace(" ", "") in _NOT_INITIALS or _is_ordinary_phrase(name, full_words):
        return False
    return "." in name.given or not full_words or family_odds(full_words[0]) < given_name_limit


def _is_ordinary_phrase(name: ListedName, full_words: list[str]) -> bool:
    """True of "Red Bull" and "John Paul Getty Museum", but not of "Ann Green"."""
    is_unlike_given_name = name.given.lower() in common_words() or len(full_words) > 1
    return is_unlike_given_name and name.family.lower() in common_words()
