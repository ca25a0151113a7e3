"""The processing cycle: activation spreads, emerged concepts post agents on the code rack, and the urgent ones run."""

from collections import Counter
from collections.abc import Iterator
from enum import Enum
from math import ceil, inf
from typing import NamedTuple
from zlib import crc32

import numpy as np
from numpy.random import Generator

from stylegen._engines.bascet import cohesion, detectors
from stylegen._engines.bascet.activation import Node
from stylegen._engines.bascet.blackboard import Blackboard
from stylegen._engines.bascet.network import PERSON, ROOT, Separator, Term

_SHARE_RUN = 0.6
_MOST_CYCLES = 30
_PATIENCE = 1.0
_HEAT_OF_ONE_MORE_CYCLE = 8.0


class Agent(Enum):
    SEPARATOR = "separator detector"
    INSTANTIATION = "instantiation detector"
    FIELD_BY_SEPARATORS = "field detector by separators"
    FIELD_BY_CONTENT = "field detector by content"
    STOP = "stopping agent"


class Cycle(NamedTuple):
    number: int
    posted: list[tuple[Node, float]]
    """The nodes that posted agents, with their activation."""
    ran: Counter[Agent]
    stopped: bool


class CodeRack:
    """The agents that wait to run, each with the node that launched it and its urgency."""

    def __init__(self) -> None:
        self._waiting: dict[tuple[Agent, Node], float] = {}

    def post(self, agent: Agent, node: Node, urgency: float) -> None:
        self._waiting[agent, node] = self._waiting.get((agent, node), 0.0) + urgency

    def take(self, temperature: float, random: Generator) -> list[tuple[Agent, Node]]:
        """Draw a share of the agents by urgency: almost blindly when it is hot, almost strictly when it is cold."""
        waiting = list(self._waiting)
        sharpness = (110 - temperature) / 15
        keys = sharpness * np.log(list(self._waiting.values())) + random.gumbel(size=len(waiting))
        chosen = [waiting[index] for index in np.argsort(-keys)[: ceil(_SHARE_RUN * len(waiting))].tolist()]
        for job in chosen:
            del self._waiting[job]
        return chosen


def run_cycles(board: Blackboard, seed: int) -> Iterator[Cycle]:
    """Work on the blackboard until the stopping agent is content. Chance depends on the seed and the text alone."""
    random = np.random.default_rng([seed, crc32(board.line.text.encode("utf-8", "replace"))])
    rack = CodeRack()
    resting_until: dict[Node, float] = {ROOT: inf}
    for number in range(1, _MOST_CYCLES + 1):
        board.activation.spread()
        posted = [(node, value) for node, value in board.activation.emerged() if resting_until.get(node, 0) <= number]
        for node, urgency in posted:
            for agent in _agents_of(node):
                rack.post(agent, node, urgency)

        jobs = rack.take(board.temperature, random)
        for agent, node in jobs:
            found = _run(board, agent, node, random)
            # The text does not change, so a separator or a term is searched for once.
            resting_until[node] = number + (1 if found else 3) if isinstance(node, int) else inf

        # The root is always fully active, so its two agents end every cycle.
        changed = cohesion.assemble_reference(board)
        board.idleness = 0 if changed else board.idleness + 1
        board.take_stock()
        stopped = _decides_to_stop(board, random)
        yield Cycle(
            number, posted, Counter([*(agent for agent, _ in jobs), Agent.FIELD_BY_CONTENT, Agent.STOP]), stopped
        )
        if stopped:
            return


def _agents_of(node: Node) -> tuple[Agent, ...]:
    if isinstance(node, Separator):
        return (Agent.SEPARATOR,)
    if isinstance(node, Term):
        return (Agent.INSTANTIATION,)
    return (Agent.FIELD_BY_SEPARATORS,) if node == PERSON else (Agent.FIELD_BY_SEPARATORS, Agent.FIELD_BY_CONTENT)


def _run(board: Blackboard, agent: Agent, node: Node, random: Generator) -> bool:
    if isinstance(node, Separator):
        return detectors.detect_separator(board, node)
    if isinstance(node, Term):
        return detectors.detect_instantiation(board, node)
    if node == PERSON:
        cohesion.assemble_people(board)
        return True
    if agent is Agent.FIELD_BY_SEPARATORS:
        return detectors.detect_field_by_separators(board, node, random)
    return detectors.detect_field_by_content(board, node, random)


def _decides_to_stop(board: Blackboard, random: Generator) -> bool:
    """The stopping agent: the idler and the colder the blackboard, the likelier the end."""
    return random.random() < board.idleness - _PATIENCE - board.temperature / _HEAT_OF_ONE_MORE_CYCLE
