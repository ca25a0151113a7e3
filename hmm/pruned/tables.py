"""Rewrites a family's scores in the form from which the pruned decoder's two passes build their tables.

Backing off from state i to state j scores ``leave(i) + base_transition + enter(j)``, as the trellis explains. To save
two additions in the inner loops, each state's ``enter`` and ``leave`` are added to its emission scores here, and
subtracted from its counted transitions. Backing off then scores the base model's transition alone, and every whole path
scores as before.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..counts import Floats, Ints
from ..trellis import Trellis, emission_scores
from .simd import Indices

Transitions = NDArray[Any]
"""An array of records, each a counted transition with its ``source``, ``target`` and ``weight``."""
_TRANSITION = np.dtype([("source", np.uint32), ("target", np.uint32), ("weight", np.float32)])


class FamilyScores(NamedTuple):
    """The states of all members, in the trellis's order, with the back-off terms moved into their emissions."""

    kinds: Ints
    members: Ints
    parents: Ints
    ranks: Ints
    """Each state's number among those of its member and parent. The base model's own state is 0."""
    sources: Ints
    targets: Ints
    weights: Floats
    """These three list the counted transitions, by their kinds and then by member."""
    emissions: list[Floats]
    """For each symbol, a score for each state of its kind."""

    @classmethod
    def of(cls, trellis: Trellis) -> "FamilyScores":
        starts, kind_count = trellis.state_starts, len(trellis.state_starts) - 1
        pairs = np.repeat(np.arange(kind_count**2), np.diff(trellis.edge_starts))
        sources, targets = starts[pairs // kind_count] + trellis.sources, starts[pairs % kind_count] + trellis.targets
        back_off_terms = np.split(trellis.enter + trellis.leave, starts[1:-1])
        members, parents = trellis.members.astype(np.intp), trellis.parents.astype(np.intp)
        return cls(
            kinds=np.repeat(np.arange(kind_count), np.diff(starts)),
            members=members,
            parents=parents,
            ranks=_ranks_among_equals(members * len(trellis.base_transitions) + parents),
            sources=sources,
            targets=targets,
            weights=trellis.weights - trellis.leave[sources] - trellis.enter[targets],
            emissions=[
                emission_scores(trellis, symbol) + back_off_terms[kind]
                for symbol, kind in enumerate(trellis.symbol_kinds)
            ],
        )

    def transitions(self, numbers: Ints) -> Transitions:
        """The counted transitions as records, with these ``numbers`` for the states."""
        transitions = np.empty(len(self.weights), _TRANSITION)
        transitions["source"], transitions["target"], transitions["weight"] = (
            numbers[self.sources],
            numbers[self.targets],
            self.weights,
        )
        return transitions


def _ranks_among_equals(values: Ints) -> Ints:
    """For each value, how many equal ones come before it: ``[7, 3, 7]`` gives ``[0, 0, 1]``."""
    order = np.argsort(values, kind="stable")
    ranks = np.empty_like(order)
    ranks[order] = np.arange(len(order)) - np.searchsorted(values[order], values[order])
    return ranks


def cell_starts(cells: Ints, *shape: int) -> Indices:
    """Index a sorted list. ``cells`` holds each item's flat position in a table of this ``shape``.

    The result is that table, filled with the index at which each cell's items begin. They end where the next cell's
    begin, so callers add a spare last column.
    """
    firsts = np.flatnonzero(np.diff(cells, prepend=-1))
    cells_served = np.diff(cells[firsts], prepend=-1, append=np.prod(shape) - 1)
    return np.repeat(np.append(firsts, len(cells)).astype(np.uint32), cells_served).reshape(shape)
