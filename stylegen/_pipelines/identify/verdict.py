"""Turns the HMMs' scores into a verdict on each reference and on a whole list, for ``identify``.

A matrix of scores has a row for each reference and a column for each style. Its last column is the style-free model,
which stands for ``unknown``. A style's log odds are its score minus that one.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple, TypedDict

import numpy as np

from stylegen._base.reference import Reference
from stylegen._engines.hmm.engine import UNKNOWN, StyleHmms
from stylegen._records.extraction import extract_all, extract_fields
from stylegen._render.style_names import BUILT_IN, also_printed_by
from stylegen.hmm import Floats, Ints

# Tokens are not independent, as an HMM takes them to be, so its log odds are about this many times too large.
_TEMPERATURE = 1.5
# A style within these log odds of the winner is called alike: it prints the same text, or differs by a comma.
_ALIKE_MARGIN = 4.0
# A long list is of a known style only if its references average more than these log odds. Lists in a known style
# average 10 to 60; foreign styles that borrow a known one's conventions come just above 0.
_LIST_THRESHOLD = 6.0
# In that average no reference counts for less than this: it may be of a kind that the style has no rule for.
_WORST_ODDS = -6.0
_RUNNERS_UP = 3

KNOWN_STYLE_WEIGHTS = (5.59, 1.22, -1.48)
"""Of a logistic regression on :func:`known_style_evidence`. ``benchmarks/identify_calibration.py`` fits them."""


class StyleScore(NamedTuple):
    """How well one style fits a reference or a list."""

    style: str
    log_probability: float
    """Of the best path through the style's HMM."""
    log_odds: float
    """Against the style-free model."""
    probability: float
    """That the text is in this very style. It allows for styles that we lack."""

    def to_json(self) -> dict[str, Any]:
        return {
            "style": self.style,
            "log_probability": round(self.log_probability, 2),
            "log_odds": round(self.log_odds, 2),
            "probability": round(self.probability, 4),
        }


@dataclass(frozen=True)
class Verdict:
    """The style and fields of one reference, judged without the rest of its list."""

    reference: Reference
    style: str
    ranking: list[StyleScore]
    """The best few styles."""
    alike: list[str]
    """The other styles that would print this reference much the same."""
    known_as: str | None = None
    """What people call the style's variant, such as "APA 7"."""
    _fields: dict[str, str] | None = field(default=None, repr=False, compare=False)

    @property
    def text(self) -> str:
        """The reference as it was given."""
        return self.reference.text

    @property
    def variant(self) -> str | None:
        """The style's variant that fits best, if it has any."""
        return self.reference.variant

    @property
    def fields(self) -> dict[str, str]:
        return extract_fields(self.reference) if self._fields is None else self._fields

    def to_json(self) -> dict[str, Any]:
        ranking = [score.to_json() for score in self.ranking]
        found = {"variant": self.variant, "known_as": self.known_as, "fields": self.fields, "alike": self.alike}
        return self.reference.to_json() | found | {"ranking": ranking}


@dataclass(frozen=True)
class Identification:
    """A list's style, every style in order of fit, and each reference judged alone."""

    style: str
    ranking: list[StyleScore]
    alike: list[str]
    references: list[Verdict] = field(default_factory=list)
    variant: str | None = None
    """The style's variant that fits best, as ``list_styles`` names it, if it has any."""
    known_as: str | None = None
    """What people call that variant, such as "APA 7"."""
    fit: Literal["same", "close", "unknown"] | None = None
    """Whether the list is in the style, differs from it in the same ways throughout, or is in none that we know.

    None where the winner was not printed and compared: for a single reference, and for a taught style.
    """
    differences: list[str] = field(default_factory=list)
    """If the fit is ``close``, a sentence for each way in which the list departs from the style."""
    bst: list[str] = field(default_factory=list)
    """The .bst files that are known to print this list, likeliest first and without ".bst"."""

    @property
    def probability(self) -> float:
        """That the list is in the first style of the ``ranking``, and not merely close to it."""
        return self.ranking[0].probability if self.ranking else 0.0

    def to_json(self) -> dict[str, Any]:
        return self.list_to_json() | {"references": [verdict.to_json() for verdict in self.references]}

    def list_to_json(self) -> dict[str, Any]:
        """The verdict on the whole list, without those on its references."""
        return {
            "style": self.style,
            "variant": self.variant,
            "known_as": self.known_as,
            "fit": self.fit,
            "probability": round(self.probability, 4),
            "differences": self.differences,
            "bst": self.bst,
            "ranking": [score.to_json() for score in self.ranking],
            "alike": self.alike,
        }


class ListEvidence(TypedDict):
    """The summed scores of some references. The evidence of a list's blocks adds up to that of the list."""

    count: int
    scores: list[float]
    """The sum of the references' scores under each model."""
    excused: list[float]
    """For each model, the sum of the log odds that references lost beyond ``_WORST_ODDS``."""
    variants: dict[str, list[float]]
    """For each style, the log odds of each of its variants."""


def no_evidence(model: StyleHmms) -> ListEvidence:
    return ListEvidence(count=0, scores=[0.0] * len(model.names), excused=[0.0] * len(model.names), variants={})


def add_evidence(total: ListEvidence, more: ListEvidence) -> None:
    total["count"] += more["count"]
    total["scores"] = np.add(total["scores"], more["scores"]).tolist()
    total["excused"] = np.add(total["excused"], more["excused"]).tolist()
    for style, odds in more["variants"].items():
        total["variants"][style] = np.add(total["variants"].get(style, 0.0), odds).tolist()


def known_style_evidence(log_odds: Floats, log_probabilities: Floats) -> Floats:
    """What tells whether some built-in style prints a reference: a constant, its best log odds, and its length."""
    return np.stack([np.ones_like(log_odds), np.log1p(log_odds.clip(min=0)), np.log1p(-log_probabilities)], axis=1)


def _chance_of_known_style(model: StyleHmms, scores: Floats, nearest: Ints) -> Floats:
    """For each reference, that it is not merely in a relative of its nearest style. It is 1 for a taught style."""
    best = scores[np.arange(len(scores)), nearest]
    log_odds = known_style_evidence(best - scores[:, -1], best) @ KNOWN_STYLE_WEIGHTS
    is_calibrated = np.array([is_built_in(model, name) for name in model.names])
    return np.where(is_calibrated[nearest], 1 / (1 + np.exp(-log_odds)), 1.0)


def _rank(
    model: StyleHmms, scores: Floats, threshold: float, most: int, *, are_single: bool = True
) -> list[tuple[str, list[StyleScore], list[str]]]:
    """For each row of scores: the winner, the best ``most`` styles, and the styles that are alike to the winner.

    ``threshold`` is added to the score of ``unknown``, so a style must beat the style-free model by that much.
    ``are_single`` says that each row is one reference, and not the sum of a list.
    """
    names, posterior = model.names, scores + model.prior_odds()
    posterior[:, -1] += threshold
    odds = np.exp((posterior - posterior.max(axis=1, keepdims=True)) / _TEMPERATURE)
    probabilities = odds / odds.sum(axis=1, keepdims=True)
    orders = np.argsort(-posterior[:, :-1], axis=1, kind="stable")
    winners = posterior.argmax(axis=1)
    if are_single and model.styles:
        probabilities *= _chance_of_known_style(model, scores, orders[:, 0])[:, None]
    tops = orders[:, :most]
    # These are the figures of a StyleScore, in its order.
    columns = (scores, scores - scores[:, -1:], probabilities)
    figures = zip(*(np.take_along_axis(column, tops, axis=1).tolist() for column in columns), strict=True)
    rankings = [
        list(map(StyleScore, top, *its_figures))
        for top, its_figures in zip(np.array(names, object)[tops].tolist(), figures, strict=True)
    ]
    styles = [names[winner] for winner in winners.tolist()]
    return list(zip(styles, rankings, _alike(names, scores, winners, orders), strict=True))


def _alike(names: list[str], scores: Floats, winners: Ints, orders: Ints) -> list[list[str]]:
    """For each row of scores, the styles that come close to its winner, in the row's order."""
    rows = np.arange(len(scores))
    is_close = scores > scores[rows, winners][:, None] - _ALIKE_MARGIN
    for winner in set(winners.tolist()):
        for twin in set(also_printed_by(names[winner])).intersection(names):
            is_close[winners == winner, names.index(twin)] = True
    is_close[rows, winners] = False
    is_close[winners == names.index(UNKNOWN)] = False
    alike: list[list[str]] = [[] for _ in rows]
    close_rows, ranks = np.nonzero(np.take_along_axis(is_close, orders, axis=1))
    for row, style in zip(close_rows.tolist(), orders[close_rows, ranks].tolist(), strict=True):
        alike[row].append(names[style])
    return alike


def is_built_in(model: StyleHmms, style: str) -> bool:
    """Whether this HMM was trained on a built-in style. A taught style may have such a name, but has no variants."""
    return style in BUILT_IN and style in model.variants


def _known_as(model: StyleHmms, style: str, variant: str | None) -> str | None:
    return model.variants[style].titles[variant] if variant else None


def judge_references(
    model: StyleHmms, references: Sequence[Reference], *, pruned: bool = False, with_fields: bool = False
) -> tuple[list[Verdict], ListEvidence]:
    """Each reference's verdict, and their summed evidence. ``with_fields`` extracts all fields at once, for speed."""
    labelled, scores, variants = model.decode(references, pruned=pruned)
    fields = [each.fields for each in extract_all(labelled)] if with_fields else [None] * len(labelled)
    ranked = _rank(model, scores, 0, _RUNNERS_UP)
    verdicts = [
        Verdict(reference, style, ranking, alike, _known_as(model, style, reference.variant), its_fields)
        for reference, (style, ranking, alike), its_fields in zip(labelled, ranked, fields, strict=True)
    ]
    odds = {style: evidence.tolist() for style, evidence in variants.items()}
    excused = (_WORST_ODDS - (scores - scores[:, -1:])).clip(min=0).sum(axis=0)
    total = scores.sum(axis=0)
    return verdicts, ListEvidence(count=len(verdicts), scores=total.tolist(), excused=excused.tolist(), variants=odds)


def judge_list(model: StyleHmms, evidence: ListEvidence, verdicts: Sequence[Verdict] = ()) -> Identification:
    """The HMMs' verdict on a whole list. The longer it is, the further the best style must lead ``unknown``."""
    threshold = 0.0
    if evidence["count"] > 1 and model.styles:
        nearest = int((evidence["scores"] + model.prior_odds())[:-1].argmax())
        threshold = _LIST_THRESHOLD * (evidence["count"] - 1) - evidence["excused"][nearest]
    scores = np.array([evidence["scores"]])
    [(style, ranking, alike)] = _rank(model, scores, threshold, len(model.styles), are_single=evidence["count"] == 1)
    variant = model.best_variant(style, np.array(evidence["variants"].get(style, [0.0])))
    known_as = _known_as(model, style, variant)
    return Identification(
        style, ranking, alike, list(verdicts), variant, known_as, "unknown" if style == UNKNOWN else None
    )
