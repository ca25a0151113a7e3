"""Computes the probability that a record, and each of its fields, is right. Records call it, and training fits it.

Both are logistic regressions over the engine's own certainties, where it has any, and over indicators of a bad parse.
Each model file stores its weights by the names of the features, so a name never changes its meaning.
"""

from collections.abc import Mapping
from itertools import compress
from math import floor, prod
from operator import itemgetter

from stylegen._base.confidence_fit import ConfidenceFit
from stylegen._base.errors import StylegenError
from stylegen._base.logistic import logistic, logit, total_weight
from stylegen._base.reference import Reference
from stylegen._records.confidences.comparison import ESSENTIAL_FIELDS
from stylegen._records.confidences.indicators import INDICATORS, indicators_of, suspect_fields
from stylegen._records.extraction import Extraction
from stylegen._records.repairs.step import label_of

# The fields of a group share one weight.
_GROUP_OF_FIELD = {
    "author": "author", "booktitle": "booktitle_or_editor", "editor": "booktitle_or_editor", "note": "note",
    **dict.fromkeys(("year", "month", "day", "volume", "number", "pages"), "numeric"),
    **dict.fromkeys(("publisher", "address", "institution", "school", "organization"), "publishing"),
}  # fmt: skip
FIELD_FEATURES = ("bias", "certainty", "reference", "suspect", *dict.fromkeys(_GROUP_OF_FIELD.values()))
_IDENTIFIERS = ("doi", "url", "isbn", "pmid", "pmcid", "eprint")
_LEAST_SURE = 1e-4
_SUREST = 1 - _LEAST_SURE
_MOST_LOG_ODDS = logit(_SUREST)
_start_of = itemgetter(1)
_KNOWN_FEATURES = INDICATORS | {"bias", "certainty", "essential_certainty"}
REFERENCE_FEATURES = (
    "bias", "certainty", "essential_certainty", "odd_names", "strays", "suspect_fields", "suspect_title",
    "suspect_people", "whole_article", "has_booktitle", "no_kind",
)  # fmt: skip
"""The features that a new fit uses. The other known features are kept for the sake of stored models."""


class ConfidenceEvidence:
    """All that the features of one record are computed from."""

    __slots__ = ("extraction", "fields", "reference", "suspects")

    def __init__(self, reference: Reference, extraction: Extraction) -> None:
        self.reference, self.extraction, self.fields = reference, extraction, extraction.fields
        self.suspects = suspect_fields(self.fields)

    def certainties(self) -> dict[int | None, float]:
        """The engine's certainty of each span, by the span's start. Empty if the engine gives none."""
        return dict(zip(map(_start_of, self.reference.spans), self.reference.certainties, strict=False))


def _engine_log_odds(reference: Reference) -> tuple[float, float]:
    """The engine's log odds that all spans are right, and that the essential ones are, which leaves out notes."""
    certainties = reference.certainties
    essential = list(compress(certainties, map(ESSENTIAL_FIELDS.__contains__, map(label_of, reference.spans))))
    of_all = _log_odds(prod(certainties)) if certainties else 0.0
    if len(essential) == len(certainties):
        return of_all, of_all
    return of_all, _log_odds(prod(essential)) if essential else 0.0


def reference_features(evidence: ConfidenceEvidence) -> dict[str, float]:
    """The features of a record, for training. :func:`reference_confidence` must sum the same ones."""
    of_all, of_essential = _engine_log_odds(evidence.reference)
    measured = {"bias": 1.0, "certainty": of_all, "essential_certainty": of_essential}
    indicators = indicators_of(evidence.extraction, evidence.suspects)
    return {name: measured.get(name, indicators.count(name)) for name in REFERENCE_FEATURES}


def field_features(name: str, evidence: ConfidenceEvidence, confidence: float) -> dict[str, float]:
    """The features of the field ``name``, for training. :func:`field_confidences` must sum the same ones."""
    certainty = evidence.certainties().get(evidence.extraction.value_starts.get(evidence.fields[name]))
    features = {
        "bias": 1.0,
        "certainty": 0.0 if certainty is None else _log_odds(certainty),
        "reference": _log_odds(confidence),
        "suspect": name in evidence.suspects,
    }
    return {feature: features.get(feature, feature == _GROUP_OF_FIELD.get(name)) for feature in FIELD_FEATURES}


def reference_confidence(weights: Mapping[str, float], evidence: ConfidenceEvidence) -> float:
    """The probability that the fields which identify the work are all right."""
    if not evidence.reference.spans or _is_fragment(evidence):
        return 0.0
    if not _KNOWN_FEATURES.issuperset(weights):
        unknown = min(weights.keys() - _KNOWN_FEATURES)
        raise StylegenError(f"the model's confidences use the feature {unknown!r}, which needs a newer stylegen")
    weight = weights.get
    of_all, of_essential = _engine_log_odds(evidence.reference)
    score = weight("bias", 0) + weight("certainty", 0) * of_all + weight("essential_certainty", 0) * of_essential
    indicators = indicators_of(evidence.extraction, evidence.suspects)
    return _probability(total_weight(weights, indicators, start=score))


def field_confidences(fit: ConfidenceFit, evidence: ConfidenceEvidence, confidence: float) -> dict[str, float]:
    """For each field, the probability that it is right, given the ``confidence`` of the whole."""
    weights, certainties, value_starts = fit.field, evidence.certainties(), evidence.extraction.value_starts
    common = weights["bias"] + weights["reference"] * _log_odds(confidence)
    of_certainty, suspects = weights["certainty"], evidence.suspects
    confidences = {}
    for name, value in evidence.fields.items():
        score = common + weights[_GROUP_OF_FIELD[name]] if name in _GROUP_OF_FIELD else common
        if (certainty := certainties.get(value_starts.get(value))) is not None:
            score += of_certainty * _log_odds(certainty)
        if name in suspects:
            score += weights["suspect"]
        chance = _probability(score)
        # Where the record is right, so is each essential field: none is less likely than the whole.
        confidences[name] = confidence if chance < confidence and name in ESSENTIAL_FIELDS else chance
    return confidences


def _is_fragment(evidence: ConfidenceEvidence) -> bool:
    """Whether the text is too little to name a work, as "2014" and "Marsh, op. cit., p. 45" are."""
    fields = evidence.fields
    if len(fields) > 2 and not evidence.extraction.cross_reference_text:
        return False
    is_scant = len(fields) - ("note" in fields) < 2 and fields.keys().isdisjoint(_IDENTIFIERS)
    return is_scant or (bool(evidence.extraction.cross_reference_text) and "title" not in fields)


def _probability(log_odds: float) -> float:
    """The logistic function, rounded to three decimals."""
    return floor(1000 * logistic(log_odds) + 0.5) / 1000


def _log_odds(chance: float) -> float:
    """The log odds of a ``chance``, clipped so that 0 and 1 stay finite."""
    if chance > _SUREST:
        return _MOST_LOG_ODDS
    return logit(chance) if chance > _LEAST_SURE else -_MOST_LOG_ODDS
