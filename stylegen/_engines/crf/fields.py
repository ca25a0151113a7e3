"""Finds the fields of each reference from the CRF's scores. The engine calls it for each batch.

A linear chain looks only one state back, so it cannot know that a reference has had its title or its year already. A
reference that comes out with a label twice is therefore decoded again, with a penalty for the repetition.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from math import log
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from stylegen._base.reference import Reference
from stylegen._engines.crf.decoder import ChainDecoding
from stylegen._engines.crf.keys import Ints
from stylegen._engines.crf.lattice import Floats, Scores

_PENALTY_SCALE = 0.45  # chosen on held-out references


class DecodedFields(NamedTuple):
    """For each field, in order: its first and last position, its first state, and its probability."""

    firsts: Ints
    lasts: Ints
    states: Ints
    certainties: Floats

    def only(self, chosen: Ints | NDArray[np.bool_]) -> "DecodedFields":
        return DecodedFields._make(column[chosen] for column in self)

    def merged_with(self, other: "DecodedFields") -> "DecodedFields":
        both = DecodedFields._make(np.append(ours, theirs) for ours, theirs in zip(self, other, strict=True))
        return both.only(both.firsts.argsort())


def repeat_costs(corpus: Sequence[Reference]) -> dict[str, float]:
    """The penalty for a second field of each label. The more seldom the corpus repeats a label, the higher it is."""
    present: Counter[str] = Counter()
    repeated: Counter[str] = Counter()
    for reference in corpus:
        for label, count in Counter(span.label for span in reference.spans).items():
            present[label] += 1
            repeated[label] += count > 1
    return {label: -_PENALTY_SCALE * log((repeated[label] + 1) / (count + 1)) for label, count in present.items()}


class FieldFinder:
    """Decodes scores into fields. ``labels`` has the label of each state, or "" for one outside the fields."""

    def __init__(self, states: Sequence[str], transitions: Floats, costs: Mapping[str, float]) -> None:
        self.labels = [state[2:] if state[0] in "BI" else "" for state in states]
        self.costs = costs
        self._transitions = transitions
        self._in_field = np.array([bool(label) for label in self.labels])
        numbers = {state: number for number, state in enumerate(states)}
        self._continuations = np.array([numbers.get(f"I-{label}", -1) for label in self.labels], np.int64)
        self._costs = np.array([costs.get(state[2:], 0) if state[0] == "B" else 0 for state in states], np.float32)

    def find(self, scores: Scores, counts: Ints) -> DecodedFields:
        """The fields of references with ``counts`` words each, whose scores lie end to end.

        In the second decoding, the most certain field of each label is free, and any other field with that label pays
        the penalty.
        """
        fields = self._decode(scores, counts)
        owner = np.repeat(np.arange(len(counts)), counts)  # each position's reference
        surest, is_repeated = self._surest_of_each_label(fields, owner)
        is_costly = is_repeated & (self._costs[surest.states] > 0)
        is_redone = np.zeros(len(counts), np.bool_)
        is_redone[owner[surest.firsts[is_costly]]] = True
        if not is_redone.any():
            return fields

        positions = np.flatnonzero(is_redone[owner])
        free = surest.only(is_redone[owner[surest.firsts]])
        redone = self._decode(self._penalised(scores, positions, free, owner), counts[is_redone])
        redone = redone._replace(firsts=positions[redone.firsts], lasts=positions[redone.lasts])
        return fields.only(~is_redone[owner[fields.firsts]]).merged_with(redone)

    def _surest_of_each_label(self, fields: DecodedFields, owner: Ints) -> tuple[DecodedFields, NDArray[np.bool_]]:
        """For each label of each reference: its most certain field, and whether it has others."""
        by_certainty = fields.only(np.argsort(-fields.certainties.round(6), kind="stable"))
        reference_and_label = owner[by_certainty.firsts] * len(self.labels) + by_certainty.states
        _, first_met, times = np.unique(reference_and_label, return_index=True, return_counts=True)
        return by_certainty.only(first_met), times > 1

    def _penalised(self, scores: Scores, positions: Ints, free: DecodedFields, owner: Ints) -> Scores:
        """The scores at ``positions``, less the penalty for beginning a label anywhere but at its ``free`` field."""
        penalty = self._costs[free.states]
        penalties = np.zeros((owner[-1] + 1, len(self.labels)), np.float32)  # by reference and state
        penalties[owner[free.firsts], free.states] = penalty
        penalised: Scores = scores[positions] - penalties[owner[positions]]
        penalised[positions.searchsorted(free.firsts), free.states] += penalty
        return penalised

    def _decode(self, scores: Scores, counts: Ints) -> DecodedFields:
        """Decode once, and group the words into fields: a field goes on while its ``I-`` state follows."""
        decoding = ChainDecoding(scores, self._transitions, counts)
        states = decoding.states
        previous = np.roll(states, 1)
        continues = states == self._continuations[previous]
        reference_starts = (counts.cumsum() - counts)[counts > 0]
        continues[reference_starts] = False
        is_continued = np.roll(continues, -1)

        firsts = np.flatnonzero(self._in_field[states] & ~continues)
        lasts = np.flatnonzero(self._in_field[states] & ~is_continued)
        first_states = states[firsts]
        return DecodedFields(
            firsts, lasts, first_states, decoding.certainties(firsts, lasts, self._continuations[first_states])
        )
