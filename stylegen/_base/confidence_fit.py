"""The weights from which a record's confidence is computed. Training fits them, and each model file stores its own."""

from collections.abc import Mapping
from typing import NamedTuple


class ConfidenceFit(NamedTuple):
    """Two logistic regressions, as weights by the names of their features. A name never changes its meaning."""

    reference: Mapping[str, float]  # for the confidence of a whole record
    field: Mapping[str, float]  # for the confidence of one field
