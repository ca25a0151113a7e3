"""The agents that find separators and terms, and those that propose fields."""

from heapq import nlargest
from math import exp, inf

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from rapidfuzz.distance import Levenshtein

from stylegen._engines.bascet.blackboard import Blackboard, FieldObject, SeparatorObject, TermObject
from stylegen._engines.bascet.network import PERSON, ROOT, Separator, Term
from stylegen._engines.bascet.statistics import LONGEST, Floats

Ints = NDArray[np.int64]

_PLACES_OF_A_SEPARATOR = 6
_BEST_TERM_HAPPINESS = 93.0
"""Below 100, because only separators can confirm a term."""
_MISSPELLING_ODDS = 0.1
_PLACES_AT_EACH_END = 120
"""Only separators this near to an end of the reference are paired, so that thousands of authors take linear time."""
_PROPOSALS = 3
_NEIGHBOUR_BONUS = 4.0
_WITHOUT_SEPARATORS = -10.0
_HOPELESS = -30.0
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
    parts = [FieldObject(ROOT, board.line.size, 0), *board.root.parts]
    starts = _edges(board, board.separators_before[field], {(part.node, field, part.end) for part in parts})
    ends = _edges(board, board.separators_after[field], {(field, part.node, part.start) for part in parts})
    if not starts or not ends:
        return False
    first, last = np.array(list(starts)), np.array(list(ends))
    scores = np.add.outer(
        board.evidence.starts[field, first] + list(starts.values()),
        board.evidence.ends[field, last] + list(ends.values()),
    )
    rows, columns = np.nonzero((first[:, None] < last) & (scores > _hopeless(board)))
    return _propose(board, field, first[rows], last[columns], scores[rows, columns], _PROPOSALS, random)


def _edges(
    board: Blackboard, separators: dict[int, list[SeparatorObject]], touching: set[tuple[int, int, int]]
) -> dict[int, float]:
    """The best separator's support at each position; more if it joins the field to a part of the solution."""
    edges = {}
    for position, rivals in separators.items():
        if not _PLACES_AT_EACH_END < position < board.line.size - _PLACES_AT_EACH_END:
            best = -inf
            for each in rivals:
                far_side = each.start + each.end - position
                joins = (each.node.left, each.node.right, far_side) in touching
                best = max(best, board.support(each) + _NEIGHBOUR_BONUS * joins)
            edges[position] = best
    return edges


def detect_field_by_content(board: Blackboard, field: int, random: Generator) -> bool:
    """Propose the zone whose terms and forms suit the field best. Unexplained and eminent text attracts it."""
    board.evidence.refresh()
    positions = np.arange(board.line.size)
    opening = board.evidence.starts[field] - board.attraction[:-1]
    best_opening = np.maximum.accumulate(opening)
    starts = np.maximum.accumulate(np.where(opening == best_opening, positions, 0))
    scores = best_opening + board.evidence.ends[field, 1:] + board.attraction[1:] + _WITHOUT_SEPARATORS
    return _propose(board, field, starts, positions + 1, scores, 1, random)


def _hopeless(board: Blackboard) -> float:
    """The score below which nothing is proposed. Small doubts add up over a very long field."""
    return _HOPELESS - max(board.line.size - 2 * _PLACES_AT_EACH_END, 0)


def _propose(
    board: Blackboard, field: int, starts: Ints, ends: Ints, scores: Floats, count: int, random: Generator
) -> bool:
    """Add the best stretches that are new. The hotter the blackboard, the freer the choice."""
    scores = scores + board.network.statistics.length_scores[field, np.minimum(ends - starts, LONGEST)]
    scores += random.gumbel(0, _NOISE_AT_FULL_HEAT * board.temperature / 100, len(scores))
    proposed = 0
    for index in (-scores).argsort().tolist():
        if proposed == count or scores[index] < _hopeless(board):
            break
        key = field, int(starts[index]), int(ends[index])
        if key not in board.candidates:
            board.candidates[key] = FieldObject(*key)
            proposed += 1
    return proposed > 0
