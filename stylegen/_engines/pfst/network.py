"""The weights of the transducer, in the compact form that is stored and that Viterbi reads.

Every part of every field is a *unit*: a character n-gram automaton whose states are histories. A state has arcs for
the characters seen after it, one that ends the unit, and one that reads nothing and backs off to a shorter history.
The field model joins the units. To remember the previous field, it runs each field in several *slots*.
"""

from dataclasses import dataclass
from typing import NamedTuple

from stylegen._engines.pfst.ngrams import ANCHORED, Ints

COST_PER_NAT = 256
"""Costs are whole numbers, so that every decoder adds them up alike."""


class Lane(NamedTuple):
    """A kind of history: the last ``length`` characters, and whether they are all that the unit has read."""

    length: int
    anchored: bool


@dataclass(frozen=True)
class Network:
    order: int
    keys: Ints
    """The units' arcs, sorted. Unit ``part * fields + field`` is that part of that field."""
    costs: Ints
    predecessors: Ints
    """[slot, field]: the field that came before, where ``fields`` is the start. Slot 0 is for all the others."""
    transitions: Ints
    """[slot, field, next field], where the next field ``fields`` is the end."""
    initial: Ints
    tails: bool
    """Whether a field's span takes in its tail, as the spans of the corpus did."""

    @property
    def fields(self) -> int:
        return len(self.initial)

    def slot(self, previous: int, field: int) -> int:
        return int((self.predecessors[:, field] == previous).argmax())

    def lanes(self) -> list[Lane]:
        """Each lane leads to the next, but for the last of its kind. A unit starts in the first."""
        anchored = [Lane(length, True) for length in range(min(ANCHORED, self.order - 1))]
        return [*anchored, *(Lane(length, False) for length in range(self.order))]
