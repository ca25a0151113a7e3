"""Decodes a batch with the CRF: the best path through each sequence, and the probability of any part of that path.

The field finder calls it, and reports those probabilities as the certainties of the fields.
"""

import numpy as np

from stylegen._engines.crf.keys import Ints
from stylegen._engines.crf.lattice import Floats, Scores, StepOrder, factors_of, forward_backward, viterbi


class ChainDecoding:
    """Decodes sequences of lengths ``counts``, whose scores lie end to end.

    Forward-backward is a matrix product a step, far cheaper in NumPy than Viterbi. A path that holds over half of
    the probability must be the best one, so Viterbi runs only where the likeliest states make no such path.
    """

    def __init__(self, scores: Scores, transitions: Floats, counts: Ints) -> None:
        counts = counts[counts > 0]
        steps = StepOrder(counts)
        self._rows, self._ends = steps.rows, counts.cumsum()
        self._factors = factors_of(transitions)
        self._marginals, self._backward, self._onward = forward_backward(scores, self._factors, steps)
        self._marginals *= self._backward
        self.states: Ints = self._marginals.argmax(axis=1)[self._rows]
        log_steps = self._log_path_transitions(np.arange(len(self.states) - 1))
        self._cumulative_logs = np.append(0, log_steps.cumsum())
        needs_viterbi = self._probabilities(self._ends - counts, self._ends - 1) <= 0.5
        if needs_viterbi.any():
            is_redone = np.repeat(needs_viterbi, counts)
            self.states[is_redone] = viterbi(
                scores[is_redone], transitions.astype(self._factors.dtype), counts[needs_viterbi]
            )
            changed = np.flatnonzero(is_redone[:-1])
            log_steps[changed] = self._log_path_transitions(changed)
            self._cumulative_logs = np.append(0, log_steps.cumsum())

    def marginals(self) -> Floats:
        """The probability of each position's state."""
        return np.asarray(self._marginals[self._rows, self.states])

    def certainties(self, firsts: Ints, lasts: Ints, continuations: Ints) -> Floats:
        """The probability of each field, which runs from a position in ``firsts`` to one in ``lasts``.

        It is the probability that these positions have their decoded states, and that the field ends there. The state
        that would continue it is given in ``continuations``, as -1 if there is none.
        """
        can_go_on = (continuations >= 0) & ~np.isin(lasts + 1, self._ends)
        goes_on = np.zeros(len(lasts))
        goes_on[can_go_on] = self._transition_probabilities(lasts[can_go_on], continuations[can_go_on])
        return (self._probabilities(firsts, lasts) * (1 - goes_on)).clip(0, 1)

    def _transition_probabilities(self, positions: Ints, next_states: Ints) -> Floats:
        """The probability that the state ``next_states`` follows, given the state at each of ``positions``."""
        here = self.states[positions]
        onward, backward = (
            _cells(self._onward, self._rows[positions + 1], next_states),
            _cells(self._backward, self._rows[positions], here),
        )
        return np.asarray(_cells(self._factors, here, next_states) * onward / backward)

    def _log_path_transitions(self, positions: Ints) -> Floats:
        """The logarithms of the steps from the state at each of ``positions`` to the next position's."""
        steps = self._transition_probabilities(positions, self.states[positions + 1])
        return np.asarray(np.log(steps.clip(1e-30, 1), dtype=np.float64))

    def _probabilities(self, firsts: Ints, lasts: Ints) -> Floats:
        """The probability that all positions from each of ``firsts`` to its last have their decoded states."""
        opening = self._marginals[self._rows[firsts], self.states[firsts]]
        return np.asarray(opening * np.exp(self._cumulative_logs[lasts] - self._cumulative_logs[firsts]))


def _cells(table: Floats, rows: Ints, columns: Ints) -> Floats:
    """``table[rows, columns]``, in half the time."""
    return np.asarray(table.ravel().take(rows * table.shape[1] + columns))
