"""Fits the CRF's weights to training examples. The engine calls it.

The steps are to drop rare features, run crfsuite, refine its weights, and keep only the weights that matter.
"""

from typing import NamedTuple

import numpy as np

from stylegen._base.errors import UsageError
from stylegen._engines.crf.crfsuite import run_crfsuite
from stylegen._engines.crf.examples import TrainingExamples
from stylegen._engines.crf.keys import KeyIndex, Keys
from stylegen._engines.crf.refinement import NumberedSequences, refine
from stylegen._engines.crf.weights import CrfWeights
from stylegen._engines.protocol import Settings

_MOST_BEFORE_REFINING = 3000  # references; crfsuite takes far longer over each than refining does
_MOST_FEATURES = 80_000
_LEAST_WEIGHT = 0.02


class CrfTrainingOptions(NamedTuple):
    """The training options. ``c1`` and ``c2`` are the L1 and L2 penalties, and ``refine`` is a number of epochs."""

    iterations: int
    c1: float
    c2: float
    min_count: int
    refine: int
    seed: int

    @classmethod
    def of(cls, settings: Settings) -> "CrfTrainingOptions":
        """Read and check the user's options. With a template, the defaults are those of CRF++."""
        has_template = settings.paper or settings.template is not None
        epochs = settings.option("refine", 0 if has_template else 10)
        plan = cls(
            settings.iterations or (30 if epochs else 150),
            settings.option("c1", 0.0),
            settings.option("c2", 0.5 if has_template else 1.0),
            settings.option("min_count", 1 if has_template else 3),
            epochs,
            settings.seed % 2**32,
        )
        for name, value in plan._asdict().items():
            if not 0 <= value < 2**32:
                raise UsageError(f"{name} must be a number from 0 up, not {value}")
        return plan


def index_features(examples: TrainingExamples, least: int) -> tuple[Keys, list[str], NumberedSequences]:
    """Number the keys that occur at least ``least`` times, and the states. Return both, and the numbered examples."""
    tallies = (np.unique(column, return_counts=True) for column in examples.keys)
    keys = np.sort(np.concatenate([distinct[counts >= least] for distinct, counts in tallies]))
    index = KeyIndex(keys)
    rows = np.stack([index.find(column).astype(np.int32) for column in examples.keys], axis=1)
    states, numbers = np.unique(np.array(examples.states), return_inverse=True)
    return keys, states.tolist(), NumberedSequences(rows, numbers, examples.counts)


def _sample(sequences: NumberedSequences, size: int, seed: int) -> NumberedSequences:
    """A random choice of at most ``size`` sequences."""
    chosen = np.random.default_rng(seed).permutation(len(sequences.counts)) < size
    places = np.repeat(chosen, sequences.counts)
    return NumberedSequences(sequences.rows[places], sequences.states[places], sequences.counts[chosen])


def fit(examples: TrainingExamples, plan: CrfTrainingOptions) -> CrfWeights:
    keys, states, sequences = index_features(examples, plan.min_count)
    for_crfsuite = _sample(sequences, _MOST_BEFORE_REFINING, plan.seed) if plan.refine else sequences
    parameters = {"c1": plan.c1, "c2": plan.c2, "max_iterations": plan.iterations}
    table, transitions = run_crfsuite(for_crfsuite, (len(keys) + 1, len(states)), parameters)
    if plan.refine:
        refine(table, transitions, sequences, plan.refine, plan.seed)
        table[np.abs(table) < _LEAST_WEIGHT] = 0
        table[np.argsort(np.square(table).sum(axis=1), kind="stable")[:-_MOST_FEATURES]] = 0
    return CrfWeights.rounded(states, transitions, keys, table[:-1])
