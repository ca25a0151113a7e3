"""From title case to sentence case and back. A name keeps its capitals, and a word that may be one is left alone."""

from collections.abc import Sequence
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._text.capitals import common_words
from stylegen._text.folding import word_set
from stylegen._text.species import is_raised_species
from stylegen._text.title_words import (
    SMALL_WORDS,
    Usage,
    Word,
    capitals_model,
    is_everyday_word,
    neighbour,
    phrase_keys,
    split_words,
    word_usage,
)

LONG_PREPOSITIONS = word_set(
    """about above according across after against along among amongst around before behind below beneath between beyond
    concerning despite during over per through throughout toward towards under until upon versus via within without"""
)
# Plain words with which many names begin or end.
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
_INSTRUMENTS = word_set("Battery Checklist Interview Inventory Measure Questionnaire Scale Statement Survey")
_PLACES = word_set("Belt Complex Crater Delta Forest Formation Hospital Infirmary Peninsula Plain Plateau Study Trial")
_DIVISIONS = word_set("book part series volume war")
_SOMETIMES_SMALL = word_set("down onto than till upon")
_BEFORE_A_TITLE = word_set("in of on to")
_ARTICLES = word_set("a an the")

_PLAIN_BELOW = 0.12
_LOWER_BELOW = 0.4
_NAME_ABOVE = 0.92
_UNKNOWN_NAME_ABOVE = 0.98
_ENGLISH = word_set("the of and for with to from by on is at its how what why")
_FOREIGN = word_set(
    """und der die das des dem den ein eine fur im zur zum von le les la du un une et dans sur pour au aux en de el los
    las y una del para por em da do dos na no e il di della dei nel het een van och og i w z"""
)
PARTICLES = word_set("de da del della der di du la le van von y et al vs v")
_PREFIXED = lazy_pattern(r"(?:re|un|non|pre|post|anti|multi|inter|sub|micro|bio|over|under)(\w{7,})")
_ELISION = lazy_pattern(r"\b[dl]['’][a-zà-ÿ]")
_QUOTATION = lazy_pattern(r"[“\"‘][^”\"]*[”\"’](?!\w)|(?<!\w)'[^']*'(?!\w)")
_OXIDATION_STATE = lazy_pattern(r" ?\((?:[IV]+|0)\)")
_CONTRACTION = lazy_pattern(r"[A-Za-z][a-z]*['’](?:t|re|ve)")
_NUMBERING = lazy_pattern(r"[IVX]+|[B-Z]")


class Recased(NamedTuple):
    text: str
    """As long as the title was."""
    doubtful: tuple[Word, ...] = ()
    """The words whose case a person should check."""


def is_english(title: str) -> bool:
    """Whether ``title`` seems to be English. The rules of case hold for no other language.

    >>> is_english("Tides"), is_english("Les marées du nord")
    (True, False)
    """
    words = [word for word in split_words(title) if word.key.isalpha()]
    long = [word for word in words if len(word.key) > 3]
    unknown = [word for word in long if not capitals_model().usage(word.key) and not is_everyday_word(word.text)]
    english = sum(word.key in _ENGLISH for word in words)
    foreign = sum(word.key in _FOREIGN and not word.text.isupper() for word in words) + 2 * len(_ELISION.findall(title))
    if foreign and not english and foreign + len(unknown) > 1:
        return False
    everyday = sum(is_everyday_word(word.text) for word in long)
    accented = sum(not word.text.isascii() for word in unknown)
    return english + everyday / 2 > foreign / 2 + (len(unknown) + accented) / 3


def is_surely_foreign(title: str) -> bool:
    """Whether a ``title`` that does not seem English shows another language, and not just words that are unknown."""
    has_small_word = any(word.key in _FOREIGN for word in split_words(title))
    return has_small_word or not title.replace("’", "").isascii() or bool(_ELISION.search(title))


def has_raised_small_word(title: str) -> bool:
    """Whether English title case seems to have been run over a ``title`` in another language: "Vie De La Mer"."""
    inner = [word for word in split_words(title) if not word.opens and word.is_plain]
    has_small_word = any(word.key in _FOREIGN and word.text.istitle() for word in inner)
    return has_small_word and not any(word.text.islower() and len(word.key) > 3 for word in inner)


def is_contraction(word: Word) -> bool:
    return bool(_CONTRACTION.fullmatch(word.text))


def is_shouted(title: str) -> bool:
    return title.isupper() and sum(map(is_everyday_word, title.split())) > 1


def is_title_case(title: str) -> bool:
    """Whether the main words of an English ``title`` have capitals, so that these do not show which are names."""
    main = [word for word in split_words(title) if _is_main(word) and word.before[-1] != "-"]
    lower = sum(word.text.islower() and is_everyday_word(word.text) for word in main)
    return sum(not word.text.islower() and is_everyday_word(word.text) for word in main) > 3 * lower or not lower


def _is_main(word: Word) -> bool:
    is_small = any(word.key in small for small in (SMALL_WORDS, LONG_PREPOSITIONS, PARTICLES, _SOMETIMES_SMALL))
    return word.is_plain and not word.opens and not is_small and len(word.key) > 2


def to_sentence_case(title: str, *, lower_subtitle: bool = False) -> Recased:
    """An English ``title`` with capitals only where a sentence has them. One that is like that already stays as it is.

    With ``lower_subtitle``, a colon does not start a sentence.

    >>> to_sentence_case("Trade with New England in the Cold War").text
    'Trade with New England in the Cold War'
    >>> to_sentence_case("Lessons of the British Fishing Economy").text
    'Lessons of the British fishing economy'
    """
    was_shouted = is_shouted(title)
    if was_shouted:
        title = _unshouted(title)
    words = split_words(title)
    in_title_case = was_shouted or is_title_case(title)
    is_subtitle = [lower_subtitle and word.before.startswith(":") for word in words]
    chances = {
        place: capitals_model().chance_of_name(words, place)
        for place, word in enumerate(words)
        if word.is_plain and word.text[0].isupper()
        if is_subtitle[place] or (in_title_case and not word.opens)
    }
    lowered = {place for place, chance in chances.items() if chance < _LOWER_BELOW or words[place].key in SMALL_WORDS}
    lowered -= {place for place in lowered if _is_letter(words, place) or _is_element(title, words[place])}
    lowered -= {
        place for place in lowered if _is_unknown_owner(words[place]) or _opens_quoted_title(title, words, place)
    }
    lowered |= {
        place for place in chances if is_raised_species(words[place - 1], words[place]) or _is_derived(words[place])
    }
    kept = {place for place, word in enumerate(words) if word.text[0].isupper() and not word.opens} - lowered
    held = {place for place in lowered if _may_be_in_a_name(title, words, place) or _is_half(words, place, kept)}
    unsure = {place for place in chances.keys() - lowered if not _is_surely_name(words[place], chances[place])}
    unsure |= {place for place in lowered if chances[place] > _PLAIN_BELOW and words[place].key not in SMALL_WORDS}
    unsure |= {place for place in lowered if _may_extend_a_name(words, place, kept)}
    unsure |= {place for place in lowered if _may_end_a_name(words, place, kept) or _is_quoted(title, words[place])}
    unsure |= {place for place in lowered if words[place].text == "As" and not _raises_small_words(words, place)}
    if in_title_case:
        lowered |= {place for place, word in enumerate(words) if is_contraction(word) and not word.opens}
    if was_shouted:
        unsure |= {place for place, word in enumerate(words) if word.text.isupper() and len(word.text) > 1}
    known = {place for place in unsure | held if _is_in_known_name(words, place, kept | held)}
    letters = list(title)
    for place in lowered - held:
        letters[words[place].start] = words[place].text[0].lower()[0]
    return Recased("".join(letters), tuple(words[place] for place in sorted((unsure | held) - known)))


def possible_names(title: str) -> set[int]:
    """Where the words of an English ``title`` start that have more than a slight chance of being a name."""
    words, model = split_words(title), capitals_model()
    inner = (place for place, word in enumerate(words) if not word.opens and word.key not in SMALL_WORDS)
    return {words[at].start for at in inner if _is_rare(words[at]) or model.chance_of_name(words, at) > _PLAIN_BELOW}


def _is_rare(word: Word) -> bool:
    """Whether it was seen too seldom, and in no title, to tell that it is never a name."""
    usage = word_usage(word.key, capitals_model().usage)
    is_often_seen = (usage is not None and usage.frequency == 2) or word.key in common_words()
    return not word.is_plain or not is_often_seen


def _unshouted(title: str) -> str:
    """Each known word with one capital. The others may be acronyms."""
    letters = list(title)
    for word in split_words(title):
        usage = capitals_model().usage(word.key)
        is_word = (usage and (len(word.key) > 3 or usage.frequency > 1)) or is_everyday_word(word.text)
        if word.key.isalpha() and is_word and len(word.text.lower()) == len(word.text):
            letters[word.start + 1 : word.end] = word.text.lower()[1:]
    return "".join(letters)


def _is_surely_name(word: Word, chance: float) -> bool:
    is_known = capitals_model().usage(word.key) is not None
    return word.key == "a" or chance > (_NAME_ABOVE if is_known else _UNKNOWN_NAME_ABOVE)


def _is_derived(word: Word) -> bool:
    """Whether it is an everyday word with a prefix, which no dictionary need list."""
    stem = _PREFIXED.fullmatch(word.key)
    return stem is not None and capitals_model().usage(word.key) is None and is_everyday_word(stem[1])


def _is_letter(words: Sequence[Word], place: int) -> bool:
    """Whether it is the "A" of "Vitamin A", which title case would not have given to the article."""
    word = words[place]
    if word.text != "A":
        return False
    ends_phrase = place + 1 == len(words) or words[place + 1].before != " " or words[place + 1].key in SMALL_WORDS
    follows_symbol = word.before == "-" and not words[place - 1].is_plain  # "HLA-A"
    return ends_phrase or follows_symbol or (word.before == " " and not _raises_small_words(words, place))


def _raises_small_words(words: Sequence[Word], place: int) -> bool:
    """Whether the title gives capitals to small words, apart from the one at ``place``."""
    others = (word for at, word in enumerate(words) if at != place and not word.opens)
    return any(word.key in SMALL_WORDS - {"a"} and word.text.istitle() for word in others)


def _is_unknown_owner(word: Word) -> bool:
    return word.text[-2:] in ("’s", "'s") and word_usage(word.key, capitals_model().usage) is None


def _is_element(title: str, word: Word) -> bool:
    """Whether it is a chemical symbol that spells a word, as in "As(III)"."""
    return len(word.text) == 2 and bool(_OXIDATION_STATE.match(title, word.end))


def _is_half(words: Sequence[Word], place: int, kept: set[int]) -> bool:
    """Whether lowering the word would break a name whose other words are ``kept``: "Adler-bell-Jackiw", "cold War"."""
    if words[place].key in SMALL_WORDS:
        return False
    if {place - 1, place + 1} <= kept and words[place].before == words[place + 1].before == "-":
        return True
    return any(usage.share > 2 for usage in _phrases_with(words, place, kept))


def _is_in_known_name(words: Sequence[Word], place: int, kept: set[int]) -> bool:
    return place in kept and any(usage.share > 2 and usage.frequency for usage in _phrases_with(words, place, kept))


def _phrases_with(words: Sequence[Word], place: int, others: set[int]) -> list[Usage]:
    """How the word is used in the known phrases that it makes with any of the ``others``."""
    keys = (key for step, key in phrase_keys(words, place) if neighbour(words, place, step) in others)
    return list(filter(None, map(capitals_model().usage, keys)))


def _may_extend_a_name(words: Sequence[Word], place: int, kept: set[int]) -> bool:
    """As "Revolution" does after "Cuban"."""
    text = words[place].text
    return (text in NAME_ENDS and place - 1 in kept) or (text in NAME_STARTS and place + 1 in kept)


def _may_end_a_name(words: Sequence[Word], place: int, kept: set[int]) -> bool:
    """As the last word does in "the Morse Fall Scale" and "the Kenyan National Health Survey"."""
    text = words[place].text
    if text not in _INSTRUMENTS and text not in _PLACES and text not in NAME_ENDS:
        return False
    first = place
    while first and words[first].before in (" ", "-") and words[first - 1].key not in SMALL_WORDS:
        first -= 1
    following = words[place + 1] if place + 1 < len(words) else None
    ends_phrase = not following or following.before != " " or following.key in SMALL_WORDS or not following.is_plain
    is_named = not kept.isdisjoint(range(first, place)) or (text in _INSTRUMENTS and place - first > 1)
    return first > 0 and words[first - 1].key == "the" and ends_phrase and is_named


def _quotation_round(title: str, word: Word) -> int | None:
    """Where the quotation starts that holds the ``word``, unless that is the start of the title."""
    return next((one.start() for one in _QUOTATION.finditer(title) if 0 < one.start() < word.start < one.end()), None)


def _is_quoted(title: str, word: Word) -> bool:
    return word.key not in SMALL_WORDS and _quotation_round(title, word) is not None


def _is_in_quoted_title(title: str, words: Sequence[Word], place: int) -> bool:
    """Whether a word is in a quotation that reads as a work's title: "Notes on ‘Snow’", "Joyce’s ‘The Dead’"."""
    start = _quotation_round(title, words[place])
    first = next((at for at, word in enumerate(words) if start is not None and word.start > start), 0)
    if not first:
        return False
    before = words[first - 1]
    return words[first].key in _ARTICLES or before.key in _BEFORE_A_TITLE or before.text[-2:] in ("’s", "'s")


def _opens_quoted_title(title: str, words: Sequence[Word], place: int) -> bool:
    word = words[place]
    return word.key in _ARTICLES and _quotation_round(title, word) == word.start - 1


def _may_be_in_a_name(title: str, words: Sequence[Word], place: int) -> bool:
    """Whether a word stands where the model cannot judge it: in a quotation, or as in "Morrison’s Beloved"."""
    word = words[place]
    if word.key in SMALL_WORDS or word.opens:
        return False
    if _is_in_quoted_title(title, words, place):
        return True
    following = words[place + 1] if place + 1 < len(words) else None
    if following and following.before == " " and _NUMBERING.fullmatch(following.text) and following.text != "I":
        return len(following.text) > 1 and word.key in _DIVISIONS  # "Part II", but "kinase II"
    owner = words[place - 1]
    is_owned = owner.text[-2:] in ("’s", "'s") and not is_everyday_word(owner.text) and word.before == " "
    usage = capitals_model().usage(word.key)
    is_rare = (
        usage is None or usage.frequency < 2 or word.key.endswith("ed")
    )  # not the "disease" of "Parkinson’s disease"
    return is_owned and is_rare and neighbour(words, place, 1) is None
