"""Trains a CRF with python-crfsuite, and reads the weights out of its model. It is the first stage of training.

Only training needs that library: decoding is done in NumPy.
"""

import tempfile
from itertools import pairwise
from pathlib import Path

import numpy as np

from stylegen._base.errors import StylegenError, import_extra
from stylegen._base.progress import track
from stylegen._engines.crf.lattice import Floats, Scores
from stylegen._engines.crf.refinement import NumberedSequences


def run_crfsuite(
    sequences: NumberedSequences, shape: tuple[int, int], parameters: dict[str, float]
) -> tuple[Scores, Floats]:
    """Train by L-BFGS. Return the ``[feature, state]`` weights, in a table of this ``shape``, and the transitions.

    The table's last row stands for the features that were too rare to keep, and stays 0.
    """
    pycrfsuite = import_extra("pycrfsuite", "crfsuite", "training a CRF")
    trainer = pycrfsuite.Trainer("lbfgs", {"feature.possible_transitions": True, **parameters}, verbose=False)
    names = np.array([*(b"%d" % row for row in range(shape[0] - 1)), None], object)
    bounds = list(pairwise([0, *sequences.counts.cumsum().tolist()]))
    for start, end in track(bounds, "Passing features to crfsuite"):
        if end > start:
            items = [list(filter(None, features)) for features in names[sequences.rows[start:end]].tolist()]
            trainer.append(items, list(map(str, sequences.states[start:end])))
    with tempfile.TemporaryDirectory() as folder:
        path = str(Path(folder, "model.crfsuite"))
        trainer.train(path)
        tagger = pycrfsuite.Tagger()
        try:
            with tagger.open(path):
                dump = tagger.info()
        except (ValueError, RuntimeError) as error:
            raise StylegenError(f"{path}: crfsuite could not write its model; is the disk full? ({error})") from error
    table, transitions = np.zeros(shape, np.float32), np.zeros((shape[1], shape[1]))
    for weights, found in (table, dump.state_features), (transitions, dump.transitions):
        for (row, state), weight in found.items():
            weights[int(row), int(state)] = weight
    return table, transitions
