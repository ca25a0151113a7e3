"""The weights of the PFST, in the compact form that training produces, model files store and Viterbi reads.

Each part of each field (its lead, content or tail) is a *unit*: a character n-gram automaton whose states are
histories. A state has an arc for each character seen after it, one that ends the unit, and one that reads nothing and
backs off to a shorter history.

The field model joins the units. So that the next field can depend on the previous one too, each field exists in several
copies, called *slots*: one for each of its commonest predecessors, and slot 0 for all others.
"""

from dataclasses import dataclass
from typing import NamedTuple

from stylegen._engines.pfst.ngrams import LONGEST_ANCHORED, Ints

COST_PER_NAT = 256
"""A cost is a negative natural logarithm times this. Whole numbers let every decoder add them up alike."""


class HistoryKind(NamedTuple):
    """A kind of history: the last ``length`` characters. If it is ``anchored``, they are all that the unit has read."""

    length: int
    anchored: bool


@dataclass(frozen=True)
class TransducerWeights:
    """All the costs of a transducer."""

    order: int
    """The length of the longest character n-gram."""
    keys: Ints
    """The units' arcs as packed (history, symbol, unit), sorted. A unit's number is ``part * fields + field``."""
    costs: Ints
    predecessors: Ints
    """``[slot, field]``: the field that came before. The value ``fields`` is the start, and -1 is no particular one."""
    transitions: Ints
    """``[slot, field, next field]`` costs. The next field ``fields`` is the end of the reference."""
    initial: Ints
    """The cost of each field as the first."""
    tails: bool
    """Whether a field's span takes in its tail, as the spans of the corpus did."""

    @property
    def fields(self) -> int:
        return len(self.initial)

    def slot(self, previous: int, field: int) -> int:
        """The slot in which ``field`` runs when it follows ``previous``."""
        return int((self.predecessors[:, field] == previous).argmax())

    def history_kinds(self) -> list[HistoryKind]:
        """The anchored kinds by length, then the others by length. A unit starts in the first."""
        anchored = [HistoryKind(length, True) for length in range(min(LONGEST_ANCHORED, self.order - 1))]
        return [*anchored, *(HistoryKind(length, False) for length in range(self.order))]
