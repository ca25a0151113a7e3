"""Computes the papers' figures from right and predicted labels, for ``evaluate``. Every figure is a percentage."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from statistics import fmean
from typing import NamedTuple

from stylegen._base.reference import Reference
from stylegen._corpus.measures import ScoredField, ScoredReference


class LabelledPair(NamedTuple):
    """A reference with its right labels and its predicted ones, both as the measure reads them."""

    reference: Reference
    wanted: ScoredReference
    got: ScoredReference


@dataclass(frozen=True)
class Scores:
    references: int
    word_accuracy: float
    field_accuracy: float
    """The share of the corpus's fields that were found exactly, which is their recall."""
    field_precision: float
    field_f1: float
    instance_accuracy: float
    """The share of references with every field right and none added."""
    overall: float
    """Wang's R (2 - 1/P), of precision and recall averaged over the corpus's labels. Below 0 if P is under a half."""


@dataclass(frozen=True)
class LabelScores:
    fields: int
    precision: float
    recall: float
    f1: float
    word_f1: float


@dataclass(frozen=True)
class Mistake:
    """A wrongly parsed reference: the fields that were missed, and those found in their place."""

    text: str
    wrong_words: int
    wanted: list[dict[str, str]]
    got: list[dict[str, str]]


def _percent(part: float, whole: float) -> float:
    return 100 * part / whole if whole else 0.0


def _word_pairs(pairs: Iterable[LabelledPair]) -> Counter[tuple[str, str]]:
    """The number of words with each pair of a right and a predicted label."""
    return Counter(
        labels for _, wanted, got in pairs for labels in zip(wanted.word_labels, got.word_labels, strict=True)
    )


def _field_counts(pairs: Sequence[LabelledPair]) -> tuple[Counter[str], Counter[str], Counter[str]]:
    """For each label, how many fields were wanted, found, and found rightly."""
    return (
        Counter(field.label for pair in pairs for field in pair.wanted.fields),
        Counter(field.label for pair in pairs for field in pair.got.fields),
        Counter(field.label for pair in pairs for field in pair.wanted.fields & pair.got.fields),
    )


def score(pairs: Sequence[LabelledPair]) -> Scores:
    words = _word_pairs(pairs)
    wanted, got, right = _field_counts(pairs)
    precision = fmean([right[label] / got[label] for label in wanted if got[label]] or [0])
    recall = fmean([right[label] / count for label, count in wanted.items()] or [0])
    return Scores(
        references=len(pairs),
        word_accuracy=_percent(sum(count for (a, b), count in words.items() if a == b), words.total()),
        field_accuracy=_percent(right.total(), wanted.total()),
        field_precision=_percent(right.total(), got.total()),
        field_f1=_percent(2 * right.total(), wanted.total() + got.total()),
        instance_accuracy=_percent(sum(pair.wanted.fields == pair.got.fields for pair in pairs), len(pairs)),
        overall=100 * recall * (2 - 1 / precision) if precision else 0.0,
    )


def score_labels(pairs: Sequence[LabelledPair]) -> dict[str, LabelScores]:
    """The scores of each label, the most frequent first."""
    words = _word_pairs(pairs)
    wanted, got, right = _field_counts(pairs)
    return {
        label: LabelScores(
            fields=wanted[label],
            precision=_percent(right[label], got[label]),
            recall=_percent(right[label], wanted[label]),
            f1=_percent(2 * right[label], wanted[label] + got[label]),
            word_f1=_percent(
                2 * words[label, label], sum(count * labels.count(label) for labels, count in words.items())
            ),
        )
        for label in sorted(wanted | got, key=lambda label: (-wanted[label], label))
    }


def confusion(pairs: Iterable[LabelledPair]) -> dict[str, dict[str, int]]:
    """The confusion matrix: the number of words by their right label, and then by their predicted one."""
    table: dict[str, dict[str, int]] = {}
    for (wanted, got), count in sorted(_word_pairs(pairs).items()):
        table.setdefault(wanted, {})[got] = count
    return table


def worst_mistakes(pairs: Iterable[LabelledPair], count: int) -> list[Mistake]:
    mistakes = [
        Mistake(
            reference.text,
            sum(map(str.__ne__, wanted.word_labels, got.word_labels)),
            _listed(wanted.fields - got.fields),
            _listed(got.fields - wanted.fields),
        )
        for reference, wanted, got in pairs
        if wanted.fields != got.fields
    ]
    return sorted(mistakes, key=lambda mistake: -mistake.wrong_words)[:count]


def _listed(fields: set[ScoredField]) -> list[dict[str, str]]:
    return [{"label": field.label, "text": field.text} for field in sorted(fields)]
