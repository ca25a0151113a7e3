"""A fast path for the name lists that most references have: one of a few regular forms, with no suffixes or roles.

``read_people`` tries this first. It must give either nothing or exactly what the general ``read_any_list`` would give.
"""

import re
from collections.abc import Iterator
from functools import cache, lru_cache, partial

from stylegen._base.patterns import lazy_pattern
from stylegen._text.names.classifiers import is_family_first, is_inverted, is_organisation
from stylegen._text.names.person import OTHERS, Person, person_named
from stylegen._text.names.words import capitals_to_name_case, spell_initials

_LOWER = "a-zß-öø-ÿāăąćčďēėęěğīįıľłńňőřśşšţťūůűźżž"
_NOT_A_NAME = r"(?:And|[JS]n?r|Jun|Eds?|Editors?|Trans|In|Dans|By|Et|See|Siehe|Voir|Véase|Inc|Ltd|Corp|Co)\b"
_MAC_OR_O = r"(?:Ma?c|O['’])(?=[A-Z])"
_WORD = rf"(?!{_NOT_A_NAME})(?:{_MAC_OR_O})?[A-Z][{_LOWER}]++"
_FAMILY = rf"{_WORD}(?:-[A-Z][{_LOWER}]{{2,}}+)?"
_PARTICLES = r"(?:(?:van|von|de[lnr]?|d[aiu]|l[ae]) )*+"
# Beside initials with stops, a family name can be told even with particles or in capitals.
_ANY_FAMILY = rf"{_PARTICLES}{_FAMILY}|(?!EDITOR|TRANS|HRSG)[A-ZÀ-ÖØ-Þ]{{4,}}+"
_INITIALS = r"[A-Z]\.(?:[ -]?[A-Z]\.)*+"
_GIVEN = rf"{_WORD}(?: {_INITIALS})?"
_SEPARATOR = r"(?:,? and |[,;]? & |[,;] | et (?=[A-Z]))"
_ET_AL = lazy_pattern(r",? et al\.?$")

# The forms of one name, in order: "A. Lee", "Lee, A.", "Lee AB", "Lee A.", "Ann Lee" and "Lee, Ann".
_INITIALS_FIRST = rf"(?P<given>{_INITIALS}) (?P<family>{_ANY_FAMILY})"
_INVERTED = rf"(?P<family>{_ANY_FAMILY}), (?P<given>{_INITIALS})"
_VANCOUVER = rf"(?P<family>{_FAMILY}) (?P<given>(?!III|U\b)[A-Z]{{1,3}}+(?!\.))"
_INITIALS_LAST = rf"(?P<family>{_FAMILY}) (?P<given>{_INITIALS})"
_IN_FULL = rf"(?P<given>{_GIVEN}) (?P<family>{_FAMILY})"
# Only a semicolon may follow this form, since "Lee, Ann, Chan" could be divided in several ways.
_INVERTED_IN_FULL = rf"(?P<family>{_ANY_FAMILY}), (?P<given>{_GIVEN})(?=$|; )"
_FORMS_FROM_INITIAL = (_INITIALS_FIRST,)
_FORMS_FROM_WORD = (_INVERTED, _VANCOUVER, _IN_FULL, _INITIALS_LAST, _INVERTED_IN_FULL)

_fast_person = partial(tuple.__new__, Person)  # skips Person's own constructor, which is slower


@cache
def _patterns(form: str) -> tuple[re.Pattern[str], re.Pattern[str]]:
    """The patterns for a whole list of names in this ``form``, and for one of its names."""
    name = re.sub(r"\(\?P<\w+>", "(?:", form)
    return re.compile(rf"{name}(?:{_SEPARATOR}{name})*+"), re.compile(form)


@lru_cache(maxsize=2048)
def _match_list(text: str) -> tuple[str, list[re.Match[str]], bool]:
    """The list's form, each of its names, and whether it ends in "et al."."""
    et_al = _ET_AL.search(text, len(text) - len(", et al.")) if " et al" in text else None
    end = et_al.start() if et_al else len(text)
    for form in _FORMS_FROM_INITIAL if text[1:2] == "." else _FORMS_FROM_WORD:
        whole_list, one_name = _patterns(form)
        if whole_list.fullmatch(text, 0, end):
            names = list(one_name.finditer(text, 0, end))
            if form is _IN_FULL and (";" in text or _is_ambiguous(names)):
                break
            return form, names, et_al is not None
    return "", [], False


def read_plain_list(text: str) -> tuple[Person, ...]:
    """The people in the ``text`` of a regular list, such as "Halvorsen KJ, Mbeki T". Empty for any other."""
    form, names, is_cut_short = _match_list(text)
    spell = _spell_given_names if form is _IN_FULL or form is _INVERTED_IN_FULL else spell_initials
    people = []
    for name in names:
        family, given = name.group("family", "given")
        if " " in family or family.isupper():
            people.append(person_named(capitals_to_name_case(family), spell(given)))
        else:
            people.append(_fast_person((spell(given), "", family, "")))
    return (*people, OTHERS) if is_cut_short else tuple(people)


def plain_list_parts(text: str) -> Iterator[tuple[tuple[int, int], tuple[int, int]]]:
    """Where each person's family and given names stand in the ``text`` of a regular list. Nothing for any other."""
    return ((name.span("family"), name.span("given")) for name in _match_list(text)[1])


def _spell_given_names(given: str) -> str:
    first, _, initials = given.partition(" ")
    return f"{first} {spell_initials(initials)}" if initials else first


def _is_ambiguous(matches: list[re.Match[str]]) -> bool:
    """Whether names of the form "Ann Lee" may really be organisations, halves of one name, or family name first."""
    if any(is_organisation(name[0]) for name in matches if "." not in name[0]):
        return True
    names = [name[0].split() for name in matches]
    return (len(names) > 1 and is_inverted(names[0], names[1])) or is_family_first(names)
