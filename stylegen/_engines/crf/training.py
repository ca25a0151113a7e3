"""Training by python-crfsuite, and the export of its weights."""

import tempfile
from collections.abc import Iterator, Sequence
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pycrfsuite
from numpy.typing import NDArray

from stylegen._engines.crf.features import Group
from stylegen._engines.crf.keys import Ints, KeyIndex, Keys
from stylegen._engines.crf.weights import UNIT, Weights
from stylegen._errors import StylegenError


class Examples(NamedTuple):
    """Sequences of lengths ``counts``, end to end: a row of feature keys and a state for each position."""

    keys: Keys
    states: Sequence[str]
    counts: Ints


def key_matrix(groups: Sequence[Group]) -> Keys:
    """A row for each position, a column for each feature."""
    return np.stack([column if rows is None else column[rows] for keys, rows in groups for column in keys], axis=1)


def frequent_keys(matrix: Keys, least: int) -> Keys:
    tallies = (np.unique(column, return_counts=True) for column in matrix.T)
    return np.unique(np.concatenate([keys[counts >= least] for keys, counts in tallies]))


def attributes(examples: Examples, keys: Keys) -> Iterator[tuple[list[list[bytes]], Sequence[str]]]:
    """Each sequence as crfsuite takes it. A feature is named by its place in ``keys``; any other is left out."""
    index = KeyIndex(keys)
    names = np.array([b"%d" % place for place in range(len(keys))] + [None], object)
    for start, end in pairwise([0, *examples.counts.cumsum().tolist()]):
        if end > start:
            places = index.find(examples.keys[start:end].ravel()).reshape(end - start, -1)
            yield [list(filter(None, row)) for row in names[places].tolist()], examples.states[start:end]


def run_crfsuite(examples: Examples, keys: Keys, algorithm: str, parameters: dict[str, Any], path: Path) -> None:
    trainer = pycrfsuite.Trainer(algorithm, {"feature.possible_transitions": True, **parameters}, verbose=False)
    numbers = {state: str(number) for number, state in enumerate(sorted(set(examples.states)))}
    for items, states in attributes(examples, keys):
        trainer.append(items, [numbers[state] for state in states])
    trainer.train(str(path))


def export(path: Path, states: Sequence[str], keys: Keys) -> Weights:
    """The weights in a crfsuite model file."""
    tagger = pycrfsuite.Tagger()
    try:
        with tagger.open(str(path)):
            dump = tagger.info()
    except (OSError, ValueError, RuntimeError) as error:
        raise StylegenError(f"{path}: crfsuite could not write its model; is the disk full? ({error})") from error
    transitions = np.zeros((len(states), len(states)))
    for (source, target), weight in dump.transitions.items():
        transitions[int(source), int(target)] = weight
    table = np.zeros((len(keys), len(states)))
    for (place, state), weight in dump.state_features.items():
        table[int(place), int(state)] = weight
    return quantise(states, transitions, keys, table)


def quantise(states: Sequence[str], transitions: NDArray[np.float64], keys: Keys, table: NDArray[Any]) -> Weights:
    rounded = np.rint(table / UNIT).astype(np.int16)
    used = rounded.any(axis=1)
    return Weights(states, transitions, keys[used], np.pad(rounded[used], ((0, 1), (0, 0))))


def fit(examples: Examples, least: int, algorithm: str, parameters: dict[str, Any]) -> Weights:
    """Train on the features that occur at least ``least`` times."""
    keys = frequent_keys(examples.keys, least)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "model.crfsuite")
        run_crfsuite(examples, keys, algorithm, parameters, path)
        return export(path, sorted(set(examples.states)), keys)
