"""A family in the form that the pruned decoder's two passes share.

Falling back from state i to state j costs ``leave(i) + base_transition + enter(j)``. Here a state pays both its own
terms along with its emission, and a counted transition gives them back. Falling back is then the base model's
transition alone, and every whole path scores as before.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .counts import Floats, Ints
from .lanes import Numbers
from .trellis import Trellis, emission_scores

Moves = NDArray[Any]
_MOVE = np.dtype([("source", np.uint32), ("target", np.uint32), ("weight", np.float32)])


class Folded(NamedTuple):
    """States have their numbers in the trellis."""

    kinds: Ints
    members: Ints
    parents: Ints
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
        return cls(
            kinds=np.repeat(np.arange(kind_count), np.diff(starts)),
            members=trellis.members.astype(np.intp),
            parents=trellis.parents.astype(np.intp),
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


def cell_starts(cells: Ints, *shape: int) -> Numbers:
    """Where each cell's items begin, once they are sorted by cell. The last cell of a row only ends the others."""
    starts = np.zeros(int(np.prod(shape)) + 1, np.uint32)
    occupied, sizes = np.unique(cells, return_counts=True)
    starts[occupied + 1] = sizes
    return starts.cumsum(out=starts)[:-1].reshape(shape)
