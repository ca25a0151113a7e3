"""The generalised Mallows model, BanPaiFen's distribution over the orders in which a reference has its fields.

An order is described by its *inversion counts*: for each topic, how many topics with a higher number come before it.
Each count is independent, and its probability falls exponentially at a rate called the topic's *dispersion*. So the
usual order, with no inversions, is the likeliest. The sampler and the trained model both use it.
"""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

_PRIOR_DISPERSION = 1.0
_PRIOR_SHARE = 0.1
"""The prior counts as this share of the references."""
_DISPERSIONS = np.linspace(0.0, 8.0, 4001)


def log_probabilities(dispersions: Floats) -> Floats:
    """``[k, v]``: the log-probability that ``v`` later topics come before topic ``k``."""
    topics = len(dispersions) + 1
    inversions = np.arange(topics, dtype=np.float64)
    scores: Floats = -np.outer(np.append(dispersions, 0.0), inversions)
    scores[inversions[:, None] + inversions >= topics] = -np.inf
    normalised: Floats = scores - np.logaddexp.reduce(scores, axis=1, keepdims=True)
    return normalised


class DispersionSampler:
    """Draws each topic's dispersion from its posterior under the conjugate prior, on a fine grid."""

    def __init__(self, topics: int, references: int) -> None:
        self.prior = np.full(topics - 1, _PRIOR_DISPERSION)
        weight = _PRIOR_SHARE * references
        expected_inversions = np.exp(log_probabilities(self.prior))[:-1] @ np.arange(topics)
        self._prior_inversions = weight * expected_inversions
        partial_sums = np.cumsum(np.exp(-np.outer(np.arange(topics), _DISPERSIONS)), axis=0)
        self._log_normalisers = (references + weight) * np.log(partial_sums[:0:-1])

    def draw(self, inversions: NDArray[np.int64], random: np.random.Generator) -> Floats:
        totals = inversions.sum(axis=0)[:-1] + self._prior_inversions
        scores = -np.outer(totals, _DISPERSIONS) - self._log_normalisers
        drawn: Floats = _DISPERSIONS[np.argmax(scores + random.gumbel(size=scores.shape), axis=1)]
        return drawn
