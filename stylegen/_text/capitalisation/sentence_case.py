"""Converts an English title from title case to sentence case, keeping the capitals of names.

``convert``, ``check``, the built-in styles and the generator all lower titles with this. A word whose case is uncertain
is flagged, so that the user can be told to check it. Start at :func:`to_sentence_case` and
:meth:`_TitleAnalysis.decide`. Throughout, a ``place`` is an index into the title's words.
"""

from collections.abc import Sequence
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._text.capitalisation.model import (
    OFTEN_SEEN,
    USUALLY_CAPITALISED,
    TitleWord,
    WordUsage,
    capitals_model,
    is_everyday_word,
    neighbour,
    phrase_keys,
    split_words,
    word_usage,
)
from stylegen._text.capitalisation.protection import common_words
from stylegen._text.folding import word_set
from stylegen._text.vocabulary.small_words import english_small_words, small_words

SMALL_WORDS = english_small_words()
LONG_PREPOSITIONS = english_small_words("long_preposition")
PARTICLES = small_words("title_particle")
# Everyday words with which many names begin or end: "New England", "Cuban Revolution".
NAME_STARTS = word_set(
    """Black Blue Central Civil Cold Dark Dead East Eastern Far Federal First Golden Grand Great Green Holy Inner Lake
    Little Lower Middle Mount National Native Near New North Northern Old Outer Red Royal Saint Second Silk South
    Southern Supreme Third United Upper Wall West Western White World Yellow"""
)
NAME_ENDS = word_set(
    """Act Age Ages Agency Army Association Award Bank Basin Bay Canal Church City Coast College Commission Committee
    Company Corps Council County Court Cup Day Deal Department Depression Desert Empire Force Foundation Fund Games Gulf
    Hall Hill House Initiative Institute Island Islands Kingdom Lakes Language League Mountains Museum Nations Ocean
    Office Organization Panel Park Party Plains Prize Program Project Republic Revolution River Road Sea Service Society
    Spring Square State States Street Survey Times Treaty Union University Valley War Way"""
)

# Tests and studies have names made of everyday words: "the Morse Fall Scale".
_TEST_NAME_ENDS = word_set("Battery Checklist Interview Inventory Measure Questionnaire Scale Statement Survey")
_OTHER_NAME_ENDS = word_set(
    "Belt Complex Crater Delta Forest Formation Hospital Infirmary Peninsula Plain Plateau Study Trial"
)
# What a work says about its subject, as in "the social impact of". No name ends with one of these.
_NOUNS_OF_DISCUSSION = word_set(
    """aspects basis benefits causes challenges consequences context costs determinants dimensions dynamics effect
    effects impact impacts implications importance influence landscape nature potential role roles significance use
    value"""
)
_NUMBERED_DIVISIONS = word_set("book part series volume war")
_MAY_BE_SMALL = SMALL_WORDS | LONG_PREPOSITIONS | PARTICLES | english_small_words("sometimes_small")

# Thresholds for the model's chance that a word is a name.
_SURELY_ORDINARY_BELOW = 0.12
_LOWER_BELOW = 0.4
_SURELY_NAME_ABOVE = 0.92
_SURELY_NAME_ABOVE_IF_UNKNOWN = 0.98

_PREFIXED = lazy_pattern(r"(?:re|un|non|pre|post|anti|multi|inter|sub|micro|bio|over|under)(\w{7,})")
_QUOTATION = lazy_pattern(r"[“\"‘][^”\"]*[”\"’](?!\w)|(?<!\w)'[^']*'(?!\w)")
_CONTRACTION = lazy_pattern(r"(?!I['’])[A-Za-z][a-z]*['’](?:t|re|ve)|(?i:you|we|they|he|she|it|who|that)['’](?:ll|d)")
_NUMBERING = lazy_pattern(r"[IVX]+|[B-Z]")


class RecasedTitle(NamedTuple):
    """A title in its new case."""

    text: str
    """It has the length of the original title, so offsets into one fit the other."""
    doubtful: tuple[TitleWord, ...] = ()
    """The words whose case a person should check."""

    @property
    def is_sure(self) -> bool:
        """Whether no word is in doubt, so that the whole title may be changed without asking."""
        return not self.doubtful


class _CaseDecision(Enum):
    """What happens to a word's first letter. A flagged word is one that a person should check."""

    KEEP = auto()
    KEEP_AND_FLAG = auto()
    LOWER = auto()
    LOWER_AND_FLAG = auto()


def is_contraction(word: TitleWord) -> bool:
    """Whether ``word`` is like "don't" or "we're"."""
    return bool(_CONTRACTION.fullmatch(word.text))


def is_all_capitals(title: str) -> bool:
    """Whether ``title`` is written all in capitals, and is not just an acronym or two."""
    return title.isupper() and sum(map(is_everyday_word, title.split())) > 1


def is_title_case(title: str) -> bool:
    """Whether the main words of an English ``title`` have capitals, so that these do not show which are names."""
    main = [word.text for word in split_words(title) if _is_main_word(word) and word.before[-1] != "-"]
    everyday = list(filter(is_everyday_word, main))
    lower = sum(map(str.islower, everyday))
    return len(everyday) - lower > 3 * lower or not lower


def _is_main_word(word: TitleWord) -> bool:
    """Whether title case would capitalise the ``word`` and sentence case might not."""
    return not word.opens and len(word.key) > 2 and word.key not in _MAY_BE_SMALL and word.is_plain


def to_sentence_case(title: str, *, lower_subtitle: bool = False, cautious: bool = False) -> RecasedTitle:
    """An English ``title`` with capitals only where a sentence has them. One that is like that already stays as it is.

    With ``lower_subtitle``, a colon does not start a sentence. ``cautious`` gives the same text, but has doubts about
    any lowered word that has even a slight chance of belonging to a name. Use it to correct a user's own list.

    >>> to_sentence_case("Trade with New England in the Cold War").text
    'Trade with New England in the Cold War'
    >>> to_sentence_case("Lessons of the British Fishing Economy").text
    'Lessons of the British fishing economy'
    """
    analysis = _TitleAnalysis(title, lower_subtitle)
    letters = list(analysis.title)
    flagged = []
    for place, word in enumerate(analysis.words):
        decision = analysis.decide(place)
        if decision in (_CaseDecision.LOWER, _CaseDecision.LOWER_AND_FLAG):
            letters[word.start] = word.text[0].lower()[0]  # "İ" would become two characters
        is_flagged = decision in (_CaseDecision.KEEP_AND_FLAG, _CaseDecision.LOWER_AND_FLAG)
        if is_flagged or (cautious and decision is _CaseDecision.LOWER and analysis.could_be_in_name(place)):
            flagged.append(word)
    return RecasedTitle("".join(letters), tuple(flagged))


def sentence_cased(title: str) -> str:
    """The text that :func:`to_sentence_case` gives, without the work of finding which words are in doubt."""
    if not is_title_case(title) and not is_all_capitals(title):
        return title
    analysis = _TitleAnalysis(title, lower_subtitle=False)
    letters = list(analysis.title)
    for place, word in enumerate(analysis.words):
        if analysis.lowers(place):
            letters[word.start] = word.text[0].lower()[0]
    return "".join(letters)


class _TitleAnalysis:
    """What is known about the words of one title.

    A word's case depends on whether its neighbours are names. So each word first gets a guess of its own, as
    ``ordinary`` or one of the ``names``, and :meth:`decide` then looks at the guesses around it.
    """

    def __init__(self, title: str, lower_subtitle: bool) -> None:
        self.was_all_capitals = is_all_capitals(title)
        self.title = _capitals_to_title_case(title) if self.was_all_capitals else title
        self.words = split_words(self.title)
        self.in_title_case = self.was_all_capitals or is_title_case(self.title)
        self.name_chances = self._chances_of_name(lower_subtitle)
        self.ordinary = set(filter(self._seems_ordinary, self.name_chances))
        self.names = _capitalised_inside_sentence(self.words) - self.ordinary
        # Ordinary words that may be part of a name all the same, as "Cold" is in "Cold War".
        self.name_parts = set(filter(self._may_be_name_part, self.ordinary))

    def decide(self, place: int) -> _CaseDecision:
        """Decide for the word at ``place`` whether to lower it, and whether a person should check it."""
        if self.lowers(place):
            is_risky = not self._is_inner_contraction(place) and self._is_risky_to_lower(place)
            return _CaseDecision.LOWER_AND_FLAG if is_risky else _CaseDecision.LOWER
        if self._is_risky_to_keep(place) and not _is_in_known_name(self.words, place, self.names | self.name_parts):
            return _CaseDecision.KEEP_AND_FLAG
        return _CaseDecision.KEEP

    def lowers(self, place: int) -> bool:
        """Whether the word at ``place`` loses its capital."""
        return (place in self.ordinary and place not in self.name_parts) or self._is_inner_contraction(place)

    def _is_inner_contraction(self, place: int) -> bool:
        return self.in_title_case and not self.words[place].opens and is_contraction(self.words[place])

    def could_be_in_name(self, place: int) -> bool:
        """Whether a word that seems ordinary is rare, or stands in a phrase that has the shape of a name."""
        if not _is_main_word(self.words[place]):
            return False
        phrase = _phrase_around(self.words, place)
        is_near_name = any(other in self.names for other in phrase if -2 <= other - place <= 1)
        return (
            _is_rare(self.words[place])
            or is_near_name
            or _is_in_name_pair(self.words, place, phrase)
            or _follows_the_as_a_name(self.words, phrase)
        )

    def _chances_of_name(self, lower_subtitle: bool) -> dict[int, float]:
        """The chance of being a name, by place, for each word whose capital may come only from the style."""
        chances = {}
        for place, word in enumerate(self.words):
            opens_lowered_subtitle = lower_subtitle and word.before.startswith(":")
            is_capitalised_by_style = opens_lowered_subtitle or (self.in_title_case and not word.opens)
            if is_capitalised_by_style and word.is_plain and word.text[0].isupper():
                chances[place] = capitals_model().chance_of_name(self.words, place)
        return chances

    def _seems_ordinary(self, place: int) -> bool:
        """The first guess: the model's answer, except in the cases that it is known to get wrong."""
        word = self.words[place]
        if _is_prefixed_everyday_word(word):
            return True
        if self.name_chances[place] >= _LOWER_BELOW and word.key not in SMALL_WORDS:
            return False
        return not _is_letter_a(self.words, place)

    def _may_be_name_part(self, place: int) -> bool:
        return _may_be_in_a_name(self.title, self.words, place) or _would_break_a_name(self.words, place, self.names)

    def _is_risky_to_lower(self, place: int) -> bool:
        word = self.words[place]
        model_is_unsure = self.name_chances[place] > _SURELY_ORDINARY_BELOW and word.key not in SMALL_WORDS
        may_be_arsenic = word.text == "As" and not _capitalises_small_words(self.words, place)
        return (
            model_is_unsure
            or may_be_arsenic
            or self._may_be_acronym(word)
            or _may_extend_a_name(self.words, place, self.names)
            or _may_end_a_name(self.words, place, self.names)
            or _is_quoted(self.title, word)
        )

    def _is_risky_to_keep(self, place: int) -> bool:
        word = self.words[place]
        if place in self.name_parts or self._may_be_acronym(word):
            return True
        return place in self.name_chances and not _is_surely_name(word, self.name_chances[place])

    def _may_be_acronym(self, word: TitleWord) -> bool:
        """In a title that was all in capitals, an unknown word stays in capitals but need not be an acronym."""
        return self.was_all_capitals and word.text.isupper() and len(word.text) > 1


def _capitalised_inside_sentence(words: Sequence[TitleWord]) -> set[int]:
    return {place for place, word in enumerate(words) if word.text[0].isupper() and not word.opens}


def _phrase_around(words: Sequence[TitleWord], place: int) -> range:
    """The places of the words that no small word or punctuation parts from the one at ``place``."""
    end = place + 1
    while end < len(words) and words[end].before in (" ", "-") and words[end].key not in SMALL_WORDS:
        end += 1
    return range(_phrase_start(words, place), end)


def _is_in_name_pair(words: Sequence[TitleWord], place: int, phrase: range) -> bool:
    """Whether the word is one of a pair such as "White House" or "New Deal", although both words are ordinary."""
    firsts = (first for first in (place - 1, place) if first in phrase and first + 1 in phrase)
    return any(words[first].text in NAME_STARTS or words[first + 1].text in NAME_ENDS for first in firsts)


def _follows_the_as_a_name(words: Sequence[TitleWord], phrase: range) -> bool:
    """Names that are made of ordinary words follow "the": the Cold War, the North. But "the Vital Role of" is none."""
    ends_plainly = len(phrase) == 1 or (len(phrase) == 2 and words[phrase.stop - 1].key in _NOUNS_OF_DISCUSSION)
    is_noun = ends_plainly and phrase.stop < len(words) and words[phrase.stop].key in ("of", "between", "on")
    return phrase.start > 0 and words[phrase.start - 1].key == "the" and not is_noun


def _is_rare(word: TitleWord) -> bool:
    """Whether the training text had the ``word`` too seldom to be sure that it is never a name."""
    usage = word_usage(word.key, capitals_model().usage)
    is_often_seen = (usage is not None and usage.frequency == OFTEN_SEEN) or word.key in common_words()
    return not word.is_plain or not is_often_seen


def _capitals_to_title_case(title: str) -> str:
    """Turn "EFFECTS OF NMDA" into "Effects Of NMDA". Unknown words stay in capitals, as they may be acronyms."""
    letters = list(title)
    for word in split_words(title):
        usage = capitals_model().usage(word.key)
        is_word = (usage and (len(word.key) > 3 or usage.frequency > 1)) or is_everyday_word(word.text)
        if word.key.isalpha() and is_word and len(word.text.lower()) == len(word.text):
            letters[word.start + 1 : word.end] = word.text.lower()[1:]
    return "".join(letters)


def _is_surely_name(word: TitleWord, chance: float) -> bool:
    is_known = capitals_model().usage(word.key) is not None
    return word.key == "a" or chance > (_SURELY_NAME_ABOVE if is_known else _SURELY_NAME_ABOVE_IF_UNKNOWN)


def _is_prefixed_everyday_word(word: TitleWord) -> bool:
    """Whether ``word`` is like "Nonmigratory": the model lacks it, but knows it without its prefix."""
    stem = _PREFIXED.fullmatch(word.key)
    return stem is not None and capitals_model().usage(word.key) is None and is_everyday_word(stem[1])


def _is_letter_a(words: Sequence[TitleWord], place: int) -> bool:
    """Whether it is the "A" of "Vitamin A", which title case would not have given to the article."""
    word = words[place]
    if word.text != "A":
        return False
    ends_phrase = place + 1 == len(words) or words[place + 1].before != " " or words[place + 1].key in SMALL_WORDS
    follows_symbol = word.before == "-" and not words[place - 1].is_plain  # "HLA-A"
    return ends_phrase or follows_symbol or (word.before == " " and not _capitalises_small_words(words, place))


def _capitalises_small_words(words: Sequence[TitleWord], place: int) -> bool:
    """Whether the title gives capitals to small words, apart from the one at ``place``."""
    others = (word for at, word in enumerate(words) if at != place and not word.opens)
    return any(word.key in SMALL_WORDS - {"a"} and word.text.istitle() for word in others)


def _is_possessive(word: TitleWord) -> bool:
    return word.text.endswith(("’s", "'s"))


def _would_break_a_name(words: Sequence[TitleWord], place: int, names: set[int]) -> bool:
    """Whether lowering the word would break a name whose other words are ``names``: "cold War"."""
    if words[place].key in SMALL_WORDS:
        return False
    return any(usage.share >= USUALLY_CAPITALISED for usage in _usage_in_phrases(words, place, names))


def _is_in_known_name(words: Sequence[TitleWord], place: int, names: set[int]) -> bool:
    """Whether the word and a neighbour, both among ``names``, are a phrase that the model knows well as a name."""
    if place not in names:
        return False
    usages = _usage_in_phrases(words, place, names)
    return any(usage.share >= USUALLY_CAPITALISED and usage.frequency for usage in usages)


def _usage_in_phrases(words: Sequence[TitleWord], place: int, names: set[int]) -> list[WordUsage]:
    """How the word is used in each known phrase that it forms with a neighbour among ``names``."""
    keys = (key for step, key in phrase_keys(words, place) if neighbour(words, place, step) in names)
    return list(filter(None, map(capitals_model().usage, keys)))


def _may_extend_a_name(words: Sequence[TitleWord], place: int, names: set[int]) -> bool:
    """Whether the word may belong to the name beside it, as "Revolution" does after "Cuban"."""
    text = words[place].text
    return (text in NAME_ENDS and place - 1 in names) or (text in NAME_STARTS and place + 1 in names)


def _may_end_a_name(words: Sequence[TitleWord], place: int, names: set[int]) -> bool:
    """Whether the word may end a longer name after "the": "the Morse Fall Scale", "the Kenyan Health Survey"."""
    text = words[place].text
    if text not in _TEST_NAME_ENDS and text not in _OTHER_NAME_ENDS and text not in NAME_ENDS:
        return False
    first = _phrase_start(words, place)
    follows_the = first > 0 and words[first - 1].key == "the"
    has_name = not names.isdisjoint(range(first, place))
    is_long_test_name = text in _TEST_NAME_ENDS and place - first > 1
    return follows_the and _ends_phrase(words, place) and (has_name or is_long_test_name)


def _phrase_start(words: Sequence[TitleWord], place: int) -> int:
    """Go back from ``place`` as far as the nearest small word or punctuation."""
    while place and words[place].before in (" ", "-") and words[place - 1].key not in SMALL_WORDS:
        place -= 1
    return place


def _ends_phrase(words: Sequence[TitleWord], place: int) -> bool:
    if place + 1 == len(words):
        return True
    following = words[place + 1]
    return following.before != " " or following.key in SMALL_WORDS or not following.is_plain


def _quotation_start(title: str, word: TitleWord) -> int | None:
    """The offset of the quotation that holds the ``word``, if any. One that opens the title does not count."""
    return next((start for start, end in _quotations(title) if 0 < start < word.start < end), None)


@lru_cache(maxsize=1)  # each word of a title asks
def _quotations(title: str) -> tuple[tuple[int, int], ...]:
    return tuple(quotation.span() for quotation in _QUOTATION.finditer(title))


def _is_quoted(title: str, word: TitleWord) -> bool:
    return word.key not in SMALL_WORDS and _quotation_start(title, word) is not None


def _is_in_quoted_title(title: str, words: Sequence[TitleWord], place: int) -> bool:
    """Whether a word is in a quotation that reads as someone's work: "Joyce’s ‘Finnegans Wake’"."""
    start = _quotation_start(title, words[place])
    if start is None:
        return False
    first = next((at for at, word in enumerate(words) if word.start > start), 0)
    if not first:
        return False
    return _is_possessive(words[first - 1])


def _may_be_in_a_name(title: str, words: Sequence[TitleWord], place: int) -> bool:
    """Whether a word stands where the model cannot judge it: in a quoted title, "Part II" or "Morrison’s Beloved"."""
    word = words[place]
    if _is_in_quoted_title(title, words, place):
        return word.key not in SMALL_WORDS or _quotation_start(title, word) == word.start - 1
    if word.key in SMALL_WORDS or word.opens:
        return False
    if numbering := _numbering_after(words, place):
        return len(numbering) > 1 and word.key in _NUMBERED_DIVISIONS  # "Part II", but "kinase II"
    return _may_be_someones_work(words, place)


def _numbering_after(words: Sequence[TitleWord], place: int) -> str:
    """The Roman numeral or single letter that follows the word, or "". "I" does not count, as it may be the pronoun."""
    if place + 1 == len(words):
        return ""
    following = words[place + 1]
    is_numbering = following.before == " " and _NUMBERING.fullmatch(following.text) and following.text != "I"
    return following.text if is_numbering else ""


def _may_be_someones_work(words: Sequence[TitleWord], place: int) -> bool:
    """True of the last word of "Morrison’s Beloved", but not of a frequent noun as in "Parkinson’s Disease"."""
    word, owner = words[place], words[place - 1]
    follows_owner = _is_possessive(owner) and not is_everyday_word(owner.text) and word.before == " "
    usage = capitals_model().usage(word.key)
    is_unusual = usage is None or usage.frequency < OFTEN_SEEN or word.key.endswith("ed")
    return follows_owner and is_unusual and neighbour(words, place, 1) is None
