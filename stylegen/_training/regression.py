"""Fits every logistic regression that the project trains.

:func:`logistic_regression` is the fit itself. :func:`fit_weights` applies it to features that are hashed strings, as
the shipped models of names, kinds and capitals have, and stores each weight in one byte.
"""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from stylegen._text.hashed_models import WEIGHT_SCALE, hashes


class RegressionExample(NamedTuple):
    """The names of the features that a case has, its right answer, and how much it counts."""

    features: list[str]
    answer: bool | str
    weight: float = 1.0


def logistic_regression(
    table: Any,
    answers: Sequence[bool | str],
    weights: Sequence[float] | None = None,
    *,
    inverse_penalty: float = 1.0,
    most_iterations: int = 100,
    dual_seed: int | None = None,
) -> NDArray[Any]:
    """The coefficients of an L2-penalised logistic regression without an intercept.

    ``table`` is a dense or sparse matrix with a row for each answer, and ``weights`` says how much each row counts.
    The result has one row for two different answers, and otherwise a row for each in sorted order.

    The solver is L-BFGS. With a ``dual_seed`` it is liblinear's dual coordinate descent, which visits the rows in a
    random order and suits very many sparse features.
    """
    from sklearn.linear_model import LogisticRegression  # type: ignore[import-untyped]

    regression = LogisticRegression(C=inverse_penalty, fit_intercept=False, max_iter=most_iterations)
    if dual_seed is not None:
        regression.set_params(solver="liblinear", dual=True, random_state=dual_seed)
    coefficients: NDArray[Any] = regression.fit(table, answers, weights).coef_
    return coefficients


def fit_weights(examples: Sequence[RegressionExample], *, bits: int, inverse_penalty: float = 1.0) -> NDArray[np.int8]:
    """A weight for each of ``2**bits`` hashes. With more than two answers, a column for each in sorted order."""
    from scipy.sparse import csr_matrix  # type: ignore[import-untyped]

    columns = np.array([number for example in examples for number in hashes(example.features)]) % 2**bits
    row_starts = np.cumsum([0, *(len(example.features) for example in examples)])
    table = csr_matrix((np.ones(len(columns), np.float32), columns, row_starts), shape=(len(examples), 2**bits))
    answers, weights = [example.answer for example in examples], [example.weight for example in examples]
    coefficients = logistic_regression(table, answers, weights, inverse_penalty=inverse_penalty, most_iterations=300)
    quantised = np.clip(np.rint(coefficients.T * WEIGHT_SCALE), -127, 127)
    return np.ascontiguousarray(quantised.squeeze(), np.int8)


def hashed_lexicon(keys: Iterable[str]) -> NDArray[np.uint32]:
    """A set of strings as it is stored in a model: their sorted, distinct hashes."""
    return np.unique(np.array(hashes(filter(None, keys)), np.uint32))
