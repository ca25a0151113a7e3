"""Builds the model of which words keep their capitals in a title, for ``python -m stylegen.models DATA capitals``.

The model is a table of how often each word and phrase has a capital in mid-sentence, and a logistic regression that
weighs the table against a word's spelling and neighbours. Both are learnt from titles in sentence case.

Titles alone lack much everyday English and most names of history and geography. WordNet 3.0 (Copyright 2006 by
Princeton University, under its own permissive licence) has both, with their capitals. For rare words, such as the names
of drugs, there is SCOWL's longest list (Copyright 2000-2011 by Kevin Atkinson, as permissive).
"""

import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from random import Random

import numpy as np

from stylegen._base.errors import StylegenError
from stylegen._base.model_file import ModelData, write_model_file
from stylegen._bib.entry import Entry
from stylegen._corpus.formats import read_corpus
from stylegen._text.capitalisation.model import (
    CAPITALS_FILE,
    SHARES,
    SMALL_WORDS_IN_FEATURES,
    USAGE_BITS,
    TitleWord,
    WordUsage,
    neighbour,
    phrase_keys,
    spelling_features,
    split_words,
    stems,
    word_features,
    word_usage,
)
from stylegen._text.capitalisation.species import EPITHET, GENUS
from stylegen._text.hashed_models import VERSION, BinaryClassifier, hashes
from stylegen._text.vocabulary.small_words import any_of, english_small_words
from stylegen._training.recipes.data import training_files
from stylegen._training.recipes.records import read_entries
from stylegen._training.regression import RegressionExample, fit_weights

Counts = Counter[tuple[str, bool]]
"""How often each key was seen with a capital (True) and without. An ordinary use counts ``_USE``.

A key is a word in lower case; a phrase, which has spaces; or a genus or an epithet, which has a colon.
"""

_WORDNET_FOLDERS = ("wordnet", "/usr/share/wordnet")
_WORD_LISTS = ("american-english-insane", "/usr/share/dict/american-english-insane")
_SHORTEST_LISTED = 4
_NAME_FROM = -0.8
"""The log odds from which a word's spelling passes for a name's."""
_USE = 5  # more than 1, so that weaker evidence can count for less
_FREQUENCIES = (3 * _USE, 10 * _USE)
_COMMON_AND_NEVER_CAPITAL = WordUsage(share=0, frequency=len(_FREQUENCIES))
_FOLDS = 4
_LEAST_KNOWN_SHARE = 0.7
_OFTEN_A_NAME = 3
_ONE_EASY_IN = 5  # of the common words that never have a capital, one in so many becomes an example
_SPELLING_EXAMPLES = 30_000
_ENGLISH = re.compile(rf"\b{any_of(english_small_words('function_word') | {'in'})}\b")
_OF_LANGUAGES = re.compile(r"(?i)langu|lingu|gramma|dialect|phon|verb|vocab|dictionar|synta|lexic|morph")


def rebuild(data: Path, seed: int) -> None:
    entries = read_entries(data)
    background = wordnet_counts(data)
    background.update(_common_personal_names(entries))
    titles = _sentence_case_titles(data, entries, background)
    Random(seed).shuffle(titles)

    # The regression must learn how far to trust the table on titles that the table has not seen.
    examples = list(_spelling_examples(background, Random(seed)))
    folds = [count_uses(titles[fold::_FOLDS]) for fold in range(_FOLDS)]
    for fold in range(_FOLDS):
        others = sum(folds[:fold] + folds[fold + 1 :], background)
        examples += _title_examples(titles[fold::_FOLDS], make_table(others), Random(seed))

    counts, weights = sum(folds, background), fit_weights(examples, bits=16)
    counts.update(_misjudged_words(data, make_table(counts), BinaryClassifier(weights)))
    rows = _hashed_table(counts)
    # The gaps between sorted hashes compress, as the hashes would not.
    gaps = np.diff(rows, prepend=0).astype(np.uint32)
    write_model_file(CAPITALS_FILE, "capitals", ModelData({"version": VERSION}, {"gaps": gaps, "weights": weights}))


def _common_personal_names(entries: Sequence[Entry]) -> Counts:
    """One use with a capital for each given or family name that several authors have."""
    names = Counter(
        name for entry in entries for person in entry.people("author") for name in (person.family, person.given)
    )
    return Counter({(name.lower(), True): _USE for name in names if names[name] >= _OFTEN_A_NAME and _is_name(name)})


def _sentence_case_titles(data: Path, entries: Sequence[Entry], known: Counts) -> list[list[TitleWord]]:
    """The words of each English title in which a capital marks a name."""
    texts = {entry.text("title") for entry in entries} | set(_labelled_titles(data))
    titles = [split_words(text) for text in sorted(texts) if _ENGLISH.search(text)]
    return [words for words in titles if _is_english_sentence(words, known)]


def _misjudged_words(data: Path, table: dict[str, WordUsage], odds: BinaryClassifier) -> Counts:
    """One use of each word in SCOWL that the ``table`` lacks and that the regression gets wrong.

    To add all of SCOWL would make the model too large.
    """
    counts: Counts = Counter()
    for word in _unambiguous_words(_read_scowl(data)):
        key, is_name = word.lower(), word.istitle()
        if word_usage(key, table.get):
            continue
        odds_of_name = odds(word_features(split_words(f"Notes on {key} in use"), 2, table.get))
        is_misjudged = (odds_of_name > _NAME_FROM) != is_name
        if is_misjudged and not any((stem, is_name) in counts for stem in stems(key)):
            counts[key, is_name] = 1
    return counts


def scowl_path(data: Path) -> Path:
    path = next((data / name for name in _WORD_LISTS if (data / name).is_file()), None)
    if path is None:
        raise StylegenError(
            f"the model of capitals needs SCOWL's {data / _WORD_LISTS[0]}, or Debian's wamerican-insane"
        )
    return path


def _read_scowl(data: Path) -> set[str]:
    return {word for word in scowl_path(data).read_text(encoding="utf-8").split() if word.isalpha() and word.isascii()}


def _unambiguous_words(listed: set[str]) -> Iterator[str]:
    """The words that are listed with a capital or without, but not both ways as "Bill" and "bill" are.

    The shortest come first, so that a stem can stand for its longer forms.
    """
    for word in sorted(sorted(listed), key=len):
        other_case = word.lower() if word.istitle() else word.title()
        if len(word) >= _SHORTEST_LISTED and word[1:].islower() and other_case not in listed:
            yield word


def _hashed_table(counts: Counts) -> list[int]:
    """The table as it is stored: sorted hashes, each with its key's usage in its lowest bits.

    Where keys share a hash, the commonest gives the usage, even one that the table leaves to its stem.
    """
    table = make_table(counts)
    keys = sorted({*table, *(key for key, _ in counts if " " not in key)})
    keys.sort(key=lambda key: counts[key, True] + counts[key, False])
    owners = {number >> USAGE_BITS: key for number, key in zip(hashes(keys), keys, strict=True)}
    usages = {number >> USAGE_BITS: _usage(counts, owners[number >> USAGE_BITS]) for number in hashes(table)}
    return sorted(
        (number << USAGE_BITS) + one.frequency * (len(SHARES) + 1) + one.share for number, one in usages.items()
    )


def _is_name(word: str) -> bool:
    return word.isalpha() and word.istitle() and len(word) > 2


def _labelled_titles(data: Path) -> Iterator[str]:
    for path in training_files(data):
        for reference in read_corpus(path, harmonise=False):
            yield from (reference.text[start:end] for label, start, end in reference.spans if label == "title")


def _is_english_sentence(words: list[TitleWord], known: Counts) -> bool:
    """Whether a title is English and in sentence case, and has not simply lost all its capitals."""
    inner = [word for word in words if _has_telling_case(word) and len(word.key) > 3]
    return _is_mostly_known(inner, known) and _is_sentence_case(inner, known) and not _has_lowered_name(inner, known)


def _has_telling_case(word: TitleWord) -> bool:
    """Whether a word's case says something about it, as that of an acronym or a sentence's first word does not."""
    return word.is_plain and not word.opens


def _is_mostly_known(words: list[TitleWord], known: Counts) -> bool:
    lower = [word for word in words if word.text.islower()]
    return sum((word.key, False) in known for word in lower) >= _LEAST_KNOWN_SHARE * len(lower)


def _is_sentence_case(words: list[TitleWord], known: Counts) -> bool:
    everyday = [word for word in words if known[word.key, False] > 5 * known[word.key, True]]
    return sum(word.text.islower() for word in everyday) > _LEAST_KNOWN_SHARE * len(everyday)


def _has_lowered_name(words: list[TitleWord], known: Counts) -> bool:
    names = [word for word in words if known[word.key, True] > 10 * (known[word.key, False] + _USE)]
    return any(word.text.islower() for word in names)


def wordnet_files(data: Path) -> list[Path]:
    folder = next((data / name for name in _WORDNET_FOLDERS if (data / name / "data.noun").is_file()), None)
    if folder is None:
        raise StylegenError(f"the model of capitals needs WordNet 3.0 in {data / 'wordnet'}, or Debian's wordnet-base")
    return [folder / f"data.{part}" for part in ("noun", "verb", "adj", "adv")]


def wordnet_counts(data: Path) -> Counts:
    """The uses in WordNet's headwords, definitions and examples."""
    headwords, sentences = [], []
    for path in wordnet_files(data):
        for line in path.read_text(encoding="utf-8").splitlines():
            if line[0].isdigit():  # the other lines are the licence
                columns, _, gloss = line.partition(" | ")
                _, _, _, hex_count, *rest = columns.split()
                headwords += [word.partition("(")[0].replace("_", " ") for word in rest[: 2 * int(hex_count, 16) : 2]]
                sentences.append(gloss.replace('"', ": "))
    # A headword is no sentence, so a capital on its first word does mark a name.
    named = ([word._replace(opens=False) for word in split_words(headword)] for headword in headwords)
    return count_uses(named) + count_uses(map(split_words, sentences)) + _species(headwords)


def _species(headwords: list[str]) -> Counts:
    """The table's keys for each genus (Homo), and for each epithet that follows one in a species' name (sapiens)."""
    pairs = [words for words in map(str.split, headwords) if len(words) == 2]
    genera = {name for rank, name in pairs if rank == "genus" and name.istitle()}
    counts = Counter({(GENUS + genus.lower(), False): 1 for genus in genera})
    for genus, epithet in pairs:
        if genus in genera and epithet.islower():
            counts[EPITHET + epithet, False] = 1
    return counts


def count_uses(texts: Iterable[list[TitleWord]]) -> Counts:
    """Count each word with and without a capital, alone and in the phrases that it makes with its neighbours."""
    counts: Counts = Counter()
    for words in texts:
        for place, word in enumerate(words):
            if not _has_telling_case(word):
                continue
            is_capital = not word.text.islower()
            # The capital of "National" in "National Gallery" is the phrase's, and says little about the word.
            is_in_name = is_capital and _has_capitalised_neighbour(words, place)
            counts[word.key, is_capital] += 1 if is_in_name else _USE
            if word.key not in SMALL_WORDS_IN_FEATURES:
                counts.update({(key, is_capital): _USE for _, key in phrase_keys(words, place)})
    return counts


def _has_capitalised_neighbour(words: list[TitleWord], place: int) -> bool:
    others = (neighbour(words, place, step) for step in (-1, 1))
    return any(other is not None and words[other].text.istitle() for other in others)


def make_table(counts: Counts) -> dict[str, WordUsage]:
    """The usage of each key that adds something: a word that differs from its stem, or a phrase from its word."""
    keys = sorted({key for key, _ in counts})
    words = {key: _usage(counts, key) for key in keys if " " not in key}
    table = {key: own for key, own in words.items() if ":" in key or not _follows_stem(key, own, words)}
    for key in keys:
        if " " in key and _phrase_changes_case(key, counts, words):
            table[key] = _usage(counts, key)
    return table


def _phrase_changes_case(key: str, counts: Counts, words: dict[str, WordUsage]) -> bool:
    """Whether a word's usual case in a phrase is not sure to be its case alone, as with "new" in "New York".

    The key "1 new york" is about the phrase's first word, and "-1 new york" about its last.
    """
    side, *phrase = key.split()
    share_alone = words[phrase[0] if side == "1" else phrase[-1]].share
    if counts[key, True] >= counts[key, False]:
        return share_alone < len(SHARES)
    return share_alone > 1


def _usage(counts: Counts, key: str) -> WordUsage:
    total = counts[key, True] + counts[key, False]
    return WordUsage(bisect_right(SHARES, counts[key, True] / total), bisect_right(_FREQUENCIES, total))


def _follows_stem(key: str, own: WordUsage, words: dict[str, WordUsage]) -> bool:
    return {words[stem].share for stem in stems(key) if stem in words} == {own.share}


def _spelling_examples(counts: Counts, random: Random) -> Iterator[RegressionExample]:
    """Rare words as if they were unknown. The titles alone have too few to teach what "-ization" means."""
    words = {key: _usage(counts, key) for key, _ in sorted(counts) if " " not in key and ":" not in key}
    rare = [key for key, usage in words.items() if usage.frequency == 0 and usage.share in (0, len(SHARES))]
    for key in random.sample(rare, min(len(rare), _SPELLING_EXAMPLES)):
        yield RegressionExample(["no title", *spelling_features(key, words.get)], words[key].share > 0, 0.5)


def _title_examples(
    titles: list[list[TitleWord]], table: dict[str, WordUsage], random: Random
) -> Iterator[RegressionExample]:
    for words in titles:
        # Most of these titles are about languages, and would teach that every rare word is a language's name.
        weight = 0.2 if any(_OF_LANGUAGES.search(word.key) for word in words) else 1.0
        for place, word in enumerate(words):
            if not _has_telling_case(word) or word.key in SMALL_WORDS_IN_FEATURES:
                continue
            is_capital = not word.text.islower()
            is_easy = not is_capital and word_usage(word.key, table.get) == _COMMON_AND_NEVER_CAPITAL
            if not is_easy:
                yield RegressionExample(word_features(words, place, table.get), is_capital, weight)
            elif random.randrange(_ONE_EASY_IN) == 0:
                yield RegressionExample(word_features(words, place, table.get), is_capital, weight * _ONE_EASY_IN)
