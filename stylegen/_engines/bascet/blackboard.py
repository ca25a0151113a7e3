"""The blackboard: the objects that agents have built, and the present solution."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from statistics import fmean

import numpy as np

from stylegen._engines.bascet.activation import Activation, Node
from stylegen._engines.bascet.evidence import Evidence
from stylegen._engines.bascet.line import Line
from stylegen._engines.bascet.network import ROOT, Network, Separator, Term


@dataclass(slots=True, eq=False)
class SeparatorObject:
    node: Separator
    start: int
    end: int
    happiness: float
    log_probability: float


@dataclass(slots=True, eq=False)
class TermObject:
    node: Term
    start: int
    end: int
    happiness: float


@dataclass(slots=True, eq=False)
class FieldObject:
    node: int
    start: int
    end: int
    happiness: float = 0.0
    parts: list["FieldObject"] = field(default_factory=list)
    joints: list[SeparatorObject | None] = field(default_factory=list)
    """What stands before each part and after the last; None where no separator was found."""


Object = SeparatorObject | TermObject | FieldObject


class Blackboard:
    """Rival objects may overlap. Those that hang from ``root`` are the solution."""

    def __init__(self, network: Network, line: Line) -> None:
        self.network, self.line = network, line
        self.activation = Activation(network, line)
        self.evidence = Evidence(network.statistics, line)
        self.root = FieldObject(ROOT, 0, line.size)
        self.candidates: dict[tuple[int, int, int], FieldObject] = {}
        self.separators_before: dict[int, dict[int, list[SeparatorObject]]] = defaultdict(dict)
        """By the field that follows and the position where it would start."""
        self.separators_after: dict[int, dict[int, list[SeparatorObject]]] = defaultdict(dict)
        self.terms: dict[int, list[TermObject]] = {}
        """By the number of their term."""
        self.temperature = 100.0
        self.attraction = np.zeros(line.size + 1)
        """The running sum of each token's pull on the agents, from -1 in a happy field to 1 in none."""
        self.idleness = 0
        """The cycles since the solution last changed."""

    def add_separator(self, separator: SeparatorObject) -> None:
        self.separators_before[separator.node.right].setdefault(separator.end, []).append(separator)
        self.separators_after[separator.node.left].setdefault(separator.start, []).append(separator)

    def support(self, separator: SeparatorObject) -> float:
        """The log-odds that these tokens are this separator, and not words of some field."""
        return separator.log_probability - self.evidence.background(separator.start, separator.end)

    def eminence(self, node: Node, happiness: float) -> float:
        """Important objects that are unhappy draw the agents' attention."""
        return self.activation.importance(node) * (1 - happiness / 100)

    def solution(self, parent: FieldObject) -> Iterator[FieldObject | SeparatorObject]:
        """A field, then its separators and sub-fields in the order of the text."""
        yield parent
        for index, joint in enumerate(parent.joints):
            if joint:
                yield joint
            if index < len(parent.parts):
                yield from self.solution(parent.parts[index])

    def take_stock(self) -> None:
        """Measure the temperature and the attraction of the present solution."""
        self.temperature = fmean(self.eminence(each.node, each.happiness) for each in self.solution(self.root))
        pull = np.ones(self.line.size)
        for part in self.root.parts:
            pull[part.start : part.end] = self.eminence(part.node, part.happiness) / 50 - 1
        self.attraction[1:] = np.cumsum(pull)
