"""BASCET's blackboard: the objects that agents have built for one reference, and the present solution.

An object is a node of the concept network, found between two token positions. Its *happiness*, from 0 to 100, says how
well it fits there. All the agents read and write the blackboard, and the engine takes the final fields from it.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from statistics import fmean

import numpy as np

from stylegen._engines.bascet.activation import Activation, Node
from stylegen._engines.bascet.field_scores import FieldScores
from stylegen._engines.bascet.network import ROOT, ConceptNetwork, SeparatorNode, TermNode
from stylegen._engines.bascet.tokens import TokenizedReference


@dataclass(slots=True, eq=False)
class SeparatorObject:
    node: SeparatorNode
    start: int
    end: int
    happiness: float
    log_probability: float


@dataclass(slots=True, eq=False)
class TermObject:
    node: TermNode
    start: int
    end: int
    happiness: float


@dataclass(slots=True, eq=False)
class FieldObject:
    """A field, by its number. The whole reference has fields as its ``parts``, and a list of authors has people."""

    node: int
    start: int
    end: int
    happiness: float = 0.0
    parts: list["FieldObject"] = field(default_factory=list)
    separators: list[SeparatorObject | None] = field(default_factory=list)
    """The separator before each part, and the one after the last. It is None where none was found."""


BlackboardObject = SeparatorObject | TermObject | FieldObject


class Blackboard:
    """Everything known about one reference. Objects may overlap; the solution is ``root`` with its parts."""

    def __init__(self, network: ConceptNetwork, tokenized: TokenizedReference) -> None:
        self.network, self.tokenized = network, tokenized
        self.activation = Activation(network, tokenized)
        self.field_scores = FieldScores(network.statistics, tokenized)
        self.root = FieldObject(ROOT, 0, tokenized.size)
        self.candidates: dict[tuple[int, int, int], FieldObject] = {}
        """The fields that agents have proposed, by field, start and end."""
        self.separators_before: dict[int, dict[int, list[SeparatorObject]]] = defaultdict(dict)
        """By the field that follows and the position where it would start."""
        self.separators_after: dict[int, dict[int, list[SeparatorObject]]] = defaultdict(dict)
        """By the field that comes before and the position where it would end."""
        self.terms: dict[int, list[TermObject]] = {}
        """By the number of their term."""
        self.temperature = 100.0
        self.attraction = np.zeros(tokenized.size + 1)
        """The running sum of each token's pull on the agents, from -1 in a happy field to 1 in none."""
        self.idle_cycles = 0
        """The cycles since the solution last changed."""

    def add_separator(self, separator: SeparatorObject) -> None:
        self.separators_before[separator.node.right].setdefault(separator.end, []).append(separator)
        self.separators_after[separator.node.left].setdefault(separator.start, []).append(separator)

    def support(self, separator: SeparatorObject) -> float:
        """The log-odds that these tokens are this separator, and not words of some field."""
        return separator.log_probability - self.field_scores.background(separator.start, separator.end)

    def eminence(self, node: Node, happiness: float) -> float:
        """How much attention an object needs: its importance times its unhappiness."""
        return self.activation.importance(node) * (1 - happiness / 100)

    def solution(self, parent: FieldObject) -> Iterator[FieldObject | SeparatorObject]:
        """A field, then its separators and sub-fields in the order of the text."""
        yield parent
        for index, separator in enumerate(parent.separators):
            if separator:
                yield separator
            if index < len(parent.parts):
                yield from self.solution(parent.parts[index])

    def update_temperature(self) -> None:
        """Update the temperature, which is the solution's mean eminence, and the attraction of each token."""
        self.temperature = fmean(self.eminence(each.node, each.happiness) for each in self.solution(self.root))
        pull = np.ones(self.tokenized.size)
        for part in self.root.parts:
            pull[part.start : part.end] = self.eminence(part.node, part.happiness) / 50 - 1
        self.attraction[1:] = np.cumsum(pull)
