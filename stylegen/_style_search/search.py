"""Narrows a collection of styles down to the few that fit a list.

The index picks a shortlist. Three rounds then print more and more of the references in fewer and fewer styles.
"""

import gc
import math
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import partial

import numpy as np

from stylegen._base.errors import StylegenError
from stylegen._comparison.absent_fields import absences_in
from stylegen._comparison.candidates import CandidateStyle, best_candidates, most_informative_first
from stylegen._comparison.samples import SampleReference
from stylegen._style_search.collection import StyleCollection

_FIRST_SAMPLES, _SECOND_SAMPLES = 4, 12
# A dialect is how one CSL processor, such as pandoc's, prints a style. Only the best styles are tried in all.
_TRIED_IN_EVERY_DIALECT = 5
_OTHER_DIALECT_COST = 0.5
_POPULARITY_WEIGHT = 0.2


def search(styles: StyleCollection, samples: Sequence[SampleReference]) -> list[CandidateStyle]:
    """The best styles, best first, each tried on all the samples."""
    informative = most_informative_first(samples)
    _, in_second_round, in_third_round = styles.round_sizes
    candidates = list(_shortlist(styles, samples, informative[:_FIRST_SAMPLES]))
    candidates = [_tried(each, informative[:_SECOND_SAMPLES]) for each in best_candidates(candidates, in_second_round)]
    candidates = [_tried(each, samples, thorough=True) for each in best_candidates(candidates, in_third_round)]
    leaders = {each.name for each in best_candidates(candidates, _TRIED_IN_EVERY_DIALECT)}
    candidates = [_in_best_dialect(styles, each, samples) if each.name in leaders else each for each in candidates]

    def rank(candidate: CandidateStyle) -> tuple[float, int]:
        """Of styles that fit about equally, the one that most journals use comes first, and then the shortest name."""
        popularity = _POPULARITY_WEIGHT * math.log1p(len(styles.index.journals.get(candidate.name, ())))
        return round(candidate.cost - popularity, 6), len(candidate.name)

    return sorted(candidates, key=rank)


def _shortlist(
    styles: StyleCollection, samples: Sequence[SampleReference], first: Sequence[SampleReference]
) -> Iterator[CandidateStyle]:
    index = styles.index
    agreement = index.agreement(Counter(feature for sample in samples for feature in sample.features))
    counts_against = {each: index.has(each.feature) == each.counts_if_present for each in absences_in(samples)}
    costs = sum(absence.cost * against for absence, against in counts_against.items())
    order = np.argsort(costs - agreement, kind="stable")
    for place in order[agreement[order] > 0][: styles.round_sizes[0]]:
        name, dialect = index.names[place], styles.dialects[0]
        absences = [absence for absence, against in counts_against.items() if against[place]]
        candidate = CandidateStyle(name, dialect, partial(styles.open, name, dialect), absences, is_bst=styles.is_bst)
        with suppress(StylegenError):  # it was reported when the index was made
            yield _tried(candidate, first)


def _in_best_dialect(
    styles: StyleCollection, candidate: CandidateStyle, samples: Sequence[SampleReference]
) -> CandidateStyle:
    options = [candidate]
    if any(reprint.edits for reprint in candidate.reprints.values()):
        for dialect in styles.dialects[1:]:
            opener = partial(styles.open, candidate.name, dialect)
            other = replace(candidate, variant=dialect, open=opener, prior_cost=_OTHER_DIALECT_COST, reprints={})
            options.append(_tried(other, samples, thorough=True))
    return min(options, key=lambda each: each.cost)


def _tried(candidate: CandidateStyle, samples: Sequence[SampleReference], *, thorough: bool = False) -> CandidateStyle:
    with _garbage_collection_paused():
        return candidate.tried_on(samples, thorough=thorough)


@contextmanager
def _garbage_collection_paused() -> Iterator[None]:
    """A large style is thousands of short-lived objects. The collector would spend half of the search on them."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.collect(0)
            gc.enable()
