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
        self._logs = self._running_logs()
        doubtful = self._probabilities(self._ends - counts, self._ends - 1) <= 0.5
        if doubtful.any():
            again = np.repeat(doubtful, counts)
            self.states[again] = viterbi(scores[again], transitions.astype(self._factors.dtype), counts[doubtful])
            self._logs = self._running_logs()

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
        onward = self._onward[self._rows[places + 1], then]
        return np.asarray(self._factors[here, then] * onward / self._backward[self._rows[places], here])

    def _running_logs(self) -> Floats:
        """The logarithms of the steps from each position's state to the next one's, summed from the start."""
        steps = self._step(np.arange(len(self.states) - 1), self.states[1:])
        return np.append(0, np.log(steps.clip(1e-30, 1), dtype=np.float64).cumsum())

    def _probabilities(self, firsts: Ints, lasts: Ints) -> Floats:
        opening = self._marginals[self._rows[firsts], self.states[firsts]]
        return np.asarray(opening * np.exp(self._logs[lasts] - self._logs[firsts]))
