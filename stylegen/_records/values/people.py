"""Reads the authors, editors or translators in a span, with the dashes that stand for a repeated author.

A list may print "———" or "Ders." in place of the previous reference's names. Extraction keeps a placeholder for them,
and the real names are put in when the list is linked. ``check`` also calls this to recognise such dashes.
"""

import re
from functools import cache, lru_cache

from stylegen._base.patterns import lazy_pattern
from stylegen._text.names.cues import et_al
from stylegen._text.names.person import OTHERS, Person, organisation_named
from stylegen._text.names.printed_lists import read_people
from stylegen._text.vocabulary import phrases

SAME_AUTHOR = "———"
"""Stands for the people of the reference before, until the list is linked."""
SAME_PEOPLE = Person(family=SAME_AUTHOR)

# One long dash or several short ones, and any more that follow: "———", "---", "— — —".
_DASHES = r"(?:[-–_‐]{2,}+|[—―⸺⸻─])(?:[-–—―_─]| (?=[-–—―_─]))*+"
# Dashes in place of a later name: the second half of "——— and ———".
_LATER_DASHES = lazy_pattern(rf"(?:[,;] |,? and |,? & ){_DASHES}(?=[,;.]| and | & |$)")
_SHORTEST_ET_AL = len("et al")


@cache
def _same_author_words() -> tuple[str, ...]:
    """The words that mean "the same author", longest first. They are never all capitals, since "ID." is initials."""
    words = {form for word in phrases("same_author") for form in (word, word.capitalize(), word.lower())}
    return tuple(sorted(words, key=lambda word: (-len(word), word)))


@cache
def _same_author() -> re.Pattern[str]:
    return re.compile(rf"{_DASHES}|(?:{'|'.join(map(re.escape, _same_author_words()))})(?![^\W\d_])")


def leading_dashes(text: str) -> tuple[int, int]:
    """How many runs of dashes, or words such as "Ders.", begin ``text``, and where the last of them ends."""
    if text[:1].isalnum() and not text.startswith(_same_author_words()):
        return 0, 0
    count, end = 0, 0
    dashes = _same_author().match(text)
    while dashes:
        count, end = count + 1, dashes.end()
        dashes = _LATER_DASHES.match(text, end)
    return count, end


def find_people(text: str, after: str) -> tuple[Person, ...]:
    """The people in the ``text`` of a span. An "et al." may stand in the text ``after`` it.

    >>> [person.family for person in find_people("———, and B. Bell", " et al. (")]
    ['———', 'Bell', 'others']
    """
    if len(after) >= _SHORTEST_ET_AL and _says_et_al(after):
        text += " et al."
    if len(text) < 6 and after[:1] == "." and f"{text}." in _same_author_words():  # "Ders", without its stop
        return (SAME_PEOPLE,)
    count, end = leading_dashes(text)
    if not count and "—" not in text and "--" not in text:
        return read_people(text)
    first, *later = _LATER_DASHES.split(text[end:])
    people = [*[SAME_PEOPLE] * count, *read_people(first)]
    for names in later:
        people += [SAME_PEOPLE, *read_people(names)]
    return tuple(people)


@lru_cache(maxsize=1024)
def _says_et_al(gap: str) -> bool:
    return et_al().search(gap) is not None


def with_same_people(people: tuple[Person, ...], earlier: tuple[Person, ...]) -> tuple[Person, ...]:
    """``people`` with each placeholder replaced from the ``earlier`` reference's people.

    A placeholder alone stands for all of them. Among other names, it stands for the person in the same position.
    """
    if people == (SAME_PEOPLE,) and earlier:
        return earlier
    named = [person for person in earlier if person != OTHERS]
    replaced = list(people)
    for position, person in enumerate(people):
        if person == SAME_PEOPLE:
            replaced[position] = named[position] if position < len(named) else organisation_named(SAME_AUTHOR)
    return tuple(replaced)
