"""The best path through each sequence, and the probabilities of its parts."""

import numpy as np

from stylegen._engines.crf.keys import Ints
from stylegen._engines.crf.lattice import Floats, Scores, Steps, factors_of, forward_backward, viterbi


class Decoding:
    """Decodes sequences of lengths ``counts``, whose scores lie end to end.

    Forward-backward is a matrix product a step, far cheaper in NumPy than Viterbi. A path that holds over half of
    the probability must be the best one, so Viterbi runs only where the likeliest states make no such path.
    """

    def __init__(self, scores: Scores, transitions: Floats, counts: Ints) -> None:
        counts = counts[counts > 0]
        steps = Steps(counts)
        self._rows, self._ends = steps.rows, counts.cumsum()
        self._factors = factors_of(transitions)
        self._marginals, self._backward, self._onward = forward_backward(scores, self._factors, steps)
        self._marginals *= self._backward
        self.states: Ints = self._marginals.argmax(axis=1)[self._rows]
        log_steps = self._log_steps(np.arange(len(self.states) - 1))
        self._logs = np.append(0, log_steps.cumsum())
        doubtful = self._probabilities(self._ends - counts, self._ends - 1) <= 0.5
        if doubtful.any():
            again = np.repeat(doubtful, counts)
            self.states[again] = viterbi(scores[again], transitions.astype(self._factors.dtype), counts[doubtful])
            changed = np.flatnonzero(again[:-1])
            log_steps[changed] = self._log_steps(changed)
            self._logs = np.append(0, log_steps.cumsum())

    def marginals(self) -> Floats:
        """The probability of each position's state."""
        return np.asarray(self._marginals[self._rows, self.states])

    def certainties(self, firsts: Ints, lasts: Ints, continuations: Ints) -> Floats:
        """The probability that each stretch has its states, and that its continuation (-1: none) does not follow."""
        can_go_on = (continuations >= 0) & ~np.isin(lasts + 1, self._ends)
        goes_on = np.zeros(len(lasts))
        goes_on[can_go_on] = self._step(lasts[can_go_on], continuations[can_go_on])
        return (self._probabilities(firsts, lasts) * (1 - goes_on)).clip(0, 1)

    def _step(self, places: Ints, then: Ints) -> Floats:
        """The probability that the state ``then`` follows, given the state at each of ``places``."""
        here = self.states[places]
        onward, backward = (
            _cells(self._onward, self._rows[places + 1], then),
            _cells(self._backward, self._rows[places], here),
        )
        return np.asarray(_cells(self._factors, here, then) * onward / backward)

    def _log_steps(self, places: Ints) -> Floats:
        """The logarithms of the steps from the state at each of ``places`` to the next position's."""
        steps = self._step(places, self.states[places + 1])
        return np.asarray(np.log(steps.clip(1e-30, 1), dtype=np.float64))

    def _probabilities(self, firsts: Ints, lasts: Ints) -> Floats:
        opening = self._marginals[self._rows[firsts], self.states[firsts]]
        return np.asarray(opening * np.exp(self._logs[lasts] - self._logs[firsts]))


def _cells(table: Floats, rows: Ints, columns: Ints) -> Floats:
    """``table[rows, columns]``, in half the time."""
    return np.asarray(table.ravel().take(rows * table.shape[1] + columns))
