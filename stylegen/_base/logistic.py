"""The arithmetic of scoring with a logistic regression. ``_training/regression.py`` fits the weights.

The confidences, the model of capitals and the model of references' boundaries use it.
"""

from collections.abc import Iterable, Mapping
from itertools import repeat
from math import exp, log


def total_weight(weights: Mapping[str, float], features: Iterable[str], start: float = 0.0) -> float:
    """``start`` plus the weights of the ``features`` that are present. One that has no weight counts for nothing."""
    return sum(map(weights.get, features, repeat(0.0)), start)


def logistic(log_odds: float) -> float:
    """The probability that has these ``log_odds``."""
    return 1.0 / (1.0 + exp(-log_odds))


def logit(probability: float) -> float:
    """The log odds of a ``probability`` that is neither 0 nor 1."""
    return log(probability / (1.0 - probability))
