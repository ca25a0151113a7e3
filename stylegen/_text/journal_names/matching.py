"""Decides which names stand for one journal, for ``report`` and ``verify``.

"IEEE Transactions on Computers" and "IEEE Trans. Comput." are the same. Names are compared word by word, without their
small words.
"""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._text.folding import fold
from stylegen._text.vocabulary.small_words import small_words

# A single letter may name a section, as in "Physical Review E".
_SMALL_WORDS = frozenset(word for word in small_words() if len(word) > 1)
_DIVISIONS = ("part", "sect", "section", "ser", "series")
_WORD = lazy_pattern(r"([^\W_]+)(\.?)")
_ASIDE = lazy_pattern(r"\([^()]*\)|\[[^\[\]]*\]|\b(?:u\.? ?s\.? ?a|united states of america)\.?$")
_SUBTITLE = lazy_pattern(r":| [-–—] |(?<=\b[A-Z])-(?=[A-Z]\w)")
_ACRONYM = lazy_pattern(r"(?:[A-Z]+ )?[A-Z]{3,8}")
_SHORTENED_TO_A_LAST_LETTER = ("journal", "quarterly", "zeitschrift")


class JournalTitle(NamedTuple):
    """The significant words of a journal's name, in lower case."""

    words: tuple[str, ...]
    may_be_short: tuple[bool, ...]
    """Which words may be abbreviations."""

    @property
    def initials(self) -> str:
        return "".join(word[0] for word in self.words)


@lru_cache(maxsize=1 << 16)
def read_title(name: str) -> JournalTitle:
    """The words of a ``name`` that are compared, without small words and asides such as "(London)"."""
    words = _WORD.findall(_ASIDE.sub(" ", fold(name))) or _WORD.findall(fold(name))
    kept = [(word, dot) for word, dot in words if not _is_left_out(word, dot)] or words
    kept_words = tuple(word for word, _ in kept)
    return JournalTitle(kept_words, _which_may_be_short(kept, _is_written_out(words)))


def _is_left_out(word: str, dot: str) -> bool:
    """With a dot, what looks like a small word is an abbreviation: "Mater. Des."."""
    return word in _DIVISIONS or (word in _SMALL_WORDS and not dot)


def _is_written_out(words: list[tuple[str, str]]) -> bool:
    """Whether a name has kept a word such as "of" and has no inner dot. ``words`` has each word and its dot, if any."""
    return any(word in ("of", "the", "on", "for") for word, _ in words) and not any(dot for _, dot in words[:-1])


def _which_may_be_short(words: list[tuple[str, str]], is_written_out: bool) -> tuple[bool, ...]:
    """A title of one word, or of single letters, is never abbreviated. In one written out, only a dot says so."""
    if len(words) < 2 or all(len(word) == 1 for word, _ in words):
        return (False,) * len(words)
    return tuple(bool(dot) or not is_written_out for _, dot in words)


def abbreviates(short: str, word: str, is_last: bool) -> bool:
    """Whether ``short`` is the ``word`` without its end, as in "Comput", or without its middle, as in "Natl"."""
    if len(short) > 4 and word in (f"{short}e", f"{short}y"):  # "Financ"; but "Science" is not "Sciences"
        return True
    if len(short) > len(word) - 2 or not short.isalpha():
        return False
    if len(short) == 1 and is_last:  # usually a series, as in "Phys. Rev. A"
        return word in _SHORTENED_TO_A_LAST_LETTER
    return word.startswith(short) or _is_contraction(short, word)


def _is_contraction(short: str, word: str) -> bool:
    """Whether ``short`` is a few of the word's letters in order, with vowels only at its start."""
    after_start = short[2:] if short[-1] == word[-1] else short[1:]
    if len(short) > 4 or set(after_start) & set("aeiou"):
        return False
    letters = iter(word)  # each test consumes the letters up to its match, which keeps the order
    return all(letter in letters for letter in short)


def _alike(one: JournalTitle, other: JournalTitle) -> bool:
    """Whether two titles with the same initials agree in each word, in full or abbreviated."""
    for place, (word, other_word) in enumerate(zip(one.words, other.words, strict=True)):
        if word == other_word:
            continue
        is_last = place == len(one.words) - 1
        shortens_other = one.may_be_short[place] and abbreviates(word, other_word, is_last)
        if not shortens_other and not (other.may_be_short[place] and abbreviates(other_word, word, is_last)):
            return False
    return True


def _spells(acronym: str, title: JournalTitle) -> bool:
    """Whether the ``title`` gives the acronym. Each word gives its initial or, like "ACM" in "JACM", all of itself."""
    remainders = {acronym}
    for word in title.words:
        remainders = {rest[len(piece) :] for rest in remainders for piece in (word[0], word) if rest.startswith(piece)}
    return "" in remainders


class JournalIndex:
    """A set of journals' names, in which one can be found by any of its forms."""

    def __init__(self, names: Iterable[str] = ()) -> None:
        self._by_initials: dict[str, list[tuple[JournalTitle, str]]] = {}
        self._by_main_initials: dict[str, list[tuple[JournalTitle, str]]] = {}
        for name in names:
            self.add(name)

    def add(self, name: str) -> None:
        whole, main = read_title(name), _main_title(name)
        self._by_initials.setdefault(whole.initials, []).append((whole, name))
        if main != whole:
            self._by_main_initials.setdefault(main.initials, []).append((main, name))

    def find(self, name: str) -> list[str]:
        """The names that fit best: with the same words, or else abbreviated, without a subtitle, or as an acronym."""
        whole, main = read_title(name), _main_title(name)
        return (
            _matching_names(whole, self._by_initials)
            or _matching_names(whole, self._by_main_initials)
            or _matching_names(main, self._by_initials)
            or self._names_with_acronym(name)
        )

    def _names_with_acronym(self, name: str) -> list[str]:
        if not _ACRONYM.fullmatch(name):
            return []
        letters = "".join(read_title(name).words)
        found = []
        for initials, titles in self._by_initials.items():
            if initials[:1] == letters[0]:
                found += [full for title, full in titles if len(title.words) > 1 and _spells(letters, title)]
        return found


def _matching_names(title: JournalTitle, by_initials: dict[str, list[tuple[JournalTitle, str]]]) -> list[str]:
    """The names with the same words as the ``title`` or, if there are none, those that agree when abbreviated."""
    candidates = by_initials.get(title.initials, [])
    same = [name for other, name in candidates if other.words == title.words]
    return same or [name for other, name in candidates if _alike(title, other)]


def _main_title(name: str) -> JournalTitle:
    """The title without its subtitle."""
    return read_title(_SUBTITLE.split(name, maxsplit=1)[0] or name)


def usual_names(names: Iterable[str]) -> dict[str, str]:
    """For each name, the fullest one of the same journal. An abbreviation that fits two stays apart from both."""
    journals, usual = JournalIndex(), {}
    for name in sorted(set(names), key=lambda name: (-len("".join(read_title(name).words)), name.isupper(), name)):
        found = journals.find(name)
        usual[name] = found[0] if len(found) == 1 else name
        if len(found) != 1:
            journals.add(name)
    return usual
