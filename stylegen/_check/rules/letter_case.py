"""Decides whether an English title clearly breaks title case or sentence case, for the rules on titles and journals.

It allows whatever some manual allows. The new case itself comes from ``_text/capitalisation``. "Small words" are the
articles, conjunctions and prepositions that title case leaves in lower case.
"""

from itertools import pairwise
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._text.capitalisation.model import is_everyday_word, split_words
from stylegen._text.capitalisation.sentence_case import NAME_ENDS, NAME_STARTS, PARTICLES, SMALL_WORDS, to_sentence_case
from stylegen._text.capitalisation.title_case import to_title_case
from stylegen._text.folding import word_set
from stylegen._text.names.classifiers import family_odds
from stylegen._text.vocabulary.small_words import english_small_words

# The manuals differ on long prepositions, and some of these are also adverbs.
_MAY_BE_SMALL = (
    SMALL_WORDS
    | english_small_words("long_preposition", "sometimes_small", "rarely_small")
    | PARTICLES
    | word_set("d des el en les vitro vivo situ")
)
# No manual gives these a capital inside a title.
_NEVER_CAPITALISED = word_set("an and at for in of or to")
# After these and a hyphen, title case leaves a word in lower case: "Anti-war".
_PREFIXES = word_set("anti co de e inter intra mid multi non post pre re semi sub un")
_SENTENCE_BREAK = lazy_pattern(r"[:;.?!—–(\[“\"‘/]|(?<!\w)'| - |--")
_ORDINARY_ENDING = lazy_pattern(
    r"\w{3}(?:ing|ed|[st]ions?|ness|ly|ives?|it(?:y|ies)|ments?|ous|ships?|[ae]nces?|ology|ful|less)$"
)
_NUMBERING = lazy_pattern(r"\d{1,3}|[IVX]+|[B-Z]")
_ACRONYM_IN_BRACKETS = lazy_pattern(r" \(([A-Z]{2,8})\)")
_AFTER_LATIN_IN = ("Situ", "Vitro", "Vivo", "Silico")
_SHORTEST_LONG_WORD = 4
# A word may be a given name if the log odds that it is a family name are below this.
_GIVEN_NAME_LIMIT = -2.5
_MOST_WORDS_IN_NAME = 2
_MOST_WORDS_IN_TITLE_AS_NAME = 5
# A title is still in title case if it has one main word in lower case for so many with capitals.
_CAPITALS_FOR_ONE_SLIP = 4


class CheckedWord(NamedTuple):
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

    words: list[CheckedWord]
    word_before: str
    word_after: str

    @property
    def words_with_optional_capital(self) -> list[CheckedWord]:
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

    def words_in_name_pairs(self) -> set[CheckedWord]:
        """The words of pairs that may be names, although both are ordinary: "White House", "New Deal"."""
        words: set[CheckedWord] = set()
        for first, second in pairwise(self.words):
            if first.text in NAME_STARTS or second.text in NAME_ENDS:
                words |= {first, second}
        return words


def words_of(title: str) -> list[CheckedWord]:
    """The words of a ``title``. Here a bracket or a quotation mark may open a sentence too, so a capital is allowed."""
    return [
        CheckedWord(word.text, word.start, word.before, not place or bool(_SENTENCE_BREAK.search(word.before)))
        for place, word in enumerate(split_words(title))
    ]


def _capitalised_phrases(words: list[CheckedWord]) -> list[_CapitalisedPhrase]:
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


# Where title case is wanted


def words_to_capitalise(title: str, words: list[CheckedWord]) -> list[CheckedWord]:
    """The words that lack the capital of title case. Empty unless one of them clearly shows the mistake."""
    lower = [(previous, word) for previous, word in zip([None, *words], words, strict=False) if _lacks_capital(word)]
    # One unusual word alone may be a name or a term that has no capital, and the manuals differ after a hyphen.
    is_clear = any((word.is_ordinary or len(lower) > 1) and word.before != "-" for _, word in lower)
    if not is_clear:
        return []
    recased = to_title_case(title).text
    return [word for previous, word in lower if recased[word.start].isupper() and not _keeps_lower_case(previous, word)]


def words_left_in_lower_case(title: str, words: list[CheckedWord], capitalised: list[CheckedWord]) -> list[CheckedWord]:
    """The main words that would stay in lower case once those ``capitalised`` have changed, for no sure reason."""
    recased = to_title_case(title).text
    left = (word for word in words if _lacks_capital(word) and word not in capitalised and word.before != "-")
    return [word for word in left if recased[word.start].isupper()]


def _lacks_capital(word: CheckedWord) -> bool:
    if not word.text.islower() or not word.text[0].isalpha():
        return False
    if word.is_small:
        return not word.start or word.before == ": "
    return len(word.text) > 1 and word.before[-1:] in ("", " ", "-")


def _keeps_lower_case(previous: CheckedWord | None, word: CheckedWord) -> bool:
    if previous is None:
        return False
    if word.before == "-":
        return previous.text.lower() in _PREFIXES or not word.is_common
    # As in the name of a species: "Lamna nasus".
    return previous.has_capital and not previous.is_ordinary and not word.is_ordinary


def small_words_to_lower(words: list[CheckedWord]) -> list[CheckedWord]:
    """The small words that have a capital in the middle of a title, as when every word was given one."""
    small = [word for word in words[1:-1] if word.text.lower() in SMALL_WORDS and word.before in (" ", ", ")]
    latin = {word for word, following in pairwise(words) if following.text in _AFTER_LATIN_IN}
    capitalised = [word for word in small if word.text.istitle() and word not in latin]
    if not _are_clearly_miscapitalised(capitalised, len(small)):
        return []
    return _without_lone_a(capitalised)


def _are_clearly_miscapitalised(capitalised: list[CheckedWord], small_word_count: int) -> bool:
    # "The" and "A" may begin a title within the title, "On" may be an adverb, and APA capitalises "From" and "With".
    if any(word.text.lower() in _NEVER_CAPITALISED for word in capitalised):
        return True
    has_short_word = any(word.text != "A" and len(word.text) < _SHORTEST_LONG_WORD for word in capitalised)
    return has_short_word and len(capitalised) == small_word_count


def _without_lone_a(capitalised: list[CheckedWord]) -> list[CheckedWord]:
    """If "A" is the only small word with a capital, it may be a letter, as in "Vitamin A"."""
    return [word for word in capitalised if word.text != "A" or len(capitalised) > 1]


# Where sentence case is wanted


def is_in_title_case(words: list[CheckedWord]) -> bool:
    """Whether the main words have capitals, and not all of them can be names."""
    if not _main_words_have_capitals(words):
        return False
    if any(word.text.lower() in _NEVER_CAPITALISED for word in _capitalised_small_words(words)):
        return True
    return any(phrase.shows_title_case for phrase in _capitalised_phrases(words))


def _main_words_have_capitals(words: list[CheckedWord]) -> bool:
    main = [word for word in words if not word.opens_sentence and not word.is_small and word.before != "-"]
    lower = sum(word.text.islower() and word.text.isalpha() and len(word.text) > 2 for word in main)
    capitalised = sum(word.has_capital and word.is_ordinary for word in main)
    return lower <= capitalised // _CAPITALS_FOR_ONE_SLIP


def _capitalised_small_words(words: list[CheckedWord]) -> list[CheckedWord]:
    inner = [word for word in words if word.is_small and not word.opens_sentence]
    capitalised = [word for word in inner if word.is_common and word.text.istitle()]
    return [word for word in _without_lone_a(capitalised) if not _follows_possessive(word, words)]


def _follows_possessive(word: CheckedWord, words: list[CheckedWord]) -> bool:
    """Such a word may begin a title within the title: "Campion’s The Piano"."""
    index = words.index(word)
    return index > 0 and words[index - 1].text.endswith(("’s", "'s"))


def words_to_lower(title: str, words: list[CheckedWord], following: str) -> tuple[list[CheckedWord], list[CheckedWord]]:
    """For a ``title`` in title case: the words that surely lose their capital, and those that may be names.

    ``following`` is the text after the title.
    """
    recased = to_sentence_case(title, cautious=True)
    in_doubt = {word.start for word in recased.doubtful}
    in_doubt |= {word.start for word in _articles_or_letters(words) + _spelling(words, following)}
    lowered = [word for word in words if recased.text[word.start] != title[word.start] and not word.opens_sentence]
    return [word for word in lowered if word.start not in in_doubt], [word for word in words if word.start in in_doubt]


def _articles_or_letters(words: list[CheckedWord]) -> list[CheckedWord]:
    """Each "A" that follows a small word. It may be the article of "as A Rule" or the letter of "from A to Z"."""
    return [word for before, word in pairwise(words) if word.text == "A" and before.is_small and word.before == " "]


def _spelling(words: list[CheckedWord], following: str) -> list[CheckedWord]:
    """The last words, if an acronym of them follows, since they may well be a name: "Decadal Oscillation (DO)"."""
    acronym = _ACRONYM_IN_BRACKETS.match(following)
    last = words[-len(acronym[1]) :] if acronym else []
    is_spelt = acronym and "".join(word.text[0] for word in last) == acronym[1]
    return [word for word in last if not word.opens_sentence] if is_spelt else []


def may_be_one_name(title: str) -> bool:
    """Whether a ``title`` in title case is short enough to be a name, such as "The English Lexicon Project"."""
    return len(words_of(title)) <= _MOST_WORDS_IN_TITLE_AS_NAME


def isolated_capitals(words: list[CheckedWord]) -> list[CheckedWord]:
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


def first_words_to_capitalise(words: list[CheckedWord], *, after_colon: bool) -> list[CheckedWord]:
    """The first word, and perhaps a subtitle's, if it lacks its capital and is no name such as "p53"."""
    openings = [word for word in words if not word.start or (after_colon and word.before == ": ")]
    return [word for word in openings if word.text.islower() and word.is_ordinary]
