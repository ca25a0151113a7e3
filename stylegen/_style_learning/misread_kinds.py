"""Moves an example to another kind of work if its punctuation says so. ``learning`` calls it before the votes.

The parser takes an article in "Proceedings of …" for a conference paper. Among the few real ones it would carry votes.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence

from stylegen._style_learning.examples import Example

_LEAST_FIT = 2
_FEWEST_WITNESSES = 2

_GapCounts = defaultdict[tuple[str, str, str], Counter[str]]
"""By the kind and the two fields, how many examples have each text."""


def correct_kinds(examples: Sequence[Example]) -> None:
    counts: _GapCounts = defaultdict(Counter)
    for example in examples:
        for gap in example.gaps:
            counts[example.kind, gap.before, gap.after].update(gap.readings)
    kinds = list(dict.fromkeys(example.kind for example in examples))
    for example in examples:
        fits = {kind: _fit(example, kind, counts) for kind in kinds}
        best = max(kinds, key=fits.__getitem__)
        # A kind with no other examples contradicts nothing, and keeps its one.
        if fits[example.kind] < 0 and fits[best] >= _LEAST_FIT:
            example.kind = best


def _fit(example: Example, kind: str, counts: _GapCounts) -> int:
    """The example's gaps that the others of this ``kind`` have too, less those where several have something else.

    Only the gaps beside the container and the volume count, since the others are much alike in all kinds.
    """
    fit, is_own = 0, kind == example.kind
    for gap in example.gaps:
        texts = counts[kind, gap.before, gap.after]
        if "container" not in gap[:2] and "volume" not in gap[:2]:
            continue
        if any(texts[reading] > is_own for reading in gap.readings):
            fit += 1
        elif max(texts.values(), default=0) >= _FEWEST_WITNESSES:
            fit -= 1
    return fit
