"""Checks one person's name: its order, its initials and its capitals. The rules for authors and editors call this."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._check.manuals import COMPACT, IN_FULL, INVERTED, NATURAL, StyleManual
from stylegen._check.rules.reporting import RuleFinding, quoted, rewrite
from stylegen._manuscripts.list_entry import ListEntry
from stylegen._manuscripts.listed_names import ListedName
from stylegen._text.names.classifiers import initials_odds
from stylegen._text.names.words import PARTICLES, capitals_to_name_case

_GIVEN_WORD = lazy_pattern(r"(?P<hyphen>-?)(?P<word>[^\W\d_]+(?:['’][^\W\d_]+)?)(?P<stop>\.?)")
_NAME_IN_FULL = lazy_pattern(r"[^\W\d_]+[a-zß-ÿ]{2}\w*")
_MOST_CAPITALS_THAT_ARE_SURELY_INITIALS = 2
_SHORTEST_NAME_IN_CAPITALS = 4
_JOINED_INITIALS = "AB"  # the form in ``StyleManual.given_names`` that has no stops and no spaces


class _Initial(NamedTuple):
    letters: str
    follows_hyphen: bool


def check_name(entry: ListEntry, name: ListedName, form: str, manual: StyleManual) -> Iterator[RuleFinding]:
    """``form`` is the template that the name should follow: INVERTED, NATURAL or COMPACT."""
    as_parsed = entry.text[name.start : name.end]
    if _has_no_one_right_form(as_parsed, name, form, manual) or _may_be_misread(entry, name, form):
        return
    name = _with_stop_of_last_initial(entry, name, form)
    printed = entry.text[name.start : name.end]
    family, given = _right_family_name(name.family), _right_given_names(name.given, manual.given_names)
    right = form.format(family=family, given=given)
    has_stop_of_list = form == COMPACT and printed == f"{right}." and name.end >= entry.authors_end
    if printed == right or has_stop_of_list:
        return
    mistake = _mistake_in_order(name, printed, form) or _mistake_in_spelling(name, family, given)
    if not mistake:
        return
    code, advice = mistake
    if _is_safe_to_correct(name, printed, manual):
        message = f"{advice}: {quoted(right)}, not {quoted(printed)}"
        yield rewrite(entry, code, message, name.start, name.end, _with_one_stop(entry, name.end, right, manual))
    else:
        yield RuleFinding(code, f"{advice} in {quoted(printed)}", name.start, name.end)


def _has_no_one_right_form(printed: str, name: ListedName, form: str, manual: StyleManual) -> bool:
    if name.has_suffix or (name.is_family_first and not printed.startswith(name.family)):
        return True
    if name.is_family_first:  # "Wang Fang" is in its own order, and needs no comma
        return IN_FULL in manual.given_names and "," not in printed and bool(_NAME_IN_FULL.search(name.given))
    # "Triana MdC" ends with initials, and "Okafor A. Tides" with a title.
    return form == COMPACT and bool(re.fullmatch(r"\w{3,} (?:\w{1,3}|[A-Z]+\. \w+)", printed))


def _may_be_misread(entry: ListEntry, name: ListedName, form: str) -> bool:
    return _may_be_two_people(entry.text[name.start : name.end], form) or _may_run_into_title(entry, name)


def _may_be_two_people(printed: str, form: str) -> bool:
    """Where names have no comma of their own, "Abdullah, Ahmad S" is two people."""
    return form == COMPACT and bool(re.search(r", \w{3,} [A-Z]{1,3}$", printed))


def _may_run_into_title(entry: ListEntry, name: ListedName) -> bool:
    """With no date to end the authors, "Lind, B. Tides: A guide" may seem to be by B. Tides Lind."""
    is_last = name.end >= entry.authors_end and not entry.date_after_authors
    return is_last and name.is_family_first and bool(re.search(r"\. \w{3}", name.given))


def _with_stop_of_last_initial(entry: ListEntry, name: ListedName, form: str) -> ListedName:
    """The stop after "Okafor, A" may be the initial's and the list's at once, and the parser may have left it out."""
    if name.is_family_first and entry.text.startswith(".", name.end) and name.given[-1].isupper() and form != COMPACT:
        return name._replace(end=name.end + 1, given=name.given + ".")
    return name


def _mistake_in_order(name: ListedName, printed: str, form: str) -> tuple[str, str] | None:
    """A code, and what to do."""
    if not name.is_family_first:
        return None if form == NATURAL else ("name-order", "Put the family name first")
    if form == NATURAL:
        return "name-order", "Put the given name first"
    has_comma = "," in printed
    if has_comma != (form == INVERTED):
        return "name-order", f"{'Remove the' if has_comma else 'Add a'} comma after the family name"
    return None


def _mistake_in_spelling(name: ListedName, right_family: str, right_given: str) -> tuple[str, str] | None:
    """A code, and what to do."""
    if right_given != name.given:
        is_in_full = _NAME_IN_FULL.search(name.given)
        return "initials", "Shorten given names to initials" if is_in_full else "Correct the form of the initials"
    if right_family != name.family:
        return "name-capitals", "Begin the family name with a capital, and go on in lower case"
    return None


def _is_safe_to_correct(name: ListedName, printed: str, manual: StyleManual) -> bool:
    # "Lind KW" cannot be turned round without the names that the initials stand for.
    is_compact = name.is_family_first and "," not in printed and re.fullmatch(r"[A-Z]{1,3}\.?", name.given)
    return not (is_compact and IN_FULL in manual.given_names) and _has_clear_parts(name)


def _has_clear_parts(name: ListedName) -> bool:
    # Only its bearer knows where the family name begins in "Ada Lloyd Jones".
    is_split_unsure = not name.is_family_first and len(_NAME_IN_FULL.findall(name.given.replace("-", ""))) > 1
    # In "LIND, ANN" the second word may be a name or three initials.
    may_be_initials = name.family.isupper() and re.fullmatch(r"[A-Z]{3,}\.?", name.given)
    return not is_split_unsure and not may_be_initials


def _with_one_stop(entry: ListEntry, end: int, right: str, manual: StyleManual) -> str:
    """Fit the ``right`` name to the text at ``end``: a stop that ended the list must stay, and must not be doubled."""
    following = entry.text[end : end + 1]
    if right.endswith(".") and following == ".":
        return right[:-1]
    ended_list = entry.text[end - 1] == "." and end == entry.role_end and following == " "
    if ended_list and not right.endswith("."):
        return right + manual.author_end[0]
    return right


def _right_family_name(family: str) -> str:
    # With no vowel, it is an organisation's acronym.
    if (
        family.isupper()
        and len(family) >= _SHORTEST_NAME_IN_CAPITALS
        and not re.fullmatch("[B-DF-HJ-NP-TV-XZ]+", family)
    ):
        return capitals_to_name_case(family)
    return family.capitalize() if family.islower() and " " not in family else family


def _right_given_names(given: str, forms: tuple[str, ...]) -> str:
    """The ``given`` names in the first of the ``forms``, unless they already have one of them."""
    may_be_joined = _JOINED_INITIALS in forms
    if IN_FULL in forms or (may_be_joined and given.isalpha() and given.isupper()):
        return given
    initials = _initials_of(given)
    if initials is None:
        return given
    right_forms = [_written_like(form, initials) for form in forms]
    is_right = given in right_forms or (may_be_joined and given.replace("-", "") in right_forms)
    return given if is_right else right_forms[0]


def _initials_of(given: str) -> list[_Initial] | None:
    """None for names such as "Chia-ling" and "J. van", whose initials have no one right form."""
    initials = []
    for hyphen, word, stop in _GIVEN_WORD.findall(given):
        if word.islower() and (hyphen or word in PARTICLES):
            return None
        first, *others = _initials_in_word(word, has_stop=bool(stop))
        initials.append(_Initial(first, follows_hyphen=bool(hyphen)))
        initials += [_Initial(letter, follows_hyphen=False) for letter in others]
    return initials


def _initials_in_word(word: str, *, has_stop: bool) -> list[str]:
    """There are two in "KJ" and one in "ANN". "Yu." is one initial of two letters."""
    if word.isupper() and (len(word) <= _MOST_CAPITALS_THAT_ARE_SURELY_INITIALS or initials_odds(word) > 0):
        return list(word)
    return [word] if has_stop and len(word) == 2 else [word[0].upper()]


def _written_like(example: str, initials: list[_Initial]) -> str:
    """The ``initials`` with the stops and spaces of an ``example`` such as "A. B.". Only stops keep a hyphen."""
    stop = "." if "." in example else ""
    space = " " if " " in example else ""
    text = ""
    for initial in initials:
        separator = "-" if initial.follows_hyphen and stop else space
        text += separator + initial.letters + stop
    return text.lstrip()
