"""How near a style's rendering of a reference is to the reference."""

import math
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from stylegen._base.errors import Unrenderable
from stylegen._base.patterns import lazy_pattern
from stylegen._render.csl.pieces import Output, text_of
from stylegen._render.csl.style import Style
from stylegen._style_search.samples import Reading, Sample
from stylegen._text.tagged_text import make_tag

_MARKER = make_tag("marker")
# Typing and copying change these, so they count for less, as case does.
_TYPOGRAPHY = str.maketrans("“”„‘’–—‑‐", '"""\'\'----')
_SLIGHT = 0.4
_LOST_MARKER = 0.5
_SPACE_AFTER_MARKER = lazy_pattern(r"^(\W?\d+[.\])]*) ")


class Comparison(NamedTuple):
    text: str
    """The style's rendering."""
    edits: float
    cost: float
    """Roughly, the log of the odds against the style's having printed the reference."""


def edits_between(given: str, printed: str) -> float:
    """How many characters differ."""
    if given == printed:
        return 0
    given, printed = (_SPACE_AFTER_MARKER.sub(r"\1", text) for text in (given, printed))
    plain = Levenshtein.distance(given.translate(_TYPOGRAPHY).lower(), printed.translate(_TYPOGRAPHY).lower())
    return plain + _SLIGHT * (Levenshtein.distance(given, printed) - plain)


def fit(given: str, edits: float) -> float:
    """1 for the same text, and 0 where a fifth of it differs. Most of a reference is the same in any style."""
    return max(0, 1 - 5 * edits / max(len(given), 60))


def compare(style: Style, sample: Sample, *, thorough: bool) -> Comparison:
    """The rendering of the reading that suits the style best: of the usual ones or, if ``thorough``, of all."""
    best = _compare(style, sample, sample.readings[0])
    for reading in sample.readings[1:]:
        if (thorough or reading.is_usual) and best.edits and best.cost > reading.cost:
            best = min(best, _compare(style, sample, reading), key=lambda comparison: comparison.cost)
    return best


def _compare(style: Style, sample: Sample, reading: Reading) -> Comparison:
    try:
        printed = style.print(reading.item, sample.number)
        if sample.has_dash:
            printed = style.print(reading.item, sample.number, before=printed)
    except Unrenderable:
        output = []
    else:
        output = printed.output
    # Numbers are often lost when a list is copied.
    shown = output if sample.has_marker else _without_marker(output)
    text = " ".join(text_of(shown).split())
    edits = edits_between(sample.text, text)
    # The first differences count most. Many in one reference are more likely the parser's fault than the style's.
    cost = 4 * math.log1p(edits) + reading.cost + _LOST_MARKER * (len(shown) < len(output))
    return Comparison(text, edits, cost)


def _without_marker(output: Output) -> Output:
    start = next((place + 1 for place, piece in enumerate(output[:3]) if piece.tag == _MARKER), 0)
    while 0 < start < len(output) and not output[start].text.strip("]).:-– \t\u00a0"):
        start += 1
    return output[start:]
