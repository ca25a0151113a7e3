"""BASCET's main loop, which the engine runs on each reference.

In each cycle activation spreads through the concept network, and the active nodes post agents on the *code rack*, a
queue that is drawn from at random by urgency. Some of the agents run, and the solution is assembled again. The loop
ends when the solution has stopped changing.
"""

from collections import Counter
from collections.abc import Iterator
from enum import Enum
from math import ceil, inf
from typing import NamedTuple
from zlib import crc32

import numpy as np
from numpy.random import Generator

from stylegen._engines.bascet import assembly, detectors
from stylegen._engines.bascet.activation import Node
from stylegen._engines.bascet.blackboard import Blackboard
from stylegen._engines.bascet.network import PERSON, ROOT, SeparatorNode, TermNode

_SHARE_RUN = 0.6  # of the waiting agents, in each cycle
_MOST_CYCLES = 30
# Stopping becomes possible after this many cycles without change, and one more for so many degrees of temperature.
_PATIENCE = 1.0
_HEAT_OF_ONE_MORE_CYCLE = 8.0


class Agent(Enum):
    """The kinds of agent. Their values are the names that ``--explain`` prints."""

    SEPARATOR = "separator detector"
    INSTANTIATION = "instantiation detector"
    FIELD_BY_SEPARATORS = "field detector by separators"
    FIELD_BY_CONTENT = "field detector by content"
    STOP = "stopping agent"


class Cycle(NamedTuple):
    """A record of one cycle, for ``--explain``."""

    number: int
    posted: list[tuple[Node, float]]
    """The nodes that posted agents, with their activation."""
    ran: Counter[Agent]
    stopped: bool


class CodeRack:
    """The agents that wait to run, each with the node that launched it and its urgency."""

    def __init__(self) -> None:
        self._waiting: dict[tuple[Agent, Node], float] = {}

    def post_agents_of(self, node: Node, urgency: float) -> None:
        """Add a node's agents. One that is waiting already becomes more urgent."""
        for agent in _agents_of(node):
            self._waiting[agent, node] = self._waiting.get((agent, node), 0.0) + urgency

    def take(self, temperature: float, random: Generator) -> list[tuple[Agent, Node]]:
        """Draw a share of the agents by urgency: almost blindly when it is hot, almost strictly when it is cold."""
        waiting = list(self._waiting)
        sharpness = (110 - temperature) / 15
        # Sorting by log weight plus Gumbel noise draws a weighted sample without replacement.
        keys = sharpness * np.log(list(self._waiting.values())) + random.gumbel(size=len(waiting))
        chosen = [waiting[index] for index in np.argsort(-keys)[: ceil(_SHARE_RUN * len(waiting))].tolist()]
        for job in chosen:
            del self._waiting[job]
        return chosen


def run_cycles(board: Blackboard, seed: int) -> Iterator[Cycle]:
    """Work on the blackboard, and yield a record after each cycle. The random draws depend on the seed and the text
    alone.
    """
    random = np.random.default_rng([seed, crc32(board.tokenized.text.encode("utf-8", "replace"))])
    rack = CodeRack()
    resting_until: dict[Node, float] = {ROOT: inf}
    for number in range(1, _MOST_CYCLES + 1):
        board.activation.spread()
        posted = [(node, value) for node, value in board.activation.emerged() if resting_until.get(node, 0) <= number]
        for node, urgency in posted:
            rack.post_agents_of(node, urgency)

        jobs = rack.take(board.temperature, random)
        for agent, node in jobs:
            found = _run(board, agent, node, random)
            resting_until[node] = number + _rest_after_running(node, found)

        # The root is always fully active, so its two agents end every cycle.
        changed = assembly.assemble_reference(board)
        board.idle_cycles = 0 if changed else board.idle_cycles + 1
        board.update_temperature()
        stopped = _decides_to_stop(board, random)
        yield Cycle(
            number, posted, Counter([*(agent for agent, _ in jobs), Agent.FIELD_BY_CONTENT, Agent.STOP]), stopped
        )
        if stopped:
            return


def _rest_after_running(node: Node, found: bool) -> float:
    """How many cycles pass before a node may post its agents again."""
    if isinstance(node, SeparatorNode | TermNode):
        return inf  # the text does not change, so one search for it is enough
    return 1 if found else 3


def _agents_of(node: Node) -> tuple[Agent, ...]:
    if isinstance(node, SeparatorNode):
        return (Agent.SEPARATOR,)
    if isinstance(node, TermNode):
        return (Agent.INSTANTIATION,)
    return (Agent.FIELD_BY_SEPARATORS,) if node == PERSON else (Agent.FIELD_BY_SEPARATORS, Agent.FIELD_BY_CONTENT)


def _run(board: Blackboard, agent: Agent, node: Node, random: Generator) -> bool:
    """Run one agent, and return whether it found anything."""
    if isinstance(node, SeparatorNode):
        return detectors.detect_separator(board, node)
    if isinstance(node, TermNode):
        return detectors.detect_instantiation(board, node)
    if node == PERSON:
        assembly.assemble_people(board)
        return True
    if agent is Agent.FIELD_BY_SEPARATORS:
        return detectors.detect_field_by_separators(board, node, random)
    return detectors.detect_field_by_content(board, node, random)


def _decides_to_stop(board: Blackboard, random: Generator) -> bool:
    """The stopping agent. The longer the solution has stood, and the lower the temperature, the likelier it stops."""
    return random.random() < board.idle_cycles - _PATIENCE - board.temperature / _HEAT_OF_ONE_MORE_CYCLE
