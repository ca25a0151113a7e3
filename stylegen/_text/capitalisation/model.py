"""The model of capitals, which gives the chance that a word in an English title is a name.

The conversion to sentence case and the search for species use it, and the training recipe ``capitals`` makes it. It has
two parts. A table says how often each word and short phrase has a capital inside a sentence. A logistic regression
combines the table's answers for a word and its neighbours. Both store hashes, never the words.

A ``place`` is an index into a title's words, and a ``step`` is -1 for the left or 1 for the right.
"""

from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from stylegen._base.logistic import logistic
from stylegen._base.patterns import lazy_pattern
from stylegen._text.folding import fold_word, word_set
from stylegen._text.hashed_models import MODELS_FILE, BinaryClassifier, hashes, read_model

CAPITALS_FILE = MODELS_FILE.with_name("capitals.npz")
USAGE_BITS = 4
"""An entry of the table is a hash whose lowest bits are replaced by a :class:`WordUsage`."""
SHARES = (0.02, 0.15, 0.5, 0.9)
"""The bounds between the five levels of :attr:`Usage.share`."""
USUALLY_CAPITALISED = 3
"""The lowest :attr:`Usage.share` at which a word has a capital more often than not."""
OFTEN_SEEN = 2
"""The highest :attr:`Usage.frequency`."""
SMALL_WORDS_IN_FEATURES = word_set("a an and as at but by for from in into nor of on or the to with")
"""These give the stored model's features their meaning, so they do not come from the vocabulary."""

_WORD = lazy_pattern(r"[^\W_][\w\u0300-\u036f]*(?:['’][^\W_]+)*")
_POSSESSIVE = lazy_pattern(r"['’]s$")
_SENTENCE_BREAK = lazy_pattern(r"[:.?!|] |[—–]|--| - ")
_ABBREVIATIONS_IN_SENTENCE = word_set("vs v etc")
_WORDS_INSIDE_NAMES = ("of", "the")
# Each English ending, and what replaces it in the stem.
_ENDINGS = (("s", ""), ("es", ""), ("ies", "y"), ("ed", ""), ("ed", "e"), ("ing", ""), ("ing", "e"), ("ly", ""))


class TitleWord(NamedTuple):
    """A word of a title, with its offset and context."""

    text: str
    start: int
    before: str
    """The spaces and punctuation between it and the previous word."""
    key: str
    """The form under which the table lists it: in lower case, without accents or a possessive "’s"."""
    opens: bool
    """Whether it begins the title, a subtitle or a sentence, where any word would have a capital."""

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    @property
    def is_plain(self) -> bool:
        """Whether a style may change its case. "DNA", "mRNA", "p53" and "B" must stay as they are."""
        return self.key.isalpha() and (self.text[1:].islower() or self.key == "a")


class WordUsage(NamedTuple):
    """What the table knows about a word or a phrase."""

    share: int
    """How often it has a capital, from 0 for never to 4 for nearly always."""
    frequency: int
    """How often it was seen, from 0 for once or twice to 2 for often."""


UsageLookup = Callable[[str], WordUsage | None]


@lru_cache(maxsize=8)  # the steps of recasing each ask for the same title
def split_words(title: str) -> list[TitleWord]:
    """The words of a ``title``. The list is shared, so do not change it."""
    words: list[TitleWord] = []
    end = 0
    for match in _WORD.finditer(title):
        text, start = match[0], match.start()
        before, end = title[end:start], match.end()
        follows_break = before != " " and bool(_SENTENCE_BREAK.search(before))
        opens = not words or (follows_break and words[-1].key not in _ABBREVIATIONS_IN_SENTENCE)
        words.append(TitleWord(text, start, before, _key(text), opens))
    return words


@lru_cache(maxsize=1 << 15)
def _key(word: str) -> str:
    return word.lower() if word.isascii() and word.isalpha() else _POSSESSIVE.sub("", fold_word(word))


def neighbour(words: Sequence[TitleWord], place: int, step: int) -> int | None:
    """The place of the next word on one side that could be in the same name: "Gulf" for "Mexico" across an "of"."""
    other = place + step
    while 0 <= other < len(words) and words[max(other, other - step)].before in (" ", "-"):
        if words[other].key not in _WORDS_INSIDE_NAMES:
            return other
        other += step
    return None


def phrase_keys(words: Sequence[TitleWord], place: int) -> Iterator[tuple[int, str]]:
    """Each side on which the word at ``place`` has a neighbour, and the table's key for the word in that phrase."""
    for step in (-1, 1):
        if (other := neighbour(words, place, step)) is not None:
            first, last = sorted((place, other))
            yield step, " ".join([str(step), *(word.key for word in words[first : last + 1])])


def stems(key: str) -> Iterator[str]:
    """The words from which ``key`` may be inflected: "studi" and "study" for "studies", among others."""
    for ending, replacement in _ENDINGS:
        if key.endswith(ending) and len(key) > len(ending) + 2:
            yield key.removesuffix(ending) + replacement


def word_usage(key: str, table: UsageLookup) -> WordUsage | None:
    """The table's entry for the word ``key``, or else for its stem."""
    return table(key) or next(filter(None, map(table, stems(key))), None)


def word_features(words: Sequence[TitleWord], place: int, table: UsageLookup) -> list[str]:
    """The regression's features for the word at ``place``. They do not depend on the case that the words have now."""
    word = words[place]
    usage = word_usage(word.key, table)
    share = usage.share if usage else "unknown"
    features = [f"usage {usage and tuple(usage)}", f"share {share}"]
    if usage is None:
        features += spelling_features(word.key, table)
    elif usage.frequency == 0:
        features += [f"rare ends {word.key[-length:]}" for length in (2, 3)]
    for step, key in phrase_keys(words, place):
        if in_phrase := table(key):
            features += [f"phrase {tuple(in_phrase)}", f"phrase {step} {in_phrase.share} {share}"]
    left, right = (_neighbour_feature(words, place, step, table) for step in (-1, 1))
    return [*features, f"left {left} {share}", f"right {right} {share}", f"sides {left} {right}"]


def spelling_features(key: str, table: UsageLookup) -> list[str]:
    """Features for a word that the table lacks: its first and last letters, its length, and a known word it ends in."""
    ends = [f"ends {key[-length:]}" for length in (1, 2, 3, 4, 5)]
    tails = (table(key[cut:]) for cut in range(2, len(key) - 4))
    tail = next((usage.share for usage in tails if usage), None)
    return [*ends, f"starts {key[:3]}", f"starts {key[:5]}", f"length {min(len(key), 14)}", f"tail {tail}"]


def _neighbour_feature(words: Sequence[TitleWord], place: int, step: int, table: UsageLookup) -> str:
    """Describe what stands next to a word: punctuation, a small word, a symbol, or a word and its share of capitals."""
    if not 0 <= place + step < len(words):
        return "end"
    other = words[place + step]
    between = words[max(place, place + step)].before.strip()[:1]
    if between not in ("", "-"):
        return between
    if other.key in SMALL_WORDS_IN_FEATURES:
        return other.key
    if not other.key.isalpha() or len(other.key) == 1:
        return f"{between}symbol"
    usage = word_usage(other.key, table)
    owner = "’s" if _POSSESSIVE.search(other.text.lower()) else ""
    return f"{between}{usage.share if usage else 'unknown'}{owner}"


class CapitalsModel:
    """The table, as its sorted ``entries``, and the logistic regression."""

    def __init__(self, entries: Sequence[int], odds: BinaryClassifier) -> None:
        self._entries, self._odds = entries, odds
        self.usage = lru_cache(maxsize=1 << 16)(self._look_up)  # each word is asked about many times

    def _look_up(self, key: str) -> WordUsage | None:
        """Look up a word or a phrase. Hashes collide, so about one unknown word in 2,000 is taken for a known one."""
        wanted = hashes([key])[0] >> USAGE_BITS
        place = bisect_left(self._entries, wanted << USAGE_BITS)
        if place == len(self._entries) or self._entries[place] >> USAGE_BITS != wanted:
            return None
        frequency, share = divmod(self._entries[place] % 2**USAGE_BITS, len(SHARES) + 1)
        return WordUsage(share, frequency)

    def chance_of_name(self, words: Sequence[TitleWord], place: int) -> float:
        """The probability that the word at ``place`` has a capital in sentence case."""
        return logistic(self._odds(word_features(words, place, self.usage)))


@cache
def capitals_model() -> CapitalsModel:
    """The shipped model. Its file stores the gaps between the table's sorted entries, which compress better."""
    arrays = read_model(CAPITALS_FILE).arrays
    return CapitalsModel(arrays["gaps"].cumsum(dtype="uint32").data, BinaryClassifier(arrays["weights"]))


@lru_cache(maxsize=1 << 15)
def is_everyday_word(word: str) -> bool:
    """Whether ``word`` is English, and seldom a name.

    >>> is_everyday_word("Reefs"), is_everyday_word("Lagos")
    (True, False)
    """
    usage = word_usage(_key(word), capitals_model().usage)
    return usage is not None and usage.share <= 1
