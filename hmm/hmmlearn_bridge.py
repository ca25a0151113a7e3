"""Converts our models to hmmlearn's, for Baum-Welch's E-step and for the tests that check our decoders.

Importing hmmlearn takes seconds, so decoding never imports this module.
"""

from typing import Any

import numpy as np
from hmmlearn.hmm import CategoricalHMM

from .counts import Floats
from .dense import Dense


class _ExpectedCountsHMM(CategoricalHMM):  # type: ignore[misc]
    """Keeps the expected counts in place of hmmlearn's M-step, which would drop our smoothing."""

    def _do_mstep(self, stats: dict[str, Any]) -> None:
        self.counts_ = stats


def to_categorical(model: Dense, model_class: type[CategoricalHMM] = CategoricalHMM) -> CategoricalHMM:
    states, alphabet_size = model.emissions.shape
    converted = model_class(
        states, n_features=alphabet_size, n_iter=1, params="te", init_params="", implementation="scaling"
    )
    converted.startprob_ = model.start
    converted.transmat_ = model.transitions
    converted.emissionprob_ = model.emissions
    return converted


def expected_counts(model: Dense) -> tuple[Floats, Floats]:
    """One E-step over the model's sequences: how often each transition and each emission is used."""
    counter = to_categorical(model, _ExpectedCountsHMM)
    # Its warning that the parameters outnumber the data does not apply: the labelled counts are the prior.
    counter._get_n_fit_scalars_per_param = lambda: dict.fromkeys("ste", 0)
    counter.fit(np.concatenate(model.sequences)[:, None], [len(sequence) for sequence in model.sequences])
    return counter.counts_["trans"], counter.counts_["obs"]
