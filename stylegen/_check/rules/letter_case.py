"""Tells title case from sentence case in English titles, for the rules of ``check`` on titles and journals' names.

Adding a capital harms nothing. Removing one may spoil a name, so any word that may be part of a name is left alone.
"Small words" are the articles, conjunctions and prepositions that title case leaves in lower case.
"""

from collections.abc import Container
from itertools import pairwise
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._text.capitalisation.model import is_everyday_word
from stylegen._text.capitalisation.sentence_case import NAME_ENDS, NAME_STARTS, possible_names
from stylegen._text.folding import word_set
from stylegen._text.names.classifiers import family_odds

_ALWAYS_SMALL = word_set("a an and as at but by for from in into nor of on or the to with")
# The manuals differ on long prepositions, and some of these are also adverbs.
_MAY_BE_SMALL = _ALWAYS_SMALL | word_set(
    """about above according across after against along amid among amongst around before behind below beneath beside
    besides between beyond concerning despite down during except if inside like near off onto out outside over past per
    regarding since so than through throughout till toward towards under unlike until up upon v versus via vs within
    without yet al d da de del della der des di du el en et la le les van von y vitro vivo situ"""
)
# No manual gives these a capital inside a title.
_NEVER_CAPITALISED = word_set("an and at for in of or to")
# Function words, by which the language of a title is told.
_FOREIGN = word_set("und der die das des für im zur zum le les du une et dans el los las y una em da dos il della het")
_ENGLISH = word_set("the of and for with to from about on at how why what who is are my your our its their this")
# After these and a hyphen, title case leaves a word in lower case: "Anti-war".
_PREFIXES = word_set("anti co de e inter intra mid multi non post pre re semi sub un")
_WORD = lazy_pattern(r"[^\W_]+(?:['’][^\W_]+)*")
_SENTENCE_BREAK = lazy_pattern(r"[:;.?!—–(\[“\"‘/]|(?<!\w)'| - |--")
_QUOTATION = lazy_pattern(r"“[^”]*”|\"[^\"]*\"|‘[^’]*’")
_ORDINARY_ENDING = lazy_pattern(
    r"\w{3}(?:ing|ed|[st]ions?|ness|ly|ives?|it(?:y|ies)|ments?|ous|ships?|[ae]nces?|ology|ful|less)$"
)
_NUMBERING = lazy_pattern(r"\d{1,3}|[IVX]+|[B-Z]")
_AFTER_LATIN_IN = ("Situ", "Vitro", "Vivo", "Silico")
_SHORTEST_LONG_WORD = 4
# A word may be a given name if the log odds that it is a family name are below this.
_GIVEN_NAME_LIMIT = -2.5
_MOST_WORDS_IN_NAME = 2
# A title is still in title case if it has one main word in lower case for so many with capitals.
_CAPITALS_FOR_ONE_SLIP = 4


class TitleWord(NamedTuple):
    text: str
    start: int
    before: str
    """The spaces and punctuation between it and the previous word."""
    opens_sentence: bool
    """Whether it begins the title, a subtitle or a sentence."""

    @property
    def has_capital(self) -> bool:
        return self.text[0].isupper()

    @property
    def is_common(self) -> bool:
        return is_everyday_word(self.text)

    @property
    def is_ordinary(self) -> bool:
        """Whether it is common, or has an ending such as "-tion" that few names have."""
        return self.is_common or bool(_ORDINARY_ENDING.search(self.text))

    @property
    def may_be_given_name(self) -> bool:
        return family_odds(self.text) < _GIVEN_NAME_LIMIT

    @property
    def is_small(self) -> bool:
        return self.text.lower() in _MAY_BE_SMALL


class _CapitalisedPhrase(NamedTuple):
    """Neighbouring words with capitals, which may be one name, and the words on each side of them."""

    words: list[TitleWord]
    word_before: str
    word_after: str

    @property
    def words_with_optional_capital(self) -> list[TitleWord]:
        """Those whose capital title case may have added. That leaves out first words, acronyms and single letters."""
        return [word for word in self.words if not word.opens_sentence and word.text.istitle() and len(word.text) > 1]

    @property
    def shows_title_case(self) -> bool:
        """Whether it is too long or too ordinary to be a name."""
        optional = self.words_with_optional_capital
        if not optional:
            return False
        if self._is_too_long_for_name():
            return any(word.is_ordinary for word in optional)
        if self.word_before.lower() == "the":
            return self._is_common_noun()
        if self.word_before.lower() in ("a", "an"):
            return True
        return all(word.is_ordinary for word in self.words) and not self.words_in_name_pairs()

    def _is_too_long_for_name(self) -> bool:
        is_long_name = self.word_before == "the" and self.words[-1].text in NAME_ENDS
        return len(self.words) > _MOST_WORDS_IN_NAME and not is_long_name

    def _is_common_noun(self) -> bool:
        """Whether it is one ordinary word that is plural or comes before "of", as in "the Causes of"."""
        word = self.words[0]
        return len(self.words) == 1 and word.is_ordinary and (self.word_after == "of" or word.text.endswith("s"))

    def words_in_name_pairs(self) -> set[TitleWord]:
        """The words of pairs that may be names, although both are ordinary: "White House", "New Deal"."""
        words: set[TitleWord] = set()
        for first, second in pairwise(self.words):
            if first.text in NAME_STARTS or second.text in NAME_ENDS:
                words |= {first, second}
        return words


def words_of(title: str) -> list[TitleWord]:
    words, position = [], 0
    for match in _WORD.finditer(title):
        before = title[position : match.start()]
        opens_sentence = not position or bool(_SENTENCE_BREAK.search(before))
        words.append(TitleWord(match[0], match.start(), before, opens_sentence))
        position = match.end()
    return words


def _capitalised_phrases(words: list[TitleWord]) -> list[_CapitalisedPhrase]:
    phrases: list[_CapitalisedPhrase] = []
    for index, word in enumerate(words):
        if not word.has_capital or word.is_small:
            continue
        word_after = words[index + 1].text if index + 1 < len(words) else ""
        continues_phrase = phrases and phrases[-1].words[-1] is words[index - 1] and word.before in (" ", "-")
        if continues_phrase:
            phrases[-1] = phrases[-1]._replace(words=[*phrases[-1].words, word], word_after=word_after)
        else:
            phrases.append(_CapitalisedPhrase([word], words[index - 1].text if index else "", word_after))
    return phrases


def is_english(words: list[TitleWord]) -> bool:
    """Function words decide. If there are none, a third of the longer words must be ordinary English ones."""
    alphabetic = [word for word in words if word.text.isalpha()]
    foreign = sum(word.text.lower() in _FOREIGN for word in alphabetic)
    english = sum(word.text.lower() in _ENGLISH for word in alphabetic)
    if foreign or english:
        return english > foreign
    long_words = [word for word in alphabetic if len(word.text) >= _SHORTEST_LONG_WORD]
    return 3 * sum(word.is_ordinary for word in long_words) >= len(long_words) > 0


# Where title case is wanted


def words_to_capitalise(words: list[TitleWord]) -> list[TitleWord]:
    """The words that lack the capital of title case. Empty unless one of them clearly shows the mistake."""
    lower = [(previous, word) for previous, word in zip([None, *words], words, strict=False) if _lacks_capital(word)]
    # One unusual word alone may be a name or a term that has no capital, and the manuals differ after a hyphen.
    is_clear = any((word.is_ordinary or len(lower) > 1) and word.before != "-" for _, word in lower)
    if not is_clear:
        return []
    return [word for previous, word in lower if not _keeps_lower_case(previous, word)]


def _lacks_capital(word: TitleWord) -> bool:
    if not word.text.islower() or not word.text[0].isalpha():
        return False
    if word.is_small:
        return not word.start or word.before == ": "
    return len(word.text) > 1 and word.before[-1:] in ("", " ", "-")


def _keeps_lower_case(previous: TitleWord | None, word: TitleWord) -> bool:
    if previous is None:
        return False
    if word.before == "-":
        return previous.text.lower() in _PREFIXES or not word.is_common
    # As in the name of a species: "Lamna nasus".
    return previous.has_capital and not previous.is_ordinary and not word.is_ordinary


def small_words_to_lower(words: list[TitleWord]) -> list[TitleWord]:
    """The small words that have a capital in the middle of a title, as when every word was given one."""
    small = [word for word in words[1:-1] if word.text.lower() in _ALWAYS_SMALL and word.before in (" ", ", ")]
    latin = {word for word, following in pairwise(words) if following.text in _AFTER_LATIN_IN}
    capitalised = [word for word in small if word.text.istitle() and word not in latin]
    if not _are_clearly_miscapitalised(capitalised, len(small)):
        return []
    return _without_lone_a(capitalised)


def _are_clearly_miscapitalised(capitalised: list[TitleWord], small_word_count: int) -> bool:
    # "The" and "A" may begin a title within the title, "On" may be an adverb, and APA capitalises "From" and "With".
    if any(word.text.lower() in _NEVER_CAPITALISED for word in capitalised):
        return True
    has_short_word = any(word.text != "A" and len(word.text) < _SHORTEST_LONG_WORD for word in capitalised)
    return has_short_word and len(capitalised) == small_word_count


def _without_lone_a(capitalised: list[TitleWord]) -> list[TitleWord]:
    """If "A" is the only small word with a capital, it may be a letter, as in "Vitamin A"."""
    return [word for word in capitalised if word.text != "A" or len(capitalised) > 1]


# Where sentence case is wanted


def is_in_title_case(words: list[TitleWord]) -> bool:
    """Whether the main words have capitals, and not all of them can be names."""
    if not _main_words_have_capitals(words):
        return False
    if any(word.text.lower() in _NEVER_CAPITALISED for word in _capitalised_small_words(words)):
        return True
    return any(phrase.shows_title_case for phrase in _capitalised_phrases(words))


def _main_words_have_capitals(words: list[TitleWord]) -> bool:
    main = [word for word in words if not word.opens_sentence and not word.is_small and word.before != "-"]
    lower = sum(word.text.islower() and word.text.isalpha() and len(word.text) > 2 for word in main)
    capitalised = sum(word.has_capital and word.is_ordinary for word in main)
    return lower <= capitalised // _CAPITALS_FOR_ONE_SLIP


def _capitalised_small_words(words: list[TitleWord]) -> list[TitleWord]:
    inner = [word for word in words if word.is_small and not word.opens_sentence]
    capitalised = [word for word in inner if word.is_common and word.text.istitle()]
    return [word for word in _without_lone_a(capitalised) if not _follows_possessive(word, words)]


def _follows_possessive(word: TitleWord, words: list[TitleWord]) -> bool:
    """Such a word may begin a title within the title: "Campion’s The Piano"."""
    index = words.index(word)
    return index > 0 and words[index - 1].text.endswith(("’s", "'s"))


def words_to_lower(title: str, words: list[TitleWord]) -> tuple[list[TitleWord], list[TitleWord]]:
    """For a ``title`` in title case: the words that surely lose their capital, and those that may be names."""
    name_starts = possible_names(title)
    sure = _capitalised_small_words(words)
    unsure: list[TitleWord] = []
    phrases = _capitalised_phrases(words)
    for phrase, following in zip(phrases, [*phrases[1:], None], strict=False):
        names = _words_that_may_be_names(phrase, following, name_starts)
        for word in phrase.words_with_optional_capital:
            if word in names:
                unsure.append(word)
            else:
                sure.append(word)
    return sorted(_outside_quotations(title, sure), key=lambda word: word.start), unsure


def _words_that_may_be_names(
    phrase: _CapitalisedPhrase, following: _CapitalisedPhrase | None, name_starts: Container[int]
) -> set[TitleWord]:
    """``name_starts`` has the offsets of the words that are already known as possible names."""
    # Names that are made of ordinary words follow "the": the Cold War, the North. But "the Role of" is none.
    is_noun = len(phrase.words) == 1 and phrase.word_after.lower() in ("of", "between", "on")
    if phrase.word_before.lower() == "the" and not is_noun:
        return set(phrase.words)
    is_name = [word.start in name_starts or not word.is_common or word.may_be_given_name for word in phrase.words]
    is_name.append(_continues_as_name(phrase, following))
    # An ordinary word may belong to a name that comes just before it or just after it.
    names = phrase.words_in_name_pairs()
    for index, word in enumerate(phrase.words):
        if any(is_name[max(index - _MOST_WORDS_IN_NAME, 0) : index + 2]):
            names.add(word)
    return names


def _continues_as_name(phrase: _CapitalisedPhrase, following: _CapitalisedPhrase | None) -> bool:
    """As in "Study 2", "Part II" and "Book of Odes"."""
    is_before_of_and_name = phrase.word_after == "of" and following is not None and not following.words[0].is_common
    return is_before_of_and_name or bool(_NUMBERING.fullmatch(phrase.word_after))


def _outside_quotations(title: str, words: list[TitleWord]) -> list[TitleWord]:
    quotations = [match.span() for match in _QUOTATION.finditer(title)]
    return [word for word in words if not any(start < word.start < end for start, end in quotations)]


def isolated_capitals(words: list[TitleWord]) -> list[TitleWord]:
    """In a title in sentence case, the common words that have a capital although their neighbours have none."""
    return [phrase.words[0] for phrase in _capitalised_phrases(words) if _is_isolated_common_word(phrase)]


def _is_isolated_common_word(phrase: _CapitalisedPhrase) -> bool:
    if len(phrase.words) > 1 or not phrase.words_with_optional_capital:
        return False
    # A name often follows a small word ("in Turkey"), or goes on with one or with a number ("Bank of", "Study 2").
    if not phrase.word_before.islower() or phrase.word_before in _MAY_BE_SMALL:
        return False
    if phrase.word_after in ("of", "and", "for") or _NUMBERING.fullmatch(phrase.word_after):
        return False
    word = phrase.words[0]
    return word.is_common and not word.may_be_given_name


def first_words_to_capitalise(words: list[TitleWord], *, after_colon: bool) -> list[TitleWord]:
    """The first word, and perhaps a subtitle's, if it lacks its capital and is no name such as "p53"."""
    openings = [word for word in words if not word.start or (after_colon and word.before == ": ")]
    return [word for word in openings if word.text.islower() and word.is_ordinary]
