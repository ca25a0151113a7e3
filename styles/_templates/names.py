"""Prints a list of authors, editors or translators.

A style sets its ``names`` to one of the ready-made :class:`Names` at the end of this file, changed with
:meth:`Names.but`. The field printers call :meth:`Names.pieces`.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from typing import Any, NamedTuple

from stylegen._text.names.east_asian_lists import is_family_first
from stylegen._text.names.person import OTHERS, Person

from .labelled_text import LabelledPiece

_GIVEN_WORD = re.compile(
    r"(?P<hyphen>-?)"  # as before the "Paul" of "Jean-Paul"
    r"(?P<letter>[^\W\d_][\u0300-\u036f]*)"  # the first letter, with any combining accents
    r"(?P<digraph>[ahu]\.)?"  # the rest of a two-letter initial: "Th.", "Ju."
    r"(?(digraph)|[^\s.-]*)"  # or else the rest of the word
)
# The "van der" of "Ilse van der", or the "Jr." of "John Jr.".
_FINAL_PARTICLE_OR_SUFFIX = re.compile(r"(?: [a-z]{2,4}){1,3}$|(?:^| )[JS]r\.?$")
_INNER_PARTICLE = re.compile(r" ([a-z]{2,3}(?: [a-z]{2,3})?) (?=[A-Z])")
_LOWER_CASE_SECOND_HALF = re.compile(r"(?<=[^\W\d_])-[a-z]\w+")  # "Lee-ann" is one name
_HONORIFICS = re.compile(r"^(?:(?:Dr|Prof|Rev|Mrs|Mr|Hon)\.? |(?:Professor|Sir|Dame) )+(?=\w)")
_FORM_PART = re.compile(r"(\W*)(\w+)")  # a part of ``Names.form``, and what stands before it
_DOT_BEFORE_LETTER = re.compile(r"\.(?=\w)")


class _ShownNames(NamedTuple):
    """The people who are printed, and how their list ends."""

    people: Sequence[Person]
    before_last: str
    et_al: str | None = None


@dataclass(frozen=True, eq=False)
class Names:
    """How a style prints a list of people."""

    form: str = "given family, suffix"
    """The parts of a name in order, with what stands between them. ``family`` has the particle unless that is named."""
    first_form: str | None = None
    """The form of the first name, where it differs."""
    initials: str | None = None
    """What follows an initial: ". " for "C. L.", "." for "C.L.", "" for "CL". None prints given names in full."""
    initials_in_full_names: str | None = None
    """Where given names are in full, initials among them are spaced, and followed by this if they have no full stop."""
    hyphen: str = "-"
    """What stands between the initials of Jean-Paul."""
    careful_initials: bool = False
    """Whether "Th.", "Ju.", "de" and a final "Jr." stay as they are, where BibTeX cuts them to one letter."""
    between: str = ", "
    pair: str = " and "
    """What stands between the names of a list of two."""
    before_last: str = ", and "
    """What stands before the last name of a longer list."""
    most: int | None = None
    """The most names that are printed in full. A longer list is cut to ``kept`` names."""
    kept: int = 1
    et_al: str = " et al."
    et_al_after_several: str | None = None
    """Replaces ``et_al`` after two names or more."""
    ellipsis: str | None = None
    """Stands for the names cut from a long list, before its last, in place of "et al."."""
    capitals: bool = False

    def but(self, **changes: Any) -> "Names":
        """A copy with some settings changed."""
        return replace(self, **changes)

    def pieces(self, people: Sequence[Person], role: str) -> list[LabelledPiece]:
        """The printed list. ``role``, such as "author", is the label of every piece."""
        if not people:
            return []
        shown, before_last, et_al = self._shown(people)
        pieces = []
        for index, person in enumerate(shown):
            form = self.first_form or self.form
            if index:
                form = self.form
                pieces.append(LabelledPiece(before_last if index == len(shown) - 1 else self.between, role))
            for text, part in _name_parts(person, form, self):
                pieces.append(LabelledPiece(text.upper() if self.capitals else text, role, False, part, index))
        if et_al is not None:
            pieces.append(LabelledPiece(et_al, role))
        return pieces

    def _shown(self, people: Sequence[Person]) -> _ShownNames:
        """Cut a list that is too long. One that ends in BibTeX's "and others" has been cut already."""
        named = [person for person in people if person != OTHERS]
        has_others = people[-1] == OTHERS
        if self.most is not None and len(named) + has_others > self.most:
            if self.ellipsis and not has_others:
                return _ShownNames([*named[: self.kept], named[-1]], self.ellipsis)
            return self._with_et_al(named[: self.kept])
        if has_others:
            return self._with_et_al(named)
        return _ShownNames(named, self.pair if len(named) == 2 else self.before_last)

    def _with_et_al(self, people: Sequence[Person]) -> _ShownNames:
        if len(people) > 1 and self.et_al_after_several:
            return _ShownNames(people, self.between, self.et_al_after_several)
        return _ShownNames(people, self.between, self.et_al if people else None)


def _initials(given: str, names: Names, ending: str) -> str:
    """The first letter of each word, followed by ``ending``: "Jean-Paul" gives "J.-P."."""
    initials = ""
    for word in _GIVEN_WORD.finditer(given):
        if word["hyphen"] and initials and names.hyphen:
            initials = initials.rstrip() + names.hyphen
        second_letter = word["digraph"][0] if names.careful_initials and word["digraph"] else ""
        initials += word["letter"] + second_letter + ending
    return initials.rstrip()


def _abbreviated(given: str, names: Names, ending: str) -> str:
    """Given names as initials, without a title such as "Dr" or a nickname in brackets."""
    if given.isalpha() and len(given) > len("Jr"):  # one plain name, as most are
        return (given[0] + ending).rstrip()
    given = _HONORIFICS.sub("", given.partition(" (")[0])
    if not names.careful_initials:
        return _initials(given, names, ending)
    found = _FINAL_PARTICLE_OR_SUFFIX.search(given)
    last_word = found[0] if found else ""
    # The split gives names and particles in turn ("Juan", "de", "Dios"). Only the names become initials.
    parts = _INNER_PARTICLE.split(_LOWER_CASE_SECOND_HALF.sub("", given.removesuffix(last_word)))
    parts[::2] = (_initials(part, names, ending) for part in parts[::2])
    return (" ".join(parts) + last_word).lstrip()


def _given_names(given: str, names: Names) -> str:
    if names.initials is not None:
        return _abbreviated(given, names, names.initials)
    if names.initials_in_full_names is None:
        return given
    words = _DOT_BEFORE_LETTER.sub(". ", given).split()
    return " ".join(
        word + names.initials_in_full_names if len(word) == 1 and word.isupper() else word for word in words
    )


@cache
def _parts_of_form(form: str) -> list[tuple[str, str]]:
    return _FORM_PART.findall(form)


@lru_cache(maxsize=1 << 14)
def _name_parts(person: Person, form: str, names: Names) -> list[tuple[str, str | None]]:
    """One name as pairs of text and part, such as ("Giles", "family"), (", ", None), ("C. L.", "given")."""
    if is_family_first(person.family, person.given):  # 山田太郎 is never inverted or shortened
        return [(person.family, "family"), (person.given, "given")]
    texts = {
        "given": _given_names(person.given, names),
        "particle": person.particle,
        "family": person.family if "particle" in form else person.surname,
        "suffix": person.suffix,
    }
    parts: list[tuple[str, str | None]] = []
    for before, name in _parts_of_form(form):
        if texts[name]:
            if parts and before:
                parts.append((before, None))
            parts.append((texts[name], "family" if name == "particle" else name))
    return parts


FULL = Names(et_al_after_several=", et al.")
"""Steve Lawrence, C. Lee Giles, and Kurt Bollacker"""
INITIALS_FIRST = FULL.but(initials=". ")
"""S. Lawrence, C. L. Giles, and K. Bollacker"""
INITIALS_LAST = Names("family, given, suffix", initials=". ", pair=", and ", et_al=", et al.")
"""Lawrence, S., Giles, C. L., and Bollacker, K."""
FIRST_INVERTED = Names("given family suffix", "family, given, suffix", pair=", and ", et_al=", et al.")
"""Lawrence, Steve, C. Lee Giles, and Kurt Bollacker"""
COMPACT = Names("family given suffix", initials="", hyphen="", pair=", ", before_last=", ", et_al=", et al.")
"""Lawrence S, Giles CL, Bollacker K"""
