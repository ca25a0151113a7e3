"""Which names stand for one journal: "IEEE Transactions on Computers" and "IEEE Trans. Comput."."""

from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._text.folding import fold

_SMALL_WORDS = frozenset({
    "and", "de", "der", "des", "di", "du", "et", "for", "fur", "in", "la", "le", "of", "on", "part", "sect", "section",
    "ser", "series", "the", "to", "und",
})  # fmt: skip
_WORD = lazy_pattern(r"([^\W_]+)(\.?)")
_ASIDE = lazy_pattern(r"\([^()]*\)|\[[^\[\]]*\]|\b(?:u\.? ?s\.? ?a|united states of america)\.?$")
_SUBTITLE = lazy_pattern(r":| [-–—] |(?<=\b[A-Z])-(?=[A-Z]\w)")
_ACRONYM = lazy_pattern(r"(?:[A-Z]+ )?[A-Z]{3,8}")
_LAST_INITIALS = ("journal", "quarterly", "zeitschrift")


class Title(NamedTuple):
    words: tuple[str, ...]
    cut: tuple[bool, ...]
    """Which words may be abbreviations."""

    @property
    def initials(self) -> str:
        return "".join(word[0] for word in self.words)


@cache
def read_title(name: str) -> Title:
    found = _WORD.findall(_ASIDE.sub(" ", fold(name))) or _WORD.findall(fold(name))
    kept = [(word, dot) for word, dot in found if word not in _SMALL_WORDS] or found
    # One word is never abbreviated, and a name that has kept its "of" is written out, but for words with a dot.
    written_out = any(word in ("of", "the", "on", "for") for word, _ in found) and not any(dot for _, dot in found[:-1])
    several = len(kept) > 1 and any(len(word) > 1 for word, _ in kept)
    return Title(tuple(word for word, _ in kept), tuple(several and (bool(dot) or not written_out) for _, dot in kept))


def _abbreviates(short: str, word: str, is_last: bool) -> bool:
    """By cutting the end off, as "Comput", or the middle out, as "Natl". A last single letter names a series."""
    if len(short) > 4 and word in (f"{short}e", f"{short}y"):  # "Financ"; but "Science" is not "Sciences"
        return True
    if len(short) > len(word) - 2 or not short.isalpha():
        return False
    if len(short) == 1 and is_last:
        return word in _LAST_INITIALS
    letters = iter(word)
    vowels = set(short[2 if short[-1] == word[-1] else 1 :]) & set("aeiou")
    contracted = len(short) <= 4 and not vowels and all(letter in letters for letter in short)
    return word.startswith(short) or contracted


def _alike(one: Title, other: Title) -> bool:
    """Of two titles with the same initials."""
    last = len(one.words) - 1
    return all(
        a == b or (a_cut and _abbreviates(a, b, at == last)) or (b_cut and _abbreviates(b, a, at == last))
        for at, (a, a_cut, b, b_cut) in enumerate(zip(*one, *other, strict=True))
    )


def _spells(acronym: str, title: Title) -> bool:
    """Each word gives its initial or, as "ACM" in "JACM", all of itself."""
    rests = {acronym}
    for word in title.words:
        rests = {rest[len(piece) :] for rest in rests for piece in (word[0], word) if rest.startswith(piece)}
    return "" in rests


class Journals:
    """Names that can be found by any of their forms."""

    def __init__(self, names: Iterable[str] = ()) -> None:
        self._by_initials: dict[str, list[tuple[Title, str]]] = {}
        self._by_main_initials: dict[str, list[tuple[Title, str]]] = {}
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
        for title, index in (whole, self._by_initials), (whole, self._by_main_initials), (main, self._by_initials):
            rivals = index.get(title.initials, [])
            same = [found for rival, found in rivals if rival.words == title.words]
            if alike := same or [found for rival, found in rivals if _alike(title, rival)]:
                return alike
        if not _ACRONYM.fullmatch(name):
            return []
        letters = "".join(whole.words)
        rivals = [rival for initials, some in self._by_initials.items() if initials[:1] == letters[0] for rival in some]
        return [found for title, found in rivals if len(title.words) > 1 and _spells(letters, title)]


def _main_title(name: str) -> Title:
    return read_title(_SUBTITLE.split(name, maxsplit=1)[0] or name)


def usual_names(names: Iterable[str]) -> dict[str, str]:
    """For each name, the fullest one of the same journal. An abbreviation that fits two stays apart from both."""
    journals, usual = Journals(), {}
    for name in sorted(set(names), key=lambda name: (-len("".join(read_title(name).words)), name.isupper(), name)):
        found = journals.find(name)
        usual[name] = found[0] if len(found) == 1 else name
        if len(found) != 1:
            journals.add(name)
    return usual
