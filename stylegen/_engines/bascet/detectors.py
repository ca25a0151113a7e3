"""The BASCET agents that find separators and terms in the text, and those that propose fields.

The main loop runs them. Each writes objects on the blackboard, and returns whether it found anything. Scores are log
odds, and happiness runs from 0 to 100.
"""

from heapq import nlargest
from math import exp, inf

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from rapidfuzz.distance import Levenshtein

from stylegen._engines.bascet.blackboard import Blackboard, FieldObject, SeparatorObject, TermObject
from stylegen._engines.bascet.network import PERSON, ROOT, SeparatorNode, TermNode
from stylegen._engines.bascet.statistics import LONGEST_FIELD, Floats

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
_LEAST_SCORE = -30.0
_NOISE_AT_FULL_HEAT = 3.0


def detect_separator(board: Blackboard, node: SeparatorNode) -> bool:
    """Build the separator wherever the text resembles it. It is happier near its usual place in a reference."""
    size, field_scores = board.tokenized.size, board.field_scores
    found = []
    for match, places in board.activation.separator_places[node]:
        for start, end in places:
            # The separators that open and close a reference must stand at its ends, and no others may.
            if (start == 0) != (node.left == ROOT) or (end == size) != (node.right == ROOT):
                continue
            # How far it is from its usual place, as the exponent of a normal distribution. Names may be anywhere.
            distance = 0.0 if node.left == PERSON else ((start / size - node.place) / node.spread) ** 2 / 2
            happiness = match.similarity * (70 + 30 * exp(-distance))
            found.append(SeparatorObject(node, start, end, happiness, match.log_probability - min(distance, 4.0) / 2))
    if node.left != PERSON and len(found) > _PLACES_OF_A_SEPARATOR:
        found = nlargest(
            _PLACES_OF_A_SEPARATOR,
            found,
            key=lambda each: (
                board.support(each) + field_scores.boundary_score(node.left, each.start, node.right, each.end)
            ),
        )
    for separator in found:
        board.add_separator(separator)
    return bool(found)


def detect_instantiation(board: Blackboard, node: TermNode) -> bool:
    """Build the term where a word resembles it. Associated terms on the blackboard make it more credible."""
    coherence = 1 + sum(weight for other, weight in node.links if other in board.terms) / 50
    found = board.terms.setdefault(node.number, [])
    for position in board.activation.term_places[node]:
        word = board.tokenized.words[position]
        similarity = Levenshtein.normalized_similarity(word, node.word)
        found.append(TermObject(node, position, position + 1, _BEST_TERM_HAPPINESS * similarity))
        odds = 1.0 if word == node.word else _MISSPELLING_ODDS
        board.field_scores.add_term(node.field, position, node.occurrences * coherence * odds)
    return bool(found)


def detect_field_by_separators(board: Blackboard, field: int, random: Generator) -> bool:
    """Propose the best stretches between a separator that announces the field and one that closes it."""
    board.field_scores.refresh()
    parts = [FieldObject(ROOT, board.tokenized.size, 0), *board.root.parts]
    # The added part stands for the reference's own ends: a field may follow position 0, or precede the last.
    starts = _boundary_scores(board, board.separators_before[field], {(part.node, field, part.end) for part in parts})
    ends = _boundary_scores(board, board.separators_after[field], {(field, part.node, part.start) for part in parts})
    if not starts or not ends:
        return False
    first, last = np.array(list(starts)), np.array(list(ends))
    scores = np.add.outer(
        board.field_scores.starts[field, first] + list(starts.values()),
        board.field_scores.ends[field, last] + list(ends.values()),
    )
    rows, columns = np.nonzero((first[:, None] < last) & (scores > _least_score(board)))
    return _propose(board, field, first[rows], last[columns], scores[rows, columns], _PROPOSALS, random)


def _boundary_scores(
    board: Blackboard, separators: dict[int, list[SeparatorObject]], touching: set[tuple[int, int, int]]
) -> dict[int, float]:
    """The support of the best separator at each position.

    A separator gets a bonus if it joins the field to a part of the solution. ``touching`` lists those joins as (left
    field, right field, position of the separator's far side).
    """
    scores_by_position = {}
    for position, rivals in separators.items():
        if not _PLACES_AT_EACH_END < position < board.tokenized.size - _PLACES_AT_EACH_END:
            best = -inf
            for each in rivals:
                far_side = each.start + each.end - position
                joins = (each.node.left, each.node.right, far_side) in touching
                best = max(best, board.support(each) + _NEIGHBOUR_BONUS * joins)
            scores_by_position[position] = best
    return scores_by_position


def detect_field_by_content(board: Blackboard, field: int, random: Generator) -> bool:
    """Propose the stretch whose terms and forms suit the field best, preferring text that no happy field covers."""
    board.field_scores.refresh()
    # For each end, the best start is the running maximum of the opening scores so far.
    positions = np.arange(board.tokenized.size)
    opening = board.field_scores.starts[field] - board.attraction[:-1]
    best_opening = np.maximum.accumulate(opening)
    starts = np.maximum.accumulate(np.where(opening == best_opening, positions, 0))
    scores = best_opening + board.field_scores.ends[field, 1:] + board.attraction[1:] + _WITHOUT_SEPARATORS
    return _propose(board, field, starts, positions + 1, scores, 1, random)


def _least_score(board: Blackboard) -> float:
    """The score below which nothing is proposed. It is lower in a very long reference, where small losses add up."""
    return _LEAST_SCORE - max(board.tokenized.size - 2 * _PLACES_AT_EACH_END, 0)


def _propose(
    board: Blackboard, field: int, starts: Ints, ends: Ints, scores: Floats, count: int, random: Generator
) -> bool:
    """Add the ``count`` best stretches that are new to the candidates. The higher the temperature, the more noise is
    added.
    """
    scores = scores + board.network.statistics.length_scores[field, np.minimum(ends - starts, LONGEST_FIELD)]
    scores += random.gumbel(0, _NOISE_AT_FULL_HEAT * board.temperature / 100, len(scores))
    proposed = 0
    for index in (-scores).argsort().tolist():
        if proposed == count or scores[index] < _least_score(board):
            break
        key = field, int(starts[index]), int(ends[index])
        if key not in board.candidates:
            board.candidates[key] = FieldObject(*key)
            proposed += 1
    return proposed > 0
