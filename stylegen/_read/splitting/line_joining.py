"""Joins the lines of a reference, and repairs the words, number ranges and links that were broken at a line's end.

The splitter calls it for references, and the document finder for footnotes. The main question is whether a final hyphen
belongs to the text ("self-" + "esteem") or was added by the typesetter ("sedi-" + "ment").
"""

import re
from bisect import bisect_left
from collections.abc import Sequence
from functools import cache
from itertools import pairwise, starmap

from stylegen._base.patterns import lazy_pattern
from stylegen._read.line import TextLine, concatenate
from stylegen._read.splitting.boundary_model import boundary_model
from stylegen._text.capitalisation.protection import common_words
from stylegen._text.dois import DOI_REGISTRANT
from stylegen._text.folding import LIGATURES
from stylegen._text.years import YEAR_DIGITS

_FEWEST_COMPOUNDS = 3
_HYPHENS = "-‐"
_LAST_WORD = lazy_pattern(r"[^\W\d_]+$")
_WORD = lazy_pattern(r"[^\W\d_]+")
_WORD_OR_COMPOUND = lazy_pattern(r"[^\W\d_]+(?:-[^\W\d_]+)?")
_AFTER_SUSPENDED_HYPHEN = lazy_pattern(r"(?:and|or|und|oder|bzw\.) (?:[^\W\d_]+-[^\W\d_]|[A-ZÄÖÜ][a-zäöüß]{7})")
"""What follows the hyphen in "pre- and post-war" or "Sozial- und Wirtschaftsgeschichte"."""
_UNSPACED_SCRIPTS = (("\u0e00", "\u0e7f"), ("\u2e80", "\u9fff"), ("\uff00", "\uffef"))
"""The ranges of Thai, Chinese, Japanese and full-width characters, which have no spaces between words."""
_LINK = lazy_pattern(rf"https?:|ftp:|www\.|(?<![\d.])10\.{DOI_REGISTRANT}|doi\.org|(?i:doi:)10\.")
_UNFINISHED_LINK_ENDINGS = ("http:", "https:", "//", "www.", "doi.", "org/", "/10.", "-", "_", "=", "?", "&", "%")
_BROKEN_NUMBERS = lazy_pattern(r"\d\)?:\n\d|\d\n\(\d{1,3}\b")
"""A line break inside numbers such as "12(3):45"."""
_DOI_REST = lazy_pattern(f"{DOI_REGISTRANT}/")
_NEW_LINK = lazy_pattern(r"https?:|www\.|(?i:doi|arxiv|url|isbn|issn|pmid|pmcid)\b")
"""The start of another link or identifier."""
_PLAIN_WORD = lazy_pattern(rf"(?:[^\W\d_]+|{YEAR_DIGITS}[a-z]?)[.,:;]?")
"""A word or a year, perhaps with punctuation after it."""
_LINK_CHARACTERS = lazy_pattern(r"[/=_%#?&~]|\w\.\w|\w-\w+-\w")
"""Characters that are common in a link and rare in a word."""


class LineJoiner:
    """Joins the references of one list.

    The whole list shows how words are spelt and whether the typesetter hyphenates.
    """

    def __init__(self, groups: Sequence[Sequence[TextLine]]) -> None:
        """Each of the ``groups`` holds the lines of one reference."""
        text = " ".join(line.text for group in groups for line in group)
        self.words_of_list = set(_WORD_OR_COMPOUND.findall(text.translate(LIGATURES).lower()))
        self.words = boundary_model().words
        self.has_tight_numbers = _has_tight_numbers(text)
        self.hyphenates = self._detect_hyphenation(groups)

    def _detect_hyphenation(self, groups: Sequence[Sequence[TextLine]]) -> bool:
        """Whether the typesetter breaks words. A list too short to tell is assumed to."""
        breaks = [(before.text, after.text) for group in groups for before, after in pairwise(group)]
        hyphenated = list(filter(None, starmap(_halves, breaks)))
        plainly_split = sum(self._is_one_word(*halves) and not all(map(self._is_word, halves)) for halves in hyphenated)
        return plainly_split > len(breaks) / 60 or (len(breaks) < 8 and bool(hyphenated))

    def join(self, group: Sequence[TextLine]) -> TextLine:
        """Join the lines of one reference."""
        lines = [group[0]]
        spaces: list[str] = []
        last_word = ""
        for line in group[1:]:
            before = lines[-1].text
            # A long link may fill several lines, and is then still the same word.
            is_same_word = " " not in before and spaces[-1:] == [""]
            last_word = last_word[:200] + before if is_same_word else before.rpartition(" ")[2]
            if _LINK.search(last_word):
                spaces.append("" if _continues_link(last_word, line.text) else " ")
            elif before.endswith("\xad") or self._has_soft_hyphen(before, line.text):
                lines[-1] = lines[-1].cut(0, len(before) - 1)
                spaces.append("")
            else:
                spaces.append(self._space_between(last_word, line.text))
            lines.append(line)
        return concatenate(lines, spaces)

    def _space_between(self, last_word: str, after: str) -> str:
        if self.has_tight_numbers and _BROKEN_NUMBERS.search(f"{last_word[-3:]}\n{after[:6]}"):
            return ""
        return "" if _is_unspaced(last_word, after) else " "

    def _is_word(self, word: str) -> bool:
        return len(word) > 2 and word.lower() in self.words

    def _is_one_word(self, head: str, tail: str) -> bool:
        word = (head + tail).lower()
        return word in self.words or word in self.words_of_list

    def _has_soft_hyphen(self, before: str, after: str) -> bool:
        """Whether ``before`` ends in a hyphen that the typesetter added. Known spellings decide first."""
        halves = _halves(before, after)
        if not halves or not self.hyphenates:
            return False
        head, tail = halves
        compound, word = f"{head}-{tail}".lower(), (head + tail).lower()
        if (compound in self.words_of_list) != (word in self.words_of_list):
            return word in self.words_of_list
        if compound in self.words or word in self.words:
            return compound not in self.words
        if _context_needs_hyphen(before, after, head, tail) or _are_common_words(head, tail):
            return False
        return not self._is_likely_compound(head, tail)

    def _is_likely_compound(self, head: str, tail: str) -> bool:
        """Whether the head nearly always takes a hyphen, as "self-" does, or seldom begins a longer word."""
        head, tail = head.lower(), tail.lower()
        with_hyphen, solid = _uses_as_head(head)
        if with_hyphen >= _FEWEST_COMPOUNDS and with_hyphen > solid and len(tail) > 3:
            return True
        # Two long known words are a compound. German and Dutch join their words, so one half must be English.
        is_english = head in common_words() or tail in common_words()
        return is_english and len(head) > 3 and len(tail) > 5 and {head, tail} <= self.words and with_hyphen >= solid


def _has_tight_numbers(text: str) -> bool:
    """Whether the list's style prints "12(3):45" rather than "12 (3): 45"."""
    tight, loose = (len(re.findall(rf"\d\)?:{space}\d|\d{space}\(\d\d?\)", text)) for space in ("", " "))
    return tight > 3 * loose


def _context_needs_hyphen(before: str, after: str, head: str, tail: str) -> bool:
    """Whether the hyphen is in a longer compound, follows an acronym, or is suspended as in "pre- and post-war"."""
    # TeX does not hyphenate a word that has a hyphen already.
    is_in_compound = before[: -len(head) - 1].endswith("-") or after[len(tail) :].startswith("-")
    return is_in_compound or head.isupper() or bool(_AFTER_SUSPENDED_HYPHEN.match(after))


def _are_common_words(*halves: str) -> bool:
    return all(len(half) > 3 and half.lower() in common_words() for half in halves)


@cache
def _sorted_words() -> list[str]:
    return sorted(boundary_model().words)


def _uses_as_head(head: str) -> tuple[int, int]:
    """How many known words begin with ``head`` and a hyphen, and how many with ``head`` and a few more letters."""
    words = _sorted_words()
    begun = words[bisect_left(words, head) : bisect_left(words, f"{head}\uffff")]
    with_hyphen = sum(word.startswith("-", len(head)) for word in begun)
    return with_hyphen, sum(len(word) > len(head) + 3 and "-" not in word for word in begun)


def _halves(before: str, after: str) -> tuple[str, str] | None:
    """Return the letters before and after a hyphen at a line's end, if they could be one word's head and tail."""
    if before[-1] not in _HYPHENS:
        return None
    head, tail = _LAST_WORD.search(before[-40:-1].translate(LIGATURES)), _WORD.match(after[:40].translate(LIGATURES))
    if not head or not tail or min(len(head[0]), len(tail[0])) < 2:
        return None
    is_same_case = tail[0].isupper() if head[0].isupper() else tail[0].islower()
    return (head[0], tail[0]) if is_same_case else None


def _is_unspaced(last_word: str, after: str) -> bool:
    """Whether no space belongs at the break: after a dash or a slash, in a DOI or "12--15", or in Chinese."""
    if last_word[-1] in "-‐–—/":
        return len(last_word) > 1 and not _AFTER_SUSPENDED_HYPHEN.match(after)
    if last_word.endswith("10.") and _DOI_REST.match(after):
        return True
    if last_word[-1].isalnum() and after.startswith("--") and after[2:3].isalnum():
        return True
    sides = (last_word[-1], after[0])
    is_unspaced = list(map(_is_of_unspaced_script, sides))
    return all(is_unspaced) or (any(is_unspaced) and any(map(str.isdecimal, sides)))  # 2020年2月 + 26日


def _is_of_unspaced_script(character: str) -> bool:
    return any(low <= character <= high for low, high in _UNSPACED_SCRIPTS)


def _continues_link(link: str, after: str) -> bool:
    """Whether the line ``after`` begins with the rest of the ``link`` that ended the line before."""
    word = after.partition(" ")[0]
    if link.endswith("org/") and "doi" not in link:  # a home page may end so
        return bool(_LINK_CHARACTERS.search(word))
    if link.endswith(_UNFINISHED_LINK_ENDINGS):
        return True
    if link[-1] in ",;>]" or word[0] in '[<"“' or _NEW_LINK.match(word):
        return False
    if _PLAIN_WORD.fullmatch(word):
        return _plain_word_ends_link(link, word, is_last=word == after)
    return _looks_like_rest_of_link(word, is_last=word == after)


def _plain_word_ends_link(link: str, word: str, *, is_last: bool) -> bool:
    """Whether an ordinary word or a year is part of the link. ``is_last`` says that it is all of its line."""
    if word[0].isdigit() and _doi_awaits_number(link) and word[-1] != ",":
        return True
    if word.islower():
        return is_last or word[-1] in ".,"
    return is_last and link[-1].isalpha()


def _doi_awaits_number(link: str) -> bool:
    """Whether it is a DOI that breaks off as "10.1016/j.cell." does before "2009"."""
    return "10." in link and link[-1] in "./"


def _looks_like_rest_of_link(word: str, *, is_last: bool) -> bool:
    if word[0] == "(":
        return bool(re.match(r"\(\w+\)\w", word))  # "(02)00123-4" in a DOI, but not "(2002)."
    return bool(_LINK_CHARACTERS.search(word)) or is_last or word[0].isdigit() or word[-1] in ".,"
