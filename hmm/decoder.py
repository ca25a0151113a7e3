"""The entry point for Viterbi decoding. The ``hmm`` engine calls it, and it chooses among three implementations.

NumPy starts at once, and suits a few sequences. The compiled version gives the same bits much faster, but has to load
Numba. The pruned version is faster again, and is not quite exact.
"""

import os
import sys
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from .counts import Floats, Ints
from .family import Decoded, Family, Observations
from .trellis import build_trellis, emission_table
from .viterbi import Viterbi

if TYPE_CHECKING:
    from .pruned.decoder import PrunedDecoder

# Tracing back needs every state's score at every step. Past this many steps, members are decoded one at a time.
_MOST_STEPS_FOR_ALL_MEMBERS = 1500
# NumPy takes about as long over this many steps as Numba takes to compile, and to load what it has compiled before.
_STEPS_WORTH_COMPILING = 25_000
_STEPS_WORTH_LOADING = 3000


class Decoder:
    """Finds, for each sequence, the best member of a family and that member's best path.

    Both methods take a ``bias``: a number for each member, such as its log prior, that is added to its score when the
    winner is chosen. The scores in the result do not include it.
    """

    def __init__(self, family: Family) -> None:
        self._family, self._trellis = family, build_trellis(family)
        self._viterbi = Viterbi(self._trellis)
        self._steps_so_far = 0

    def decode(self, observations: Observations, bias: Floats, *, compiled: bool | None = None) -> Decoded:
        """Score every member exactly, and trace the one that is best once ``bias`` is added.

        ``compiled`` gives the same result many times faster. By default it is used if Numba has done its work already,
        or once there has been enough to decode to make up for the wait, as in a folder of short lists.
        """
        self._steps_so_far += len(observations.symbols)
        if compiled is None:
            compiled = _is_worth_compiling(self._steps_so_far)
        result, remaining = self._start_result(observations, bias, compiled)
        self._decode_exactly(observations, remaining, bias, compiled, result)
        return result

    def decode_pruned(self, observations: Observations, bias: Floats) -> Decoded:
        """Decode by beam search, which is several times faster and nearly always finds the same winners and paths.

        The scores of members far behind the winner may be too low. The last member must have no counts of its own.
        """
        from .compiling import is_enabled

        if not is_enabled():
            return self.decode(observations, bias, compiled=False)
        result, remaining = self._start_result(observations, bias, compiled=False)
        self.pruned.decode(observations, remaining, bias, result)
        return result

    @cached_property
    def pruned(self) -> "PrunedDecoder":
        from .pruned.decoder import PrunedDecoder

        return PrunedDecoder(self._family, self._trellis)

    def _start_result(self, observations: Observations, bias: Floats, compiled: bool) -> tuple[Decoded, Ints]:
        """Allocate the result and decode the very long sequences. Return it, with the numbers of those left to do."""
        count = len(observations.starts) - 1
        result = Decoded(np.empty((count, len(bias))), np.empty(count, np.intp), np.empty_like(observations.symbols))
        is_long = np.diff(observations.starts) > _MOST_STEPS_FOR_ALL_MEMBERS
        if is_long.any():
            self._decode_long(observations, np.flatnonzero(is_long), bias, compiled, result)
        return result, np.flatnonzero(~is_long)

    def _decode_exactly(
        self, observations: Observations, sequences: Ints, bias: Floats, compiled: bool, result: Decoded
    ) -> None:
        if compiled:
            from .compiled_viterbi import decode_all

            decode_all(self._trellis, self._gains, *self._emission_table, observations, sequences, bias, result)
        else:
            self._viterbi.decode(observations, sequences, bias, result)

    def _decode_long(
        self, observations: Observations, sequences: Ints, bias: Floats, compiled: bool, result: Decoded
    ) -> None:
        """Decode with one member at a time, to save memory, and keep the best path so far for each sequence."""
        lengths = np.diff(observations.starts)
        compiled = compiled or lengths[sequences].sum() > _STEPS_WORTH_COMPILING
        best = np.full(len(lengths), -np.inf)
        alone = Decoded(np.full((len(lengths), 1), -np.inf), np.empty_like(result.winners), result.states.copy())
        for number, member in enumerate(self._family.members):
            single = Decoder(Family(self._family.base, [member]))
            single._decode_exactly(observations, sequences, np.zeros(1), compiled, alone)
            result.scores[:, number] = alone.scores[:, 0]
            biased = alone.scores[:, 0] + bias[number]
            is_better = biased > best
            best[is_better], result.winners[is_better] = biased[is_better], number
            np.copyto(result.states, alone.states, where=np.repeat(is_better, lengths))

    @cached_property
    def _gains(self) -> Floats:
        from .compiled_viterbi import greatest_gains

        return greatest_gains(self._trellis)

    @cached_property
    def _emission_table(self) -> tuple[Floats, Ints]:
        return emission_table(self._trellis)


def _is_worth_compiling(steps: int) -> bool:
    if steps > _STEPS_WORTH_COMPILING or _is_compiled_viterbi_loaded():
        return True
    return steps > _STEPS_WORTH_LOADING and _is_compiled_viterbi_cached()


def _is_compiled_viterbi_cached() -> bool:
    """Asking Numba whether it has the machine code would take as long as loading it, so this looks in its folder."""
    folder = Path(os.environ.get("NUMBA_CACHE_DIR") or Path(__file__).parent)
    return any(folder.glob("*/*.decode_all-*.nbi"))


def _is_compiled_viterbi_loaded() -> bool:
    """Whether this process has already loaded the compiled decoder, so that using it costs no wait."""
    module = sys.modules.get(f"{__package__}.compiled_viterbi")
    return bool(module and hasattr(module, "decode_all") and module.decode_all.signatures)
