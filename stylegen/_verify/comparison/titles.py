"""Compares titles. Case, accents, punctuation, spaces, and British or American spelling make no difference."""

import unicodedata
from functools import cached_property, lru_cache
from itertools import accumulate

from rapidfuzz.fuzz import partial_ratio, ratio

from stylegen._base.patterns import lazy_pattern
from stylegen._text.folding import words

_GREEK_NAMES = {
    letter: unicodedata.name(chr(letter)).split()[-1].lower().replace("lamda", "lambda")
    for letter in range(ord("α"), ord("ω") + 1)
}
_RETRACTED_MARK = lazy_pattern(r"(?i)\A\W*retracted(?: article| chapter| paper)?\s*[:\]\)]\s*|\s*[(\[]retracted\b.*")
_WITHDRAWN_MARK = lazy_pattern(r"(?i)\A\W*withdrawn\s*:\s*")
_ABOUT_ANOTHER = lazy_pattern(
    r"(?i)\A\W*(?:"
    r"(?:(?:author|publisher)(?:['’]s)? )?(?:correction|corrigendum|erratum|errata|addendum)"
    r"|(?:notice of )?retraction(?: note| notice)?|(?:editorial )?expression of concern"
    r"|comments?|commentary|reply|response|rejoinder|(?:book |peer )?review|decision letter|author response"
    r"|supplementary (?:material|information|data)|(?:replication )?data"
    r")(?:(?: to| for| on| of| from)?\s*:|(?: to| for| on| of)? [\"“‘'])\s*"
)
_SUBTITLE_START = lazy_pattern(r"[:?!.]\s|\s[-–—]+\s|—|\s[(\[]")
_PUNCTUATION = lazy_pattern(r"[.,;:?!\"“”„«»()\[\]]|\s['‘’]|['’]\s|//")
_FONT_COMMAND = lazy_pattern(r"\\(?:mbox|emph|(?:math|text)(?:bb|bf|cal|it|rm|sc|sf|tt)?|rm|it|bf)")  # left in dumps
_LEADING_ARTICLE = ("a", "an", "the")
_SPELLINGS = (("z", "s"), ("our", "or"), ("ae", "e"), ("oe", "e"), ("ll", "l"), ("tre", "ter"), ("ence", "ense"))
_NUMBER = lazy_pattern(r"\d+|[ivx]{1,4}")

WITHOUT_SUBTITLE = 0.96
"""The similarity of two titles of which one leaves out the other's subtitle."""
_SHORTEST_SOUGHT = 25  # letters. A shorter title may stand in a text by chance.


def is_marked_retracted(title: str) -> bool:
    """Whether a publisher has put "RETRACTED:" or the like into the ``title``."""
    return "etracted" in title.lower() and bool(_RETRACTED_MARK.search(title))


def without_marks(title: str) -> str:
    """The ``title`` as it was before a publisher marked it as retracted or withdrawn."""
    lower = title.lower()
    return _WITHDRAWN_MARK.sub("", _RETRACTED_MARK.sub("", title)) if "retra" in lower or "withd" in lower else title


def is_about_another_work(title: str) -> bool:
    """Whether the ``title`` begins as that of an erratum, a comment or a review does."""
    return bool(_ABOUT_ANOTHER.match(title))


def title_of_subject(title: str) -> str:
    """The title of the work that a notice is about: "Tides" for "Retraction note to: Tides"."""
    return _ABOUT_ANOTHER.sub("", without_marks(title))


def title_words(title: str) -> list[str]:
    """The folded words of a ``title``, with "&" and Greek letters spelt out."""
    if "\\" in title:
        title = _FONT_COMMAND.sub("", title)
    if not title.isascii():
        title = unicodedata.normalize("NFKC", title).lower().translate(_GREEK_NAMES)
    return words(title.replace("&", " and "))


@lru_cache(maxsize=4096)
def title_letters(title: str) -> str:
    """A ``title`` without its first article, and without spaces, since line breaks add and lose them."""
    return letters_of_words(title_words(title))


def letters_of_words(found: list[str]) -> str:
    return "".join(found[1:] if len(found) > 1 and found[0] in _LEADING_ARTICLE else found)


def main_title(title: str) -> str:
    """The ``title`` without its subtitle, or a remark in brackets."""
    return _SUBTITLE_START.split(title, maxsplit=1)[0]


def are_same_title(one: str, other: str) -> bool:
    first, second = title_letters(one), title_letters(other)
    return first == second or _in_one_spelling(first) == _in_one_spelling(second)


def lacks_subtitle(short: str, full: str) -> bool:
    """Whether ``short`` is the ``full`` title without one or more of its last parts."""
    return any(are_same_title(short, full[: part.start()]) for part in _SUBTITLE_START.finditer(full))


def title_similarity(given: str, found: str) -> float:
    """From 0 to 1, where 1 is the same title."""
    first, second = title_letters(given), title_letters(found)
    if not first or not second:
        return 0.0
    similarity = ratio(first, second) / 100
    if similarity < WITHOUT_SUBTITLE and first[:3] == second[:3]:
        shorter, longer = sorted((given, found), key=len)
        return WITHOUT_SUBTITLE if lacks_subtitle(shorter, longer) else similarity
    return similarity


def have_other_numbers(one: str, other: str) -> bool:
    """Whether both titles have numbers and those differ, as in "Part I" and "Part II"."""
    first, second = (set(filter(_NUMBER.fullmatch, title_words(title))) for title in (one, other))
    return bool(first - second and second - first)


def _in_one_spelling(letters: str) -> str:
    for spelling, plain in _SPELLINGS:
        letters = letters.replace(spelling, plain)
    return letters


class PrintedText:
    """A reference's text, in which a record's values are sought wherever the parser may have put them."""

    def __init__(self, text: str) -> None:
        self._text = text

    @cached_property
    def words(self) -> frozenset[str]:
        return frozenset(words(self._text))

    @cached_property
    def phrases(self) -> list[str]:
        """Each stretch between two marks of punctuation."""
        return _PUNCTUATION.split(self._text)

    @cached_property
    def _phrase_letters(self) -> list[str]:
        return ["".join(title_words(phrase)) for phrase in self.phrases]

    @cached_property
    def letters(self) -> str:
        return "".join(self._phrase_letters)

    def has_phrase(self, value: str) -> bool:
        """Whether the ``value`` stands in the text with punctuation on both sides, as a whole field does."""
        letters = "".join(title_words(value))
        if not letters or letters not in self.letters:
            return False
        boundaries = {0, *accumulate(map(len, self._phrase_letters))}
        return any(
            self.letters.startswith(letters, start) and start + len(letters) in boundaries for start in boundaries
        )

    def similarity_within(self, title: str) -> float:
        """How well the ``title`` fits the part of the text that is most like it, from 0 to 1."""
        letters = title_letters(title)
        if not _SHORTEST_SOUGHT <= len(letters) <= len(self.letters):
            return 0.0
        return partial_ratio(letters, self.letters, score_cutoff=85) / 100
