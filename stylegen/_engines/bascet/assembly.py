"""The BASCET agents that assemble a solution: the reference from its proposed fields, and a list of names from people.

Both pick the best chain of parts and separators by dynamic programming. The reference is assembled at the end of every
cycle. Scores are log odds.
"""

from bisect import bisect_right
from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

from stylegen._base.reference import PEOPLE_LABELS
from stylegen._engines.bascet.blackboard import Blackboard, FieldObject, SeparatorObject
from stylegen._engines.bascet.network import PERSON, ROOT

_NO_SEPARATOR = -9.0
_UNEXPLAINED_TOKEN = -2.0
_REPEATED_FIELD = -7.0
_SEPARATORS_IN_A_NAME = 3


class _Chain(NamedTuple):
    """A sequence of parts from the start of a zone, as a linked list. ``separator`` stands before ``last``."""

    score: float
    last: FieldObject
    separator: SeparatorObject | None
    before: "_Chain | None"
    fields: int
    """A bit for each field that the chain has used."""


def assemble_reference(board: Blackboard) -> bool:
    """Make the best chain of the proposed fields the solution. Return whether that changed it."""
    board.field_scores.refresh()
    root = board.root
    parts, separators = _best_chain(board, root, ROOT, board.candidates.values())
    changed = parts != root.parts
    root.parts, root.separators = parts, separators
    _rate_parts(board, root)
    explained = sum(separator.end - separator.start for separator in separators if separator)
    root.happiness = sum(part.happiness * (part.end - part.start) for part in parts) / max(root.end - explained, 1)
    _expect_separators(board)
    return changed


def assemble_people(board: Blackboard) -> bool:
    """Cut each list of names in the solution into people. Return whether that changed any list."""
    board.field_scores.refresh()
    changed = False
    for names in board.root.parts:
        if board.network.fields[names.node] not in PEOPLE_LABELS:
            continue
        people, names.separators = _best_chain(board, names, PERSON, _possible_people(board, names))
        changed |= [(part.start, part.end) for part in people] != [(part.start, part.end) for part in names.parts]
        names.parts = people
        for person in people:
            fitness = board.field_scores.fitness(names.node, person.start, person.end)
            person.happiness = names.happiness * (0.5 + 0.5 * fitness)
    return changed


def _possible_people(board: Blackboard, names: FieldObject) -> list[FieldObject]:
    """The stretches from one separator of people to one of the next few, since "Okafor, A." has a comma inside."""
    inside = range(names.start + 1, names.end)
    starts = [names.start, *(position for position in inside if position in board.separators_before[PERSON])]
    ends = [*(position for position in inside if position in board.separators_after[PERSON]), names.end]
    people = []
    for start in starts:
        nearest = bisect_right(ends, start)
        people += [FieldObject(PERSON, start, end) for end in ends[nearest : nearest + _SEPARATORS_IN_A_NAME + 1]]
    return people


def _best_chain(
    board: Blackboard, zone: FieldObject, edge: int, candidates: Iterable[FieldObject]
) -> tuple[list[FieldObject], list[SeparatorObject | None]]:
    """The best parts for a zone, and the separators around them.

    ``edge`` is the field that separators name at the zone's two ends: ``ROOT`` for the whole reference, and ``PERSON``
    for a list of names. An empty part of that field opens every chain, and another closes it.
    """
    search = _ChainSearch(board, zone, edge)
    for part in sorted(candidates, key=lambda each: each.start):
        search.add(part, board.field_scores.content(part.node, part.start, part.end))
    chain = search.add(FieldObject(edge, zone.end, zone.end), 0.0)

    links = []
    while chain.before:
        links.append(chain)
        chain = chain.before
    links.reverse()
    return [link.last for link in links[:-1]], [link.separator for link in links]


class _ChainSearch:
    """Finds the best chain that ends with each part. The parts must be added in the order of their starts."""

    def __init__(self, board: Blackboard, zone: FieldObject, edge: int) -> None:
        self._board, self._zone, self._edge = board, zone, edge
        self._is_list_of_names = edge != ROOT
        opening = _Chain(0.0, FieldObject(edge, zone.start, zone.start), None, None, 0)
        self._chains: dict[int, dict[int, _Chain]] = {zone.start: {edge: opening}}
        """The best chain by the position where it ends and by its last field."""
        self._position = zone.start
        self._best_unjoined = opening
        """The best chain to continue at that position if no separator leads there."""

    def add(self, part: FieldObject, content_score: float) -> _Chain:
        """Find, remember and return the best chain that ends with this part."""
        self._advance_to(part.start)
        options = self._ways_to_reach(part)
        bit = 0 if self._is_list_of_names else 1 << part.node  # a list may repeat its people at no cost
        scores = [score + chain.score + (_REPEATED_FIELD if chain.fields & bit else 0) for score, chain, _ in options]
        _, before, separator = options[scores.index(max(scores))]
        chain = _Chain(max(scores) + content_score, part, separator, before, before.fields | bit)
        rivals = self._chains.setdefault(part.end, {})
        if part.node not in rivals or chain.score > rivals[part.node].score:
            rivals[part.node] = chain
        return chain

    def _advance_to(self, position: int) -> None:
        best = self._best_unjoined
        for end in range(self._position + 1, position + 1):
            for chain in self._chains.get(end, {}).values():
                # A chain that ends later leaves fewer tokens unexplained.
                if chain.score - _UNEXPLAINED_TOKEN * end > best.score - _UNEXPLAINED_TOKEN * best.last.end:
                    best = chain
        self._position, self._best_unjoined = position, best

    def _ways_to_reach(self, part: FieldObject) -> list[tuple[float, _Chain, SeparatorObject | None]]:
        """Each chain that the part could follow, as (the score of the join, the chain, the separator between them)."""
        position, unjoined = part.start, self._best_unjoined
        penalty = _NO_SEPARATOR + _UNEXPLAINED_TOKEN * (position - unjoined.last.end)
        options: list[tuple[float, _Chain, SeparatorObject | None]] = [(penalty, unjoined, None)]
        # A list of names needs no separator at its own ends.
        if self._is_list_of_names and position in (self._zone.start, self._zone.end) and position in self._chains:
            options.append((0.0, self._chains[position][self._edge], None))
        for separator in self._board.separators_before[part.node].get(position, ()):
            if previous := self._chains.get(separator.start, {}).get(separator.node.left):
                options.append((self._board.support(separator), previous, separator))
        return options


def _rate_parts(board: Blackboard, root: FieldObject) -> None:
    """Half of a field's happiness comes from its content, half from its two separators."""
    of_separators = [separator.happiness if separator else 0.0 for separator in root.separators]
    for part, (before, after) in zip(root.parts, pairwise(of_separators), strict=True):
        part.happiness = 50 * board.field_scores.fitness(part.node, part.start, part.end) + (before + after) / 4


def _expect_separators(board: Blackboard) -> None:
    """Activate the separators that could join two of the solution's fields, or fill a place that lacks one."""
    fields = [ROOT, *(part.node for part in board.root.parts), ROOT]
    present = {PERSON, *fields}
    open_after, open_before = set(), set()
    for (left, right), separator in zip(pairwise(fields), board.root.separators, strict=True):
        if not separator:
            open_after.add(left)
            open_before.add(right)
    for node in board.activation.separator_places:
        joins_present_fields = node.left in present and node.right in present
        if joins_present_fields or node.left in open_after or node.right in open_before:
            board.activation.activate(node)
