"""Tells which variant of a style, such as APA's 6th or 7th edition, printed a reference.

A style's variants share one HMM. A *step* here is a transition or an emission of that HMM. Training keeps the steps
that some variant takes significantly more or less often than the style as a whole, with the log ratio of the two
probabilities. After decoding, the engine adds up those ratios along the best path.
"""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from stylegen.hmm import Counts, Floats, Ints

# Log ratios are stored as whole numbers of sixteenths.
_RATIO_SCALE = 16
# A step's number holds its state in the high bits, and its outcome (the next state or the symbol) in the low ones.
_OUTCOME_BITS = 16
_OUTCOME_MASK = (1 << _OUTCOME_BITS) - 1
# A variant's counts in a state are mixed with this many from the whole style.
_PRIOR_COUNTS = 2.0
# In standard deviations. Below it, a difference comes from the records that a variant happened to be given.
_LEAST_DEVIATION = 4.0
# Two variants whose log ratios are closer than this are given the same one.
_LEAST_DIFFERENCE = 0.4
# The largest log ratio. One step must not outweigh several others, as it may be the writer's mistake.
_LARGEST_RATIO = 4.0


class VariantEvidence(NamedTuple):
    """The steps that tell one style's variants apart."""

    titles: Mapping[str, str]
    """Each variant's name, with its display name. The first variant is the default."""
    steps: NDArray[np.uint32]
    """The steps' numbers, sorted; see :func:`_step_numbers`."""
    ratios: NDArray[np.int8]
    """``[step, variant]``: the log ratio, times ``_RATIO_SCALE``."""

    @classmethod
    def counted(cls, titles: Mapping[str, str], counts: list[tuple[Counts, Counts]], size: int) -> "VariantEvidence":
        """Learn from each variant's counts of transitions and of emissions, in an HMM of ``size`` states."""
        steps, ratios = [], []
        for is_emission, tables in enumerate(zip(*counts, strict=True)):
            significant, cell_ratios = _significant_cells(list(tables), size)
            steps.append(_step_numbers(significant.rows, significant.columns, bool(is_emission), size))
            ratios.append(cell_ratios)
        fixed = np.rint(np.concatenate(ratios).clip(-_LARGEST_RATIO, _LARGEST_RATIO) * _RATIO_SCALE)
        return cls(titles, np.concatenate(steps).astype(np.uint32), fixed.astype(np.int8))

    def without_transitions_within(self, is_among: NDArray[np.bool_]) -> "VariantEvidence":
        """Leave out the transitions whose source and target are both among the marked states."""
        size = len(is_among)
        states, outcomes = self.steps >> _OUTCOME_BITS, self.steps & _OUTCOME_MASK
        is_transition = states < size
        is_left_out = is_transition & is_among[states % size] & is_among[outcomes % size]
        return self._replace(steps=self.steps[~is_left_out], ratios=self.ratios[~is_left_out])

    def evidence(self, states: Ints, symbols: Ints, starts: Ints, size: int) -> Floats:
        """``[path, variant]``: the sum of the log ratios along each path. The paths lie end to end, from ``starts``."""
        total = np.zeros((len(starts), len(self.titles)))
        if not len(self.steps):
            return total
        transitions = _step_numbers(np.roll(states, 1), states, is_emission=False, size=size)
        emissions = _step_numbers(states, symbols, is_emission=True, size=size)
        for taken in transitions, emissions:
            places = np.searchsorted(self.steps, taken.astype(np.uint32)).clip(max=len(self.steps) - 1)
            is_significant = self.steps[places] == taken
            total += np.add.reduceat(self.ratios[places] * is_significant[:, None], starts, dtype=np.intp)
        return total / _RATIO_SCALE


def _step_numbers(states: Ints, outcomes: Ints, is_emission: bool, size: int) -> Ints:
    """One number for each state and outcome. Emissions are numbered after all transitions of the ``size`` states."""
    first = size if is_emission else 0
    return (states + first) << _OUTCOME_BITS | outcomes


def _significant_cells(tables: list[Counts], size: int) -> tuple[Counts, Floats]:
    """The cells in which some variant differs significantly from the style, and each variant's log ratio there."""
    pooled = Counts.concatenate(tables).merged()
    cells = _step_numbers(pooled.rows, pooled.columns, False, size)
    seen = np.zeros((len(cells), len(tables)))
    for variant, table in enumerate(tables):
        seen[np.searchsorted(cells, _step_numbers(table.rows, table.columns, False, size)), variant] = table.values
    visits = np.stack([table.totals(size)[pooled.rows] for table in tables], axis=1)
    usual = (pooled.values / pooled.totals(size)[pooled.rows])[:, None]

    # A binomial test, by the normal approximation.
    deviations = (seen - visits * usual) / np.sqrt(visits * usual * (1 - usual) + 0.5)
    is_significant = np.abs(deviations).max(axis=1) > _LEAST_DEVIATION
    ratios = np.log((seen + _PRIOR_COUNTS * usual) / (visits + _PRIOR_COUNTS) / usual)[is_significant]

    # Small differences are mostly chance, yet add up over a list. The earlier, more usual variant's ratio stands.
    for variant in range(1, len(tables)):
        own = ratios[:, variant].copy()
        for earlier in reversed(range(variant)):
            is_alike = np.abs(own - ratios[:, earlier]) < _LEAST_DIFFERENCE
            ratios[is_alike, variant] = ratios[is_alike, earlier]
    return Counts(*(column[is_significant] for column in pooled)), ratios
