"""Measures how near a style's rendering of a reference is to the reference as it was given, for the style search."""

import math
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from stylegen._base.errors import Unrenderable
from stylegen._base.patterns import lazy_pattern
from stylegen._render.csl.output import CslOutput, text_of
from stylegen._render.csl.style import CslStyle
from stylegen._style_search.samples import Interpretation, SampleReference
from stylegen._text.tagged_text import make_tag

_MARKER = make_tag("marker")
# Typing and copying change these, so they count for less, as case does.
_TYPOGRAPHY = str.maketrans("“”„‘’–—‑‐", '"""\'\'----')
_TYPOGRAPHY_WEIGHT = 0.4
_LOST_MARKER_COST = 0.5
_SPACE_AFTER_MARKER = lazy_pattern(r"^(\W?\d+[.\])]*) ")


class RenderingComparison(NamedTuple):
    text: str
    """The style's rendering."""
    edits: float
    cost: float
    """Roughly, the log of the odds against the style's having printed the reference."""


def edits_between(given: str, printed: str) -> float:
    """The Levenshtein distance, in which a change of case, quotation mark or dash counts for less than one."""
    if given == printed:
        return 0
    given, printed = (_SPACE_AFTER_MARKER.sub(r"\1", text) for text in (given, printed))
    plain = Levenshtein.distance(given.translate(_TYPOGRAPHY).lower(), printed.translate(_TYPOGRAPHY).lower())
    return plain + _TYPOGRAPHY_WEIGHT * (Levenshtein.distance(given, printed) - plain)


def fit(given: str, edits: float) -> float:
    """1 for the same text, down to 0 if a fifth of it differs, since most of a reference is the same in any style."""
    return max(0, 1 - 5 * edits / max(len(given), 60))


def compare(style: CslStyle, sample: SampleReference, *, thorough: bool) -> RenderingComparison:
    """Compare under the interpretation that suits the style best: of the usual ones or, if ``thorough``, of all."""
    best = _compare_interpretation(style, sample, sample.interpretations[0])
    for interpretation in sample.interpretations[1:]:
        if (thorough or interpretation.is_usual) and best.edits and best.cost > interpretation.cost:
            best = min(
                best, _compare_interpretation(style, sample, interpretation), key=lambda comparison: comparison.cost
            )
    return best


def _compare_interpretation(
    style: CslStyle, sample: SampleReference, interpretation: Interpretation
) -> RenderingComparison:
    try:
        printed = style.print(interpretation.item, sample.number)
        if sample.has_dash:
            printed = style.print(interpretation.item, sample.number, before=printed)
    except Unrenderable:
        output = []
    else:
        output = printed.output
    # Numbers are often lost when a list is copied.
    shown = output if sample.has_marker else _without_marker(output)
    text = " ".join(text_of(shown).split())
    edits = edits_between(sample.text, text)
    # The first differences count most. Many in one reference are more likely due to the parser than to the style.
    cost = 4 * math.log1p(edits) + interpretation.cost
    if len(shown) < len(output):
        cost += _LOST_MARKER_COST
    return RenderingComparison(text, edits, cost)


def _without_marker(output: CslOutput) -> CslOutput:
    """The output without its opening number and the punctuation after that."""
    start = next((place + 1 for place, piece in enumerate(output[:3]) if piece.tag == _MARKER), 0)
    while 0 < start < len(output) and not output[start].text.strip("]).:-– \t\u00a0"):
        start += 1
    return output[start:]
