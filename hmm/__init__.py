"""Hidden Markov models on plain arrays. Nothing here knows about citations; the ``hmm`` engine is the caller.

The package scores a sequence under many HMMs at once, to find both the best model and its best path. The models are
called the *members* of a *family*, because they all back off to one general *base model*.

Read the textbook's algorithms first:

1. ``counts`` and ``smoothing``: training by counting, and Witten-Bell smoothing.
2. ``family``: the model, with the formulas for its transition and emission probabilities.
3. ``trellis`` and ``viterbi``: the arrays that Viterbi's algorithm reads, and the algorithm in NumPy.
4. ``dense``, ``forward_backward`` and ``baum_welch``: training on unlabelled sequences. ``hmmlearn_bridge`` lets
   hmmlearn do the E-step.

The rest only makes Viterbi faster. ``compiled_viterbi`` is the same algorithm for Numba, ``pruned`` is a beam search
for bulk input, ``compiling`` sets Numba up, and ``decoder`` chooses among the three implementations.
"""

from collections.abc import Callable
from typing import Any, TypeVar

from .baum_welch import baum_welch
from .counts import Counts, Floats, Ints
from .decoder import Decoder
from .dense import Dense, densify
from .family import BOUNDARY, Base, Decoded, Family, Member, Observations
from .forward_backward import forward_backward

__all__ = [
    "BOUNDARY",
    "Base",
    "Counts",
    "Decoded",
    "Decoder",
    "Dense",
    "Family",
    "Floats",
    "Ints",
    "Member",
    "Observations",
    "baum_welch",
    "compiled",
    "densify",
    "forward_backward",
    "to_categorical",
]


_Function = TypeVar("_Function", bound=Callable[..., Any])


def compiled(**options: Any) -> Callable[[_Function], _Function]:
    """A decorator that compiles a function with Numba, for other packages' loops. Calling it imports Numba."""
    from . import compiling

    return compiling.compiled(**options)


def to_categorical(model: Dense) -> Any:
    """The model as an hmmlearn ``CategoricalHMM``."""
    from . import hmmlearn_bridge

    return hmmlearn_bridge.to_categorical(model)
