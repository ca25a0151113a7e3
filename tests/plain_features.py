"""The CRF's default features, built word by word in plain Python: the oracle for the array code."""

from bisect import bisect_right
from collections import Counter
from functools import cache, partial, reduce
from itertools import accumulate
from operator import or_

from stylegen import Reference
from stylegen._engines.crf.features import FeatureExtractor
from stylegen._engines.crf.gap_features import GAP_COLUMNS, Pause
from stylegen._engines.crf.keys import text_key
from stylegen._engines.crf.word_features import WORD_COLUMNS, Landmark, WordCase

Word = dict[str, object]

MULTIPLIER, MASK = 0x9E3779B97F4A7C15, 2**64 - 1
SEEN = int(Landmark.IN | Landmark.EDITOR | Landmark.YEAR | Landmark.QUOTE | Landmark.RANGE)
SEEN_VENUE = int(Landmark.MEETING | Landmark.JOURNAL | Landmark.PUBLISHER | Landmark.ACADEMIC | Landmark.LINK)
AHEAD = int(Landmark.IN | Landmark.EDITOR | Landmark.YEAR | Landmark.RANGE | Landmark.VOLUME)
AHEAD_VENUE = int(Landmark.MEETING | Landmark.JOURNAL | Landmark.PUBLISHER | Landmark.PLACE | Landmark.ACADEMIC)
IN_SENTENCE = int(Landmark.IN | Landmark.EDITOR | Landmark.MEETING | Landmark.JOURNAL | Landmark.YEAR)
IN, RANGE, QUOTE = int(Landmark.IN), int(Landmark.RANGE), int(Landmark.QUOTE)
NO_WORD = dict.fromkeys(("word", "kind", "case", "length", "value", "signs", "pause"), -1)

name_key = cache(text_key)
bucket = partial(bisect_right, (1, 2, 3, 4, 6, 8, 12, 18, 28))


def combine(name, *values):
    key = name_key(name)
    for value in values:
        key = key * MULTIPLIER & MASK
        key = (key ^ key >> 32) + value
    return key * MULTIPLIER & MASK


def runs(words, opens):
    found = []
    for word in words:
        if not found or opens(word):
            found.append([])
        found[-1].append(word)
    return found


def union(words, column):
    return reduce(or_, (word[column] for word in words))


def add_neighbours(words, italics):
    for word, before, after in zip(words, [NO_WORD, *words], [*words[1:], NO_WORD], strict=False):
        word["before"], word["after"] = before, after
        is_range = word["dash"] and word["value"] > 0 and before["value"] > 0
        word["rises"] = (0 < before["value"] < word["value"]) + 2 * is_range
        if word["pause"] == Pause.NONE:
            word["signs"] &= ~IN
        word["signs"] |= RANGE * is_range | QUOTE * (word["quote"] < 0)
        word["slanted"] = any(start < word["end"] and word["start"] < end for start, end in italics)
    has_italics = union(words, "slanted")
    for word in words:
        word["italic"] = has_italics and (word["slanted"], word["before"].get("slanted", False))


def add_history(words):
    size, cases = len(words), Counter(word["case"] for word in words)
    lead = words[min(words[0]["value"] > 0, size - 1)]
    opening = hash((lead["case"], lead["after"]["pause"], lead["after"]["case"]))
    seen = last_sign = quoted = bracketed = years = numbers = prose = 0
    quote_opener = -1
    for at, word in enumerate(words):
        word["quote_opener"] = quote_opener if word["quote"] < 0 else 0
        quote_opener = word["marks"] if word["quote"] > 0 else max(quote_opener, 0)
        quoted, bracketed = word["quote"] or quoted, max(-1, min(1, word["brackets"])) or bracketed
        word.update(
            position=bucket(at), remaining=bucket(size - at - 1), progress=8 * at // size, quoted=quoted,
            bracketed=bracketed, seen=seen & SEEN, seen_venue=seen & SEEN_VENUE, last_sign=last_sign if at else -1,
            years=(min(years, 2), min(cases[WordCase.YEAR], 2)), prose=bucket(prose) // 2, opening=opening,
            numbers=(min(numbers, 4), min(cases[WordCase.NUMBER] - numbers, 4)),
        )  # fmt: skip
        seen, last_sign = seen | word["signs"], word["signs"] or last_sign
        years += word["case"] == WordCase.YEAR
        numbers += word["case"] == WordCase.NUMBER
        prose += word["case"] == WordCase.LOWER and word["length"] > 3
    ahead, next_sign = 0, -1
    for word in reversed(words):
        word.update(ahead=ahead & AHEAD, ahead_venue=ahead & AHEAD_VENUE, next_sign=next_sign)
        ahead, next_sign = ahead | word["signs"], word["signs"] or max(next_sign, 0)


def ends_sentence(word):
    after_word = word["before"]["length"] > 4 or word["before"]["case"] == WordCase.LOWER
    return word["pause"] == Pause.STRONG or (word["pause"] == Pause.STOP and after_word)


def add_runs(words, clauses):
    for chunk in runs(words, lambda word: word["spaced"]):
        pattern = hash(tuple((word["shape"], at and word["marks"]) for at, word in enumerate(chunk)))
        for at, word in enumerate(chunk):
            word.update(chunk=pattern + at, chunk_first=at and chunk[0]["kind"])
    sentences = runs(words, ends_sentence)
    latest_in = None
    for number, sentence in enumerate(sentences):
        shared = {
            "sentence_count": min(number, 5), "sentences_left": min(len(sentences) - number - 1, 4),
            "sentence_first": sentence[0]["kind"], "sentence_signs": union(sentence, "signs") & IN_SENTENCE,
        }  # fmt: skip
        for word in sentence:
            latest_in = number if word["signs"] & IN else latest_in
            word.update(shared, sentences_since_in=latest_in is not None and min(number - latest_in + 1, 4))
    for number, clause in enumerate(clauses):
        first, last = clause[0], clause[-1]
        shared = {
            "clause_count": bucket(number), "clause_size": bucket(len(clause)), "clause_signs": union(clause, "signs"),
            "clause_cases": reduce(or_, (1 << word["case"] for word in clause)), "clause_first": first["word"],
            "clause_last": last["word"], "clause_opener": first["marks"], "clause_closer": last["next_marks"],
            "before_clause": first["before"]["kind"], "after_clause": last["after"]["kind"],
        }  # fmt: skip
        for word in clause:
            word.update(shared, clause_place=(word is first) + 2 * (word is last))


def add_lexicon(clauses, lexicon):
    winners = []
    for clause in clauses:
        votes, pattern = [0] * 16, 0
        for at, word in enumerate(clause):
            code = lexicon.get(combine("word", word["word"]), 0)
            pair = lexicon.get(combine("pair", word["before"]["word"], word["word"]), 0)
            word.update(known=code & 0xFF0F, known_classes=code & 0xFF, known_class=code & 15, known_pair=pair & 0xFF0F)
            for voter in (code, pair) if at else (code,):
                purity, frequency = voter >> 8 & 15, min(voter >> 12, 1) + 1
                votes[voter & 15] += (purity + 2) * frequency
                votes[voter >> 4 & 15] += (purity < 3) * frequency
            key = combine("pattern", at, word["word"])
            pattern += (key ^ key >> 29) * key
        votes[0] = 1
        winners.append(votes.index(max(votes)))
        vote = winners[-1], bisect_right((0.5, 0.65, 0.8), max(votes) / sum(votes))
        known = lexicon.get(combine("clause", pattern), 0) & 0xFF0F
        for word in clause:
            word.update(vote=vote, vote_class=winners[-1], known_clause=known)
    for clause, before, after in zip(clauses, [-1, *winners], [*winners[1:], -1], strict=False):
        for word in clause:
            word.update(previous_vote=before, next_vote=after)


def add_names(words, lexicon):
    def is_break(word):
        return word is NO_WORD or word["pause"] > Pause.NONE or word["value"] > 0

    def code_of(stretch):
        counted = [word for word in stretch if word["word"] not in (text_key("and"), text_key("the"))]
        keys = [combine("name word", word["word"]) for word in counted]
        return lexicon.get(combine("name", sum(key ^ key >> 29 for key in keys)), 0)

    found = [[(0, 0, 0)] for _ in words]
    for start, first in enumerate(words):
        before = first["before"]
        if first["value"] or not (not start or is_break(first) or before["value"] or before["word"] == text_key("in")):
            continue
        for end, last in enumerate(words[start : start + 12], start + 1):
            if not last["value"] and is_break(last["after"]) and (code := code_of(words[start:end])):
                for at in range(start, end):
                    found[at].append((end - start, (at == start) + 2 * (at == end - 1), code))
    for word, (size, place, code) in zip(words, map(max, found), strict=True):
        word.update(name_class=code & 15, known_name=code & 0xFF0F, name_extent=(min(size, 4), place))


class Lexicon:
    def __init__(self, table):
        self.codes = dict(zip(table.keys.tolist(), table.values.tolist(), strict=True))
        self.unused_bits = 64 - 8 * table.keys.itemsize

    def get(self, key, default):
        return self.codes.get(key >> self.unused_bits, default)


class PlainFeatures:
    def __init__(self, features: FeatureExtractor) -> None:
        self.cells = features.cells
        self.lexicon = Lexicon(features.lexicon)
        self.describe_word = cache(
            lambda word: [column[0] for column in features.words.vocabulary.describe_words([word])]
        )
        self.lexer = features.lexer
        describe_gaps = features.words.vocabulary.describe_gaps
        self.describe_gap = cache(
            lambda gap: dict(zip(GAP_COLUMNS, (int(column[0]) for column in describe_gaps([gap])), strict=True))
        )

    def words(self, reference: Reference) -> list[Word]:
        parts = self.lexer.split(reference.text)
        ends, gaps = list(accumulate(map(len, parts))), list(map(self.describe_gap, parts[::2]))
        words = []
        for at, text in enumerate(parts[1::2]):
            word = dict(zip(WORD_COLUMNS, map(int, self.describe_word(text)), strict=True), **gaps[at])
            after = gaps[at + 1]
            word.update(start=ends[2 * at], end=ends[2 * at + 1], next_gap=after["gap"], next_marks=after["marks"])
            words.append(word)
        if words:
            add_neighbours(words, reference.italics)
            add_history(words)
            clauses = runs(words, lambda word: word["pause"] > (word["before"]["case"] == WordCase.INITIAL))
            add_runs(words, clauses)
            add_lexicon(clauses, self.lexicon)
            add_names(words, self.lexicon)
        return words

    def __call__(self, reference: Reference) -> list[list[str]]:
        """For each word, its features as crfsuite takes them."""
        words = self.words(reference)

        @cache
        def column(name, offset):
            return [str(words[at][name]) if 0 <= at < len(words) else "-1" for at in range(offset, len(words) + offset)]

        features = [
            [f"{name}={'|'.join(values)}" for values in zip(*(column(*cell) for cell in cells), strict=True)]
            for name, cells in self.cells.items()
        ]
        return list(map(list, zip(*features, strict=True)))
