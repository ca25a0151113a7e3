"""Measures how well a model or another parser labels the spans of a corpus, for ``stylegen.evaluate``.

The labels come from one of three places: a file of predictions, an existing model, or models that are trained here.
"""

import os
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import chain
from random import Random

from stylegen._base.blocks import in_blocks
from stylegen._base.errors import StylegenError, UsageError, log
from stylegen._base.output import PathLike
from stylegen._base.progress import track
from stylegen._base.reference import Reference
from stylegen._corpus.harmonise import harmonise, is_foreign
from stylegen._corpus.measures import Measure, measure_named
from stylegen._engines.protocol import Engine
from stylegen._evaluate.answers import are_answers
from stylegen._evaluate.scores import LabelledPair, confusion, score, score_labels, worst_mistakes
from stylegen._evaluate.sources import (
    RenderingOptions,
    Sources,
    check_rendering,
    expand_folders,
    load_references,
    only_labelled,
)
from stylegen._evaluate.span_result import CurvePoint, Evaluation
from stylegen._evaluate.splits import TrainTestSplit, split_first, split_folds
from stylegen._pipelines.model_choice import DEFAULT_ENGINE, ModelSource, resolve_model

Trainer = Callable[[Sequence[Reference]], Engine]


@dataclass(frozen=True, kw_only=True)
class TrainingPlan:
    """The options of :func:`stylegen.evaluate` that say what to train on, and how."""

    train: Sources | None
    train_first: int | None
    folds: int | None
    curve: list[int]
    iterations: int | None
    paper: bool
    template: PathLike | None
    options: Mapping[str, str] | None
    seed: int

    @property
    def protocol_count(self) -> int:
        """How many ways of choosing the training data were given. With none, nothing is trained."""
        return sum(choice is not None for choice in (self.train, self.train_first, self.folds))

    @property
    def has_settings(self) -> bool:
        return bool(self.curve or self.iterations or self.paper or self.template or self.options)

    def train_on(self, engine: str, references: Sequence[Reference]) -> Engine:
        from stylegen._pipelines.train import TrainingRequest, train_model

        request = TrainingRequest(
            engine=engine,
            seed=self.seed,
            fresh=engine == "hmm",
            iterations=self.iterations,
            paper=self.paper,
            template=self.template,
            options=self.options,
        )
        return train_model(references, request)


def measure_spans(
    corpus: Sources,
    plan: TrainingPlan,
    rendering: RenderingOptions,
    *,
    engine: str | None,
    model: ModelSource,
    predictions: Sources | None,
    measure: str,
    errors: int,
    encoding: str | None,
) -> Evaluation:
    """Compare predicted labels with those of the ``corpus``. The keywords are those of :func:`stylegen.evaluate`."""
    if measure in ("records", "csl"):
        raise UsageError("whole records have figures of their own: call stylegen.evaluate_records")
    if isinstance(predictions, str | os.PathLike) and are_answers(predictions):
        raise UsageError(
            f"{predictions}: has no spans; records are scored by the measure csl, or stylegen.evaluate_records"
        )
    read = measure_named(measure)
    _check_options(plan, engine, model, predictions)
    sources, training_sources = expand_folders(corpus), expand_folders(plan.train or ())
    check_rendering([*sources, *training_sources], rendering)
    load = partial(load_references, rendering=rendering, encoding=encoding)
    gold = load(sources, harmonise=measure == "exact")

    if predictions is not None:
        pairs = _pair_with_predictions(gold, load(predictions, harmonise=measure == "exact"), read)
        return _evaluation(engine, measure, [pairs], [], errors)
    if not plan.protocol_count:
        labeller = resolve_model(engine, model)
        return _evaluation(labeller.name, measure, [_predict(labeller, only_labelled(gold), read)], [], errors)

    gold = only_labelled(gold)
    if plan.train is None:
        splits = _split_corpus(gold, plan, measure)
    else:
        splits = [TrainTestSplit(load(training_sources, harmonise=measure != "paper", plain_lists=True), gold)]
    engine = engine or DEFAULT_ENGINE
    trainer = partial(plan.train_on, engine)
    curve = _learning_curve(trainer, splits, plan.curve, read, plan.seed)
    runs = [_predict(trainer(split.train), split.test, read) for split in track(splits, "Training")]
    return _evaluation(engine, measure, runs, curve, errors)


def _check_options(plan: TrainingPlan, engine: str | None, model: ModelSource, predictions: Sources | None) -> None:
    sources_of_labels = plan.protocol_count + sum(given is not None for given in (model, predictions))
    if sources_of_labels > 1:
        raise UsageError("give only one of model, predictions, train, train-first and folds")
    if plan.has_settings and not plan.protocol_count:
        raise UsageError("curve, iterations, paper, template and option are for training: add train-first or folds")
    if predictions is not None and engine:
        raise UsageError("predictions are measured as they are, with no engine")


def _split_corpus(gold: list[Reference], plan: TrainingPlan, measure: str) -> list[TrainTestSplit]:
    """Divide the corpus itself. For the coarse measure, a foreign corpus is trained on with our labels."""
    if plan.train_first is not None:
        splits = [split_first(gold, plan.train_first)]
    else:
        splits = split_folds(gold, plan.folds or 0, plan.seed)
    if measure == "coarse" and any(map(is_foreign, gold)):
        return [TrainTestSplit(list(map(harmonise, split.train)), split.test) for split in splits]
    return splits


def _predict(model: Engine, gold: Sequence[Reference], read: Measure) -> list[LabelledPair]:
    """Label the texts of ``gold`` with the ``model``. ``read`` reduces both sides to what the measure compares."""
    blocks = in_blocks(Reference(reference.text, italics=reference.italics) for reference in track(gold, "Parsing"))
    predicted = chain.from_iterable(map(model.label, blocks))
    return [LabelledPair(wanted, read(wanted), read(got)) for wanted, got in zip(gold, predicted, strict=True)]


def _pair_with_predictions(
    gold: Sequence[Reference], predicted: Sequence[Reference], read: Measure
) -> list[LabelledPair]:
    if len(gold) != len(predicted):
        raise StylegenError(f"the corpus has {len(gold)} references, but there are {len(predicted)} predictions")
    pairs = [LabelledPair(wanted, read(wanted), read(got)) for wanted, got in zip(gold, predicted, strict=True)]
    for number, (pair, got) in enumerate(zip(pairs, predicted, strict=True), 1):
        if read(Reference(pair.reference.text)) != read(Reference(got.text)):
            raise StylegenError(f"prediction {number} is not of the corpus's text: {got.text[:60]}")
    only_labelled(gold)  # for its warning about unlabelled references, or its error if all are
    return [pair for pair in pairs if pair.reference.spans]


def _learning_curve(
    trainer: Trainer, splits: Sequence[TrainTestSplit], sizes: Sequence[int], read: Measure, seed: int
) -> list[CurvePoint]:
    """The scores after training on each of the ``sizes``, pooled over the ``splits``."""
    most = min(len(split.train) for split in splits)
    if not all(0 < size <= most for size in sizes):
        raise UsageError(f"the curve's sizes must lie between 1 and {most}, the number of references to train on")
    points = []
    for size in track(sizes, "Learning curve"):
        pairs, seconds = [], 0.0
        for train, test in splits:
            # The same shuffle each time, so that a larger sample holds the smaller ones.
            sample = Random(seed).sample(train, len(train))[:size]
            started = time.process_time()
            model = trainer(sample)
            seconds += time.process_time() - started
            pairs += _predict(model, test, read)
        points.append(CurvePoint(size, seconds / len(splits), score(pairs)))
    return points


def _evaluation(
    engine: str | None, measure: str, runs: list[list[LabelledPair]], curve: list[CurvePoint], errors: int
) -> Evaluation:
    """Pool the ``runs``, of which cross-validation has one for each fold, into the result."""
    pairs = [pair for run in runs for pair in run]
    by_style: dict[str, list[LabelledPair]] = {}
    for pair in pairs:
        if pair.reference.style:
            by_style.setdefault(pair.reference.style, []).append(pair)
    labels = score_labels(pairs)
    if measure == "paper" and {"date", "year"} <= labels.keys():
        log.warning("the model's labels are not the corpus's: train on the corpus, or use the coarse measure")
    return Evaluation(
        engine,
        measure,
        score(pairs),
        labels,
        {style: score(some) for style, some in by_style.items()},
        confusion(pairs),
        worst_mistakes(pairs, errors),
        [score(run) for run in runs] if len(runs) > 1 else [],
        curve,
    )
