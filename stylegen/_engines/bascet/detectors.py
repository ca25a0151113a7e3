"""The agents that find separators and terms, and those that propose fields."""

from heapq import nlargest
from math import exp

import numpy as np
from numpy.random import Generator
from rapidfuzz.distance import Levenshtein

from stylegen._engines.bascet.blackboard import Blackboard, FieldObject, SeparatorObject, TermObject
from stylegen._engines.bascet.network import PERSON, ROOT, Separator, Term
from stylegen._engines.bascet.statistics import LONGEST

_PLACES_OF_A_SEPARATOR = 6
_BEST_TERM_HAPPINESS = 93.0
"""Below 100, because only separators can confirm a term."""
_MISSPELLING_ODDS = 0.1
_PLACES_AT_EACH_END = 120
"""Fields begin and end only this near to an end of the reference, so that thousands of authors take linear time."""
_PROPOSALS = 3
_NEIGHBOUR_BONUS = 4.0
_HOPELESS = -35.0
_NOISE_AT_FULL_HEAT = 3.0


def detect_separator(board: Blackboard, node: Separator) -> bool:
    """Build the separator where the text resembles it. It is happier near its usual place."""
    size, evidence = board.line.size, board.evidence
    found = []
    for match, places in board.activation.sightings[node]:
        for start, end in places:
            if (start == 0) != (node.left == ROOT) or (end == size) != (node.right == ROOT):
                continue
            distance = 0.0 if node.left == PERSON else ((start / size - node.place) / node.spread) ** 2 / 2
            happiness = match.similarity * (70 + 30 * exp(-distance))
            found.append(SeparatorObject(node, start, end, happiness, match.log_probability - min(distance, 4.0) / 2))
    if node.left != PERSON and len(found) > _PLACES_OF_A_SEPARATOR:
        found = nlargest(
            _PLACES_OF_A_SEPARATOR,
            found,
            key=lambda each: board.support(each) + evidence.turn(node.left, each.start, node.right, each.end),
        )
    for separator in found:
        board.add_separator(separator)
    return bool(found)


def detect_instantiation(board: Blackboard, node: Term) -> bool:
    """Build the term where a word resembles it. Associated terms on the blackboard make it more credible."""
    coherence = 1 + sum(weight for other, weight in node.links if other in board.terms) / 50
    found = board.terms.setdefault(node.number, [])
    for position in board.activation.term_places[node]:
        word = board.line.words[position]
        similarity = Levenshtein.normalized_similarity(word, node.word)
        found.append(TermObject(node, position, position + 1, _BEST_TERM_HAPPINESS * similarity))
        odds = 1.0 if word == node.word else _MISSPELLING_ODDS
        board.evidence.add_term(node.field, position, node.occurrences * coherence * odds)
    return bool(found)


def detect_field_by_separators(board: Blackboard, field: int, random: Generator) -> bool:
    """Propose the best stretches between a separator that announces the field and one that closes it."""
    board.evidence.refresh()
    ends_of_neighbours = {(ROOT, 0)} | {(part.node, part.end) for part in board.root.parts}
    starts_of_neighbours = {(ROOT, board.line.size)} | {(part.node, part.start) for part in board.root.parts}
    starts = {
        position: board.evidence.starts[field, position]
        + max(
            board.support(each) + _NEIGHBOUR_BONUS * ((each.node.left, each.start) in ends_of_neighbours)
            for each in rivals
        )
        for position, rivals in board.separators_before[field].items()
    }
    ends = {
        position: board.evidence.ends[field, position]
        + max(
            board.support(each) + _NEIGHBOUR_BONUS * ((each.node.right, each.end) in starts_of_neighbours)
            for each in rivals
        )
        for position, rivals in board.separators_after[field].items()
    }
    return _propose(board, field, starts, ends, _PROPOSALS, random)


def detect_field_by_content(board: Blackboard, field: int, random: Generator) -> bool:
    """Propose the zone whose terms and forms suit the field best. Unexplained and eminent text attracts it."""
    board.evidence.refresh()
    attraction = np.ones(board.line.size)
    for part in board.root.parts:
        attraction[part.start : part.end] = board.eminence(part.node, part.happiness) / 100
    attraction = np.append(0.0, np.cumsum(2 * attraction - 1))
    starts = dict(enumerate((board.evidence.starts[field] - attraction[:-1]).tolist()))
    ends = dict(enumerate((board.evidence.ends[field] + attraction).tolist()))
    return _propose(board, field, starts, ends, 1, random)


def _propose(
    board: Blackboard, field: int, starts: dict[int, float], ends: dict[int, float], count: int, random: Generator
) -> bool:
    """Add the best pairs of a start and an end that are new. The hotter the blackboard, the freer the choice."""
    middle = range(_PLACES_AT_EACH_END, board.line.size - _PLACES_AT_EACH_END)
    if middle:
        starts, ends = ({at: score for at, score in side.items() if at not in middle} for side in (starts, ends))
    if not starts or not ends:
        return False
    start_places, end_places = np.array(list(starts)), np.array(list(ends))
    lengths = end_places - start_places[:, None]
    scores = np.add.outer(list(starts.values()), list(ends.values()))
    scores += board.network.statistics.length_scores[field, np.clip(lengths, 0, LONGEST)]
    scores[lengths <= 0] = -np.inf
    scores += random.gumbel(size=scores.shape) * _NOISE_AT_FULL_HEAT * board.temperature / 100
    proposed = 0
    for index in np.argsort(-scores, axis=None):
        row, column = divmod(index, len(ends))
        if proposed == count or scores[row, column] < _HOPELESS:
            break
        key = field, int(start_places[row]), int(end_places[column])
        if key not in board.candidates:
            board.candidates[key] = FieldObject(*key)
            proposed += 1
    return proposed > 0
