"""The forward-backward algorithm, scaled at each step so that long sequences do not underflow.

Baum-Welch uses it for the likelihood, and to find the states that a sequence is likely to visit.
"""

from itertools import pairwise

import numpy as np

from .counts import Floats, Ints
from .dense import Dense


def forward_backward(model: Dense, sequence: Ints) -> tuple[float, Floats]:
    """The sequence's log probability over all paths, and each state's posterior at each step."""
    # Few states can emit a given letter, so each step works on those states alone.
    possible = [np.flatnonzero(model.emissions[:, letter]) for letter in sequence]
    emissions_by_step = [model.emissions[states, letter] for states, letter in zip(possible, sequence, strict=True)]
    transitions_by_step = [model.transitions[np.ix_(before, after)] for before, after in pairwise(possible)]
    posteriors = np.zeros((len(sequence), len(model.start)))
    scales = np.empty(len(sequence))
    forward = model.start[possible[0]]
    for step, states in enumerate(possible):
        forward = (forward @ transitions_by_step[step - 1] if step else forward) * emissions_by_step[step]
        scales[step] = forward.sum()
        posteriors[step, states] = forward = forward / scales[step]
    backward = np.ones(len(possible[-1]))
    for step in range(len(sequence) - 1, 0, -1):
        backward = transitions_by_step[step - 1] @ (backward * emissions_by_step[step]) / scales[step]
        posteriors[step - 1, possible[step - 1]] *= backward
    return float(np.log(scales).sum()), posteriors
