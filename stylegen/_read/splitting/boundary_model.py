"""The boundary model, which tells from the words on both sides of a line break whether a new reference begins there.

It is a logistic regression. The splitter loads the shipped weights, and the training recipe fits them on ``features``.
"""

from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

from stylegen._base.errors import StylegenError
from stylegen._base.logistic import total_weight
from stylegen._base.patterns import lazy_pattern
from stylegen._read.splitting.wide_characters import with_western_marks
from stylegen._text.years import YEAR

NAME = "boundaries"
VERSION = 1
"""The version of the features. A model file with another version was trained on other features."""
PATH = Path(__file__).parents[2] / "models" / f"{NAME}.npz"

_TOKEN = lazy_pattern(r"[^\W\d_]+|\d+|\S")
_INITIAL = lazy_pattern(r"\b[A-Z]\b|\b[A-Z]{2}[,.]")
_NUMBER_RANGE = lazy_pattern(r"\d ?[-–] ?\d")
_LONGEST_CONTEXT = 70


class BoundaryModel(NamedTuple):
    weights: dict[str, float]
    words: frozenset[str]
    """Known words and hyphenated compounds, in lower case. They help to rejoin words broken at a line's end."""

    def log_odds(self, before: str, after: str) -> float:
        """Return the log-odds that a reference ends with the line ``before`` and another begins with ``after``."""
        return total_weight(self.weights, features(before, after))


@cache
def boundary_model() -> BoundaryModel:
    from stylegen._base.model_file import read_model_file, unpack_strings

    name, stored = read_model_file(PATH)
    if (name, stored.meta.get("version")) != (NAME, VERSION):
        raise StylegenError(f"{PATH}: not the boundary model of this release; install stylegen again")
    weights = zip(unpack_strings(stored.arrays["features"]), stored.arrays["weights"].tolist(), strict=True)
    return BoundaryModel(dict(weights), frozenset(unpack_strings(stored.arrays["words"])))


@lru_cache(maxsize=1 << 14)
def shape(token: str) -> str:
    """Return one character for the token's class, so that "Bell, J. 1999" has the shapes "W,I.Y"."""
    if token.isdigit():
        return "Y" if YEAR.fullmatch(token) else "9"
    if token.isalpha():
        return _shape_of_word(token)
    if token in "–—‐_":
        return "-"
    return '"' if token in "“”„«»‘’'" else token


def _shape_of_word(word: str) -> str:
    if word.isupper():
        if len(word) == 1:
            return "I"  # an initial
        return "U" if len(word) < 4 else "C"  # several initials, or a word in capitals
    if word[0].isupper():
        return "W"
    return "w" if word[0].islower() else "x"  # "x" is for scripts without case


def opening_shape(text: str) -> str:
    """Return the shapes of the first three tokens."""
    return "".join(map(shape, _TOKEN.findall(text[:_LONGEST_CONTEXT])[:3]))


def closing_shape(text: str) -> str:
    """Return the shapes of the last two tokens."""
    return "".join(map(shape, _TOKEN.findall(text[-_LONGEST_CONTEXT:])[-2:]))


def features(before: str, after: str) -> Iterator[str]:
    """Yield the names of the features of the break between two lines.

    A name that begins with "<" is about the end of the line ``before``, and one with ">" is about the start of the line
    ``after``.
    """
    before, after = with_western_marks(before[-_LONGEST_CONTEXT:]), with_western_marks(after[:_LONGEST_CONTEXT])
    # On both sides, tokens are ordered from the break outwards.
    tail, head = _TOKEN.findall(before)[::-1], _TOKEN.findall(after)
    tail_shapes = list(accumulate(map(shape, tail[:6])))
    head_shapes = list(accumulate(map(shape, head[:7])))
    yield "bias"
    yield from (f"<{shapes}" for shapes in tail_shapes)
    yield from (f">{shapes}" for shapes in head_shapes)
    yield from (f"{end}|{start}" for end in tail_shapes[:3] for start in head_shapes[:3])
    yield from _word_features("<", tail)
    yield from _word_features(">", head)

    last_shape, first_shape = "".join(tail_shapes[:1]), "".join(head_shapes[:1])
    ending, opening = _content_code(before), _content_code(after)
    yield f"<has {ending} {last_shape}"
    yield f">has {opening} {first_shape}"
    yield f"has {ending} {opening}"
    # A bracket or a quotation that is open across the break.
    yield f"<open {before.rfind('(') > before.rfind(')')} {before.rfind('“') > before.rfind('”')}"
    yield f">close {after.partition('(')[0].count(')') > 0} {after.partition('“')[0].count('”') > 0}"
    yield f">length {min(len(after) // 8, 6)}"
    yield f"<link {'/' in before.rpartition(' ')[2]} {first_shape}"
    yield f">link {'/' in after.partition(' ')[0]}"


def _word_features(side: str, tokens: list[str]) -> list[str]:
    """Name the words nearest the break, the nearest one's ending, and how many words are in lower case."""
    words = [token.lower() for token in tokens if token.isalpha()]
    names = [f"{side}{distance} {token.lower()}" for distance, token in enumerate(tokens[:3]) if token.isalpha()]
    names += [f"{side}near {word}" for word in words[:5]]
    if words:
        names.append(f"{side}end {words[0][-3:]}")
    names.append(f"{side}lower {min(sum(token.islower() for token in tokens[:10]), 4)}")
    return names


def _content_code(text: str) -> str:
    """Return three digits: whether the text has a year, whether it has a range, and how many initials (up to 2)."""
    return f"{bool(YEAR.search(text)):d}{bool(_NUMBER_RANGE.search(text)):d}{min(len(_INITIAL.findall(text)), 2)}"
