"""A family in the form that the pruned decoder's two passes share.

Falling back from state i to state j costs ``leave(i) + base_transition + enter(j)``. Here a state pays both its own
terms along with its emission, and a counted transition gives them back. Falling back is then the base model's
transition alone, and every whole path scores as before.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..counts import Floats, Ints
from ..trellis import Trellis, emission_scores
from .vectors import Numbers

Moves = NDArray[Any]
_MOVE = np.dtype([("source", np.uint32), ("target", np.uint32), ("weight", np.float32)])


class Folded(NamedTuple):
    """States have their numbers in the trellis."""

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
    def of(cls, trellis: Trellis) -> "Folded":
        starts, kind_count = trellis.state_starts, len(trellis.state_starts) - 1
        pairs = np.repeat(np.arange(kind_count**2), np.diff(trellis.edge_starts))
        sources, targets = starts[pairs // kind_count] + trellis.sources, starts[pairs % kind_count] + trellis.targets
        tolls = np.split(trellis.enter + trellis.leave, starts[1:-1])
        members, parents = trellis.members.astype(np.intp), trellis.parents.astype(np.intp)
        return cls(
            kinds=np.repeat(np.arange(kind_count), np.diff(starts)),
            members=members,
            parents=parents,
            ranks=_ranks_among_equals(members * len(trellis.base_transitions) + parents),
            sources=sources,
            targets=targets,
            weights=trellis.weights - trellis.leave[sources] - trellis.enter[targets],
            emissions=[emission_scores(trellis, at) + tolls[kind] for at, kind in enumerate(trellis.symbol_kinds)],
        )

    def moves(self, numbers: Ints) -> Moves:
        """The counted transitions as records, with these ``numbers`` for the states."""
        moves = np.empty(len(self.weights), _MOVE)
        moves["source"], moves["target"], moves["weight"] = numbers[self.sources], numbers[self.targets], self.weights
        return moves


def _ranks_among_equals(values: Ints) -> Ints:
    order = np.argsort(values, kind="stable")
    ranks = np.empty_like(order)
    ranks[order] = np.arange(len(order)) - np.searchsorted(values[order], values[order])
    return ranks


def cell_starts(cells: Ints, *shape: int) -> Numbers:
    """Where the items of each cell begin among the sorted ``cells``. The last cell of a row only ends the others."""
    firsts = np.flatnonzero(np.diff(cells, prepend=-1))
    cells_served = np.diff(cells[firsts], prepend=-1, append=np.prod(shape) - 1)
    return np.repeat(np.append(firsts, len(cells)).astype(np.uint32), cells_served).reshape(shape)
