"""The inner loop of BanPaiFen's training: one Gibbs sweep over all references, compiled with Numba.

The sampler calls it once for each iteration. A reference's hidden state is how many of its words each topic has drawn,
and the order of its topics. Together they cut it into contiguous fields. The order is held as *inversion counts*: for
each topic, how many topics with a higher number come before it. The topics' word distributions are integrated out, so
each conditional probability is exact.

"Equation 1" is the paper's rule for penalising a sample that contradicts the automatic labels.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from stylegen.hmm import compiled

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]

NO_LABEL = -1
_LARGEST_EXPONENT = 50.0
_SMALLEST_PRODUCT = 1e-200


_compiled = compiled(error_model="numpy")


class EncodedCorpus(NamedTuple):
    """What the sampler observes: the tokens of all references, end to end."""

    starts: Ints
    """The first token of each reference, and the number of all tokens."""
    symbols: Ints
    """``[token, view]``. A *view* is one thing that a token emits: its word, or its shape. Views share no symbol."""
    labels: Ints
    """Each token's automatic label, or ``NO_LABEL``."""
    is_one_word: Ints
    """1 for each topic that should have one token only."""
    beta: float
    """The parameter of the Dirichlet prior on each topic's symbols."""
    prior_totals: Floats
    """For each view, beta times the number of its symbols."""


class SamplerState(NamedTuple):
    """What the sampler changes."""

    lengths: Ints
    """``[reference, topic]``: the number of tokens."""
    inversions: Ints
    """``[reference, topic]``: how many later topics come before this one."""
    counts: Ints
    """``[symbol, topic]``"""
    totals: Ints
    """The tokens of each topic."""


class SweepScratch(NamedTuple):
    """Working memory for one reference, with one cell for each topic."""

    order: Ints
    ends: Ints
    scores: Floats
    penalties: Ints
    weights: Floats

    @classmethod
    def empty(cls, topics: int) -> "SweepScratch":
        order, ends, penalties = np.zeros((3, topics), np.int64)
        return cls(order, ends, np.zeros(topics), penalties, np.zeros(topics))


@_compiled
def fill_order(inversions: Ints, order: Ints) -> None:
    """Write into ``order`` the permutation that has these inversion counts."""
    topics = len(order)
    for topic in range(topics - 1, -1, -1):
        for slot in range(topics - 1 - topic, inversions[topic], -1):
            order[slot] = order[slot - 1]
        order[inversions[topic]] = topic


@_compiled
def _choose(scores: Floats, penalties: Ints, strength: float, uniform: float, weights: Floats) -> int:
    """Draw an index by equation 1: each probability is raised to exp(penalty * strength), then all are normalised.

    ``scores`` are log-probabilities of the whole reference. Were they normalised first, a wrong value that the
    model is sure of would escape its penalty, since 1 to any power is 1.
    """
    best, total = -np.inf, 0.0
    for index in range(len(scores)):
        weights[index] = scores[index]
        if strength * penalties[index] > 0:
            weights[index] *= np.exp(min(strength * penalties[index], _LARGEST_EXPONENT))
        best = max(best, weights[index])
    for index in range(len(scores)):
        total += np.exp(weights[index] - best)
        weights[index] = total
    index = 0
    while index < len(scores) - 1 and weights[index] <= uniform * total:
        index += 1
    return index


@_compiled
def _count_reference(
    corpus: EncodedCorpus, state: SamplerState, reference: int, order: Ints, change: int
) -> tuple[float, int]:
    """Add a reference's tokens to the counts (``change`` is 1) or remove them (-1).

    Return their log probability given all other tokens, and how many of them contradict their automatic label.
    """
    symbols, labels, counts, totals = corpus.symbols, corpus.labels, state.counts, state.totals
    score, product, mismatches = 0.0, 1.0, 0
    end, added = corpus.starts[reference], max(change, 0)
    for topic in order:
        start, end = end, end + state.lengths[reference, topic]
        for token in range(start, end):
            # Either way, a token's probability comes from the counts without it.
            totals[topic] += change
            for view in range(symbols.shape[1]):
                counts[symbols[token, view], topic] += change
                others = counts[symbols[token, view], topic] - added
                product *= (others + corpus.beta) / (totals[topic] - added + corpus.prior_totals[view])
            mismatches += labels[token] != NO_LABEL and labels[token] != topic
            if product < _SMALLEST_PRODUCT:
                score, product = score + np.log(product), 1.0
    return score + np.log(product), mismatches


@_compiled
def count_all(corpus: EncodedCorpus, state: SamplerState, order: Ints) -> None:
    """Add every reference to the counts."""
    for reference in range(len(state.lengths)):
        fill_order(state.inversions[reference], order)
        _count_reference(corpus, state, reference, order, 1)


@_compiled
def _sample_order(
    corpus: EncodedCorpus,
    state: SamplerState,
    scratch: SweepScratch,
    reference: int,
    mallows: Floats,
    strength: float,
    uniforms: Floats,
) -> tuple[float, int]:
    """Sample each inversion count in turn. Return the log probability and the mismatches for the resulting order."""
    order, _, scores, mismatches, weights = scratch
    inversions = state.inversions[reference]
    fill_order(inversions, order)
    score, penalty = _count_reference(corpus, state, reference, order, -1)
    for topic in range(len(order) - 1):
        present, choices = inversions[topic], len(order) - topic
        for value in range(choices):
            scores[value], mismatches[value] = score, penalty
            if value != present:
                inversions[topic] = value
                fill_order(inversions, order)
                scores[value], mismatches[value] = _count_reference(corpus, state, reference, order, 1)
                _count_reference(corpus, state, reference, order, -1)
            scores[value] += mallows[topic, value]
        drawn = inversions[topic] = _choose(scores[:choices], mismatches, strength, uniforms[topic], weights)
        score, penalty = scores[drawn] - mallows[topic, drawn], mismatches[drawn]
    fill_order(inversions, order)
    return _count_reference(corpus, state, reference, order, 1)


@_compiled
def _sample_draws(
    corpus: EncodedCorpus,
    state: SamplerState,
    scratch: SweepScratch,
    reference: int,
    score: float,
    penalty: int,
    shares: Floats,
    strength: float,
    uniforms: Floats,
) -> None:
    """Sample the fields' lengths: as many times as there are tokens, pick one topic draw at random and draw it again.

    Handing a draw to the next topic in the order moves one token across one boundary. So the draw is walked through the
    order, one token changing at each step, and the ratios of those steps give every topic's probability.
    """
    symbols, labels, is_one_word, counts, totals = (
        corpus.symbols,
        corpus.labels,
        corpus.is_one_word,
        state.counts,
        state.totals,
    )
    order, ends, scores, penalties, weights = scratch
    lengths, last = state.lengths[reference], len(order) - 1
    first = end = corpus.starts[reference]
    for slot, topic in enumerate(order):
        ends[slot] = end = end + lengths[topic]
        score += lengths[topic] * np.log(shares[topic])
        penalty += is_one_word[topic] * max(lengths[topic] - 1, 0)

    def walk(slot: int, goal: int, weigh: bool) -> None:
        # Move one draw from the topic at ``slot`` in the order to that at ``goal``. With ``weigh``, score each stop.
        step = 1 if goal > slot else -1
        for here in range(slot, goal, step):
            boundary = min(here, here + step)
            token = ends[boundary] - (step > 0)
            old, new = order[here], order[here + step]
            ends[boundary] -= step
            totals[old] -= 1
            lengths[old] -= 1
            numerator, denominator = shares[new], shares[old]
            for view in range(symbols.shape[1]):
                symbol = symbols[token, view]
                counts[symbol, old] -= 1
                numerator *= (counts[symbol, new] + corpus.beta) * (totals[old] + corpus.prior_totals[view])
                denominator *= (counts[symbol, old] + corpus.beta) * (totals[new] + corpus.prior_totals[view])
                counts[symbol, new] += 1
            if weigh:
                redundant = is_one_word[new] * (lengths[new] > 0) - is_one_word[old] * (lengths[old] > 0)
                scores[here + step] = scores[here] + np.log(numerator / denominator)
                penalties[here + step] = penalties[here] + redundant + (labels[token] == old) - (labels[token] == new)
            totals[new] += 1
            lengths[new] += 1

    for draw in range(end - first):
        picked, slot = first + int(uniforms[2 * draw] * (end - first)), 0
        while ends[slot] <= picked:
            slot += 1
        scores[slot], penalties[slot] = score, penalty
        # Score the topics to the left, come back, score those to the right, and then go to the one that is chosen.
        walk(slot, 0, True)
        walk(0, slot, False)
        walk(slot, last, True)
        slot = _choose(scores, penalties, strength, uniforms[2 * draw + 1], weights)
        score, penalty = scores[slot], penalties[slot]
        walk(last, slot, False)


@_compiled
def sweep(
    corpus: EncodedCorpus,
    state: SamplerState,
    scratch: SweepScratch,
    mallows: Floats,
    shares: Floats,
    strength: float,
    uniforms: Floats,
) -> None:
    """Sample every reference once.

    ``mallows`` has the log probability of each inversion count, and ``shares`` the probability of each topic.
    ``strength`` is I/M of equation 1, and 0 for PaiFen. ``uniforms`` holds a random number for each topic of each
    reference, and two for each token.
    """
    topics = len(shares)
    for reference in range(len(state.lengths)):
        own = uniforms[topics * reference + 2 * corpus.starts[reference] :]
        score, mismatches = _sample_order(corpus, state, scratch, reference, mallows, strength, own)
        _sample_draws(corpus, state, scratch, reference, score, mismatches, shares, strength, own[topics:])
