"""Fits the regressions that turn what a model saw into its confidence in a reference and in each field.

Rebuilding a shipped engine ends with this step, on labelled (*gold*) references that the engine was not trained on.
"""

from collections.abc import Mapping, Sequence

import numpy as np

from stylegen._base.confidence_fit import ConfidenceFit
from stylegen._base.reference import Reference, Span
from stylegen._engines.protocol import Engine
from stylegen._records.confidences.comparison import differences, essentials
from stylegen._records.confidences.regression import (
    ConfidenceEvidence,
    field_features,
    reference_confidence,
    reference_features,
)
from stylegen._records.extraction import extract, extract_fields
from stylegen._training.regression import logistic_regression

# Real references are few, and a model is surer of rendered ones than it should be of any user's.
_WEIGHT_OF_RENDERED = 0.15


def is_right(found: Reference, gold: Reference) -> bool:
    """Whether the spans that were ``found`` give the same essential fields as those of ``gold``."""
    got, wanted = extract(found), extract(gold, is_guess=False)
    essential = {name: value for name, value in essentials(wanted.type, wanted.fields).items() if value}
    if gold.names and not wanted.cross_reference and "———" not in wanted.fields.get("author", ""):
        essential["authors"] = _printed_families(gold)  # a renderer knows them, so a wrong split counts
    return not differences(essential, essentials(got.type, got.fields))


def _spans_of_main_people(gold: Reference) -> list[Span]:
    """The spans of the authors, or else of the editors. GOST names one author first, and all after the title."""
    authors = [span for span in gold.spans if span.label == "author"]
    title_start = next((span.start for span in gold.spans if span.label == "title"), len(gold.text))
    after_title = [span for span in authors if span.start > title_start]
    return after_title or authors or [span for span in gold.spans if span.label == "editor"]


def _printed_families(gold: Reference) -> list[str]:
    """The family name of each author, or else of each editor, as the text prints it."""
    spans = _spans_of_main_people(gold)
    families: dict[int, str] = {}
    for label, start, end, person in gold.names:
        if label == "family" and any(span.start <= start < span.end for span in spans):
            families[person] = f"{families.get(person, '')} {gold.text[start:end]}"
    return list(families.values())


def right_fields(found: Reference, gold: Reference) -> list[bool]:
    """For each field that was ``found``, whether ``gold`` has a field with the same value."""
    wanted = set(extract(gold, is_guess=False).fields.values())
    return [value in wanted for value in extract_fields(found).values()]


def fit_confidences(model: Engine, gold: Sequence[Reference]) -> ConfidenceFit:
    """The fit for a ``model``, from labelled references, real or rendered, that it has not seen."""
    return fit_to_found(model.label([Reference(reference.text) for reference in gold]), gold)


def fit_to_found(found: Sequence[Reference], gold: Sequence[Reference]) -> ConfidenceFit:
    """Fit the confidence of whole references first, since that of a field takes it as a feature."""
    evidence = [ConfidenceEvidence(reference, extract(reference)) for reference in found]
    weights = [_WEIGHT_OF_RENDERED if reference.style else 1.0 for reference in gold]
    of_references = _regress(list(map(reference_features, evidence)), list(map(is_right, found, gold)), weights)

    rows, outcomes, field_weights = [], [], []
    for each, wanted, weight in zip(evidence, gold, weights, strict=True):
        confidence = reference_confidence(of_references, each)
        rows += [field_features(name, each, confidence) for name in each.fields]
        outcomes += right_fields(each.reference, wanted)
        field_weights += [weight] * len(each.fields)
    return ConfidenceFit(of_references, _regress(rows, outcomes, field_weights))


def _regress(rows: Sequence[Mapping[str, float]], outcomes: Sequence[bool], weights: list[float]) -> dict[str, float]:
    """The coefficient of each feature. Every row has the same features, in the same order."""
    table = np.array([list(row.values()) for row in rows], float)
    [coefficients] = logistic_regression(table, outcomes, weights, most_iterations=1000)
    return dict(zip(rows[0], coefficients.round(3).tolist(), strict=True))
