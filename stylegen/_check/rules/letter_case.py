"""Title case and sentence case, for English titles.

Raising a letter harms nothing. Lowering one may spoil a name, so any word that may be part of one is left alone.
"""

from itertools import pairwise
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._text.casing import NAME_ENDS, NAME_STARTS, possible_names
from stylegen._text.folding import word_set
from stylegen._text.names.odds import family_odds
from stylegen._text.title_words import is_everyday_word

_ALWAYS_SMALL = word_set("a an and as at but by for from in into nor of on or the to with")
# The manuals differ on long prepositions, and some of these are also adverbs.
_MAY_BE_SMALL = _ALWAYS_SMALL | word_set(
    """about above according across after against along amid among amongst around before behind below beneath beside
    besides between beyond concerning despite down during except if inside like near off onto out outside over past per
    regarding since so than through throughout till toward towards under unlike until up upon v versus via vs within
    without yet al d da de del della der des di du el en et la le les van von y vitro vivo situ"""
)
_NEVER_RAISED = word_set("an and at for in of or to")
_FOREIGN = word_set("und der die das des für im zur zum le les du une et dans el los las y una em da dos il della het")
_ENGLISH = word_set("the of and for with to from about on at how why what who is are my your our its their this")
_PREFIXES = word_set("anti co de e inter intra mid multi non post pre re semi sub un")
_WORD = lazy_pattern(r"[^\W_]+(?:['’][^\W_]+)*")
_BREAK = lazy_pattern(r"[:;.?!—–(\[“\"‘/]|(?<!\w)'| - |--")
_QUOTATION = lazy_pattern(r"“[^”]*”|\"[^\"]*\"|‘[^’]*’")
_PLAIN_ENDING = lazy_pattern(
    r"\w{3}(?:ing|ed|[st]ions?|ness|ly|ives?|it(?:y|ies)|ments?|ous|ships?|[ae]nces?|ology|ful|less)$"
)
_NUMBERING = lazy_pattern(r"\d{1,3}|[IVX]+|[B-Z]")
_SHORTEST_TELLING = 4
_GIVEN_NAME_BELOW = -2.5
_LONGEST_NAME = 2
_CAPITALS_FOR_A_SLIP = 4


class Word(NamedTuple):
    text: str
    start: int
    before: str
    """The signs between it and the previous word."""
    opens: bool
    """Whether it begins the title, a subtitle or a sentence."""

    @property
    def is_capital(self) -> bool:
        return self.text[0].isupper()

    @property
    def is_common(self) -> bool:
        return is_everyday_word(self.text)

    @property
    def is_plain(self) -> bool:
        """Whether it is common, or ends as few names do."""
        return self.is_common or bool(_PLAIN_ENDING.search(self.text))

    @property
    def may_be_given_name(self) -> bool:
        return family_odds(self.text) < _GIVEN_NAME_BELOW

    @property
    def is_small(self) -> bool:
        return self.text.lower() in _MAY_BE_SMALL


def words_of(title: str) -> list[Word]:
    words, position = [], 0
    for match in _WORD.finditer(title):
        before = title[position : match.start()]
        words.append(Word(match[0], match.start(), before, not position or bool(_BREAK.search(before))))
        position = match.end()
    return words


def is_english(words: list[Word]) -> bool:
    lettered = [word for word in words if word.text.isalpha()]
    foreign = sum(word.text.lower() in _FOREIGN for word in lettered)
    english = sum(word.text.lower() in _ENGLISH for word in lettered)
    long = [word for word in lettered if len(word.text) >= _SHORTEST_TELLING]
    return english > foreign or (not foreign and 3 * sum(word.is_plain for word in long) >= len(long) > 0)


def to_raise(words: list[Word]) -> list[Word]:
    """The words that title case gives a capital, if any of them shows that the title is not in it."""
    lower = [(previous, word) for previous, word in pairwise([None, *words]) if word and _lacks_capital(word)]
    is_telling = any((word.is_plain or len(lower) > 1) and word.before != "-" for _, word in lower)
    return [word for previous, word in lower if is_telling and not _keeps_lower_case(previous, word)]


def _lacks_capital(word: Word) -> bool:
    if not word.text.islower() or not word.text[0].isalpha():
        return False
    if word.is_small:
        return not word.start or word.before == ": "
    return len(word.text) > 1 and word.before[-1:] in ("", " ", "-")


def _keeps_lower_case(previous: Word | None, word: Word) -> bool:
    if previous is None:
        return False
    if word.before == "-":
        return previous.text.lower() in _PREFIXES or not word.is_common
    # As in a species' name.
    return previous.is_capital and not previous.is_plain and not word.is_plain


def small_to_lower(words: list[Word]) -> list[Word]:
    """The small words that have a capital in the middle of a title, as when every word was given one."""
    inner = [word for word in words[1:-1] if word.text.lower() in _ALWAYS_SMALL and word.before in (" ", ", ")]
    latin = {word for word, following in pairwise(words) if following.text in ("Situ", "Vitro", "Vivo", "Silico")}
    raised = [word for word in inner if word.text.istitle() and word not in latin]
    # "The" and "A" may begin a title within the title, "On" may be an adverb, and APA raises "From" and "With".
    is_telling = any(word.text.lower() in _NEVER_RAISED for word in raised)
    is_every_word = len(raised) == len(inner) and any(word.text != "A" and len(word.text) < 4 for word in raised)
    return [word for word in raised if word.text != "A" or len(raised) > 1] if is_telling or is_every_word else []


class Run(NamedTuple):
    """Neighbouring words with capitals, which may be one name."""

    words: list[Word]
    before: str
    after: str

    @property
    def inner(self) -> list[Word]:
        """Those whose capital a style may have added."""
        return [word for word in self.words if not word.opens and word.text.istitle() and len(word.text) > 1]

    @property
    def is_telling(self) -> bool:
        """Whether it is too long or too plain to be a name."""
        inner = self.inner
        if not inner:
            return False
        if len(self.words) > _LONGEST_NAME and not (self.before == "the" and self.words[-1].text in NAME_ENDS):
            return any(word.is_plain for word in inner)
        if self.before.lower() == "the":
            return len(self.words) == 1 and inner[0].is_plain and (self.after == "of" or inner[0].text[-1] == "s")
        return self.before.lower() in ("a", "an") or (all(word.is_plain for word in self.words) and not self.names())

    def names(self) -> set[Word]:
        """The pairs of plain words that may be names: "White House", "New Deal"."""
        pairs = pairwise(self.words)
        return {word for pair in pairs if pair[0].text in NAME_STARTS or pair[1].text in NAME_ENDS for word in pair}


def runs_of(words: list[Word]) -> list[Run]:
    runs: list[Run] = []
    for place, word in enumerate(words):
        if not word.is_capital or word.is_small:
            continue
        after = words[place + 1].text if place + 1 < len(words) else ""
        if runs and runs[-1].words[-1] is words[place - 1] and word.before in (" ", "-"):
            runs[-1] = runs[-1]._replace(words=[*runs[-1].words, word], after=after)
        else:
            runs.append(Run([word], words[place - 1].text if place else "", after))
    return runs


def _capital_small_words(words: list[Word]) -> list[Word]:
    small = [word for word in words if word.is_small and word.is_common and word.text.istitle() and not word.opens]
    owned = {word for owner, word in pairwise(words) if owner.text.endswith(("’s", "'s"))}  # Campion’s The Piano
    return [word for word in small if word not in owned and (word.text != "A" or len(small) > 1)]


def is_in_title_case(words: list[Word]) -> bool:
    """Whether the main words all have capitals, and not all of them can be names."""
    main = [word for word in words if not word.opens and not word.is_small and word.before != "-"]
    lower = sum(word.text.islower() and word.text.isalpha() and len(word.text) > 2 for word in main)
    if lower > sum(word.is_capital and word.is_plain for word in main) // _CAPITALS_FOR_A_SLIP:
        return False
    has_raised_small = any(word.text.lower() in _NEVER_RAISED for word in _capital_small_words(words))
    return has_raised_small or any(run.is_telling for run in runs_of(words))


def to_lower(title: str, words: list[Word]) -> tuple[list[Word], list[Word]]:
    """Of the capitals that title case may have added: those that it surely did, and those that may be names'."""
    fixed = possible_names(title)
    sure = _capital_small_words(words)
    unsure: list[Word] = []
    runs = runs_of(words)
    for run, following in zip(runs, [*runs[1:], None], strict=False):
        named = [word.start in fixed or not word.is_common or word.may_be_given_name for word in run.words]
        # As in "Study 2", "Part II" and "Book of Odes".
        is_of_name = run.after == "of" and following is not None and not following.words[0].is_common
        named.append(is_of_name or bool(_NUMBERING.fullmatch(run.after)))
        # Names that are made of plain words follow "the": the Cold War, the North.
        is_noun = len(run.words) == 1 and run.after.lower() in ("of", "between", "on")
        is_name = run.before.lower() == "the" and not is_noun
        for place, word in enumerate(run.words):
            if word in run.inner:
                touches_name = any(named[max(place - _LONGEST_NAME, 0) : place + 2])
                (unsure if is_name or touches_name or word in run.names() else sure).append(word)
    quotations = [match.span() for match in _QUOTATION.finditer(title)]
    sure = [word for word in sure if not any(start < word.start < end for start, end in quotations)]
    return sorted(sure, key=lambda word: word.start), unsure


def stray_capitals(words: list[Word]) -> list[Word]:
    """In a title in sentence case, the capitals of plain words that stand alone."""
    alone = [run for run in runs_of(words) if len(run.words) == 1 and run.inner and run.before.islower()]
    return [
        run.words[0]
        for run in alone
        if run.words[0].is_common and run.before not in _MAY_BE_SMALL and not _NUMBERING.fullmatch(run.after)
        if not run.words[0].may_be_given_name and run.after not in ("of", "and", "for")
    ]


def lower_openings(words: list[Word], *, after_colon: bool) -> list[Word]:
    """The first word, and perhaps a subtitle's, if it lacks its capital and is no name such as "p53"."""
    openings = [word for word in words if not word.start or (after_colon and word.before == ": ")]
    return [word for word in openings if word.text.islower() and word.is_plain]
